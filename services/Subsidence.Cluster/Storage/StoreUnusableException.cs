namespace Subsidence.Cluster.Storage;

/// <summary>The store cannot be opened. The message says why, in words for the person who started the server.</summary>
public sealed class StoreUnusableException(string message, Exception? cause = null) : IOException(message, cause);

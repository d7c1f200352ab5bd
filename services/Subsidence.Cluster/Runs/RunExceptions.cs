namespace Subsidence.Cluster.Runs;

public sealed class RunNotFoundException(string id) : Exception($"There is no run {id}.");

public sealed class RunStillRunningException(string id) : Exception($"Run {id} is still running: cancel it first.");

public sealed class RequestIdReusedException(string requestId, string runId)
    : Exception($"Request id {requestId} already started run {runId}, with a different request. Give each request an id of its own.");

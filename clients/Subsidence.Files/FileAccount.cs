namespace Subsidence.Files;

/// <summary>How one data file was understood, for a person to hold against the file itself.</summary>
/// <param name="path">The field that the file filled.</param>
public sealed class FileAccount(string file, string path)
{
    private readonly List<(string Topic, string Reading)> _facts = [];

    public string File { get; } = file;

    public string Path { get; } = path;

    /// <summary>Such as ("separator", "semicolon"), in the order decided.</summary>
    public IReadOnlyList<(string Topic, string Reading)> Facts => _facts;

    internal void Add(string topic, string reading) => _facts.Add((topic, reading));
}

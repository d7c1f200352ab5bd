using Subsidence.V1;

namespace Subsidence.Files;

/// <summary>How one data file was understood, for a person to hold against the file itself.</summary>
/// <param name="path">The field that the file filled.</param>
public sealed class FileAccount(string file, string path)
{
    private static readonly string[] Telling =
        ["sheet", "hole", "where", "columns", "units", "dates", "unit", "sign", "period", "rows", "layers", "soils"];

    private readonly List<(string Topic, string Reading)> _facts = [];

    public string File { get; } = file;

    public string Path { get; } = path;

    /// <summary>Such as ("separator", "semicolon"), in the order decided.</summary>
    public IReadOnlyList<(string Topic, string Reading)> Facts => _facts;

    /// <summary>As the study wrote it.</summary>
    internal string Name { get; init; } = "";

    internal string Sha256 { get; set; } = "";

    internal SourceFile ToSource() => new()
    {
        Name = Name,
        Sha256 = Sha256,
        UnderstoodAs = string.Join(
            "; ", _facts.Where(fact => Telling.Contains(fact.Topic)).Select(fact => $"{fact.Topic}: {fact.Reading}").Prepend(Path)),
    };

    internal void Add(string topic, string reading) => _facts.Add((topic, reading));
}

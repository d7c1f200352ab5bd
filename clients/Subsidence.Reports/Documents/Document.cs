using Subsidence.Reports.Units;
using Subsidence.V1;

namespace Subsidence.Reports.Documents;

/// <summary>What a result has to show, before it is laid out as a page, a terminal summary or a workbook.</summary>
/// <param name="Kind">Such as "Subsidence forecast".</param>
/// <param name="Title">The user's own; may be empty.</param>
/// <param name="Headline">The outcome in one line.</param>
internal sealed record Document(string Kind, string Title, string Headline, Provenance? Provenance)
{
    public Tone Tone { get; init; }

    public IReadOnlyList<string> Sentences { get; init; } = [];

    public IReadOnlyList<KeyFigure> Figures { get; init; } = [];

    public IReadOnlyList<Section> Sections { get; init; } = [];

    public required IReadOnlyList<Finding> Findings { get; init; }

    /// <summary>Findings that differ only in the input that they point to read the same, and are shown once.</summary>
    public List<Finding> DistinctFindings => [.. Findings.DistinctBy(finding => (finding.Severity, finding.Message, finding.Clause))];

    public required IReadOnlyList<Step> Steps { get; init; }

    /// <summary>More files for the output folder.</summary>
    public IReadOnlyList<(string Name, Action<Stream> Write)> Attachments { get; init; } = [];

    public IEnumerable<Table> Tables => Sections.SelectMany(section => section.Blocks).OfType<Table>().Where(table => table.RowCount > 0);
}

internal enum Tone
{
    Neutral,
    Good,
    Caution,
    Bad,
}

/// <summary>One of the few numbers that a reader takes away.</summary>
internal sealed record KeyFigure(string Label, Func<UnitSystem, string> Text)
{
    public KeyFigure(string label, string text)
        : this(label, _ => text)
    {
    }

    public KeyFigure(string label, double value, Measure measure)
        : this(label, system => measure.In(system).Say(value))
    {
    }
}

/// <param name="Parts">Nulls are left out, and a section with nothing in it is not shown.</param>
internal sealed record Section(string Title, params IEnumerable<Block?> Parts)
{
    public IReadOnlyList<Block> Blocks { get; } = [.. Parts.OfType<Block>()];
}

internal abstract record Block;

/// <param name="Lead">A few words in bold before the text.</param>
internal sealed record Paragraph(string Text, string Lead = "") : Block;

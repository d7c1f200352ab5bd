using Subsidence.Files.Text;

namespace Subsidence.Files.Documents;

/// <summary>A part of a study as written, whatever its syntax. Rows of tables become nodes too, so one binder serves all.</summary>
internal abstract class Node(Place place)
{
    public Place Place { get; } = place;

    /// <summary>How many nodes this one stands for once aliases and includes are spelled out.</summary>
    public abstract long Size { get; }

    /// <summary>How many levels lie within it, likewise.</summary>
    public abstract int Depth { get; }

    /// <summary>For a message: "'abc'", "a list".</summary>
    public abstract string Shown { get; }
}

internal sealed class Scalar(Place place, string text, bool quoted = false) : Node(place)
{
    public string Text { get; } = text;

    public bool IsNull => !quoted && Text is ("" or "~" or "null" or "Null" or "NULL");

    public override long Size => 1 + (Text.Length / 100);

    public override int Depth => 0;

    public override string Shown => Words.Quote(Text);
}

internal sealed class Sequence(Place place, IReadOnlyList<Node> items) : Node(place)
{
    public IReadOnlyList<Node> Items { get; } = items;

    public override long Size { get; } = 1 + items.Sum(item => item.Size);

    public override int Depth { get; } = 1 + items.Select(item => item.Depth).DefaultIfEmpty().Max();

    public override string Shown => "a list";
}

/// <param name="Place">Where the key stands.</param>
internal sealed record Entry(string Key, Place Place, Node Value);

/// <summary>Keeps repeated keys, so that the binder can report them among all other faults.</summary>
internal sealed class Mapping(Place place, IReadOnlyList<Entry> entries) : Node(place)
{
    public IReadOnlyList<Entry> Entries { get; } = entries;

    public override long Size { get; } = 1 + entries.Sum(entry => entry.Value.Size);

    public override int Depth { get; } = 1 + entries.Select(entry => entry.Value.Depth).DefaultIfEmpty().Max();

    public override string Shown => "a set of fields";

    public Node? this[string key] => Entries.FirstOrDefault(entry => entry.Key == key)?.Value;
}

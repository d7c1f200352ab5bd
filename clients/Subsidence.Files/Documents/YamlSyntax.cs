using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Subsidence.Files.Documents;

/// <summary>Builds nodes from YAML's events. An alias shares its anchor's node, so its cost is counted and never paid.</summary>
internal sealed class YamlSyntax(string text, string file)
{
    private readonly Parser _parser = new(new StringReader(text));
    private readonly Dictionary<AnchorName, Node> _anchors = [];
    private int _nodes;

    private Place Here => new(file, (int)(_parser.Current?.Start.Line ?? 1));

    public static Node Parse(string text, string file)
    {
        RefuseDeepBrackets(text, file);
        var syntax = new YamlSyntax(text, file);
        try
        {
            return syntax.ReadDocument();
        }
        catch (YamlException error)
        {
            int line = (int)error.Start.Line;
            bool tabbed = text.Split('\n').Skip(line - 1).Take(2).Any(written => written.TrimStart(' ').StartsWith('\t'));
            string hint = tabbed
                ? " Indent with spaces, not tabs."
                : " Check the indentation, and put quotes round text that holds ': ' or brackets.";
            throw new Place(file, line).Refuse($"This is not valid YAML: {error.Message.TrimEnd('.')}.{hint}");
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException)
        {
            // The scanner throws these at some unclosed brackets and bad escapes.
            throw syntax.Here.Refuse("This is not valid YAML: look for an unclosed bracket or quote from here on.");
        }
    }

    // The scanner looks ahead through every open bracket before it yields one, which takes quadratic time.
    private static void RefuseDeepBrackets(string text, string file)
    {
        int depth = 0, line = 1;
        foreach (char letter in text)
        {
            line += letter == '\n' ? 1 : 0;
            depth = Math.Max(0, depth + (letter is '[' or '{' ? 1 : letter is ']' or '}' ? -1 : 0));
            if (depth > 25 * Document.DeepestNesting)
            {
                throw Document.TooDeep(new Place(file, line));
            }
        }
    }

    private Node ReadDocument()
    {
        _parser.Consume<StreamStart>();
        if (!_parser.TryConsume<DocumentStart>(out _))
        {
            throw new Place(file, 0).Refuse("The file is empty. 'subsidence new' writes a study to start from.");
        }

        var root = Read(0);
        _parser.Consume<DocumentEnd>();
        while (_parser.TryConsume<DocumentStart>(out _))
        {
            if (Read(0) is not Scalar { IsNull: true } and var second)
            {
                throw second.Place.Refuse("A second document starts here, after '---', but a file holds one study.");
            }

            _parser.Consume<DocumentEnd>();
        }

        return root;
    }

    private Node Read(int depth)
    {
        _parser.Accept<ParsingEvent>(out _);
        var place = Here;
        Document.CheckCount(++_nodes, place);
        if (depth > Document.DeepestNesting)
        {
            throw Document.TooDeep(place);
        }

        if (_parser.TryConsume<AnchorAlias>(out var alias))
        {
            return _anchors.GetValueOrDefault(alias.Value)
                ?? throw place.Refuse($"The alias *{alias.Value} has no anchor &{alias.Value} before it.");
        }

        var start = _parser.Consume<NodeEvent>();
        if (!start.Tag.IsEmpty && !start.Tag.IsNonSpecific && !start.Tag.Value.StartsWith("tag:yaml.org,2002:", StringComparison.Ordinal))
        {
            throw place.Refuse($"The tag {start.Tag} means nothing here. To bring in another file, write 'include: FILE'.");
        }

        Node node = start switch
        {
            YamlDotNet.Core.Events.Scalar scalar => new Scalar(place, scalar.Value, scalar.Style != ScalarStyle.Plain),
            SequenceStart => ReadSequence(place, depth),
            _ => ReadMapping(place, depth),
        };
        if (!start.Anchor.IsEmpty)
        {
            _anchors[start.Anchor] = node;
        }

        return Document.Bounded(node);
    }

    private Sequence ReadSequence(Place place, int depth)
    {
        List<Node> items = [];
        while (!_parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(Read(depth + 1));
        }

        return new Sequence(place, items);
    }

    private Mapping ReadMapping(Place place, int depth)
    {
        List<Entry> entries = [];
        while (!_parser.TryConsume<MappingEnd>(out _))
        {
            var key = Read(depth + 1);
            string name = (key as Scalar)?.Text ?? throw key.Place.Refuse($"A field's name must be plain text, but this is {key.Shown}.");
            entries.Add(new Entry(name.Trim(), key.Place, Read(depth + 1)));
        }

        return new Mapping(place, entries);
    }
}

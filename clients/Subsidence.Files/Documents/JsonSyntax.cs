using System.Text;
using System.Text.Json;

namespace Subsidence.Files.Documents;

/// <summary>Builds nodes from JSON, which may have comments and trailing commas.</summary>
internal sealed class JsonSyntax(byte[] bytes, string file)
{
    private int _counted;
    private int _line = 1;
    private int _nodes;

    public static bool Suits(string path, string text) =>
        Path.GetExtension(path).ToUpperInvariant() is ".JSON" or ".JSONC" || text.AsSpan().TrimStart() is ['/', '/' or '*', ..];

    public static Node Parse(string text, string file)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        var reader = new Utf8JsonReader(
            bytes, new JsonReaderOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true });
        var syntax = new JsonSyntax(bytes, file);
        try
        {
            reader.Read();
            var root = syntax.Read(ref reader);
            reader.Read();
            return root;
        }
        catch (JsonException error)
        {
            string cause = error.Message.Split(" LineNumber:")[0].Split(" Expected depth")[0].Split(" Expected the input")[0];
            throw new Place(file, (int)(error.LineNumber ?? 0) + 1).Refuse($"This is not valid JSON: {cause}");
        }
        catch (InvalidOperationException)
        {
            throw syntax.PlaceOf(ref reader).Refuse("This is not valid JSON: a \\u escape is not a whole character.");
        }
    }

    private Place PlaceOf(ref Utf8JsonReader reader)
    {
        int start = Math.Max(_counted, (int)reader.TokenStartIndex);
        _line += bytes.AsSpan(_counted..start).Count((byte)'\n');
        _counted = start;
        return new Place(file, _line);
    }

    private Node Read(ref Utf8JsonReader reader)
    {
        var place = PlaceOf(ref reader);
        Document.CheckCount(++_nodes, place);
        if (reader.CurrentDepth > Document.DeepestNesting)
        {
            throw Document.TooDeep(place);
        }

        switch (reader.TokenType)
        {
            case JsonTokenType.StartObject:
                List<Entry> entries = [];
                while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
                {
                    var keyPlace = PlaceOf(ref reader);
                    string key = reader.GetString()!;
                    reader.Read();
                    entries.Add(new Entry(key.Trim(), keyPlace, Read(ref reader)));
                }

                return new Mapping(place, entries);
            case JsonTokenType.StartArray:
                List<Node> items = [];
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                {
                    items.Add(Read(ref reader));
                }

                return new Sequence(place, items);
            case JsonTokenType.String:
                return new Scalar(place, reader.GetString()!, quoted: true);
            default:
                return new Scalar(place, Encoding.UTF8.GetString(reader.ValueSpan));
        }
    }
}

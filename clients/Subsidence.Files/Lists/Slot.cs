using Google.Protobuf.Reflection;
using Subsidence.Core.Inputs;
using Subsidence.Files.Tables;
using Subsidence.Files.Text;
using Subsidence.Files.Units;

namespace Subsidence.Files.Lists;

/// <summary>A field that a column can fill, at any depth within a list's message: a plain value, or a message with no fields.</summary>
/// <param name="Path">From the message, such as <c>compression.void_ratio</c>.</param>
/// <param name="Aliases">Other headings in common use, parted by spaces.</param>
internal sealed record Slot(string Path, FieldType Type, Unit? Unit, bool IsMoment = false, string Aliases = "")
{
    // The surest way of naming a slot comes first.
    private static readonly Func<Slot, string[]>[] Namings = [slot => [slot.Path], slot => [slot.Leaf], slot => slot.Aliases.Split(' ')];

    public bool IsNumber => Type is not (FieldType.String or FieldType.Bool or FieldType.Enum or FieldType.Bytes or FieldType.Message);

    /// <summary>The path of the message that holds it; empty for the entry itself.</summary>
    public string Part => Path[..^Leaf.Length];

    private string Leaf => Path[(Path.LastIndexOf('.') + 1)..];

    public static IEnumerable<Slot> Within(MessageDescriptor type, string path = "") =>
        type.Fields.InDeclarationOrder().Where(field => !field.IsRepeated).SelectMany(field =>
            field.FieldType != FieldType.Message || field.MessageType.Fields.InDeclarationOrder().Count == 0
                ? [new Slot(FieldPath.Join(path, field.Name), field.FieldType, FieldUnit.Of(field), FieldLimits.Of(field).Moment)]
            : path.Count(letter => letter == '.') < 3 ? Within(field.MessageType, FieldPath.Join(path, field.Name))
            : []);

    /// <summary>The slots that a heading names best, each with the unit that the heading gives. More than one is an ambiguity.</summary>
    public static List<(Slot Slot, Unit? Unit)> Match(IReadOnlyList<Slot> slots, Heading heading)
    {
        List<(string Key, Unit? Unit)> readings = [(heading.Key, null), .. heading.Readings(), (heading.BareKey, null)];
        foreach (var (key, unit) in readings.Where(reading => reading.Key.Length > 0))
        {
            foreach (var names in Namings)
            {
                if (slots.Where(slot => names(slot).Any(name => Words.Key(name) == key)).ToList() is { Count: > 0 } whole)
                {
                    return whole.ConvertAll(slot => (slot, unit ?? slot.OwnUnit(key)));
                }

                if (slots.Where(slot => names(slot).Any(name => Words.Key(FieldUnit.Stem(name)) == key)).ToList() is { Count: > 0 } bare)
                {
                    return bare.ConvertAll(slot => (slot, unit));
                }
            }
        }

        return [];
    }

    // A heading that is the field's whole name states its unit; an alias does not.
    private Unit? OwnUnit(string key) => key.EndsWith(Words.Key(Leaf), StringComparison.Ordinal) ? Unit : null;
}

using Google.Protobuf.Reflection;
using Subsidence.Core.Inputs;
using Subsidence.Files.Text;

namespace Subsidence.Files.Units;

/// <summary>The unit that a field's name ends in.</summary>
internal static class FieldUnit
{
    /// <summary>Null for a pure number.</summary>
    public static Unit? Of(FieldDescriptor field) =>
        UnitSuffix.Of(field.Name) is { Length: > 0 } suffix && !FieldLimits.Of(field).Moment && Unit.Parse(suffix[1..]) is { } unit
            ? unit with { Name = UnitSuffix.Symbol(field.Name) }
            : null;

    /// <summary>The name without its unit.</summary>
    public static string Stem(string fieldName) => fieldName[..^UnitSuffix.Of(fieldName).Length];

    /// <summary>The unit of the field that a path such as <c>ground.layers[clay].thickness_m</c> names.</summary>
    /// <param name="problem">Empty unless the path names no field.</param>
    public static Unit? At(MessageDescriptor request, string path, out string problem)
    {
        FieldDescriptor? field = null;
        var owner = request;
        foreach (var (name, _) in FieldPath.Split(path))
        {
            field = owner?.FindFieldByName(name);
            if (field is null)
            {
                problem = $"there is no field {Words.Quote(name)}" + (owner is null
                    ? " within a plain value"
                    : $"; {Spelling.Suggest(name, owner.Fields.InDeclarationOrder().Select(known => known.Name))}");
                return null;
            }

            owner = field.FieldType == FieldType.Message ? field.MessageType : null;
        }

        problem = "";
        return field is null ? null : Of(field);
    }
}

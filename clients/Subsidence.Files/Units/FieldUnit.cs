using System.Text.RegularExpressions;
using Google.Protobuf.Reflection;
using Subsidence.Core.Inputs;

namespace Subsidence.Files.Units;

/// <summary>A field's unit is the end of its name: <c>_m</c>, <c>_kn_per_m3</c>, <c>_per_m</c>. A price is money per unit.</summary>
internal static partial class FieldUnit
{
    private const string Simple = "(?:[mck]?m[234]?|[kmg]pa|knm?|days?|years?|months?|hours?|minutes?|seconds?|s|deg|percent)";

    /// <summary>Null for a pure number.</summary>
    public static Unit? Of(FieldDescriptor field) =>
        Suffix().Match(field.Name) is { Success: true } suffix && !FieldLimits.Of(field).Moment && Unit.Parse(suffix.Value[1..]) is { } unit
            ? unit with { Name = Written(suffix.Value) }
            : null;

    /// <summary>The name without its unit.</summary>
    public static string Stem(string fieldName) => Suffix().Replace(fieldName, "");

    /// <summary>The unit of the field that a path such as <c>ground.layers[clay].thickness_m</c> names.</summary>
    public static Unit? At(MessageDescriptor request, string path)
    {
        FieldDescriptor? field = null;
        var owner = request;
        foreach (var (name, _) in FieldPath.Split(path))
        {
            field = owner?.FindFieldByName(name);
            owner = field?.FieldType == FieldType.Message ? field.MessageType : null;
        }

        return field is null ? null : Of(field);
    }

    private static string Written(string suffix) =>
        (suffix.StartsWith("_per_", StringComparison.Ordinal) ? "1" + suffix : suffix[1..])
            .Replace("_per_", "/").Replace('_', ' ').Replace("kpa", "kPa").Replace("mpa", "MPa").Replace("kn", "kN");

    [GeneratedRegex($"(?:(?:_kn)?_{Simple}(?:_per_{Simple})*|(?:_per_{Simple})+)$")]
    private static partial Regex Suffix();
}

using System.Text.RegularExpressions;

namespace Subsidence.Core.Inputs;

/// <summary>A field's unit is the end of its name: <c>_m</c>, <c>_kn_per_m3</c>, <c>_per_m</c>. A price is money per unit.</summary>
public static partial class UnitSuffix
{
    private const string Simple = "(?:[mck]?m[234]?|[kmg]pa|knm?|days?|years?|months?|hours?|minutes?|seconds?|s2?|kg|deg|percent)";

    /// <summary>With its leading underscore; empty for a pure number.</summary>
    public static string Of(string fieldName) => Suffix().Match(fieldName).Value;

    /// <summary>The unit as people write it, such as "kN/m3"; empty for a pure number.</summary>
    public static string Symbol(string fieldName) => Of(fieldName) is { Length: > 0 } suffix
        ? (suffix.StartsWith("_per_", StringComparison.Ordinal) ? "1" + suffix : suffix[1..])
            .Replace("_per_", "/").Replace('_', ' ').Replace("kpa", "kPa").Replace("mpa", "MPa").Replace("kn", "kN")
        : "";

    [GeneratedRegex($"(?:(?:_kn)?_{Simple}(?:_per_{Simple})*|(?:_per_{Simple})+)$")]
    private static partial Regex Suffix();
}

using System.Globalization;
using System.Text.RegularExpressions;

namespace Subsidence.Reports.Units;

/// <summary>
/// Services write their sentences in SI, as the codes do. In another system each quantity is converted, and keeps the SI figure
/// in brackets so that it can be found in the code.
/// </summary>
internal static partial class Prose
{
    // What each symbol measures, and its size in the unit of the protos.
    private static readonly Dictionary<string, (Measure Measure, double Size)> Symbols = new()
    {
        ["m"] = (Measure.Length, 1),
        ["mm"] = (Measure.Settlement, 0.001),
        ["cm"] = (Measure.Settlement, 0.01),
        ["m²"] = (Measure.Area, 1),
        ["m³"] = (Measure.Volume, 1),
        ["m/day"] = (Measure.Permeability, 1),
        ["m²/day"] = (Measure.Feet("m²/day", "ft²/day", 2), 1),
        ["m³/day"] = (Measure.Feet("m³/day", "ft³/day", 3), 1),
        ["m³/day/m"] = (Measure.Feet("m³/day/m", "ft³/day/ft", 2), 1),
        ["m³/m"] = (Measure.Feet("m³/m", "ft³/ft", 2), 1),
        ["m²/year"] = (Measure.Diffusivity, 1),
        ["mm/year"] = (Measure.SettlementRate, 0.001),
        ["cm/year"] = (Measure.SettlementRate, 0.01),
        ["kPa"] = (Measure.Stress, 1),
        ["MPa"] = (Measure.Stress, 1000),
        ["kN"] = (Measure.Force, 1),
        ["kN/m"] = (Measure.ForcePerLength, 1),
        ["kN·m"] = (Measure.Moment, 1),
        ["kN·m/m"] = (Measure.MomentPerLength, 1),
        ["kN/m³"] = (Measure.UnitWeight, 1),
    };

    public static string Convert(string sentence, UnitSystem system) =>
        system == UnitSystem.Si ? sentence : Quantity().Replace(sentence, match =>
    {
        var (first, last) = (match.Groups["first"], match.Groups["last"]);
        if (!last.Success || Convert(Number(last), match.Groups["unit"].Value, system) is not { } converted)
        {
            return match.Value;
        }

        string start = first.Success
            ? $"{Convert(Number(first), match.Groups["unit"].Value, system)!.Split(' ')[0]} {match.Groups["link"]} "
            : "";
        return $"{start}{converted} ({match.Value})";
    });

    /// <summary>Null where the system would show it in the same unit, or the unit is not known.</summary>
    public static string? Convert(double value, string symbol, UnitSystem system) =>
        system != UnitSystem.Si && Symbols.TryGetValue(symbol, out var known) && known.Measure.In(system).Symbol != symbol
            ? known.Measure.In(system).Say(value * known.Size)
            : null;

    /// <summary>Keeps each number on the same line as its unit.</summary>
    public static string Unbroken(string text) => SpaceBeforeUnit().Replace(text, "\u00a0");

    [GeneratedRegex(@"(?<=[0-9]) (?=%|(m|mm|cm|ft|in|kPa|MPa|kN|ksf)\b)")]
    private static partial Regex SpaceBeforeUnit();

    private static double Number(Group digits) =>
        double.Parse(digits.Value, NumberStyles.Float | NumberStyles.AllowThousands, CultureInfo.InvariantCulture);

    // A name in quotes is the user's own text: it matches first, and is left alone.
    [GeneratedRegex(
        @"(?<!\w)'[^']*'(?!\w)|""[^""]*""|“[^”]*”|(?<![\w.,/])"
        + @"((?<first>-?[0-9]+(\.[0-9]+)?) (?<link>to|×|(?<=between \S+ )and) )?"
        + @"(?<last>-?[0-9]+(,[0-9]{3})*(\.[0-9]+)?(e-?[0-9]+)?) (?<unit>[a-zA-Z]+(·m)?[²³]?(/[a-z]+[²³]?){0,2})")]
    private static partial Regex Quantity();
}

using System.Text.RegularExpressions;
using Subsidence.V1;

namespace Subsidence.Foundations.Soil;

/// <summary>Sand or clay, as the codes' limits ask.</summary>
internal static partial class SoilClass
{
    public static bool IsUscsGroup(string text) => Group().IsMatch(text);

    /// <summary>By its group; without one, clay is what consolidates or has no friction.</summary>
    public static bool IsClay(Layer layer) => layer.UscsGroup.Length > 0
        ? char.ToUpperInvariant(layer.UscsGroup[0]) is not ('G' or 'S')
        : layer is { Compression: not null, Aquifer: "" } or { Strength: { HasUndrainedStrengthKpa: true } or { FrictionAngleDeg: 0 } };

    /// <summary>A mixed profile counts as sand, whose limits are the tighter.</summary>
    public static SoilKind Under(SoilProfile? soil, double depth, double width) =>
        soil is not null && soil.Between(depth, depth + width).All(stratum => IsClay(stratum.Layer)) ? SoilKind.Clay : SoilKind.Sand;

    [GeneratedRegex(@"^([GS][WPMC]|[MCO][LH]|PT)([-/]([GS][WPMC]|[MCO][LH]))?$", RegexOptions.IgnoreCase)]
    private static partial Regex Group();
}

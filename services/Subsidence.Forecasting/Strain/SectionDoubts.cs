using Subsidence.Core.Explanations;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Forecasting.Strain;

/// <summary>Finds a section that can be computed but that no ground has: a wrong sign or unit, or columns that changed places.</summary>
internal static class SectionDoubts
{
    // Pumping has sunk no ground much further than this.
    private const double MostSubsidenceM = 15;

    // Over rock at the surface, a record still shows its own noise and smoothing.
    private const double NoiseM = 0.5;

    // Far steeper than the side of any bowl of subsidence.
    private const double MostGradient = 0.1;

    public static void Add(StrainRequest request, Explanation explanation)
    {
        var points = request.Section;
        if (points.Sum(point => point.SubsidenceM) < 0 && !points[0].HasHorizontalDisplacementM)
        {
            explanation.Critical(
                    "section_sign_doubtful",
                    "The section's subsidence is mostly negative, which means that the ground rises. If it sinks, write it positive: "
                    + "with the wrong sign, tension and compression change places.")
                .About("section");
        }

        if ((TooDeep(points) ?? TooSteep(points)) is { } doubt)
        {
            explanation.Critical("section_units_doubtful", $"{doubt} Check the section's units, and the order of its columns.")
                .About("section");
        }
    }

    /// <param name="surface">As the model computed it. A scarp there may be real, over a step in the bedrock.</param>
    public static void AddOfModel(StrainRequest surface, Explanation explanation)
    {
        if (TooDeep(surface.Section) is { } doubt)
        {
            explanation.Critical("ground_units_doubtful", $"{doubt} Check the units of the layers' stiffness, and of the heads.")
                .About("ground");
        }
    }

    private static string? TooDeep(IList<SectionPoint> points)
    {
        static double Most(SectionPoint point) =>
            point.HasBedrockDepthM ? Math.Min(MostSubsidenceM, point.BedrockDepthM + NoiseM) : MostSubsidenceM;
        return points.Where(point => point.SubsidenceM > Most(point)).MaxBy(point => point.SubsidenceM) is { } deepest
            ? $"At {Rounded(deepest.DistanceM, 6)} m the ground sinks by {Rounded(deepest.SubsidenceM)} m, "
                + "more than its soil is likely to give."
            : null;
    }

    private static string? TooSteep(IList<SectionPoint> points)
    {
        var (fall, run) = points
            .Zip(points.Skip(1), (from, to) => (Fall: Math.Abs(to.SubsidenceM - from.SubsidenceM), Run: to.DistanceM - from.DistanceM))
            .MaxBy(step => step.Fall / step.Run);
        return fall > MostGradient * run ? $"Subsidence changes by {Rounded(fall)} m within {Rounded(run)} m, which is a scarp." : null;
    }
}

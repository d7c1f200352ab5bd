using Subsidence.Core.Explanations;
using Subsidence.Reports.Documents;
using Subsidence.Reports.Plots;
using Subsidence.Reports.Units;
using Subsidence.V1;
using static Subsidence.Reports.Content.Foundations.ManualBlocks;

namespace Subsidence.Reports.Content.Foundations;

internal static class SlopeDocument
{
    public static Document Of(SlopeRequest request, SlopeResult result)
    {
        string passed = request is { Circle: null, Plane: null }
            ? "The slope has the safety factor required."
            : "The given slip has the safety factor required. No other was tried.";
        string headline = result.Passes ? passed
            : result.Checks.Any(check => check.Capacity < 1) ? "The slope slides." : "The slope stands, but with too little margin.";
        return new Document("Slope stability", request.Title, headline, result.Provenance)
        {
            Tone = ToneOf(result.Checks),
            Sentences = [result.Summary],
            Figures =
            [
                new("Safety factor", Figure.Rounded(result.SafetyFactor, 4)),
                new("Required", Figure.Exact(result.RequiredSafetyFactor)),
                new("Method", NameOf(result.Method)),
                .. result.Drainage == SlopeDrainage.Unspecified ? [] : new KeyFigure[] { new("Strength", Cells.Words(result.Drainage)) },
                new("Depth of the slip", Math.Round(result.DepthM, 3), Measure.Length),
                .. result.Checks.Skip(1)
                    .Select(check => new KeyFigure($"Factor for a {CheckBlocks.Spaced(check.Name)}", Figure.Rounded(check.Capacity, 4))),
            ],
            Sections =
            [
                new(
                    "The slip",
                    new SlopeDrawing("The section and its slip, to scale", request, result) { IsWide = true },
                    Row(
                        "slip",
                        "Where it lies",
                        ("Entry", Measure.Length, result.Entry.DistanceM),
                        ("Its level", Measure.Length, result.Entry.LevelM),
                        ("Exit", Measure.Length, result.Exit.DistanceM),
                        ("Exit's level", Measure.Length, result.Exit.LevelM),
                        ("Centre", Measure.Length, result.Circle?.CentreDistanceM),
                        ("Centre's level", Measure.Length, result.Circle?.CentreLevelM),
                        ("Radius", Measure.Length, result.Circle?.RadiusM)),
                    Table.Of("methods", "The same circle by each method", result.Comparisons, Shown.InSummary)
                        .Text("Method", row => NameOf(row.Method))
                        .Number("Safety factor", Measure.Plain, row => row.SafetyFactor)
                        .Mark(row => row.Method == result.Method).Build()),
                CheckBlocks.NotChecked(result.NotChecked),
                ShallowBlocks.Ground(request.Ground),
                GivenBlocks.Of("What was given", request),
                new("Slices", Slices(result)),
            ],
            Findings = result.Findings,
            Steps = result.Steps,
        };
    }

    private static Table Slices(SlopeResult result) => Table.Of("slices", "For each unit of run", result.Slices)
        .Number("Distance", Measure.Length, slice => slice.DistanceM)
        .Number("b", Measure.Length, slice => slice.WidthM)
        .Number("Base level", Measure.Length, slice => slice.BaseLevelM)
        .Number("α", Degrees, slice => slice.BaseAngleDeg)
        .Text("Layer", slice => slice.Layer)
        .Number("W", Measure.ForcePerLength, slice => slice.WeightKnPerM)
        .Number("W′", Measure.ForcePerLength, slice => slice.EffectiveWeightKnPerM)
        .Number("H", Measure.ForcePerLength, slice => slice.HorizontalKnPerM)
        .Number("c", Measure.Stress, slice => slice.CohesionKpa)
        .Number("φ", Degrees, slice => slice.FrictionAngleDeg);

    private static string NameOf(SlopeMethod method) => method switch
    {
        SlopeMethod.Fellenius => "modified Fellenius",
        SlopeMethod.Bishop => "simplified Bishop",
        _ => Cells.Words(method),
    };
}

using Subsidence.Core.Explanations;
using Subsidence.Reports.Documents;
using Subsidence.Reports.Plots;
using Subsidence.Reports.Units;
using Subsidence.V1;
using static Subsidence.Reports.Content.Cells;

namespace Subsidence.Reports.Content.Foundations;

internal static class FootingDocument
{
    public static Document Of(FootingRequest request, FootingResult result) =>
        new(result.Layout is null ? "Footing" : "Footing design", request.Title, Headline(request, result), result.Provenance)
        {
            Tone = result switch
            {
                { HasPasses: true, Passes: false } => Tone.Bad,
                _ when result.Findings.Any(finding => finding.Code == "coastal_settlement_exceeds") => Tone.Caution,
                _ => result.HasPasses ? Tone.Good : Tone.Neutral,
            },
            Sentences = [result.Summary],
            Figures = [.. result.Layout is null ? Figures(result) : LayoutBlocks.Figures(request, result)],
            Sections =
            [
                ShallowBlocks.Project(request.Project),
                .. result.Layout is null ? [] : LayoutBlocks.Sections(request, result.Layout),
                CheckBlocks.Checks(result.Checks, CheckBlocks.Informative(result.InformativeChecks)),
                new("Bearing capacity", Bearing(result, ForceOf(request.Footing))),
                new("Settlement", LoadSettlement(result), Isobars(result.Isobars), SubgradeMap(result.SubgradeMap), Points(request, result),
                    ShallowBlocks.Sublayers(result.Settlement)),
                new("Design charts", FootingChartBlocks.Of(result.Chart)),
                CoastalBlocks.Of(request.Coastal, result.Coastal),
                CheckBlocks.NotChecked(result.NotChecked),
                ShallowBlocks.Loads(request.Columns, request.Reactions, result.Combinations),
                new(result.Layout is null ? "The footing" : "What all footings share", Given(request)),
                GivenBlocks.Of("Settings", Settings(request)),
                ShallowBlocks.Ground(request.Ground),
            ],
            Findings = result.Findings,
            Steps = result.Steps,
        };

    private static string Headline(FootingRequest request, FootingResult result) => result switch
    {
        { Layout.Footings.Count: 1 } => result.Passes ? "The footing passes every check." : "The footing does not pass.",
        { Layout: not null } => result.Passes ? "The footings pass every check." : "The footings do not pass.",

        // A pressure beside this would be read against the mean one, which an eccentric or inclined load does not fail by.
        { HasPasses: true, Passes: false } => "The footing fails under its load.",
        { Coastal: { HasAllowablePressureKpa: true } coastal } when coastal.AllowablePressureKpa < result.AllowablePressure.ValueKpa =>
            $"The footing may carry {Figure.Rounded(coastal.AllowablePressureKpa)} kPa, limited by the coastal manual.",
        { AllowablePressure: { } allowable } =>
            $"The footing may carry {Figure.Rounded(allowable.ValueKpa)} kPa{(IsEccentric(request.Load) ? " on its effective area" : "")}, "
            + $"limited by {Words(allowable.GovernedBy)}.",
        _ => "Allowable pressure for each size.",
    };

    private static bool IsEccentric(FootingLoad? load) => load is { EccentricityAlongWidthM: not 0 } or { EccentricityAlongLengthM: not 0 };

    // The method's own factor knows nothing of a weak layer.
    private static double? SafetyFactor(FootingResult result) => result switch
    {
        { Bearing.HasSafetyFactor: true, AllowablePressure: { HasWeakLayerLimitKpa: true, ShearLimitKpa: > 0 } limits } =>
            result.Bearing.SafetyFactor * Math.Min(1, limits.WeakLayerLimitKpa / limits.ShearLimitKpa),
        { Bearing.HasSafetyFactor: true } => result.Bearing.SafetyFactor,
        _ => null,
    };

    private static IEnumerable<KeyFigure> Figures(FootingResult result)
    {
        (string Label, double? Value, Measure Measure)[] figures =
        [
            ("Ultimate pressure", result.Bearing?.UltimateKpa, Measure.Stress),
            ("Allowable pressure", result.AllowablePressure?.ValueKpa, Measure.Stress),
            ("Safety factor under the load", SafetyFactor(result), Measure.Plain),
            ("Peak pressure", result.BasePressure?.PeakKpa, Measure.Stress),
            ("Settlement", result.Settlement?.TotalM, Measure.Settlement),
            ("Subgrade modulus", result.SubgradeModulus is { HasMeanKnPerM3: true } springs ? springs.MeanKnPerM3 : null, Measure.Subgrade),
        ];
        return figures.Where(figure => figure.Value is not null)
            .Select(figure => new KeyFigure(figure.Label, figure.Value!.Value, figure.Measure));
    }

    private static IEnumerable<Block?> Bearing(FootingResult result, Measure force) => result.Methods.Count == 0 ? [] :
    [
        new BarChart(
            "Ultimate pressure, by method and by term", new Axis("Pressure", Measure.Stress), ["Cohesion", "Surcharge", "Weight"],
            [
                .. result.Methods.Select(each => new Bar(
                    each.Method.ToString(), [each.FromCohesionKpa, each.FromSurchargeKpa, each.FromWeightKpa],
                    IsMarked: each.Method == result.Bearing.Method)),
            ])
        {
            IsWide = true,
        },
        Table.Of("methods", "The methods side by side", result.Methods, Shown.InSummary)
            .Text("Method", each => each.Method.ToString())
            .Text("Drainage", each => each.Undrained ? "undrained" : "")
            .Number("Nc", Measure.Plain, each => each.CohesionFactor)
            .Number("Nq", Measure.Plain, each => each.SurchargeFactor)
            .Number("Nγ", Measure.Plain, each => each.WeightFactor)
            .Number("Ultimate", Measure.Stress, each => each.UltimateKpa)
            .Number("Shear limit", Measure.Stress, each => each.AllowableKpa)
            .Number("Ultimate load", force, each => each.UltimateLoadKn)
            .Number("Safety factor", Measure.Plain, each => If(each.HasSafetyFactor, each.SafetyFactor))
            .Mark(each => each.Method == result.Bearing.Method).Build(),
    ];

    private static Chart? LoadSettlement(FootingResult result) =>
        result.LoadSettlement is not { SettlementsM.Count: > 0 } curve ? null : new Chart(
        "Load and settlement",
        new Axis("Gross pressure", Measure.Stress) { ShowsZero = true },
        new Axis("Settlement", Measure.Settlement) { IsDownward = true, ShowsZero = true },
        FootingChartBlocks.LineOf("", curve, Palette.Blue),
        new Rule("Allowable pressure", result.AllowablePressure.ValueKpa, IsUpright: true),
        new Rule("Allowable settlement", result.AllowablePressure.AllowableSettlementM, IsUpright: false));

    private static ContourPlot? Isobars(Isobars? isobars) => isobars is null ? null : new ContourPlot(
        "Isobars: the share of the pressure that reaches each point",
        new Axis("From the centre", Measure.Length),
        new Axis("Below the base", Measure.Length) { IsDownward = true },
        new Axis("Stress", Measure.Percent),
        new GridField(isobars.OffsetsM, isobars.BelowBaseM, isobars.Influence))
    {
        Levels = [0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9],
    };

    private static ContourPlot? SubgradeMap(SubgradeMap? map) => map is null ? null : new ContourPlot(
        "Subgrade modulus over the base",
        new Axis("Along the width", Measure.Length),
        new Axis("Along the length", Measure.Length),
        new Axis("ks", Measure.Subgrade),
        new GridField(map.AlongWidthM, map.AlongLengthM, map.ModulusKnPerM3));

    private static Table Points(FootingRequest request, FootingResult result) =>
        Table.Of(
            "stress-points",
            "Stress at the points asked for",
            request.Isobars?.Points.Zip(result.Isobars.InfluenceAtPoints) ?? [],
            Shown.InSummary)
            .Number("From the centre", Measure.Length, point => point.First.OffsetM)
            .Number("Below the base", Measure.Length, point => point.First.BelowBaseM)
            .Number("Stress", Measure.Percent, point => point.Second);

    // The forces on an endless strip are those on each metre, and so convert to kip/ft and not to kip.
    private static Measure ForceOf(Footing footing) =>
        footing is { Shape: FootingShape.Strip } or { Shape: FootingShape.Unspecified, Type: FootingType.Continuous, HasLengthM: false }
            ? Measure.ForcePerLength
            : Measure.Force;

    private static Table Given(FootingRequest request)
    {
        var (load, force) = (request.Load ?? new FootingLoad(), ForceOf(request.Footing));
        return Table.Of("footing", "Its size and load, as given", [request.Footing])
            .Text("Type", footing => Words(footing.Type == FootingType.Unspecified ? FootingType.Spread : footing.Type))
            .Text("Shape", footing => footing.Shape == FootingShape.Unspecified ? "" : Words(footing.Shape))
            .Number("B", Measure.Length, footing => If(footing.HasWidthM, footing.WidthM))
            .Number("L", Measure.Length, footing => If(footing.HasLengthM, footing.LengthM))
            .Number("D", Measure.Length, footing => footing.DepthM)
            .Number("T", Measure.Length, footing => If(footing.HasThicknessM, footing.ThicknessM))
            .Number("V", force, _ => If(load.HasVerticalKn, load.VerticalKn))
            .Number("HB", force, _ => If(load.HasHorizontalAlongWidthKn, load.HorizontalAlongWidthKn))
            .Number("HL", force, _ => If(load.HasHorizontalAlongLengthKn, load.HorizontalAlongLengthKn))
            .Number("eB", Measure.Length, _ => If(load.HasEccentricityAlongWidthM, load.EccentricityAlongWidthM))
            .Number("eL", Measure.Length, _ => If(load.HasEccentricityAlongLengthM, load.EccentricityAlongLengthM));
    }

    // All that no other table shows.
    private static FootingRequest Settings(FootingRequest request)
    {
        var rest = new FootingRequest(request) { Project = null, Footing = null, Load = null, Chart = null, Isobars = null };
        rest.Columns.Clear();
        rest.Reactions.Clear();
        rest.Design?.Combinations.Clear();
        rest.Sizing?.Footings.Clear();
        rest.Ground?.Aquifers.Clear();
        return rest;
    }
}

using Subsidence.Core.Inputs;
using Subsidence.Foundations.Bearing;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Foundations.Footings;

/// <summary>The rules between the fields of a request for one footing or a chart.</summary>
internal static class FootingRules
{
    private const int MostCharted = 10_000;

    public static void Check(FootingRequest request, Faults faults)
    {
        var footing = request.Footing;
        var footprint = Footprint.Of(footing);
        (string Name, bool Given)[] ofColumns =
            [("reactions", request.Reactions.Count > 0), ("design", request.Design is not null), ("sizing", request.Sizing is not null)];
        foreach (var (name, _) in ofColumns.Where(field => field.Given))
        {
            faults.Add(name, "is given, but there are no columns. Give columns, or leave it out.");
        }

        if (!footing.HasWidthM)
        {
            if (request.Chart is not { WidthsM.Count: > 0 })
            {
                faults.Add("footing.width_m", "is missing. Give it, or chart.widths_m for many sizes, or columns to have footings sized.");
            }

            OneFootingOnly(request, "is for one footing, so it needs footing.width_m.", faults);
        }

        if (footing.HasLengthM && (footprint.Shape != FootingShape.Rectangle || !footing.HasWidthM))
        {
            faults.Add("footing.length_m", footing.HasWidthM ? "is given, but a strip or a circle has none." : "is given without a width.");
        }
        else if (footprint.Length < footprint.Width)
        {
            faults.Add(
                "footing.length_m", $"is {Exact(footing.LengthM)}, but must be at least the width, {Exact(footing.WidthM)}. Swap the two.");
        }

        if (footprint is { Type: FootingType.Spread, Depth: > 0 } && !footing.HasThicknessM
            && request.Bearing is not { HasUltimateKpa: true })
        {
            faults.Add(
                "footing.thickness_m", "is missing. A spread footing is confined only over its thickness; give it, or another type.");
        }

        CheckLoad(request, footprint, faults);
        CheckChart(request, faults);
        if (request.SubgradeMap is not null && request.Settlement
            is { Rigid: true } or { ElasticMethod: ElasticMethod.Das } or { Consolidation.Stress: StressMethod.TwoToOne })
        {
            faults.Add("subgrade_map", "needs settlement at every point: a flexible footing, Steinbrenner's method and no 2:1 stresses.");
        }

        foreach (var (index, point) in request.Isobars is { Stress: StressMethod.TwoToOne } ? request.Isobars.Points.Index() : [])
        {
            if (Math.Abs(point.OffsetM) > footprint.Plan.Right)
            {
                faults.Add($"isobars.points[{index}].offset_m", "lies beside the footing, where the 2:1 method gives no stress.");
            }
        }
    }

    public static void OneFootingOnly(FootingRequest request, string problem, Faults faults)
    {
        (string Name, bool Given)[] fields =
        [
            ("load", request.Load is not null), ("isobars", request.Isobars is not null), ("subgrade_map", request.SubgradeMap is not null),
            ("settlement.pressure_kpa", request.Settlement is { HasPressureKpa: true }), ("coastal", request.Coastal is not null),
        ];
        foreach (var (name, _) in fields.Where(field => field.Given))
        {
            faults.Add(name, problem);
        }
    }

    private static void CheckLoad(FootingRequest request, Footprint footprint, Faults faults)
    {
        if (request.Load is not { } load || !request.Footing.HasWidthM)
        {
            return;
        }

        var forces = BaseLoad.Of(load);
        if (forces.Horizontal > 0 && !load.HasVerticalKn)
        {
            faults.Add("load.vertical_kn", "is missing, and a horizontal load cannot be judged without it.");
        }

        if (forces.Horizontal > 0 && request.Bearing is { Method: BearingMethod.Terzaghi, HasUltimateKpa: false })
        {
            faults.Add("bearing.method", "is terzaghi, which has no factors for a horizontal load. Choose another method.");
        }

        if (footprint.Shape == FootingShape.Strip && forces.EccentricityLength != 0)
        {
            faults.Add("load.eccentricity_along_length_m", "is given, but an endless strip has no middle. Give the footing a length.");
        }
        else if (EffectiveBase.Of(footprint, forces).Width <= 0)
        {
            bool across = 2 * Math.Abs(forces.EccentricityWidth) >= footprint.Width || forces.EccentricityLength == 0;
            faults.Add(
                across ? "load.eccentricity_along_width_m" : "load.eccentricity_along_length_m",
                $"is {Exact(across ? forces.EccentricityWidth : forces.EccentricityLength)}, "
                + "which puts the load on or beyond the edge of the base.");
        }
    }

    private static void CheckChart(FootingRequest request, Faults faults)
    {
        if (request.Chart is not { } chart)
        {
            return;
        }

        if ((long)chart.WidthsM.Count * chart.LengthRatios.Count > MostCharted)
        {
            faults.Add(
                "chart",
                $"has {chart.WidthsM.Count} widths and {chart.LengthRatios.Count} ratios, but at most {MostCharted} sizes are allowed.");
        }

        if (chart.LengthRatios.Count > 0 && request.Footing.Shape is FootingShape.Strip or FootingShape.Circle)
        {
            faults.Add("chart.length_ratios", "is given, but a strip or a circle has no length.");
        }

        foreach (var (index, own) in chart.Moduli.Index())
        {
            if (!chart.WidthsM.DefaultIfEmpty(request.Footing.WidthM).Any(width => FootingCharts.Same(width, own.WidthM))
                || (own.HasLengthRatio && !chart.LengthRatios.Any(ratio => FootingCharts.Same(ratio, own.LengthRatio))))
            {
                faults.Add($"chart.moduli[{index}]", "names a width or a ratio that the chart does not have.");
            }
        }
    }
}

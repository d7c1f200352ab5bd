using Subsidence.Reports.Documents;
using Subsidence.Reports.Plots;
using Subsidence.Reports.Units;
using Subsidence.V1;

namespace Subsidence.Reports.Content;

/// <summary>The density and the cumulative curve of a reliability analysis's output, or the bounds on that curve.</summary>
internal static class OutputSpreadBlocks
{
    private const double LeastPlotted = 0.001;

    public static IEnumerable<Block?> Of(ReliabilityResult result, Axis axis)
    {
        var (spread, bounds) = (result.Distribution, result.Bounds);
        if (spread is null && bounds is null)
        {
            return [];
        }

        List<CurvePoint> curve = [.. spread?.Exceedance.Where(point => point.Probability is >= LeastPlotted and <= 1 - LeastPlotted) ?? []];
        bool isFitted = spread?.Fits.Count > 0;
        var threshold = Threshold(
            result, [.. curve.Concat(bounds?.Belief ?? []).Concat(bounds?.Plausibility ?? []).Select(point => point.Value)]);
        return
        [
            spread?.Density.Count > 0 ? Density(spread, axis, threshold) : null,
            new Chart(
                bounds is null ? "Cumulative probability (CDF)" : "Cumulative probability (CDF), between its bounds",
                axis,
                new Axis("Probability of no more", Measure.Percent) { ShowsZero = true },
                Cumulative("Upper bound", bounds?.Belief, Palette.Green),
                Cumulative("Lower bound", bounds?.Plausibility, Palette.Vermilion),
                Cumulative("Corners", spread?.EmpiricalExceedance, Palette.Orange),
                Cumulative(isFitted ? $"Best fit, {spread!.Fits[0].Family}" : "Samples", curve, Palette.Blue),
                threshold),
            spread is null ? null : DistributionBlocks.Statistics("The output", spread, axis.Measure, NumberStyle.Significant),
            spread is null ? null : DistributionBlocks.Fits(spread),
            DistributionBlocks.Curve("Output", axis.Measure, spread?.Exceedance ?? []),
            Table.Of("density", "Probability density", spread?.Density ?? [], Shown.InFiles)
                .Number("From", axis.Measure, bin => bin.Min)
                .Number("To", axis.Measure, bin => bin.Max)
                .Number("Density", Reciprocal(axis.Measure), bin => bin.Density).Build(),
            Table.Of("bounds", "Bounds on the exceedance curve", Both(bounds), Shown.InFiles)
                .Text("Bound", row => row.Name)
                .Number("Output", axis.Measure, row => row.Point.Value)
                .Number("Probability of more", Measure.Plain, row => row.Point.Probability).Build(),
        ];
    }

    private static IEnumerable<(string Name, CurvePoint Point)> Both(DistributionBounds? bounds) =>
        bounds?.Belief.Select(point => ("belief", point)).Concat(bounds.Plausibility.Select(point => ("plausibility", point))) ?? [];

    private static Measure Reciprocal(Measure measure)
    {
        static Unit Of(Unit unit) => new(unit.Symbol.Length > 0 ? $"per {unit.Symbol}" : "", 1 / unit.Size);
        return new Measure(Of(measure.Si), Of(measure.Metric), Of(measure.Us));
    }

    // A threshold far out would squeeze the curve into a line.
    private static Rule? Threshold(ReliabilityResult result, List<double> values) =>
        Math.Max(values.Min() - result.Threshold, result.Threshold - values.Max()) <= 2 * (values.Max() - values.Min())
            ? new Rule(result.FailsAbove ? "Fails above" : "Fails below", result.Threshold, IsUpright: true)
            : null;

    private static Line? Cumulative(string name, IReadOnlyList<CurvePoint>? points, string colour) => points is { Count: > 0 }
        ? new Line(name, [.. points.Select(point => point.Value)], [.. points.Select(point => 1 - point.Probability)], colour)
        : null;

    private static Chart Density(Distribution spread, Axis axis, Rule? threshold)
    {
        double[] edges = [.. spread.Density.SelectMany(bin => new[] { bin.Min, bin.Max })];
        double[] heights = [.. spread.Density.SelectMany(bin => new[] { bin.Density, bin.Density })];
        return new Chart(
            spread.Fits.Count > 0 ? $"Probability density (PDF) of the best fit, {spread.Fits[0].Family}" : "Probability density (PDF)",
            axis,
            new Axis("Density", Reciprocal(axis.Measure)) { ShowsZero = true },
            new Ribbon("", edges, new double[edges.Length], heights, Palette.Blue, 0.55),
            threshold);
    }
}

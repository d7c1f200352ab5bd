using Subsidence.Core.Explanations;
using Subsidence.Reports.Documents;
using Subsidence.Reports.Plots;
using Subsidence.Reports.Units;
using Subsidence.V1;

namespace Subsidence.Reports.Content;

/// <summary>The spread of one output.</summary>
internal static class DistributionBlocks
{
    // The far tail of a large sample would squeeze the rest of the curve into a corner.
    private const double LeastPlotted = 0.001;

    /// <param name="corners">The stepped curve of expert sets, beside their fit; empty otherwise.</param>
    public static Chart Exceedance(
        string title, Axis axis, IReadOnlyList<CurvePoint> curve, IReadOnlyList<CurvePoint> corners, params Trace?[] marks)
    {
        var shown = curve.Count > 100 ? [.. curve.Where(point => point.Probability is >= LeastPlotted and <= 1 - LeastPlotted)] : curve;
        static Line Plot(string name, IReadOnlyList<CurvePoint> points, string colour) =>
            new(name, [.. points.Select(point => point.Value)], [.. points.Select(point => point.Probability)], colour);
        return new Chart(
            title,
            axis,
            new Axis("Probability of more", Measure.Percent) { ShowsZero = true },
            [
                corners.Count > 0 ? Plot("Corners", corners, Palette.Orange) : null,
                Plot(corners.Count > 0 ? "Best fit" : "", shown, Palette.Blue),
                .. marks,
            ]);
    }

    public static Table Curve(string name, Measure measure, IEnumerable<CurvePoint> curve) =>
        Table.Of("exceedance", "Exceedance curve", curve, Shown.InFiles)
            .Number(name, measure, point => point.Value)
            .Number("Probability of more", Measure.Plain, point => point.Probability);

    public static string MethodName(ReliabilityMethod method) => method switch
    {
        ReliabilityMethod.MonteCarlo => "Monte Carlo",
        ReliabilityMethod.LatinHypercube => "Latin hypercube",
        ReliabilityMethod.Sobol => "scrambled Sobol",
        ReliabilityMethod.Form => "FORM",
        _ => Cells.Words(method),
    };

    public static Table Statistics(string caption, Distribution distribution, Measure measure, NumberStyle style = NumberStyle.Aligned) =>
        Table.Of("distribution", caption, [distribution])
            .Text("Method", row => MethodName(row.Method))
            .Label("Runs", row => row.Evaluations)
            .Label("Failed", row => row.FailedEvaluations)
            .Number("Mean", measure, row => row.Mean, style: style)
            .Number("Deviation", measure, row => row.StandardDeviation, style: style)
            .Number("Least", measure, row => row.Min, style: style)
            .Number("5 %", measure, row => row.P05, style: style)
            .Number("Median", measure, row => row.P50, style: style)
            .Number("95 %", measure, row => row.P95, style: style)
            .Number("Greatest", measure, row => row.Max, style: style);

    public static Table Fits(Distribution distribution) =>
        Table.Of("fits", "Distributions fitted to the corners, best first", distribution.Fits)
            .Text("Family", fit => fit.Family)
            .Text("Parameters, in SI", Parameters)
            .Number("Misfit", Measure.Plain, fit => fit.Misfit)
            .Number("Greatest difference", Measure.Plain, fit => fit.GreatestDifference)
            .Mark(fit => ReferenceEquals(fit, distribution.Fits[0]));

    private static string Parameters(DistributionFit fit) =>
        string.Join(", ", fit.Parameters.Select(entry => $"{entry.Key.Replace('_', ' ')} {Figure.Rounded(entry.Value, 4)}"));
}

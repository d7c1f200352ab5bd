using Subsidence.Reports.Documents;
using Subsidence.Reports.Plots;
using Subsidence.Reports.Units;
using Subsidence.V1;
using static Subsidence.Reports.Content.Cells;

namespace Subsidence.Reports.Content;

/// <summary>The tornado, the Sobol indices and the design points.</summary>
internal static class SensitivityBlocks
{
    private const int MostPlotted = 15;
    private const int LongestShortName = 24;
    private const NumberStyle Style = NumberStyle.Significant;

    public static IEnumerable<Block?> Of(ReliabilityResult result, Axis axis)
    {
        var sensitivity = result.Sensitivity;
        bool isWide = sensitivity.Tornado.Any(bar => bar.Name.Length > LongestShortName);
        var indices = sensitivity.Indices.OrderByDescending(index => index.TotalOrder).ToList();
        return
        [
            new Paragraph(sensitivity.Advice),
            result.HasMedianOutput ? Tornado(result, axis) with { IsWide = isWide } : null,
            indices.Count > 0 ? Shares(indices) with { IsWide = isWide } : null,
            Table.Of(
                "tornado",
                "Each input moved alone; inputs in SI",
                sensitivity.Tornado,
                indices.Count > 0 ? Shown.InReport : Shown.InSummary)
                .Text("Input", bar => bar.Name)
                .Number("Low", Measure.Plain, bar => bar.LowInput, Shown.InReport, Style)
                .Number("High", Measure.Plain, bar => bar.HighInput, Shown.InReport, Style)
                .Number("Output at low", axis.Measure, bar => If(bar.HasOutputAtLow, bar.OutputAtLow), Shown.InReport, Style)
                .Number("Output at high", axis.Measure, bar => If(bar.HasOutputAtHigh, bar.OutputAtHigh), Shown.InReport, Style)
                .Number("Swing", axis.Measure, bar => bar.Swing, style: Style)
                .Text("Screening", bar => bar.ScreenedOut ? "held at its median" : "").Build(),
            Table.Of("sobol-indices", "Shares of the output's variance", indices, Shown.InSummary)
                .Text("Input", index => index.Name)
                .Number("Alone", Measure.Percent, index => index.FirstOrder)
                .Number("Alone, from", Measure.Percent, index => index.FirstOrderLower, Shown.InReport)
                .Number("Alone, to", Measure.Percent, index => index.FirstOrderUpper, Shown.InReport)
                .Number("In all", Measure.Percent, index => index.TotalOrder)
                .Number("In all, from", Measure.Percent, index => index.TotalOrderLower, Shown.InReport)
                .Number("In all, to", Measure.Percent, index => index.TotalOrderUpper, Shown.InReport).Build(),
            DesignPoints(result),
        ];
    }

    private static SpanChart Tornado(ReliabilityResult result, Axis axis)
    {
        Stretch To(bool isKnown, double output, int kind) => new(result.MedianOutput, isKnown ? output : result.MedianOutput, kind);
        return new SpanChart(
            "Tornado: each input moved alone",
            axis,
            ["Input low", "Input high"],
            [
                .. result.Sensitivity.Tornado.Take(MostPlotted).Select(
                    bar => (bar.Name, new[] { To(bar.HasOutputAtLow, bar.OutputAtLow, 0), To(bar.HasOutputAtHigh, bar.OutputAtHigh, 1) })),
            ]);
    }

    private static SpanChart Shares(List<SobolIndex> indices) => new(
        "Sobol indices, with 95 % intervals",
        new Axis("Share of the variance", Measure.Percent) { ShowsZero = true },
        ["Alone (first order)", "In all (total)"],
        [
            .. indices.Take(MostPlotted).Select(index => (index.Name, new Stretch[]
            {
                new(index.FirstOrderLower, index.FirstOrderUpper, 0, index.FirstOrder),
                new(index.TotalOrderLower, index.TotalOrderUpper, 1, index.TotalOrder),
            })),
        ]);

    private static Table DesignPoints(ReliabilityResult result) => Table.Of(
            "design-points",
            "Design points: the likeliest inputs at which the model just fails, in SI",
            result.DesignPoints.SelectMany(
                (point, index) => point.Variables.Select(value => (Number: index + 1, Point: point, Value: value))))
        .Label("Point", row => row.Number)
        .Number("Reliability index", Measure.Plain, row => row.Point.ReliabilityIndex)
        .Text("Input", row => row.Value.Name)
        .Number("Value", Measure.Plain, row => row.Value.Value, style: Style)
        .Number("Direction, α", Measure.Plain, row => row.Value.Alpha)
        .Number("Importance", Measure.Percent, row => row.Value.ImportanceFactor);
}

using Subsidence.Core.Explanations;
using Subsidence.Reports.Documents;
using Subsidence.Reports.Plots;
using Subsidence.Reports.Units;
using Subsidence.V1;
using static Subsidence.Reports.Content.Cells;

namespace Subsidence.Reports.Content;

/// <summary>What a forecast was fitted to and tested on, and its other futures.</summary>
internal static class FitBlocks
{
    /// <summary>All that stands behind a forecast, in the order that a checker would ask for it.</summary>
    public static IEnumerable<Section> Evidence(Ground? ground, ForecastResult forecast) =>
    [
        ForecastBlocks.Measurements(forecast),
        new("Test on withheld readings", Hindcast(forecast.Hindcast)),
        new("Calibration", Calibration(forecast.Calibration)),
        new("Empirical fits", Fits(forecast)),
        forecast.Layers.Count > 0
            ? GroundBlocks.Section(ground!, forecast)
            : new("Groundwater", forecast.Aquifers.Count > 0 ? GroundBlocks.Heads(forecast) with { IsWide = true } : null),
    ];

    public static Section Scenarios(ForecastResult forecast)
    {
        var scenarios = forecast.Scenarios;
        var measure = ForecastBlocks.MeasureOf(forecast);
        static IReadOnlyList<double> Middle(ScenarioResult scenario) => scenario.Band?.P50M ?? scenario.Subsidence.ValuesM;
        var chart = new Chart(
            scenarios.Any(scenario => scenario.Band is not null)
                ? "Each scenario's median, with its band from 5 to 95 %"
                : "Subsidence under each scenario",
            Axis.Years,
            new Axis("Subsidence", measure) { IsDownward = true, ShowsZero = true },
            [
                .. scenarios.Select((scenario, index) => scenario.Band is { } band
                    ? new Ribbon("", band.Years, band.P05M, band.P95M, Palette.At(index), 0.15)
                    : null),
                .. scenarios.Select(
                    (scenario, index) => new Line(scenario.Name, scenario.Subsidence.Years, Middle(scenario), Palette.At(index))),
            ]);
        return new Section(
            "Scenarios",
            scenarios.Count > 0 ? chart with { IsWide = true } : null,
            Table.Of(
                "scenarios", $"Subsidence by {Figure.Year(forecast.Subsidence.Years[^1])} under each scenario", scenarios, Shown.InSummary)
                .Text("Scenario", scenario => scenario.Name)
                .Number(ForecastBlocks.CentralName(forecast), measure, scenario => scenario.Subsidence.ValuesM[^1])
                .Number("5 %", measure, scenario => scenario.Distribution?.P05)
                .Number("Median", measure, scenario => scenario.Distribution?.P50)
                .Number("95 %", measure, scenario => scenario.Distribution?.P95).Build(),
            Table.Of(
                "scenario-years",
                "Scenarios by year",
                scenarios.SelectMany(scenario => Rows(scenario.Subsidence.Years.Count).Select(row => (scenario, row))),
                Shown.InFiles)
                .Text("Scenario", at => at.scenario.Name)
                .Label("Year", at => at.scenario.Subsidence.Years[at.row])
                .Number("Subsidence", measure, at => at.scenario.Subsidence.ValuesM[at.row])
                .Number("5 %", measure, at => at.scenario.Band?.P05M[at.row])
                .Number("Median", measure, at => at.scenario.Band?.P50M[at.row])
                .Number("95 %", measure, at => at.scenario.Band?.P95M[at.row]).Build());
    }

    private static IEnumerable<Block> Hindcast(HindcastResult? test) => test is null ? [] :
    [
        new Chart(
            $"'{test.Observation}', forecast from the readings up to {Figure.Year(test.CutoffYear)} alone",
            Axis.Years,
            new Axis("Subsidence", Measure.Subsidence(test.Measured.ValuesM)) { IsDownward = true },
            new Ribbon("5 to 95 %", test.Band.Years, test.Band.P05M, test.Band.P95M, Palette.Blue, 0.2),
            new Line("Straight line", test.StraightLine.Years, test.StraightLine.ValuesM, Palette.Ink, IsDashed: true),
            new Dots("Measured", test.Measured.Years, test.Measured.ValuesM, Palette.Vermilion),
            new Line("Forecast", test.Band.Years, test.Band.P50M, Palette.Blue),
            new Rule("Withheld from here", test.CutoffYear, IsUpright: true))
        {
            IsWide = true,
        },
        Table.Of(
                "hindcast",
                $"Test on the {test.Readings} readings after {Figure.Year(test.CutoffYear)}",
                new (string Name, double Error,
                    double Coverage)[] { ("This method", test.RmseM, test.Coverage),
                        ("Straight line", test.StraightLineRmseM, test.StraightLineCoverage) },
                Shown.InSummary)
            .Text("Forecast", row => row.Name)
            .Number("RMS error", Measure.Settlement, row => row.Error)
            .Number("Within its 90 % band", Measure.Percent, row => row.Coverage).Build(),
    ];

    private static IEnumerable<Block> Calibration(CalibrationResult? fit)
    {
        if (fit is null)
        {
            return [];
        }

        (string Name, Func<CalibratedParameter, double> Value, Shown From)[] values =
        [
            ("Best fit", each => each.BestFit, Shown.InSummary),
            ("5 %", each => each.P05, Shown.InSummary),
            ("Median", each => each.P50, Shown.InReport),
            ("95 %", each => each.P95, Shown.InSummary),
            ("5 % beforehand", each => each.PriorP05, Shown.InReport),
            ("95 % beforehand", each => each.PriorP95, Shown.InReport),
        ];
        var table = Table.Of(
            "calibration", $"Calibrated inputs, in their own units; ensemble of {fit.Members}", fit.Parameters, Shown.InSummary)
            .Text("Input", each => each.Input.Replace("ground.", "", StringComparison.Ordinal));
        return
        [
            values.Aggregate(
                table,
                (columns, column) =>
                    columns.Number(column.Name, Measure.Plain, each => column.Value(each), column.From, NumberStyle.Significant))
                .Number("Spread left", Measure.Percent, each => each.SpreadLeft, Shown.InReport)
                .Text("Determined", each => YesNo(each.Determined)).Build(),
            Table.Of("residual-errors", "What the model leaves unexplained", fit.Errors)
                .Text("Record", each => each.Name)
                .Number("In each reading", Measure.Settlement, each => each.ReadingM)
                .Number("Passing", Measure.Settlement, each => each.PassingM)
                .Number("Lasting", Measure.Fixed("years"), each => each.PassingYears)
                .Number("Accumulating over the record", Measure.Settlement, each => each.AccumulatingM).Build(),
        ];
    }

    private static IEnumerable<Block> Fits(ForecastResult forecast)
    {
        if (forecast.Empirical is not { } empirical)
        {
            return [];
        }

        // A curve far beyond the best would flatten the others; the table still gives it.
        var finite = empirical.Fits.Where(fit => fit.Subsidence is not null).ToList();
        double reach = 4 * forecast.Subsidence.ValuesM.Max(Math.Abs);
        var measure = ForecastBlocks.MeasureOf(forecast);
        return
        [
            new Chart(
                "Where each form leads",
                Axis.Years,
                new Axis("Subsidence", measure) { IsDownward = true, ShowsZero = true },
                finite.Where(fit => fit.Subsidence.ValuesM.Max(Math.Abs) <= reach)
                    .Select((fit, index) => new Line(Words(fit.Model), fit.Subsidence.Years, fit.Subsidence.ValuesM, Palette.At(index), IsDashed: index > 0)))
            {
                IsWide = true,
            },
            Table.Of(
                "empirical-fits",
                $"Fits to '{empirical.Observation}', best first; S in m, t in years since {Figure.Year(empirical.OnsetYear)}",
                empirical.Fits,
                Shown.InSummary)
                .Text("Form", fit => Words(fit.Model))
                .Text("Formula", fit => fit.Formula)
                .Number("Misfit", Measure.Settlement, fit => fit.RmseM, style: NumberStyle.Significant)
                .Number(
                    $"By {Figure.Year(forecast.Subsidence.Years[^1])}",
                    measure,
                    fit => fit.Subsidence?.ValuesM[^1],
                    style: NumberStyle.Significant)
                .Text("Runs away", fit => fit.RunsAway ? "yes" : "")
                .Mark(fit => ReferenceEquals(fit, finite.Find(each => each.Model == empirical.Model))).Build(),
        ];
    }
}

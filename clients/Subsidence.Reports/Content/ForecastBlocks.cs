using Subsidence.Core.Explanations;
using Subsidence.Reports.Documents;
using Subsidence.Reports.Plots;
using Subsidence.Reports.Units;
using Subsidence.V1;

namespace Subsidence.Reports.Content;

/// <summary>Subsidence over time, for a forecast's own report and for an assessment's.</summary>
internal static class ForecastBlocks
{
    // With fewer, the lines between the years should not be taken for the curve.
    private const int FewYears = 12;

    public static Measure MeasureOf(ForecastResult forecast) =>
        Measure.Subsidence([.. forecast.Subsidence.ValuesM, .. forecast.Band?.P95M ?? []]);

    /// <summary>What the central calculation is.</summary>
    public static string CentralName(ForecastResult forecast) =>
        forecast.Layers.Count == 0 ? "Fitted curve" : (forecast.Calibration is null ? "Inputs as written" : "Best fit");

    /// <param name="datumName">What happens at the datum year, if it is worth a mark.</param>
    public static Chart History(ForecastResult forecast, string datumName)
    {
        var (central, band) = (forecast.Subsidence.Clone(), forecast.Band?.Clone());
        if (forecast.DatumYear < central.Years[0])
        {
            // Nothing has moved at the datum, so every line can start there.
            IList<double>?[] years = [central.Years, band?.Years],
            values = [central.ValuesM, band?.P05M, band?.P25M, band?.P50M, band?.P75M, band?.P95M];
            Array.ForEach(years, list => list?.Insert(0, forecast.DatumYear));
            Array.ForEach(values, list => list?.Insert(0, 0));
        }

        return new Chart(
            $"Subsidence, counted from {Figure.Year(forecast.DatumYear)}",
            Axis.Years,
            new Axis("Subsidence", MeasureOf(forecast)) { IsDownward = true, ShowsZero = true },
            [
                band is null ? null : new Ribbon("5 to 95 %", band.Years, band.P05M, band.P95M, Palette.Blue, 0.16),
                band is null ? null : new Ribbon("25 to 75 %", band.Years, band.P25M, band.P75M, Palette.Blue, 0.3),
                band is null ? null : new Line("Median", band.Years, band.P50M, Palette.Blue),
                new Line(
                    band is null ? "Forecast" : CentralName(forecast),
                    central.Years,
                    central.ValuesM,
                    band is null ? Palette.Blue : Palette.Ink,
                    band is not null),
                forecast.Subsidence.Years.Count < FewYears
                    ? new Dots("Years computed", forecast.Subsidence.Years, forecast.Subsidence.ValuesM, Palette.Ink)
                    : null,
                forecast.DatumYear > central.Years[0] ? new Rule(datumName, forecast.DatumYear, IsUpright: true) : null,
            ]);
    }

    public static Table Years(ForecastResult forecast, Shown shown)
    {
        var (measure, band) = (MeasureOf(forecast), forecast.Band);
        return Table.Of(
            "subsidence", $"Subsidence, counted from {Figure.Year(forecast.DatumYear)}", Cells.Rows(forecast.Subsidence.Years.Count), shown)
            .Label("Year", row => forecast.Subsidence.Years[row])
            .Number("Subsidence", measure, row => forecast.Subsidence.ValuesM[row])
            .Number("Elastic", measure, row => forecast.Elastic?.ValuesM[row])
            .Number("Permanent", measure, row => forecast.Permanent?.ValuesM[row])
            .Number("Still to come", measure, row => forecast.StillToCome?.ValuesM[row])
            .Number("5 %", measure, row => band?.P05M[row])
            .Number("25 %", measure, row => band?.P25M[row], Shown.InFiles)
            .Number("Median", measure, row => band?.P50M[row])
            .Number("75 %", measure, row => band?.P75M[row], Shown.InFiles)
            .Number("95 %", measure, row => band?.P95M[row])
            .Number("Mean", measure, row => band?.MeanM[row], Shown.InReport);
    }

    public static IEnumerable<Block> Spread(ForecastResult forecast) => forecast.Distribution is not { } distribution ? [] :
    [
        DistributionBlocks.Statistics($"Subsidence by {Figure.Year(forecast.Subsidence.Years[^1])}", distribution, MeasureOf(forecast)),
        DistributionBlocks.Fits(distribution),
    ];

    public static Section Measurements(ForecastResult forecast) => new(
        "Model against measurements",
        [
            .. forecast.Comparisons.Select(comparison => new Chart(
                comparison.Name,
                Axis.Years,
                new Axis("Subsidence", Measure.Subsidence(comparison.Measured.ValuesM)) { IsDownward = true },
                new Dots("Measured", comparison.Measured.Years, comparison.Measured.ValuesM, Palette.Vermilion),
                new Line("Computed", comparison.Computed.Years, comparison.Computed.ValuesM, Palette.Blue))
            {
                IsWide = forecast.Comparisons.Count == 1,
            }),
            Table.Of("comparisons", "Computed against measured", forecast.Comparisons, Shown.InSummary)
                .Text("Record", comparison => comparison.Name)
                .Label("From", comparison => comparison.Measured.Years[0])
                .Label("To", comparison => comparison.Measured.Years[^1])
                .Label("Readings", comparison => comparison.Readings)
                .Number("Measured", Measure.Settlement, comparison => comparison.MeasuredChangeM)
                .Number("Computed", Measure.Settlement, comparison => comparison.ComputedChangeM)
                .Number("RMS difference", Measure.Settlement, comparison => comparison.RmseM).Build(),
            Table.Of(
                "measurements",
                "Measurements",
                forecast.Comparisons.SelectMany(record => Cells.Rows(record.Measured.Years.Count).Select(row => (record, row))),
                Shown.InFiles)
                .Text("Record", at => at.record.Name)
                .Label("Year", at => at.record.Measured.Years[at.row])
                .Number("Measured", Measure.Settlement, at => at.record.Measured.ValuesM[at.row])
                .Number("Computed", Measure.Settlement, at => at.record.Computed.ValuesM[at.row]).Build(),
        ]);
}

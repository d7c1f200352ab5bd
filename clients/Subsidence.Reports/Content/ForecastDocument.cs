using Subsidence.Core.Explanations;
using Subsidence.Reports.Documents;
using Subsidence.Reports.Plots;
using Subsidence.Reports.Units;
using Subsidence.V1;

namespace Subsidence.Reports.Content;

internal static class ForecastDocument
{
    public static Document Of(ForecastRequest request, ForecastResult result)
    {
        var (measure, distribution) = (ForecastBlocks.MeasureOf(result), result.Distribution);
        string end = Figure.Year(result.Subsidence.Years[^1]);
        double central = result.Subsidence.ValuesM[^1], expected = distribution?.P50 ?? central;
        string Say(double value) => measure.Si.Say(value);
        string headline =
            $"The ground {(expected < 0 ? "rises" : "sinks")} {Say(Math.Abs(expected))} from {Figure.Year(result.DatumYear)} to {end}.";
        return new Document("Subsidence forecast", request.Title, headline, result.Provenance)
        {
            Sentences =
            [
                distribution is null
                    ? "This is one calculation with the inputs as written, so it carries no probability."
                    : $"That is the median. Nine times in ten it lies between {Say(distribution.P05)} and {Say(distribution.P95)}.",
                .. result.AllowableFall is null ? [] : new[] { result.AllowableFall.Summary },
            ],
            Figures =
            [
                new($"Subsidence by {end}, {ForecastBlocks.CentralName(result).ToLowerInvariant()}", central, measure),
                .. Figures(result, measure),
            ],
            Sections =
            [
                new(
                    "Forecast",
                    [
                        ForecastBlocks.History(result, "Datum") with { IsWide = distribution is null },
                        distribution is null ? null : DistributionBlocks.Exceedance(
                            $"Chance of exceeding a subsidence by {end}",
                            new Axis("Subsidence", measure),
                            distribution.Exceedance,
                            distribution.EmpiricalExceedance,
                            new Rule("Median", distribution.P50, IsUpright: true)),
                        .. ForecastBlocks.Spread(result),
                        DistributionBlocks.Curve("Subsidence", measure, distribution?.Exceedance ?? []),
                        ForecastBlocks.Years(result, Shown.InSummary),
                    ]),
                FitBlocks.Scenarios(result),
                .. FitBlocks.Evidence(request.Ground, result),
                Dewatering.FlowInputs.Of(request.Seepage, request.Ground),
            ],
            Findings = result.Findings,
            Steps = result.Steps,
        };
    }

    private static IEnumerable<KeyFigure> Figures(ForecastResult result, Measure measure)
    {
        if (result.Layers.Count > 0)
        {
            double end = result.Subsidence.Years[^1], lastReading = result.Aquifers.Max(heads => heads.LastReadingYear);
            yield return new("Of which permanent", result.Permanent.ValuesM[^1], measure);
            yield return new($"Still to come if heads stop in {Figure.Year(end)}", result.StillToCome.ValuesM[^1], measure);
            if (lastReading < end)
            {
                yield return new($"Still to come had they stopped in {Figure.Year(lastReading)}", result.StillToComeAfterRecordM, measure);
            }
        }

        if (result.Calibration is { } calibration)
        {
            yield return new("Misfit of the calibration", calibration.RmseM, Measure.Settlement);
        }

        if (result.Hindcast is { } hindcast)
        {
            yield return new("Error on withheld readings", hindcast.RmseM, Measure.Settlement);
        }
    }
}

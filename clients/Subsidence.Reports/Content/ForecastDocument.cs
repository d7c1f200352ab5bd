using Subsidence.Core.Explanations;
using Subsidence.Reports.Documents;
using Subsidence.Reports.Plots;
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
        string headline = $"The ground {(expected < 0 ? "rises" : "sinks")} {Say(Math.Abs(expected))} from {Figure.Year(result.DatumYear)} to {end}.";
        return new Document("Subsidence forecast", request.Title, headline, result.Provenance)
        {
            Sentences =
            [
                distribution is null
                    ? "This is one calculation with the inputs as written, so it carries no probability."
                    : $"That is the median. Nine times in ten it lies between {Say(distribution.P05)} and {Say(distribution.P95)}.",
            ],
            Figures =
            [
                new($"Subsidence by {end}, inputs as written", central, measure),
                new("Of which permanent", result.Permanent.ValuesM[^1], measure),
                new($"Still to come if heads stop in {end}", result.StillToCome.ValuesM[^1], measure),
                .. result.Aquifers.Select(heads => heads.LastReadingYear).OrderDescending().Take(1)
                    .Where(year => year < result.Subsidence.Years[^1])
                    .Select(year => new KeyFigure($"Still to come had they stopped in {Figure.Year(year)}", result.StillToComeAfterRecordM, measure)),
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
                ForecastBlocks.Measurements(result),
                GroundBlocks.Section(request.Ground, result),
            ],
            Findings = result.Findings,
            Steps = result.Steps,
        };
    }
}

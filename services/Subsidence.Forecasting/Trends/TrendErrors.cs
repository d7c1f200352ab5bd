using Subsidence.Forecasting.Records;
using Subsidence.Forecasting.Residuals;

namespace Subsidence.Forecasting.Trends;

/// <summary>
/// How far the ground may stray from an empirical curve, judged by how it has strayed so far. The code makes the curve the 50 %
/// value [4-6-11], so where the residuals point to one side, that widens the band on both.
/// </summary>
internal sealed class TrendErrors
{
    private const int DrawCount = 256;

    private readonly (ResidualFilter Filter, (double Level, double Rate, double Passing) State)[] _draws;

    public TrendErrors(TrendFit fit, Record record, Wide[] central, uint seed, CancellationToken cancellation)
    {
        double[] computed = Array.ConvertAll(fit.At(record.Years, central), value => value[0] + fit.Datum);
        var residuals = (record with { Values = [.. record.Values.Zip(computed, (measured, value) => measured - value)] })
            .Binned() with
        { Source = record };
        var sizes = ErrorChain.Sample(
            [new LinearisedRecord(residuals, residuals.Values, [])],
            rateIsUnknown: true,
            DrawCount,
            new Draws(seed, "error sizes"),
            cancellation);
        _draws = Array.ConvertAll(sizes, size =>
        {
            var filter = new ResidualFilter(residuals, size[0], rateIsUnknown: true);
            return (filter, filter.Whiten(residuals.Values.ToArray()));
        });
    }

    /// <summary>Equally likely, each centred on the curve.</summary>
    public Drift[] Drifts => Array.ConvertAll(_draws, draw =>
    {
        var drift = draw.Filter.DriftFrom(0);
        return drift with { RateVariance = drift.RateVariance + (draw.State.Rate * draw.State.Rate) };
    });

    /// <summary>Equally likely forecasts of a later reading's residual. The curve goes on from where the ground last stood.</summary>
    public (double Mean, double Deviation)[] ReadingAt(double year) => Array.ConvertAll(_draws, draw =>
    {
        var (level, deviation) = draw.Filter.ReadingAt(year, draw.State with { Rate = 0 });
        return (level, double.Hypot(deviation, draw.Filter.ReadingAt(year, draw.State).Mean - level));
    });
}

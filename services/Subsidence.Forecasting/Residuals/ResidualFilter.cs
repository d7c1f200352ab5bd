using Subsidence.Forecasting.Records;

namespace Subsidence.Forecasting.Residuals;

/// <summary>
/// A Kalman filter over the residuals of one record. Its state is the level of the model's error (datum included), its rate, and
/// the passing error. It turns residuals into independent standard ones in linear time, and carries their end forward.
/// </summary>
internal sealed class ResidualFilter
{
    private readonly BinnedRecord _record;
    private readonly ErrorSizes _sizes;
    private readonly (double Decay, double Level, double Rate, double Passing, double InverseDeviation)[] _gains;
    private readonly double _levelWalk;
    private readonly double _rateWalk;
    private readonly Covariance _last;

    /// <param name="rateIsUnknown">The model's own rate was fitted to these readings, so the error's rate starts unknown and not at
    /// zero.</param>
    public ResidualFilter(BinnedRecord record, ErrorSizes sizes, bool rateIsUnknown)
    {
        (_record, _sizes) = (record, sizes);
        double span = record.Source.Span, passing = sizes.Passing * sizes.Passing;
        (_levelWalk, _rateWalk) = (sizes.Level * sizes.Level / span, 3 * sizes.Rate * sizes.Rate / (span * span * span));
        _gains = new (double, double, double, double, double)[record.Years.Length];

        // The datum is unknown, so the first reading only fixes the level, as well as its own errors allow.
        var spread = new Covariance(
            passing + ReadingVariance(0), 0, -passing, rateIsUnknown ? Math.Pow(record.Source.Range / span, 2) : 0, 0, passing);
        for (int index = 1; index < _gains.Length; index++)
        {
            double years = record.Years[index] - record.Years[index - 1];
            var (ll, lr, lp, rr, rp, pp) = Ahead(spread, years);
            double level = ll + lp, rate = lr + rp, fading = lp + pp, total = level + fading + ReadingVariance(index);
            _gains[index] = (Decay(years), level / total, rate / total, fading / total, 1 / Math.Sqrt(total));
            spread = new Covariance(
                ll - (level * level / total),
                lr - (level * rate / total),
                lp - (level * fading / total),
                rr - (rate * rate / total),
                rp - (rate * fading / total),
                pp - (fading * fading / total));
            LogDeterminant += Math.Log(total);
        }

        _last = spread;
    }

    /// <summary>Of the residuals' covariance.</summary>
    public double LogDeterminant { get; }

    /// <summary>Replaces residuals by independent ones of unit variance; the first, spent on the datum, becomes 0.</summary>
    /// <returns>The expected state at the last reading.</returns>
    public (double Level, double Rate, double Passing) Whiten(Span<double> residuals)
    {
        double level = residuals[0], rate = 0, passing = 0;
        residuals[0] = 0;
        for (int index = 1; index < residuals.Length; index++)
        {
            var gain = _gains[index];
            level += rate * (_record.Years[index] - _record.Years[index - 1]);
            passing *= gain.Decay;
            double surprise = residuals[index] - level - passing;
            (level, rate, passing) = (level + (gain.Level * surprise), rate + (gain.Rate * surprise), passing + (gain.Passing * surprise));
            residuals[index] = surprise * gain.InverseDeviation;
        }

        return (level, rate, passing);
    }

    /// <summary>The residual of one reading after the record, given the state from <see cref="Whiten"/>.</summary>
    public (double Mean, double Deviation) ReadingAt(double year, (double Level, double Rate, double Passing) state)
    {
        double years = year - _record.Years[^1];
        var spread = Ahead(_last, years);
        double variance = spread.LevelLevel + (2 * spread.LevelPassing) + spread.PassingPassing + (_sizes.Reading * _sizes.Reading);
        return (state.Level + (state.Rate * years) + (state.Passing * Decay(years)), Math.Sqrt(variance));
    }

    public Drift DriftFrom(double rate) => new(_record.Years[^1], rate, Math.Max(0, _last.RateRate), _levelWalk, _rateWalk);

    private double ReadingVariance(int index) => _sizes.Reading * _sizes.Reading / _record.Counts[index];

    private double Decay(double years) => Math.Exp(-years / _sizes.PassingYears);

    private Covariance Ahead(Covariance now, double years)
    {
        double decay = Decay(years), walk = _rateWalk * years;
        return new Covariance(
            now.LevelLevel + (years * ((2 * now.LevelRate) + (years * now.RateRate) + _levelWalk + (walk * years / 3))),
            now.LevelRate + (years * (now.RateRate + (walk / 2))),
            decay * (now.LevelPassing + (years * now.RatePassing)),
            now.RateRate + walk,
            decay * now.RatePassing,
            (decay * decay * now.PassingPassing) + (_sizes.Passing * _sizes.Passing * (1 - (decay * decay))));
    }

    private readonly record struct Covariance(
        double LevelLevel, double LevelRate, double LevelPassing, double RateRate, double RatePassing, double PassingPassing);
}

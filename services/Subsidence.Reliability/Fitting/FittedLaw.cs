using Subsidence.Reliability.Inputs.Laws;

namespace Subsidence.Reliability.Fitting;

/// <summary>A distribution of one family with a given mean and standard deviation.</summary>
internal sealed record FittedLaw(string Family, IReadOnlyDictionary<string, double> Parameters, Law Law)
{
    // Outside these coefficients of variation the gamma and Weibull shapes are too extreme to mean much.
    private const double LeastVariation = 0.01;
    private const double GreatestVariation = 5;

    /// <summary>Every family that can take these moments and the least response.</summary>
    public static IEnumerable<FittedLaw> Candidates(double mean, double deviation, double min)
    {
        var gumbel = new GumbelLaw(mean, deviation);
        double low = mean - (Math.Sqrt(3) * deviation), high = mean + (Math.Sqrt(3) * deviation), variation = deviation / mean;
        yield return new FittedLaw("normal", Named("mean", mean, "standard_deviation", deviation), new NormalLaw(mean, deviation));
        yield return new FittedLaw("gumbel", Named("location", gumbel.Location, "scale", gumbel.Scale), gumbel);
        yield return new FittedLaw("uniform", Named("min", low, "max", high), new PiecewiseLaw(new Piece(low, high, 1)));
        if (min < 0)
        {
            yield break;
        }

        var lognormal = new LognormalLaw(mean, deviation);
        yield return new FittedLaw(
            "lognormal", Named("log_mean", Math.Log(lognormal.Median), "log_standard_deviation", lognormal.Spread), lognormal);
        if (variation is >= LeastVariation and <= GreatestVariation)
        {
            var (gamma, weibull) = (new GammaLaw(mean, deviation), new WeibullLaw(mean, deviation));
            yield return new FittedLaw("gamma", Named("shape", gamma.Shape, "scale", gamma.Scale), gamma);
            yield return new FittedLaw("weibull", Named("shape", weibull.Shape, "scale", weibull.Scale), weibull);
        }
    }

    public double Quantile(double probability) => Law.Quantile(probability, 1 - probability);

    private static Dictionary<string, double> Named(string first, double firstValue, string second, double secondValue) =>
        new() { [first] = firstValue, [second] = secondValue };
}

using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace Subsidence.Reliability.Fitting;

/// <summary>A distribution of one family with a given mean and standard deviation.</summary>
internal sealed record FittedLaw(
    string Family, IReadOnlyDictionary<string, double> Parameters, Func<double, double> Cumulative, Func<double, double> Quantile)
{
    // Outside these coefficients of variation the gamma and Weibull shapes are too extreme to compute well.
    private const double LeastVariation = 0.01;
    private const double GreatestVariation = 5;

    /// <summary>Every family that can take these moments and the least response.</summary>
    public static IEnumerable<FittedLaw> Candidates(double mean, double deviation, double min)
    {
        yield return new FittedLaw(
            "normal",
            Named("mean", mean, "standard_deviation", deviation),
            value => Normal.CDF(mean, deviation, value),
            probability => Normal.InvCDF(mean, deviation, probability));
        yield return Gumbel(mean, deviation);
        yield return Uniform(mean - (Math.Sqrt(3) * deviation), mean + (Math.Sqrt(3) * deviation));
        if (min < 0)
        {
            yield break;
        }

        double variation = deviation / mean;
        yield return Lognormal(mean, variation);
        if (variation is >= LeastVariation and <= GreatestVariation)
        {
            yield return GammaLaw(mean, variation);
            yield return WeibullLaw(mean, variation);
        }
    }

    private static FittedLaw Gumbel(double mean, double deviation)
    {
        double scale = deviation * Math.Sqrt(6) / Math.PI, location = mean - (Constants.EulerMascheroni * scale);
        return new FittedLaw(
            "gumbel",
            Named("location", location, "scale", scale),
            value => Math.Exp(-Math.Exp((location - value) / scale)),
            probability => location - (scale * Math.Log(-Math.Log(probability))));
    }

    private static FittedLaw Uniform(double min, double max) => new(
        "uniform",
        Named("min", min, "max", max),
        value => Math.Clamp((value - min) / (max - min), 0, 1),
        probability => min + (probability * (max - min)));

    private static FittedLaw Lognormal(double mean, double variation)
    {
        double sigma = Math.Sqrt(Math.Log(1 + (variation * variation))), mu = Math.Log(mean) - (sigma * sigma / 2);
        return new FittedLaw(
            "lognormal",
            Named("log_mean", mu, "log_standard_deviation", sigma),
            value => value > 0 ? LogNormal.CDF(mu, sigma, value) : 0,
            probability => LogNormal.InvCDF(mu, sigma, probability));
    }

    private static FittedLaw GammaLaw(double mean, double variation)
    {
        double shape = 1 / (variation * variation), scale = mean / shape;
        double Cumulative(double value) => SpecialFunctions.GammaLowerRegularized(shape, value / scale);

        // Searched in the logarithm, since low quantiles of a skewed law are vanishingly small.
        double Quantile(double probability) => Math.Exp(Bisect(log => Cumulative(mean * Math.Exp(log)) - probability, -700, 10)) * mean;
        return new FittedLaw("gamma", Named("shape", shape, "scale", scale), Cumulative, Quantile);
    }

    private static FittedLaw WeibullLaw(double mean, double variation)
    {
        double logSecondMoment = Math.Log(1 + (variation * variation));
        double shape = Bisect(k => logSecondMoment - SpecialFunctions.GammaLn(1 + (2 / k)) + (2 * SpecialFunctions.GammaLn(1 + (1 / k))), 0.1, 500);
        double scale = mean / SpecialFunctions.Gamma(1 + (1 / shape));
        return new FittedLaw(
            "weibull",
            Named("shape", shape, "scale", scale),
            value => Weibull.CDF(shape, scale, value),
            probability => scale * Math.Pow(-Math.Log(1 - probability), 1 / shape));
    }

    private static double Bisect(Func<double, double> rising, double low, double high) =>
        rising(low) >= 0 ? low : Bisection.FindRoot(rising, low, high, accuracy: 1e-9, maxIterations: 200);

    private static Dictionary<string, double> Named(string first, double firstValue, string second, double secondValue) =>
        new() { [first] = firstValue, [second] = secondValue };
}

using MathNet.Numerics;
using MathNet.Numerics.RootFinding;
using Subsidence.Reliability.Numerics;

namespace Subsidence.Reliability.Inputs.Laws;

// The laws whose quantiles have a closed form. Each has some spread: one without is a PiecewiseLaw of one point.
internal sealed class NormalLaw(double mean, double deviation) : Law
{
    public override double Quantile(double below, double above) => mean + (deviation * StandardNormal.Quantile(below, above));

    public override (double Below, double Above) Split(double value) =>
        (StandardNormal.Below((value - mean) / deviation), StandardNormal.Below((mean - value) / deviation));

    public override void FromUniform(Span<double> values)
    {
        StandardNormal.Quantiles(values);
        FromNormal(values);
    }

    public override void FromNormal(Span<double> values) => Lanes.Scale(values, deviation, mean);

    public override (double Mean, double Deviation, double Skewness) Moments() => (mean, deviation, 0);
}

internal sealed class LognormalLaw : Law
{
    public LognormalLaw(double mean, double deviation)
    {
        Spread = Math.Sqrt(SpecialFunctions.Log1p(Math.Pow(deviation / mean, 2)));
        Median = mean * Math.Exp(-Spread * Spread / 2);
    }

    public double Median { get; }

    /// <summary>The standard deviation of the logarithm.</summary>
    public double Spread { get; }

    public override double Quantile(double below, double above) => Median * Math.Exp(Spread * StandardNormal.Quantile(below, above));

    public override (double Below, double Above) Split(double value) =>
        value > 0 ? new NormalLaw(0, Spread).Split(Math.Log(value / Median)) : (0, 1);

    public override void FromNormal(Span<double> values)
    {
        Lanes.Scale(values, Spread, 0);
        Lanes.Apply<Elementary.Exp>(values, values);
        Lanes.Scale(values, Median, 0);
    }
}

internal sealed class GumbelLaw(double mean, double deviation) : Law
{
    public double Scale { get; } = deviation * Math.Sqrt(6) / Math.PI;

    public double Location => mean - (Constants.EulerMascheroni * Scale);

    public override double Quantile(double below, double above) =>
        Location - (Scale * Math.Log(below < above ? -Math.Log(below) : -SpecialFunctions.Log1p(-above)));

    public override (double Below, double Above) Split(double value)
    {
        double rate = Math.Exp((Location - value) / Scale);
        return (Math.Exp(-rate), -SpecialFunctions.Expm1(-rate));
    }
}

internal sealed class WeibullLaw : Law
{
    public WeibullLaw(double mean, double deviation)
    {
        // For a narrow law the gamma functions cancel, and their series takes over.
        double variation = deviation / mean, logSecondMoment = SpecialFunctions.Log1p(variation * variation);
        double narrow = variation * Math.Sqrt(6) / Math.PI;
        double Misfit(double inverse) =>
            ((SpecialFunctions.GammaLn(1 + (2 * inverse)) - (2 * SpecialFunctions.GammaLn(1 + inverse))) / logSecondMoment) - 1;
        Shape = 1 / (variation < 1e-3 ? narrow * (1 + (0.7308 * narrow)) : Bisection.FindRoot(Misfit, 5e-4, 10, 1e-8, 200));
        Scale = mean / SpecialFunctions.Gamma(1 + (1 / Shape));
    }

    public double Shape { get; }

    public double Scale { get; }

    public override double Quantile(double below, double above) =>
        Scale * Math.Pow(below < above ? -SpecialFunctions.Log1p(-below) : -Math.Log(above), 1 / Shape);

    public override (double Below, double Above) Split(double value)
    {
        double rate = Math.Pow(Math.Max(0, value) / Scale, Shape);
        return (-SpecialFunctions.Expm1(-rate), Math.Exp(-rate));
    }
}

internal sealed class TriangularLaw(double min, double mode, double max) : Law
{
    public override double Quantile(double below, double above) => below * (max - min) < mode - min
        ? min + Math.Sqrt(below * (max - min) * (mode - min))
        : Math.Max(min, max - Math.Sqrt(above * (max - min) * (max - mode)));

    public override (double Below, double Above) Split(double value)
    {
        if (value <= min || value >= max)
        {
            return value <= min ? (0, 1) : (1, 0);
        }

        double end = value < mode ? min : max, tail = (value - end) * (value - end) / ((max - min) * Math.Abs(mode - end));
        return value < mode ? (tail, 1 - tail) : (1 - tail, tail);
    }
}

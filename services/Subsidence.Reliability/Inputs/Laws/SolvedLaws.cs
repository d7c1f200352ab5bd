using MathNet.Numerics;
using Subsidence.Reliability.Numerics;

namespace Subsidence.Reliability.Inputs.Laws;

// The laws whose quantiles must be solved for.
internal sealed class GammaLaw(double mean, double deviation) : Law
{
    // Beyond this shape the incomplete gamma function is slow, and Wilson and Hilferty's cube is within 0.0001 deviations to 5 of them.
    private const double GreatestSolvedShape = 1e4;

    private readonly double _logGamma = SpecialFunctions.GammaLn(Math.Pow(mean / deviation, 2));

    public double Shape { get; } = Math.Pow(mean / deviation, 2);

    public double Scale => mean / Shape;

    public override double Quantile(double below, double above)
    {
        double root = 1 - (1 / (9 * Shape)) + (StandardNormal.Quantile(below, above) / (3 * Math.Sqrt(Shape)));
        if (Shape > GreatestSolvedShape)
        {
            return mean * root * root * root;
        }

        double nearZero = (Math.Log(below) + _logGamma + Math.Log(Shape)) / Shape;
        double start = root > 0 ? Math.Max(nearZero, Math.Log(Shape * root * root * root)) : nearZero;
        return Scale * Math.Exp(TailSolver.Solve(below, above, start, log =>
        {
            double x = Math.Exp(log);
            return (Tail(x, isLower: below < above), Math.Exp((Shape * log) - x - _logGamma));
        }));
    }

    public override (double Below, double Above) Split(double value) => value switch
    {
        <= 0 => (0, 1),
        _ when Shape > GreatestSolvedShape =>
            new NormalLaw(1 - (1 / (9 * Shape)), 1 / (3 * Math.Sqrt(Shape))).Split(Math.Cbrt(value / mean)),
        _ => (Tail(value / Scale, isLower: true), Tail(value / Scale, isLower: false)),
    };

    private double Tail(double x, bool isLower)
    {
        // The library takes a tiny x for zero, though a skewed law has much of its probability there.
        if (x < 1e-12)
        {
            double lower = Math.Exp((Shape * Math.Log(x)) - _logGamma) / Shape;
            return isLower ? lower : 1 - lower;
        }

        return isLower ? SpecialFunctions.GammaLowerRegularized(Shape, x) : SpecialFunctions.GammaUpperRegularized(Shape, x);
    }
}

internal sealed class BetaLaw(double alpha, double beta, double min, double max) : Law
{
    private readonly double _logBeta = SpecialFunctions.BetaLn(alpha, beta);

    public override double Quantile(double below, double above)
    {
        // Solved in the log of the odds, x / (1 − x), whose law is near to normal.
        double start = Math.Log(alpha / beta) + (StandardNormal.Quantile(below, above) * Math.Sqrt((1 / alpha) + (1 / beta)));
        double odds = TailSolver.Solve(below, above, start, log =>
        {
            double x = 1 / (1 + Math.Exp(-log)), rest = 1 / (1 + Math.Exp(log));
            double tail = below < above ? Tail(alpha, beta, x, rest) : Tail(beta, alpha, rest, x);
            return (tail, Math.Exp((alpha * Math.Log(x)) + (beta * Math.Log(rest)) - _logBeta));
        });
        return odds < 0 ? min + ((max - min) / (1 + Math.Exp(-odds))) : max - ((max - min) / (1 + Math.Exp(odds)));
    }

    public override (double Below, double Above) Split(double value)
    {
        double x = Math.Clamp((value - min) / (max - min), 0, 1);
        return (Tail(alpha, beta, x, 1 - x), Tail(beta, alpha, 1 - x, x));
    }

    // Next to 1, x has lost the digits that its complement still has.
    private static double Tail(double first, double second, double x, double rest) =>
        rest < 1e-6 ? 1 - SpecialFunctions.BetaRegularized(second, first, rest) : SpecialFunctions.BetaRegularized(first, second, x);
}

/// <summary>
/// Newton's method on the logarithm of the lesser tail, which is concave for these laws, kept within a shrinking bracket.
/// </summary>
internal static class TailSolver
{
    private const double Reach = 700;

    /// <param name="at">The lesser of the two tails at a point, and the density there.</param>
    public static double Solve(double below, double above, double start, Func<double, (double Tail, double Density)> at)
    {
        double sign = below < above ? 1 : -1, wanted = Math.Min(below, above);
        double low = -Reach, high = Reach, point = Math.Clamp(start, low, high);
        for (int step = 0; step < 200 && high - low > 1e-13; step++)
        {
            var (tail, density) = at(point);
            double misfit = sign * Math.Log(tail / wanted), change = -misfit * tail / density;
            if (Math.Abs(misfit) < 1e-7 && double.IsFinite(change))
            {
                return point + change;
            }

            (low, high) = misfit < 0 ? (point, high) : (low, point);
            point = point + change > low && point + change < high ? point + change : (low + high) / 2;
        }

        return point;
    }
}

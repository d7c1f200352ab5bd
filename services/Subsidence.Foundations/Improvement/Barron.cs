using MathNet.Numerics.RootFinding;

namespace Subsidence.Foundations.Improvement;

/// <summary>Barron's equal-strain consolidation toward an ideal drain. n is the served cylinder's diameter over the drain's.</summary>
internal static class Barron
{
    public const double LeastRatio = 1.001;

    private const double MostRatio = 1e8;

    public static double F(double n) => (n * n * Math.Log(n) / ((n * n) - 1)) - (((3 * n * n) - 1) / (4 * n * n));

    /// <param name="timeFactor">ch·t/De².</param>
    public static double Degree(double timeFactor, double n) => 1 - Math.Exp(-8 * timeFactor / F(n));

    public static double TimeFactor(double degree, double n) => -F(n) * Math.Log(1 - degree) / 8;

    /// <summary>Null where even drains that touch would be too slow.</summary>
    /// <param name="drainTimeFactor">ch·t/Dw².</param>
    public static double? RatioFor(double degree, double drainTimeFactor)
    {
        double Excess(double logRatio) => Math.Log(Math.Exp(2 * logRatio) * TimeFactor(degree, Math.Exp(logRatio)) / drainTimeFactor);
        double low = Math.Log(LeastRatio), high = Math.Log(MostRatio);
        return Excess(low) > 0 ? null : (Excess(high) < 0 ? MostRatio : Math.Exp(Bisection.FindRoot(Excess, low, high, 1e-9, 200)));
    }
}

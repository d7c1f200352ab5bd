using MathNet.Numerics;

namespace Subsidence.Reliability.Numerics;

/// <summary>The normal law with mean 0 and deviation 1.</summary>
internal static class StandardNormal
{
    private static readonly QuantileTable Table = new(Quantile);

    /// <summary>Φ, with full relative accuracy in the lower tail.</summary>
    public static double Below(double score) => 0.5 * SpecialFunctions.Erfc(-score / Constants.Sqrt2);

    public static double Quantile(double probability) => -Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * probability);

    /// <summary>From whichever of two complementary probabilities holds more digits.</summary>
    public static double Quantile(double below, double above) => below < above ? Quantile(below) : -Quantile(above);

    /// <summary>Turns probabilities into scores, to within 1e-7.</summary>
    public static void Quantiles(Span<double> values) => Table.Apply(values);
}

using static Subsidence.Foundations.CoastalManual.Degrees;

namespace Subsidence.Foundations.CoastalManual;

/// <summary>The manual's bearing formulas [2-2 to 2-4]. An aspect is B/L: 0 for a strip, 1 for a square or a circle.</summary>
internal static class ShallowBearing
{
    public const double MostFrictionDeg = 50;

    /// <summary>Prandtl's.</summary>
    public static double Nq(double frictionDeg) => Math.Exp(Math.PI * Tan(frictionDeg)) * Passive(frictionDeg);

    /// <summary>Meyerhof's.</summary>
    public static double NGamma(double frictionDeg) => (Nq(frictionDeg) - 1) * Tan(1.4 * frictionDeg);

    /// <summary>β of table 5-2.</summary>
    public static double Shape(double aspect, bool isRound) => isRound ? 0.3 : 0.5 - (0.1 * aspect);

    /// <summary>The greatest k·B/c0 that the fits to Davis and Booker's solution cover.</summary>
    public static double MostGain(double aspect) => aspect > 0 ? 10 : 25;

    /// <param name="gain">k·B/c0.</param>
    public static double Nc0(double gain) => gain <= 4
        ? 5.14 + (1.018 * gain)
        : (5.14 + (gain / 4)) * (2.560 + (0.457 * gain) - double.Hypot(0.713 + (0.457 * gain), 1.38));

    /// <summary>The shape coefficient n.</summary>
    public static double ClayShape(double gain) => 0.18 - (0.155 * Math.Sqrt(gain)) + (0.021 * gain);

    /// <summary>The factor on cu of a thin clay that squeezes out.</summary>
    public static double Squeezing(double widthM, double thicknessM) => 4 + (0.5 * widthM / thicknessM);
}

namespace Subsidence.Foundations.CoastalManual;

/// <summary>Trigonometry in degrees, as the manual writes it.</summary>
internal static class Degrees
{
    public static double Sin(double degrees) => double.SinPi(degrees / 180);

    public static double Cos(double degrees) => double.CosPi(degrees / 180);

    public static double Tan(double degrees) => double.TanPi(degrees / 180);

    public static double Atan(double slope) => 180 * double.AtanPi(slope);

    /// <summary>Rankine's Ka.</summary>
    public static double Active(double frictionDeg) => Math.Pow(Tan(45 - (frictionDeg / 2)), 2);

    /// <summary>Rankine's Kp.</summary>
    public static double Passive(double frictionDeg) => 1 / Active(frictionDeg);
}

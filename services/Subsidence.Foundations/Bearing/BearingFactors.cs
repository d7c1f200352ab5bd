using Subsidence.V1;

namespace Subsidence.Foundations.Bearing;

/// <summary>A factor for each term of the bearing equation.</summary>
internal readonly record struct Terms(double Cohesion, double Surcharge, double Weight)
{
    public static Terms One => new(1, 1, 1);

    public static Terms operator *(Terms left, Terms right) =>
        new(left.Cohesion * right.Cohesion, left.Surcharge * right.Surcharge, left.Weight * right.Weight);
}

/// <summary>
/// Each method's factors. Angles are in radians. The jumps at φ = 0 and at De / B = 1 are the methods' own, and are not smoothed.
/// </summary>
internal static class BearingFactors
{
    private const double Prandtl = Math.PI + 2;

    /// <summary>Nc, Nq and Nγ.</summary>
    public static Terms Capacity(BearingMethod method, double friction)
    {
        if (friction == 0)
        {
            return new(method == BearingMethod.Terzaghi ? (1.5 * Math.PI) + 1 : Prandtl, 1, 0);
        }

        double tan = Math.Tan(friction), sin = Math.Sin(friction);
        double nq = method == BearingMethod.Terzaghi
            ? Math.Exp(((1.5 * Math.PI) - friction) * tan) / (1 - sin)
            : Math.Exp(Math.PI * tan) * Passive(friction);
        return new((nq - 1) / tan, nq, method switch
        {
            // Coduto's fit to Terzaghi's graphical values.
            BearingMethod.Terzaghi => 2 * (nq + 1) * tan / (1 + (0.4 * Math.Sin(4 * friction))),
            BearingMethod.Meyerhof => (nq - 1) * Math.Tan(1.4 * friction),
            BearingMethod.Hansen => 1.5 * (nq - 1) * tan,
            BearingMethod.Vesic => 2 * (nq + 1) * tan,
            _ => 2 * (nq - 1) * tan,
        });
    }

    /// <param name="ratio">B′ / L′.</param>
    public static Terms Shape(BearingMethod method, double friction, Terms capacity, double ratio, bool isCircle)
    {
        double bySine = 1 + (ratio * Math.Sin(friction)), byCapacity = 1 + (capacity.Surcharge / capacity.Cohesion * ratio);
        return method switch
        {
            BearingMethod.Terzaghi => new(1 + (0.3 * ratio), 1, 1 - ((isCircle ? 0.4 : 0.2) * ratio)),
            BearingMethod.Meyerhof => Meyerhof(friction, Passive(friction) * ratio),
            BearingMethod.Hansen or BearingMethod.Eurocode when friction == 0 => new(1 + (0.2 * ratio), 1, 1),
            BearingMethod.Hansen => new(byCapacity, bySine, 1 - (0.4 * ratio)),
            BearingMethod.Vesic => new(byCapacity, 1 + (ratio * Math.Tan(friction)), 1 - (0.4 * ratio)),
            _ => new(((bySine * capacity.Surcharge) - 1) / (capacity.Surcharge - 1), bySine, 1 - (0.3 * ratio)),
        };
    }

    /// <param name="embedment">De / B.</param>
    public static Terms Depth(BearingMethod method, double friction, double embedment)
    {
        double k = embedment <= 1 ? embedment : Math.Atan(embedment), slack = 1 - Math.Sin(friction);
        return method switch
        {
            BearingMethod.Meyerhof => Meyerhof(friction, Math.Sqrt(Passive(friction)) * embedment),
            BearingMethod.Hansen or BearingMethod.Vesic => new(1 + (0.4 * k), 1 + (2 * Math.Tan(friction) * slack * slack * k), 1),
            _ => Terms.One,
        };
    }

    /// <summary>Null where the footing slides.</summary>
    public static Terms? Inclination(BearingMethod method, double friction, double cohesion, Terms capacity, in EffectiveBase effective)
    {
        double vertical = effective.Load.Vertical, horizontal = effective.Load.Horizontal, adhesion = effective.Area * cohesion;
        if (horizontal == 0)
        {
            return Terms.One;
        }

        double share = horizontal / (friction == 0 ? adhesion : vertical + (adhesion / Math.Tan(friction)));
        if (friction == 0 ? share > 1 : share >= 1)
        {
            return null;
        }

        if (method == BearingMethod.Meyerhof)
        {
            double angle = Math.Atan2(horizontal, vertical), upright = 1 - (2 * angle / Math.PI);
            return new(upright * upright, upright * upright, angle >= friction ? 0 : Math.Pow(1 - (angle / friction), 2));
        }

        if (friction == 0)
        {
            return method == BearingMethod.Vesic
                ? new(1 - (effective.Exponent * share / Prandtl), 1, 1)
                : new(0.5 * (1 + Math.Sqrt(1 - share)), 1, 1);
        }

        double surcharge = method == BearingMethod.Hansen ? Math.Pow(1 - (0.5 * share), 5) : Math.Pow(1 - share, effective.Exponent);
        double weight = method == BearingMethod.Hansen ? Math.Pow(1 - (0.7 * share), 5) : surcharge * (1 - share);
        return new(Math.Max(0, surcharge - ((1 - surcharge) / (capacity.Surcharge - 1))), surcharge, weight);
    }

    /// <summary>rγ.</summary>
    public static double LargeFooting(double widthM) => widthM > 2 ? 1 - (0.25 * Math.Log10(widthM / 2)) : 1;

    private static double Passive(double friction) => (1 + Math.Sin(friction)) / (1 - Math.Sin(friction));

    private static Terms Meyerhof(double friction, double term) =>
        friction == 0 ? new(1 + (0.2 * term), 1, 1) : new(1 + (0.2 * term), 1 + (0.1 * term), 1 + (0.1 * term));
}

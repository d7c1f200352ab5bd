using MathNet.Numerics.RootFinding;
using Subsidence.Foundations.CoastalManual;

namespace Subsidence.Foundations.Piles;

/// <summary>The horizontal load at which a rigid pile ploughs through the soil, with Broms's (1964) limiting pressures.</summary>
internal static class Overturning
{
    /// <summary>The manual asks for the check, and gives neither a method nor a factor.</summary>
    public const double SafetyFactor = 2;

    /// <summary>Null where a layer along the pile has neither an undrained strength nor a friction angle.</summary>
    public static double? UltimateKn(Strata strata, PileSection section, bool isFixed)
    {
        var (length, width, height) = (section.LengthM, section.WidthM, section.Pile.FreeLengthM);
        if (!strata.Between(0, length).All(bed => bed.IsClay || bed.FrictionDeg > 0))
        {
            return null;
        }

        // Clay resists with 9·cu, but not in the top one and a half widths; sand with three times its passive pressure.
        double Sum(double toM, Func<double, double> arm) => width * (
            strata.Integral(1.5 * width, toM, (bed, at) => bed.IsClay ? 9 * bed.UndrainedKpa(at) * arm(at) : 0)
            + strata.Integral(
                0, toM, (bed, at) => bed.IsClay ? 0 : 3 * Degrees.Passive(bed.FrictionDeg) * strata.EffectiveStress(at) * arm(at)));
        double force = Sum(length, _ => 1), moment = Sum(length, at => height + at);
        if (isFixed || force <= 0)
        {
            return force;
        }

        // The soil in front, above the pivot, and the soil behind, below it, have equal moments about the head.
        double pivot = Brent.FindRoot(depth => Sum(depth, at => height + at) - (moment / 2), 0, length, 1e-6);
        return (2 * Sum(pivot, _ => 1)) - force;
    }
}

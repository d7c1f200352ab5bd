using Subsidence.Core.Inputs;
using Subsidence.Foundations.Soil;
using Subsidence.V1;

namespace Subsidence.Foundations.Bearing;

/// <summary>The soil that fails under a footing, as one equivalent layer: means by thickness over the height of the wedge.</summary>
/// <param name="Friction">In radians, unreduced.</param>
/// <param name="IsCut">Bedrock lies within the height, and only the soil above it counts.</param>
internal readonly record struct Wedge(
    double Height, double Friction, double Cohesion, double UnitWeight, double SaturatedUnitWeight, bool IsCut, bool IsUndrained)
{
    /// <summary>The factors of the methods are not known beyond it.</summary>
    public const double GreatestFrictionDeg = 50;

    private const double Settled = 1e-9;

    /// <summary>A layer with no strength counts as having none: <see cref="Check"/> refuses it.</summary>
    public static Wedge Under(SoilProfile soil, double depth, double width, bool undrained)
    {
        double HeightFor(double friction) => width / 2 * Math.Tan((Math.PI / 4) + (friction / 2));

        var wedge = Averaged(
            soil, depth, HeightFor(double.DegreesToRadians(StrengthOf(soil.At(depth), depth, undrained).Degrees)), undrained);
        double low = width / 2, high = HeightFor(double.DegreesToRadians(60));
        for (int round = 0; round < 200; round++)
        {
            double next = HeightFor(wedge.Friction);
            if (Math.Abs(next - wedge.Height) <= Settled * width)
            {
                break;
            }

            // Plain repetition can swing about the answer for ever, so after a while the bracket that it has found is halved.
            (low, high) = next > wedge.Height ? (Math.Max(low, wedge.Height), high) : (low, Math.Min(high, wedge.Height));
            wedge = Averaged(soil, depth, round < 100 && next > low && next < high ? next : (low + high) / 2, undrained);
        }

        return wedge;
    }

    /// <summary>φ in degrees and c at one depth.</summary>
    public static (double Degrees, double Cohesion) StrengthOf(Stratum stratum, double depth, bool undrained) =>
        stratum.Layer.Strength switch
        {
            null => (0, 0),
            { HasUndrainedStrengthKpa: true } strength when undrained || !(strength.HasFrictionAngleDeg || strength.HasCohesionKpa) =>
                (0, strength.UndrainedStrengthKpa + (strength.UndrainedStrengthGainKpaPerM * (depth - stratum.TopM))),
            var strength => (strength.FrictionAngleDeg, strength.CohesionKpa),
        };

    public static bool HasTwoStrengths(Stratum stratum) =>
        stratum.Layer.Strength is { HasUndrainedStrengthKpa: true } and ({ HasFrictionAngleDeg: true } or { HasCohesionKpa: true });

    /// <summary>Whether the layers within it give a strength that the methods can take.</summary>
    public bool Check(SoilProfile soil, double depth, Faults? faults)
    {
        bool sound = true;
        foreach (var stratum in soil.Strata)
        {
            var strength = stratum.Layer.Strength;
            if (stratum.Within(depth, depth + Height) <= Settled)
            {
                continue;
            }

            if (strength is null or { HasFrictionAngleDeg: false, HasCohesionKpa: false, HasUndrainedStrengthKpa: false })
            {
                sound = false;
                faults?.Add(
                    $"{stratum.Path}.strength",
                    "is missing, and the layer lies where the ground would shear. Give friction_angle_deg and cohesion_kpa, "
                    + "or undrained_strength_kpa.");
            }
            else if (strength.FrictionAngleDeg > GreatestFrictionDeg)
            {
                sound = false;
                faults?.Add(
                    $"{stratum.Path}.strength.friction_angle_deg",
                    FormattableString.Invariant($"is {strength.FrictionAngleDeg}, but bearing factors are known only up to 50."));
            }
        }

        if (sound && Friction == 0 && Cohesion == 0)
        {
            sound = false;
            faults?.Add(
                $"{soil.At(depth).Path}.strength", "has neither friction nor cohesion, so the ground under the base bears nothing.");
        }

        return sound;
    }

    private static Wedge Averaged(SoilProfile soil, double depth, double height, bool undrained)
    {
        double thickness = 0, tangent = 0, cohesion = 0, moist = 0, saturated = 0;
        var strata = soil.Strata;
        for (int index = 0; index < strata.Count && strata[index].TopM < depth + height; index++)
        {
            var stratum = strata[index];
            double part = stratum.Within(depth, depth + height);
            if (part > Settled)
            {
                var (degrees, strength) = StrengthOf(stratum, Math.Max(depth, stratum.TopM) + (part / 2), undrained);
                thickness += part;
                tangent += part * Math.Tan(double.DegreesToRadians(degrees));
                cohesion += part * strength;
                moist += part * stratum.UnitWeight;
                saturated += part * stratum.SaturatedUnitWeight;
            }
        }

        return new Wedge(
            height, Math.Atan(tangent / thickness), cohesion / thickness, moist / thickness, saturated / thickness,
            depth + height > soil.BedrockDepthM, undrained);
    }
}

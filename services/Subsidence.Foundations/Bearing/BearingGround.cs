using Subsidence.Foundations.Footings;
using Subsidence.Foundations.Soil;
using Subsidence.V1;

namespace Subsidence.Foundations.Bearing;

/// <summary>All that the bearing equation takes from the ground under one footing, in one state of drainage.</summary>
/// <param name="Friction">Reduced, in radians.</param>
/// <param name="Cohesion">Reduced.</param>
/// <param name="UnitWeight">γe, corrected for water.</param>
/// <param name="Surcharge">q̄, beside the base.</param>
/// <param name="SizeFactor">rγ.</param>
internal readonly record struct BearingGround(
    Footprint Footprint, Wedge Wedge, double Friction, double Cohesion, double UnitWeight, double Surcharge, double SizeFactor)
{
    // Below it Nq − 1 loses its digits.
    private const double LeastFriction = 1e-7;

    public static BearingGround Of(SoilProfile soil, Footprint footprint, BearingSettings settings, bool undrained)
    {
        var wedge = Wedge.Under(soil, footprint.Depth, footprint.Width, undrained);
        var (onFriction, onCohesion) = Reductions(settings);
        double friction = Math.Atan(onFriction * Math.Tan(wedge.Friction));
        double dry = DryShare(settings.WaterCorrection, soil.WaterDepthM - footprint.Depth, wedge.Height, footprint.Width);
        return new BearingGround(
            footprint,
            wedge,
            friction < LeastFriction ? 0 : friction,
            onCohesion * wedge.Cohesion,
            (dry * wedge.UnitWeight) + ((1 - dry) * Math.Max(0, wedge.SaturatedUnitWeight - soil.WaterUnitWeight)),
            soil.EffectiveStress(footprint.Depth) - soil.EffectiveStress(footprint.Depth - footprint.Embedment),
            settings.LargeFooting ? BearingFactors.LargeFooting(footprint.Width) : 1);
    }

    public static (double Friction, double Cohesion) Reductions(BearingSettings settings)
    {
        double usual = settings.Failure == ShearFailure.Local ? 2.0 / 3 : 1;
        return (settings.HasFrictionReduction ? settings.FrictionReduction : usual,
            settings.HasCohesionReduction ? settings.CohesionReduction : usual);
    }

    public Capacity Under(BearingMethod method, BaseLoad load)
    {
        var effective = EffectiveBase.Of(Footprint, load);
        var capacity = BearingFactors.Capacity(method, Friction);
        if (effective.Width <= 0 || BearingFactors.Inclination(method, Friction, Cohesion, capacity, effective) is not { } inclination)
        {
            return new Capacity(this, method, effective, capacity, default, default, default, default) { HasNone = true };
        }

        var shape = BearingFactors.Shape(method, Friction, capacity, effective.Ratio, Footprint.Shape == FootingShape.Circle);
        var depth = BearingFactors.Depth(method, Friction, Footprint.Embedment / Footprint.Width);
        var all = shape * depth * inclination;
        if (method == BearingMethod.Hansen && Friction == 0)
        {
            // Without friction Hansen adds his corrections instead of multiplying them.
            all = all with { Cohesion = shape.Cohesion + depth.Cohesion + inclination.Cohesion - 2 };
        }

        var stresses = new Terms(Cohesion, Surcharge, 0.5 * UnitWeight * effective.Width * SizeFactor);
        return new Capacity(this, method, effective, capacity, shape, depth, inclination, stresses * capacity * all);
    }

    // The weight given to the moist unit weight, against the submerged one.
    private static double DryShare(WaterCorrection rule, double waterBelowBase, double height, double width)
    {
        double share = Math.Clamp(waterBelowBase / (rule == WaterCorrection.Das ? width : height), 0, 1);
        return rule == WaterCorrection.Das ? share : share * (2 - share);
    }
}

/// <summary>The bearing equation, worked for one method and load.</summary>
/// <param name="Parts">Its three terms, in kPa.</param>
internal readonly record struct Capacity(
    BearingGround Ground, BearingMethod Method, EffectiveBase Base, Terms Factors, Terms Shape, Terms Depth, Terms Inclination, Terms Parts)
{
    /// <summary>The footing slides, or the load lies outside it.</summary>
    public bool HasNone { get; init; }

    /// <summary>A given or zoned value that stands in place of the equation's.</summary>
    public double? Stated { get; init; }

    public double Ultimate => Stated ?? (Parts.Cohesion + Parts.Surcharge + Parts.Weight);

    public BearingCapacity ToMessage(double safetyFactor)
    {
        var message = new BearingCapacity
        {
            Method = Method,
            UltimateKpa = Ultimate,
            AllowableKpa = Ultimate / safetyFactor,
            UltimateLoadKn = Ultimate * Base.Area,
            EffectiveAreaM2 = Base.Area,
            Undrained = Ground.Wedge.IsUndrained,
            CohesionFactor = Factors.Cohesion,
            SurchargeFactor = Factors.Surcharge,
            WeightFactor = Factors.Weight,
            FromCohesionKpa = Parts.Cohesion,
            FromSurchargeKpa = Parts.Surcharge,
            FromWeightKpa = Parts.Weight,
        };
        if (Base.Load.Vertical > 0 && Base.Area > 0)
        {
            message.PressureKpa = Base.Load.Vertical / Base.Area;
            message.SafetyFactor = Ultimate / message.PressureKpa;
        }

        return message;
    }
}

using Subsidence.Core.Inputs;
using Subsidence.Foundations.Footings;
using Subsidence.Foundations.Soil;
using Subsidence.V1;

namespace Subsidence.Foundations.Bearing;

/// <summary>The bearing capacity of any footing on one site: computed from the layers, or as the site investigation gave it.</summary>
/// <param name="Soil">Null only where the capacity is given.</param>
/// <param name="Cap">The most that a zoning table allows.</param>
internal sealed record BearingSite(SoilProfile? Soil, BearingSettings Settings, double Cap = double.PositiveInfinity)
{
    public static readonly BearingMethod[] Methods =
        [BearingMethod.Terzaghi, BearingMethod.Meyerhof, BearingMethod.Hansen, BearingMethod.Vesic, BearingMethod.Eurocode];

    public BearingMethod Method => Settings.Method == BearingMethod.Unspecified ? BearingMethod.Hansen : Settings.Method;

    public double SafetyFactor => Settings.HasSafetyFactor ? Settings.SafetyFactor : 3;

    public bool IsGiven => Settings.HasUltimateKpa;

    /// <summary>Whether the soil under a base can shear without friction; null where it has no strength.</summary>
    public bool? IsCohesiveAt(double depth) => Soil?.At(depth) is { Layer.Strength: not null } stratum
        ? Wedge.StrengthOf(stratum, depth, Settings.Drainage != BearingDrainage.Drained).Degrees == 0
        : null;

    /// <summary>Refuses ground that lacks a strength where this footing needs one.</summary>
    public BearingBed Under(Footprint footprint)
    {
        var bed = Unchecked(footprint);
        if (!bed.Check(null))
        {
            var faults = new Faults();
            bed.Check(faults);
            faults.ThrowIfAny();
        }

        return bed;
    }

    public BearingBed Unchecked(Footprint footprint)
    {
        if (IsGiven)
        {
            return new BearingBed(this, footprint, []);
        }

        var first = BearingGround.Of(Soil!, footprint, Settings, Settings.Drainage == BearingDrainage.Undrained);
        bool both = Settings.Drainage == BearingDrainage.Unspecified
            && Soil!.Between(footprint.Depth, footprint.Depth + first.Wedge.Height).Any(Wedge.HasTwoStrengths);
        return new BearingBed(this, footprint, both ? [first, BearingGround.Of(Soil!, footprint, Settings, undrained: true)] : [first]);
    }
}

/// <summary>The ground under one footing, ready for any load.</summary>
/// <param name="states">Drained, undrained or both; none where the capacity is given.</param>
internal sealed class BearingBed(BearingSite site, Footprint footprint, BearingGround[] states)
{
    private Lazy<WeakLayer?>? _weak;

    public BearingSite Site => site;

    public Footprint Footprint => footprint;

    public BearingGround[] States => states;

    /// <summary>Null where no layer fails before the averaged wedge.</summary>
    public WeakLayer? WeakLayer => (_weak ??= new(() => WeakLayer.Under(this))).Value;

    /// <summary>Under a central, vertical load: the wedge's, or a weak layer's.</summary>
    public double LeastUltimate => WeakLayer?.Ultimate ?? Under(default).Ultimate;

    public bool Check(Faults? faults)
    {
        bool sound = true;
        foreach (var state in States)
        {
            sound &= state.Wedge.Check(Site.Soil!, Footprint.Depth, faults);
        }

        return sound;
    }

    /// <summary>By the chosen method, in the weaker state.</summary>
    public Capacity Under(BaseLoad load) => Under(load, Site.Method);

    public Capacity Under(BaseLoad load, BearingMethod method)
    {
        if (Site.IsGiven)
        {
            var effective = EffectiveBase.Of(Footprint, load);
            return default(Capacity) with { Base = effective, Stated = Site.Settings.UltimateKpa, HasNone = effective.Width <= 0 };
        }

        var least = In(States[0], load, method);
        return States.Length > 1 && In(States[1], load, method) is var other && other.Ultimate < least.Ultimate ? other : least;
    }

    public Capacity In(in BearingGround state, BaseLoad load, BearingMethod method)
    {
        var capacity = state.Under(method, load);
        return capacity.Ultimate > Site.Cap ? capacity with { Stated = Site.Cap } : capacity;
    }
}

using Subsidence.Foundations.Footings;
using Subsidence.Foundations.Soil;
using Subsidence.V1;

namespace Subsidence.Foundations.Bearing;

/// <summary>
/// A layer that fails before the averaged wedge does. Averaging lends a strong layer's friction to soft clay, and sees nothing below
/// the wedge, so each layer within ten widths of the base is also tried alone, under the load spread at 2:1.
/// </summary>
/// <param name="Ground">Its own, under the spread base.</param>
/// <param name="ClayThickness">Where it is clay that may be pressed out sideways.</param>
internal sealed record WeakLayer(BearingBed Bed, Stratum Stratum, BearingGround Ground, double? ClayThickness = null)
{
    // There the spread leaves under a hundredth of a pad's pressure, and a tenth of a strip's.
    private const double ReachInWidths = 10;

    /// <summary>Under a central, vertical load.</summary>
    public double Ultimate => UltimateUnder(default);

    /// <summary>It is thin clay, and is pressed out sideways.</summary>
    public bool IsSqueezed => SqueezingGain(default) > 1;

    /// <summary>Null where no layer is weaker than the wedge says.</summary>
    public static WeakLayer? Under(BearingBed bed)
    {
        if (bed.Site.IsGiven)
        {
            return null;
        }

        var (footprint, drainage) = (bed.Footprint, bed.Site.Settings.Drainage);
        List<Stratum> strata = [.. bed.Site.Soil!.Between(footprint.Depth, footprint.Depth + (ReachInWidths * footprint.Width))];
        if (strata.Count < 2)
        {
            return null;
        }

        bool[] states = drainage == BearingDrainage.Unspecified && strata.Exists(Wedge.HasTwoStrengths)
            ? [false, true]
            : [drainage == BearingDrainage.Undrained];
        var modes = from undrained in states
                    from top in Enumerable.Range(0, strata.Count)
                    where top == 0 || IsWeaker(strata[top], strata[top - 1], undrained)
                    from mode in Modes(bed, strata, top, undrained)
                    select mode;
        var weakest = modes.MinBy(mode => mode.Ultimate);
        return weakest?.Ultimate < 0.999 * bed.Under(default).Ultimate ? weakest : null;
    }

    /// <summary>The gross pressure on the footing's effective area at which it fails.</summary>
    public double UltimateUnder(BaseLoad load)
    {
        var alone = Ground.Under(Bed.Site.Method, load);
        double area = EffectiveBase.Of(Bed.Footprint, load).Area;
        if (alone.HasNone || area <= 0)
        {
            return 0;
        }

        // Only what the layer bears beyond the soil that already lies on it is gained by spreading.
        double net = (alone.Ultimate * SqueezingGain(load)) - Ground.Surcharge;
        return Math.Max(0, (net * alone.Base.Area / area) + Bed.States[0].Surcharge);
    }

    private static bool IsWeaker(Stratum lower, Stratum upper, bool undrained)
    {
        var (below, above) = (Wedge.StrengthOf(lower, lower.TopM, undrained), Wedge.StrengthOf(upper, lower.TopM, undrained));
        return below.Degrees < above.Degrees || below.Cohesion < above.Cohesion - 1e-9 || above == (0, 0);
    }

    private static IEnumerable<WeakLayer> Modes(BearingBed bed, List<Stratum> strata, int first, bool undrained)
    {
        var (site, own, soil) = (bed.Site, bed.Footprint, bed.Site.Soil!);
        double top = Math.Max(own.Depth, strata[first].TopM), below = top - own.Depth;
        var spread = own with { Width = own.Width + below, Length = own.Length + below, Depth = top, Thickness = own.Embedment + below };
        var ground = BearingGround.Of(soil, spread, site.Settings, undrained);
        if (first > 0 && ground.Wedge.Check(soil, top, null))
        {
            yield return new(bed, strata[first], ground);
        }

        // Each run of frictionless layers from here down, as one clay of their mean strength.
        double thickness = 0, strength = 0;
        foreach (var stratum in strata.Skip(first))
        {
            double part = stratum.Within(top, top + (spread.Width / 2));
            var (degrees, cohesion) = Wedge.StrengthOf(stratum, Math.Max(top, stratum.TopM) + (part / 2), undrained);
            if (degrees > 0 || cohesion == 0 || part <= 1e-9)
            {
                yield break;
            }

            (thickness, strength) = (thickness + part, strength + (part * cohesion));
            double mean = BearingGround.Reductions(site.Settings).Cohesion * strength / thickness;
            yield return new(bed, strata[first], ground with { Friction = 0, Cohesion = mean }, thickness);
        }
    }

    // How much more thin clay bears than deep clay. Between rough plates Nc is π + 1 + B/2h under a strip, and π + 1 + B/3h under a
    // circle or a square.
    private double SqueezingGain(BaseLoad load)
    {
        if (ClayThickness is not double thickness)
        {
            return 1;
        }

        var deep = Ground.Under(Bed.Site.Method, load with { AlongWidth = 0, AlongLength = 0 });
        double factor = Math.PI + 1 + (deep.Base.Width / (2 * thickness) * (1 - (deep.Base.Ratio / 3)));
        return Math.Max(1, ((Ground.Cohesion * factor) + Ground.Surcharge) / deep.Ultimate);
    }
}

using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using static Subsidence.Foundations.CoastalManual.Worksheet;

namespace Subsidence.Foundations.CoastalManual;

/// <summary>A layer below a base, on to which the base's load spreads at 2 in 1.</summary>
/// <param name="GapM">From the base down to its top.</param>
/// <param name="OwnKpa">Its resistance to the spread base.</param>
/// <param name="Spread">The area loaded on it over the base's.</param>
internal sealed record UnderlyingLayer(Bed Bed, double GapM, double OwnKpa, double Spread)
{
    /// <summary>Within this many widths under a wide base, every layer's strength must be known.</summary>
    public const double ReachWidths = 2;

    /// <summary>The pressure on the base, beyond the overburden, that the layer can just resist.</summary>
    public double ResistanceKpa => OwnKpa * Spread;

    public string Formula => $"q·(B + z)·(L + z)/(B·L) = {N(OwnKpa)} × {N(Spread)}, with '{Bed.Name}' at z = {N(GapM)} m";

    /// <summary>The layer that resists least, of those that start below a base. Null where none has a strength.</summary>
    /// <param name="resistanceKpa">Of a layer under the spread base; null where it is not known.</param>
    public static UnderlyingLayer? Under(Strata strata, BasePlan plan, Func<Bed, BasePlan, double?> resistanceKpa)
    {
        UnderlyingLayer? Of(Bed bed)
        {
            double gap = bed.TopM - plan.DepthM, width = plan.WidthM + gap, length = (plan.WidthM / plan.Aspect) + gap;
            return resistanceKpa(bed, new(width, width / length, bed.TopM, plan.IsRound)) is double own
                ? new(bed, gap, own, width * length * plan.Aspect / (plan.WidthM * plan.WidthM))
                : null;
        }

        return Below(strata, plan.DepthM).Select(Of).OfType<UnderlyingLayer>().MinBy(layer => layer.ResistanceKpa);
    }

    /// <summary>By the bearing formulas; sand with only a blow count resists as it does a pile's tip.</summary>
    public static UnderlyingLayer? Under(Strata strata, BasePlan plan) => Under(strata, plan, (bed, spread) =>
    {
        if (!bed.IsClay)
        {
            return bed.FrictionDeg is > 0 and <= ShallowBearing.MostFrictionDeg
                ? BaseBearing.Of(strata, spread).ResistanceKpa
                : 300 * bed.BlowCount;
        }

        // Strength that rises faster than the factors cover is counted only as far as they do.
        double strength = bed.UndrainedKpa(bed.TopM);
        double gain = strength > 0 ? Math.Min(bed.GainKpaPerM * spread.WidthM / strength, ShallowBearing.MostGain(spread.Aspect)) : 0;
        return ShallowBearing.Nc0(gain) * (1 + (ShallowBearing.ClayShape(gain) * spread.Aspect)) * strength;
    });

    /// <summary>Asks for the strength of each layer that starts within reach below a base.</summary>
    public static void Check(Strata strata, double depthM, double reachM, Faults faults)
    {
        foreach (var bed in Below(strata, depthM).Where(bed => bed.TopM < depthM + reachM))
        {
            faults.Require(
                bed.IsClay || bed.FrictionDeg > 0 || bed.BlowCount is not null,
                $"{bed.Path}.strength",
                "is missing, and the load reaches this layer. Give a friction angle, an undrained strength or a blow count.");
        }
    }

    /// <param name="what">Such as "tip".</param>
    public void Warn(string what, string clause, Worksheet sheet) => sheet.Warn(
        "weak_layer_below",
        clause,
        $"'{Bed.Name}' lies {Figure.Rounded(GapM)} m below the {what}, and limits what that can carry. "
        + "The load spreads on to it at 2 in 1.")
        .About(Bed.Path);

    private static IEnumerable<Bed> Below(Strata strata, double depthM) =>
        strata.Beds.Where(bed => bed.TopM > depthM + 1e-9 && !bed.Layer.Bedrock);
}

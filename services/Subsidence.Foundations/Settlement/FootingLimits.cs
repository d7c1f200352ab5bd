using Subsidence.Foundations.Bearing;
using Subsidence.V1;

namespace Subsidence.Foundations.Settlement;

/// <summary>What a footing may carry, and what follows from it, as results.</summary>
internal static class FootingLimits
{
    public static FootingSettlement Settlement(SettlingBase settling, double pressure, bool withSublayers)
    {
        var centre = settling.Centre;
        var result = new FootingSettlement
        {
            PressureKpa = pressure,
            ElasticM = centre.Elastic(pressure),
            ConsolidationM = centre.Consolidation(pressure),
            TotalM = centre.Total(pressure),
            InfluenceDepthM = settling.InfluenceDepth,
            ModulusKpa = settling.Modulus,
            PoissonRatio = settling.PoissonRatio,
        };
        if (!settling.IsRigid)
        {
            result.CornerM = settling.Corner.Total(pressure);
        }

        double acting = settling.Acting(pressure);
        result.Sublayers.AddRange((withSublayers ? centre.Slices : []).Select(loaded => new ConsolidatingSublayer
        {
            Layer = loaded.Slice.Stratum.Name,
            DepthM = settling.Footprint.Depth + loaded.Slice.Middle,
            ThicknessM = loaded.Slice.Thickness,
            InitialStressKpa = loaded.Initial,
            PreconsolidationStressKpa = Math.Max(loaded.Initial, loaded.Slice.Preconsolidation),
            Influence = loaded.Influence,
            AddedStressKpa = acting * loaded.Influence,
            SettlementM = loaded.Slice.Settlement(loaded.Initial, acting * loaded.Influence),
        }));
        return result;
    }

    /// <param name="settling">Null where settlement is not computed.</param>
    public static AllowablePressure Allowable(BearingBed bed, BaseLoad load, SettlingBase? settling, double allowableSettlement)
    {
        double shear = bed.Under(load).Ultimate / bed.Site.SafetyFactor;
        var result = new AllowablePressure { ValueKpa = shear, ShearLimitKpa = shear, GovernedBy = PressureLimit.Shear };
        void Limit(double pressure, PressureLimit cause) =>
            (result.ValueKpa, result.GovernedBy) = pressure < result.ValueKpa ? (pressure, cause) : (result.ValueKpa, result.GovernedBy);

        if (bed.WeakLayer is { } weak)
        {
            Limit(result.WeakLayerLimitKpa = weak.UltimateUnder(load) / bed.Site.SafetyFactor, PressureLimit.WeakLayer);
        }

        if (settling is not null)
        {
            result.AllowableSettlementM = allowableSettlement;
            Limit(result.SettlementLimitKpa = settling.Centre.PressureFor(allowableSettlement), PressureLimit.Settlement);
            result.Settlement = Settlement(settling, result.ValueKpa, withSublayers: false);
        }

        return result;
    }

    /// <param name="pressure">The lesser of the ultimate and the settlement-limited pressure.</param>
    public static SubgradeModulus Subgrade(SettlingBase settling, double pressure)
    {
        var result = new SubgradeModulus { PressureKpa = pressure };
        double centre = settling.Centre.Total(pressure), corner = settling.Corner.Total(pressure);
        if (centre > 0 && settling.IsRigid)
        {
            result.MeanKnPerM3 = pressure / centre;
        }
        else if (centre > 0 && corner > 0)
        {
            (result.CentreKnPerM3, result.CornerKnPerM3) = (pressure / centre, pressure / corner);
            result.MeanKnPerM3 = ((4 * result.CentreKnPerM3) + result.CornerKnPerM3) / 5;
        }

        return result;
    }

    public static LoadSettlementCurve Curve(SettlingBase settling, IReadOnlyList<double> pressures, double ultimate) => new()
    {
        PressuresKpa = { pressures },
        SettlementsM = { pressures.TakeWhile(pressure => pressure <= ultimate).Select(settling.Centre.Total) },
    };
}

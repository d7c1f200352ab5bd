using Subsidence.Core;
using Subsidence.Core.Inputs;
using Subsidence.Foundations.Footings;
using Subsidence.Foundations.Soil;
using Subsidence.Foundations.Stresses;
using Subsidence.V1;

namespace Subsidence.Foundations.Settlement;

/// <summary>The ground's stiffness and the user's settings, for any footing on one site. Depths are below the ground surface.</summary>
internal sealed record SettlementSite(SoilProfile Soil, SettlementSettings Settings)
{
    private const double UsualPoissonRatio = 0.3, UsualIsobar = 0.1;

    /// <summary>The pit is filled again, so the clay loses only the weight of the soil that a footing replaces.</summary>
    public bool IsRefilled { get; init; }

    /// <summary>Each layer shortens by its own modulus. The mean by thickness lets a stiff layer far down hide a soft one above.</summary>
    public bool ByLayers { get; init; }

    public bool ByDas => Settings.ElasticMethod == ElasticMethod.Das;

    public double Isobar => Settings.HasIsobar ? Settings.Isobar : UsualIsobar;

    public double ConsolidationShare => Settings.Consolidation is { HasShare: true } settings ? settings.Share : 1;

    public StressMethod ConsolidationStress => Settings.Consolidation?.Stress ?? StressMethod.Boussinesq;

    private bool HasOwnModulus => Settings.HasModulusKpa || Settings.ModulusProfile.Count > 0;

    public static double PoissonRatioOf(Stratum stratum) =>
        stratum.Layer.Elastic is { HasPoissonRatio: true } elastic ? elastic.PoissonRatio : UsualPoissonRatio;

    /// <summary>The stress that digging takes off the clay, directly under a base.</summary>
    public double ReliefAt(double baseDepth) => Settings.Consolidation is { IgnoreExcavation: true } ? 0 : Soil.EffectiveStress(baseDepth);

    /// <summary>Westergaard's takes Poisson's ratio from the layer under the base.</summary>
    public StressSpread Spread(StressMethod method, double baseDepth) => new(method, PoissonRatioOf(Soil.At(baseDepth)));

    /// <summary>Z below the base by the chosen rule, before any bedrock cuts it.</summary>
    public double ReachOf(Rectangle plan, double baseDepth) => Settings.HasDepthInWidths
        ? Settings.DepthInWidths * plan.Width
        : Spread(Settings.IsobarStress, baseDepth).DepthOf(Isobar, plan);

    public double InfluenceDepthOf(Rectangle plan, double baseDepth) => Math.Min(ReachOf(plan, baseDepth), Soil.BedrockDepthM - baseDepth);

    /// <summary>The layers between two depths whose stiffness is needed and not given.</summary>
    public IEnumerable<Stratum> Lacking(double top, double bottom) =>
        HasOwnModulus ? [] : Soil.Between(top, bottom).Where(stratum => stratum.Layer.Elastic is null);

    public void Require(double top, double bottom, Faults faults)
    {
        foreach (var stratum in Lacking(top, bottom))
        {
            faults.Add($"{stratum.Path}.elastic", "is missing, and the layer lies within the depth that settles. Give its modulus_kpa.");
        }
    }

    /// <summary>Es between two depths: the mean by thickness.</summary>
    public double Modulus(double top, double bottom)
    {
        if (Settings.HasModulusKpa)
        {
            return Settings.ModulusKpa;
        }

        if (Settings.ModulusProfile.Count > 0)
        {
            double[] depths = [.. Settings.ModulusProfile.Select(point => point.DepthM)];
            double[] moduli = [.. Settings.ModulusProfile.Select(point => point.ModulusKpa)];
            double[] edges = [top, .. depths.Where(depth => depth > top && depth < bottom), bottom];
            return edges.Zip(edges.Skip(1), (upper, lower) => (lower - upper) * Polyline.At(depths, moduli, (upper + lower) / 2)).Sum()
                / (bottom - top);
        }

        if (Lacking(top, bottom).Any())
        {
            var faults = new Faults();
            Require(top, bottom, faults);
            faults.ThrowIfAny();
        }

        return Mean(top, bottom, stratum => stratum.Layer.Elastic.ModulusKpa);
    }

    public double PoissonRatio(double top, double bottom) => Mean(top, bottom, PoissonRatioOf);

    public SettlingBase Under(Footprint footprint) => new(this, footprint);

    private double Mean(double top, double bottom, Func<Stratum, double> value)
    {
        double sum = 0, thickness = 0;
        foreach (var stratum in Soil.Between(top, bottom))
        {
            sum += stratum.Within(top, bottom) * value(stratum);
            thickness += stratum.Within(top, bottom);
        }

        return sum / thickness;
    }
}

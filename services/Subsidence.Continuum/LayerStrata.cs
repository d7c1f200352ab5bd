using Subsidence.Continuum.Meshing;
using Subsidence.Continuum.Soils;
using Subsidence.Core;
using Subsidence.V1;

namespace Subsidence.Continuum;

/// <summary>What every use of the model reads alike from a layer that has been checked.</summary>
public static class LayerStrata
{
    private const double DefaultPoissonRatio = 0.3;

    // Nearer to a half, the equations lose their digits.
    private const double MostPoissonRatio = 0.499;

    public static double PoissonRatio(Layer layer) =>
        layer.Elastic is { HasPoissonRatio: true } elastic ? Math.Min(MostPoissonRatio, elastic.PoissonRatio) : DefaultPoissonRatio;

    /// <summary>The layer's weights, its K0 and, where it consolidates, its permeability.</summary>
    public static Stratum Of(Layer layer, Func<double, Soil> soilAt, bool consolidates)
    {
        double moist = layer.HasUnitWeightKnPerM3 ? layer.UnitWeightKnPerM3 : layer.SaturatedUnitWeightKnPerM3;
        double vertical = layer.HasVerticalPermeabilityMPerDay ? layer.VerticalPermeabilityMPerDay : layer.HorizontalPermeabilityMPerDay;
        double horizontal = layer.HasHorizontalPermeabilityMPerDay ? layer.HorizontalPermeabilityMPerDay : vertical;
        return new(soilAt, moist, layer.HasSaturatedUnitWeightKnPerM3 ? layer.SaturatedUnitWeightKnPerM3 : moist)
        {
            K0 = ratio => K0(layer, ratio),
            Permeability = consolidates ? (horizontal, vertical) : null,
        };
    }

    /// <summary>Jaky's value, raised for overconsolidation after Mayne and Kulhawy (1982).</summary>
    public static double K0(Layer layer, double overconsolidationRatio)
    {
        double sin = Math.Sin(double.DegreesToRadians(layer.Strength?.FrictionAngleDeg ?? 0)), poisson = PoissonRatio(layer);
        return layer.HasK0 ? layer.K0 : layer.Strength is null
            ? poisson / (1 - poisson)
            : (1 - sin) * Math.Pow(overconsolidationRatio, sin);
    }

    /// <summary>The column's law of compaction, if the layer has one.</summary>
    public static CompactingSoil? Compacting(Layer layer) => layer switch
    {
        { Compression: { } law } => CompactingSoil.Logarithmic(
            law.RecompressionIndex / (1 + law.VoidRatio), law.CompressionIndex / (1 + law.VoidRatio), PoissonRatio(layer)),
        { SkeletalStorage: { } law } => CompactingSoil.Proportional(
            law.ElasticPerM / Water.UnitWeight, law.InelasticPerM / Water.UnitWeight, PoissonRatio(layer)),
        _ => null,
    };

    /// <summary>The preconsolidation stress that goes with that law.</summary>
    public static Func<Place, double, double> Preconsolidation(Layer layer, Groundwater first) => layer switch
    {
        { Compression: { } law } => (_, stress) =>
            Math.Max((stress * Math.Max(1, law.OverconsolidationRatio)) + law.PreoverburdenKpa, law.PreconsolidationStressKpa),
        { SkeletalStorage: { HasPreconsolidationWaterDepthM: true } law } => (place, stress) =>
            stress + first.Pressure(place) - (Water.UnitWeight * Math.Max(0, place.Depth - law.PreconsolidationWaterDepthM)),
        { SkeletalStorage: { } law } => (_, stress) => stress + (Water.UnitWeight * law.PreconsolidationMarginM),
        _ => (_, stress) => stress,
    };
}

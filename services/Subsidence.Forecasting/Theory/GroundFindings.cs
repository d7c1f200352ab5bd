using Subsidence.Core.Explanations;
using Subsidence.Forecasting.Column.Accuracy;
using Subsidence.Forecasting.Column.Layout;
using Subsidence.Forecasting.Column.Solver;
using Subsidence.V1;

namespace Subsidence.Forecasting.Theory;

/// <summary>The defaults that a column took, and what is implausible in its soil.</summary>
internal static class GroundFindings
{
    private const int MostNamed = 5;

    // The solver keeps thickness constant, which stops being fair at about this strain.
    private const double LargeStrain = 0.15;

    /// <param name="profiles">At the start and at the last report year.</param>
    public static void Report(
        ForecastStudy study, ColumnProblem problem, ForecastResult result, Profile[] profiles, Explanation explanation)
    {
        HeadFindings.Report(study, problem, result, explanation);
        ReportDefaults(study, explanation);
        ReportImplausible(study, result, explanation);

        // The top layer of a confined aquifer only stands for weight, so its own stress is of no account.
        var lifted = profiles.SelectMany(
            profile => profile.DepthsM.Zip(profile.EffectiveStressesKpa, (depth, stress) => (profile.Year, Depth: depth, Stress: stress)))
            .Where(point => point.Stress < -0.01 && (point.Depth >= result.Layers[0].BottomDepthM || !study.Layout.Layers[0].DrainsFreely))
            .Take(1);
        foreach (var point in lifted)
        {
            explanation.Critical(
                    "water_lifts_ground",
                    $"In {Figure.Year(point.Year)} the water pressure at {Figure.Rounded(point.Depth)} m is more than the weight of the "
                    + "ground above. "
                    + "Check the sign of the heads: depth to water is positive down.")
                .With("depth_m", point.Depth);
        }
    }

    private static void ReportDefaults(ForecastStudy study, Explanation explanation)
    {
        var ground = study.Request.Ground;
        var soil = ground.Layers.Zip(study.Layout.Layers, (layer, layout) => (Layer: layer, layout.Name, layout.Law)).ToList();
        if (soil.TrueForAll(entry => entry.Law.Kind == LawKind.Rigid && entry.Layer.Interbeds.Count == 0))
        {
            explanation.Warn("nothing_compacts", "Every layer is incompressible, so the forecast is zero by assumption.")
                .About("ground.layers");
        }

        if (Named(soil.Where(entry => IsNormallyConsolidatedByDefault(entry.Layer)).Select(entry => entry.Name)) is { } unloaded)
        {
            explanation.Note(
                "normally_consolidated_assumed",
                $"No preconsolidation is given for {unloaded}, so virgin compression starts with the first fall of head.");
        }

        var elastic = soil.Where(entry => (entry.Law.Kind == LawKind.Elastic && !entry.Layer.Elastic.HasPoissonRatio)
            || entry.Layer.Interbeds.Any(beds => beds is { Compression: null, SkeletalStorage: null, Elastic.HasPoissonRatio: false }));
        if (Named(elastic.Select(entry => entry.Name)) is { } unconstrained)
        {
            explanation.Note(
                "poisson_ratio_assumed", $"Poisson's ratio is taken as {Figure.Exact(SoilLaw.DefaultPoissonRatio)} for {unconstrained}.");
        }

        if (study.Layout.Creeps)
        {
            explanation.Note(
                "creep_included",
                "The soil creeps even under steady heads, at a rate that its preconsolidation sets: a deposit of any age has a ratio well "
                + $"above 1. Creep never ends, so what is still to come counts {Figure.Exact(SoilColumn.CreepHorizonYears)} years of it.");
        }

        if (study.Layout.Stacks is [.., { BaseHead: null }] && !ground.Layers[^1].Bedrock && ground.BaseDrainage == Drainage.Unspecified)
        {
            explanation.Note(
                    "closed_base_assumed",
                    $"'{soil[^1].Name}' is taken to rest on an impermeable base, and drains only upward. If water can leave below, "
                    + "set base_drainage: drained.")
                .About("ground.base_drainage");
        }
    }

    private static bool IsNormallyConsolidatedByDefault(Layer layer) =>
        layer.Interbeds.Select(beds => (beds.Compression, beds.SkeletalStorage)).Append((layer.Compression, layer.SkeletalStorage)).Any(law => law switch
        {
            ({ HasOverconsolidationRatio: false, HasPreoverburdenKpa: false, HasPreconsolidationStressKpa: false } log, _) =>
                log.CompressionIndex > log.RecompressionIndex,
            (_, { HasPreconsolidationMarginM: false, HasPreconsolidationWaterDepthM: false } storage) =>
                storage.InelasticPerM > storage.ElasticPerM,
            _ => false,
        });

    private static void ReportImplausible(ForecastStudy study, ForecastResult result, Explanation explanation)
    {
        var layers = study.Layout.Layers;
        var strained = result.Layers.Where(
            layer => layer.Compaction.ValuesM.Max() - Math.Min(0,
                layer.Compaction.ValuesM.Min()) > LargeStrain * (layer.BottomDepthM - layer.TopDepthM));
        if (Named(strained.Select(layer => layer.Name)) is { } squeezed)
        {
            explanation.Warn(
                "large_strain",
                $"The strain of {squeezed} is over {Figure.Percent(LargeStrain)}. The column holds thickness constant, "
                + "which overstates compaction at such strains. Check the law's parameters and their units.");
        }

        if (Named(layers.Where(layer => layer.SaturatedWeight.Central is < 12 or > 27).Select(layer => layer.Name)) is { } odd)
        {
            explanation.Warn(
                "unusual_unit_weight", $"The saturated unit weight of {odd} is outside 12 to 27 kN/m³, where all soils but peat lie.");
        }

        if (Named(layers.Where(layer => layer.Permeability?.Central < 1e-8).Select(layer => layer.Name)) is { } tight)
        {
            explanation.Warn(
                "unusual_permeability",
                $"The permeability of {tight} is under 1e-8 m/day, less than almost any clay's. Is it in m/s? One m/s is 86,400 m/day.");
        }
    }

    /// <summary>"'a', 'b' and 3 more", or null for none.</summary>
    private static string? Named(IEnumerable<string> names)
    {
        var all = names.Select(name => $"'{name}'").ToList();
        return all.Count == 0
            ? null
            : string.Join(", ", all.Take(MostNamed)) + (all.Count > MostNamed ? $" and {all.Count - MostNamed} more" : "");
    }
}

using Subsidence.Core;
using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.V1;

namespace Subsidence.Forecasting.Column.Layout;

/// <summary>What a consolidation column needs of the ground, beyond each field's own limits.</summary>
internal static class GroundChecks
{
    public static void Check(Ground ground, Faults faults)
    {
        List<string> aquifers = [.. ground.Aquifers.Select(aquifer => aquifer.Name)];
        if (ground.HasWaterTableDepthM)
        {
            aquifers.Add(ColumnLayout.WaterTableName);
        }

        CheckWater(ground, aquifers, faults);
        foreach (var (index, layer) in ground.Layers.Index())
        {
            string path = FieldPath.Element("ground.layers", layer.Name, index);
            if (!layer.Bedrock)
            {
                CheckLayer(layer, path, aquifers, faults);
            }
            else if (index == 0 || index < ground.Layers.Count - 1)
            {
                faults.Add($"{path}.bedrock", "is true, but bedrock ends the profile: it must be the last layer, with soil above it.");
            }
        }

        CheckDrainage(ground, aquifers, faults);
        foreach (var (index, load) in ground.SurfaceLoads.Index()
            .Where(entry => entry.Item.HasEndYear && entry.Item.EndYear < entry.Item.StartYear))
        {
            faults.Add(
                $"{FieldPath.Element("ground.surface_loads", load.Name, index)}.end_year",
                $"is {Figure.Exact(load.EndYear)}, but must be no earlier than start_year, {Figure.Exact(load.StartYear)}.");
        }
    }

    private static void CheckWater(Ground ground, List<string> aquifers, Faults faults)
    {
        if (aquifers.Count == 0)
        {
            faults.Add("ground.aquifers", "is missing. A forecast needs the depth to water of at least one aquifer.");
        }

        if (ground.HasWaterTableDepthM
            && ground.Aquifers.FirstOrDefault(known => known.Unconfined || known.Name == ColumnLayout.WaterTableName) is { } other)
        {
            faults.Add(
                "ground.water_table_depth_m",
                $"gives a steady water table, but the aquifer '{other.Name}' is a water table too. Remove one, "
                + "or list both under aquifers.");
        }

        CheckFutures(ground, faults);
    }

    /// <summary>The part that holds for heads without layers too.</summary>
    public static void CheckFutures(Ground ground, Faults faults)
    {
        foreach (var (index, aquifer) in ground.Aquifers.Index().Where(entry => entry.Item.Future is not null))
        {
            CheckFuture(aquifer.WaterDepth, aquifer.Future, $"{FieldPath.Element("ground.aquifers", aquifer.Name, index)}.future", faults);
        }
    }

    public static void CheckFuture(LengthSeries? record, FutureHeads future, string path, Faults faults)
    {
        AtMostOne(
            path,
            faults,
            (future.HasDeclineMPerYear, "decline_m_per_year"),
            (future.WaterDepth is not null, "water_depth"),
            (future.HasPastTrendYears, "past_trend_years"));
        if (record is { Years: [.., double last] } && future.WaterDepth is { Years: [double next, ..] } && next <= last)
        {
            faults.Add(
                $"{path}.water_depth.years[0]", $"is {Figure.Exact(next)}, but must be after the last reading, {Figure.Exact(last)}.");
        }

        if (future.HasSeasonalSwingM && future.WaterDepth is not null)
        {
            faults.Add(
                $"{path}.seasonal_swing_m", "is given beside water_depth, which is followed as it stands. Put the seasons in that series.");
        }

        if (future.HasPastTrendYears && record is { Years.Count: 1 })
        {
            faults.Add(
                $"{path}.past_trend_years", "asks for a trend, but the record has only one reading. Give decline_m_per_year instead.");
        }
    }

    private static void CheckLayer(Layer layer, string path, List<string> aquifers, Faults faults)
    {
        if (!layer.HasThicknessM)
        {
            faults.Add($"{path}.thickness_m", "is missing.");
        }

        if (!layer.HasUnitWeightKnPerM3 && !layer.HasSaturatedUnitWeightKnPerM3)
        {
            faults.Add($"{path}.saturated_unit_weight_kn_per_m3", "is missing. Give it, or unit_weight_kn_per_m3, or both.");
        }
        else if (layer.HasSaturatedUnitWeightKnPerM3)
        {
            NoMoreThan(
                $"{path}.unit_weight_kn_per_m3",
                layer.UnitWeightKnPerM3,
                "the saturated unit weight",
                layer.SaturatedUnitWeightKnPerM3,
                faults);
        }
        else if (layer.UnitWeightKnPerM3 <= Water.UnitWeight)
        {
            faults.Add(
                $"{path}.saturated_unit_weight_kn_per_m3",
                "is missing, and the unit weight that would stand in for it is below that of water.");
        }

        if (layer.Aquifer.Length > 0 && !aquifers.Contains(layer.Aquifer))
        {
            faults.Add(
                $"{path}.aquifer", $"is '{layer.Aquifer}', but no aquifer has that name; {Spelling.Suggest(layer.Aquifer, aquifers)}.");
        }

        if (!layer.Incompressible)
        {
            CheckLaw(layer.Compression, layer.SkeletalStorage, layer.Elastic, path, ", or set incompressible: true", faults);
        }
        else if (layer.Compression is not null || layer.SkeletalStorage is not null)
        {
            faults.Add($"{path}.incompressible", "is true, but the layer also has a law of compaction. Remove one of the two.");
        }

        CheckInterbeds(layer, path, faults);
    }

    private static void CheckInterbeds(Layer layer, string path, Faults faults)
    {
        foreach (var (index, bed) in layer.Interbeds.Index())
        {
            CheckLaw(
                bed.Compression, bed.SkeletalStorage, bed.Elastic, FieldPath.Element($"{path}.interbeds", bed.Name, index), "", faults);
        }

        double clay = layer.Interbeds.Sum(bed => bed.ThicknessM * (bed.HasCount ? bed.Count : 1));
        if (layer.Interbeds.Count > 0 && layer.Aquifer.Length == 0)
        {
            faults.Add($"{path}.interbeds", "need an aquifer to drain to, but the layer names none.");
        }
        else if (layer.ThicknessM > 0 && clay > layer.ThicknessM * (1 + 1e-9))
        {
            faults.Add(
                $"{path}.interbeds", $"add up to {Figure.Exact(clay)} m, but the layer is only {Figure.Exact(layer.ThicknessM)} m thick.");
        }
    }

    private static void CheckLaw(
        Compression? compression, SkeletalStorage? storage, Elastic? elastic, string path, string orElse, Faults faults)
    {
        AtMostOne(path, faults, (compression is not null, "compression"), (storage is not null, "skeletal_storage"));
        if (compression is not null)
        {
            string law = $"{path}.compression";
            NoMoreThan(
                $"{law}.recompression_index", compression.RecompressionIndex, "compression_index", compression.CompressionIndex, faults);
            if (compression.HasCreepReferenceDays && !compression.HasSecondaryCompressionIndex)
            {
                faults.Add($"{law}.creep_reference_days", "is given, but the soil does not creep without secondary_compression_index.");
            }

            AtMostOne(
                law,
                faults,
                (compression.HasOverconsolidationRatio, "overconsolidation_ratio"),
                (compression.HasPreoverburdenKpa, "preoverburden_kpa"),
                (compression.HasPreconsolidationStressKpa, "preconsolidation_stress_kpa"));
        }
        else if (storage is not null)
        {
            string law = $"{path}.skeletal_storage";
            NoMoreThan($"{law}.elastic_per_m", storage.ElasticPerM, "inelastic_per_m", storage.InelasticPerM, faults);
            AtMostOne(
                law,
                faults,
                (storage.HasPreconsolidationMarginM, "preconsolidation_margin_m"),
                (storage.HasPreconsolidationWaterDepthM, "preconsolidation_water_depth_m"));
        }
        else if (elastic is null)
        {
            faults.Add(path, $"has no law of compaction. Give compression, skeletal_storage or elastic{orElse}.");
        }
        else if (elastic.PoissonRatio == 0.5)
        {
            faults.Add(
                $"{path}.elastic.poisson_ratio",
                "is 0.5, an undrained value with which nothing compacts. Give the drained one, below 0.5.");
        }
    }

    private static void CheckDrainage(Ground ground, List<string> aquifers, Faults faults)
    {
        List<Layer> soil = [.. ground.Layers.TakeWhile(layer => !layer.Bedrock)];
        bool baseDrains = ground.BaseDrainage == Drainage.Drained || ground.BaseAquifer.Length > 0;
        string basePath = ground.BaseAquifer.Length > 0 ? "ground.base_aquifer" : "ground.base_drainage";
        if (ground.BaseAquifer.Length > 0 && !aquifers.Contains(ground.BaseAquifer))
        {
            faults.Add(
                basePath, $"is '{ground.BaseAquifer}', but no aquifer has that name; {Spelling.Suggest(ground.BaseAquifer, aquifers)}.");
        }
        else if (baseDrains && (soil.Count < ground.Layers.Count || ground.BaseDrainage == Drainage.Closed))
        {
            faults.Add(basePath, "drains the base, but the base is closed or rests on bedrock, which is impermeable.");
        }

        foreach (var (first, count) in ClayRuns.Compacting(soil))
        {
            if (count == soil.Count && ground.TopDrainage == Drainage.Closed && !baseDrains)
            {
                faults.Add(
                    "ground.top_drainage", "is closed, as is the base, and no layer names an aquifer, so no water can leave the column.");
            }

            foreach (int index in Enumerable.Range(first, count).Where(index => !soil[index].HasVerticalPermeabilityMPerDay))
            {
                faults.Add(
                    $"{FieldPath.Element("ground.layers", soil[index].Name, index)}.vertical_permeability_m_per_day",
                    "is missing. Water must flow through a layer that names no aquifer; if the layer drains freely, name its aquifer.");
            }
        }
    }

    private static void NoMoreThan(string path, double value, string limitName, double limit, Faults faults)
    {
        if (limit > 0 && value > limit)
        {
            faults.Add(path, $"is {Figure.Exact(value)}, but must be at most {limitName}, {Figure.Exact(limit)}.");
        }
    }

    private static void AtMostOne(string path, Faults faults, params (bool IsGiven, string Name)[] fields)
    {
        var given = fields.Where(field => field.IsGiven).Select(field => field.Name).ToList();
        if (given.Count > 1)
        {
            faults.Add(path, $"has {string.Join(" and ", given)}, but takes only one of them.");
        }
    }
}

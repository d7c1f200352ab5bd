using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Reports.Documents;
using Subsidence.Reports.Plots;
using Subsidence.Reports.Units;
using Subsidence.V1;
using static Subsidence.Reports.Content.Cells;

namespace Subsidence.Reports.Content;

/// <summary>The soil column, its water, and the state of both over time.</summary>
internal static class GroundBlocks
{
    private static readonly Axis Depth = new("Depth", Measure.Length) { IsDownward = true, ShowsZero = true, IsTight = true };

    public static Section Section(Ground given, ForecastResult forecast)
    {
        var fitted = new ForecastRequest { Ground = forecast.Calibration is null ? given : given.Clone() };
        foreach (var parameter in forecast.Calibration?.Parameters ?? [])
        {
            if (FieldPath.TryFindNumber(fitted, parameter.Input, out var field, out _))
            {
                field.Value = parameter.BestFit;
            }
        }

        var ground = fitted.Ground;
        var layers = ground.Layers.Zip(forecast.Layers, (given, result) => (Given: given, Result: result)).ToList();
        string period = $"{Figure.Year(forecast.DatumYear)} to {Figure.Year(forecast.Subsidence.Years[^1])}";
        return new Section(
            "Ground and groundwater",
            new SoilLog(
                $"Soil column, and compaction from {period}",
                [
                    .. layers.Select(layer => new LoggedLayer(
                        layer.Result.Name,
                        layer.Result.TopDepthM,
                        layer.Result.BottomDepthM,
                        layer.Given.Aquifer.Length > 0
                            ? StratumKind.Aquifer
                            : (layer.Given.Incompressible ? StratumKind.Seal : StratumKind.Clay),
                        layer.Given.Interbeds.Count > 0,
                        layer.Result.Compaction.ValuesM[^1])),
                ],
                ground.Layers[^1].Bedrock),
            Heads(forecast),
            Profiles(forecast, "Pore pressure", profile => profile.PorePressuresKpa),
            Profiles(forecast, "Effective stress", profile => profile.EffectiveStressesKpa),
            Table.Of("layers", $"Layers, and their compaction from {period}", layers)
                .Text("Layer", layer => layer.Result.Name)
                .Text("Description", layer => layer.Given.Description)
                .Number("Top", Measure.Length, layer => layer.Result.TopDepthM)
                .Number("Base", Measure.Length, layer => layer.Result.BottomDepthM)
                .Text("Aquifer", layer => layer.Given.Aquifer)
                .Number("γ moist", Measure.UnitWeight, layer => If(layer.Given.HasUnitWeightKnPerM3, layer.Given.UnitWeightKnPerM3))
                .Number(
                    "γ sat",
                    Measure.UnitWeight,
                    layer => If(layer.Given.HasSaturatedUnitWeightKnPerM3, layer.Given.SaturatedUnitWeightKnPerM3))
                .Number("Elastic", Measure.Settlement, layer => layer.Result.Elastic.ValuesM[^1])
                .Number("Permanent", Measure.Settlement, layer => layer.Result.Permanent.ValuesM[^1])
                .Number("Compaction", Measure.Settlement, layer => layer.Result.Compaction.ValuesM[^1]).Build(),
            Laws(
                layers,
                forecast.Calibration is null ? "Soil parameters, as given" : "Soil parameters, with the best fit of those calibrated"),
            Table.Of("surface-loads", "Surface loads", ground.SurfaceLoads)
                .Text("Load", load => load.Name)
                .Number("Pressure", Measure.Stress, load => load.PressureKpa)
                .Label("From", load => load.StartYear)
                .Label("All on by", load => load.HasEndYear ? load.EndYear : load.StartYear).Build(),
            Table.Of(
                "layer-compaction",
                "Compaction of each layer",
                forecast.Layers.SelectMany(layer => Rows(layer.Compaction.Years.Count).Select(row => (layer, row))),
                Shown.InFiles)
                .Text("Layer", at => at.layer.Name)
                .Label("Year", at => at.layer.Compaction.Years[at.row])
                .Number("Elastic", Measure.Settlement, at => at.layer.Elastic.ValuesM[at.row])
                .Number("Permanent", Measure.Settlement, at => at.layer.Permanent.ValuesM[at.row])
                .Number("Compaction", Measure.Settlement, at => at.layer.Compaction.ValuesM[at.row]).Build(),
            Table.Of(
                "heads",
                "Heads",
                forecast.Aquifers.SelectMany(heads => Rows(heads.WaterDepth.Years.Count).Select(row => (heads, row))),
                Shown.InFiles)
                .Text("Aquifer", at => at.heads.Name)
                .Label("Year", at => at.heads.WaterDepth.Years[at.row])
                .Number("Depth to water", Measure.Length, at => at.heads.WaterDepth.ValuesM[at.row]).Build(),
            Table.Of(
                "profiles",
                "Profiles",
                forecast.Profiles.SelectMany(profile => Rows(profile.DepthsM.Count).Select(row => (profile, row))),
                Shown.InFiles)
                .Label("Year", at => at.profile.Year)
                .Number("Depth", Measure.Length, at => at.profile.DepthsM[at.row])
                .Number("Pore pressure", Measure.Stress, at => at.profile.PorePressuresKpa[at.row])
                .Number("Effective stress", Measure.Stress, at => at.profile.EffectiveStressesKpa[at.row])
                .Number("Subsidence", Measure.Settlement, at => at.profile.SubsidenceM[at.row]).Build());
    }

    public static Chart Heads(ForecastResult forecast)
    {
        static IEnumerable<Trace> Lines(AquiferHeads heads, int index)
        {
            // The future's line starts from the last point of the record.
            var (years, depths) = (heads.WaterDepth.Years, heads.WaterDepth.ValuesM);
            int recorded = Math.Max(1, years.Count(year => year <= heads.LastReadingYear));
            string name = heads.Name == "water_table" ? "water table" : heads.Name;
            yield return new Line(name, [.. years.Take(recorded)], [.. depths.Take(recorded)], Palette.At(index));
            if (recorded < years.Count)
            {
                yield return new Line("", [.. years.Skip(recorded - 1)], [.. depths.Skip(recorded - 1)], Palette.At(index), IsDashed: true);
            }
        }

        return new Chart(
            "Heads: recorded, and assumed (dashed)",
            Axis.Years,
            new Axis("Depth to water", Measure.Length) { IsDownward = true },
            forecast.Aquifers.SelectMany(Lines));
    }

    private static Chart Profiles(ForecastResult forecast, string name, Func<Profile, IReadOnlyList<double>> values) => new(
        name,
        new Axis(name, Measure.Stress) { ShowsZero = true },
        Depth,
        forecast.Profiles.Select(
            (profile, index) => new Line(Figure.Year(profile.Year), values(profile), profile.DepthsM, Palette.At(index))));

    private static Table Laws(List<(Layer Given, LayerCompaction Result)> layers, string caption)
    {
        var soils = layers.SelectMany(layer => layer.Given.Interbeds
            .Zip(layer.Result.Interbeds, (beds, result) => new Soil(
                $"{layer.Result.Name}: {result.Name}", beds.Compression, beds.SkeletalStorage, beds.Elastic,
                If(beds.HasVerticalPermeabilityMPerDay, beds.VerticalPermeabilityMPerDay), beds))
            .Prepend(new Soil(
                layer.Result.Name, layer.Given.Compression, layer.Given.SkeletalStorage, layer.Given.Elastic,
                If(layer.Given.HasVerticalPermeabilityMPerDay, layer.Given.VerticalPermeabilityMPerDay), null)));
        (string Name, Measure Measure, Func<Soil, double?> Value)[] parameters =
        [
            ("Beds", Measure.Plain, soil => If(soil.Beds is not null, soil.Beds is { HasCount: true } ? soil.Beds.Count : 1)),
            ("Each", Measure.Length, soil => soil.Beds?.ThicknessM),
            ("kv", Measure.Permeability, soil => soil.Permeability),
            ("e0", Measure.Plain, soil => soil.Log?.VoidRatio),
            ("Cc", Measure.Plain, soil => soil.Log?.CompressionIndex),
            ("Cr", Measure.Plain, soil => soil.Log?.RecompressionIndex),
            ("OCR", Measure.Plain, soil => soil.Log is { HasOverconsolidationRatio: true } law ? law.OverconsolidationRatio : null),
            ("σ′p − σ′0", Measure.Stress, soil => soil.Log is { HasPreoverburdenKpa: true } law ? law.PreoverburdenKpa : null),
            ("σ′p", Measure.Stress, soil => soil.Log is { HasPreconsolidationStressKpa: true } law ? law.PreconsolidationStressKpa : null),
            ("Cα", Measure.Plain, soil => soil.Log is { HasSecondaryCompressionIndex: true } law ? law.SecondaryCompressionIndex : null),
            ("Ck", Measure.Plain, soil => soil.Log is { HasPermeabilityChangeIndex: true } law ? law.PermeabilityChangeIndex : null),
            ("Sske", Measure.PerLength, soil => soil.Storage?.ElasticPerM),
            ("Sskv", Measure.PerLength, soil => soil.Storage?.InelasticPerM),
            ("Head margin", Measure.Length, soil => soil.Storage is { HasPreconsolidationMarginM: true } law
                ? law.PreconsolidationMarginM
                : null),
            ("Lowest past water", Measure.Length, soil => soil.Storage is { HasPreconsolidationWaterDepthM: true } law
                ? law.PreconsolidationWaterDepthM
                : null),
            ("E", Measure.Stress, soil => soil.Elastic?.ModulusKpa),
            ("ν", Measure.Plain, soil => soil.Elastic is { HasPoissonRatio: true } law ? law.PoissonRatio : null),
        ];
        return parameters.Aggregate(
            Table.Of("soil-parameters", caption, soils.Where(soil => parameters.Any(parameter => parameter.Value(soil) is not null)))
                .Text("Soil", soil => soil.Name),
            (table, parameter) => table.Number(parameter.Name, parameter.Measure, parameter.Value, style: NumberStyle.Significant));
    }

    private sealed record Soil(
        string Name, Compression? Log, SkeletalStorage? Storage, Elastic? Elastic, double? Permeability, Interbed? Beds);
}

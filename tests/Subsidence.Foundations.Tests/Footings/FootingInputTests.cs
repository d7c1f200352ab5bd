using static Subsidence.Foundations.Tests.Footings.Cases;

namespace Subsidence.Foundations.Tests.Footings;

public sealed class FootingInputTests
{
    [Theory]
    [InlineData("footing: {width_m: -2}", "footing.width_m")]
    [InlineData("footing: {length_m: 1}", "footing.length_m")]
    [InlineData("footing: {depth_m: 4.5}", "footing.depth_m")]
    [InlineData("footing: {shape: FOOTING_SHAPE_CIRCLE}", "footing.length_m")]
    [InlineData("bearing: {safety_factor: 0.9}", "bearing.safety_factor")]
    [InlineData("bearing: {friction_reduction: 1.1}", "bearing.friction_reduction")]
    [InlineData("settlement: {isobar: 1}", "settlement.isobar")]
    [InlineData("settlement: {reloading_modulus_ratio: 0.5}", "settlement.reloading_modulus_ratio")]
    [InlineData("settlement: {compensated_share: 50}", "settlement.compensated_share")]
    [InlineData("settlement: {consolidation: {layers: [{name: sand}]}}", "settlement.consolidation.layers[sand]")]
    [InlineData("load: {eccentricity_along_width_m: 1}", "load.eccentricity_along_width_m")]
    [InlineData("load: {eccentricity_along_length_m: -1.6}", "load.eccentricity_along_length_m")]
    [InlineData("load: {horizontal_along_width_kn: 10}", "load.vertical_kn")]
    [InlineData("load: {vertical_kn: 100, horizontal_along_width_kn: 5000}", "load")]
    [InlineData("{load: {vertical_kn: 100, horizontal_along_width_kn: 5}, bearing: {method: BEARING_METHOD_TERZAGHI}}", "bearing.method")]
    [InlineData("{subgrade_map: {}, settlement: {rigid: true}}", "subgrade_map")]
    [InlineData("{subgrade_map: {}, settlement: {elastic_method: ELASTIC_METHOD_DAS}}", "subgrade_map")]
    [InlineData("design: {}", "design")]
    public void ImpossibleInput_IsRefused(string change, string path) =>
        Assert.Equal([path], B(request => request.MergeFrom(Yaml.Parse<FootingRequest>(change))).Refused());

    [Theory]
    [InlineData(0, "strength: {friction_angle_deg: 55}", "strength.friction_angle_deg")]
    [InlineData(0, "uscs_group: sandy", "uscs_group")]
    [InlineData(1, "unit_weight_kn_per_m3: 9", "unit_weight_kn_per_m3")]
    [InlineData(1, "compression: {recompression_index: 0.4}", "compression.recompression_index")]
    [InlineData(1, "compression: {overconsolidation_ratio: 2, preconsolidation_stress_kpa: 80}", "compression")]
    public void ImpossibleLayer_IsRefused(int index, string change, string field) => Assert.Equal(
        [$"ground.layers[{(index == 0 ? "sand" : "clay")}].{field}"],
        B(request => request.Ground.Layers[index].MergeFrom(Yaml.Parse<Layer>(change))).Refused());

    [Fact]
    public void GroundWithNoStrength_IsRefused() => Assert.Equal(
        ["ground.layers[sand].strength"],
        A(request => request.Ground.Layers[0].Strength = new() { FrictionAngleDeg = 0, CohesionKpa = 0 }).Refused());

    [Fact]
    public void Clay_SlidesAtItsAdhesion()
    {
        FootingRequest Pushed(double force) => A(request =>
            (request.Ground.Layers[0].Strength, request.Load) =
                (new() { CohesionKpa = 50 }, new() { VerticalKn = 900, HorizontalAlongWidthKn = force }));

        Assert.Equal(["load"], Pushed(301).Refused());
        Close.To((0.5 * (Math.PI + 2) * 50 * (1 + (0.2 * 2 / 3))) + 27, Pushed(300).Run().Methods[^1].UltimateKpa, 1e-12);
    }

    [Fact]
    public void Westergaard_NeedsSoilThatChangesVolume() => Assert.Equal(
        ["settlement.isobar_stress"],
        A(request => (request.Ground.Layers[0].Elastic.PoissonRatio, request.Settlement.IsobarStress) = (0.5, StressMethod.Westergaard))
            .Refused());

    [Fact]
    public void OnlyTheLayersThatMatter_NeedProperties()
    {
        FootingRequest WithBareLayerAt(double depth) => A(request =>
        {
            request.Ground.Layers[0].ThicknessM = depth;
            request.Ground.Layers.Add(new Layer { Name = "deep", ThicknessM = 100, UnitWeightKnPerM3 = 20 });
        });

        Close.To(385.44, WithBareLayerAt(5.5).Run().AllowablePressure.ValueKpa, 1e-4);
        Assert.Equal(["ground.layers[deep].elastic"], WithBareLayerAt(5).Refused());
        Assert.Equal(["ground.layers[deep].strength"], WithBareLayerAt(2).Refused());
    }

    [Fact]
    public void Settlement_NotAskedForAndImpossible_IsListedAsNotChecked()
    {
        var result = A(request => (request.Settlement, request.Ground.Layers[0].Elastic) = (null, null)).Run();

        Assert.Contains("settlement", result.NotChecked.Select(each => each.Name));
        Assert.Equal(["settlement_not_computed"], result.Findings.Warnings());
        Close.To(561.34, result.AllowablePressure.ValueKpa, 1e-4);
    }

    [Theory]
    [InlineData("unit_weight_kn_per_m3: 1.8", "unit_weight_kn_per_m3")]
    [InlineData("strength: {friction_angle_deg: 47}", "strength.friction_angle_deg")]
    [InlineData("strength: {friction_angle_deg: 0.52}", "strength.friction_angle_deg")]
    [InlineData("strength: {cohesion_kpa: 500}", "strength.cohesion_kpa")]
    [InlineData("elastic: {modulus_kpa: 20}", "elastic.modulus_kpa")]
    [InlineData("elastic: {poisson_ratio: 0.05}", "elastic.poisson_ratio")]
    [InlineData("compression: {void_ratio: 5, compression_index: 0.3, recompression_index: 0.05}", "compression.void_ratio")]
    public void UnusualLayer_IsComputedAndWarnedOf(string change, string field) => Assert.Equal(
        [$"ground.layers[sand].{field}"],
        A(request => request.Ground.Layers[0].MergeFrom(Yaml.Parse<Layer>(change))).Run().Findings
            .Where(finding => finding.Code == "unusual_input").Select(finding => finding.Path));

    [Theory]
    [InlineData("bearing: {safety_factor: 1.5}", "unusual_input")]
    [InlineData("footing: {width_m: 0.3}", "not_shallow")]
    [InlineData("footing: {width_m: 3, depth_m: 3.5}", "bedrock_in_wedge")]
    [InlineData("settlement: {elastic_method: ELASTIC_METHOD_DAS}", "das_over_bedrock")]
    [InlineData("settlement: {compensated_share: 0.5}", "compensated_weight")]
    [InlineData("settlement: {compensated_share: 0.5, reloading_modulus_ratio: 3}", "excavation_counted_twice")]
    [InlineData("settlement: {reloading_modulus_ratio: 3, consolidation: {ignore_excavation: true}}", "excavation_contradicted")]
    [InlineData("settlement: {pressure_kpa: 150}", "sublayers_too_thick")]
    [InlineData("settlement: {pressure_kpa: 5000}", "settlement_beyond_failure")]
    [InlineData("settlement: {allowable_m: 0.08}", "allowable_settlement_above_code")]
    public void DoubtfulChoice_IsWarnedOf(string change, string code) =>
        Assert.Contains(code, B(request => request.MergeFrom(Yaml.Parse<FootingRequest>(change))).Run().Findings.Warnings());

    [Fact]
    public void ShortLogAndLowPreconsolidation_AreWarnedOf()
    {
        Assert.Equal(["influence_below_log"], A(request => request.Ground.Layers[0].ThicknessM = 3).Run().Findings.Warnings());
        Assert.Contains(
            "preconsolidation_below_stress",
            B(request => request.Ground.Layers[1].Compression.PreconsolidationStressKpa = 20).Run().Findings.Warnings());
    }

    [Fact]
    public void HundredsOfLayers_AreTaken()
    {
        var request =
            A(request => request.Ground = new() { Layers = { Enumerable.Range(0, 300).Select(index => Sand(0.05, $"bed {index}")) } });

        Close.To(385.44, request.Run().AllowablePressure.ValueKpa, 1e-4);
    }
}

using Subsidence.Forecasting.Strain;
using Subsidence.Jobs;
using Xunit.Abstractions;

namespace Subsidence.Forecasting.Tests.Strain;

public class StrainModelTests(ITestOutputHelper output)
{
    private const string Sand =
        "{name: sand, thickness_m: 30, unit_weight_kn_per_m3: 17, saturated_unit_weight_kn_per_m3: 20, aquifer: main, ";

    private const string Clay = "{name: clay, thickness_m: 20, unit_weight_kn_per_m3: 18, vertical_permeability_m_per_day: 2e-5, ";
    private const string Gravel = "{name: gravel, thickness_m: 10, unit_weight_kn_per_m3: 21, aquifer: deep, elastic: {modulus_kpa: 9e4}}";
    private const string Falling = "{name: main, unconfined: true, water_depth: {years: [2000, 2020, 2030], values_m: [4, 24, 19]}}";
    private const string Deep = "{name: deep, water_depth: {years: [2000, 2030], values_m: [3, 19]}}";
    private const string Logarithmic =
        "compression: {void_ratio: 1, compression_index: 0.35, recompression_index: 0.04, preoverburden_kpa: 40}}";

    // A confined aquifer, whose head falls by 10 m without changing any weight.
    private const string Uniform = """
        ground:
          layers: [{thickness_m: 200, unit_weight_kn_per_m3: 20, aquifer: main, elastic: {modulus_kpa: 1e4, poisson_ratio: 0.25}}]
          aquifers: [{name: main, water_depth: {years: [0, 1], values_m: [-10, 0]}}]
        """;

    [Theory]
    [InlineData($"layers: [{Sand}elastic: {{modulus_kpa: 3e4}}}}], aquifers: [{Falling}]")]
    [InlineData($"layers: [{Sand}incompressible: true}}, {Clay}{Logarithmic}], aquifers: [{Falling}]")]
    [InlineData($"layers: [{Sand}{Logarithmic}, {Clay}{Logarithmic}, {Gravel}], aquifers: [{Falling}, {Deep}]")]
    [InlineData(
        $"layers: [{Clay}skeletal_storage: {{elastic_per_m: 1e-4, inelastic_per_m: 2e-3, preconsolidation_margin_m: 3}}}}, {Gravel}], "
        + $"aquifers: [{Deep}], water_table_depth_m: 2, surface_loads: [{{pressure_kpa: 30, start_year: 2010}}]")]
    public void Model_OnFlatLayers_SubsidesAsTheColumnDoesAndDoesNotStrain(string ground)
    {
        var column = Yaml.Parse<ForecastRequest>($"{{ground: {{{ground}}}, report_years: [2030], datum_year: 2005, tolerance: 0.0005}}");
        double depth = column.Ground.Layers.Sum(layer => layer.ThicknessM);
        var request = Yaml.Parse<StrainRequest>($"{{ground: {{{ground}}}, from_year: 2005}}");
        request.Section.Add(new[] { 0, 0.1, 0.2 }.Select(x => new SectionPoint { DistanceM = x, BedrockDepthM = depth }));

        var result = Run(request);

        double expected = ForecastJob.Create(column).RunInPlace<ForecastResult>().Subsidence.ValuesM[^1];
        output.WriteLine(
            $"{result.Model.GreatestSubsidenceM:F5} m against the column's {expected:F5} m, {result.Model.ElementCount} elements");
        Assert.All(result.Points, point => Close.To(expected, point.SubsidenceM, 0.01));
        Assert.All(result.Points, point => Assert.Equal(0, point.HorizontalStrain, 1e-6));
        Assert.False(result.Model.HasImpliedK);
    }

    // 98.1 kPa on 200 m gives 1.6 m at the first modulus, and 16 m at the second.
    [Theory]
    [InlineData(1e4, false)]
    [InlineData(1e3, true)]
    public void Model_ThatSinksBeyondExperience_IsDoubted(double modulus, bool isDoubted)
    {
        var request = Yaml.Parse<StrainRequest>(Uniform);
        request.Ground.Layers[0].Elastic.ModulusKpa = modulus;
        request.Section.Add(new[] { 0, 100, 200 }.Select(x => new SectionPoint { DistanceM = x, BedrockDepthM = 200 }));

        Assert.Equal(isDoubted, Run(request).Findings.Any(finding => finding.Code == "ground_units_doubtful"));
    }

    [Fact]
    public void Model_OverGentleBedrock_ImpliesTheKOfAThinElasticLayer()
    {
        // To first order in the slope, the horizontal stress in a bonded layer that shrinks is the same everywhere, so it carries no
        // shear. Then ∂u/∂z = −∂w/∂x, and w = ε·(H − z) gives u = H·θ at the surface: pure bending.
        var request = Yaml.Parse<StrainRequest>(Uniform);
        request.Section.Add(Enumerable.Range(0, 41).Select(index =>
            new SectionPoint { DistanceM = 100 * index, BedrockDepthM = 60 - (20 * Math.Cos(index * Math.PI / 40)) }));

        var model = Run(request).Model;

        Close.To(98.0665 * 80 / 12_000, model.GreatestSubsidenceM, 0.005);
        Close.To(1, model.ImpliedK, 0.01);
    }

    [Fact]
    public void Model_OverABuriedRidgeAndToAnOutcrop_OpensFissuresAboveTheRidgeAndMirrorsIt()
    {
        var request = Yaml.Parse<StrainRequest>(Uniform);
        request.Section.Add(
            new (double X, double Depth)[] { (-400, 0), (-250, 100), (-120, 100), (0, 30), (120, 100), (250, 100), (400, 0) }
            .Select(point => new SectionPoint { DistanceM = point.X, BedrockDepthM = point.Depth }));

        var result = Run(request);

        Assert.Contains(result.FissureZones, zone => zone.FromM < 0 && Math.Abs(zone.FromM + zone.ToM) < 0.5);
        Assert.True(result.FissuresExpected);
        Assert.Equal(0, result.Points[0].SubsidenceM);
        Assert.All(result.Points.Zip(result.Points.Reverse()), pair => Assert.Equal(pair.First.SubsidenceM, pair.Second.SubsidenceM, 1e-3));
    }

    [Fact]
    public void Model_OverABedrockStep_IsOneDimensionalFarFromItAndDoubtsMethod1()
    {
        var request = Yaml.Parse<StrainRequest>($"{Uniform}\nmesh_refinement: 0.5");
        request.Section.Add(new (double X, double Depth)[] { (0, 40), (500, 40), (510, 120), (1400, 120) }
            .Select(point => new SectionPoint { DistanceM = point.X, BedrockDepthM = point.Depth }));

        var result = Run(request);

        Close.To(98.0665 * 40 / 12_000, result.Points[0].SubsidenceM, 0.002);
        Close.To(98.0665 * 120 / 12_000, result.Points[^1].SubsidenceM, 0.002);
        Assert.Contains(result.Findings, finding => finding.Code == "method_1_overstates");
    }

    [Theory]
    [InlineData("to_year: -5", "to_year")]
    [InlineData("from_year: -5", "from_year")]
    [InlineData("section: [{distance_m: 30, bedrock_depth_m: 5, subsidence_m: 1}]", "section[0].subsidence_m")]
    [InlineData("section: [{distance_m: 30, bedrock_depth_m: 5, horizontal_displacement_m: 1}]", "section[3].horizontal_displacement_m")]
    [InlineData("ground: {layers: [{name: bare, thickness_m: 5, unit_weight_kn_per_m3: 19, aquifer: main}]}", "ground.layers[bare]")]
    public void Create_WithAFaultyModel_NamesTheField(string change, string path)
    {
        var request = Yaml.Parse<StrainRequest>(Uniform);
        request.Section.Add(new[] { 0, 10, 20 }.Select(x => new SectionPoint { DistanceM = x, BedrockDepthM = 50 }));
        request.MergeFrom(Yaml.Parse<StrainRequest>(change));

        Assert.Contains(Assert.Throws<InvalidInputException>(() => StrainJob.Create(request)).Faults, fault => fault.Path == path);
    }

    private static StrainResult Run(StrainRequest request) => StrainJob.Create(request).RunInPlace<StrainResult>();
}

using static Subsidence.Forecasting.Tests.Column.Columns;

namespace Subsidence.Forecasting.Tests.Column;

public class RefusalTests
{
    private const string Clay = "name: clay, thickness_m: 10, unit_weight_kn_per_m3: 19";
    private const string Law = "elastic: {modulus_kpa: 5000}";

    [Theory]
    [InlineData($"{{{Clay}, {Law}}}", "ground.layers[clay].vertical_permeability_m_per_day: is missing")]
    [InlineData($"{{{Clay}, aquifer: main}}", "ground.layers[clay]: has no law")]
    [InlineData($"{{{Clay}, aquifer: mian, {Law}}}", "the nearest is 'main'")]
    [InlineData($"{{{Clay}, aquifer: main, saturated_unit_weight_kn_per_m3: 17, {Law}}}", "at most the saturated unit weight, 17")]
    [InlineData(
        $"{{{Clay}, aquifer: main, compression: {{void_ratio: 1, compression_index: 0.1, recompression_index: 0.2}}}}",
        "at most compression_index")]
    [InlineData($"{{{Clay}, aquifer: main, {Law}, interbeds: [{{thickness_m: 4, count: 3, {Law}}}]}}", "add up to 12 m")]
    [InlineData($"{{name: rock, bedrock: true}}, {{{Clay}, aquifer: main, {Law}}}", "must be the last layer")]
    [InlineData($"{{name: sand, thickness_m: 1, unit_weight_kn_per_m3: 19, aquifer: main, {Law}}}", "an earlier entry already has")]
    [InlineData(
        $"{{name: clay, thickness_m: NaN, unit_weight_kn_per_m3: 19, aquifer: main, {Law}}}", "ground.layers[clay].thickness_m: is NaN")]
    public void Layer_ThatIsFaulty_IsRefusedWithItsPath(string layer, string expected) => Assert.Contains(
        expected,
        Refusal($"ground: {{layers: [{Sand("sand", 20)}, {layer}], aquifers: [{Step(1, 2)}]}}"),
        StringComparison.Ordinal);

    [Fact]
    public void Request_WithSeveralFaults_NamesThemAll()
    {
        var request = Yaml.Parse<ForecastRequest>($$$"""
            ground:
              layers: [{{{Sand("sand", -3, "deep")}}}]
              aquifers: [{name: main, water_depth: {years: [2000, 1990], values_m: [1]}}]
            report_years: [50]
            tolerance: 0
            """);

        var refusal = Assert.Throws<InvalidInputException>(() => ForecastJob.Create(request));

        string[] paths =
        [
            "ground.aquifers[main].water_depth", "ground.aquifers[main].water_depth.years[1]", "ground.layers[sand].aquifer",
            "ground.layers[sand].thickness_m", "report_years[0]", "tolerance",
        ];
        Assert.Equal(paths, refusal.Faults.Select(fault => fault.Path).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void Request_ThatIsEmpty_AsksForTheGround() => Assert.StartsWith("ground: is missing.", Refusal("{}"), StringComparison.Ordinal);
}

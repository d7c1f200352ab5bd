using static Subsidence.Forecasting.Tests.Column.Columns;

namespace Subsidence.Forecasting.Tests.Column;

/// <summary>Effective stress, the laws and stress memory, against the final state worked by hand.</summary>
public class StressTests
{
    private const string SoftClay =
        "unit_weight_kn_per_m3: 16, compression: {void_ratio: 1, compression_index: 0.4, recompression_index: 0.04}";

    [Theory]
    [InlineData(0, 6, "")]
    [InlineData(2, 12, "")]
    [InlineData(0, 25, "")]
    [InlineData(0, 6, "aquifer: main, ")]
    [InlineData(15, 16, "aquifer: main, ")]
    public void WaterTable_FallingWithinAClayAtTheSurface_EndsHydrostaticUnderLighterSoil(double from, double to, string drains)
    {
        var result = Forecast($$"""
            ground: {layers: [{{Clay("clay", 20, 1e-4, drains + SoftClay)}}, {{Sand("sand", 10)}}], aquifers: [{{Step(from, to, unconfined: true)}}]}
            report_years: [1, {{Ages}}]
            """);

        static double Stress(double depth, double table) =>
            (16 * Math.Min(depth, table)) + ((19 - WaterWeight) * Math.Max(0, depth - table));
        double final = Integral(depth => 0.4 / 2 * Math.Log10(Stress(depth, to) / Stress(depth, from)), 0, 20);
        Close.To(final, result.Subsidence.ValuesM[1], Tolerance);
        Close.To(final, result.Subsidence.ValuesM[0] + result.StillToCome.ValuesM[0], Tolerance);
        Assert.Equal(drains.Length == 0, result.Subsidence.ValuesM[0] < 0.6 * final);
    }

    [Theory]
    [InlineData(3, 3)]
    [InlineData(1, 8)]
    public void WaterTable_InAClayDrainedFromBelow_StaysWhereItIsGiven(double from, double to)
    {
        var result = Forecast($$"""
            ground:
              layers: [{{Clay("clay", 20, 1e-4, Storage(1e-4, 1e-3))}}, {{Sand("sand", 10)}}]
              aquifers: [{{Step(from, to, "table", unconfined: true)}}, {{Step(from, 15)}}]
            report_years: [{{Ages}}]
            """);

        // Pore pressure ends as a triangle from the water table to 5 m of water at the base.
        Close.To(1e-3 * (((20 - from) * (20 - from) / 2) - ((20 - to) * 5 / 2)), result.Subsidence.ValuesM[0], Tolerance);
    }

    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, 3)]
    public void Fall_OfAWaterTableButNotOfAConfinedHead_LightensTheSoil(bool unconfined, double weightLost)
    {
        var result = Forecast($$$"""
            ground:
              layers:
              - {name: sand, thickness_m: 40, saturated_unit_weight_kn_per_m3: 20, unit_weight_kn_per_m3: 17, aquifer: main, incompressible: true}
              - {name: gravel, thickness_m: 30, unit_weight_kn_per_m3: 21, aquifer: main, elastic: {modulus_kpa: 50000, poisson_ratio: 0.25}}
              aquifers: [{{{Step(5, 25, unconfined: unconfined)}}}]
            report_years: [1]
            """);

        // The constrained modulus is 1.2 E at this ratio. There is no clay, so nothing is delayed.
        Close.To(30 * 20 * (WaterWeight - weightLost) / 60000, result.Subsidence.ValuesM[0], 1e-9);
        Assert.Equal(0, result.Permanent.ValuesM[0]);
        Assert.Equal(0, result.StillToCome.ValuesM[0]);
    }

    [Fact]
    public void Fall_OfStandingWater_ChangesNoEffectiveStress()
    {
        var result = Forecast($$"""
            ground: {layers: [{{Clay("clay", 10, 1e-4, SoftClay)}}], aquifers: [{{Step(-4, -1, unconfined: true)}}]}
            report_years: [5]
            """);

        Close.To(0, result.Subsidence.ValuesM[0], 0, 1e-7);
    }

    [Fact]
    public void Fall_OfAPerchedWaterTable_UnloadsTheDrySoilBelowIt()
    {
        var result = Forecast($$$"""
            ground:
              layers:
              - {name: cap, thickness_m: 10, saturated_unit_weight_kn_per_m3: 20, unit_weight_kn_per_m3: 16, aquifer: perched, incompressible: true}
              - {name: deep, thickness_m: 30, unit_weight_kn_per_m3: 20, aquifer: main, elastic: {modulus_kpa: 10000, poisson_ratio: 0}}
              aquifers: [{{{Step(2, 7, "perched", true)}}}, {{{Step(30, 30, unconfined: true)}}}]
            report_years: [1]
            """);

        Close.To(-30 * 4 * 5 / 10000.0, result.Subsidence.ValuesM[0], 1e-6);
    }

    [Theory]
    [InlineData("overconsolidation_ratio: 1.2", 1.2, 0, 0)]
    [InlineData("preoverburden_kpa: 80", 1, 80, 0)]
    [InlineData("preconsolidation_stress_kpa: 520", 1, 0, 520)]
    public void Cycle_UnderTheCompressionLaw_KeepsTheVirginPartAndReboundsTheRest(string memory, double ratio, double margin, double past)
    {
        string law = $"compression: {{void_ratio: 0.8, compression_index: 0.36, recompression_index: 0.045, {memory}}}";
        var result = Forecast($$$"""
            ground:
              layers: [{{{Sand("upper", 40)}}}, {{{Clay("clay", 10, 1e-3, law)}}}, {{{Sand("lower", 5)}}}]
              aquifers: [{name: main, water_depth: {years: [0, 10, 100, 110, 200, 210], values_m: [5, 25, 25, 10, 10, 20]}, future: {decline_m_per_year: 0}}]
            report_years: [100, 200, 300]
            """);

        static double Stress(double depth, double water) => 800 + (19 * (depth - 40)) - (WaterWeight * (depth - water));
        double permanent =
            Integral(depth => 0.315 / 1.8 * Math.Log10(Stress(depth, 25) / Math.Max(past, (ratio * Stress(depth, 5)) + margin)), 40, 50);
        foreach (var (index, water) in new[] { 25.0, 10, 20 }.Index())
        {
            double elastic = Integral(depth => 0.045 / 1.8 * Math.Log10(Stress(depth, water) / Stress(depth, 5)), 40, 50);
            Close.To(elastic, result.Elastic.ValuesM[index], Tolerance);
            Close.To(permanent, result.Permanent.ValuesM[index], Tolerance);
            Close.To(elastic + permanent, result.Subsidence.ValuesM[index], Tolerance);
            Close.To(result.Subsidence.ValuesM[index], result.Elastic.ValuesM[index] + result.Permanent.ValuesM[index], 1e-12);
            Close.To(result.Subsidence.ValuesM[index], result.Layers.Sum(layer => layer.Compaction.ValuesM[index]), 1e-12);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void Head_SittingOrCyclingAtPreconsolidationWithAHundredfoldContrast_CompactsOnlyElastically(double swing)
    {
        var request = Yaml.Parse<ForecastRequest>($$"""
            ground:
              layers: [{{Sand("upper", 60)}}, {{Clay("clay", 10, 1e-4, Storage(1e-5, 1e-3, 5))}}, {{Sand("lower", 5)}}]
              aquifers: [{name: main, water_depth: {years: [0], values_m: [10]}, future: {decline_m_per_year: 0} }]
            report_years: [5.25, 20, 30]
            """);
        var heads = request.Ground.Aquifers[0].WaterDepth;
        heads.Years.Add(Enumerable.Range(12, 229).Select(month => month / 12.0));
        heads.ValuesM.Add(heads.Years.Skip(1).Select(year => 15 - (swing * Math.Pow(Math.Sin(Math.PI * year), 2))));

        var result = Forecast(request);

        Close.To(10 * 1e-5 * 5, result.Subsidence.ValuesM[^1], Tolerance);
        Assert.All(result.Permanent.ValuesM, permanent => Assert.InRange(permanent, 0, Tolerance * 5e-4));
    }

    [Fact]
    public void Storage_WithAPreconsolidationHead_TakesItsMarginFromTheSteadySeepage()
    {
        const string Law = "skeletal_storage: {elastic_per_m: 1e-5, inelastic_per_m: 1e-3, preconsolidation_water_depth_m: 12}";
        var result = Forecast($$"""
            ground:
              layers: [{{Sand("upper", 60, "shallow")}}, {{Clay("clay", 10, 1e-4, Law)}}, {{Sand("lower", 5)}}]
              aquifers: [{{Step(2, 30, "shallow")}}, {{Step(-6, 30)}}]
            report_years: [{{Ages}}]
            """);

        // The water starts 2 m above the ground on average.
        Close.To(10 * ((1e-5 * 14) + (1e-3 * 18)), result.Subsidence.ValuesM[0], Tolerance);
    }

    [Fact]
    public void Interbeds_UnderTheCompressionLaw_FeelTheStressOfTheirOwnDepth()
    {
        var result = Forecast($$$"""
            ground:
              layers:
              - name: alluvium
                thickness_m: 100
                unit_weight_kn_per_m3: 20
                aquifer: main
                incompressible: true
                interbeds:
                - {thickness_m: 2, count: 10, vertical_permeability_m_per_day: 1e-5,
                   compression: {void_ratio: 1, compression_index: 0.2, recompression_index: 0.02}}
              aquifers: [{{{Step(10, 40, unconfined: true)}}}]
            report_years: [{{{Ages}}}]
            """);

        static double Stress(double depth, double table) => (20 * depth) - (WaterWeight * Math.Max(0, depth - table));
        Close.To(
            0.2 * Integral(depth => 0.1 * Math.Log10(Stress(depth, 40) / Stress(depth, 10)), 0, 100),
            result.Subsidence.ValuesM[0],
            Tolerance);
    }

    [Fact]
    public void ArtesianHead_ThatWouldLiftTheClay_IsRefused()
    {
        string message = Refusal($$"""
            ground: {layers: [{{Clay("clay", 5, 1e-4, SoftClay)}}, {{Sand("sand", 10)}}], aquifers: [{{Step(0, -30)}}]}
            report_years: [5]
            """);

        Assert.Contains("ground.layers[clay]: loses all effective stress", message, StringComparison.Ordinal);
    }
}

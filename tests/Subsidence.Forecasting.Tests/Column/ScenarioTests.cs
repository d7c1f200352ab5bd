using static Subsidence.Forecasting.Tests.Column.Columns;

namespace Subsidence.Forecasting.Tests.Column;

public class ScenarioTests
{
    // It compacts 10 mm for each metre of new fall, and rebounds 1 mm for each metre of rise.
    private static readonly string Site = $$$"""
        ground:
          layers: [{{{Sand("upper", 300)}}}, {name: bed, thickness_m: 10, unit_weight_kn_per_m3: 20, aquifer: main, {{{Storage(1e-4, 1e-3)}}}}]
          aquifers: [{name: main, water_depth: {years: [2000, 2020], values_m: [10, 30]}, future: {decline_m_per_year: 0.3}}]
        datum_year: 2020
        report_years: [2030, 2070]
        """;

    [Fact]
    public void Scenarios_StandSideBySide_AndKeepOnlyTheUncertaintyOfTheSoil()
    {
        var result = Forecast($$$"""
            {{{Site}}}
            scenarios:
            - {kind: SCENARIO_KIND_TREND_CONTINUES}
            - {kind: SCENARIO_KIND_PUMPING_HALTS}
            - {kind: SCENARIO_KIND_RECOVERY}
            - {name: managed, aquifers: [{name: main, future: {decline_m_per_year: 0.5, floor_depth_m: 40}}]}
            uncertainty:
              samples: 4000
              variables:
              - {input: "ground.aquifers[main].future.decline_m_per_year", uniform: {min: 0, max: 1}}
              - {input: "ground.layers[bed].thickness_m", uniform: {min: 5, max: 15}}
            """);

        Assert.Equal(["trend continues", "pumping halts", "recovery", "managed"], result.Scenarios.Select(scenario => scenario.Name));
        Assert.All(
            result.Scenarios.Zip([0.5, 0, -0.02, 0.1]), pair => Close.To(pair.Second, pair.First.Subsidence.ValuesM[^1], 1e-9, 1e-12));
        Close.To(-0.01, result.Scenarios[2].Subsidence.ValuesM[0], 1e-9);
        Close.To(0.5 * 1.45, result.Scenarios[0].Distribution.P95, 0.01);
    }

    [Fact]
    public void Limit_WithUncertainStorage_AllowsTheFallOfItsUpperQuantile()
    {
        var fall = Forecast($$$"""
            {{{Site}}}
            limit: {subsidence_m: 0.2, probability: 0.1}
            uncertainty: {variables: [{input: "ground.layers[bed].skeletal_storage.inelastic_per_m", uniform: {min: 5e-4, max: 1.5e-3}}]}
            """).AllowableFall;

        Assert.Equal(FallOutcome.FallAllowed, fall.Outcome);
        Close.To(0.2 / (10 * 1.4e-3), fall.FallM, 0.015);
        Close.To(fall.FallM / 50, fall.DeclineMPerYear, 1e-12);
    }

    [Theory]
    [InlineData(0.4, FallOutcome.FallAllowed)]
    [InlineData(0.05, FallOutcome.RecoveryNeeded)]
    [InlineData(0.002, FallOutcome.Unattainable)]
    [InlineData(50, FallOutcome.AnyFall)]
    public void Limit_OnASlowClay_IsMetByTheRateThatItGives(double limit, FallOutcome outcome)
    {
        var request = Yaml.Parse<ForecastRequest>($$$"""
            ground:
              layers: [{{{Sand("upper", 80)}}}, {{{Clay("clay", 30, 4e-6, Storage(1e-5, 1e-3))}}}]
              aquifers: [{name: main, water_depth: {years: [2000, 2020], values_m: [10, 30]}}]
            datum_year: 2015
            report_years: [2070]
            limit: {subsidence_m: {{{limit}}}}
            """);

        var fall = Forecast(request).AllowableFall;

        Assert.Equal(outcome, fall.Outcome);
        if (fall.HasDeclineMPerYear)
        {
            (request.Limit, request.Ground.Aquifers[0].Future) = (null, new FutureHeads { DeclineMPerYear = fall.DeclineMPerYear });
            Close.To(limit, Forecast(request).Subsidence.ValuesM[0], 0.01);
        }
    }
}

using Subsidence.Core;
using Subsidence.Dewatering.Planning;
using static Subsidence.Dewatering.Tests.Flows;

namespace Subsidence.Dewatering.Tests;

public sealed class DewaterTests
{
    // The stages are so long that each is steady. With the pit's centre line closed, the row is fed from 80 m away on one side.
    private const string Slow = """
        ground:
          water_table_depth_m: 2
          layers:
          - {thickness_m: 22, unit_weight_kn_per_m3: 20, horizontal_permeability_m_per_day: 10, specific_yield: 0.02,
            elastic: {modulus_kpa: 2e4}}
        section: {x_max_m: 100, well_rows: [{name: row, x_m: 20}]}
        pit:
          x_max_m: 5
          stages:
          - {floor_depth_m: 1, standing_days: 50, digging_days: 50}
          - {floor_depth_m: 5, standing_days: 50, digging_days: 50}
          - {name: last, floor_depth_m: 9, standing_days: 50, digging_days: 50}
        margin_m: 1

        """;

    private static readonly string TwoWells = $$"""
        ground:
          water_table_depth_m: 1
          layers:
          - {thickness_m: 12, unit_weight_kn_per_m3: 18, incompressible: true}
          - {thickness_m: 10, unit_weight_kn_per_m3: 20, horizontal_permeability_m_per_day: 20,
            specific_storage_per_m: 1e-4, elastic: {modulus_kpa: 1e4} }
        wells: [{name: west, x_m: -25, y_m: 0}, {name: east, x_m: 15, y_m: 0}]
        pit: {outline: {{Ring(-1, 1, -1, 1)}}, stages: [{floor_depth_m: 7, standing_days: 2, digging_days: 3}]}

        """;

    // The head must fall until 5 m of clay weigh 1.2 times its pressure, with 0.25 % to spare.
    private static readonly double Relief = 11 - (5 * 18 / (1.2 * 1.0025 * Water.UnitWeight));

    [Fact]
    public void Simplex_SolvesADiet()
    {
        var simplex = new Simplex([2, 3]);
        simplex.Require([-1, -1], -4);
        simplex.Require([-1, -3], -6);
        simplex.Require([1, 0], 10);

        Assert.Equal([3, 1], simplex.Solve(default).Select(value => Math.Round(value, 9)));
    }

    [Fact]
    public void SlowStages_NeedDupuitsRates_AndAllAtOnceTheLastThroughout()
    {
        var result = Dewater(Slow);

        static double Dupuit(double depth) => 10 * (400 - Math.Pow(22 - depth, 2)) / (2 * 80);
        Assert.True(result.Feasible);
        Assert.All(
            result.Staged.Stages.Zip([0, Dupuit(6), Dupuit(10)]),
            pair => Close.To(pair.Second, pair.First.Rates[0].RateM3PerDayPerM, 0.01));
        Assert.All(result.AllAtOnce.Stages, stage => Close.To(Dupuit(10), stage.Rates[0].RateM3PerDayPerM, 0.01));
        Close.To(1 - ((Dupuit(6) + Dupuit(10)) / (3 * Dupuit(10))), result.VolumeSaved, 0.01);
        Assert.All(result.Staged.Seepage.Pit.InflowM3PerDayPerM, inflow => Assert.Equal(0, inflow));
    }

    [Theory]
    [InlineData("x_m: 20}", "x_m: 20, capacity_m3_per_day_per_m: 12}", DewaterLimit.WellCapacity)]
    [InlineData("x_m: 20}", "x_m: 20, screen_bottom_depth_m: 9.5}", DewaterLimit.WellDepth)]
    [InlineData("floor_depth_m: 9", "floor_depth_m: 21.5", DewaterLimit.AquiferBase)]
    [InlineData("well_rows:", "walls: [{x_m: 6, toe_depth_m: 22}], well_rows:", DewaterLimit.WellReach)]
    [InlineData("floor_depth_m: 1, standing_days: 50", "floor_depth_m: 4", DewaterLimit.StandingTime)]
    [InlineData(
        "margin_m: 1",
        "margin_m: 1\nneighbours: [{name: house, x_min_m: 22, x_max_m: 40, allowable_settlement_m: 0.01}]",
        DewaterLimit.Settlement)]
    public void NoPlan_NamesTheLimitThatBinds(string from, string to, DewaterLimit limit)
    {
        var result = Dewater(Slow.Replace(from, to));

        Assert.False(result.Feasible);
        Assert.Equal([limit], result.BindingLimits.Where(known => known.PreventsPlan).Select(known => known.Limit).Distinct());
        Assert.Contains(result.Findings, finding => finding is { Code: "no_plan", Severity: Severity.Critical });
    }

    [Fact]
    public void Taklar_PlanHolds_WhenItsRatesAreRunOnARefinedGrid()
    {
        var request = Yaml.Parse<DewaterRequest>(File.ReadAllText(Path.Combine(Checkout.Root, "examples", "taklar", "dewater.yaml")));
        var result = DewaterJob.Plan(request, default);
        var flow = DewaterJob.WithRates(request, result.Staged);
        flow.ReportDays.Add(result.Staged.Stages.Select(stage => stage.DiggingDay));
        flow.Tolerance = 0.02;

        var check = Seep(flow);

        Assert.True(result.Feasible);
        Assert.All(result.Staged.Stages.Zip(check.Pit.WaterDepthM), pair => Assert.True(pair.Second > pair.First.FloorDepthM - 0.1));

        // Held at 27 m, the row takes Dupuit's flow from 40 m away.
        Close.To(0.4 * ((30.7 * 30.7) - (13 * 13)) / 80, result.AllAtOnce.Stages[^1].Rates[0].RateM3PerDayPerM, 0.01);
    }

    [Fact]
    public void LeastWater_UsesTheNearerWell_AtTheissRateAgainstUplift()
    {
        var result = Dewater(TwoWells);

        var rates = result.Staged.Stages[0].Rates;
        Assert.Equal(0, rates[0].RateM3PerDay);
        Close.To(Relief / Theis(1, double.Hypot(16, 1), 2), rates[1].RateM3PerDay, 0.01);
        Assert.Contains(result.BindingLimits, limit => limit is { Limit: DewaterLimit.Uplift, PreventsPlan: false });
        Assert.True(result.Staged.Seepage.Safety[0].Safe);
    }

    [Fact]
    public void LeastSettlement_UsesTheWellAwayFromTheNeighbour_AndALimitBetweenUsesBoth()
    {
        string House(string limit) => TwoWells + $"neighbours: [{{name: house, outline: {Ring(20, 30, -5, 5)}{limit}}}]\n";
        var gentle = Dewater(House("") + "objective: DEWATER_OBJECTIVE_LEAST_SETTLEMENT");
        double allowed = new[] { gentle.Staged, gentle.AllAtOnce }.Average(plan => plan.Seepage.Neighbours[0].GreatestSettlementM);

        var limited = Dewater(House($", allowable_settlement_m: {allowed}"));

        Close.To(Relief / Theis(1, double.Hypot(26, 1), 2), gentle.Staged.Stages[0].Rates[0].RateM3PerDay, 0.01);
        Assert.Equal(0, gentle.Staged.Stages[0].Rates[1].RateM3PerDay);
        Assert.True(limited.Feasible);
        Assert.All(limited.Staged.Stages[0].Rates, rate => Assert.True(rate.RateM3PerDay > 100));
        Assert.InRange(limited.Staged.Seepage.Neighbours[0].GreatestSettlementM, 0.98 * allowed, allowed);
    }

    [Fact]
    public void LongWait_AfterAQuickLowering_KeepsTheHeadDown_AsTheRateIsCut()
    {
        string study = TwoWells.Replace("{name: west, x_m: -25, y_m: 0}, ", "")
            .Replace("standing_days: 2, digging_days: 3}", "standing_days: 1, digging_days: 0.2}, {floor_depth_m: 7, standing_days: 200}");

        var result = Dewater(study);

        var (first, then) = (result.Staged.Stages[0].Rates[0].RateM3PerDay, result.Staged.Stages[1].Rates[0].RateM3PerDay);
        double least = Enumerable.Range(0, 30).Select(step => 0.01 * Math.Pow(1.4, step))
            .Min(days => Theis(first, double.Hypot(16, 1), 1.2 + days) + Theis(then - first, double.Hypot(16, 1), days));
        Close.To(Relief, least, 0.02);
        Assert.True(result.Staged.Seepage.LeastSafety.Safe);
        Assert.All(result.Staged.Stages, stage => Close.To(1 + Relief, Assert.Single(stage.Reliefs).TargetWaterDepthM, 1e-9));
        Assert.StartsWith("Staged pumping keeps the floor safe against uplift", result.Summary, StringComparison.Ordinal);
    }

    [Fact]
    public void Well_ThatRechargesForAFewDaysOfAStage_IsPumpedAgainst()
    {
        string study = TwoWells.Replace("x_m: -25, y_m: 0}", "x_m: -25, y_m: 0, rate_m3_per_day: -300, start_day: 4, end_day: 7}")
            .Replace("digging_days: 3", "digging_days: 40");

        var result = Dewater(study);

        double distance = double.Hypot(16, 1), rise = Theis(300, double.Hypot(24, 1), 3);
        Close.To((Relief + rise) / Theis(1, distance, 7), result.Staged.Stages[0].Rates[0].RateM3PerDay, 0.02);
    }

    [Fact]
    public void Floor_OnTheVeryTopOfAConfinedAquifer_NeedsItsHeadDownToThere()
    {
        string study = TwoWells.Replace("floor_depth_m: 7", "floor_depth_m: 12").Replace("table_depth_m: 1", "table_depth_m: 11");

        var result = Dewater(study.Replace("x_m: 15", "x_m: 4") + "margin_m: 0");

        Assert.True(result.Feasible);
        Close.To(12, result.Staged.Stages[0].WaterDepthM, 0.005);
    }

    [Fact]
    public void Row_ThroughTwoAquifers_FindsTheRatesThatReachTheUpperOne()
    {
        var request = Yaml.Parse<DewaterRequest>("""
            ground:
              water_table_depth_m: 2.5
              layers:
              - {thickness_m: 12, unit_weight_kn_per_m3: 19, horizontal_permeability_m_per_day: 2, specific_yield: 0.2}
              - {thickness_m: 7, unit_weight_kn_per_m3: 19, vertical_permeability_m_per_day: 1e-4, specific_storage_per_m: 1e-3}
              - {thickness_m: 14, unit_weight_kn_per_m3: 19, horizontal_permeability_m_per_day: 25, specific_storage_per_m: 5e-5}
            section: {x_max_m: 200, walls: [{x_m: 10, toe_depth_m: 10}], well_rows: [{name: row, x_m: 8, spacing_m: 3}]}
            pit:
              x_max_m: 10
              stages:
              - {floor_depth_m: 3.5, standing_days: 3, digging_days: 2}
              - {floor_depth_m: 7, standing_days: 3, digging_days: 10}
              - {floor_depth_m: 7, standing_days: 20}
            margin_m: 1
            """);

        var result = DewaterJob.Plan(request, default);

        Assert.True(result.Feasible);
        Assert.All(result.Staged.Seepage.Pit.InflowM3PerDayPerM, inflow => Assert.Equal(0, inflow));
    }
}

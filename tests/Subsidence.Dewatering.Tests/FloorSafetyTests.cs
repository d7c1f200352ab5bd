using Subsidence.Core;
using static Subsidence.Dewatering.Tests.Flows;

namespace Subsidence.Dewatering.Tests;

/// <summary>A floor or a neighbour must not pass on a day, a depth or a check that was left out.</summary>
public sealed class FloorSafetyTests
{
    // The silt passes the sand's head almost whole to the base of the clay.
    private const string ClayOnSilt = """
        ground:
          water_table_depth_m: 1
          layers:
          - {name: clay, thickness_m: 10, unit_weight_kn_per_m3: 18, vertical_permeability_m_per_day: 1e-6}
          - {name: silt, thickness_m: 10, unit_weight_kn_per_m3: 20, vertical_permeability_m_per_day: 0.1}
          - {name: sand, thickness_m: 10, unit_weight_kn_per_m3: 20, horizontal_permeability_m_per_day: 20, specific_storage_per_m: 1e-4}

        """;

    // The silt is not quite an aquitard, and walls to its base make the flow through it vertical.
    private const string SiltSeam = """
        ground:
          water_table_depth_m: 1
          layers:
          - {name: fill, thickness_m: 9, unit_weight_kn_per_m3: 20, horizontal_permeability_m_per_day: 10, specific_yield: 0.2}
          - {thickness_m: 2, unit_weight_kn_per_m3: 20, horizontal_permeability_m_per_day: 1, vertical_permeability_m_per_day: 0.001}
          - {name: sand, thickness_m: 20, unit_weight_kn_per_m3: 20, horizontal_permeability_m_per_day: 20}

        """;

    private static readonly string Outline = Ring(-10, 10, -10, 10);

    [Fact]
    public void PumpThatStops_BetweenReportDays_LiftsTheFloor()
    {
        var result = Seep(ClayOnSilt + $$"""
            extent: {x_min_m: -200, x_max_m: 200, y_min_m: -200, y_max_m: 200, holds_level: true}
            pit: {outline: {{Outline}}, stages: [{floor_depth_m: 7, standing_days: 5, digging_days: 5}]}
            wells:
            - name: relief
              x_m: 0
              y_m: 0
              schedule: [{start_day: 0, water_depth_m: 19}, {start_day: 20, rate_m3_per_day: 0}, {start_day: 24, water_depth_m: 19}]
            report_days: [10, 40]
            tolerance: 0.1
            """);

        Assert.All(result.Safety, safety => Assert.True(safety.Safe));
        Assert.InRange(result.LeastSafety.Day, 20, 24);
        Close.To(3 * 18 / (9 * Water.UnitWeight), result.LeastSafety.UpliftSafetyFactor, 0.02);
        Assert.Contains(result.Findings, finding => finding is { Code: "uplift", Severity: Severity.Critical });
    }

    [Fact]
    public void PitThatFloods_BetweenReportDays_IsNotCalledDry()
    {
        var result = Seep(Unconfined + $$"""
            extent: {x_min_m: -60, x_max_m: 60, y_min_m: -60, y_max_m: 60, holds_level: true}
            pit: {outline: {{Outline}}, stages: [{floor_depth_m: 3, standing_days: 10, digging_days: 5}]}
            wells:
            - name: well
              x_m: 0
              y_m: 0
              schedule: [{start_day: 0, water_depth_m: 15}, {start_day: 20, rate_m3_per_day: 0}, {start_day: 50, water_depth_m: 15}]
            report_days: [15, 80]
            tolerance: 0.1
            """);

        Assert.InRange(result.Pit.FirstWetDay, 20, 50);
        Assert.Contains(result.Findings, finding => finding.Code == "wet_between_reports");
        Assert.Equal(["piping"], result.LeastSafety.NotChecked);
        Assert.False(result.LeastSafety.Safe);
    }

    [Fact]
    public void Plan_RelievesTheBaseOfTheTightestLayer()
    {
        var result = Dewater(ClayOnSilt + $$"""
            extent: {x_min_m: -200, x_max_m: 200, y_min_m: -200, y_max_m: 200, holds_level: true}
            pit: {outline: {{Outline}}, stages: [{floor_depth_m: 7, standing_days: 5, digging_days: 5}]}
            wells: [{name: relief, x_m: 0, y_m: 0}]
            """);

        Assert.True(result.Feasible);
        Close.To(10 - (3 * 18 / Water.UnitWeight / 1.2), result.Staged.Seepage.Pit.WaterDepthM[0], 0.02);
    }

    [Fact]
    public void TightSeam_WithinAnAquifer_IsCheckedForUplift()
    {
        var result = Seep(SiltSeam + """
            section: {x_max_m: 60, walls: [{x_m: 10, toe_depth_m: 11}]}
            pit: {x_max_m: 10, stages: [{floor_depth_m: 7}]}
            tolerance: 0.1
            """);

        Close.To(4 * 20 / (10 * Water.UnitWeight), result.Safety[0].UpliftSafetyFactor, 0.01);
        Assert.False(result.Safety[0].Safe);
    }

    // In the second, one rate that drains 6.5 m of the box in 20 days would need 9.75 m by day 30, and the screen leaves 8.
    [Theory]
    [InlineData(1, DewaterLimit.Uplift)]
    [InlineData(10, DewaterLimit.WellDepth)]
    public void Plan_InABoxOverATightSeam_NamesWhatPreventsIt(int diggingDays, DewaterLimit expected)
    {
        var result = Dewater(SiltSeam + $$"""
            section: {x_max_m: 60, walls: [{x_m: 10, toe_depth_m: 11}], well_rows: [{name: row, x_m: 5, screen_bottom_depth_m: 9}]}
            pit:
              x_max_m: 10
              stages: [{floor_depth_m: 7, standing_days: 20, digging_days: {{diggingDays}} }]
            """);

        Assert.False(result.Feasible);
        Assert.Equal(expected, result.BindingLimits[0].Limit);
    }

    [Fact]
    public void ClayFloor_OverALayerOfUnknownPermeability_IsNotCalledSafe()
    {
        var result = Seep("""
            ground:
              water_table_depth_m: 1
              layers:
              - {thickness_m: 4, unit_weight_kn_per_m3: 20, horizontal_permeability_m_per_day: 5}
              - {thickness_m: 6, unit_weight_kn_per_m3: 20, vertical_permeability_m_per_day: 1e-4}
              - {name: gravel, thickness_m: 10, unit_weight_kn_per_m3: 20}
            section: {x_max_m: 60, walls: [{x_m: 10, toe_depth_m: 9}]}
            pit: {x_max_m: 10, stages: [{floor_depth_m: 8}]}
            tolerance: 0.1
            """);

        Assert.False(result.Safety[0].Safe);
        Assert.Contains(result.Findings, finding => finding.Code == "uplift_not_checked");
    }

    [Fact]
    public void Neighbour_OnGroundThatRebounds_IsJudgedWhenThePumpStops()
    {
        var result = Seep($$"""
            ground:
              water_table_depth_m: 1
              layers:
              - {thickness_m: 30, unit_weight_kn_per_m3: 20, incompressible: true}
              - thickness_m: 10
                unit_weight_kn_per_m3: 20
                horizontal_permeability_m_per_day: 20
                specific_storage_per_m: 1e-4
                skeletal_storage: {elastic_per_m: 1e-4, inelastic_per_m: 1e-4}
            wells: [{name: well, x_m: 0, y_m: 0, rate_m3_per_day: 1000, end_day: 60}]
            neighbours: [{name: house, outline: {{Ring(30, 50, 0, 10)}}, allowable_settlement_m: 0.002}]
            report_days: [365]
            """);

        Close.To(1e-4 * 10 * Theis(1000, 30, 60), result.Neighbours[0].GreatestSettlementM, 0.02);
        Assert.Equal(60, result.Neighbours[0].Day);
        Assert.False(result.Neighbours[0].WithinLimits);
    }

    [Theory]
    [InlineData("section: {x_max_m: 100, walls: [{x_m: 10, toe_depth_m: 9}]}\npit: {x_max_m: 10, ")]
    [InlineData("extent: {x_min_m: -90, x_max_m: 90, y_min_m: -90, y_max_m: 90, holds_level: true}\npit: {outline: RING, ")]
    public void Floor_OnTheVeryTopOfAConfinedAquifer_TakesTheInflowOfOneJustInIt(string pit)
    {
        SeepageResult Dug(string floor) => Seep($$"""
            ground:
              water_table_depth_m: 1
              layers:
              - {thickness_m: 7, unit_weight_kn_per_m3: 18}
              - {thickness_m: 10, unit_weight_kn_per_m3: 20, horizontal_permeability_m_per_day: 10}
            tolerance: 0.05
            {{pit.Replace("RING", Ring(-10, 10, -10, 10))}}stages: [{floor_depth_m: {{floor}}}]}
            """);
        static double Inflow(SeepageResult result) => result.Pit.InflowM3PerDay.Concat(result.Pit.InflowM3PerDayPerM).Single();

        var (on, within) = (Dug("7"), Dug("7.01"));

        Close.To(Inflow(within), Inflow(on), 0.02);
        Assert.Equal(within.LeastSafety.Safe, on.LeastSafety.Safe);
    }

    [Fact]
    public void DrainedFloor_InPlan_IsSafe_ThoughTheClayInItsSidesWeeps()
    {
        var result = Seep($$"""
            ground:
              water_table_depth_m: 1
              layers:
              - {thickness_m: 3, unit_weight_kn_per_m3: 18, vertical_permeability_m_per_day: 1e-3, specific_yield: 0.03}
              - {thickness_m: 15, unit_weight_kn_per_m3: 20, horizontal_permeability_m_per_day: 10, specific_yield: 0.1,
                 specific_storage_per_m: 1e-4}
            extent: {x_min_m: -90, x_max_m: 90, y_min_m: -90, y_max_m: 90}
            wells: [{name: W, x_m: 0, y_m: 0, water_depth_m: 15}]
            pit: {outline: {{Ring(-5, 5, -5, 5)}}, stages: [{floor_depth_m: 4, standing_days: 10, digging_days: 1}]}
            tolerance: 0.1
            """);

        Assert.True(result.Pit is { InflowM3PerDay: [> 0], WaterDepthM: [> 4] });
        Assert.True(result.LeastSafety.Safe);
        Assert.DoesNotContain(result.Findings, finding => finding.Code == "piping_not_checked");
    }
}

using MathNet.Numerics;
using static Subsidence.Dewatering.Tests.Flows;

namespace Subsidence.Dewatering.Tests;

public sealed class PlanFlowTests
{
    // 100 m long and 10 m wide, with 20 m of water at its west end and 10 m at its east.
    private const string Strip = """
        extent: {x_min_m: 0, x_max_m: 100, y_min_m: 0, y_max_m: 10}
        rivers:
        - {name: west, line: [{x_m: 0, y_m: 0}, {x_m: 0, y_m: 10}]}
        - {name: east, line: [{x_m: 100, y_m: 0}, {x_m: 100, y_m: 10}], water_depth_m: 12}

        """;

    [SharedFact]
    public void EightWellsByARiver_MatchModflow()
    {
        var result = Seep(File.ReadAllText(Path.Combine(Checkout.Shared, "acceptance", "seepage-river", "input.yaml")));

        Assert.All(
            new[] { 2.908, 4.018, 4.673, 4.956, 5.162 }.Zip(result.Points[0].DrawdownM), pair => Close.To(pair.First, pair.Second, 0.007));
        Assert.All(
            new[] { 997.1, 2707, 4051, 4685, 5132 }.Zip(result.Rivers[0].InflowM3PerDay), pair => Close.To(pair.First, pair.Second, 0.007));
    }

    [Theory]
    [InlineData(1e-5)]
    [InlineData(1e6)]
    public void TwoZones_WithAMillionfoldContrast_FollowDupuit(double other)
    {
        double own = other > 1 ? 1 : 10;
        var result = Seep(Unconfined.Replace("day: 10", $"day: {own}") + Strip + $$"""
            zones: [{outline: {{Ring(37, 100, 0, 10)}}, horizontal_permeability_m_per_day: {{other}}}]
            points: [{name: west, x_m: 20, y_m: 5}, {name: east, x_m: 70, y_m: 5}]
            """);

        double flow = (400 - 100) / (2 * ((37 / own) + (63 / other)));
        Close.To(10 * flow, result.Rivers[0].InflowM3PerDay[0], 0.001);
        Close.To(Math.Sqrt(400 - (2 * flow * 20 / own)), 22 - result.Points[0].WaterDepthM[0], 0.001);
        Close.To(Math.Sqrt(100 + (2 * flow * 30 / other)), 22 - result.Points[1].WaterDepthM[0], 0.001);
    }

    [Fact]
    public void Recharge_RaisesDupuitsEllipse_FromWhichDrawdownCounts()
    {
        var result = Seep(Unconfined + Strip + "recharge_m_per_day: 0.1\npoints: [{name: P, x_m: 50, y_m: 5}]");

        Close.To(Math.Sqrt(250 + (0.1 / 10 * 2500)), 22 - result.Points[0].WaterDepthM[0], 0.001);
        Assert.Equal(0, result.Points[0].DrawdownM[0], 1e-4);
    }

    [Fact]
    public void LayeredAquifer_FollowsGirinskii()
    {
        var result = Seep(Strip + """
            ground:
              water_table_depth_m: 2
              layers: [{thickness_m: 7, horizontal_permeability_m_per_day: 40}, {thickness_m: 15, horizontal_permeability_m_per_day: 2}]
            """);

        // ∫T dh from 10 m to 20 m above the base.
        Close.To(((2 * (225 - 100) / 2.0) + (30 * 5) + (40 * 25 / 2.0)) / 10, result.Rivers[0].InflowM3PerDay[0], 0.001);
    }

    [Theory]
    [InlineData("resistance_days: 30", 600)]
    [InlineData("toe_depth_m: 35", 4.413)] // (4H/π)·ln csc(π/4)
    [InlineData("toe_depth_m: 25", 0)]
    public void Wall_AddsItsLengthOfAquifer(string wall, double length)
    {
        var result = Seep(Confined + Strip + $$"""walls: [{line: [{x_m: 40, y_m: 0}, {x_m: 40, y_m: 10}], {{wall}}}]""");

        Close.To(200 * 10 * 11 / (100 + length), result.Rivers[0].InflowM3PerDay[0], 0.001);
    }

    [Fact]
    public void RiverBed_AddsItsResistance()
    {
        var result = Seep(Confined + Strip.Replace("name: west,", "name: west, width_m: 5, bed_resistance_days: 2,"));

        Close.To(10 * 11 / ((100 / 200.0) + (2 / 5.0)), result.Rivers[0].InflowM3PerDay[0], 0.001);
    }

    [Fact]
    public void SuddenRiseOfTheSea_SpreadsAsTheErrorFunction()
    {
        var result = Seep(Confined + $$"""
            extent: {x_min_m: -500, x_max_m: 5000, y_min_m: 0, y_max_m: 100}
            rivers: [{name: sea, outline: {{Ring(-900, 0, -50, 150)}}, water_depth_m: 0}]
            starts_level: true
            points: [{name: P, x_m: 150, y_m: 50}]
            report_days: [0.1, 2]
            """);

        Assert.All(result.Days.Index(), day =>
            Close.To(-SpecialFunctions.Erfc(150 / Math.Sqrt(8e5 * day.Item)), result.Points[0].DrawdownM[day.Index], 0.01));
    }

    [Fact]
    public void TwoAquifers_ShareAWellsDrawdown_ThroughTheirAquitard()
    {
        var result = Seep("""
            ground:
              water_table_depth_m: 1
              layers:
              - {thickness_m: 30}
              - {name: upper, thickness_m: 10, horizontal_permeability_m_per_day: 10}
              - {thickness_m: 4, vertical_permeability_m_per_day: 0.02}
              - {name: lower, thickness_m: 10, horizontal_permeability_m_per_day: 30}
            rivers: [{name: river, bed_depth_m: 60, line: [{x_m: 0, y_m: -9000}, {x_m: 0, y_m: 9000}]}]
            wells: [{name: W, x_m: 200, y_m: 0, screen_top_depth_m: 44, rate_m3_per_day: 1000}]
            points: [{name: P, x_m: 150, y_m: 0, depth_m: 50}]
            """);

        // Huisman and Kemperman, with an image.
        double leakage = Math.Sqrt(200 * 100 * 300 / 400.0), scale = 1000 / (2 * Math.PI * 400);
        double bessel = SpecialFunctions.BesselK0(50 / leakage) - SpecialFunctions.BesselK0(350 / leakage);
        Close.To(scale * (Math.Log(7) - bessel), result.Points[0].Aquifers[0].DrawdownM[0], 0.01);
        Close.To(scale * (Math.Log(7) + (bessel / 3)), result.Points[0].DrawdownM[0], 0.01);
        Assert.Contains("falls most at 'P' in 'lower'", result.Summary, StringComparison.Ordinal);
    }

    [Fact]
    public void WellInAClosedRing_DrainsItDry_AndRechargeWetsItAgain()
    {
        var result = Seep(Unconfined + $$"""
            walls: [{outline: {{Ring(0, 20, 0, 10)}}}]
            wells:
            - name: W
              x_m: 8
              y_m: 5
              schedule: [{start_day: 0, rate_m3_per_day: 100}, {start_day: 2000, rate_m3_per_day: -40},
                {start_day: 2010, rate_m3_per_day: 0}]
            points: [{name: inside, x_m: 19.9, y_m: 1}, {name: outside, x_m: 20.1, y_m: 1}]
            report_days: [2000, 2050]
            tolerance: 0.02
            """);

        // The ring holds 200 m² × 0.2 = 40 m³ for each metre.
        Assert.True(result.Wells[0].RanDry);
        Close.To(20, result.Points[0].DrawdownM[0], 0.002);
        Close.To(10, result.Points[0].DrawdownM[1], 0.003);
        Assert.Equal(0, result.Points[1].DrawdownM[1], 1e-4);
    }

    [Fact]
    public void Cofferdam_TakesWhatPassesUnderItsWall()
    {
        var result = Seep(Unconfined + $$"""
            rivers: [{name: lake, outline: {{Ring(-90, 90, -90, 90)}}}]
            walls: [{outline: {{Ring(-10, 10, -10, 10)}}, toe_depth_m: 12}]
            pit: {outline: {{Ring(-10, 10, -10, 10)}}, stages: [{floor_depth_m: 6}]}
            tolerance: 0.01
            """);

        // A wall half way down resists as (4H/π)·ln csc(π/4) of aquifer.
        Close.To(80 * 10 * (400 - 256) / 2.0 / 8.825, result.Pit.InflowM3PerDay[0], 0.015);
    }

    [Fact]
    public void SlantingZone_ActsAsAPartialImage()
    {
        var result = Seep(Confined + """
            zones:
            - outline: [{x_m: -3940, y_m: 3080}, {x_m: 4060, y_m: -2920}, {x_m: 7060, y_m: 1080}, {x_m: -940, y_m: 7080}]
              horizontal_permeability_m_per_day: 80
              specific_storage_per_m: 4e-4
            wells: [{name: W, x_m: 0, y_m: 0, rate_m3_per_day: 800}]
            points: [{name: P, x_m: 0, y_m: 40}]
            report_days: [1]
            """);

        // With equal diffusivities the image has the strength (T₁ − T₂)/(T₁ + T₂).
        Close.To(Theis(800, 40, 1) - (0.6 * Theis(800, 120 * Math.Sqrt(2), 1)), result.Points[0].DrawdownM[0], 0.01);
    }

    [Fact]
    public void PitWithSumps_TakesDupuitsInflow()
    {
        var result = Seep(Unconfined + $$"""
            extent: {x_min_m: 0, x_max_m: 100, y_min_m: 0, y_max_m: 10}
            rivers: [{name: west, line: [{x_m: 0, y_m: 0}, {x_m: 0, y_m: 10}]}]
            pit: {outline: {{Ring(70, 100, 0, 10)}}, stages: [{floor_depth_m: 8}]}
            """);

        Close.To(10 * 10 * (400 - 196) / (2 * 70.0), result.Pit.InflowM3PerDay[0], 0.005);
    }
}

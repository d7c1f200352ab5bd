using Subsidence.Dewatering.Wells;
using static Subsidence.Dewatering.Tests.Flows;

namespace Subsidence.Dewatering.Tests;

/// <summary>Each case holds the grid to 1 % of a closed form, and the product's own closed form far closer.</summary>
public sealed class WellTests
{
    public static TheoryData<string, double> Methods => new() { { "SEEPAGE_METHOD_GRID", 0.01 }, { "SEEPAGE_METHOD_CLOSED_FORM", 1e-4 } };

    [Theory]
    [InlineData(1e-6, 0.01)]
    [InlineData(1e-3, 0.5)]
    [InlineData(0.25, 0.5)]
    [InlineData(0.5, 3)]
    [InlineData(7, 10)]
    [InlineData(2, 0)]
    public void Hantush_EqualsItsIntegral(double u, double beta) => Close.To(WellIntegral(u, beta), WellFunction.Hantush(u, beta), 1e-6);

    [Theory]
    [MemberData(nameof(Methods))]
    public void ConfinedWell_FollowsTheis_InTheWellToo(string method, double within)
    {
        var result = Seep(Confined + $$"""
            method: {{method}}
            wells: [{name: W, x_m: 500000, y_m: 3900000, radius_m: 0.2, rate_m3_per_day: 800}]
            points:
            - {name: on it, x_m: 500000, y_m: 3900000}
            - {name: beside it, x_m: 500000.6, y_m: 3900000.8}
            - {name: near, x_m: 500030, y_m: 3900040}
            - {name: far, x_m: 500200, y_m: 3900000}
            report_days: [0, 0.2, 2, 30]
            """);

        foreach (var (point, distance) in result.Points.Zip([0.2, 1, 50, 200]))
        {
            Assert.All(result.Days.Index(), day => Close.To(Theis(800, distance, day.Item), point.DrawdownM[day.Index], within));
        }

        Close.To(Theis(800, 0.2, 30), result.Wells[0].DrawdownM[3], within);
        Close.To(800 * 30, result.Wells[0].VolumeM3, 1e-9);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void LeakyAquifer_FollowsHantush_AndThenDeGlee(string method, double within)
    {
        // The 29 m of saturated clay resist for 450 days, so λ is 300 m.
        string study = Confined.Replace("thickness_m: 30", "thickness_m: 30, vertical_permeability_m_per_day: 0.06444444444") + $$"""
            method: {{method}}
            wells: [{name: W, x_m: 0, y_m: 0, rate_m3_per_day: 800}]
            points: [{name: P, x_m: 90, y_m: 0}]

            """;

        var result = Seep(study + "report_days: [0.05, 0.5, 5]");

        Assert.All(result.Days.Index(), day => Close.To(Theis(800, 90, day.Item, 0.3), result.Points[0].DrawdownM[day.Index], within));
        Close.To(800 / (2 * Math.PI * 200) * 1.37246, Seep(study).Points[0].DrawdownM[0], within); // K₀(0.3)
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void ChangingRates_AddUp_AndAWellNotYetStartedDoesNothing(string method, double within)
    {
        var result = Seep(Confined + $$"""
            method: {{method}}
            wells:
            - {name: A, x_m: 0, y_m: 0, end_day: 6, schedule: [{start_day: 1, rate_m3_per_day: 500}, {start_day: 3, rate_m3_per_day: 900}]}
            - {name: B, x_m: 70, y_m: 0, rate_m3_per_day: -200, start_day: 4}
            - {name: C, x_m: 0, y_m: 70, rate_m3_per_day: 900, start_day: 50}
            points: [{name: P, x_m: 30, y_m: 0}]
            report_days: [1, 3, 3.1, 6, 6.2, 9]
            """);

        double Expected(double day) =>
            Theis(500, 30, day - 1) + Theis(400, 30, day - 3) - Theis(900, 30, day - 6) - Theis(200, 40, day - 4);
        Assert.All(result.Days.Index(), day => Close.To(Expected(day.Item), result.Points[0].DrawdownM[day.Index], within, within * 0.4));
        Assert.Equal(0, result.Points[0].DrawdownM[0], 1e-12);
        Assert.Equal([0, 500, 900, 900, 0, 0], result.Wells[0].RateM3PerDay.Select(rate => Math.Round(rate, 6)));
        Assert.All(result.Wells[2].RateM3PerDay, rate => Assert.Equal(0, rate));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void SlantingRiverOrWall_ActsAsAnImage(string method, double within)
    {
        // The line 3x + 4y = 500 is 100 m from the well, whose image is at (120, 160).
        string Study(string kind) => Confined + $$"""
            method: {{method}}
            {{kind}}: [{name: edge, line: [{x_m: -3940, y_m: 3080}, {x_m: 4060, y_m: -2920}]}]
            wells: [{name: W, x_m: 0, y_m: 0, rate_m3_per_day: 800}]
            points: [{name: P, x_m: 0, y_m: 40}]
            report_days: [0.2, 2]
            """;
        var (river, wall) = (Seep(Study("rivers")), Seep(Study("walls")));

        foreach (var (index, day) in river.Days.Index())
        {
            Close.To(Theis(800, 40, day) - Theis(800, 120 * Math.Sqrt(2), day), river.Points[0].DrawdownM[index], within);
            Close.To(Theis(800, 40, day) + Theis(800, 120 * Math.Sqrt(2), day), wall.Points[0].DrawdownM[index], within);
            Close.To(
                800 * MathNet.Numerics.SpecialFunctions.Erfc(100 / Math.Sqrt(8e5 * day)), river.Rivers[0].InflowM3PerDay[index], within);
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void SteadyWellByARiver_FollowsDupuit(string method, double within)
    {
        var result = Seep(Unconfined + $$"""
            method: {{method}}
            rivers: [{name: river, line: [{x_m: 0, y_m: -5000}, {x_m: 0, y_m: 5000}]}]
            wells: [{name: W, x_m: 60, y_m: 0, rate_m3_per_day: 1200}]
            points: [{name: P, x_m: 80, y_m: 0}]
            """);

        static double Dupuit(double ratio) => 20 - Math.Sqrt(400 - (1200 / (Math.PI * 10) * Math.Log(ratio)));
        Close.To(Dupuit(140.0 / 20), result.Points[0].DrawdownM[0], within);
        Close.To(Dupuit(120 / 0.15), result.Wells[0].DrawdownM[0], within);
    }

    [Theory]
    [InlineData("rate_m3_per_day: 50000", 0, true)]
    [InlineData("rate_m3_per_day: 50000, screen_bottom_depth_m: 12", 10, true)]
    [InlineData("water_depth_m: 12", 10, false)]
    public void WellAtItsLimit_GivesDupuitsYield(string setting, double waterLeft, bool runsDry)
    {
        var result = Seep(Unconfined + $$"""
            rivers: [{name: river, line: [{x_m: 0, y_m: -5000}, {x_m: 0, y_m: 5000}]}]
            wells: [{name: W, x_m: 60, y_m: 0, {{setting}}}]
            """);

        Close.To(Math.PI * 10 * (400 - (waterLeft * waterLeft)) / Math.Log(120 / 0.15), result.Wells[0].RateM3PerDay[0], 0.01);
        Assert.Equal(runsDry, result.Wells[0].RanDry);
        Assert.Equal(runsDry, result.Findings.Any(finding => finding.Code == "well_runs_dry"));
    }

    [Fact]
    public void BareAquifer_WithAnArtesianHead_IsConfined()
    {
        var result = Seep("""
            ground:
              water_table_depth_m: -20
              layers: [{thickness_m: 10, horizontal_permeability_m_per_day: 20, specific_storage_per_m: 1e-4}]
            wells: [{name: W, x_m: 0, y_m: 0, rate_m3_per_day: 800}]
            points: [{name: P, x_m: 50, y_m: 0}]
            report_days: [1]
            """);

        Close.To(Theis(800, 50, 1), result.Points[0].DrawdownM[0], 0.01);
    }

    [Fact]
    public void WellByLevel_FollowsJacobAndLohman_AndNeverInjects()
    {
        var result = Seep(Confined + """
            wells:
            - {name: held, x_m: 0, y_m: 0, radius_m: 0.1, water_depth_m: 6}
            - {name: high, x_m: 10, y_m: 0, water_depth_m: 1.2, start_day: 0.01}
            report_days: [0.05, 5]
            """);

        // Their G(α) is 0.1360 at α = Tt/Sr² = 1e6, and 0.1037 at 1e8.
        Close.To(2 * Math.PI * 200 * 5 * 0.1360, result.Wells[0].RateM3PerDay[0], 0.01);
        Close.To(2 * Math.PI * 200 * 5 * 0.1037, result.Wells[0].RateM3PerDay[1], 0.01);
        Assert.Equal(0, result.Wells[1].VolumeM3);
    }

    [Fact]
    public void ClosedForm_WithAWellThatRunsDry_SaysSo() =>
        Assert.Contains("runs dry", Assert.Throws<CalculationFailedException>(() => Seep(
        Unconfined + "method: SEEPAGE_METHOD_CLOSED_FORM\n"
        + "wells: [{name: W, x_m: 0, y_m: 0, rate_m3_per_day: 9000}]\nreport_days: [9]")).Message);

    [Theory]
    [InlineData(-9, true)]
    [InlineData(9, false)]
    public void Well_WhoseLevelIsAboveTheWater_IsWarnedOf(int depth, bool isWarned) => Assert.Equal(
        isWarned,
        Seep(Unconfined + $"wells: [{{name: W, x_m: 0, y_m: 0, water_depth_m: {depth}}}]\nreport_days: [1]\ntolerance: 0.1")
            .Findings.Any(finding => finding.Code == "well_level_not_reached"));
}

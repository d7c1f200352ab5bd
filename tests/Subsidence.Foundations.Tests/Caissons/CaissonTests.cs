using Subsidence.Foundations.Caissons;
using static Subsidence.Foundations.Tests.Coastal.Manual;

namespace Subsidence.Foundations.Tests.Caissons;

public sealed class CaissonTests
{
    private const string Box = "width_m: 4, length_m: 6, weight_kn_per_m: 400",
    Loaded = "depth_m: 12, vertical_kn: 5000, seismic_coefficient: 0.1";

    private static readonly string Sand = Drowned(Layer("sand", 30, "strength: {friction_angle_deg: 30}", 19.81));

    [Fact]
    public void Sides_InSandAndClay_AddTheCheckValues()
    {
        var sand = Caisson(Sand, Box, "depth_m: 10, important: true");
        Agrees(20.22, sand.SideAllowableKpa);
        Agrees(((((0.5 - (0.4 / 6)) * 10 * 4 * 15.668) + (100 * 18.401)) / 2.5) + 100 + 20.22, sand.AllowablePressureKpa);
        Agrees(
            32,
            Caisson($"ground: {{water_table_depth_m: 2, layers: [{Clay("clay", 30, 50)}]}}", Box,
                "depth_m: 10, important: true").SideAllowableKpa);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void Tipping_WithinTheMiddleThird_IsTheCheckValueAndInEquilibrium(int sense)
    {
        var lateral = Caisson(Sand, Box, Loaded, $"horizontal_kn: {500 * sense}, moment_kn_m: {2000 * sense}").Lateral;
        Agrees(50.08, lateral.SidePressureKpa);
        Agrees(4.774, lateral.SidePressureDepthM);
        Agrees(487.42, lateral.BasePressureKpa);
        Agrees(-64.62, lateral.ToePressureKpa);
        Agrees(3 * 10 * 4.774, lateral.PassivePressureKpa);

        // Simpson's rule is exact for the parabola.
        Agrees(500 + 480, 4 * 12 * ((4 * lateral.SidePressuresKpa[20]) + lateral.SidePressuresKpa[40]) / 6);
    }

    [Fact]
    public void Tipping_WhereTheBaseLifts_IsTheCheckValue()
    {
        var result = Caisson(Sand, Box, Loaded, "horizontal_kn: 2500, moment_kn_m: 25000, allowable_pressure_kpa: 1000");
        Agrees(522.27, result.Steps.Single(step => step.Symbol == "dq").Value);
        Agrees(408.33, result.MeanPressureKpa);
        Agrees(1.775, result.Lateral.EccentricityM);
        Agrees(241.92, result.Lateral.SidePressureKpa);
        Agrees(4.417, result.Lateral.SidePressureDepthM);
        Agrees(269.44, result.Lateral.TriangularSidePressureKpa);
        Assert.False(result.Passes);
    }

    [Fact]
    public void RoundCaisson_WhereTheBaseLifts_ActsAsItsEquivalentBox()
    {
        const string Load = "weight_kn_per_m: 400, horizontal_kn: 2500, moment_kn_m: 25000, allowable_pressure_kpa: 1000";
        Agrees(
            Caisson(Sand, Loaded, Load, $"width_m: 4.5, length_m: {2 * Math.PI}").Lateral.SidePressureKpa,
            Caisson(Sand, Loaded, Load, "diameter_m: 6").Lateral.SidePressureKpa);
    }

    [Theory]
    [InlineData("depth_m: 4", "depth_m")]
    [InlineData("depth_m: 40", "depth_m")]
    [InlineData("depth_m: 12, diameter_m: 3", "width_m")]
    [InlineData("depth_m: 12, horizontal_kn: 500, moment_kn_m: -3900", "moment_kn_m")]
    [InlineData("depth_m: 12, horizontal_kn: 5000, allowable_pressure_kpa: 100", "vertical_kn")]
    public void Request_OutsideTheMethod_IsRefused(string part, string path) => Refuses(path, () => Caisson(Sand, Box, part));

    private static CaissonResult Caisson(params string[] parts) =>
        Run<CaissonRequest, CaissonResult>(CaissonJob.Create, $"{{{string.Join(", ", parts)}}}");
}

using static Subsidence.Foundations.Tests.Coastal.Manual;
using static Subsidence.Foundations.Tests.Improvement.ImproveTests;

namespace Subsidence.Foundations.Tests.Improvement;

public sealed class EarthPressureTests
{
    private const string Sand = "unit_weight_kn_per_m3: 18, friction_angle_deg: 30";

    [Theory]
    [InlineData(20, 0, 0, 0, 60.00, 36.91)]
    [InlineData(0, 0, 15, 0.15, 48.58, 73.32)]
    [InlineData(20, 10, 15, 0.15, 53.25, 54.51)]
    public void Wedge_AtTenMetres_IsTheCheckValue(
        double cohesion, double surcharge, double friction, double k, double slip, double pressure)
    {
        var foot = Wall(
            $"surcharge_kpa: {surcharge}, wall_friction_deg: {friction}, seismic_coefficient: {k}",
            $"{Sand}, cohesion_kpa: {cohesion}").Points[^1];
        Agrees(slip, foot.SlipAngleDeg);
        Agrees(pressure, foot.PressureKpa);
    }

    [Theory]
    [InlineData(10, 10)]
    [InlineData(-10, -5)]
    public void Wedge_WithNoCohesion_IsMononobeAndOkabes(double batterDeg, double slopeDeg)
    {
        var (phi, delta, theta, psi, beta) =
            (Math.PI / 6, Math.PI / 12, Math.Atan(0.15), batterDeg * Math.PI / 180, slopeDeg * Math.PI / 180);
        double root =
            Math.Sqrt(Math.Sin(phi + delta) * Math.Sin(phi - beta - theta) / (Math.Cos(delta + psi + theta) * Math.Cos(psi - beta)));
        double ka = Math.Pow(Math.Cos(phi - psi - theta) / (Math.Cos(psi) * (1 + root)), 2) / (Math.Cos(theta) * Math.Cos(
            delta + psi + theta));
        var wall = Wall($"batter_deg: {batterDeg}, ground_slope_deg: {slopeDeg}, wall_friction_deg: 15, seismic_coefficient: 0.15", Sand);
        Agrees(900 * ka, wall.ThrustKnPerM);
        Agrees(10 / 3.0, wall.HeightM);
    }

    [Fact]
    public void Fills_BehindAWall_PressAsRankineSays()
    {
        const string Light = "lightweight_fill: {unit_weight_kn_per_m3: 12, strength_kpa: 60}, earth_pressure: {layers: [{thickness_m: 10, "
            + "material: FILL_MATERIAL_LIGHTWEIGHT}]}";
        Agrees(150, Improve(Light).EarthPressure.ThrustKnPerM);
        var slag = Improve("slag_fill: {hardened_cohesion_kpa: 50}, earth_pressure: {water_depth_m: 0, layers: [{thickness_m: 10, "
            + "material: FILL_MATERIAL_SLAG}]}");
        Agrees(350 * 0.2710, slag.EarthPressure.ThrustKnPerM);
        Assert.Equal(0, slag.SlagFill.HardenedPressure.ThrustKnPerM);
        var premix = Improve($"premixed_fill: {{{Sand}, target_pressure_kpa: 36.906}}, earth_pressure: {{layers: [{{thickness_m: 10, "
            + "material: FILL_MATERIAL_PREMIXED}]}");
        Agrees(20, premix.PremixedFill.RequiredCohesionKpa);
        Agrees(69.282, premix.PremixedFill.StrengthKpa);
        Finds("premix_may_liquefy", premix.Findings);
        Refuses("earth_pressure.layers[0]", () => Wall("ground_slope_deg: 25, seismic_coefficient: 0.2", Sand));
    }

    [Theory]
    [InlineData("active_coefficient: 0.45, soil_unit_weight_kn_per_m3: 20.1", 217.33, 1.257)]
    [InlineData("liquefies: true, soil_unit_weight_kn_per_m3: 20", 1175, 0.959)]
    public void PremixedBlock_InAnEarthquake_IsTheCheckValue(string soil, double thrust, double factor)
    {
        const string Block =
            "seismic_coefficient: 0.15, front_water_depth_m: 8, height_m: 10, wall_weight_kn_per_m: 1500, block_weight_kn_per_m: 3800, "
            + "wall_buoyant_weight_kn_per_m: 900, block_buoyant_weight_kn_per_m: 1800, wall_friction: 0.6";
        var result = Improve($"premixed_fill: {{friction_angle_deg: 30, strength_kpa: 150, sliding: {{{Block}, {soil}}}}}");
        Agrees(thrust, result.Steps.Single(step => step.Symbol == "Ph").Value);
        Agrees(factor, result.PremixedFill.SlidingSafetyFactor, 0.001);
    }

    [Theory]
    [InlineData("top_width_m: 3, wall_friction_deg: 0", 300)]
    [InlineData("top_width_m: 6, bottom_width_m: 2, depth_m: 6, wall_friction_deg: 0", 300)]
    [InlineData("top_width_m: 3, seismic_coefficient: 0.15", 366.6)]
    public void Zone_OfTheSameSoil_PressesAsOneWedge(string zone, double thrust) => Agrees(thrust, Zone(zone, 0).ThrustKnPerM);

    [Fact]
    public void Zone_AsItWidens_GoesFromUntreatedToTreatedPressure()
    {
        double[] thrusts =
        [
            .. new[] { 0.001, 1, 3, 50 }.Select(width => Zone($"top_width_m: {width}, depth_m: 12, wall_friction_deg: 0", 20).ThrustKnPerM),
        ];
        Close.To(300, thrusts[0], 0.002);
        Close.To(300 - (400 / Math.Sqrt(3)), thrusts[3], 0.002);
        Assert.Equal(thrusts.OrderDescending(), thrusts);
    }

    [Fact]
    public void Zone_TooStrongToShear_SlidesOnItsBoundary()
    {
        // The thrust of the wedge behind the block, less the friction under it.
        var pressure = Zone("top_width_m: 2, wall_friction_deg: 0", 5000);
        Close.To(300 - (360 * Math.Tan(Math.PI / 6)), pressure.ThrustKnPerM, 0.002);
        var wedge = Zone($"top_width_m: {10 / Math.Sqrt(3)}, bottom_width_m: 0, wall_friction_deg: 0", 5000);
        Agrees(300, wedge.ThrustKnPerM);
    }

    private static ActivePressure Wall(string wall, string layer) =>
        Improve($"earth_pressure: {{{wall}, layers: [{{thickness_m: 10, {layer}}}]}}").EarthPressure;

    private static ActivePressure Zone(string zone, double cohesion) =>
        Improve($"treated_backfill: {{height_m: 10, {zone}, treated: {{{Sand}, cohesion_kpa: {cohesion}}}, untreated: {{{Sand}}}}}")
            .TreatedBackfill;
}

using Subsidence.Foundations.Slopes;
using static Subsidence.Foundations.Tests.Coastal.Manual;

namespace Subsidence.Foundations.Tests.Slopes;

public sealed class SlopeTests
{
    internal const string Bishop = "method: SLOPE_METHOD_BISHOP", Rock = "{name: rock, bedrock: true}";

    internal static SlopeResult Slope(params string[] parts) =>
        Run<SlopeRequest, SlopeResult>(SlopeJob.Create, $"{{{string.Join(", ", parts)}}}");

    internal static string Line(string name, params double[] pairs) =>
        $"{name}: [{string.Join(", ", pairs.Chunk(2).Select(pair => $"{{distance_m: {pair[0]}, level_m: {pair[1]}}}"))}]";

    internal static string MohrCoulomb(string name, double thicknessM, double cohesion, double friction, double weight = 20) =>
        Layer(name, thicknessM, $"strength: {{cohesion_kpa: {cohesion}, friction_angle_deg: {friction}}}", weight);

    [Theory]
    [InlineData(SlopeMethod.Fellenius, 1.7147)]
    [InlineData(SlopeMethod.Bishop, 1.8590)]
    [InlineData(SlopeMethod.InclinedForces, 1.8095)]
    public void FourSlices_ByEachMethod_AreTheCheckValue(SlopeMethod method, double factor)
    {
        Slice[] slices =
        [
            .. new[] { (-10.0, 100.0), (10, 260), (30, 320), (50, 160) }.Select(each => new Slice
            {
                Width = 4,
                Sin = double.SinPi(each.Item1 / 180),
                Cos = double.CosPi(each.Item1 / 180),
                Effective = each.Item2,
                Cohesion = 10,
                Friction = double.TanPi(25.0 / 180),
            }),
        ];
        Close.To(
            factor, SliceMethods.SafetyFactor(method, slices, slices.Sum(slice => slice.Effective * slice.Sin), new double[12]), 0, 1e-4);
    }

    // Taylor (1937): c/(F·γ·H) for a slope's angle, its soil's friction and the depth of its firm base over its height.
    // On a steep frictional slope Bishop's method is itself 2 % below his friction circle.
    [Theory]
    [InlineData(90, 0, 1, 0.261)]
    [InlineData(75, 0, 1, 0.219)]
    [InlineData(60, 0, 1, 0.191)]
    [InlineData(30, 0, 2, 0.172)]
    [InlineData(30, 0, 1, 0.133)]
    [InlineData(20, 0, 12, 0.181)]
    [InlineData(60, 15, 3, 0.116, 0.025)]
    [InlineData(45, 10, 3, 0.108)]
    [InlineData(45, 20, 3, 0.062)]
    [InlineData(30, 10, 3, 0.075)]
    public void Search_AtTaylorsStabilityNumber_FindsAFactorOfOne(
        double angle, double friction, double depth, double number, double within = 0.02) => Close.To(
        1, Slope(
            Dry(MohrCoulomb("soil", 10 * depth, 200 * number, friction), Rock),
            Line("surface", 0, 10, Math.Round(10 / double.TanPi(angle / 180), 9), 0),
            Bishop).SafetyFactor, within);

    // Fredlund and Krahn (1977), example 1, in its own feet and pounds, with weights and strengths divided by ten.
    [Theory]
    [InlineData("FELLENIUS", 0, 1.928)]
    [InlineData("BISHOP", 0, 2.080)]
    [InlineData("BISHOP", 0.25, 1.766)]
    public void Circle_OfFredlundAndKrahn_HasThePublishedFactor(string method, double ratio, double factor) => Close.To(
        factor,
        Slope(
            Dry(MohrCoulomb("soil", 60, 60, 20, 12)),
            Line("surface", 0, 60, 60, 60, 140, 20, 180, 20),
            $"circle: {{centre_distance_m: 120, centre_level_m: 90, radius_m: 80}}, method: SLOPE_METHOD_{method}, pore_pressure_ratio: "
            + $"{ratio}").SafetyFactor,
        0.005);

    // Giam and Donald (1989), the ACADS problems 1(a), 1(c) and 1(d), whose referee values are 1.00, 1.39 and 1.00.
    [Fact]
    public void Search_OnTheAcadsSlopes_FindsTheRefereesFactors()
    {
        string surface = Line("surface", 20, 25, 30, 25, 50, 35, 70, 35);
        Close.To(1.00, Slope(Dry(MohrCoulomb("fill", 15, 3, 19.6)), surface, Bishop).SafetyFactor, 0.02);
        string layers =
            Dry(MohrCoulomb("one", 4, 0, 38, 19.5), MohrCoulomb("two", 7, 5.3, 23, 19.5), MohrCoulomb("three", 4, 7.2, 20, 19.5));
        string tops = $"layer_tops: [{{name: two, {Line("points", 30, 25, 40, 27, 50, 29, 54, 31, 70, 31)}}}, {{name: three, "
            + $"{Line("points", 30, 25, 40, 27, 52, 24, 70, 24)}}}]";
        Close.To(1.39, Slope(layers, surface, tops, Bishop).SafetyFactor, 0.02);
        Close.To(1.00, Slope(layers, surface, tops, Bishop, "seismic_coefficient: 0.15").SafetyFactor, 0.02);
    }

    [Theory]
    [InlineData("FELLENIUS")]
    [InlineData("BISHOP")]
    [InlineData("PLANAR")]
    public void Slope_DrownedOrMirrored_IsAsSafeAsDryAtItsBuoyantWeight(string method)
    {
        string how = $"method: SLOPE_METHOD_{method}";
        double dry = Slope(Dry(MohrCoulomb("soil", 30, 8, 20, 10)), Line("surface", 0, 10, 12, 0), how).SafetyFactor;
        Close.To(
            dry,
            Slope(Dry(MohrCoulomb("soil", 30, 8, 20, 19.81)), Line("surface", 0, 10, 12, 0), Line("water_line", 0, 500), how).SafetyFactor,
            1e-4);
        Close.To(
            dry,
            Slope(Dry(MohrCoulomb("soil", 30, 8, 20, 10)), Line("surface", -5000, 0, -12, 0, 0, 10, 9000, 10), how).SafetyFactor,
            1e-3);
    }

    [Fact]
    public void Slope_HalfDrowned_IsAsSafeAsDryWithItsLowerPartBuoyant() => Close.To(
        Slope(Dry(MohrCoulomb("upper", 6, 8, 20), MohrCoulomb("lower", 24, 8, 20, 10.19)), Line("surface", 0, 10, 20, 0)).SafetyFactor,
        Slope(Dry(MohrCoulomb("soil", 30, 8, 20)), Line("surface", 0, 10, 20, 0), Line("water_line", 0, 4)).SafetyFactor,
        1e-3);

    [Fact]
    public void SandFace_OverClay_GivesTheSliverAndTheDeepCircleBehindIt()
    {
        string[] parts = [Dry(MohrCoulomb("sand", 10, 0, 30), Clay("clay", 10, 50), Rock), Line("surface", 0, 10, 20, 0), Bishop];
        var result = Slope(parts);
        Close.To(1.155, result.SafetyFactor, 0.01);
        Agrees(Slope([.. parts, "search: {min_depth_m: 5}"]).SafetyFactor, result.DeepSlip.SafetyFactor);
    }

    [Fact]
    public void Plane_WithInertia_IsTheCheckValue()
    {
        // A wedge of 50 m² behind a face, on a plane 20 m long at 20°.
        var (run, rise) = (20 * double.CosPi(1.0 / 9), 20 * double.SinPi(1.0 / 9));
        string surface = Line("surface", 100 / rise, rise, run, 0);
        Agrees(
            1.4284,
            Slope(Dry(MohrCoulomb("soil", 10, 5, 30)), surface,
                $"plane: {{entry_m: 0, exit_m: {run}}}, seismic_coefficient: 0.1").SafetyFactor);
    }

    [Fact]
    public void Planes_InClosedFormCases_AreCulmannsAndTheEndlessSlopes()
    {
        const string Planar = "method: SLOPE_METHOD_PLANAR";
        Agrees(1, Slope(Dry(MohrCoulomb("clay", 10, 50, 0)), Line("surface", 0, 10, 0, 0), Planar).SafetyFactor);
        Agrees(1.155, Slope(Dry(MohrCoulomb("sand", 20, 0, 30)), Line("surface", 0, 10, 20, 0), Planar).SafetyFactor);

        // Soaked to the face, with a still pressure under it: (γ·cos²β − γw)/(γ·sin β·cos β)·tan φ.
        Close.To(
            ((20 * 0.9) - 9.81) / (20 * 0.3) * double.TanPi(1.0 / 6),
            Slope(Dry(MohrCoulomb("sand", 20, 0, 30)), Line("surface", 0, 10, 30, 0), Line("water_line", 0, 10, 30, 0),
                Planar).SafetyFactor,
            0.002);
    }

    [Fact]
    public void GravityBase_OnRubble_IsTheCheckValue()
    {
        const string Wall = "gravity_base: {from_m: -2, to_m: 8, vertical_kn_per_m: 2000, horizontal_kn_per_m: 400, eccentricity_m: 1, "
            + "rubble_layer: mound, rubble_rock_strength_kpa: 30000}";
        string[] parts = [Dry(Layer("mound", 40, "description: rubble", 10)), Line("surface", 0, 0), Wall];
        Agrees(2.042, Slope([.. parts, "circle: {centre_distance_m: 8, centre_level_m: 6, radius_m: 10}"]).SafetyFactor);
        var result = Slope(parts);
        Agrees(1.978, result.SafetyFactor);
        Close.To(9.36, result.Circle.CentreDistanceM, 0.02);
        Close.To(8.96, result.Circle.CentreLevelM, 0.02);
        Assert.Equal(1.2, result.RequiredSafetyFactor);
        Finds("standard_strength", result.Findings);
    }

    [Theory]
    [InlineData("gravity_base: {from_m: 0, to_m: 10, vertical_kn_per_m: 552}")]
    [InlineData("surcharges: [{from_m: 0, to_m: 10, pressure_kpa: 55.2}]")]
    public void Strip_OnClay_FailsAtFelleniussPressure(string load) =>
        Agrees(1, Slope(Dry(Clay("clay", 40, 10)), Line("surface", 0, 0), load).SafetyFactor);

    [Fact]
    public void CompactionPiles_UnderAFill_GiveEachSliceTheCompositeStrength()
    {
        const string Zone = "compaction_pile_zones: [{from_m: -50, to_m: 50, top_level_m: 0, bottom_level_m: -20, piles: {area_ratio: 0.3, "
            + "strength_gain_ratio: 0.3, degree_of_consolidation: 0.8}}]";
        double drop = 20 * double.CosPi(1.0 / 9);
        var result = Slope(
            Drowned(Clay("clay", 20, 10, 1.5)),
            Line("surface", 0, 0),
            Zone,
            "surcharges: [{from_m: -30, to_m: 0, pressure_kpa: 80}], slices: 1000",
            $"circle: {{centre_distance_m: 0, centre_level_m: {drop - 5}, radius_m: 20}}");
        Close.To(51.24, result.Slices.MinBy(slice => Math.Abs(slice.BaseAngleDeg - 20))!.CohesionKpa, 0.002);
    }

    [Fact]
    public void ArtesianLayer_UnderASlope_LiftsTheSlicesOnIt()
    {
        string layers = $"{MohrCoulomb("clay", 6, 10, 25)}, {Layer("sand", 20, "aquifer: deep, strength: {friction_angle_deg: 30}", 20)}";
        string ground = $"ground: {{water_table_depth_m: 5, layers: [{layers}], aquifers: [{{name: deep, water_depth: {{years: [2020], "
            + "values_m: [4]}}]}";
        var result = Slope(ground, Line("surface", 0, 5, 10, 0), "circle: {centre_distance_m: 7, centre_level_m: 8, radius_m: 12}");
        Assert.All(
            result.Slices.Where(slice => slice.Layer == "sand"),
            slice => Agrees(9.81 * (1 - slice.BaseLevelM), (slice.WeightKnPerM - slice.EffectiveWeightKnPerM) / slice.WidthM));
    }

    [Theory]
    [InlineData("circle: {centre_distance_m: 5, centre_level_m: 50, radius_m: 5}", "circle")]
    [InlineData("circle: {centre_distance_m: 10, centre_level_m: 20, radius_m: 60}", "circle")]
    [InlineData("plane: {entry_m: 25, exit_m: -5}", "plane")]
    [InlineData("surcharges: [{from_m: 5, to_m: 1, pressure_kpa: 5}]", "surcharges[0].to_m")]
    [InlineData("gravity_base: {from_m: -10, to_m: 0, vertical_kn_per_m: 5, eccentricity_m: 5}", "gravity_base.eccentricity_m")]
    [InlineData("layer_tops: [{name: sol, points: [{distance_m: 0, level_m: 0}]}]", "layer_tops[sol].name")]
    [InlineData("ground_level_m: 50", "ground.layers")]
    public void Request_ThatCannotSlide_IsRefused(string part, string path) =>
        Refuses(path, () => Slope(Dry(MohrCoulomb("soil", 20, 5, 30)), Line("surface", 0, 10, 20, 0), part));
}

using Subsidence.Foundations.Coastal;
using Subsidence.Foundations.CoastalManual;
using Subsidence.Foundations.Footings;
using static Subsidence.Foundations.Tests.Coastal.Manual;

namespace Subsidence.Foundations.Tests.Coastal;

public sealed class CoastalFootingTests
{
    private const string Strip = "shape: FOOTING_SHAPE_STRIP, width_m: 10", Firm = "strength: {friction_angle_deg: 35}";

    private static readonly string Elastic =
        Drowned(Layer("sand", 50, $"{Firm}, elastic: {{modulus_kpa: 20000, poisson_ratio: 0.3}}", 18.81));

    [Theory]
    [InlineData(30, 18.401, 15.668)]
    [InlineData(35, 33.296, 37.152)]
    [InlineData(40, 64.195, 93.691)]
    public void Factors_OfSand_AreTheCheckValues(double angle, double nq, double nGamma)
    {
        Agrees(nq, ShallowBearing.Nq(angle));
        Agrees(nGamma, ShallowBearing.NGamma(angle));
    }

    [Fact]
    public void Bearing_OnSand_IsTheCheckValue()
    {
        string sand = Drowned(Layer("sand", 30, Firm, 19.81));
        var coastal = Footing(sand, "width_m: 3, length_m: 6, depth_m: 1.5").Coastal;
        Agrees(415.40, coastal.AllowablePressureKpa);
        Agrees(409.40, coastal.NetFormulaPressureKpa);
        Agrees(
            (((0.3 * 10 * 3 * 40) + (15 * 30)) / 2.5) + 15,
            Footing(sand, "shape: FOOTING_SHAPE_CIRCLE, width_m: 3, depth_m: 1.5",
                "surcharge_factor: 30, weight_factor: 40").Coastal.AllowablePressureKpa);
    }

    [Fact]
    public void Bearing_OnClayThatGainsStrength_IsTheCheckValue()
    {
        Agrees(69.58, Footing(Drowned(Clay("clay", 40, 13.5, 1.5)), $"{Strip}, depth_m: 1").Coastal.AllowablePressureKpa);
        Agrees(12.757, ShallowBearing.Nc0(10));
        Agrees(-0.1002, ShallowBearing.ClayShape(10));
        Agrees(9.212, ShallowBearing.Nc0(4));
        Agrees(9.188, ShallowBearing.Nc0(4.000001));
    }

    [Fact]
    public void Bearing_OnLayers_TakesCirclesAndSqueezing()
    {
        Agrees(94.67, Footing(Drowned(Clay("clay", 3, 20), Layer("sand", 30, Firm)), $"{Strip}, depth_m: 1").Coastal.SqueezingPressureKpa);
        var alike = Footing(Drowned(Clay("upper", 3, 20), Clay("lower", 30, 20)), $"{Strip}, depth_m: 1").Coastal;
        Agrees((5.52 * 20 / 1.5) + 8, alike.AllowablePressureKpa);
        Assert.False(alike.HasSqueezingPressureKpa);
    }

    [Fact]
    public void InclinedLoad_OnRubble_IsTheCheckValue()
    {
        string rubble = Dry(Layer("rubble", 40, "strength: {cohesion_kpa: 20, friction_angle_deg: 35}", 10));
        Agrees(
            1.978,
            Footing(
                rubble,
                $"{Strip}, depth_m: 0",
                load: "vertical_kn: 2000, horizontal_along_width_kn: 400, eccentricity_along_width_m: 1").Coastal.InclinedSafetyFactor);
        const string Wide = "vertical_kn: 40000, horizontal_along_width_kn: -8000, eccentricity_along_width_m: 1";
        Agrees(1.978, Footing(rubble, "width_m: 10, length_m: 20, depth_m: 0", load: Wide).Coastal.InclinedSafetyFactor);
    }

    [Fact]
    public void Sliding_OnSandAndClay_IsTheCheckValue()
    {
        const string Pad = "width_m: 3, length_m: 4, depth_m: 1", Load = "vertical_kn: 1000, horizontal_along_width_kn: 90";
        string sand = Drowned(Layer("sand", 30, "strength: {friction_angle_deg: 30}")), clay = Drowned(Clay("clay", 30, 40));
        Agrees(363.97, Footing(sand, Pad, "sliding: {precast: true}", Load).Coastal.SlidingResistanceKn);
        Agrees(577.35 + (0.5 * 3 * 4 * 4), Footing(sand, Pad, "sliding: {passive_share: 0.5}", Load).Coastal.SlidingResistanceKn);
        Agrees(400, Footing(clay, Pad, load: Load).Coastal.SlidingResistanceKn);
        Agrees(480, Footing(clay, Pad, "sliding: {sealed: true}", Load).Coastal.SlidingResistanceKn);
        Assert.False(Footing(sand, Pad, "sliding: {safety_factor: 9}", Load).Passes);
    }

    [Fact]
    public void Boreholes_UnderARaftOrAPad_AreTheCheckValue()
    {
        var raft = Footing(Elastic, "width_m: 20, depth_m: 0", "boreholes: {seismic: true}", "vertical_kn: 40000");
        Agrees(41.75, raft.Coastal.BoreholeDepthM);
        Agrees(19.43, raft.Steps.Single(step => step.Description.Contains("a fifth")).Value);
        Assert.Equal((20, 30), (raft.Coastal.BoreholeSpacingM, raft.Coastal.SeismicBoreholeDepthM));
        Agrees(
            8 + 3,
            Footing(
                Drowned(Layer("sand", 8, Firm), "{bedrock: true}"),
                "width_m: 2, depth_m: 0",
                "boreholes: {building_height_m: 12}",
                type: "SPREAD").Coastal.BoreholeDepthM);
    }

    [Theory]
    [InlineData("width_m: 4, length_m: 6", "", 42.83)]
    [InlineData("shape: FOOTING_SHAPE_STRIP, width_m: 4", "", 54.98)]
    [InlineData("shape: FOOTING_SHAPE_CIRCLE, width_m: 4", "", 28.45)]
    [InlineData("width_m: 4, length_m: 6", "spread_angle_deg: 30,", 26.22)]
    public void Stress_FourMetresDown_IsTheCheckValue(string plan, string spread, double stress)
    {
        string settlement =
            $"settlement: {{pressure_kpa: 100, {spread} sublayer_m: 8, layers: [{{name: clay, volume_compressibility_per_kpa: 0.001}}]}}";
        var result = Footing(Drowned(Clay("clay", 8, 40)), $"{plan}, depth_m: 0", settlement);
        Agrees(stress, result.Coastal.Sublayers.Single().AddedStressKpa);
        Finds("sublayers_thick", result.Findings);
    }

    [Fact]
    public void ImmediateSettlement_OnAHalfSpace_IsTheCheckValue()
    {
        Agrees(
            0.02471,
            Footing(Elastic, "width_m: 4, length_m: 6, depth_m: 0", "settlement: {pressure_kpa: 100}").Coastal.ImmediateSettlementM);
        Agrees(
            4 * 100 * 0.91 * 0.5611 / 20000,
            Footing(Elastic, "width_m: 2, depth_m: 0", "settlement: {pressure_kpa: 100}").Coastal.ImmediateSettlementM);
    }

    [Theory]
    [InlineData(0.1967, 0.5)]
    [InlineData(0.5672, 0.8)]
    [InlineData(0.8481, 0.9)]
    [InlineData(0.00785, 0.1)]
    public void Degree_AtATimeFactor_IsTerzaghis(double timeFactor, double degree) => Agrees(degree, Terzaghi.Degree(timeFactor));

    [Fact]
    public void Consolidation_OfTwoSlices_IsTheCheckValue()
    {
        // 72 kPa on 20 m, spread at 45°, is 60 kPa at 2 m and 45 kPa at 6 m.
        const string Law =
            "strength: {undrained_strength_kpa: 40}, compression: {void_ratio: 2, compression_index: 0.8, recompression_index: 0.1}";
        const string Settlement =
            "settlement: {pressure_kpa: 72, spread_angle_deg: 45, sublayer_m: 4, report_days: [365, 10000], secondary_ratio: 0.04, "
            + "secondary_start_days: 1000, layers: ["
            + "{name: upper, volume_compressibility_per_kpa: 0.0012, consolidation_m2_per_day: 0.0144}, {name: lower, "
            + "volume_compressibility_per_kpa: 0.0008, consolidation_m2_per_day: 0.0144}]}";
        var result = Footing(
            Drowned(Layer("upper", 4, Law), Layer("lower", 4, Law), Layer("sand", 30, Firm)),
            "shape: FOOTING_SHAPE_STRIP, width_m: 20, depth_m: 0",
            $"{Settlement}, boreholes: {{fill: true, made_ground_m: 2}}");
        var (coastal, early, late) = (result.Coastal, result.Coastal.Settlements[0], result.Coastal.Settlements[1]);
        Agrees(0.432, coastal.PrimarySettlementM);
        Agrees(0.2763, early.TotalM);
        Agrees(0.6395, early.PrimaryM / coastal.PrimarySettlementM);
        Agrees(630.2, result.Steps.Single(step => step.Symbol == "t80").Value);
        Agrees(0.0853, late.SecondaryM, 1e-4);
        Agrees(0.432 + 0.0853, result.Findings.Single(finding => finding.Code == "coastal_settlement_exceeds").Values["settlement_m"]);
        Assert.Contains("settles 517 mm in 27.4 years, with 85.3 mm of creep", result.Summary, StringComparison.Ordinal);
        Agrees(8 - (4 * 0.0432 / 0.144) + 2, coastal.BoreholeDepthM);
    }

    [Fact]
    public void Summary_OfAnEccentricLoadThatFails_GivesItsPressureAndEveryFailure()
    {
        var result = Footing(Elastic, $"{Strip}, depth_m: 0", "", "vertical_kn: 2000, eccentricity_along_width_m: 4");

        // B′ = 10 − 2 × 4 m.
        Assert.Contains("effective area of 20 % of the base, at 1000 kPa", result.Summary, StringComparison.Ordinal);
        Assert.Matches("Not met: bearing, .*coastal inclined load", result.Summary);
    }

    [Fact]
    public void LateralMovement_OfAPointLoadAndAStrip_IsBoussinesqsAndFlamants()
    {
        const string Point = "lateral_movement: {distance_m: 1.99, depths_m: [2], modulus_kpa: 5000, poisson_ratio: 0.5}";
        Agrees(0.008440, Footing(Elastic, "width_m: 0.02, depth_m: 0", Point, "vertical_kn: 1000").Coastal.Movements[0].MovementM);

        // The surface beside a strip is drawn in by (1 − 2ν)(1 + ν)·P/(2E).
        var strip = Footing(Elastic, $"{Strip}, depth_m: 0", "lateral_movement: {distance_m: 3, depths_m: [0]}", "vertical_kn: 1000");
        Close.To(-0.4 * 1.3 * 1000 / 40000, strip.Coastal.Movements[0].MovementM, 0.005);
    }

    [Fact]
    public void ReclaimedLand_AtTheBuiltInPoint_IsTheCheckValue() => Agrees(
        0.096, Footing(
            Elastic,
            $"{Strip}, depth_m: 0",
            "reclaimed_land: {distance_m: 50, inhomogeneous: true, mean_settlement_m: 0.8}").Coastal.DifferentialSettlementM);

    [Theory]
    [InlineData("width_m: 2, depth_m: 3", "", "footing.depth_m")]
    [InlineData("width_m: 80, depth_m: 0", "", "ground.layers[clay].strength.undrained_strength_gain_kpa_per_m")]
    [InlineData(
        "width_m: 2, depth_m: 0",
        "reclaimed_land: {distance_m: 40, inhomogeneous: true, mean_settlement_m: 1}",
        "coastal.reclaimed_land.ratio")]
    [InlineData("width_m: 2, depth_m: 0", "settlement: {}", "load.vertical_kn")]
    [InlineData("depth_m: 0", "", "coastal")]
    public void Request_OutsideTheMethod_IsRefused(string footing, string coastal, string path) =>
        Refuses(path, () => Footing(Drowned(Clay("clay", 40, 10, 1.5)), footing, coastal));

    private static FootingResult Footing(string ground, string footing, string coastal = "", string load = "", string type = "MAT") =>
        Run<FootingRequest, FootingResult>(
        FootingJob.Create, $"{{{ground}, footing: {{type: FOOTING_TYPE_{type}, {footing}}}, coastal: "
            + $"{{{coastal}}}{(load.Length > 0 ? $", load: {{{load}}}" : "")}}}");
}

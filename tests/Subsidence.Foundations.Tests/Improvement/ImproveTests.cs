using Subsidence.Foundations.Improvement;
using static Subsidence.Foundations.Tests.Coastal.Manual;

namespace Subsidence.Foundations.Tests.Improvement;

public sealed class ImproveTests
{
    private const string Soft =
        "clay: {thickness_m: 10, volume_compressibility_per_kpa: 0.001, consolidation_m2_per_day: 0.0144, undrained_strength_kpa: 10, "
        + "undrained_strength_gain_kpa_per_m: 1.5}";
    private const string Fill = "unit_weight_kn_per_m3: 18, strength_gain_ratio: 0.3";
    private const string Mixing = "section_factor: 0.8, overlap_factor: 0.9, scatter_factor: 0.7, field_strength_kpa: 3000";

    internal static ImproveResult Improve(params string[] parts) =>
        Run<ImproveRequest, ImproveResult>(ImproveJob.Create, $"{{{string.Join(", ", parts)}}}");

    [Fact]
    public void Replacement_AtOneInTwo_IsTheCheckValue()
    {
        var result = Improve("replacement: {placement: SAND_PLACEMENT_DUMPED, face_angle_deg: 26.565, fines_percent: 10}");
        Agrees(1.155, result.Replacement.FaceSafetyFactor);
        Assert.Equal([true, false], result.Checks.Select(check => check.Passes));
    }

    [Fact]
    public void Preload_InOneStageOrTwo_IsTheCheckValue()
    {
        var once = Improve(Soft, $"preloading: {{{Fill}, stress_ratio: 0.9, stages: [{{height_m: 5}}]}}").Preloading;
        Agrees(19.44, once.StrengthGainKpa);
        Agrees(0.648, once.SettlementM);
        Agrees(
            0.81 * 0.96,
            Improve(Soft, $"preloading: {{{Fill}, stress_ratio: 0.9, stages: [{{height_m: 5}}, {{height_m: 5}}]}}").Preloading.SettlementM);
    }

    [Fact]
    public void Preload_WithDrains_SettlesAsFarAsTheyReach()
    {
        const string Drains = "drains: {diameter_m: 0.4, spacing_m: 2, time_days: 90}";
        Agrees(
            0.001 * 90 * 10 * 0.8579, Improve(Soft, Drains, $"preloading: {{{Fill}, stages: [{{height_m: 5}}]}}").Preloading.SettlementM);
        Finds(
            "stage_outruns_drains",
            Improve(Soft, Drains, $"preloading: {{{Fill}, stages: [{{height_m: 5, degree_of_consolidation: 0.95}}]}}").Findings);
    }

    [Fact]
    public void Preload_OnLayers_TakesTheirLawAndChecksEachLift()
    {
        const string Law = "strength: {undrained_strength_kpa: 10}, skeletal_storage: {elastic_per_m: 0, inelastic_per_m: 0.00981, "
            + "preconsolidation_margin_m: 1}";
        const string Shape =
            "embankment: {crest_width_m: 400, side_slope: 2, friction_angle_deg: 35}, stages: [{height_m: 2}, {height_m: 4}]";
        var result = Improve(Drowned(Layer("clay", 10, Law), "{bedrock: true}"), $"preloading: {{{Fill}, {Shape}}}");
        Agrees(0.001 * (72 - 9.81) * 10, result.Preloading.FinalSettlementM);

        // A low fill on deep clay fails at about Nc·c, and the gain under the crest helps the second lift.
        var stages = result.Preloading.Stages;
        Close.To(5.52 * 10 / 36, stages[0].SafetyFactor, 0.1);
        Assert.InRange(stages[1].SafetyFactor, 0.52 * stages[0].SafetyFactor, 0.5 * 1.63 * stages[0].SafetyFactor);
        Assert.False(result.Passes);
    }

    [Fact]
    public void Drains_AnyTwoOfSpacingTimeAndDegree_GiveTheCheckValues()
    {
        DrainOutcome Drains(string more) => Improve(Soft, $"drains: {{diameter_m: 0.4, {more}}}").Drains;
        var given = Drains("spacing_m: 2, time_days: 90");
        Agrees(5.64, given.SpacingRatio);
        Agrees(1.0439, Barron.F(given.SpacingRatio));
        Agrees(0.8579, given.DegreeOfConsolidation);
        Agrees(90, Drains("spacing_m: 2, target_degree: 0.8579").TimeDays);
        var found = Drains($"target_degree: 0.8, start_year: 2030, end_year: {2030 + (90 / 365.25)}");
        Agrees(6.036, found.SpacingRatio);
        Agrees(2.139, found.SpacingM);
        Agrees(2.298, Drains("target_degree: 0.8, time_days: 90, pattern: GRID_PATTERN_TRIANGULAR").SpacingM);
    }

    // Radial diffusion by finite volumes is Barron's free-strain case, which his equal-strain one all but equals from n = 10.
    [Theory]
    [InlineData(10, 0.3)]
    [InlineData(20, 0.45)]
    public void Barron_AgainstRadialDiffusion_Agrees(double n, double timeFactor)
    {
        const int Cells = 40;
        double drain = 0.5 / n, width = (0.5 - drain) / Cells;
        int steps = (int)(timeFactor / (0.2 * width * width));
        double[] pressures = [.. Enumerable.Repeat(1.0, Cells)],
            radii = [.. Enumerable.Range(0, Cells).Select(cell => drain + ((cell + 0.5) * width))];
        double[] conductances = [.. radii.Select((radius, cell) => 1 / Math.Log(radius / (cell == 0 ? drain : radii[cell - 1])))];
        for (int step = 0; step < steps; step++)
        {
            double inward = conductances[0] * pressures[0];
            for (int cell = 0; cell < Cells; cell++)
            {
                double arriving = cell + 1 < Cells ? conductances[cell + 1] * (pressures[cell + 1] - pressures[cell]) : 0;
                pressures[cell] += timeFactor / steps * (arriving - inward) / (radii[cell] * width);
                inward = arriving;
            }
        }

        Close.To(
            1 - (pressures.Zip(radii, (pressure, radius) => pressure * radius).Sum() / radii.Sum()), Barron.Degree(timeFactor, n), 0.015);
    }

    [Fact]
    public void DeepMixing_AndItsBody_AreTheCheckValueAndStatics()
    {
        const string Body = "body: {width_m: 20, height_m: 10, unit_weight_kn_per_m3: 15.1, submerged: true, base_friction: 0.6, "
            + "passive_kn_per_m: 300, sliding_safety_factor: 1.2, "
            + "overturning_safety_factor: 1.2, forces: [{vertical_kn_per_m: 2000}, {horizontal_kn_per_m: 1000, height_m: 6}]}";
        var mixing = Improve($"deep_mixing: {{{Mixing}, {Body}}}").DeepMixing;
        Agrees(504, mixing.CompressionKpa);
        Agrees(252, mixing.ShearKpa);
        Agrees(75.6, mixing.TensionKpa);
        Agrees(2.1, mixing.SlidingSafetyFactor);
        Agrees(31_000 / 6000.0, mixing.OverturningSafetyFactor);
        Agrees(150 * 1.6, mixing.EdgePressureKpa);
        Agrees(400, MixedSoil.EdgePressureKpa(3000, 20, 5));
    }

    [Fact]
    public void LightFillAndSlag_AreTheCheckValues()
    {
        var result = Improve("lightweight_fill: {unit_weight_kn_per_m3: 9, strength_kpa: 200, applied_stress_kpa: 300}, slag_fill: "
            + "{uniformity_coefficient: 9}");
        var light = result.LightweightFill;
        Assert.Equal(
            [280, 20_000, 40_000, 140],
            new[] { light.YieldStrengthKpa, light.LeastModulusKpa, light.GreatestModulusKpa, light.ResidualStrengthKpa });
        Agrees(0.2710, result.SlagFill.ActiveCoefficient);
        Assert.All(["fill_floats", "fill_yields", "outside_usual_range"], code => Finds(code, result.Findings));
    }

    [Theory]
    [InlineData("SQUARE", 1.662)]
    [InlineData("TRIANGULAR", 1.786)]
    public void CompactionInSand_IsTheCheckValue(string pattern, double spacing)
    {
        string piles = $"compaction_in_sand: {{layer: sand, target_blow_count: 15, fines_percent: 10, diameter_m: 0.7, pattern: "
            + $"GRID_PATTERN_{pattern}}}";
        var sand = Improve(Drowned(Layer("sand", 12.5, "spt_blow_count: 5")), piles).CompactionInSand;
        Agrees(0.9771, sand.VoidRatioBefore);
        Agrees(25, sand.CorrectedBlowCount);
        Agrees(0.7016, sand.VoidRatioAfter);
        Agrees(0.1394, sand.AreaRatio);
        Agrees(spacing, sand.SpacingM);
    }

    [Fact]
    public void CompactionInClay_IsTheCheckValue()
    {
        ClayCompactionOutcome Piles(double ratio) => Improve(
            Soft, $"compaction_in_clay: {{added_stress_kpa: 80, slip_angle_deg: 20, piles: {{area_ratio: {ratio}, strength_gain_ratio: "
                + "0.3, degree_of_consolidation: 0.8}}").CompactionInClay;
        var clay = Piles(0.3);
        double[] found = [clay.ClayStressShare, clay.PileStressShare, clay.ShearStrengthKpa, clay.SettlementM, clay.StrengthGainKpa];
        Assert.All(new[] { 0.625, 1.875, 51.24, 0.5, 12 }.Zip(found), each => Agrees(each.First, each.Second));
        Agrees(1 / 1.8, Piles(0.4).ClayStressShare);
        Agrees(130 * 0.7 * 0.70021 * 0.88302, Piles(0.7).ShearStrengthKpa);
        Agrees(0.3 * 0.8, Piles(0.7).SettlementM);
    }

    [Theory]
    [InlineData("title: nothing", "")]
    [InlineData("drains: {diameter_m: 0.4, spacing_m: 0.3, time_days: 9}", "drains.spacing_m")]
    [InlineData("drains: {diameter_m: 0.4, target_degree: 1, time_days: 9}", "drains.target_degree")]
    [InlineData("drains: {diameter_m: 0.4, target_degree: 0.99, time_days: 0.001}", "drains.target_degree")]
    [InlineData("drains: {diameter_m: 0.4, spacing_m: 2}", "drains")]
    [InlineData("premixed_fill: {clayey: true}", "premixed_fill.clayey")]
    [InlineData(
        "compaction_in_sand: {blow_count: 9, target_blow_count: 9, fines_percent: 5, diameter_m: 1}",
        "compaction_in_sand.target_blow_count")]
    [InlineData(
        "compaction_in_clay: {piles: {area_ratio: 0.3}, added_stress_kpa: 9, time_days: 9}", "compaction_in_clay.consolidation_factor")]
    public void Request_OutsideTheMethod_IsRefused(string part, string path) => Refuses(path, () => Improve(Soft, part));
}

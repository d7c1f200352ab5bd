using Subsidence.Foundations.Stresses;
using Subsidence.Foundations.Tests.Footings;
using static Subsidence.Foundations.Tests.BuildingCode.Designs;

namespace Subsidence.Foundations.Tests.BuildingCode;

public sealed class StabilityTests
{
    private const string Lrfd = "method: DESIGN_METHOD_LRFD";
    private const string Unfactored =
        "replace_combinations: true, combinations: [{name: U, use: COMBINATION_USE_STRENGTH, factors: [{load_case: dead, factor: 1}]}]";
    private const string Wet = "ground: {water_table_depth_m: 0, layers: [{thickness_m: 50, unit_weight_kn_per_m3: 19}]}";

    private static readonly Rectangle Plan = Rectangle.Around(0, 0, 2, 3);

    [Theory]
    [InlineData(0.1, 0.2, 340, 60, 200, 1)]
    [InlineData(0.5, 0, 533.33, 0, 266.67, 0.75)]
    [InlineData(-0.6, 0.9, 1875, 0, 625, 0.32)]
    [InlineData(0.999, 1.499, 4.5e8, 0, 1.5e8, 8e-6 / 6)]
    public void RigidBase_MatchesStatics(double x, double y, double peak, double least, double mean, double contact)
    {
        var pressure = RigidBase.Of(Plan, Resultant.At(1200, x, y))!.ToMessage();

        Assert.All(
            [(peak, pressure.PeakKpa), (least, pressure.LeastKpa), (mean, pressure.MeanKpa), (contact, pressure.ContactShare)],
            pair => Close.To(pair.Item1, pair.Item2, 1e-4));
    }

    [Fact]
    public void RigidBase_BalancesAnyLoadInsideIt()
    {
        var random = new Random(7);
        for (int trial = 0; trial < 500; trial++)
        {
            var load = Resultant.At(1200, (2 * random.NextDouble()) - 1, (3 * random.NextDouble()) - 1.5);
            var pressure = RigidBase.Of(Plan, load)!;
            var sum = pressure.Over(Plan with { Right = 0.3 }) + pressure.Over(Plan with { Left = 0.3 });

            Assert.All([sum.Force - load.Force, sum.TimesX - load.TimesX, sum.TimesY - load.TimesY], left => Close.To(0, left, 0, 1e-4));
        }
    }

    [Theory]
    [InlineData("", 147.10)]
    [InlineData(Lrfd, 198.58)]
    public void Bearing_TakesTheCodesShareOfTheUltimate(string method, double expected) => Close.To(
        expected, One(2, 2, 0.5, $"{{{Dead("vertical_kn: 100")}, bearing: {{ultimate_kpa: 441.30}}, design: {{{method}}}}}")
            .Run().Checks.Named("bearing").Capacity, 1e-4);

    [Theory]
    [InlineData("CLAY", 340, false)]
    [InlineData("SAND", 200, true)]
    public void RigidFooting_IsJudgedByItsPeakOnlyOnClay(string soil, double demand, bool passes)
    {
        var check = One(
            2,
            3,
            0.8,
            $"{{{Dead("vertical_kn: 1200, moment_along_x_kn_m: 120, moment_along_y_kn_m: 240")}, design: {{soil: SOIL_KIND_{soil}}}}}")
            .Run().Checks.Named("bearing");

        Assert.Equal((demand, 250, passes), (Math.Round(check.Demand, 6), check.Capacity, check.Passes));
    }

    [Fact]
    public void ComputedCapacity_IsThatOfTheInclinedEccentricLoad()
    {
        // With 0.5 m of thickness, 100 kN and 150 kN·m put the load 0.2 m off centre.
        var request =
            One(2, 3, 0.5, Dead("vertical_kn: 1000, horizontal_along_x_kn: 100, moment_along_x_kn_m: 150, moment_along_y_kn_m: -100"));
        (request.Ground, request.Bearing, request.Footing.Type) = (Cases.A().Ground, null, FootingType.Continuous);
        var check = request.Run().Checks.Named("bearing");

        Close.To(1142.76 / 3, check.Capacity, 1e-5);
        Close.To(1000 / (1.6 * 2.8), check.Demand, 1e-12);
    }

    [Theory]
    [InlineData("sliding: {friction_angle_deg: 20}", 363.97 / 1.5)]
    [InlineData($"{Lrfd}, {Unfactored}, sliding: {{friction_angle_deg: 20, passive_force_kn: 60}}", 318.18)]
    public void Sliding(string design, double capacity)
    {
        var check = One(2, 2, 0.5, $"{{{Dead("vertical_kn: 1000, horizontal_along_y_kn: 200")}, design: {{{design}}}}}")
            .Run().Checks.Named("sliding");

        Assert.Equal(200, check.Demand);
        Close.To(capacity, check.Capacity, 1e-4);
    }

    [Fact]
    public void Sliding_OnUndrainedClay_IsItsStrengthOverTheContact() => Close.To(
        40 * 4 / 1.5,
        One(2, 2, 0.5, $"{{{Dead("vertical_kn: 400, horizontal_along_x_kn: 20")}, ground: {{layers: [{{thickness_m: 9, "
            + $"unit_weight_kn_per_m3: 18, strength: {{undrained_strength_kpa: 40}}}}]}}}}")
            .Run().Checks.Named("sliding").Capacity,
        1e-9);

    [Theory]
    [InlineData("")]
    [InlineData($"{Lrfd}, {Unfactored}")]
    public void Overturning(string design)
    {
        var check = One(2, 2, 1.5, $"{{{Dead("vertical_kn: 1000, horizontal_along_x_kn: -200")}, design: {{{design}}}}}")
            .Run().Checks.Named("overturning");

        Assert.Equal((300, 500), (check.Demand, check.Capacity));
    }

    [Fact]
    public void UpliftAndPiping()
    {
        var checks = One(10, 10, 1, $"{{{Dead("vertical_kn: 3000")}, {Wet}, footing: {{depth_m: 2}}, design: {{exit_gradient: 0.2}}}}")
            .Run().Checks;

        Close.To(1.529, 1.5 / checks.Named("uplift").Utilisation, 1e-3);
        Close.To(4.684, 4 / checks.Named("piping").Utilisation, 1e-3);
    }

    [Theory]
    [InlineData("", 1.5, true)]
    [InlineData("", 1.49, false)]
    [InlineData($", {Lrfd}", 1.51, false)]
    [InlineData($", {Lrfd}", 1.52, true)]
    public void OverallStability(string method, double factor, bool passes) => Assert.Equal(
        passes,
        One(2, 2, 0.5, FormattableString.Invariant($"{{{Dead("vertical_kn: 100")}, design: {{overall_safety_factor: {factor}{method}}}}}"))
            .Run()
            .Checks.Named("overall_stability").Passes);

    [Fact]
    public void OverallStability_OfAVerticalCutInClay_IsTaylors()
    {
        const string Cut = "{ground: {layers: [{thickness_m: 30, unit_weight_kn_per_m3: 20, strength: {cohesion_kpa: 30}}]}, surface: ["
            + "{distance_m: -20, level_m: 5}, {distance_m: 0, level_m: 5}, {distance_m: 0, level_m: 0}, {distance_m: 20, level_m: 0}]}";
        var check = One(2, 2, 0.5, $"{{{Dead("vertical_kn: 100")}, design: {{slope: {Cut}}}}}").Run().Checks.Named("overall_stability");

        Close.To(3.83 * 30 / (20 * 5), check.Capacity, 0.02);
        Assert.False(check.Passes);
    }

    // The ACADS problem 3(a), whose referee value is 1.26. Its worst circle would pass.
    [Fact]
    public void OverallStability_OverAWeakSeam_IsThatOfTheBlock()
    {
        const string Firm = "unit_weight_kn_per_m3: 18.84, strength: {cohesion_kpa: 28.5, friction_angle_deg: 20}";
        const string Section = $$$"""
            {method: SLOPE_METHOD_BISHOP, surface: [{distance_m: 43, level_m: 27.75}, {distance_m: 67.5, level_m: 40}], ground: {layers: [
              {thickness_m: 13, {{{Firm}}} },
              {thickness_m: 0.5, unit_weight_kn_per_m3: 18.84, strength: {friction_angle_deg: 10}},
              {thickness_m: 6.5, {{{Firm}}} }]}}
            """;
        var request = One(2, 2, 0.5, Dead("vertical_kn: 100"));
        (request.Design ??= new()).Slope = Yaml.Parse<SlopeRequest>(Section);

        Close.To(1.26, request.Run().Checks.Named("overall_stability").Capacity, 0.03);
    }

    [Theory]
    [InlineData("vertical_kn: -50")]
    [InlineData("vertical_kn: 100, moment_along_x_kn_m: 101")]
    public void LoadThatLiftsOrTopplesTheBase_Fails(string forces)
    {
        var result = One(2, 2, 0.5, Dead(forces)).Run();

        Assert.False(result.Passes);
        Assert.Contains("resultant_within_base_fails", result.Findings.Warnings());
    }

    [Theory]
    [InlineData("bearing: {safety_factor: 2.25}", "bearing.safety_factor")]
    [InlineData("design: {safety_factors: {sliding: 1.2}}", "design.safety_factors.sliding")]
    [InlineData($"design: {{{Lrfd}, resistance_factors: {{bearing: 0.6}}}}", "design.resistance_factors.bearing")]
    [InlineData("design: {resistance_factors: {bearing: 0.4}}", "design.resistance_factors")]
    [InlineData($"design: {{{Lrfd}, safety_factors: {{sliding: 2}}}}", "design.safety_factors")]
    [InlineData("footing: {depth_m: 20}", "footing.depth_m")]
    [InlineData("settlement: {allowable_m: 0.11}", "settlement.allowable_m")]
    [InlineData(
        "design: {zoning: {zone: A, zones: [{name: A, ultimate_kpa: 700, subgrade_modulus_kn_per_m3: 9000}]}}", "bearing.ultimate_kpa")]
    [InlineData(
        "design: {zoning: {zone: B, zones: [{name: A, ultimate_kpa: 800, subgrade_modulus_kn_per_m3: 9000}]}}", "design.zoning.zone")]
    [InlineData(
        "design: {shear_modulus: {shear_wave_velocity_m_per_s: 200, ground_type: 2, peak_acceleration: 0.4}}",
        "design.shear_modulus.peak_acceleration")]
    [InlineData("reactions: [{column: D, kind: LOAD_KIND_LIVE}]", "reactions[1].column")]
    [InlineData("reactions: [{column: C, kind: LOAD_KIND_WIND, load_case: dead}]", "reactions[1].kind")]
    public void WhatTheCodeForbids_IsRefused(string change, string path)
    {
        var request = One(2, 2, 0.5, Dead("vertical_kn: 100"));
        request.MergeFrom(Yaml.Parse<FootingRequest>(change));

        Assert.Contains(path, request.Refused());
    }

    [Theory]
    [InlineData(6, false)]
    [InlineData(8, true)]
    public void SemiDeepFooting_IsWarnedOf(int depth, bool warned) =>
        Assert.Equal(
            warned,
            One(2, 2, 0.5, $"{{{Dead("vertical_kn: 100")}, footing: {{depth_m: {depth}}}}}").Run().Findings.Warnings()
                .Contains("semi_deep"));

    [Fact]
    public void ZoneCap_HoldsAComputedCapacity_AndWithNeitherTheZoningIsNotChecked()
    {
        var request = One(2, 2, 0.5, Dead("vertical_kn: 100"));
        string[] omitted = [.. request.Run().NotChecked.Select(each => each.Name)];
        request.MergeFrom(
            Yaml.Parse<FootingRequest>(
                "design: {zoning: {zone: A, zones: [{name: A, ultimate_kpa: 300, subgrade_modulus_kn_per_m3: 9000}]}}"));
        (request.Ground, request.Bearing) = (Cases.A().Ground, null);

        Assert.Subset(
            omitted.ToHashSet(),
            new HashSet<string> { "zoning", "overall_stability", "settlement", "joint_failure", "heave", "vibration" });
        Close.To(100, request.Run().Checks.Named("bearing").Capacity, 1e-12);
    }
}

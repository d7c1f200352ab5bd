using Subsidence.Foundations.Piles;
using static Subsidence.Foundations.Tests.Coastal.Manual;

namespace Subsidence.Foundations.Tests.Piles;

public sealed class AxialTests
{
    internal const string Closed = "pile: {length_m: 20, diameter_m: 0.6}";

    // N is 35 round the tip, and 12 on average over the 20 m.
    internal static readonly string Sands = Drowned(Layer("loose", 16, "spt_blow_count: 6.25"), Layer("dense", 14, "spt_blow_count: 35"));

    private static readonly string Settling =
        Drowned(Layer("sand", 3, "spt_blow_count: 8"), Clay("clay", 12, 25), Layer("firm", 15, "spt_blow_count: 30"));

    internal static PileResult Pile(params string[] parts) =>
        Run<PileRequest, PileResult>(PileJob.Create, $"{{{string.Join(", ", parts)}}}");

    [Fact]
    public void Capacity_InSand_IsTheCheckValue()
    {
        var axial = Pile(Sands, Closed).Axial;
        Agrees(3873.6, axial.UltimateKn);
        Agrees(1549.4, axial.AllowableKn);
        Agrees(3873.6, axial.ByDepth.Single(row => row.DepthM == 20).UltimateKn);
        Agrees(22.4, axial.BoreholeDepthM);
    }

    [Fact]
    public void Capacity_JustIntoDenseSand_AveragesFourWidthsAbove() =>
        Agrees(300 * (35 + ((35 + 6.25) / 2)) / 2 * 0.28274, Pile(Sands, "pile: {length_m: 17.2, diameter_m: 0.6}").Axial.TipKn);

    [Fact]
    public void Capacity_InClay_IsTheCheckValueAndCapsAdhesion()
    {
        Agrees(2156.4, Pile(Drowned(Clay("soft", 20, 50), Clay("stiff", 5, 120)), Closed).Axial.UltimateKn);
        Agrees(100 * 37.699, Pile(Drowned(Clay("hard", 30, 250)), Closed).Axial.ShaftKn);
    }

    [Theory]
    [InlineData("rock_strength_kpa: 10000, fissuring_factor: 0.5", 7068.6)]
    [InlineData("rock_strength_kpa: 15000", 7068.6)]
    [InlineData("rock_strength_kpa: 90000", 28274)]
    [InlineData("load_test: {yield_kn: 2000}", 2400)]
    [InlineData("load_test: {greatest_kn: 2000}", 2400)]
    [InlineData("load_test: {ultimate_kn: 2100, yield_kn: 2000}", 2100)]
    public void Capacity_OnRockOrByTest_IsTheCheckValue(string axial, double ultimate) =>
        Agrees(ultimate, Pile(Sands, Closed, $"axial: {{{axial}}}").Axial.UltimateKn);

    [Fact]
    public void Factor_InAnEarthquake_FollowsWhatCarriesTheLoad()
    {
        const string Quake = "condition: LOAD_CONDITION_EARTHQUAKE";
        Assert.Equal(1.5, Pile(Sands, Closed, Quake).Axial.SafetyFactor);
        Assert.Equal(2, Pile(Drowned(Clay("clay", 30, 50)), Closed, Quake).Axial.SafetyFactor);
        Finds("sand_may_liquefy", Pile(Sands, Closed, Quake).Findings);
        Finds("safety_factor_low", Pile(Sands, Closed, "axial: {safety_factor: 2}").Findings);
    }

    [Fact]
    public void Reductions_ForSlendernessAndJoints_AreTheCheckValues()
    {
        Agrees(
            1317.0,
            Pile(
                Sands,
                "pile: {length_m: 20, free_length_m: 70, diameter_m: 0.6, wall_thickness_m: 0.012, material: PILE_MATERIAL_STEEL}")
                .Axial.AllowableKn);
        Agrees(0.2, Pile(Sands, "pile: {length_m: 20, width_m: 0.25}").Axial.SlendernessReduction);
        Agrees(
            0.9 * 1549.4, Pile(Sands, "pile: {length_m: 20, diameter_m: 0.6, joints: [{depth_m: 9, reduction: 0.1}]}").Axial.AllowableKn);
    }

    [Theory]
    [InlineData("CAST_CASED", "NORMAL", 6000)]
    [InlineData("CAST_CASED", "EARTHQUAKE", 9000)]
    [InlineData("CAST_UNCASED", "NORMAL", 5000)]
    [InlineData("SPUN_CONCRETE", "NORMAL", 9000)]
    public void Material_Of30Mpa_AllowsTheTablesStress(string material, string condition, double stress)
    {
        string pile = $"pile: {{length_m: 20, width_m: 1, concrete_strength_kpa: 30000, material: PILE_MATERIAL_{material}}}";
        var axial = Pile(pile, $"condition: LOAD_CONDITION_{condition}", "axial: {load_test: {ultimate_kn: 90000}}").Axial;
        Agrees(stress, axial.AllowableKn);
        Assert.Equal("material", axial.GovernedBy);
    }

    [Fact]
    public void Group_InClay_IsTheCheckValue()
    {
        var result = Pile(
            Drowned(Clay("clay", 30, 30)),
            "pile: {length_m: 15, diameter_m: 0.6}",
            "group: {rows: 3, columns: 3, spacing_m: 2.2, unit_weight_kn_per_m3: 8}");
        Agrees(513.67, result.Group.AllowableKn);
        Agrees(((5.14 * 1.18 * 30 * 25) + 9000) / 22.5, result.Group.GeneralAllowableKn);
        Assert.Equal("soil", result.Axial.GovernedBy);
    }

    [Fact]
    public void NegativeFriction_AloneAndInAGroup_IsTheCheckValue()
    {
        var result = Pile(
            Settling,
            "pile: {length_m: 17, diameter_m: 0.6, section_area_m2: 0.022, material: PILE_MATERIAL_STEEL, yield_strength_kpa: 235000}",
            "group: {rows: 3, columns: 3, spacing_m: 2.2, shear_strength_kpa: 25, base_pressure_kpa: 9000}",
            "axial: {tip_blow_count: 35}, negative_friction: {}");
        var drag = result.NegativeFriction;
        Agrees(655.96, drag.DragLoadKn);
        Agrees(1166.67, drag.GroupKn);
        Agrees(3195.0, drag.BearingKn);
        Agrees(2006.5, drag.SoilLimitKn);
        Agrees(4514.0, drag.MaterialLimitKn);
        Finds("drag_upper_bound", result.Findings);
    }

    [Fact]
    public void NegativeFriction_MoreThanTheTipBears_Fails()
    {
        var result = Pile(Settling, "pile: {length_m: 15, diameter_m: 0.6}", "axial: {tip_blow_count: 5}, negative_friction: {}");
        Assert.Equal((0, false, "negative_friction"), (result.Axial.AllowableKn, result.Passes, result.Axial.GovernedBy));
    }

    [Fact]
    public void PullOut_ByFormulaTestAndTerzaghi_IsTheCheckValue()
    {
        var pull = Pile(Sands, Closed, "pull_out: {pile_weight_kn: 30}").PullOut;
        Agrees(904.78, pull.UltimateKn);
        Agrees(331.59, pull.AllowableKn);
        Agrees(320, Pile(Closed, "pull_out: {pile_weight_kn: 30, test_load_kn: 900}").PullOut.AllowableKn);
        Agrees(
            678.58,
            Pile(Drowned(Layer("sand", 30, "spt_blow_count: 12", 18.81)), Closed,
                "pull_out: {friction_coefficient: 0.4}").PullOut.UltimateKn);
        Agrees(
            2 * 6.25 * 1.885 * 10,
            Pile(Sands, "pile: {length_m: 20, diameter_m: 0.6, joints: [{depth_m: 10, reduction: 0}]}", "pull_out: {}").PullOut.UltimateKn);
    }

    [Fact]
    public void Driving_ByHiley_IsTheCheckValue()
    {
        var driving = Pile(
            "pile: {length_m: 20, diameter_m: 0.6, wall_thickness_m: 0.012, material: PILE_MATERIAL_STEEL, yield_strength_kpa: 235000}",
            "driving: {hammer: PILE_HAMMER_DIESEL, hammer_weight_kn: 35, drop_m: 2, set_m: 0.005, rebound_m: 0.015}").Driving;
        Agrees(5600, driving.UltimateKn);
        Agrees(1866.7, driving.AllowableKn);
        Agrees(182_830, driving.BucklingStressKpa);
        const string Full = "driving: {hammer_weight_kn: 35, drop_m: 1.5, efficiency: 0.8, set_m: 0.005, elastic_compression_m: 0.02, "
            + "pile_weight_kn: 40, restitution: 0.5}";
        Agrees(1680, Pile(Closed, Full).Driving.UltimateKn);
    }

    [Theory]
    [InlineData("pile: {length_m: 20, diameter_m: 0.8, wall_thickness_m: 0.01, open_ended: true}", "pile.plugging_ratio")]
    [InlineData("pile: {length_m: 20, diameter_m: 0.8, material: PILE_MATERIAL_CAST_CASED}", "axial.load_test")]
    [InlineData("pile: {length_m: 20, diameter_m: 0.1}", "pile.length_m")]
    [InlineData("pile: {length_m: 40, diameter_m: 0.6}", "pile.length_m")]
    [InlineData("pile: {length_m: 20}", "pile")]
    [InlineData("title: none", "pile")]
    [InlineData("pile: {length_m: 20, diameter_m: 0.6, joints: [{depth_m: 5}]}", "pile.joints[0].reduction")]
    [InlineData("pile: {length_m: 20, diameter_m: 0.6, joints: [{depth_m: 5, inspected_weld: true, changes_section: true}]}, "
        + "negative_friction: {}", "pile.joints[0].changes_section")]
    [InlineData(Closed + ", group: {rows: 2, columns: 2, spacing_m: 0.5}", "group.spacing_m")]
    [InlineData(Closed + ", group: {rows: 2, columns: 2, spacing_m: 2}", "ground.layers[firm].strength.friction_angle_deg")]
    public void Request_OutsideTheMethod_IsRefused(string parts, string path) => Refuses(path, () => Pile(Settling, parts));
}

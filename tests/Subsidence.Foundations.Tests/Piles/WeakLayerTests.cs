using Subsidence.Foundations.Caissons;
using static Subsidence.Foundations.Tests.Coastal.Manual;
using static Subsidence.Foundations.Tests.Piles.AxialTests;

namespace Subsidence.Foundations.Tests.Piles;

/// <summary>What lies below a base or a tip. The expected values are worked by hand.</summary>
public sealed class WeakLayerTests
{
    private const string Square = "pile: {length_m: 18, width_m: 0.4}", Group = "group: {rows: 3, columns: 3, spacing_m: 1.2}";
    private const string Sand = "spt_blow_count: 40, strength: {friction_angle_deg: 37}";
    private const string Still = "load_kn: 100, ground_settlement: [{depth_m: 0, settlement_m: 0}]";

    [Fact]
    public void Caisson_JustAboveSoftClay_IsLimitedByItAndFails()
    {
        string ground = Dry(Layer("sand", 12.5, "strength: {friction_angle_deg: 33}", 18), Clay("soft", 20, 20));
        var result = Run<CaissonRequest, CaissonResult>(
            CaissonJob.Create, $"{{{ground}, depth_m: 12, width_m: 5, weight_kn_per_m: 400, vertical_kn: 12000}}");
        Agrees((5.14 * 1.18 * 20 * 5.5 * 5.5 / 25 / 2.5) + (18 * 12), result.BaseAllowableKpa);
        Assert.False(result.Passes);
    }

    [Theory]
    [InlineData(0.3, 8 * 30 * 0.7 * 0.7)]
    [InlineData(2, 8 * 30 * 2.4 * 2.4)]
    [InlineData(3, 300 * 40 * 0.16)]
    public void Tip_AboveSoftClay_CarriesNoMoreThanTheSpreadArea(double gapM, double tipKn)
    {
        var axial = Pile(Drowned(Layer("sand", 18 + gapM, Sand), Clay("soft", 15, 30)), Square).Axial;
        Agrees(tipKn, axial.TipKn);
        Agrees(tipKn, axial.ByDepth.Single(row => row.DepthM == 18).TipKn);
    }

    [Fact]
    public void Group_AboveSoftClay_IsLimitedByIt()
    {
        // The block weighs what the overburden adds, so the clay's resistance and the sides are left.
        var result = Pile(
            Drowned(Layer("sand", 18.3, Sand), Clay("soft", 15, 30)),
            Square,
            "group: {rows: 3, columns: 3, spacing_m: 1.2, unit_weight_kn_per_m3: 8, shear_strength_kpa: 25}, axial: {load_kn: 600}");
        Agrees(((5.14 * 1.18 * 30 * 3.1 * 3.1) + (25 * 11.2 * 18)) / 22.5, result.Group.AllowableKn);
        Assert.Equal((false, "group"), (result.Passes, result.Axial.GovernedBy));
    }

    [Fact]
    public void Layer_WithinReachAndUntested_IsAskedFor() =>
        Refuses("ground.layers[mud].strength", () => Pile(Drowned(Layer("sand", 19, Sand), Layer("mud", 9, "uscs_group: CH")), Square));

    [Fact]
    public void GroupSettlement_WithALayerOfUnknownStiffness_CountsTheRestAndIsNeverChecked()
    {
        string ground =
            Drowned(Layer("sand", 20, Sand), Layer("deep", 10, "spt_blow_count: 20, elastic: {modulus_kpa: 20000, poisson_ratio: 0}"));
        var result = Pile(ground, Square, Group, $"downdrag: {{{Still}}}");
        Agrees(900.0 / 20000 * ((1 / 10.8) - (1 / 20.8)), result.Downdrag.GroupSettlementM);
        Finds("group_settlement_partial", result.Findings);

        const string Checked = $"downdrag: {{{Still}, allowable_settlement_m: 0.025}}";
        Refuses("ground.layers[sand].elastic.modulus_kpa", () => Pile(ground, Square, Group, Checked));
        Refuses("ground.layers", () => Pile(Drowned(Layer("sand", 19, $"{Sand}, incompressible: true")), Square, Group, Checked));
    }
}

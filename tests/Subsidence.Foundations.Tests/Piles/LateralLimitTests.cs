using static Subsidence.Foundations.Tests.Coastal.Manual;
using static Subsidence.Foundations.Tests.Piles.AxialTests;

namespace Subsidence.Foundations.Tests.Piles;

public sealed class LateralLimitTests
{
    private const string Short = "pile: {length_m: 4, free_length_m: 1, diameter_m: 1}";
    private const string Springs = "load_kn: 100, method: LATERAL_METHOD_FINITE_BEAM, subgrade_modulus_kn_per_m3: 8000";
    private const string Tall = "pile: {length_m: 20, free_length_m: 20, diameter_m: 1, allowable_bending_kpa: 8000}";

    private static readonly string Firm = Drowned(Clay("clay", 40, 200));

    // Broms (1964), with cu = 20: H·(e + 1.5·B + f/2) = 2.25·B·cu·(L − 1.5·B − f)², with f = H/(9·cu·B); held, 9·cu·B·(L − 1.5·B).
    [Theory]
    [InlineData("false", 73.025)]
    [InlineData("true", 450)]
    public void ShortPile_InClay_OverturnsAtBromssLoad(string held, double ultimate)
    {
        var result = Pile(Drowned(Clay("clay", 20, 20)), Short, $"lateral: {{{Springs}, fixed_head: {held}}}");
        Agrees(ultimate / 2, result.Lateral.AllowableLoadKn);
        Assert.Equal(ultimate > 200, result.Passes);
    }

    // Held, 1.5·γ′·B·L²·Kp.
    [Fact]
    public void ShortPile_InSand_PloughsAtBromssLoad() => Agrees(
        1.5 * 8 * 16 * 3 / 2,
        Pile(Drowned(Layer("sand", 20, "strength: {friction_angle_deg: 30}")), Short, $"lateral: {{{Springs}, fixed_head: true}}")
            .Lateral.AllowableLoadKn);

    // In all but rigid soil it is a beam-column 20 m long, or two of 10 m: M = H·tan(k·l)/k, with k² = P/EI.
    [Theory]
    [InlineData("false", 20, 3000)]
    [InlineData("true", 10, 3000)]
    public void TallPile_UnderAxialLoad_BendsAsABeamColumn(string held, double length, double load)
    {
        var checks = Pile(
            Firm,
            Tall,
            $"axial: {{load_kn: {load}}}",
            $"lateral: {{load_kn: 20, bending_stiffness_kn_m2: 1e6, subgrade_modulus_kn_per_m3: 1e9, fixed_head: {held}}}").Checks;
        double k = Math.Sqrt(load / 1e6), stress = checks.Single(check => check.Name == "bending_stress").Demand;
        Close.To(20 * Math.Tan(k * length) / k, (stress - (load * 4 / Math.PI)) * Math.PI / 32, 0.04);
        Close.To(Math.PI * Math.PI * 1e6 / (4 * length * length), checks.Single(check => check.Name == "sway_buckling").Capacity, 0.04);
    }

    [Theory]
    [InlineData(2500)]
    [InlineData(4500)]
    public void AllowableLoad_NearBuckling_JustMeetsTheStress(double axial)
    {
        PileResult Push(double load) => Pile(Firm, Tall, $"axial: {{load_kn: {axial}}}, lateral: {{load_kn: {load}, phri_kc: 500}}");
        var checks = Push(Math.Round(Push(60).Lateral.AllowableLoadKn, 9)).Checks;
        Agrees(8000, checks.Single(check => check.Name == "bending_stress").Demand);
    }

    [Fact]
    public void BendingStress_WithTheLoadGivenUnderDowndrag_IncludesIt()
    {
        static double Stress(string part) => Pile(
            Firm, "pile: {length_m: 20, width_m: 0.5, allowable_bending_kpa: 9000}", "lateral: {load_kn: 50, phri_kc: 1500}", part)
            .Checks.Single(check => check.Name == "bending_stress").Demand;
        const string Drag = "downdrag: {load_kn: 1000, ground_settlement: [{depth_m: 0, settlement_m: 0}]}";
        Agrees(1000 / 0.25, Stress(Drag) - Stress("title: none"));
    }
}

using Subsidence.Foundations.Caissons;
using static Subsidence.Foundations.Tests.Coastal.Manual;
using static Subsidence.Foundations.Tests.Improvement.ImproveTests;
using static Subsidence.Foundations.Tests.Piles.AxialTests;
using static Subsidence.Foundations.Tests.Slopes.SlopeTests;

namespace Subsidence.Foundations.Tests.Coastal;

public sealed class UsualInputTests
{
    private const string Drains = "drains: {diameter_m: 0.05, target_degree: 0.9, time_days: 270}";

    [Theory]
    [InlineData(1.9, true)]
    [InlineData(19, false)]
    public void UnitWeight_InTonnes_IsWarnedOfByEveryCalculation(double weight, bool warns)
    {
        string ground = Dry(Layer("soil", 30, "spt_blow_count: 20, strength: {friction_angle_deg: 30}", weight));
        IEnumerable<Finding>[] all =
        [
            Pile(ground, Closed).Findings,
            Run<CaissonRequest, CaissonResult>(CaissonJob.Create, $"{{{ground}, depth_m: 12, width_m: 5, weight_kn_per_m: 400}}").Findings,
            Slope(ground, Line("surface", 0, 10, 20, 0), "search: {trials: 100}").Findings,
            Improve(ground, "clay: {consolidation_m2_per_day: 0.005}", Drains).Findings,
        ];
        Assert.All(all, findings => Assert.Equal(warns, findings.Any(finding => finding.Code == "unusual_input")));
    }

    [Fact]
    public void Caisson_WithItsLoadForgotten_IsWarnedOf()
    {
        string ground = Dry(Layer("soil", 30, "strength: {friction_angle_deg: 30}", 19));
        string study = $"{{{ground}, depth_m: 12, width_m: 5, weight_kn_per_m: 400}}";

        Finds("no_vertical_load", Run<CaissonRequest, CaissonResult>(CaissonJob.Create, study).Findings);
    }

    [Fact]
    public void OwnInputs_InTheWrongUnit_AreWarnedOfOrRefused()
    {
        Finds("unusual_input", Improve("clay: {consolidation_m2_per_day: 2}", Drains).Findings);
        Finds("unusual_input", Pile(Sands, "pile: {length_m: 20, diameter_m: 0.6, modulus_kpa: 30000}").Findings);
        Refuses("pile.concrete_strength_kpa", () => Pile(Sands, "pile: {length_m: 20, diameter_m: 0.6, concrete_strength_kpa: 40}"));
        Refuses("pile.yield_strength_kpa", () => Pile(Sands, "pile: {length_m: 20, diameter_m: 0.6, yield_strength_kpa: 235}"));
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(100, false)]
    [InlineData(200, true)]
    public void WaterLine_OnAnotherDatum_IsWarnedOf(double level, bool warns)
    {
        var result = Slope(
            Dry(MohrCoulomb("fill", 22, 5, 32)), Line("surface", 0, 110, 22, 100), Line("water_line", 0, level + 3, 22, level),
            "search: {trials: 100}");
        Assert.Equal(warns, result.Findings.Any(finding => finding.Code == "level_far_from_section"));
    }
}

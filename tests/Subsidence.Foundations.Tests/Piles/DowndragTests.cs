using static Subsidence.Foundations.Tests.Coastal.Manual;
using static Subsidence.Foundations.Tests.Piles.AxialTests;

namespace Subsidence.Foundations.Tests.Piles;

public sealed class DowndragTests
{
    private const string Rigid = "pile: {length_m: 20, width_m: 0.5, modulus_kpa: 1e9}";
    private const string Sinks = "ground_settlement: [{depth_m: 0, settlement_m: 0.8}, {depth_m: 40, settlement_m: 0}]";

    private static readonly string Uniform = Drowned(Clay("clay", 40, 30));

    // With all friction mobilised: Q + f(0, zn) = f(zn, L) + Rt.
    [Theory]
    [InlineData("load_kn: 300, tip_resistance_kpa: 0", 7.5, 450)]
    [InlineData("load_kn: 300, tip_resistance_kpa: 1200", 10, 600)]
    [InlineData("load_kn: 240, tip_resistance_kpa: 0, beta: 0.3", 12.247, 360)]
    public void NeutralPlane_OfARigidPile_IsWhereTheForcesBalance(string settings, double depth, double drag)
    {
        var end = Pile(Uniform, Rigid, $"downdrag: {{{settings}, shaft_movement_m: 0.0005, {Sinks}}}").Downdrag.AtEnd;
        Close.To(depth, end.NeutralPlaneDepthM, 0.005);
        Close.To(drag, end.DragLoadKn, 0.01);
        Close.To(0.8 * (1 - (depth / 40)), end.HeadSettlementM, 0.005);
        Close.To(0.8 * depth / 40, end.GroundGapM, 0.02);
    }

    // The shaft holds 2 × 20 × 30 = 1200 kN and the tip 8 × 30 × 0.25 = 60, so 504 kN is allowed; the concrete allows 750 kN.
    [Theory]
    [InlineData(500, "")]
    [InlineData(510, "resistance_margin")]
    [InlineData(760, "resistance_margin working_stress")]
    public void BoredPile_WithNoLoadTest_StillNeedsItsSafetyFactor(double load, string failed)
    {
        const string Bored = "pile: {length_m: 20, width_m: 0.5, material: PILE_MATERIAL_CAST_UNCASED, concrete_strength_kpa: 15000}";
        var checks = Pile(Uniform, Bored, $"downdrag: {{load_kn: {load}, {Sinks}}}").Checks;
        Assert.Equal(failed, string.Join(' ', checks.Where(check => !check.Passes).Select(check => check.Name)));
        Refuses("downdrag.tip_resistance_kpa", () => Pile(Sands, Bored, $"downdrag: {{load_kn: {load}, {Sinks}}}"));
    }

    [Fact]
    public void Head_InStillGround_SettlesAsAnElasticRodOnSprings()
    {
        const string Still = "downdrag: {load_kn: 200, tip_resistance_kpa: 0, ground_settlement: [{depth_m: 0, settlement_m: 0}]}";
        var end = Pile(Uniform, "pile: {length_m: 20, width_m: 0.5, modulus_kpa: 1e7}", Still).Downdrag.AtEnd;
        double rate = Math.Sqrt(2 * 30 / 0.005 / 2.5e6);
        Agrees(200 / (2.5e6 * rate * Math.Tanh(rate * 20)), end.HeadSettlementM);
        Assert.Equal((0, 0), (end.DragLoadKn, end.NeutralPlaneDepthM));
    }

    [Fact]
    public void Pile_OverDeepCompaction_GoesDownWithTheGroundAndTakesNoDrag()
    {
        var drag = Pile(
            Uniform,
            Rigid,
            "downdrag: {load_kn: 300, ground_settlement: [{depth_m: 25, settlement_m: 2}, {depth_m: 40, settlement_m: 0}]}").Downdrag;
        Close.To(2, drag.AtEnd.HeadSettlementM - drag.States[0].HeadSettlementM, 1e-6);
        Close.To(0, drag.AtEnd.DragLoadKn, 0, 0.01);
    }

    [Fact]
    public void Drag_OnAnUnyieldingTip_ReachesTheManualsBound()
    {
        string ground = Drowned(Clay("clay", 20, 30), "{name: rock, bedrock: true}");
        const string Parts = "axial: {rock_strength_kpa: 60000, load_kn: 500}, negative_friction: {}, downdrag: {tip_movement_m: 0.0001, "
            + "shaft_movement_m: 0.001, "
            + "ground_settlement: [{depth_m: 0, settlement_m: 1}, {depth_m: 20, settlement_m: 0}]}";
        var alone = Pile(ground, Rigid, Parts);
        Close.To(1200, alone.Downdrag.AtEnd.DragLoadKn, 0.005);
        var group = Pile(ground, Rigid, Parts, "group: {rows: 10, columns: 10, spacing_m: 1}");
        Close.To(((30 * 38) + (9.5 * 9.5 * 8)) * 20 / 100, group.Downdrag.AtEnd.DragLoadKn, 0.005);
    }

    [Fact]
    public void Forces_InRandomCases_BalanceAtTheNeutralPlane()
    {
        var random = new Random(7);
        double Between(double low, double high) => low * Math.Pow(high / low, random.NextDouble());
        for (int trial = 0; trial < 40; trial++)
        {
            double load = Between(1, 3000), length = Between(3, 70);
            var drag = Pile(
                Drowned(
                    Clay("soft", Between(1, 30), Between(2, 60), 1),
                    Layer("sand", 80, $"strength: {{friction_angle_deg: {Between(20, 42)}}}")),
                $"pile: {{length_m: {length}, diameter_m: {Between(0.3, 2)}, modulus_kpa: {Between(1e6, 1e9)}}}",
                $"downdrag: {{load_kn: {load}, shaft_movement_m: {Between(2e-4, 0.02)}, ground_settlement: "
                + $"[{{depth_m: 0, settlement_m: {Between(0.001, 8) * (trial % 5 == 0 ? -1 : 1)}}}, {{depth_m: {Between(2, 150)}, "
                + "settlement_m: 0}]}").Downdrag;
            Assert.Equal(load > drag.ResistanceKn, drag.Plunges);
            Assert.All(
                drag.States,
                state => Close.To(load + state.DragLoadKn, state.ShaftResistanceKn + state.TipForceKn, 0, 1e-5 * drag.ResistanceKn));
        }
    }

    [Fact]
    public void Forecast_OfAFallingHead_DrivesThePileOverTime()
    {
        // The head falls by 10 m under 20 m of clay, whose mean fall is half that: it compacts by 0.002 × 5 × 20 in the end.
        const string Ground = """
            ground: {base_drainage: DRAINAGE_DRAINED, layers: [
              {name: top, thickness_m: 1, unit_weight_kn_per_m3: 18, aquifer: upper, incompressible: true, spt_blow_count: 5},
              {name: clay, thickness_m: 20, unit_weight_kn_per_m3: 18, vertical_permeability_m_per_day: 1e-4,
               skeletal_storage: {elastic_per_m: 0.002, inelastic_per_m: 0.002}, strength: {friction_angle_deg: 25}},
              {name: sand, thickness_m: 20, unit_weight_kn_per_m3: 20, aquifer: lower, incompressible: true, spt_blow_count: 40}],
              aquifers: [{name: upper, unconfined: true, water_depth: {years: [2020], values_m: [0]}},
                {name: lower, water_depth: {years: [2020], values_m: [0]}, future: {water_depth: {years: [2030], values_m: [10]}}}]}
            """;
        var result = Pile(
            Ground,
            "pile: {length_m: 25, diameter_m: 0.6, concrete_strength_kpa: 40000}",
            "downdrag: {load_kn: 600, allowable_settlement_m: 0.05}");
        var (states, end) = (result.Downdrag.States, result.Downdrag.AtEnd);
        Assert.Equal((2020, 2070), (states[0].Year, end.Year));
        Close.To(0.2, end.GroundSettlementM, 0.01);
        Close.To(0.2, end.GroundGapM + end.HeadSettlementM - states[0].HeadSettlementM, 0.01);
        Assert.InRange(end.NeutralPlaneDepthM, 14, 21);
        Assert.All(states.Zip(states.Skip(1)), pair => Assert.True(pair.Second.DragLoadKn >= pair.First.DragLoadKn - 0.1));

        // Nearly all of β·σ′ above the neutral plane, with the stress that the fall has added.
        double depth = end.NeutralPlaneDepthM - 1, full = 1.885 * (10 + (0.2692 * ((8.19 * depth) + ((8.19 + 4.9) * depth * depth / 2))));
        Assert.InRange(end.DragLoadKn, 0.7 * full, full);
        Finds("ground_sinks_away", result.Findings);
        Assert.True(result.Passes);
    }

    [Fact]
    public void Pile_InGroundThatRebounds_IsReportedAtItsWorst()
    {
        // 50 kPa on 10 m at 1 MPa, until the fill is taken away.
        const string Ground = """
            ground: {water_table_depth_m: 0, surface_loads: [{pressure_kpa: 50, start_year: 2020}, {pressure_kpa: -50, start_year: 2050}],
              layers: [
              {thickness_m: 10, unit_weight_kn_per_m3: 18, vertical_permeability_m_per_day: 1e-3, strength: {friction_angle_deg: 25},
               elastic: {modulus_kpa: 1000, poisson_ratio: 0}},
              {thickness_m: 20, unit_weight_kn_per_m3: 20, incompressible: true, spt_blow_count: 40, vertical_permeability_m_per_day: 1}]}
            """;
        var result = Pile(Ground, "pile: {length_m: 15, diameter_m: 0.6, concrete_strength_kpa: 40000}", "downdrag: {load_kn: 300}");

        Close.To(0.5, result.Downdrag.AtWorst.GroundSettlementM, 0.01);
        Close.To(0, result.Downdrag.AtEnd.GroundSettlementM, 0, 0.005);
        Close.To(0.5, result.Findings.Single(finding => finding.Code == "ground_sinks_away").Values["ground_gap_m"], 0.02);
        Assert.Contains("rebounds", result.Summary, StringComparison.Ordinal);
    }

    [Fact]
    public void Group_OverCompressibleSoil_AddsTheEquivalentRaftsSettlement()
    {
        string ground =
            Drowned(Clay("clay", 20, 60), Layer("deep", 10, "spt_blow_count: 20, elastic: {modulus_kpa: 20000, poisson_ratio: 0}"));
        var drag = Pile(
            ground,
            Rigid,
            "group: {rows: 2, columns: 2, spacing_m: 1.5}",
            "downdrag: {load_kn: 500, ground_settlement: [{depth_m: 0, settlement_m: 0}]}").Downdrag;
        Agrees(2000.0 / 20000 * ((1 / (2 + (20 / 3.0))) - (1 / (12 + (20 / 3.0)))), drag.GroupSettlementM);
    }

    [Fact]
    public void Pile_LoadedBeyondItsResistance_PlungesAndFails()
    {
        var result = Pile(Uniform, Rigid, $"downdrag: {{load_kn: 1300, {Sinks}}}");
        Assert.Equal((true, false, (DowndragState?)null), (result.Downdrag.Plunges, result.Passes, result.Downdrag.AtEnd));
        Refuses("downdrag.ground_settlement", () => Pile(Uniform, Rigid, "downdrag: {load_kn: 1}"));
        Refuses("downdrag.load_kn", () => Pile(Uniform, Rigid, $"downdrag: {{{Sinks}}}"));
    }
}

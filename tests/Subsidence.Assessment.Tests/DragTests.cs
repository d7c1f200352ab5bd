using static Subsidence.Assessment.Tests.Studies;

namespace Subsidence.Assessment.Tests;

/// <summary>
/// Piles of 36 m in a 60 m bed that compacts evenly by 1.5 m. With no friction angle, shaft friction is cu, and the tip 8·cu.
/// </summary>
public class DragTests
{
    private const string Piles =
        "options: [{name: piles, raft: {thickness_m: 1}, piles: {length_m: 36, diameter_m: 0.8, count: 24, modulus_kpa: 1e9}}]";

    private const double Friction = 0.8 * Math.PI * 40, Tip = 0.16 * Math.PI * 320;

    [Fact]
    public void NeutralPlane_AboveTheEquivalentRaft_SetsTheSubsidence()
    {
        // 300 m² of floor at 60 kPa and 150 m² of raft at 24 kPa put 900 kN on each pile.
        var result = Assess($"{Ground("strength: {undrained_strength_kpa: 40},")}, {Piles}, building: {{floor_load_kpa: 60}}");

        var (option, depth) = (result.Options[0], 18 + ((Tip - 900) / (2 * Friction)));
        Assert.Equal(900, option.PileDrag.LoadKn);
        Close.To(depth, option.PileDrag.AtWorst.NeutralPlaneDepthM, 0.01);
        Close.To(Friction * depth, option.PileDrag.AtWorst.DragLoadKn, 0.02);
        Close.To(1.5 * depth / 60, option.PileDrag.AtWorst.GroundGapM, 0.02);
        Close.To(1.5 * (1 - (depth / 60)), option.SubsidenceM, 0.01);
        Assert.True(result.Has("ground_sinks_away"));
    }

    [Fact]
    public void Piles_WithNoStrengthGiven_KeepTheCodesShare()
    {
        var result = Assess($"{Ground("")}, {Piles}");

        Close.To(1.5 * 36 / 60, result.Options[0].SubsidenceM, 2e-3);
        Assert.True(result.Options[0].PileDrag.StrengthAssumed && result.Has("pile_strength_assumed"));
    }

    [Theory]
    [InlineData("floor_load_kpa: 400", false)]
    [InlineData("concrete_strength_kpa: 4000", true)]
    public void Piles_ThatPlungeOrAreCrushed_EscapeNothing(string building, bool crushed)
    {
        var result = Assess($"{Ground("strength: {undrained_strength_kpa: 40},")}, {Piles}, building: {{{building}}}");

        Assert.Equal(result.DesignSubsidenceM, result.Options[0].SubsidenceM);
        Assert.Equal((crushed, !crushed), (result.Options[0].Reason.Contains("crushes"), result.Has("piles_cannot_carry")));
    }

    [Fact]
    public void GroundThatRebounds_IsDesignedForAtItsWorst()
    {
        // An elastic bed gives 5e-3 × 60 m for each metre of head. The head falls 5 m by 2021, and is back a year later.
        var result = Assess($"{Ground("strength: {undrained_strength_kpa: 40},")}, {Piles}, building: {{floor_load_kpa: 60}}", request =>
        {
            request.Building.OwnSettlementM = 0;
            request.Ground.Layers[0].SkeletalStorage.ElasticPerM = 5e-3;
            request.Ground.Aquifers[0].Future = new() { WaterDepth = new() { Years = { 2021, 2022 }, ValuesM = { 0, -5 } } };
        });

        Close.To(1.5, result.DesignSubsidenceM, 0.01);
        Close.To(Friction * (18 + ((Tip - 900) / (2 * Friction))), result.Options[0].PileDrag.AtWorst.DragLoadKn, 0.02);
        Assert.Equal(2021, result.Finding("subsidence_peaks_early").Values["year"]);
    }

    [Fact]
    public void GroundThatRebounds_KeepsTheSpreadOfItsPeak()
    {
        // The peak is 300 m times a storage that is even from 1e-3 to 5e-3.
        const string Uncertain = "uncertainty: {samples: 2000, variables: "
            + "[{input: 'ground.layers[bed].skeletal_storage.elastic_per_m', uniform: {min: 1e-3, max: 5e-3}}]}";
        var result = Assess($"{Ground("")}, {Piles}, {Uncertain}", request =>
        {
            request.Ground.Layers[0].SkeletalStorage = new() { ElasticPerM = 3e-3, InelasticPerM = 6e-3, PreconsolidationMarginM = 50 };
            request.Ground.Aquifers[0].Future = new() { WaterDepth = new() { Years = { 2021, 2022 }, ValuesM = { 0, -5 } } };
        });

        Close.To(0.9, result.DesignSubsidenceM, 0.05);
        Close.To(1.44, result.Subsidence.P95M, 0.05);
    }

    private static string Ground(string strength) => $$$"""
        ground: {
          layers: [
            {name: bed, thickness_m: 60, unit_weight_kn_per_m3: 20, aquifer: deep, {{{strength}}}
              skeletal_storage: {elastic_per_m: 1e-5, inelastic_per_m: 5e-3}},
            {name: rock, bedrock: true}],
          water_table_depth_m: 0,
          aquifers: [{name: deep, water_depth: {years: [2000, 2020], values_m: [-9, -5]}, future: {decline_m_per_year: 0.1}}]}
        """;
}

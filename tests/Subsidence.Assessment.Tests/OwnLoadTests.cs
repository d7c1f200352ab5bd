using Subsidence.Foundations.Footings;
using Subsidence.Jobs;
using static Subsidence.Assessment.Tests.Studies;

namespace Subsidence.Assessment.Tests;

public class OwnLoadTests
{
    private const string Raft = "{name: raft, raft: {thickness_m: 0.6}}";
    private const string Sand = "strength: {friction_angle_deg: 32}, elastic: {modulus_kpa: 30000}";
    private const string SoftClay = "strength: {undrained_strength_kpa: 25}, elastic: {modulus_kpa: 8000}";

    [Fact]
    public void Raft_SettlesAndBearsAsAMatUnderTheSamePressure()
    {
        // Two floors of 12 kPa and 0.6 m of concrete.
        var mat = FootingJob.Create(Yaml.Parse<FootingRequest>(
            $"{{{Ground(Sand)}, footing: {{type: FOOTING_TYPE_MAT, width_m: 10, length_m: 15, depth_m: 1.5}}, settlement: {{pressure_kpa: "
            + "39}}"))
            .RunInPlace<FootingResult>();
        var result = Loaded(Sand, $"options: [{Raft}]");
        var raft = result.Option("raft");

        Close.To(mat.Settlement.TotalM, raft.OwnSettlementM, 1e-9);
        Close.To(raft.F1 * (mat.Settlement.TotalM + (0.1 * 0.1)), raft.DifferentialSettlementM, 1e-9);
        Assert.Equal((39, mat.Bearing.AllowableKpa), (raft.Checks[0].Demand, raft.Checks[0].Capacity));
        Assert.DoesNotContain(result.NotChecked, omitted => omitted.Name is "bearing" or "own_settlement");
    }

    [Fact]
    public void Pads_SettleAboutAsTheyDoWhenEachIsModelled()
    {
        var pads = Loaded(Sand, $"options: [{Pads}], building: {{width_m: 15, storeys: 4}}").Option("pads");
        var each = Yaml.Parse<FootingRequest>($"{{{Ground(Sand)}, footing: {{depth_m: 1.5, thickness_m: 0.5}}}}");
        each.Footing.WidthM = pads.FootingWidthM;
        each.Columns.AddRange(Enumerable.Range(0, 9)
            .Select(index => new Column { Name = $"{index}", XM = 5 * (index % 3), YM = 5 * (index / 3), DeadKn = 48 * 25 }));

        Close.To(FootingJob.Create(each).RunInPlace<FootingResult>().Layout.Columns[4].TotalM, pads.OwnSettlementM, 0.1);
    }

    [Fact]
    public void PadsOnClay_AreBuried_AndSettleAsTheyDoWhenEachIsModelled()
    {
        const string Clay = "strength: {undrained_strength_kpa: 80}, elastic: {modulus_kpa: 1e6}, "
            + "compression: {void_ratio: 1, compression_index: 0.1, recompression_index: 0.005}";
        var pads = Loaded(Clay, $"options: [{Pads}], building: {{width_m: 15, storeys: 2}}").Option("pads");
        var each = Yaml.Parse<FootingRequest>($"{{{Ground(Clay)}, footing: {{depth_m: 1.5, thickness_m: 0.4}}}}");
        each.Footing.WidthM = pads.FootingWidthM;
        each.Columns.AddRange(Enumerable.Range(0, 9)
            .Select(index => new Column { Name = $"{index}", XM = 5 * (index % 3), YM = 5 * (index / 3), DeadKn = 24 * 25 }));

        Close.To(FootingJob.Create(each).RunInPlace<FootingResult>().Layout.Columns[4].TotalM, pads.OwnSettlementM, 0.1);
    }

    [Fact]
    public void ThinRaftUnderATallBuilding_Punches_AndNoMethodPicksIt()
    {
        var result = Loaded(
            Sand, "building: {storeys: 8}, options: [{name: thin, raft: {thickness_m: 0.4}}, {name: thick, raft: {thickness_m: 1}}]");
        var punching = result.Option("thin").Checks.Single(check => check.Name == "punching_shear");

        Close.To(1.4 * 96 * (25 - (0.805 * 0.805)) / (4 * 0.805 * 0.305), punching.Demand, 1e-9);
        Assert.Contains("punch", result.Option("thin").Reason, StringComparison.Ordinal);
        Assert.Equal(
            ["thick", "thick", "thick"],
            new[] { result.Choice.Deterministic, result.Choice.ByLifeCycleCost, result.Choice.ByExpectedLifeCycleCost });
    }

    [Fact]
    public void SoftClay_CarriesFewStoreys_AndTheRestAreLeftOut()
    {
        // The mat bears (5.14 × 25 × (1 + 0.2 × 2/3 + 0.4 × 0.15) + 27) / 3 = 60.1 kPa, and three storeys put 51 kPa on it; four, 63.
        var result = Loaded(SoftClay, $"options: [{Pads}, {Raft}]");

        Close.To(60.13, result.Option("raft").Checks[0].Capacity, 1e-3);
        Assert.Equal([1, 2, 3], result.Storeys.Select(row => row.Storeys));
        Assert.Contains("4 storeys", result.Finding("storeys_too_heavy").Message, StringComparison.Ordinal);
        Close.To(result.Option("raft").OwnSettlementM * 51 / 39, result.Storeys[2].OwnSettlementM, 1e-9);
    }

    [Fact]
    public void NothingThatBears_MeansDoNotBuild()
    {
        var result = Loaded(SoftClay, $"building: {{storeys: 12}}, options: [{Pads}, {Rigid}]");

        Assert.Equal((BuildOutcome.DoNotBuild, ""), (result.Decision.Outcome, result.Choice.ByLifeCycleCost));
    }

    [Fact]
    public void PilesAndImprovement_ThatReachRock_LeaveOnlyTheirOwnShortening()
    {
        var result = Loaded(
            SoftClay,
            $"options: [{Raft}, {{name: piles, raft: {{thickness_m: 1}}, piles: {{length_m: 9, diameter_m: 1, count: 20}}}}, "
            + "{name: block, raft: {thickness_m: 0.6}, improvement: {length_m: 9, modulus_kpa: 80000}}]",
            request =>
            {
                request.Ground.Layers[0].ThicknessM = 10;
                request.Ground.Layers.Add(new Layer { Bedrock = true });
            });

        Close.To(49 * 150 * 6 / (20 * Math.PI / 4 * 20e6), result.Option("piles").OwnSettlementM, 1e-9);
        Close.To(result.Option("raft").OwnSettlementM / 10, result.Option("block").OwnSettlementM, 1e-9);
    }

    [Theory]
    [InlineData("piles: {length_m: 20, diameter_m: 0.5, count: 1}", 1)]
    [InlineData("piles: {length_m: 20, diameter_m: 0.5, count: 4}", 4)]
    [InlineData("improvement: {length_m: 20, diameter_m: 0.5, spacing_m: 10, modulus_kpa: 1e6}", 1.5)]
    public void FewPilesOrColumns_AddOnlyWhatEachHolds(string below, double count)
    {
        var result = Loaded(
            SoftClay,
            $"building: {{storeys: 8}}, options: [{{name: deep, raft: {{thickness_m: 1}}, {below}}}]");

        // Friction of cu on the shaft, and 8·cu on the tip.
        double each = (Math.PI * 0.5 * 20 * 25) + (8 * 25 * Math.PI / 16);
        Close.To(60.13 + (count * each / 3 / 150), result.Option("deep").Checks[0].Capacity, 1e-3);
        Assert.False(result.Option("deep").Passes);
    }

    [Fact]
    public void Piles_HoldByTheSoilBelowTheRaft()
    {
        var result = Loaded(
            SoftClay,
            "building: {storeys: 8}, options: [{name: deep, raft: {thickness_m: 1}, piles: {length_m: 29, diameter_m: 0.5, count: 1}}]",
            request =>
            {
                request.Ground.Layers.Add(request.Ground.Layers[0].Clone());
                (request.Ground.Layers[0].ThicknessM, request.Ground.Layers[1].Name) = (30, "firm");
                request.Ground.Layers[1].Strength.UndrainedStrengthKpa = 80;
            });

        // From 1.5 m down to 30.5 m, so the last half metre and the tip are in the firm clay.
        double each = (Math.PI * 0.5 * ((28.5 * 25) + (0.5 * 80))) + (8 * 80 * Math.PI / 16);
        Close.To(60.13 + (each / 3 / 150), result.Option("deep").Checks[0].Capacity, 1e-3);
    }

    [Fact]
    public void Improvement_ThatHardlyStiffens_HardlyAddsToBearing()
    {
        var result = Loaded(
            SoftClay,
            "building: {storeys: 8}, options: [{name: block, raft: {thickness_m: 1}, improvement: {length_m: 20, modulus_kpa: 8080}}]");

        Close.To(1.01 * 60.13, result.Option("block").Checks[0].Capacity, 1e-3);
    }

    [Fact]
    public void SoftLayer_SettlesAsOnRock_WhenWhatLiesBelowIsAsStiff()
    {
        double Over(Layer below) => Loaded(SoftClay, $"options: [{Raft}]", request =>
        {
            request.Ground.Layers[0].ThicknessM = 10;
            request.Ground.Layers.Add(below);
        }).Option("raft").OwnSettlementM;

        Close.To(Over(new() { Bedrock = true }), Over(Yaml.Parse<Layer>(
            "{thickness_m: 70, unit_weight_kn_per_m3: 20, strength: {friction_angle_deg: 40}, elastic: {modulus_kpa: 1e7}}")), 1e-3);
    }

    [Fact]
    public void Search_FindsSizesThatCarryTheBuilding()
    {
        var result = Loaded(Sand, "building: {storeys: 10}");

        Assert.All(result.Option(result.Choice.ByAllowableProbability).Checks, check => Assert.True(check.Passes));
        Assert.All(result.Option(result.Choice.ByLifeCycleCost).Checks, check => Assert.True(check.Passes));
        Assert.False(result.Options.First(option => option.Family == FoundationFamily.Raft).Passes);
    }

    [Fact]
    public void GivenSettlement_StandsInPlaceOfTheComputedOne() =>
        Assert.Equal(
            0.007, Loaded(Sand, $"options: [{Raft}]", request => request.Building.OwnSettlementM = 0.007).Option("raft").OwnSettlementM);

    [Fact]
    public void WhatTheLayersCannotGive_IsWarnedOfAndListed()
    {
        var result = Loaded("description: unknown", $"options: [{Raft}]", request => request.Site.ClearModulusKpa());

        Assert.True(result.Has("bearing_not_checked") && result.Has("own_settlement_default"));
        Assert.Contains(result.NotChecked, omitted => omitted.Name == "bearing");
    }

    [Fact]
    public void WithoutALoad_NothingIsChecked_AndItSaysSo()
    {
        var result = Assess($"subsidence: {{value_m: 0.1}}, options: [{Raft}]");

        Assert.Empty(result.Option("raft").Checks);
        Assert.Equal(3, result.NotChecked.Count(omitted => omitted.Name is "bearing" or "punching_shear" or "own_settlement"));
    }

    private static string Ground(string soil) =>
        $"ground: {{layers: [{{name: soil, thickness_m: 80, unit_weight_kn_per_m3: 18, {soil}}}]}}";

    private static AssessResult Loaded(string soil, string more, Action<AssessRequest>? change = null) =>
        Assess($"subsidence: {{value_m: 0.1}}, {Ground(soil)}, {more}", request =>
        {
            request.Building.FloorLoadKpa = 12;
            request.Building.ClearOwnSettlementM();
            change?.Invoke(request);
        });
}

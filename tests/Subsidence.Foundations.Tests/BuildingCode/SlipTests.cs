using Subsidence.Foundations.Rafts;
using Subsidence.Foundations.Tests.Footings;
using Subsidence.Jobs;
using static Subsidence.Foundations.Tests.BuildingCode.Designs;

namespace Subsidence.Foundations.Tests.BuildingCode;

/// <summary>Natural mistakes that can be computed with, and would make a design look safer than it is.</summary>
public sealed class SlipTests
{
    private const string Quake = "{column: C, kind: LOAD_KIND_EARTHQUAKE, vertical_kn";

    [Theory]
    [InlineData("reactions: [{column: C, kind: LOAD_KIND_LIVE, vertical_kn: -50}]", "weight_acts_upward")]
    [InlineData($"reactions: [{Quake}: 90}}, {Quake}: -90}}]", "lateral_rows_added")]
    [InlineData("reactions: [{column: C, kind: LOAD_KIND_WIND, horizontal_along_x_kn: 9}]", "sliding_not_checked")]
    [InlineData("design: {subgrade_modulus_kn_per_m3: 2}", "unusual_input")]
    [InlineData("bearing: {ultimate_kpa: 4.5}", "unusual_input")]
    [InlineData(
        "ground: {layers: [{thickness_m: 30, unit_weight_kn_per_m3: 18, uscs_group: CH, elastic: {modulus_kpa: 9000}}]}",
        "clay_without_compression")]
    public void Footing_WarnsOf(string change, string code)
    {
        var request = One(2, 2, 0.5, Dead("vertical_kn: 100"));
        Assert.DoesNotContain(code, request.Run().Findings.Warnings());

        request.MergeFrom(Yaml.Parse<FootingRequest>(change));
        Assert.Contains(code, request.Run().Findings.Warnings());
    }

    [Fact]
    public void Raft_WarnsOfLevelsGivenAsSubsidence_AndOfNoBearing()
    {
        var result = RaftJob.Create(Yaml.Parse<RaftRequest>("""
            raft: {size_x_m: 4, size_y_m: 4, thickness_m: 0.5}
            design: {subgrade_modulus_kn_per_m3: 5000}
            subsidence: {profile: [{distance_m: 0, subsidence_m: 0}, {distance_m: 4, subsidence_m: -0.002}]}
            """)).RunInPlace<RaftResult>();

        Assert.Subset(result.Findings.Warnings().ToHashSet(), new HashSet<string> { "ground_rises", "bearing_not_checked" });
    }

    [Theory]
    [InlineData(4000, true)]
    [InlineData(40000, false)]
    public void Raft_WarnsWhereOnlyItsStiffSpringsKeepItLevel(double modulus, bool warned)
    {
        // By statics the slab sinks 4.4 mm at one end, and its columns part by 3 mm of the 8 allowed: two thirds as much.
        var request = Yaml.Parse<RaftRequest>("""
            ground: {layers: [{thickness_m: 40, unit_weight_kn_per_m3: 18}]}
            raft: {size_x_m: 6, size_y_m: 3, thickness_m: 1}
            columns: [{name: A, x_m: 1, y_m: 1.5, dead_kn: 900}, {name: B, x_m: 5, y_m: 1.5, dead_kn: 300}]
            springs: {zones: 1}
            design: {subgrade_modulus_kn_per_m3: 30000, loads_include_foundation_weight: true}
            """);
        request.Ground.Layers[0].Elastic = new() { ModulusKpa = modulus };
        var result = RaftJob.Create(request).RunInPlace<RaftResult>();

        Assert.True(result.Checks.Named("differential_settlement").Passes);
        Assert.Equal(warned, result.Findings.Warnings().Contains("springs_stiffer_than_ground"));
    }

    [Fact]
    public void OwnCombination_OfADeadLoadByAnotherName_StillTakesTheFootingsWeight()
    {
        var request = One(2, 2, 0.5, """
            reactions: [{column: C, kind: LOAD_KIND_DEAD, load_case: DL, vertical_kn: 400}]
            design:
              method: DESIGN_METHOD_LRFD
              replace_combinations: true
              combinations: [{name: U, use: COMBINATION_USE_STRENGTH, factors: [{load_case: DL, factor: 1.25}]}]
            """);
        request.Design.LoadsIncludeFoundationWeight = false;

        Close.To(1.25 * (100 + (25 * 0.5) + 18), request.Run().Checks.Named("bearing").Demand, 1e-9);
    }
}

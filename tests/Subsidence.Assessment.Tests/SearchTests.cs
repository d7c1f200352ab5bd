using CsCheck;
using static Subsidence.Assessment.Tests.Studies;

namespace Subsidence.Assessment.Tests;

public class SearchTests
{
    [Fact]
    public void Search_FindsTheThinnestRaftThatPasses()
    {
        // 0.9 m is exceeded one time in ten, so F1 ≤ 0.025 / 0.09, Kr ≥ 0.1444 and t ≥ ∛(18 × 0.1444) = 1.375 m.
        var result = Assess(Uniform);

        Assert.Equal(("raft 1.4 m", "raft 0.4 m"), (result.Decision.RecommendedOption, result.Choice.Deterministic));
        Close.To(150 * 1.4 * 6, result.ProbabilityVerdict.ExtraCost, 1e-12);
        Assert.All(
            result.Options.Where(option => option.Family == FoundationFamily.PiledRaft),
            option => Assert.True(option.Foundation.Raft.ThicknessM >= 1));
    }

    [Fact]
    public void Search_AgreesWithListingEverySize() =>
        Gen.Select(Gen.Double[0.2, 3], Gen.Double[1, 40], Gen.Double[0.5, 15], Gen.Double[0.05, 3]).Sample(
            (most, raft, pile, column) =>
            {
                var request = Request(Uniform);
                request.Subsidence.Exceedance[1].ValueM = most;
                (request.Costs.RaftPerM3, request.Costs.PilePerM, request.Costs.ColumnPerM) = (raft, pile, column);
                request.Building.StoreyCounts.Add(new StoreyCount { Storeys = 2 });
                var listed = request.Clone();
                listed.Options.Add(EverySize());
                request.Search = new() { MinRaftThicknessM = 0.9, MaxRaftThicknessM = 1.2, MaxPileLengthM = 9, MaxColumnLengthM = 8 };
                Assert.Equal(listed.Run().Choice, request.Run().Choice);
            },
            seed: "0N0XIzNsQ0O2",
            iter: 30,
            threads: 1);

    [Fact]
    public void Search_NothingPasses_GivesWhatEachFamilyCanBear()
    {
        var result = Assess("subsidence: {value_m: 3}");

        Assert.Equal(BuildOutcome.DoNotBuild, result.Decision.Outcome);
        Assert.All(
            result.Options.Where(option => option.Family != FoundationFamily.Pads).GroupBy(option => option.Family),
            family => Close.To(2.5, family.Max(option => option.AllowableSubsidenceM), 1e-12));
    }

    [Fact]
    public void GeneratedOptions_ListedAgain_FareTheSame()
    {
        var generated = Assess(Uniform).Options;

        Assert.Equal(generated, Assess(Uniform, request => request.Options.Add(generated.Select(option => option.Foundation))).Options);
    }

    [Fact]
    public void NoPrices_RecommendTheSimplest_AndInventNoCost()
    {
        var result = Assess(Uniform, request => request.Costs = null);

        Assert.Equal(
            ("raft 1.4 m", "", ""),
            (result.Decision.RecommendedOption, result.Choice.ByAllowableProbability, result.Choice.ByLifeCycleCost));
        Assert.Equal(
            (BuildOutcome.Undecided, false, false),
            (result.CostVerdict.Outcome, result.ProbabilityVerdict.HasExtraCost, result.HasBestStoreys));
        Assert.DoesNotContain(result.Options, option => option.HasInitialCost || option.HasRiskCost);
    }

    [Fact]
    public void OnlyTheFloorPriced_PadsDoNotWinByDefault()
    {
        var result =
            Assess($"subsidence: {{value_m: 2}}, options: [{Pads}, {Rigid}]", request => request.Costs = new() { FloorPerM2 = 15 });

        Assert.Equal(("", "rigid"), (result.Choice.ByLifeCycleCost, result.Choice.ByAllowableProbability));
        Assert.Contains("raft_per_m3", result.Finding("prices_missing").Message, StringComparison.Ordinal);
    }

    [Fact]
    public void NoSoilModulus_LeavesItUndecided() =>
        Assert.Equal(BuildOutcome.Undecided, Assess(Uniform, request => request.Site.ClearModulusKpa()).Decision.Outcome);

    [Fact]
    public void BarestRequest_StatesItsDefaults()
    {
        var result = Yaml.Parse<AssessRequest>("{subsidence: {value_m: 0.1}, building: {width_m: 8, length_m: 8}}").Run();

        Assert.Equal(
            (BuildOutcome.Build, 0.1, 0.02),
            (result.Decision.Outcome, result.F2.Value, result.Basis.Criteria.AllowableDifferentialSettlementM));
        Assert.All(
            ["f2_default", "soil_default", "own_settlement_default", "subsidence_certain", "storeys_default"],
            code => result.Finding(code));
    }

    [Fact]
    public void Storeys_OwnSettlementGrowsWithHeight_UntilPadsCrack()
    {
        // On pads Δ = 0.75 × (0.01 × storeys + 0.02), which reaches the 40 mm of grade 2 at four storeys. Until then floor costs 15.
        var result = Assess($"subsidence: {{value_m: 0.2}}, building: {{storeys: 5, own_settlement_m: 0.05}}, options: [{Pads}, {Rigid}]");

        Assert.Equal([0, 1, 1, 2, 3, 3], result.Storeys.Select(row => row.Option == "pads" ? row.DamageGrade : -1));
        Assert.Equal(3, result.BestStoreys);
    }

    private static IEnumerable<FoundationOption> EverySize()
    {
        yield return new() { Pads = new() };
        foreach (double thickness in new[] { 0.9, 1, 1.1, 1.2 })
        {
            var raft = new RaftOption { ThicknessM = thickness };
            yield return new() { Raft = raft };
            for (double length = 3; length <= 8; length += 0.5)
            {
                var columns = new ImprovementOption { LengthM = length, DiameterM = 0.8, SpacingM = 2, ModulusKpa = 450_000 };
                yield return new() { Raft = raft, Improvement = columns };
            }

            for (double length = 3; length <= 9 && thickness >= 1; length += 0.5)
            {
                yield return new() { Raft = raft, Piles = new() { LengthM = length, DiameterM = 0.8, Count = 24 } };
            }
        }
    }
}

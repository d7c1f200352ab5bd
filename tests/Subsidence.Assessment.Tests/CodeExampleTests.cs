using static Subsidence.Assessment.Tests.Studies;

namespace Subsidence.Assessment.Tests;

/// <summary>The code's appendix 2, with its curve as printed: it stops at probability 0.25.</summary>
public class CodeExampleTests
{
    private static readonly AssessResult Result = Assess("""
        subsidence: {exceedance: [
          {value_m: 0.6, probability: 1}, {value_m: 1.5, probability: 0.75},
          {value_m: 2.4, probability: 0.5}, {value_m: 3.3, probability: 0.25}]},
        options: [
          {pads: {}}, {raft: {thickness_m: 0.4}}, {raft: {thickness_m: 0.9}}, {raft: {thickness_m: 1.5}},
          {raft: {thickness_m: 0.4}, improvement: {length_m: 3, diameter_m: 0.8, spacing_m: 2, modulus_kpa: 450000}},
          {raft: {thickness_m: 0.4}, improvement: {length_m: 6, diameter_m: 0.8, spacing_m: 2, modulus_kpa: 450000}},
          {raft: {thickness_m: 0.4}, improvement: {length_m: 12, diameter_m: 0.8, spacing_m: 2, modulus_kpa: 450000}},
          {raft: {thickness_m: 0.4}, piles: {length_m: 5, diameter_m: 0.8, count: 24}},
          {raft: {thickness_m: 0.4}, piles: {length_m: 10, diameter_m: 0.8, count: 24}},
          {raft: {thickness_m: 0.4}, piles: {length_m: 20, diameter_m: 0.8, count: 24}}]
        """);

    [Theory]
    [InlineData("pads", 0, 0.750, 18.00, 5, 4773.5, 4500, 9273.5)]
    [InlineData("raft 0.4 m", 0.0036, 0.348, 8.36, 4, 2389, 4860, 7249)]
    [InlineData("raft 0.9 m", 0.0405, 0.330, 7.91, 3, 536.5, 5310, 5846.5)]
    [InlineData("raft 1.5 m", 0.1875, 0.256, 6.15, 3, 536.5, 5850, 6386.5)]
    [InlineData("columns 3 m, raft 0.4 m", 0.0056, 0.347, 8.33, 4, 2389, 5141.25, 7530.25)]
    [InlineData("columns 6 m, raft 0.4 m", 0.0118, 0.344, 8.26, 4, 2389, 5422.5, 7811.5)]
    [InlineData("columns 12 m, raft 0.4 m", 0.0367, 0.332, 7.96, 3, 536.5, 5985, 6521.5)]
    [InlineData("piles 5 m, raft 0.4 m", 0.117, 0.291, 6.99, 3, 536.5, 6420, 6956.5)]
    [InlineData("piles 10 m, raft 0.4 m", 0.458, 0.121, 2.90, 0, 0, 7980, 7980)]
    [InlineData("piles 20 m, raft 0.4 m", 1.821, 0.100, 2.40, 0, 0, 11100, 11100)]
    public void Option_MatchesThePrintedRow(
        string name, double kr, double f1, double deltaCm, int grade, double risk, double initial, double total)
    {
        var option = Result.Option(name);

        Close.To(kr, option.Kr, 0, kr < 0.1 ? 0.00005 : 0.0005);
        Close.To(f1, option.F1, 0, 0.0005);
        Close.To(deltaCm, 100 * option.DifferentialSettlementM, 0, 0.005);
        Assert.Equal(grade, option.DamageGrade);
        Close.To(risk, option.RiskCost, 1e-12);
        Close.To(initial, option.InitialCost, 1e-12);
        Close.To(total, option.LifeCycleCost, 1e-12);
    }

    [Fact]
    public void Choice_FlipsOverTheWholeDistribution_AndSaysSo()
    {
        Assert.Equal(("raft 0.9 m", "raft 0.4 m"), (Result.Choice.ByLifeCycleCost, Result.Choice.ByExpectedLifeCycleCost));
        Assert.Equal(("piles 20 m, raft 0.4 m", ""), (Result.Choice.Deterministic, Result.Choice.ByAllowableProbability));
        Close.To(6570, Result.Option("raft 0.4 m").ExpectedLifeCycleCost, 0, 0.5);
        Close.To(6804, Result.Option("raft 0.9 m").ExpectedLifeCycleCost, 0, 0.5);
        Close.To(0.0009, Result.Finding("near_grade_boundary").Values["margin_m"], 0, 0.00005);
        Assert.True(Result.Choice.LifeCycleCostMandatory && Result.Has("methods_disagree") && Result.Has("piled_raft_thin"));
    }

    [Fact]
    public void Curve_StoppingShort_IsContinuedStraight()
    {
        Close.To(2.4, Result.DesignSubsidenceM, 1e-12);
        Close.To(4.2, Result.Subsidence.Exceedance[^1].ValueM, 1e-12);
        Assert.True(Result.Has("curve_continued"));
    }

    [Fact]
    public void Verdicts_Differ_AndTheCostOneGivesTheExtraCost()
    {
        Assert.Equal((BuildOutcome.DoNotBuild, ""), (Result.ProbabilityVerdict.Outcome, Result.Decision.RecommendedOption));
        Assert.Equal((BuildOutcome.BuildWithMeasures, "pads"), (Result.CostVerdict.Outcome, Result.CostVerdict.BaselineOption));
        Close.To(5846.5 - 4500, Result.CostVerdict.ExtraCost, 1e-12);
        Close.To(0.025 / (0.1 * 0.1), Result.Finding("no_option_passes").Values["greatest_allowable_subsidence_m"], 1e-12);
    }

    [Fact]
    public void Storeys_ShareOneFoundation_SoTheTallestIsCheapest()
    {
        // Each storey costs 2250 and half of the 536.5 of damage; the raft costs 810.
        Assert.All(Result.Storeys, row => Close.To((2250 + 268.25 + (810.0 / row.Storeys)) / 150, row.LifeCycleCostPerM2, 1e-12));
        Assert.Equal((6, 6), (Result.Storeys.Count, Result.BestStoreys));
    }

    [Fact]
    public void Lengthwise_UsesTheLongerSide() =>
        Close.To(0.0405 * Math.Pow(10.0 / 15, 3), Result.Option("raft 0.9 m").KrLengthwise, 1e-12);
}

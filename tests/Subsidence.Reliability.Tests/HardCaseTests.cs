using MathNet.Numerics.Distributions;
using Subsidence.Jobs;
using static Subsidence.Reliability.Tests.Analyses;

namespace Subsidence.Reliability.Tests;

/// <summary>Models that trip reliability methods up. Each has a sound answer or a clear finding.</summary>
public class HardCaseTests
{
    private const string Small = "max_evaluations: 200000";

    public static TheoryData<string> Samplers =>
        ["", "monte_carlo", "latin_hypercube", "sobol", "importance_sampling", "subset_simulation"];

    [Theory]
    [MemberData(nameof(Samplers))]
    public void NoFailure_GivesAnUpperBound_NeverZero(string method)
    {
        var result = Formula("2 + sin(x)", X, $"{Method(method)}, {Small}").Run();

        Assert.True(result.IsUpperBound);
        Assert.InRange(result.FailureProbability, double.Epsilon, 2e-5);
        Assert.InRange(result.Estimates[0].Evaluations, 1, 200_000);
        result.Finding("no_failure_seen");
    }

    [Fact]
    public void NoFailure_InAThousandSamples_IsBoundedByTheRuleOfThree() =>
        Close.To(3e-3, Formula("10 - x", X, "samples: 1000").Run().FailureProbability, 0.005);

    [Theory]
    [MemberData(nameof(Samplers))]
    public void CertainFailure_IsOne_WithAFinding(string method)
    {
        var result = Formula("-1 - x^2", X, $"{Method(method)}, {Small}").Run();

        Assert.Equal((1, StopReason.TargetMet), (result.FailureProbability, result.Estimates[0].Stop));
        result.Finding("failure_certain");
    }

    [Theory]
    [InlineData("x - 2", true)]
    [InlineData("2 - x", false)]
    public void LikelyFailure_OnTheDefaultSide_IsQuestioned(string formula, bool isQuestioned) => Assert.Equal(
        isQuestioned, Formula(formula, X, "samples: 1000").Run().Findings.Any(finding => finding.Code == "failure_likely"));

    [Theory]
    [MemberData(nameof(Samplers))]
    [InlineData("form")]
    public void ConstantOutput_IsFlagged(string method)
    {
        var result = Formula("1 + 0 * x", $"{X}, {Y}", $"{Method(method)}, {Small}", "sensitivity_samples: 64").Run();

        Assert.True(result.IsUpperBound);
        Assert.Empty(result.Sensitivity.Indices);
        result.Finding("output_constant");
        Assert.Contains("y", result.Finding("variable_has_no_effect").Message);
    }

    [Theory]
    [InlineData(2, 0)]
    [InlineData(4, 1)]
    public void ZeroSpread_EverywhereIsCertain(int load, double expected)
    {
        var result = Formula($"x - {load}", "{input: x, lognormal: {mean: 3, standard_deviation: 0}}").Run();

        Assert.Equal((expected, false), (result.FailureProbability, result.IsUpperBound));
        result.Finding("nothing_uncertain");
    }

    [Theory]
    [InlineData("(a - 1e9) + b * 1e12 + 5 * sqrt(2) + c - 7", 5)]
    [InlineData("1e-80 * ((a - 1e9) + 3)", 3)]
    [InlineData("(a - 1e9) - 2", -2)]
    [InlineData("a - 1e9", 0)]
    [InlineData("exp(a - 1e9 + 12) - 1", 12)]
    public void Form_OnAnyScale_WithIdleVariables_IsExactForAPlane(string formula, double index)
    {
        const string Variables = "{input: a, normal: {mean: 1e9, standard_deviation: 1}}, {input: c, range: {min: 7, max: 7}}, "
            + "{input: b, normal: {mean: 0, standard_deviation: 1e-12}}";

        var result = Formula(formula, Variables, Method("form")).Run();

        Close.To(index, result.Estimates[0].ReliabilityIndex, 0, 1e-4);
        Close.To(-1, Math.Sign(result.DesignPoints[0].Variables[0].Alpha), 0);
        AssertNear(Normal.CDF(0, 1, -index), result.Estimates[1]);
    }

    [Fact]
    public void NarrowOutput_FarFromZero_HasSharpQuantilesAndADensity()
    {
        var spread = Formula("1e6 + x", X, $"{Method("sobol")}, samples: 65536").Run().Distribution;

        Close.To(1e6 + 1.6449, spread.P95, 0, 0.005);
        Close.To(1 / Math.Sqrt(2 * Math.PI), spread.Density.Max(bin => bin.Density), 0.02);
        Close.To(0.998, spread.Density.Sum(bin => bin.Density * (bin.Max - bin.Min)), 1e-4);
    }

    // Two sides, a circle, a corner, four hyperbolas, steps, a thin band, and cliffs that the slope leads away from.
    [Theory]
    [InlineData("min(5 - x, 5.1 + x)", 4.56478e-7)]
    [InlineData("30 - x^2 - y^2", 3.05902e-7)]
    [InlineData("max(3 - x, 3 - y)", 1.82222e-6)]
    [InlineData("12.5 - abs(x * y)", 8.03508e-7)]
    [InlineData("if(x > 4, -1, 1)", 3.16712e-5)]
    [InlineData("abs(x - 3) - 0.0001", 8.86370e-7)]
    [InlineData("min(8 - x, 3 * (4.5 - y))", 3.39767e-6)]
    [InlineData("min(6.5 - x, 1000 * (4.5 - y))", 3.39771e-6)]
    [InlineData("if(y > 5, -1, 2 + tanh(x))", 2.86652e-7)]
    [InlineData("if(x > 7, -1, 1)", 1.27981e-12)]
    [InlineData("10 - x", 7.61985e-24)]
    public void RareFailure_OfAnyShape_IsFoundWithNoMethodNamed(string formula, double expected)
    {
        var result = Formula(formula, $"{X}, {Y}", "target_cov: 0.1").Run();

        Assert.Equal(StopReason.TargetMet, result.Estimates[0].Stop);
        AssertNear(expected, result.Estimates[0]);
    }

    [Fact]
    public void Form_WithTwoWaysToFail_SaysSo_AndWithNoneGivesWayToItsCheck()
    {
        var twice = Formula("9 - x^2", X, Method("form")).Run();
        var stepped = Formula("if(x > 4, -1, 1)", X, Method("form")).Run();

        Assert.Equal([-3, 3], twice.DesignPoints.Select(point => Math.Round(point.Variables[0].Value, 3)).Order());
        Assert.Equal(2, twice.Finding("several_failure_regions").Values["regions"]);
        twice.Finding("form_disagrees");
        stepped.Finding("method_has_no_answer");
        Assert.Equal(ReliabilityMethod.ImportanceSampling, stepped.Method);
        AssertNear(3.16712e-5, stepped.Estimates[0]);
    }

    [Fact]
    public void Correlation_EntersFormAndSensitivity()
    {
        const string Z = "{input: z, normal: {mean: 0, standard_deviation: 1}}";
        string settings = $"{Method("form")}, correlations: [{{first: x, second: y, coefficient: 0.5}}]";

        var result = Formula("6 - x - y - z", $"{X}, {Y}, {Z}", settings, "sensitivity_samples: 4096").Run();

        Close.To(3, result.Estimates[0].ReliabilityIndex, 1e-6);
        Assert.All(result.DesignPoints[0].Variables, variable => Close.To(1.0 / 3, variable.ImportanceFactor, 1e-4));
        Assert.Equal(
            [("x & y", 0.75), ("z", 0.25)],
            result.Sensitivity.Indices.Select(index => (index.Name, Math.Round(index.FirstOrder * 20) / 20)));
        result.Finding("correlations_valid");
    }

    [Fact]
    public void Group_MovesAsOne_InEveryMethodForSmallProbabilities()
    {
        string variables = $"{X}, {Y}".Replace("input", "group: soil, input", StringComparison.Ordinal);

        var result = Formula("6 - x - y", variables, Method("form"), "compare: [RELIABILITY_METHOD_SUBSET_SIMULATION]").Run();

        Close.To(3, result.Estimates[0].ReliabilityIndex, 1e-6);
        Assert.All(result.Estimates.Skip(1), estimate => AssertNear(Normal.CDF(0, 1, -3), estimate));
    }

    [Theory]
    [MemberData(nameof(Samplers))]
    public void RunsThatFail_AreCounted_AndTheProbabilityIsOfTheRest(string method)
    {
        var result = Formula("2 - sqrt(x + 1)", X, $"{Method(method)}, target_cov: 0.05").Run();

        AssertNear(Normal.CDF(0, 1, -3) / Normal.CDF(0, 1, 1), result.Estimates[0]);
        Assert.Contains("not a finite number", result.Finding("samples_failed").Message);
        Close.To(0.16, result.Finding("failed_runs_matter").Values["probability_if_failures"], 0.2);
    }

    [Fact]
    public void EveryRunFailing_IsRefused() =>
        AssertRefused(() => Formula("sqrt(-1 - x^2)", X).Run(), "uncertainty.variables", "no run that can be computed");

    [Theory]
    [MemberData(nameof(Samplers))]
    public void Budget_IsNeverExceeded_AndTheResultSaysItWasSpent(string method) => Assert.All([100, 1500, 30_000], budget =>
    {
        var result = Formula("3 - x", X, $"{Method(method)}, target_cov: 0.001, max_evaluations: {budget}").Run();

        Assert.Equal(StopReason.BudgetSpent, result.Estimates[0].Stop);
        Assert.InRange(result.Estimates[0].Evaluations, budget / 2, budget);
        Assert.Contains(result.Findings, finding => finding.Code is "budget_spent" or "no_failure_seen");
    });

    [Fact]
    public void Chunks_RunBackwardsByFreshJobs_GiveTheSameBits()
    {
        var request = Formula(
            "4.5 - x - y^2 / 9", $"{X}, {Y}", "target_cov: 0.1", "sensitivity_samples: 256, compare: [RELIABILITY_METHOD_POINT_ESTIMATES]");
        IJob Fresh() => ReliabilityJob.Create(request, Analyses.Jobs);
        Outcome outcome = new Outcome.NextRound(Fresh().FirstRound);

        while (outcome is Outcome.NextRound { Round: var round })
        {
            var bare = round with { Carry = Google.Protobuf.ByteString.Empty };
            var chunks = Enumerable.Range(0, round.ChunkCount).Reverse().Select(index => Fresh().RunChunk(bare, index, default))
                .Reverse().ToList();
            var merge = Fresh().BeginMerge(round);
            chunks.ForEach(merge.Add);
            outcome = merge.Finish(default);
        }

        Assert.Equal(request.Run(), ((Outcome.Finished)outcome).Result);
    }
}

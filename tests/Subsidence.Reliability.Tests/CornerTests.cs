using MathNet.Numerics.Distributions;
using static Subsidence.Reliability.Tests.Analyses;

namespace Subsidence.Reliability.Tests;

/// <summary>Expert sets, random sets and point estimates, against sums done by hand.</summary>
public class CornerTests
{
    // The sum of N ranges of ±1 has corners with mean 0 and variance N, in a binomial heap.
    [Fact]
    public void ExpertSets_Of24Ranges_StreamEveryCorner_AndFitANormalLaw()
    {
        var result = Formula(Sum(24, _ => 1), Ranges(24), Method("expert_sets"), "fails_above: 9").Run();

        var estimate = result.Estimates[0];
        Assert.Equal((1 << 24, "normal"), (estimate.Evaluations, result.Distribution.Fits[0].Family));
        Close.To(Math.Sqrt(24), estimate.StandardDeviation, 1e-7);
        Close.To(Normal.CDF(0, Math.Sqrt(24), -9), result.FailureProbability, 1e-6);
        Close.To(1 - Binomial.CDF(0.5, 24, 16), estimate.FailingShareOfCorners, 1e-9);
    }

    [Fact]
    public void ExpertSets_OfTooManyRanges_AreRefused_UnlessScreened()
    {
        string formula = Sum(30, index => index % 10 == 0 ? 100 : 1);
        AssertRefused(() => Formula(formula, Ranges(30), Method("expert_sets")).Run(), "uncertainty.variables", "screening");

        var result = Formula(formula, Ranges(30), more: "screening: {}").Run();

        Assert.Equal((ReliabilityMethod.ExpertSets, 8, 300), (result.Method, result.Estimates[0].Evaluations, result.Distribution.Max));
        Assert.Equal(["x0", "x10", "x20"], result.Sensitivity.Tornado.Where(bar => !bar.ScreenedOut).Select(bar => bar.Name));
        Close.To(27.0 / 30027, result.Finding("inputs_screened_out").Values["share_lost"], 1e-9);
    }

    [Fact]
    public void ExpertSets_WithNoCornerFailing_WarnThatTheFitIsStretched() =>
        Formula($"4 + {Sum(3, _ => 1)}", Ranges(3)).Run().Finding("threshold_beyond_corners");

    // r − s runs over [-1, 2], [-4, -1], [2, 5] and [-1, 2] with weights 0.15, 0.05, 0.6 and 0.2.
    [Fact]
    public void RandomSets_GiveBeliefAndPlausibility_ThatHoldTheSampledProbability()
    {
        const string Variables = "{input: r, random_set: {ranges: [{min: 1, max: 3, weight: 1}, {min: 4, max: 6, weight: 4}]}}, "
            + "{input: s, random_set: {ranges: [{min: 1, max: 2, weight: 0.75}, {min: 4, max: 5, weight: 0.25}]}}";

        var result = Formula("r - s", Variables, more: "compare: [RELIABILITY_METHOD_SOBOL]").Run();

        Assert.Equal((ReliabilityMethod.RandomSets, true), (result.Method, result.IsUpperBound));
        Close.To(0.05, result.Estimates[0].Lower, 1e-12);
        Close.To(0.4, result.Estimates[0].Upper, 1e-12);
        AssertNear(0.05 + (0.35 / 4), result.Estimates[1]);
        Assert.Equal(
            [(-1, 1), (-1, 0.95), (2, 0.95), (2, 0.6), (5, 0.6), (5, 0)],
            result.Bounds.Plausibility.Select(point => (point.Value, Math.Round(point.Probability, 9))));
        Assert.DoesNotContain(result.Findings, finding => finding.Code == "response_not_monotonic");
    }

    [Fact]
    public void RandomSets_OfAResponseThatDipsWithin_WidenTheBoundsAndSaySo()
    {
        var result = Formula("x0^2 + x1^2 + 10 * x2 + 9.5", Ranges(3), Method("random_sets")).Run();

        Assert.Equal((1, -0.5), (result.FailureProbability, result.Bounds.Belief[0].Value));
        Assert.Contains("with x0, x1.", result.Finding("response_not_monotonic").Message);
    }

    [Theory]
    [InlineData("random_sets", "uncertainty.variables[0].normal", "need ranges")]
    [InlineData("expert_sets", "uncertainty.variables[0].normal", "no bounds")]
    public void MethodOfRanges_WithAnUnboundedLaw_IsRefused(string method, string path, string words) =>
        AssertRefused(() => Formula("x", X, Method(method)).Run(), path, words);

    [Fact]
    public void ExpertSets_WithCorrelation_AreRefused() => AssertRefused(
        () => Formula("x0", Ranges(2), $"{Method("expert_sets")}, correlations: [{{first: x0, second: x1, coefficient: 0.5}}]").Run(),
        "uncertainty.correlations",
        "freely");

    // An exponential law has E x³ = 6, which only points that match its skewness give.
    [Theory]
    [InlineData("a^3", 0, 6, null)]
    [InlineData("a - b", 0, -3, 5.0)]
    [InlineData("a - b", 0.5, -3, 3.0)]
    [InlineData("a * b", 0.5, 5, null)]
    public void PointEstimates_WithSkewAndCorrelation_GiveExactLowMoments(string formula, double coefficient, double mean, double? variance)
    {
        const string Variables =
            "{input: a, gamma: {mean: 1, standard_deviation: 1}}, {input: b, lognormal: {mean: 4, standard_deviation: 2}}";
        string settings = $"{Method("point_estimates")}, correlations: [{{first: a, second: b, coefficient: {coefficient}}}]";

        var estimate = Formula(formula, Variables, settings).Run().Estimates[0];

        Assert.Equal(4, estimate.Evaluations);
        Close.To(mean, estimate.Mean, 1e-6);
        if (variance is double known)
        {
            Close.To(Normal.CDF(mean, Math.Sqrt(known), 0), estimate.FailureProbability, 1e-6);
        }
    }

    [Fact]
    public void PointEstimates_WithAPointThatCannotBeComputed_GiveNoAnswer() => Assert.Contains(
        "could not be computed",
        Assert.Throws<CalculationFailedException>(() => Formula("sqrt(x + 0.5)", X, Method("point_estimates")).Run()).Message);

    private static string Sum(int count, Func<int, int> factor) =>
        string.Join(" + ", Enumerable.Range(0, count).Select(index => $"{factor(index)} * x{index}"));

    private static string Ranges(int count) =>
        string.Join(", ", Enumerable.Range(0, count).Select(index => $"{{input: x{index}, range: {{min: -1, max: 1}}}}"));
}

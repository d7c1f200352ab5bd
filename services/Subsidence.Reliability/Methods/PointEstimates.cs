using Subsidence.Core.Explanations;
using Subsidence.Reliability.Analysis;
using Subsidence.Reliability.Numerics;
using Subsidence.V1;

namespace Subsidence.Reliability.Methods;

/// <summary>
/// Rosenblueth's point estimates (1975, 1981): two weighted points a variable, which match its mean, deviation and skewness.
/// </summary>
internal static class PointEstimates
{
    /// <param name="typical">Any output of the model.</param>
    public static async Task<Answer> RunAsync(Inquiry inquiry, int[] varied, double typical)
    {
        var (study, explanation, effort) = (inquiry.Study, inquiry.Explanation, new Effort());
        List<TwoPoints> points = [];
        List<double> halfGaps = [];
        explanation.Section("Point estimates");
        foreach (int variable in varied)
        {
            var input = study.Inputs.Variables[variable];
            var (mean, deviation, skewness) = input.Law.Law.Moments();
            double halfGap = Math.Sqrt(1 + (skewness * skewness / 4)), low = (skewness / 2) - halfGap, high = (skewness / 2) + halfGap;
            points.Add(new TwoPoints(variable, mean + (low * deviation), mean + (high * deviation), -low / (high - low)));
            halfGaps.Add(halfGap);
            explanation.Step($"{input.Path}, low point", "x−", $"weight {Figure.Rounded(1 - points[^1].HighWeight, 4)}", points[^1].Low);
            explanation.Step($"{input.Path}, high point", "x+", $"weight {Figure.Rounded(points[^1].HighWeight, 4)}", points[^1].High);
        }

        var couplings =
            from pair in study.Inputs.Copula.Pairs
            let first = Array.IndexOf(varied, pair.First)
            let second = Array.IndexOf(varied, pair.Second)
            where first >= 0 && second >= 0
            select new Coupling(first, second, Math.ScaleB(pair.Used, -varied.Length) / (halfGaps[first] * halfGaps[second]));
        double[] sums = (await inquiry.RunAsync(new CornerWork(points, [.. couplings], typical), effort)).Sums;

        // Every point carries weight, so one that fails leaves no moments. Strong correlations can make weights negative.
        double variance = sums[2] - (sums[1] * sums[1]);
        return variance >= -1e-9 * sums[2]
            ? Conclude(inquiry, typical + sums[1], Math.Sqrt(Math.Max(0, variance)), effort)
            : Answer.Of(ReliabilityMethod.PointEstimates, null, effort);
    }

    private static Answer Conclude(Inquiry inquiry, double mean, double deviation, Effort effort)
    {
        var (study, explanation) = (inquiry.Study, inquiry.Explanation);
        double margin = study.Margin(mean), probability = deviation > 0 ? StandardNormal.Below(-margin / deviation) : (margin < 0 ? 1 : 0);
        var answer = Answer.Of(ReliabilityMethod.PointEstimates, probability, effort);
        (answer.Estimate.Mean, answer.Estimate.StandardDeviation) = (mean, deviation);
        explanation.Step("Mean of the output", "μ", "Σ p y", mean, study.Unit, SubsidenceCode.Clause("4-6"));
        explanation.Step("Its standard deviation", "σ", "√(Σ p y² − μ²)", deviation, study.Unit);
        explanation.Step(
            "Probability of failure", "Pf", study.FailsAbove ? "Φ((μ − threshold) / σ)" : "Φ((threshold − μ) / σ)", probability);
        const string Message = "Point estimates give only a mean and a deviation. Their probability takes the output to be normal";
        _ = probability is < 0.01 or > 0.99
            ? explanation.Warn(
                "normal_output_assumed", $"{Message}, which this far into a tail can be wrong many times over. Check it by sampling.")
            : explanation.Note("normal_output_assumed", $"{Message}.");
        return answer;
    }
}

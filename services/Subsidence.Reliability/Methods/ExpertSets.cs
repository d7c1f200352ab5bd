using Subsidence.Core.Explanations;
using Subsidence.Reliability.Analysis;
using Subsidence.V1;

namespace Subsidence.Reliability.Methods;

/// <summary>Expert selected sets [4-6]: every corner of the ranges, and the probability read from the best fit to the responses.</summary>
internal static class ExpertSets
{
    public static async Task<(Answer Answer, Spread? Spread)> RunAsync(Inquiry inquiry, int[] varied)
    {
        var (study, explanation, effort) = (inquiry.Study, inquiry.Explanation, new Effort());
        var points = varied.Select(variable => (variable, study.Inputs.Variables[variable].Law.Bounds!.Value))
            .Select(each => new TwoPoints(each.variable, each.Value.Min, each.Value.Max))
            .GroupBy(point => study.Inputs.Groups.Leaders[point.Variable])
            .Select(group => group.First() with { Followers = [.. group.Skip(1)] }).ToList();
        var round = await inquiry.RunAsync(new CornerWork(points), effort);
        var responses = round.Tally.Outputs[0];
        if (responses.Count == 0)
        {
            return (Answer.Of(ReliabilityMethod.ExpertSets, null, effort), null);
        }

        var spread = new Spread(ReliabilityMethod.ExpertSets, round.Tally, 0);
        double failing = round.Sums[0] / responses.Count;
        var split = spread.BestFit?.Law.Split(study.Threshold);
        double probability = Math.Clamp((study.FailsAbove ? split?.Above : split?.Below) ?? failing, 0, 1);
        var answer = Answer.Of(ReliabilityMethod.ExpertSets, probability, effort);
        var estimate = answer.Estimate;
        (estimate.Mean, estimate.StandardDeviation, estimate.FailingShareOfCorners) =
            (responses.Mean, responses.StandardDeviation, failing);

        string clause = SubsidenceCode.Clause("4-6"), family = spread.BestFit?.Family ?? "none, since the responses are all alike";
        explanation.Section("Expert selected sets");
        explanation.Step("Corners of the ranges", "n", $"2^{points.Count}", effort.Runs, clause: clause);
        explanation.Step("Mean of the responses", "μ", "Σ x / n", responses.Mean, study.Unit);
        explanation.Step("Standard deviation of the responses", "σ", "√(Σ (x − μ)² / (n − 1))", responses.StandardDeviation, study.Unit);
        explanation.Step("Share of the corners that fail", "", "", failing);
        explanation.Step(
            "Probability of failure", "Pf", $"from the best fit: {family}", probability, clause: SubsidenceCode.Clause("4-6-4"));
        if (spread.BestFit is not null && failing is 0 or 1)
        {
            explanation.Warn(
                    "threshold_beyond_corners",
                    $"{(failing == 0 ? "No" : "Every")} corner fails: the responses run from {Figure.Rounded(responses.Min, 4)} to "
                    + $"{Figure.Rounded(responses.Max, 4)}. The probability is read from the tail of the fitted {family} law, which the "
                    + "ranges say nothing about.")
                .Citing(clause);
        }

        return (answer with { LostShare = (double)round.Tally.Failed / effort.Runs }, spread);
    }
}

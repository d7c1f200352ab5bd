using Subsidence.Core.Explanations;
using Subsidence.Reliability.Analysis;
using Subsidence.V1;

namespace Subsidence.Reliability.Methods;

/// <summary>Random sets [4-6]: bounds on the probability that assume nothing of how an input is spread within its ranges.</summary>
internal static class RandomSets
{
    private const double LeastDrawnStep = 1.0 / 512;

    public static async Task<Answer> RunAsync(Inquiry inquiry, int[] varied)
    {
        var (study, explanation, effort) = (inquiry.Study, inquiry.Explanation, new Effort());
        var (boxes, trends) = await inquiry.RunAsync(new BoxWork(varied), effort);
        var known = boxes.FindAll(box => !double.IsNaN(box.Least));
        if (known.Count == 0)
        {
            return Answer.Of(ReliabilityMethod.RandomSets, null, effort);
        }

        // Where a run could not be computed, failure is neither certain nor ruled out.
        int FailingEnds(Box box) => (study.Margin(box.Least) < 0 ? 1 : 0) + (study.Margin(box.Greatest) < 0 ? 1 : 0);
        double Share(Func<Box, bool> counts) => boxes.Where(counts).Sum(box => box.Weight) / boxes.Sum(box => box.Weight);
        double belief = Share(box => box.IsWhole && FailingEnds(box) == 2);
        double plausibility = Share(box => !box.IsWhole || FailingEnds(box) > 0);
        var answer = Answer.Of(ReliabilityMethod.RandomSets, plausibility, effort);
        (answer.Estimate.IsUpperBound, answer.Estimate.Lower, answer.Estimate.Upper) = (true, belief, plausibility);
        inquiry.Result.Bounds = new DistributionBounds
        {
            Belief = { Exceedance(known, box => box.Least, roundsUp: false) },
            Plausibility = { Exceedance(known, box => box.Greatest, roundsUp: true) },
        };

        string clause = SubsidenceCode.Clause("4-6");
        explanation.Section("Random sets");
        explanation.Step("Combinations of ranges", "n", "Π ranges of each input", boxes.Count, clause: clause);
        explanation.Step("Least output", "", "", known.Min(box => box.Least), study.Unit);
        explanation.Step("Greatest output", "", "", known.Max(box => box.Greatest), study.Unit);
        explanation.Step("Belief in failure", "Bel", "Σ weights of combinations that fail throughout", belief, clause: clause);
        explanation.Step("Plausibility of failure", "Pl", "Σ weights of combinations that can fail", plausibility, clause: clause);
        ReportTurns(inquiry, [.. varied.Where((_, bit) => trends[bit] == 3)], boxes.Count(box => box.PeaksWithin));
        return answer;
    }

    private static void ReportTurns(Inquiry inquiry, List<int> turning, int peaks)
    {
        if (turning.Count == 0 && peaks == 0)
        {
            return;
        }

        string names = turning.Count > 0
            ? string.Join(", ", turning.Select(variable => inquiry.Study.Inputs.Variables[variable].Path))
            : "its inputs";
        string effect = peaks > 0
            ? $"In {peaks} of the combinations a point inside the ranges went beyond every corner. The bounds were widened to the points "
                + "tried, but may still be too narrow."
            : "No point tried inside the ranges went beyond their corners, but the bounds are certain only for a monotonic response.";
        inquiry.Explanation.Warn(
            "response_not_monotonic", $"The output both rises and falls with {names}. {effect} Check them by sampling.")
            .About("uncertainty.variables").With("combinations_widened", peaks);
    }

    /// <param name="roundsUp">Small steps are drawn as one, placed so that the bound only widens.</param>
    private static IEnumerable<CurvePoint> Exceedance(List<Box> boxes, Func<Box, double> end, bool roundsUp)
    {
        var steps = boxes.GroupBy(end, box => box.Weight).OrderBy(step => step.Key).ToList();
        double total = boxes.Sum(box => box.Weight), above = 1, drawn = 1;
        double? first = null;
        foreach (var step in steps)
        {
            first ??= step.Key;
            above = step == steps[^1] ? 0 : Math.Max(0, above - (step.Sum() / total));
            if (drawn - above >= LeastDrawnStep || step == steps[^1])
            {
                yield return new CurvePoint { Value = roundsUp ? step.Key : first.Value, Probability = drawn };
                yield return new CurvePoint { Value = roundsUp ? step.Key : first.Value, Probability = above };
                (drawn, first) = (above, null);
            }
        }
    }
}

using Subsidence.Assessment.Deciding;
using Subsidence.Assessment.Inputs;
using Subsidence.Core.Explanations;
using Subsidence.V1;
using static Subsidence.Assessment.Explaining.Wording;
using static Subsidence.Core.Explanations.Figure;
using static Subsidence.Core.Explanations.SubsidenceCode;

namespace Subsidence.Assessment.Explaining;

/// <summary>Both verdicts on building, with what subsidence adds to the cost [7-1].</summary>
internal static class VerdictAccount
{
    public static void AddTo(AssessResult result, Conclusion conclusion, Wording words, Explanation explanation)
    {
        explanation.Section("Whether to build");
        var (site, byProbability, byCost) = (conclusion.Ranking, conclusion.ByProbability, conclusion.ByCost);
        result.ProbabilityVerdict = Message(byProbability, "initial cost", words, explanation);
        string limit =
            $"keeps the chance of excessive settlement within {Percent(site.Design.Allowed.Probability)} and meets the other limits";
        result.ProbabilityVerdict.Summary = byProbability.Outcome switch
        {
            BuildOutcome.Build =>
                $"Build: '{result.ProbabilityVerdict.Option}' {limit}, and would be chosen on land that does not subside too.",
            BuildOutcome.BuildWithMeasures =>
                $"Build with measures: '{result.ProbabilityVerdict.Option}' {limit}. {Extra(result.ProbabilityVerdict, words)}",
            BuildOutcome.DoNotBuild => $"Do not build on any of these options: none {limit}.",
            _ => $"Undecided: no option {limit}, but without the soil's modulus none is credited with its stiffness.",
        };

        result.CostVerdict = Message(byCost, "life-cycle cost", words, explanation);
        result.CostVerdict.Summary = byCost is { Outcome: not BuildOutcome.Undecided, Pick: { } pick }
            ? $"Over its life the building costs least on '{result.CostVerdict.Option}': {words.Money(result.CostVerdict.Cost)}, with "
                + $"{site.Design.Damage[pick.Central.Grade].Name} damage under the design subsidence. {Extra(result.CostVerdict, words)}"
                + (byCost.Outcome == BuildOutcome.Build ? "" : " The owner decides whether the site is worth that.")
            : "Undecided: life-cycle cost needs prices that were not given.";
    }

    /// <summary>A sentence on what subsidence adds.</summary>
    public static string Extra(Verdict verdict, Wording words)
    {
        if (!verdict.HasExtraCost)
        {
            return verdict.BaselineOption.Length > 0
                ? "What that adds to the cost cannot be said without prices."
                : "No option passes on land that does not subside, so there is nothing to compare the cost with.";
        }

        string share = verdict.HasExtraCostShare ? $" ({Percent(Math.Abs(verdict.ExtraCostShare), 2)})" : "";
        return verdict.ExtraCost == 0
            ? "It costs no more than on land that does not subside."
            : $"That costs {words.Money(Math.Abs(verdict.ExtraCost))}{share} {(verdict.ExtraCost > 0 ? "more" : "less")} than building on "
                + $"'{verdict.BaselineOption}' on land that does not subside.";
    }

    private static Verdict Message(BuildVerdict verdict, string kind, Wording words, Explanation explanation)
    {
        var message = new Verdict
        {
            Outcome = verdict.Outcome,
            Option = verdict.Pick is { } pick ? words.Name(pick) : "",
            BaselineOption = verdict.Baseline is { } baseline ? words.Name(baseline) : "",
        };
        verdict.Cost.Into(cost => message.Cost = cost);
        verdict.BaselineCost.Into(cost => message.BaselineCost = cost);
        verdict.ExtraCost.Into(cost => message.ExtraCost = cost);
        if (verdict.ExtraCost / verdict.BaselineCost is double share && double.IsFinite(share))
        {
            message.ExtraCostShare = share;
            string formula = $"{Rounded(message.Cost, 5)} on '{message.Option}' − {Rounded(message.BaselineCost, 5)} on "
                + $"'{message.BaselineOption}' without subsidence";
            explanation.Step($"Extra {kind}", "", formula, message.ExtraCost, words.Request.Costs.Currency, Clause("7-1"));
        }

        return message;
    }
}

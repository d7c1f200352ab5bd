using Subsidence.Assessment.Deciding;
using Subsidence.Core.Explanations;
using Subsidence.V1;
using static Subsidence.Assessment.Explaining.Wording;
using static Subsidence.Core.Explanations.Figure;
using static Subsidence.Core.Explanations.SubsidenceCode;

namespace Subsidence.Assessment.Explaining;

/// <summary>What each method picks, and how far the picks can be trusted [6-2].</summary>
internal static class ChoiceAccount
{
    private const double NearBoundary = 0.05;

    public static Choice Of(Ranking ranking, Wording words, Explanation explanation)
    {
        double subsidenceM = Math.Abs(ranking.Design.Subsidence.Median);
        var choice = new Choice
        {
            Deterministic = words.Name(ranking, ranking.Deterministic),
            ByAllowableProbability = words.Name(ranking, ranking.ByProbability),
            ByLifeCycleCost = words.Name(ranking, ranking.ByLifeCycleCost),
            ByExpectedLifeCycleCost = words.Name(ranking, ranking.ByExpectedCost),
            MethodsDisagree = ranking.MethodsDisagree,
            NearGradeBoundary = ranking.ByLifeCycleCost is int index && WarnOfBoundary(ranking.Options[index], words, explanation),
            DeterministicSuited = subsidenceM < 1,
            AllowableProbabilitySuited = subsidenceM < 1.5,
            LifeCycleCostMandatory = subsidenceM.Exceeds(2),
        };
        if (choice.MethodsDisagree)
        {
            explanation.Warn(
                    "methods_disagree",
                    $"The methods disagree. Deterministic: {Quote(choice.Deterministic)}. Allowable probability: "
                    + $"{Quote(choice.ByAllowableProbability)}. Life-cycle cost: {Quote(choice.ByLifeCycleCost)}. Expected life-cycle "
                    + $"cost: {Quote(choice.ByExpectedLifeCycleCost)}.")
                .Citing(Clause("6-2"));
        }

        ExplainSuitability(choice, subsidenceM, explanation);
        if (ranking.Recommended is null)
        {
            var bearable =
                ranking.Options.Select(option => $"'{words.Name(option)}' {Metres(option.Central.AllowableSubsidenceM)}");
            explanation.Critical(
                    "no_option_passes",
                    $"No option meets every limit. The subsidence that each can bear: {string.Join("; ", bearable.Take(15))}.")
                .Citing(Clause("7-1"))
                .With("greatest_allowable_subsidence_m", ranking.Options[ranking.Stiffest].Central.AllowableSubsidenceM);
        }

        return choice;
    }

    private static string Quote(string name) => name.Length > 0 ? $"'{name}'" : "none";

    private static void ExplainSuitability(Choice choice, double subsidenceM, Explanation explanation)
    {
        if (choice.LifeCycleCostMandatory && choice.ByLifeCycleCost.Length == 0)
        {
            explanation.Critical(
                    "life_cycle_cost_mandatory",
                    "Over 2 m of subsidence the choice must be made by life-cycle cost, but prices are missing.")
                .Citing(Clause("6-2")).About("costs");
        }
        else if (!choice.DeterministicSuited)
        {
            string advice = choice.LifeCycleCostMandatory ? "life-cycle cost is mandatory, and the other two methods are not suited"
                : choice.AllowableProbabilitySuited ? "the deterministic method is not suited"
                : "only life-cycle cost is suited";
            explanation.Note("method_suitability", $"With {Metres(subsidenceM)} of subsidence, {advice}.").Citing(Clause("6-2"));
        }
    }

    private static bool WarnOfBoundary(Appraisal option, Wording words, Explanation explanation)
    {
        var (response, design) = (option.Central, option.Central.Design);
        double differentialM = response.DifferentialM, strain = Math.Abs(response.Strain);
        int worse = design.Damage.GradeOf(differentialM / (1 - NearBoundary), strain / (1 - NearBoundary));
        int better = design.Damage.GradeOf(differentialM / (1 + NearBoundary), strain / (1 + NearBoundary));
        int other = design.LossAt(worse) != design.LossAt(response.Grade) ? worse : better;
        if (design.LossAt(other) == design.LossAt(response.Grade))
        {
            return false;
        }

        var boundary = design.Damage[Math.Max(other, response.Grade)];
        double gapM = differentialM - boundary.DifferentialM;
        bool bySettlement = Math.Abs(gapM) <= 1.001 * NearBoundary * boundary.DifferentialM;
        string place = bySettlement
            ? $"settles unevenly by {Millimetres(differentialM)}, {Rounded(1000 * Math.Abs(gapM), 2)} mm {(gapM < 0 ? "under" : "over")}"
            : $"is strained by {Percent(strain)}, close to";
        var finding = explanation.Warn(
                "near_grade_boundary",
                $"The choice by life-cycle cost, '{words.Name(option)}', {place} the start of grade {Math.Max(other, response.Grade)}. "
                + $"Across it, its risk cost is {words.Money(design.LossAt(other))} in place of "
                + $"{words.Money(design.LossAt(response.Grade))}. Expected life-cycle cost is the steadier guide.")
            .Citing(Clause("6-2-9-7"));
        if (bySettlement)
        {
            finding.With("margin_m", Math.Abs(gapM));
        }

        return true;
    }
}

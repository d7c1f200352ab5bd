using Subsidence.Assessment.Deciding;
using Subsidence.V1;
using static Subsidence.Assessment.Explaining.Wording;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Assessment.Explaining;

/// <summary>The outcome in words that an owner can read.</summary>
internal static class DecisionAccount
{
    /// <param name="result">Complete but for the decision.</param>
    public static Decision Of(AssessResult result, Conclusion conclusion, Wording words)
    {
        var ranking = conclusion.Ranking;
        var chosen = ranking.Recommended is int index ? result.Options[index] : null;
        bool floods = result.Flood is { Passes: false }, mayFlood = conclusion.MayFlood;
        string headline = floods ? "Do not build at this level: the site would sink to the flood level."
            : mayFlood && chosen is not null ? $"Build with the site raised against floods, on {chosen.Description}."
            : Headline(result, chosen);
        var decision = new Decision { Outcome = conclusion.Outcome, RecommendedOption = chosen?.Name ?? "", Headline = headline };
        string[] sentences =
        [
            Outlook(result),
            chosen is null ? WhyNone(result, result.Options[ranking.Stiffest]) : WhyChosen(result, chosen, ranking, words),
            chosen?.DifferentialSettlementLengthwiseM.Reaches(ranking.Design.Allowed.DifferentialM) == true
                ? $"That is judged across the building, as in the code's example. Along it the figure is "
                    + $"{Millimetres(chosen.DifferentialSettlementLengthwiseM)}, over the limit."
                : "",
            DragAccount.Sentence(chosen?.PileDrag),
            OverItsLife(result, ranking, words),
            floods || mayFlood ? result.Flood!.Summary : "",
            result.SiteStrain is { } strain && (strain.RaftRequired || strain.FissuresExpected) ? strain.Summary : "",
            result.Fissures is null ? "" : "The fissures on the plot must be grouted first.",
            result.Joints.Required ? "The building must be split by joints into parts of at most 20 m." : "",
            Storeys(result),
            Caution(result),
        ];
        decision.Sentences.Add(sentences.Where(sentence => sentence.Length > 0));
        return decision;
    }

    private static string Headline(AssessResult result, OptionResult? chosen) => result.ProbabilityVerdict.Outcome switch
    {
        BuildOutcome.Build => $"Build as on stable land, on {chosen!.Description}.",
        BuildOutcome.BuildWithMeasures => $"Build with measures against subsidence, on {chosen!.Description}.",
        BuildOutcome.DoNotBuild when result.CostVerdict.Outcome != BuildOutcome.Undecided =>
            "No foundation compared meets the limits: do not build, unless the owner accepts the risk of damage.",
        BuildOutcome.DoNotBuild => "No foundation compared meets the limits: do not build on any of them.",
        _ => "Undecided: a flexible foundation fails, and stiffer ones cannot be judged without the soil's modulus.",
    };

    private static string Outlook(AssessResult result)
    {
        var outlook = result.Subsidence;
        string period = outlook.HasConstructionYear
            ? $"From {Year(Math.Round(outlook.ConstructionYear, 1))} to "
                + $"{Year(Math.Round(outlook.ConstructionYear + outlook.ServiceLifeYears, 1))}"
            : "Over the building's life";
        string movement = $"{(result.DesignSubsidenceM < 0 ? "rise" : "sink")} by {Metres(Math.Abs(result.DesignSubsidenceM))}";
        return outlook.Certain
            ? $"{period} the ground is taken to {movement}. No uncertainty is given for that figure, and the code demands one."
            : $"{period} the ground is expected to {movement}, and nine times in ten subsidence lies between {Rounded(outlook.P05M)} and "
                + $"{Metres(outlook.P95M)}.";
    }

    private static string WhyChosen(AssessResult result, OptionResult chosen, Ranking ranking, Wording words)
    {
        var allowed = ranking.Design.Allowed;
        string rank = result.Options.Count(option => option.Passes) == 1 ? "only" : ranking.ByProbability is null ? "simplest" : "cheapest";
        string chance = result.Subsidence.Certain && ranking.Ensemble.Samples.Length == 1
            ? ""
            : $", and the chance of reaching that limit is {Chance(chosen.ExceedanceProbability)} "
                + $"({Percent(allowed.Probability)} is accepted)";
        return $"'{chosen.Name}' is the {rank} foundation compared that meets the limits: it settles unevenly by "
            + $"{Millimetres(chosen.DifferentialSettlementM)} where {Millimetres(allowed.DifferentialM)} are allowed{chance}. "
            + $"{VerdictAccount.Extra(result.ProbabilityVerdict, words)}";
    }

    private static string WhyNone(AssessResult result, OptionResult stiffest)
    {
        string demand = result.Subsidence.Certain
            ? ""
            : $", against the {Metres(result.Subsidence.AtAllowableProbabilityM)} that has a "
                + $"{Percent(result.Basis.Criteria.AllowableProbability)} chance of being exceeded";
        return $"The stiffest option, '{stiffest.Name}', bears {Metres(stiffest.AllowableSubsidenceM)} of subsidence{demand}. "
            + stiffest.Reason.Replace("Fails: ", "It fails because ", StringComparison.Ordinal);
    }

    private static string OverItsLife(AssessResult result, Ranking ranking, Wording words)
    {
        if (result.CostVerdict.Outcome == BuildOutcome.Undecided || ranking.ByLifeCycleCost is not int index)
        {
            return "Prices are missing, so the options could not be compared over the building's life.";
        }

        var cheapest = result.Options[index];
        string mandatory = result.Choice.LifeCycleCostMandatory ? ", as the code requires over 2 m of subsidence" : "";
        string chance = result.Subsidence.Certain ? "" : $" and a chance of {Chance(cheapest.ExceedanceProbability)} of reaching the limit";
        string first = index == ranking.Recommended
            ? "It also costs least over the building's life."
            : $"Counting repairs{mandatory}, '{cheapest.Name}' costs least: {words.Money(cheapest.LifeCycleCost)}, with {cheapest.Damage} "
                + $"damage at the expected subsidence{chance}."
                + (ranking.Recommended is null ? $" {VerdictAccount.Extra(result.CostVerdict, words)}" : "");
        return ranking.ByExpectedCost is int expected && expected != index
            ? $"{first} Averaged over all outcomes, '{result.Options[expected].Name}' costs least."
            : first;
    }

    private static string Storeys(AssessResult result)
    {
        if (result.Storeys.Count < 2 || result.BestStoreys == result.Basis.Storeys)
        {
            return "";
        }

        var best = result.Storeys.First(row => row.Storeys == result.BestStoreys);
        string limits = best.PassingOption == best.Option ? ""
            : best.PassingOption.Length > 0 ? $"; the cheapest that meets the limits there is '{best.PassingOption}'"
            : "; no foundation meets the limits there";
        return $"Of the heights compared, a square metre of floor costs least at {StoreyAccount.Count(best.Storeys)}, on "
            + $"'{best.Option}'{limits}.";
    }

    private static string Caution(AssessResult result) =>
        result.Findings.Any(finding => finding is { Severity: Severity.Critical, Code: not ("no_option_passes" or "below_flood_level") })
            ? "Do not rely on this before the critical findings are settled."
            : "";
}

using Subsidence.Assessment.Deciding;
using Subsidence.Core.Explanations;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;
using static Subsidence.Core.Explanations.SubsidenceCode;

namespace Subsidence.Assessment.Sites;

/// <summary>The finished level, less future subsidence, must stay above the flood level [7-1-5].</summary>
internal static class FloodLevel
{
    private const double NegligibleM = 1e-9;

    public static FloodCheck? Of(Site site, Ensemble ensemble)
    {
        if (site.Flood is not { } levels)
        {
            return null;
        }

        // Uplift earns nothing: the site is then lowest on the day it is built.
        var design = ensemble.Central;
        double finalM = levels.FinishedLevelM - Math.Max(0, design.Subsidence.Median);
        return new FloodCheck
        {
            FinalLevelM = finalM,
            FloodLevelM = levels.FloodLevelM,
            FreeboardM = finalM - levels.FloodLevelM,
            Passes = finalM - levels.FloodLevelM > NegligibleM,
            Probability = ensemble.Samples.Average(
                sample => sample.FloodMarginM > 0 ? sample.Subsidence.Above(sample.FloodMarginM.Value - NegligibleM) : 1),
            RequiredFinishedLevelM = levels.FloodLevelM + Math.Max(0, design.Subsidence.ExceededWith(design.Allowed.Probability)),
        };
    }

    public static FloodCheck? Explain(Conclusion conclusion, Site site, Explanation explanation)
    {
        if (conclusion.Flood is not { } check)
        {
            return null;
        }

        var (design, levels, unlikely) = (conclusion.Ranking.Design, site.Flood, !conclusion.MayFlood);
        double raisedM = Math.Ceiling((check.RequiredFinishedLevelM * 100) - 1e-6) / 100;
        check.Summary = $"At the end of the service life the site stands {Rounded(Math.Abs(check.FreeboardM))} m "
            + $"{(check.Passes ? "above" : "below")} flood level."
            + (design.Subsidence.IsCertain ? "" : $" The chance that it sinks to that level is {Percent(check.Probability, 2)}.")
            + (check.Passes && unlikely ? "" : $" Raise the finished level above {Exact(raisedM)} m.");
        explanation.Section("Flood level");
        string formula =
            $"{Exact(levels.FinishedLevelM)} − {Rounded(Math.Max(0, design.Subsidence.Median), 4)} − {Exact(levels.FloodLevelM)}";
        explanation.Step("Finished level less subsidence less flood level", "", formula, check.FreeboardM, "m", Clause("7-1-5"));
        if (!check.Passes || !unlikely)
        {
            string message = check.Summary;
            (check.Passes ? explanation.Warn("flood_level_at_risk", message) : explanation.Critical("below_flood_level", message))
                .Citing(Clause("7-1-5")).About("site.flood").With("freeboard_m", check.FreeboardM).With("probability", check.Probability);
        }

        return check;
    }
}

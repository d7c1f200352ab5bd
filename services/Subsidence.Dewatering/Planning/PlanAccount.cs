using Subsidence.Core.Explanations;
using Subsidence.Dewatering.Seeping;
using Subsidence.Dewatering.Site;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Dewatering.Planning;

/// <summary>Says what a plan of pumping achieves.</summary>
internal static class PlanAccount
{
    // The grid of a plan is fixed, so that its search sees one smooth model.
    private const double Tolerance = 0.03;

    public static double VolumeOf(PumpingPlan plan) => plan.VolumeM3 + plan.VolumeM3PerM;

    public static double SettlementOf(PumpingPlan plan) => plan.Seepage.Neighbours.Count > 0
        ? plan.Seepage.Neighbours.Max(neighbour => neighbour.GreatestSettlementM)
        : plan.Seepage.GreatestSettlementM;

    /// <param name="site">With the staged rates.</param>
    public static void AddTo(DewaterResult result, PumpingProblem problem, FlowSite site, bool isSettled)
    {
        var explanation = new Explanation();
        string unit = site.IsSection ? "m³/m" : "m³";
        var obstacles = result.BindingLimits.Where(limit => limit.PreventsPlan).DistinctBy(limit => (limit.Limit, limit.Stage)).ToList();
        foreach (var limit in obstacles)
        {
            explanation.Critical("no_plan", limit.Description);
        }

        if (!isSettled)
        {
            explanation.Warn(
                "search_not_settled",
                "The search did not come to rest, so a somewhat better plan may exist. This one was checked in full.");
        }

        if (!result.AllAtOnce.MeetsTargets && result.Staged.MeetsTargets)
        {
            explanation.Note(
                "all_at_once_late",
                "The wells cannot lower the water all the way before digging starts. All at once, they come as near as they can.");
        }

        if (!problem.Request.HasMarginM)
        {
            explanation.Note("margin_assumed", $"The water is kept {Exact(problem.Margin)} m below each floor.").About("margin_m");
        }

        if (problem.Request.HasAllAtOnceMarginM && problem.Request.AllAtOnceMarginM != problem.Margin)
        {
            explanation.Note("margins_differ", "The two plans keep different margins, so part of the saving is not due to staging.")
                .About("all_at_once_margin_m");
        }

        explanation.Note(
            "no_reserve",
            "The rates are just enough for the ground as given, with no standby. Steer the pumps by piezometers under the floor.");
        explanation.Section("Volumes");
        foreach (var stage in result.Staged.Stages)
        {
            double rate = stage.Rates.Sum(each => each.RateM3PerDay + each.RateM3PerDayPerM), days = stage.EndDay - stage.StartDay;
            explanation.Step(stage.Name, "", $"{Rounded(rate, 4)} × {Rounded(days, 4)} days", rate * days, unit);
        }

        explanation.Step("Staged, all wells", "Vs", "", VolumeOf(result.Staged), unit);
        explanation.Step("All at once", "Va", "", VolumeOf(result.AllAtOnce), unit);
        if (result.HasVolumeSaved)
        {
            explanation.Step("Saved", "", "1 − Vs/Va", 100 * result.VolumeSaved, "%");
        }

        SeepageAccount.Explain(explanation, site, result.Staged.Seepage, Tolerance);
        result.Findings.Add(explanation.Findings);
        result.Steps.Add(explanation.Steps);
        result.Summary = obstacles.Count > 0 ? $"No plan keeps every limit. {obstacles[0].Description}" : SummaryOf(result, unit);
    }

    private static string SummaryOf(DewaterResult result, string unit)
    {
        static string Against(double share) =>
            Math.Abs(share) < 5e-4 ? "the same as" : $"{Percent(Math.Abs(share), 2)} {(share > 0 ? "less" : "more")} than";
        if (VolumeOf(result.Staged) <= 0)
        {
            return "The floor stays dry with no pumping.";
        }

        string margin = result.MarginM > 0 ? $"{Exact(result.MarginM)} m " : "";
        string kept = result.Staged.Stages[^1].HasWaterDepthM ? $"the water {margin}below each floor" : "the floor safe against uplift";
        string water = $"Staged pumping keeps {kept} with {Rounded(VolumeOf(result.Staged))} {unit}"
            + (result.HasVolumeSaved ? $", {Against(result.VolumeSaved)} all at once." : ".");
        return !result.HasSettlementSaved ? water
            : $"{water} {(result.Staged.Seepage.Neighbours.Count > 0 ? "Neighbours settle" : "The ground settles")} by up to "
                + $"{Rounded(1000 * SettlementOf(result.Staged))} mm, {Against(result.SettlementSaved)} all at once.";
    }
}

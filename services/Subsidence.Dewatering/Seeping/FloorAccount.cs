using Subsidence.Core.Explanations;
using Subsidence.Dewatering.Site;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Dewatering.Seeping;

/// <summary>Says how safe the floor is against the water, and what was not checked.</summary>
internal static class FloorAccount
{
    public static void Explain(Explanation explanation, FlowSite site, SeepageResult result)
    {
        HydraulicSafety[] moments = result.LeastSafety is null ? [] : [.. result.Safety, result.LeastSafety];
        ExplainFactors(explanation, site, result, moments);
        ExplainReportDays(explanation, site, result);
        ExplainLeftOut(explanation, site, moments);
        if (site.Request.Section is { Walls.Count: 0 } && result.Safety.Any(safety => safety.ExitGradient > 0))
        {
            explanation.Note(
                "exit_gradient_at_corner",
                "With no wall, the exit gradient grows without bound toward a corner or shore. It is the mean over the cell there.");
        }
    }

    private static void ExplainFactors(Explanation explanation, FlowSite site, SeepageResult result, HydraulicSafety[] moments)
    {
        void Check(string code, string name, string formula, double required, Func<HydraulicSafety, double?> factorOf)
        {
            if (moments.Where(safety => factorOf(safety) is not null).MinBy(factorOf) is not { } worst)
            {
                return;
            }

            var (factor, when) = (factorOf(worst)!.Value, When(result, worst));
            explanation.Step($"Against {name}, {when}", "F", formula, factor);
            if (factor < required)
            {
                // Rounding must not make a factor that fails read as the one required.
                string found = Rounded(factor, Rounded(factor) == Rounded(required) ? 6 : 3);
                explanation.Critical(code, $"Safety against {name} is {found} {when}, under the {Exact(required)} required.")
                    .With("factor", factor).With("required_factor", required);
            }
        }

        double piping = site.Dig?.PipingFactor ?? Dig.UsualPipingFactor;
        explanation.Section("Safety against the water's force");
        Check(
            "piping", "piping", "(γ′/γw) / exit gradient", piping,
            safety => Pump.Given(safety.HasPipingSafetyFactor, safety.PipingSafetyFactor));
        Check(
            "heave", "heave beside a wall", "γ′·D / (γw·mean excess head at the toe)", piping,
            safety => Pump.Given(safety.HasHeaveSafetyFactor, safety.HeaveSafetyFactor));
        Check(
            "uplift", "uplift", "Σγ·t / (γw·pressure head)", site.Dig?.UpliftFactor ?? 0,
            safety => Pump.Given(safety.HasUpliftSafetyFactor, safety.UpliftSafetyFactor));
    }

    private static void ExplainReportDays(Explanation explanation, FlowSite site, SeepageResult result)
    {
        if (result.Pit is { FloorDepthM: [.., double dug] } && dug < site.Dig!.Stages[^1].Floor)
        {
            explanation.Warn(
                "last_floor_not_reached",
                $"On the last report day the floor is at {Exact(dug)} m. Report a day after the last digging starts, to see the deepest.")
                .About("pit");
        }

        if (result.Pit is { HasFirstWetDay: true } pit && pit.InflowM3PerDay.Concat(pit.InflowM3PerDayPerM).Max() <= FloorWatch.Damp)
        {
            explanation.Warn(
                "wet_between_reports", $"Water seeps into the pit from day {Rounded(pit.FirstWetDay)}, between the report days.")
                .About("pit");
        }
    }

    private static void ExplainLeftOut(Explanation explanation, FlowSite site, HydraulicSafety[] moments)
    {
        if (moments.Any(safety => safety.NotChecked.Contains(FloorWatch.Uplift)))
        {
            explanation.Warn("uplift_not_checked", site.Dig is null
                ? "Water rises through a tight layer at the surface, and uplift is checked only under a pit."
                : "The floor is in a tight layer, and a layer beneath has no permeability. Give that, so that uplift can be checked.");
        }

        if (moments.Any(safety => safety.NotChecked.Contains(FloorWatch.Piping)))
        {
            explanation.Warn("piping_not_checked", site.IsSection
                ? "Water rises out of a layer that has no unit weight. Give that, to check piping."
                : "Water rises into the pit, and flow in plan has no exit gradient. Check piping in a section.");
        }
    }

    private static string When(SeepageResult result, HydraulicSafety safety) => !safety.HasDay ? "in the steady state"
        : result.Days.Contains(safety.Day) ? $"on day {Exact(safety.Day)}" : $"on day {Rounded(safety.Day)}, between the report days";
}

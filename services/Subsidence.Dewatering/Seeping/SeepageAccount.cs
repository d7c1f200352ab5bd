using Subsidence.Core.Explanations;
using Subsidence.Dewatering.Settling;
using Subsidence.Dewatering.Site;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Dewatering.Seeping;

/// <summary>Says what a model of flow assumed and found.</summary>
internal static class SeepageAccount
{
    public static void AddTo(SeepageResult result, FlowSite site)
    {
        var explanation = new Explanation();
        Explain(explanation, site, result, Refiner.ToleranceOf(site));
        result.Summary = SummaryOf(site, result);
        result.Findings.Add(explanation.Findings);
        result.Steps.Add(explanation.Steps);
    }

    public static void Explain(Explanation explanation, FlowSite site, SeepageResult result, double tolerance)
    {
        Assumptions.Explain(explanation, site, result);
        ExplainPumps(explanation, site, result);
        ExplainFloor(explanation, site, result);
        ExplainNeighbours(explanation, site, result);
        double highest = Math.Min(0, site.Strata.Aquifers.Min(aquifer => aquifer.FirstDepth)) - 0.01;
        if (!site.IsSection && result.Points.FirstOrDefault(point => point.WaterDepthM.Min() < highest) is { } flooded)
        {
            explanation.Warn(
                "water_above_ground",
                $"At '{flooded.Name}' the head rises {Rounded(-flooded.WaterDepthM.Min())} m above the ground. "
                + "Flow in plan lets none escape there.");
        }

        if (result.EstimatedError > tolerance)
        {
            explanation.Warn(
                "tolerance_not_met",
                $"The numerical error is about {Percent(result.EstimatedError, 2)}, more than the {Percent(tolerance)} wanted. "
                + "A finer grid would take too long.").With("estimated_error", result.EstimatedError);
        }

        string unit = site.IsSection ? "m³/m" : "m³";
        explanation.Section(site.IsSteady ? "Water balance of one day" : "Water balance");
        result.Balance.Terms.ToList().ForEach(term => explanation.Step(term.Name.Replace('_', ' '), "", "", term.VolumeM3, unit));
        explanation.Step("Error", "", "|in − out| / max(in, out)", 100 * result.Balance.Error, "%");
    }

    public static string Say(DewaterLimit kind, double value) =>
        kind is DewaterLimit.Settlement or DewaterLimit.Differential
            ? $"{Rounded(1000 * value)} mm"
            : (value > 1e-9 ? $"1/{Rounded(1 / value)}" : "0");

    public static string NameOf(DewaterLimit kind) => kind switch
    {
        DewaterLimit.Settlement => "settlement",
        DewaterLimit.Differential => "differential settlement",
        DewaterLimit.Distortion => "angular distortion",
        _ => "tilt",
    };

    private static string FlowUnit(FlowSite site) => site.IsSection ? "m³/day/m" : "m³/day";

    private static string When(SeepageResult result, int report) =>
        result.Days.Count == 0 ? "in the steady state" : $"on day {Exact(result.Days[report])}";

    private static string When(SeepageResult result, HydraulicSafety safety) => !safety.HasDay ? "in the steady state"
        : result.Days.Contains(safety.Day) ? $"on day {Exact(safety.Day)}" : $"on day {Rounded(safety.Day)}, between the report days";

    private static string SummaryOf(FlowSite site, SeepageResult result)
    {
        List<string> sentences = [];
        if (result.Points.MaxBy(point => point.DrawdownM.Max(Math.Abs)) is { } most
            && most.DrawdownM.Index().MaxBy(entry => Math.Abs(entry.Item)) is var (at, fall)
            && Math.Abs(fall) >= 5e-4)
        {
            sentences.Add(
                $"The water {(fall > 0 ? "falls" : "rises")} most at '{most.Name}', by {Rounded(Math.Abs(fall))} m {When(result, at)}.");
        }

        double pumped = -result.Balance.Terms.Where(term => term.Name == "wells").Sum(term => term.VolumeM3);
        if (pumped > 0)
        {
            sentences.Add(
                $"Wells pump {Rounded(pumped)} {(site.IsSteady ? FlowUnit(site) : (site.IsSection ? "m³/m in all" : "m³ in all"))}.");
        }

        if (result.Pit is { } pit)
        {
            double inflow = pit.InflowM3PerDay.Concat(pit.InflowM3PerDayPerM).Max();
            sentences.Add(inflow > 1e-6 ? $"Up to {Rounded(inflow)} {FlowUnit(site)} seeps into the pit."
                : pit.HasFirstWetDay ? $"Water seeps into the pit from day {Rounded(pit.FirstWetDay)}, though on no report day."
                : "No water seeps into the pit.");
        }

        if (site.IsSteady && pumped <= 0 && result.Pit is null)
        {
            sentences.Add($"{Rounded(result.Balance.InM3)} {FlowUnit(site)} flows through the ground.");
        }

        if (result.GreatestSettlementM > 0)
        {
            sentences.Add($"Open ground settles by up to {Rounded(1000 * result.GreatestSettlementM)} mm.");
        }

        sentences.Add(
            $"The water balance closes to {(result.Balance.Error < 1e-6 ? "under 0.0001 %" : Percent(result.Balance.Error, 2))}.");
        return string.Join(' ', sentences);
    }

    private static void ExplainPumps(Explanation explanation, FlowSite site, SeepageResult result)
    {
        var yields = result.Wells.Select(well => (well.RanDry, Rates: well.RateM3PerDay, Depths: well.WaterDepthM))
            .Concat(result.WellRows.Select(row => (row.RanDry, Rates: row.RateM3PerDayPerM, Depths: row.WaterDepthM)));
        foreach (var (pump, (ranDry, rates, depths)) in site.Pumps.Zip(yields))
        {
            double Wanted(int report) => pump.Before(site.IsSteady ? double.PositiveInfinity : site.ReportDays[report]).Rate ?? 0;
            int worst = Enumerable.Range(0, rates.Count).MaxBy(report => Wanted(report) - rates[report]);
            if (ranDry)
            {
                string gave = Wanted(worst) > rates[worst] * (1 + 1e-6)
                    ? $": {When(result, worst)} it gives {Rounded(rates[worst])} of its {Rounded(Wanted(worst), 4)} {FlowUnit(site)}"
                    : " between the report days";
                explanation.Warn("well_runs_dry", $"'{pump.Name}' runs dry{gave}.").About(pump.Path);
            }

            if (rates.Zip(depths).Any(entry => entry.First < 0 && entry.Second < -1e-6))
            {
                explanation.Warn(
                    "recharge_under_pressure",
                    $"'{pump.Name}' takes its rate only with its water {Rounded(-depths.Min())} m above the ground. "
                    + "Give water_depth_m to limit that.")
                    .About(pump.Path);
            }

            if (site.IsSteady && pump.Settings.Length > 1)
            {
                explanation.Warn("last_setting_used", $"The steady state takes only the last setting of '{pump.Name}'.").About(pump.Path);
            }
        }
    }

    private static void ExplainFloor(Explanation explanation, FlowSite site, SeepageResult result)
    {
        double piping = site.Dig?.PipingFactor ?? Dig.UsualPipingFactor;
        (string Code, string Name, string Formula, double Required, Func<HydraulicSafety, double?> Of)[] checks =
        [
            ("piping", "piping", "(γ′/γw) / exit gradient", piping, safety =>
                Pump.Given(safety.HasPipingSafetyFactor, safety.PipingSafetyFactor)),
            ("heave", "heave beside a wall", "γ′·D / (γw·mean excess head at the toe)", piping, safety =>
                Pump.Given(safety.HasHeaveSafetyFactor, safety.HeaveSafetyFactor)),
            ("uplift", "uplift", "Σγ·t / (γw·pressure head)", site.Dig?.UpliftFactor
                ?? 0, safety => Pump.Given(safety.HasUpliftSafetyFactor, safety.UpliftSafetyFactor)),
        ];
        explanation.Section("Safety against the water's force");
        HydraulicSafety[] moments = result.LeastSafety is null ? [] : [.. result.Safety, result.LeastSafety];
        foreach (var check in checks.Where(check => moments.Any(safety => check.Of(safety) is not null)))
        {
            var worst = moments.MinBy(safety => check.Of(safety) ?? double.PositiveInfinity)!;
            double factor = check.Of(worst)!.Value;
            explanation.Step($"Against {check.Name}, {When(result, worst)}", "F", check.Formula, factor);
            if (factor < check.Required)
            {
                explanation.Critical(
                    check.Code, $"Safety against {check.Name} is {Rounded(factor)} {When(result, worst)}, "
                        + $"under the {Exact(check.Required)} required.")
                    .With("factor", factor).With("required_factor", check.Required);
            }
        }

        if (result.Pit is { FloorDepthM: [.., double dug] } && dug < site.Dig!.Stages[^1].Floor)
        {
            explanation.Warn(
                "last_floor_not_reached",
                $"On the last report day the floor is at {Exact(dug)} m. Report a day after the last digging starts, "
                + "to see the deepest.").About("pit");
        }

        bool isWet = result.Pit is { } pit && pit.InflowM3PerDay.Concat(pit.InflowM3PerDayPerM).Max() > 1e-6;
        if (!isWet && result.Pit is { HasFirstWetDay: true })
        {
            isWet = true;
            explanation.Warn(
                "wet_between_reports", $"Water seeps into the pit from day {Rounded(result.Pit.FirstWetDay)}, between the report days.")
                .About("pit");
        }

        if (moments.Any(safety => safety.ChecksLeftOut.Contains(FloorWatch.Uplift)))
        {
            explanation.Warn("uplift_not_checked", site.Dig is null
                ? "Water rises through a tight layer at the surface, and uplift is checked only under a pit."
                : "The floor is in a tight layer, and a layer beneath has no permeability. Give that, so that uplift can be checked.");
        }

        if (site.IsSection && moments.Any(safety => safety.ChecksLeftOut.Contains(FloorWatch.Piping)))
        {
            explanation.Warn("piping_not_checked", "Water rises out of a layer that has no unit weight. Give that, to check piping.");
        }

        if (isWet && !site.IsSection)
        {
            explanation.Warn(
                "piping_not_checked", "Water seeps into the pit, and flow in plan has no exit gradient. Check piping in a section.");
        }
        else if (site.IsSection && site.Request.Section.Walls.Count == 0 && result.Safety.Any(safety => safety.ExitGradient > 0))
        {
            explanation.Note(
                "exit_gradient_at_corner",
                "With no wall, the exit gradient grows without bound toward a corner or shore. It is the mean over the cell there.");
        }
    }

    private static void ExplainNeighbours(Explanation explanation, FlowSite site, SeepageResult result)
    {
        foreach (var (index, settled) in result.Neighbours.Index())
        {
            var footprint = new Footprint(site.Request.Neighbours[index], index);
            explanation.Section($"Under {settled.Name}");
            explanation.Step("Greatest settlement", "s", $"of {footprint.Places.Length} columns", 1000 * settled.GreatestSettlementM, "mm");
            explanation.Step("Differential settlement", "Δ", "greatest − least", 1000 * settled.DifferentialSettlementM, "mm");
            explanation.Step("Tilt", "ω", site.IsSection ? "end to end" : "slope of the best plane", settled.Tilt);
            explanation.Step("Angular distortion", "β", "max |δs/l − ω|", settled.AngularDistortion);
            explanation.Step("Variance", "σ²", "Σ(s − mean)² / n", 1e6 * settled.VarianceM2, "mm²");
            explanation.Step($"Damage grade: {settled.Damage}", "", "by Δ", settled.DamageGrade, "", SubsidenceCode.Clause("table 5-3"));
            foreach (var (kind, allowed) in footprint.Limits.Where(limit => Footprint.ValueIn(settled, limit.Kind) > limit.Allowed))
            {
                explanation.Critical(
                    "neighbour_limit_exceeded",
                    $"The {NameOf(kind)} of '{settled.Name}' is {Say(kind, Footprint.ValueIn(settled, kind))}, "
                    + $"over its limit of {Say(kind, allowed)}.")
                    .About(footprint.Path);
            }

            if (settled.DamageGrade >= 2)
            {
                explanation.Warn("neighbour_damage", $"'{settled.Name}' may suffer {settled.Damage} damage, grade {settled.DamageGrade}.")
                    .About(footprint.Path).Citing(SubsidenceCode.Clause("table 5-3"));
            }
        }
    }
}

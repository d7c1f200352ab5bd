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
        FloorAccount.Explain(explanation, site, result);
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

    private static string SummaryOf(FlowSite site, SeepageResult result)
    {
        List<string> sentences = [];

        // A point reads one level, which need not be that of the aquifer that is pumped.
        var (place, at, fall) = result.Points
            .SelectMany(point => point.Aquifers.Where(_ => point.Aquifers.Count > 1)
                .Select(aquifer => (Place: $"'{point.Name}' in '{aquifer.Name}'", aquifer.DrawdownM))
                .Append((Place: $"'{point.Name}'", point.DrawdownM)))
            .SelectMany(level => level.DrawdownM.Select((fall, at) => (level.Place, At: at, Fall: fall)))
            .DefaultIfEmpty().MaxBy(reading => Math.Abs(reading.Fall));
        if (Math.Abs(fall) >= 5e-4)
        {
            sentences.Add(
                $"The water {(fall > 0 ? "falls" : "rises")} most at {place}, by {Rounded(Math.Abs(fall))} m {When(result, at)}.");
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
            sentences.Add(inflow > FloorWatch.Damp ? $"Up to {Rounded(inflow)} {FlowUnit(site)} seeps into the pit."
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
        var yields = result.Wells.Select(well => (well.RanDry, well.RateM3PerDay, well.WaterDepthM, well.VolumeM3))
            .Concat(result.WellRows.Select(row => (row.RanDry, row.RateM3PerDayPerM, row.WaterDepthM, row.VolumeM3PerM)));
        foreach (var (pump, (ranDry, rates, depths, volume)) in site.Pumps.Zip(yields))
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

            if (volume == 0 && rates.All(rate => rate == 0) && LevelOf(pump, site) is double level)
            {
                explanation.Warn(
                    "well_level_not_reached",
                    $"'{pump.Name}' moves no water, because the water in it is already past its level of {Exact(level)} m. "
                    + "A level is a depth below the ground, positive down.").About(pump.Path);
            }

            if (site.IsSteady && pump.Settings.Length > 1)
            {
                explanation.Warn("last_setting_used", $"The steady state takes only the last setting of '{pump.Name}'.").About(pump.Path);
            }
        }
    }

    // The first level at which a pump is set to run within the time that is computed.
    private static double? LevelOf(Pump pump, FlowSite site) =>
        (site.IsSteady ? pump.Settings.TakeLast(1) : pump.Settings.Where(setting => setting.Day < site.ReportDays[^1]))
            .FirstOrDefault(setting => setting is { WaterDepth: not null, Rate: not 0 }).WaterDepth;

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

using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Dewatering.Planning;
using Subsidence.Dewatering.Seeping;
using Subsidence.Dewatering.Settling;
using Subsidence.Dewatering.Site;
using Subsidence.Jobs;
using Subsidence.V1;

namespace Subsidence.Dewatering;

/// <summary>A plan of pumping, from request to result.</summary>
public static class DewaterJob
{
    private const int MostRates = 400;

    /// <exception cref="InvalidInputException">With every fault of the request.</exception>
    public static IJob Create(DewaterRequest request)
    {
        var faults = new Faults();
        FieldLimits.Check(request, "", faults);
        var site = SiteOf(request, faults);
        if (site is not null)
        {
            SoilStack.Check(site, faults);
            VerdictChecks.Check(site, faults);
        }

        faults.ThrowIfAny();
        double seconds =
            SeepageJob.SecondsOf(site!, Detail.Flow) * (2 + (site!.Dig!.Stages.Length * PumpingProblem.GroupsOf(site).Length / 8.0));
        return Job.Whole("Planning the pumping", seconds, cancellation =>
        {
            var result = new Planner(new PumpingProblem(request, site), cancellation).Plan(Detail.Maps);
            result.Provenance = Origin.Of(request);
            return result;
        });
    }

    /// <summary>Adds the faults that stop <see cref="Plan"/>. Declared limits are the caller's to check first.</summary>
    public static void Check(DewaterRequest request, Faults faults)
    {
        if (SiteOf(request, faults) is { } site && new PumpingProblem(request, site).Stack is not null)
        {
            SoilStack.Check(site, faults);
        }
    }

    /// <summary>Both plans of a checked request, without maps, and without settlement unless the plan depends on it.</summary>
    public static DewaterResult Plan(DewaterRequest request, CancellationToken cancellation) =>
        new Planner(new PumpingProblem(request, new FlowSite(FlowOf(request))), cancellation).Plan(Detail.Flow);

    /// <summary>The flow of a request with a plan's rates as the schedules of its wells or rows.</summary>
    public static SeepageRequest WithRates(DewaterRequest request, PumpingPlan plan)
    {
        var flow = FlowOf(request).Clone();
        foreach (var (stage, rate) in plan.Stages.SelectMany(stage => stage.Rates.Select(rate => (stage, rate))))
        {
            flow.Wells.FirstOrDefault(well => well.Name == rate.Name)?.Schedule
                .Add(new WellSetting { StartDay = stage.StartDay, RateM3PerDay = rate.RateM3PerDay });
            flow.Section?.WellRows.First(row => row.Name == rate.Name).Schedule
                .Add(new WellRowSetting { StartDay = stage.StartDay, RateM3PerDayPerM = rate.RateM3PerDayPerM });
        }

        return flow;
    }

    // The two requests name their shared fields alike, so the paths of faults hold for both.
    private static SeepageRequest FlowOf(DewaterRequest request) => new()
    {
        Title = request.Title,
        Ground = request.Ground,
        Extent = request.Extent,
        Rivers = { request.Rivers },
        Wells = { request.Wells },
        Walls = { request.Walls },
        Zones = { request.Zones },
        RechargeMPerDay = request.RechargeMPerDay,
        Section = request.Section,
        Pit = request.Pit,
        Neighbours = { request.Neighbours },
        Points = { request.Points },
    };

    private static FlowSite? SiteOf(DewaterRequest request, Faults faults)
    {
        if (request.Pit is { Stages: [var first, ..] } && first.StandingDays + first.DiggingDays <= 0)
        {
            faults.Add(FieldPath.Element("pit.stages", first.Name, 0), "takes no time. Give standing_days or digging_days.");
        }

        if (request is { Objective: DewaterObjective.LeastSettlement, Neighbours.Count: 0 })
        {
            faults.Add("objective", "is least_settlement, but there are no neighbours to spare.");
        }

        if (SiteChecks.Check(FlowOf(request), faults) is not { } site)
        {
            return null;
        }

        int[][] groups = PumpingProblem.GroupsOf(site);
        string list = site.IsSection ? "section.well_rows" : "wells";
        if (groups.Length == 0)
        {
            faults.Add(list, "has none for the plan to run. Give at least one with no rate, level or schedule.");
        }
        else if (groups.Length * site.Dig!.Stages.Length is > MostRates and int rates)
        {
            faults.Add(
                list,
                $"and the stages make {rates} rates to choose, but at most {MostRates} are allowed. Put wells in groups, or merge stages.");
        }

        foreach (var pump in groups.SelectMany(pumps => pumps).Select(index => site.Pumps[index])
            .Where(pump => !site.Strata.Aquifers.Where(pump.Taps).Any(body => body.FirstDepth < Math.Min(pump.ScreenBottom, body.Bottom))))
        {
            faults.Add(pump.Path, $"ends at {Figure.Exact(pump.ScreenBottom)} m, above the water.");
        }

        return faults.Any ? null : site;
    }
}

using Subsidence.Core.Inputs;
using Subsidence.Dewatering.Settling;

namespace Subsidence.Dewatering.Site;

/// <summary>Refuses a study that would be called safe only because part of it was never computed.</summary>
internal static class VerdictChecks
{
    public static void Check(FlowSite site, Faults faults)
    {
        RequireCompactionLaws(site, faults);
        RequireLastDig(site, faults);
    }

    // Soil above all the water is exempt, since a fall of head does not load it.
    private static void RequireCompactionLaws(FlowSite site, Faults faults)
    {
        if (site.Request.Neighbours.Count == 0 || !SoilStack.Compacts(site.Strata))
        {
            return;
        }

        double water = site.Strata.Aquifers.Select(aquifer => aquifer.FirstDepth).Append(site.Strata.WaterTableDepth).Min();
        foreach (var stratum in site.Strata.Layers.Where(
            each => each is { Compacts: false, Layer: { Incompressible: false, Interbeds.Count: 0 } } && each.Bottom > water))
        {
            faults.Add(
                stratum.Path,
                "has no law of compaction, so the neighbours' settlement would leave it out. Give compression, skeletal_storage or "
                + "elastic, or incompressible: true.");
        }
    }

    // A day's result is that just before any change on it, so a floor dug as the programme ends would never be seen.
    private static void RequireLastDig(FlowSite site, Faults faults)
    {
        if (site is { IsSteady: false, Request.ReportDays.Count: 0, Dig.Stages: [.., var last] }
            && site.Dig.FloorBefore(last.EndDay) < last.Floor)
        {
            faults.Add(
                $"{FieldPath.Element("pit.stages", site.Request.Pit.Stages[^1].Name, site.Dig.Stages.Length - 1)}.digging_days",
                "is 0 or missing, so the programme ends before the last floor is dug and checked. Give the days that digging takes, or "
                + "add a stage in which that floor stands open.");
        }
    }
}

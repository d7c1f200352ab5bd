using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Dewatering.Seeping;
using Subsidence.Dewatering.Settling;
using Subsidence.Dewatering.Site;
using Subsidence.Jobs;
using Subsidence.V1;

namespace Subsidence.Dewatering;

/// <summary>Groundwater flow and its settlement, from request to result.</summary>
public static class SeepageJob
{
    /// <exception cref="InvalidInputException">With every fault of the request.</exception>
    public static IJob Create(SeepageRequest request)
    {
        var faults = new Faults();
        var site = Check(request, faults);
        faults.ThrowIfAny();
        return WholeJob.Of("Computing flow", IsSmall(site!), cancellation => Calculate(site!, cancellation));
    }

    internal static FlowSite? Check(SeepageRequest request, Faults faults)
    {
        FieldLimits.Check(request, "", faults);
        var site = SiteChecks.Check(request, faults);
        if (site is not null)
        {
            CheckPumps(site, faults);
            SoilStack.Check(site, faults);
        }

        return site;
    }

    internal static void CheckPumps(FlowSite site, Faults faults)
    {
        PumpChecks.RequireSettings(site, faults);
        if (site.Request.Method == SeepageMethod.ClosedForm)
        {
            PumpChecks.CheckClosedForm(site, faults);
        }
    }

    internal static bool IsSmall(FlowSite site)
    {
        var request = site.Request;
        double events = site.PumpChanges.Concat(site.FloorChanges).Concat(site.RiverTurns).Distinct().Count() + (site.ReportDays.Length / 5.0);
        double size = request is { HasCellSizeM: true, Extent: { } extent }
            ? (extent.XMaxM - extent.XMinM) * (extent.YMaxM - extent.YMinM) / (request.CellSizeM * request.CellSizeM) / 4000
            : (site.IsSection ? 3 : 1 + (site.Pumps.Length / 8.0) + site.Walls.Length) * Math.Max(1, 0.005 / Refiner.ToleranceOf(site));
        return (1 + events) * size * site.Strata.Aquifers.Length <= 60;
    }

    internal static SeepageResult Calculate(FlowSite site, CancellationToken cancellation)
    {
        var result = Refiner.Solve(site, isSurveyed: true, cancellation);
        SeepageAccount.AddTo(result, site);
        result.Provenance = Origin.Of(site.Request);
        return result;
    }
}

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
        var site = Checked(request);
        return Job.Whole("Computing flow", SecondsOf(site, Detail.Maps), cancellation =>
        {
            var (result, _) = Refiner.Solve(site, Detail.Maps, cancellation);
            SeepageAccount.AddTo(result, site);
            result.Provenance = Origin.Of(request);
            return result;
        });
    }

    internal static FlowSite Checked(SeepageRequest request)
    {
        var faults = new Faults();
        FieldLimits.Check(request, "", faults);
        var site = SiteChecks.Check(request, faults);
        if (site is not null)
        {
            CheckPumps(site, faults);
            SoilStack.Check(site, faults);
            VerdictChecks.Check(site, faults);
        }

        faults.ThrowIfAny();
        return site!;
    }

    internal static void CheckPumps(FlowSite site, Faults faults)
    {
        PumpChecks.RequireSettings(site, faults);
        if (site.Request.Method == SeepageMethod.ClosedForm)
        {
            PumpChecks.CheckClosedForm(site, faults);
        }
    }

    /// <summary>A rough cost, from the request alone.</summary>
    internal static double SecondsOf(FlowSite site, Detail detail)
    {
        var request = site.Request;
        double events = 1 + site.PumpChanges.Concat(site.FloorChanges).Concat(site.RiverTurns).Distinct().Count()
            + (site.ReportDays.Length / 5.0);
        double each = request switch
        {
            { Method: SeepageMethod.ClosedForm } => 2e-4 * (1 + site.Pumps.Length),
            { HasCellSizeM: true, Extent: { } extent } =>
                2e-6 * (extent.XMaxM - extent.XMinM) * (extent.YMaxM - extent.YMinM) / (request.CellSizeM * request.CellSizeM),
            _ => (site.IsSection ? 0.08 : 0.02 + (0.002 * site.Pumps.Length) + (0.05 * site.Walls.Length)) * Math.Max(
                1, 0.005 / Refiner.ToleranceOf(site)),
        };
        double settling = detail == Detail.Flow || !SoilStack.Compacts(site.Strata) ? 0 : (detail == Detail.Maps ? 0.2 : 0.04);
        return (events * each * site.Strata.Aquifers.Length) + settling;
    }
}

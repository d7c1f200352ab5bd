using Subsidence.Core;
using Subsidence.Core.Inputs;
using Subsidence.Dewatering.Section;
using Subsidence.Dewatering.Seeping;
using Subsidence.Dewatering.Site;
using Subsidence.V1;

namespace Subsidence.Dewatering;

/// <summary>The pore water of a section at the end of each stage of its pit, for a model of the ground's movement.</summary>
public sealed class SectionFlow
{
    private readonly List<SectionGauges> _states = [];

    /// <param name="request">One that passes <see cref="Check"/>. For a plan's rates, see <see cref="DewaterJob.WithRates"/>.</param>
    public SectionFlow(SeepageRequest request, CancellationToken cancellation)
    {
        var site = new FlowSite(ByStage(request));
        var model = (SectionModel)Refiner.ModelOf(site, Planning.PumpingModel.FineScale);
        var timeline = Refiner.TimelineOf(site, 2.5);
        void Keep(int tick) => _states.AddRange(tick == 0 || timeline.Reports.Contains(tick) ? [model.Gauges.Kept()] : []);
        Result = new FlowRecord(model, timeline, Keep, cancellation).Result;
        SeepageAccount.AddTo(Result, site);
    }

    /// <summary>
    /// Rates, inflow, safety and the water balance at the end of each stage, with findings. It has no maps or settlement.
    /// </summary>
    public SeepageResult Result { get; }

    /// <summary>Adds the faults of a request that has a section and a pit. Declared limits are the caller's to check first.</summary>
    public static void Check(SeepageRequest request, Faults faults)
    {
        if (SiteChecks.Check(ByStage(request), faults) is { } site)
        {
            PumpChecks.RequireSettings(site, faults);
        }
    }

    /// <summary>0 above the water and in soil that has been dug. A pit whose one stage takes no time is in its steady state.</summary>
    /// <param name="stagesDone">0 at rest, 1 at the end of the first stage, and so on.</param>
    /// <param name="xM">Pressure jumps at a wall, so ask a little to one side.</param>
    public double PorePressureKpa(int stagesDone, double xM, double depthM) => depthM < _states[stagesDone].SurfaceAt(xM) - 1e-9
        ? 0
        : Water.UnitWeight * Math.Max(0, _states[stagesDone].HeadAt(xM, depthM) + depthM);

    private static SeepageRequest ByStage(SeepageRequest request)
    {
        var copy = request.Clone();
        copy.ReportDays.Clear();
        copy.Steady = false;
        return copy;
    }
}

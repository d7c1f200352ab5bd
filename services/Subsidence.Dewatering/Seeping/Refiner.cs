using Subsidence.Dewatering.Plan;
using Subsidence.Dewatering.Section;
using Subsidence.Dewatering.Site;
using Subsidence.Dewatering.Solving;
using Subsidence.Dewatering.Wells;
using Subsidence.V1;

namespace Subsidence.Dewatering.Seeping;

/// <summary>Solves on ever finer grids and steps, until the answer holds still.</summary>
internal static class Refiner
{
    private const double Shrink = 1.5;

    // Time steps of the coarsest solution, for each factor of e.
    private const double Density = 3;

    // In the terms of WorkOf: the next solution is not begun where it would take more than about ten seconds.
    private const double MostWork = 1.5e7;

    public static double ToleranceOf(FlowSite site) => site.Request.HasTolerance ? site.Request.Tolerance : (site.IsSection ? 0.01 : 0.005);

    public static GridModel ModelOf(FlowSite site, double scale) =>
        site.IsSection ? new SectionModel(site, new SectionGrid(site, scale)) : new PlanModel(site, PlanGrid.For(site, scale));

    public static Timeline TimelineOf(FlowSite site, double density) => site.IsSteady
        ? Timeline.Steady
        : Timeline.Of(site.ReportDays, site.PumpChanges.Concat(site.FloorChanges), site.RiverTurns, [], density);

    /// <summary>The result, less its explanation.</summary>
    /// <param name="isSurveyed">False leaves out maps and settlement.</param>
    public static SeepageResult Solve(FlowSite site, bool isSurveyed, CancellationToken cancellation)
    {
        double tolerance = ToleranceOf(site);
        if (site.Request.Method == SeepageMethod.ClosedForm || site.Request.HasCellSizeM)
        {
            FlowModel only = site.Request.HasCellSizeM ? ModelOf(site, 1) : new ClosedFormModel(site);
            return Run(only, TimelineOf(site, 0.5 / Math.Sqrt(tolerance)), isSurveyed, cancellation);
        }

        double scale = site.IsSection && site.IsSteady ? 0.6 : 1;
        var previous = Run(ModelOf(site, scale), TimelineOf(site, Density / scale), isSurveyed: false, cancellation);
        while (true)
        {
            scale /= Shrink;
            var (model, timeline) = (ModelOf(site, scale), TimelineOf(site, Density / scale));
            var survey = isSurveyed ? new Survey(model, timeline) : null;
            var result = new FlowRecord(model, timeline, tick => survey?.Read(tick), cancellation).Result;
            result.EstimatedError = ErrorOf(previous, result, Shrink, site);
            if (result.EstimatedError <= tolerance || WorkOf(model, timeline) * Math.Pow(Shrink, site.IsSection ? 5 : 3) > MostWork)
            {
                survey?.AddTo(result, cancellation);
                return result;
            }

            previous = result;
        }
    }

    public static SeepageResult Run(FlowModel model, Timeline timeline, bool isSurveyed, CancellationToken cancellation)
    {
        var survey = isSurveyed ? new Survey(model, timeline) : null;
        var result = new FlowRecord(model, timeline, tick => survey?.Read(tick), cancellation).Result;
        survey?.AddTo(result, cancellation);
        return result;
    }

    /// <summary>Richardson's estimate for the finer of two results.</summary>
    public static double ErrorOf(SeepageResult coarse, SeepageResult fine, double shrink, FlowSite site)
    {
        static IEnumerable<IList<double>> Falls(SeepageResult result) =>
            result.Points.SelectMany(point => point.Aquifers.Select(aquifer => aquifer.DrawdownM).Append(point.DrawdownM));
        static IEnumerable<IList<double>> InWells(SeepageResult result) =>
            [.. result.Wells.Select(well => well.DrawdownM), .. result.WellRows.Select(row => row.DrawdownM), result.Pit?.WaterDepthM ?? []];
        static IEnumerable<IList<double>> Flows(SeepageResult result) =>
        [
            .. result.Wells.Select(well => well.RateM3PerDay), .. result.Rivers.Select(river => river.InflowM3PerDay),
            .. result.WellRows.Select(row => row.RateM3PerDayPerM), .. result.Boundaries.Select(boundary => boundary.InflowM3PerDayPerM),
            result.Pit?.InflowM3PerDay ?? [], result.Pit?.InflowM3PerDayPerM ?? [],
        ];
        static double Greatest(IEnumerable<IList<double>> series) => series.SelectMany(values => values).Select(Math.Abs).DefaultIfEmpty().Max();

        // A value far smaller than the others of its kind is held to their absolute error.
        double Change(Func<SeepageResult, IEnumerable<IList<double>>> kind, double least) => kind(coarse).Zip(kind(fine))
            .SelectMany(pair => pair.First.Zip(pair.Second, (from, to) => Math.Abs(to - from) / Math.Max(Math.Abs(to), least))).DefaultIfEmpty().Max();
        double fall = Math.Max(Greatest(Falls(fine)), Greatest(InWells(fine)) / 20), inWells = Greatest(InWells(fine));
        double flow = Math.Max(Greatest(Flows(fine)), fine.Days.Count == 0 ? fine.Balance.InM3 : 0);
        double change = Math.Max(
            Math.Max(Change(Falls, Math.Max(0.15 * fall, 0.01)), Change(InWells, Math.Max(inWells, 0.01)) / 2),
            Change(Flows, Math.Max(0.15 * flow, 1e-6)));
        return change / (Math.Pow(shrink, OrderOf(site)) - 1);
    }

    // Seepage faces and toes hold a section below second order, and a slanting wall or zone holds a plan there.
    private static double OrderOf(FlowSite site) => site.IsSection ? 1.6 : (site.Walls.Concat(site.Zones).Any(course => course.IsSlanted) ? 1.3 : 2);

    // Cells of one sheet in plan, times steps.
    private static double WorkOf(GridModel model, Timeline timeline) => (double)model.CellCount * (timeline.IsSteady ? 10 : timeline.Days.Length)
        * (model is SectionModel section ? 1 + (section.Grid.Rows * section.Grid.Rows / 700.0) : (model.Site.Strata.Aquifers.Length > 1 ? 3 : 1));
}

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

    /// <summary>The result, less its explanation, and the scale of the grid that gave it.</summary>
    public static (SeepageResult Result, double Scale) Solve(FlowSite site, Detail detail, CancellationToken cancellation)
    {
        if (!IsRefined(site))
        {
            return (SolveAt(site, 1, detail, cancellation), 1);
        }

        double scale = site.IsSection && site.IsSteady ? 0.6 : 1;
        var previous = SolveAt(site, scale, Detail.Flow, cancellation);
        while (true)
        {
            scale /= Shrink;
            var (model, timeline) = (ModelOf(site, scale), TimelineOf(site, Density / scale));
            var survey = new Survey(model, timeline, detail);
            var result = new FlowRecord(model, timeline, survey.Read, cancellation).Result;
            result.EstimatedError = ErrorOf(previous, result, Shrink, site);
            if (result.EstimatedError <= ToleranceOf(site) || WorkOf(model, timeline) * Math.Pow(Shrink, site.IsSection ? 5 : 3) > MostWork)
            {
                survey.AddTo(result, cancellation);
                return (result, scale);
            }

            previous = result;
        }
    }

    public static SeepageResult SolveAt(FlowSite site, double scale, Detail detail, CancellationToken cancellation) => Run(
        site.Request.Method == SeepageMethod.ClosedForm ? new ClosedFormModel(site) : ModelOf(site, scale),
        TimelineOf(site, IsRefined(site) ? Density / scale : 0.5 / Math.Sqrt(ToleranceOf(site))),
        detail,
        cancellation);

    public static SeepageResult Run(FlowModel model, Timeline timeline, Detail detail, CancellationToken cancellation)
    {
        var survey = new Survey(model, timeline, detail);
        var result = new FlowRecord(model, timeline, survey.Read, cancellation).Result;
        survey.AddTo(result, cancellation);
        return result;
    }

    /// <summary>Richardson's estimate for the finer of two results.</summary>
    public static double ErrorOf(SeepageResult coarse, SeepageResult fine, double shrink, FlowSite site)
    {
        static IEnumerable<IList<double>> Falls(SeepageResult result) =>
            result.Points.SelectMany(point => point.Aquifers.Select(aquifer => aquifer.DrawdownM).Append(point.DrawdownM));
        static IEnumerable<IList<double>> InWells(SeepageResult result) =>
        [
            .. result.Wells.Select(well => well.DrawdownM), .. result.WellRows.Select(row => row.DrawdownM),
            result.Pit?.WaterDepthM ?? [],
        ];
        static IEnumerable<IList<double>> Flows(SeepageResult result) =>
        [
            .. result.Wells.Select(well => well.RateM3PerDay), .. result.Rivers.Select(river => river.InflowM3PerDay),
            .. result.WellRows.Select(row => row.RateM3PerDayPerM), .. result.Boundaries.Select(boundary => boundary.InflowM3PerDayPerM),
            result.Pit?.InflowM3PerDay ?? [], result.Pit?.InflowM3PerDayPerM ?? [],
        ];
        static double Greatest(IEnumerable<IList<double>> series) =>
            series.SelectMany(values => values).Select(Math.Abs).DefaultIfEmpty().Max();

        // A value far smaller than the others of its kind is held to their absolute error.
        double Change(Func<SeepageResult, IEnumerable<IList<double>>> kind, double least) => kind(coarse).Zip(kind(fine))
            .SelectMany(pair => pair.First.Zip(pair.Second, (from, to) => Math.Abs(to - from) / Math.Max(Math.Abs(to), least)))
            .DefaultIfEmpty().Max();
        double fall = Math.Max(Greatest(Falls(fine)), Greatest(InWells(fine)) / 20), inWells = Greatest(InWells(fine));
        double flow = Math.Max(Greatest(Flows(fine)), fine.Days.Count == 0 ? fine.Balance.InM3 : 0);
        double change = Math.Max(
            Math.Max(Change(Falls, Math.Max(0.15 * fall, 0.01)), Change(InWells, Math.Max(inWells, 0.01)) / 2),
            Change(Flows, Math.Max(0.15 * flow, 1e-6)));
        return change / (Math.Pow(shrink, OrderOf(site)) - 1);
    }

    private static bool IsRefined(FlowSite site) => site.Request is { Method: not SeepageMethod.ClosedForm, HasCellSizeM: false };

    // Seepage faces and toes hold a section below second order, and a slanting wall or zone holds a plan there.
    private static double OrderOf(FlowSite site) =>
        site.IsSection ? 1.6 : (site.Walls.Concat(site.Zones).Any(course => course.IsSlanted) ? 1.3 : 2);

    // Cells of one sheet in plan, times steps.
    private static double WorkOf(GridModel model, Timeline timeline) =>
        (double)model.CellCount * (timeline.IsSteady ? 10 : timeline.Days.Length)
        * (model is SectionModel section
            ? 1 + (section.Grid.Rows * section.Grid.Rows / 700.0)
            : (model.Site.Strata.Aquifers.Length > 1 ? 3 : 1));
}

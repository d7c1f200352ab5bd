using Subsidence.Dewatering.Site;
using Subsidence.Dewatering.Solving;

namespace Subsidence.Dewatering.Plan;

/// <summary>How far a plan reaches, and where its grid must be fine.</summary>
internal sealed class PlanLayout
{
    private readonly FlowSite _site;
    private readonly Place[] _watched;

    // The least distance over which heads change: how far a change spreads before it is first read, or the leakage factor.
    private readonly double _shortest;

    public PlanLayout(FlowSite site)
    {
        _site = site;
        var (request, strata) = (site.Request, site.Strata);
        _watched =
        [
            .. request.Points.Select(point => new Place(point.XM, point.YM)),
            .. request.Neighbours.SelectMany(neighbour => Course.Ring(neighbour.Outline).Corners),
        ];
        double[] diffusivities = [.. strata.Aquifers.Select(aquifer => new Sheet(aquifer).Transmissivity / aquifer.Storativity)];
        double[] leakages =
        [
            .. strata.Aquifers.Index().Where(entry => entry.Index > 0 || strata.Cover is not null)
                .Select(entry => Math.Sqrt(entry.Item.Transmissivity * strata.ResistanceAbove(entry.Index))).Where(length => length > 0),
        ];
        double[] changes = [0, .. site.PumpChanges, .. site.FloorChanges, .. site.RiverTurns];
        double soonest = site.ReportDays.Where(day => day > 0).Select(day => day - changes.Where(change => change < day * (1 - 1e-9)).Max())
            .DefaultIfEmpty(double.PositiveInfinity).Min();
        _shortest = leakages.Append(Math.Sqrt(diffusivities.Min() * soonest)).Min();

        Place[] works = [.. site.Pumps.Select(pump => pump.Place), .. site.Dig?.Outline.Corners ?? [], .. _watched];
        if (request.Extent is { } extent)
        {
            Extent = new(new(extent.XMinM, extent.YMinM), new(extent.XMaxM, extent.YMaxM));
        }
        else
        {
            var all = Box.Around([.. works, .. site.Rivers.Concat(site.Walls).Concat(site.Zones).SelectMany(course => course.Corners)]);
            double spread = site.IsSteady
                ? Math.Max(
                    100 * all.Size, 10 * Math.Sqrt(strata.Aquifers.Sum(aquifer => aquifer.Transmissivity) * LeakingResistance(strata)))
                : 4 * Math.Sqrt(diffusivities.Max() * site.ReportDays[^1]);
            Extent = all.Widened(Math.Clamp(spread, all.Size + 50, 1e7 + all.Size));
        }

        var near = site.Pumps.Length == 0 && site.Dig is null && request.Extent is not null ? Extent
            : Box.Around(works.Length > 0 ? works : site.Rivers[0].Corners);
        var middle = near.Least.Toward(near.Greatest, 0.5);
        var banks = site.Rivers.Select(river => river.Nearest(middle)).Where(bank => bank.DistanceTo(middle) < 3 * Math.Max(near.Size, 50));
        near = Box.Around([near.Least, near.Greatest, .. banks]);
        near = near.Widened(Math.Max(0.4 * near.Size, 30));
        Window = new(Extent.Clamp(near.Least), Extent.Clamp(near.Greatest));
    }

    /// <summary>With none given, so wide that its edges are not felt.</summary>
    public Box Extent { get; }

    /// <summary>The part that maps show.</summary>
    public Box Window { get; }

    public GridLines LinesAlong(int axis, double scale)
    {
        double first = Extent.Least.On(axis), last = Extent.Greatest.On(axis);
        bool isEven = _site.Request.HasCellSizeM;
        var lines = new GridLines(first, last, 0.4 * scale, isEven ? _site.Request.CellSizeM : scale * (last - first) / 8);
        foreach (var (place, size) in isEven ? [] : Foci(scale))
        {
            lines.Focus(place.On(axis), size);
        }

        // Sides that run along the other axis can have a line of their own.
        IEnumerable<double> Sides(IEnumerable<Course> courses) => courses.SelectMany(course => course.Segments
            .Where(side => Math.Abs(side.From.On(axis) - side.To.On(axis)) < 1e-9 * side.Length && side.Length > course.Length / 50)
            .Select(side => side.From.On(axis))).Distinct();

        // Open water or a wet floor holds the node beside a wall, so the link across it must add next to no length.
        Sides(_site.Walls).ToList().ForEach(at => lines.Straddle(at, 0.05));
        Array.ForEach(_site.Pumps, pump => lines.Anchor(pump.Place.On(axis)));
        Sides(_site.Zones).ToList().ForEach(at => lines.Anchor(at, 1e-4));
        Sides(_site.Rivers.Concat(_site.Dig is null ? [] : [_site.Dig.Outline])).ToList().ForEach(at => lines.Anchor(at, 0.1));
        return lines;
    }

    private static double LeakingResistance(Strata strata) =>
        Enumerable.Range(0, strata.Aquifers.Length).Select(strata.ResistanceAbove).Where(days => days < 1e10).Sum();

    // A course with very many corners is a curve, and a few places along it are enough.
    private static IEnumerable<Place> Turns(Course course) =>
        course.Corners.Where((_, index) => index % (1 + (course.Corners.Length / 24)) == 0);

    private IEnumerable<(Place Place, double Size)> Foci(double scale)
    {
        Place[] wells = [.. _site.Pumps.Select(pump => pump.Place)];
        Course[] pit = _site.Dig is null ? [] : [_site.Dig.Outline];
        Course[] courses = [.. _site.Rivers, .. _site.Walls, .. _site.Zones, .. pit];
        double Clearance(Place place, IEnumerable<Course> others) => wells.Select(place.DistanceTo)
            .Concat(others.Select(course => course.DistanceTo(place))).Where(distance => distance > 1e-6).Append(Extent.Size / 10).Min();
        foreach (var pump in _site.Pumps)
        {
            // A cell must be some five radii wide for its head to lie outside the well.
            double clearance = Clearance(pump.Place, [.. _site.Rivers, .. _site.Walls, .. _site.Zones]);

            // Within a few cells of a well a grid's heads depend on direction, and not smoothly as it is refined.
            double read = _watched.Select(pump.Place.DistanceTo).Where(distance => distance > pump.Radius).Append(_shortest).Min();
            yield return (pump.Place, Math.Max(6 * pump.Radius, scale * Math.Min(clearance / 2, read / 5)));
        }

        foreach (var place in _watched)
        {
            yield return (place, scale * Math.Max(Clearance(place, courses) / 2, Math.Min(_shortest, Extent.Size / 10) / 4));
        }

        // Flow crowds round the free end of a wall, and round the corners of a pit.
        foreach (var course in _site.Walls.Concat(pit))
        {
            double size =
                Math.Min(Box.Around(course.Corners).Size / 10, pit.Contains(course) ? Math.Max(_shortest / 4, course.Length / 400) : 1e9);
            foreach (var place in Turns(course).Concat(wells.Select(course.Nearest)).Where(Extent.Holds))
            {
                bool isEnd = !course.IsClosed && (place == course.Corners[0] || place == course.Corners[^1]);
                yield return (place, scale * (isEnd ? scale * size / 3 : size));
            }
        }

        // A slanting wall or zone is a staircase on the grid, and its steps must be small where they are near a well.
        foreach (var (course, well) in _site.Walls.Concat(_site.Zones).Where(course => course.IsSlanted)
            .SelectMany(_ => wells, (course, well) => (course, well)))
        {
            yield return (course.Nearest(well), scale * course.DistanceTo(well) / 10);
        }

        foreach (var zone in _site.Zones)
        {
            var (least, greatest) = Box.Around(zone.Corners);
            double size = Math.Max(Math.Min(greatest.X - least.X, greatest.Y - least.Y) / 4, zone.Length / 400);
            foreach (var place in Turns(zone))
            {
                yield return (place, scale * size);
            }
        }

        foreach (var (river, course) in _site.Request.Rivers.Zip(_site.Rivers))
        {
            bool moves = river.Levels.Count > 0 || (river.HasWaterDepthM && _site.Request.StartsLevel);
            foreach (var place in wells.Concat(_watched).Concat(pit.SelectMany(Turns)).Concat(moves ? Turns(course) : []))
            {
                var bank = course.Nearest(place);
                double size = Math.Max(bank.DistanceTo(place) / 2, Math.Min(_shortest, Extent.Size / 20) / 4);
                yield return (bank, scale * (moves ? Math.Min(size, _shortest / 4) : size));
            }

            foreach (var end in course.IsClosed ? [] : new[] { course.Corners[0], course.Corners[^1] }.Where(Extent.Widened(-1e-6).Holds))
            {
                yield return (end, scale * Math.Min(course.Length, Clearance(end, pit)) / 6);
            }
        }
    }
}

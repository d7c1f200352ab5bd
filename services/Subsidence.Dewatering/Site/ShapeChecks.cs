using Google.Protobuf.Collections;
using Subsidence.Core.Inputs;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Dewatering.Site;

/// <summary>That a request is wholly in plan or wholly in section, and that each thing has a shape and lies within it.</summary>
internal static class ShapeChecks
{
    private const double Least = 0.01;

    public static void Check(SeepageRequest request, Faults faults)
    {
        if (request.Section is { } section)
        {
            CheckSection(request, section, faults);
        }
        else
        {
            CheckPlan(request, faults);
        }
    }

    private static IEnumerable<(string Path, T Item)> Each<T>(string list, IEnumerable<T> items)
        where T : Google.Protobuf.IMessage => items.Select((item, index) => (FieldPath.Element(list, FieldPath.NameOf(item), index), item));

    private static void Refuse(Faults faults, string why, params (bool IsGiven, string Path)[] fields) =>
        fields.Where(field => field.IsGiven).ToList().ForEach(field => faults.Add(field.Path, why));

    private static void Order(string path, double low, double high, string lowName, Faults faults)
    {
        if (!(high >= low + Least))
        {
            faults.Add(path, $"is {Exact(high)}, but must be at least 0.01 beyond {lowName}, {Exact(low)}.");
        }
    }

    private static void CheckPlan(SeepageRequest request, Faults faults)
    {
        const string InSectionOnly = "is for a section, but this study is in plan. Give an outline.";
        var extent = request.Extent;
        if (extent is { HasXMinM: true, HasXMaxM: true, HasYMinM: true, HasYMaxM: true })
        {
            Order("extent.x_max_m", extent.XMinM, extent.XMaxM, "x_min_m", faults);
            Order("extent.y_max_m", extent.YMinM, extent.YMaxM, "y_min_m", faults);
        }

        Box? box = extent is null || faults.Any ? null : new Box(new(extent.XMinM, extent.YMinM), new(extent.XMaxM, extent.YMaxM));
        void Within(string path, IEnumerable<Place> places)
        {
            foreach (var place in places.Where(place => box?.Holds(place) == false).Take(1))
            {
                faults.Add(path, $"is at ({Exact(place.X)}, {Exact(place.Y)}), outside the extent.");
            }
        }

        foreach (var (path, well) in Each("wells", request.Wells))
        {
            Within(path, [new(well.XM, well.YM)]);
        }

        foreach (var (path, point) in Each("points", request.Points))
        {
            Refuse(faults, "is missing.", (!point.HasYM, $"{path}.y_m"));
            Within(path, point.HasYM ? [new(point.XM, point.YM)] : []);
        }

        if (request.Pit is { } pit)
        {
            Refuse(faults, InSectionOnly, (pit.HasXMinM, "pit.x_min_m"), (pit.HasXMaxM, "pit.x_max_m"));
            Within("pit.outline", CheckRing("pit.outline", pit.Outline, faults));
        }

        foreach (var (path, neighbour) in Each("neighbours", request.Neighbours))
        {
            Refuse(faults, InSectionOnly, (neighbour.HasXMinM, $"{path}.x_min_m"), (neighbour.HasXMaxM, $"{path}.x_max_m"));
            var corners = CheckRing($"{path}.outline", neighbour.Outline, faults);
            Within($"{path}.outline", corners);
            bool overlaps = !faults.Any && request.Pit is { } dug && Course.Ring(neighbour.Outline).Overlaps(Course.Ring(dug.Outline));
            Refuse(faults, "stands over the pit.", (overlaps, path));
        }

        Each("zones", request.Zones).ToList().ForEach(zone => CheckRing($"{zone.Path}.outline", zone.Item.Outline, faults));
        Each("walls", request.Walls).ToList().ForEach(wall => CheckCourse(wall.Path, wall.Item.Line, wall.Item.Outline, faults));
        Each("rivers", request.Rivers).ToList().ForEach(river => CheckRiver(river.Path, river.Item, box, faults));
    }

    private static void CheckRiver(string path, River river, Box? box, Faults faults)
    {
        CheckCourse(path, river.Line, river.Outline, faults);
        Refuse(
            faults,
            "is given beside levels. Remove one of the two.",
            (river.HasWaterDepthM && river.Levels.Count > 0, $"{path}.water_depth_m"));
        Refuse(
            faults,
            "is missing. A line whose bed has resistance needs it.",
            (river is { HasBedResistanceDays: true, HasWidthM: false, Line.Count: > 0 }, $"{path}.width_m"));
        PumpChecks.CheckDays($"{path}.levels", "day", [.. river.Levels.Select(level => level.Day)], faults);
        if (!faults.Any && box is { } extent && Course.Of(river.Line, river.Outline) is var course)
        {
            var (least, greatest) = extent.Widened(1e-6);
            var edges = new Course([least, new(greatest.X, least.Y), greatest, new(least.X, greatest.Y)], isClosed: true);
            bool meets = course.Corners.Any(extent.Holds) || course.Contains(extent.Least)
                || course.Segments.Any(side => edges.Segments.Any(side.Crosses));
            Refuse(faults, "lies wholly outside the extent. Widen that, or remove the river.", (!meets, path));
        }
    }

    private static void CheckCourse(string path, RepeatedField<PlanVertex> line, RepeatedField<PlanVertex> outline, Faults faults)
    {
        if (line.Count > 0 == outline.Count > 0)
        {
            faults.Add(path, "needs a line or an outline, and not both.");
        }
        else if (outline.Count > 0)
        {
            CheckRing($"{path}.outline", outline, faults);
        }
        else if (!(Course.Of(line, outline).Length >= Least))
        {
            faults.Add($"{path}.line", "has no length. Give at least two different points.");
        }
    }

    private static Place[] CheckRing(string path, RepeatedField<PlanVertex> outline, Faults faults)
    {
        var ring = Course.Ring(outline);
        if (outline.Count == 0)
        {
            faults.Add(path, "is missing.");
        }
        else if (outline.Count <= 5000 && ring.CrossesItself())
        {
            faults.Add(path, "crosses itself. Give its corners in order.");
        }
        else if (ring.Corners.Length < 3 || !(Math.Abs(ring.SignedArea) >= Least * Least))
        {
            faults.Add(path, "encloses no area. Give at least three corners that are not in line.");
        }

        return ring.Corners;
    }

    private static void CheckSection(SeepageRequest request, CrossSection section, Faults faults)
    {
        const string InPlanOnly = "is for flow in plan, but this study has a section.";
        Refuse(
            faults,
            InPlanOnly,
            (request.Extent is not null, "extent"),
            (request.Rivers.Count > 0, "rivers"),
            (request.Zones.Count > 0, "zones"),
            (request.HasCellSizeM, "cell_size_m"),
            (request.Method == SeepageMethod.ClosedForm, "method"),
            (request.Pit?.Outline.Count > 0, "pit.outline"));
        Refuse(faults, $"{InPlanOnly} Use section.well_rows.", (request.Wells.Count > 0, "wells"));
        Refuse(faults, $"{InPlanOnly} Use section.walls.", (request.Walls.Count > 0, "walls"));
        Order("section.x_max_m", section.XMinM, section.XMaxM, "x_min_m", faults);
        void Within(string path, double x, bool isGiven = true) => Refuse(
            faults,
            $"is {Exact(x)}, but must be within the section, from {Exact(section.XMinM)} to {Exact(section.XMaxM)}.",
            (isGiven && section.XMaxM > section.XMinM && (x < section.XMinM || x > section.XMaxM), path));
        void Span(string path, double? left, double? right)
        {
            Within($"{path}.x_min_m", left ?? section.XMinM);
            Within($"{path}.x_max_m", right ?? section.XMaxM);
            Order($"{path}.x_max_m", left ?? section.XMinM, right ?? Math.Max(section.XMaxM, section.XMinM + Least), "x_min_m", faults);
        }

        foreach (var (side, edge) in new[] { ("left", section.Left), ("right", section.Right) })
        {
            Refuse(
                faults,
                "is given, but the edge is closed.",
                (edge is { Closed: true, HasWaterDepthM: true }, $"section.{side}.water_depth_m"));
        }

        Each("section.walls", section.Walls).ToList().ForEach(wall => Within($"{wall.Path}.x_m", wall.Item.XM, wall.Item.HasXM));
        Each("section.well_rows", section.WellRows).ToList().ForEach(row => Within($"{row.Path}.x_m", row.Item.XM, row.Item.HasXM));
        foreach (var (path, pond) in Each("section.ponds", section.Ponds))
        {
            Span(path, Pump.Given(pond.HasXMinM, pond.XMinM), Pump.Given(pond.HasXMaxM, pond.XMaxM));
            Refuse(faults, $"is '{pond.Name}', which is the name of an edge.", (pond.Name is "left" or "right", $"{path}.name"));
        }

        foreach (var (path, point) in Each("points", request.Points))
        {
            Within($"{path}.x_m", point.XM, point.HasXM);
            Refuse(faults, $"{InPlanOnly} Use depth_m.", (point.HasYM, $"{path}.y_m"));
        }

        if (request.Pit is { } pit)
        {
            Refuse(faults, "needs x_min_m or x_max_m, or both, for its sides.", (!pit.HasXMinM && !pit.HasXMaxM, "pit"));
            Span("pit", Pump.Given(pit.HasXMinM, pit.XMinM), Pump.Given(pit.HasXMaxM, pit.XMaxM));
        }

        foreach (var (path, neighbour) in Each("neighbours", request.Neighbours))
        {
            Refuse(faults, InPlanOnly, (neighbour.Outline.Count > 0, $"{path}.outline"));
            Refuse(faults, "is missing.", (!neighbour.HasXMinM, $"{path}.x_min_m"), (!neighbour.HasXMaxM, $"{path}.x_max_m"));
            Span(path, Pump.Given(neighbour.HasXMinM, neighbour.XMinM), Pump.Given(neighbour.HasXMaxM, neighbour.XMaxM));
            bool overlaps = request.Pit is { } dug && (dug.HasXMinM || dug.HasXMaxM) && neighbour is { HasXMinM: true, HasXMaxM: true }
                && (!dug.HasXMaxM || neighbour.XMinM < dug.XMaxM) && (!dug.HasXMinM || neighbour.XMaxM > dug.XMinM);
            Refuse(faults, "stands over the pit.", (overlaps, path));
        }
    }
}

using Subsidence.Reports.Plots;
using Subsidence.Reports.Units;
using Subsidence.V1;

namespace Subsidence.Reports.Content.Dewatering;

/// <summary>The parts of a request for flow that are drawn.</summary>
internal sealed record FlowScene(
    CrossSection? Section,
    Pit? Pit,
    IList<Well> Wells,
    IList<River> Rivers,
    IList<CutOffWall> Walls,
    IList<Neighbour> Neighbours,
    IList<SeepagePoint> Points)
{
    public static readonly Axis Days = new("Day", Measure.Plain) { IsTight = true };

    public Measure Rate => Section is null ? Measure.Feet("m³/day", "ft³/day", 3) : Measure.Feet("m³/day/m", "ft³/day/ft", 2);

    public Measure Volume => Section is null ? Measure.Volume : Measure.Feet("m³/m", "ft³/ft", 2);

    public static FlowScene Of(SeepageRequest request) =>
        new(request.Section, request.Pit, request.Wells, request.Rivers, request.Walls, request.Neighbours, request.Points);

    public static FlowScene Of(DewaterRequest request) =>
        new(request.Section, request.Pit, request.Wells, request.Rivers, request.Walls, request.Neighbours, request.Points);

    /// <summary>What stands on the site, cut to a map.</summary>
    public IEnumerable<Trace?> InPlan(SeepageMap map)
    {
        bool IsShown(double x, double y) => x >= map.XM[0] && x <= map.XM[^1] && y >= map.YM[0] && y <= map.YM[^1];
        static Shape Ring(string name, IList<PlanVertex> corners, string fill, string edge = Palette.Ink) =>
            new(name, [.. corners.Select(corner => corner.XM)], [.. corners.Select(corner => corner.YM)], fill, edge);
        IEnumerable<Trace> Course(string name, IList<PlanVertex> line, IList<PlanVertex> outline, string colour) =>
            Runs(outline.Count > 0 ? [.. outline, outline[0]] : line, map).Select(run => new Line(name, run.Xs, run.Ys, colour));
        return
        [
            .. Rivers.SelectMany(river => Course("River or shore", river.Line, river.Outline, Palette.Green)),
            Pit is null ? null : Ring("Pit", Pit.Outline, "#fff") with { Opacity = 0.35 },
            .. Walls.SelectMany(wall => Course("Wall", wall.Line, wall.Outline, Palette.Purple)),
            .. Neighbours.Select(
                neighbour => Ring("Neighbour", neighbour.Outline, Palette.Orange) with { Opacity = 0.55, Label = neighbour.Name }),
            new Pins(
                "Point",
                [.. Points.Where(point => IsShown(point.XM, point.YM)).Select(point => (LabelOf(point), point.XM, point.YM))],
                Palette.Ink),
            new Pins("Well", [.. Wells.Select(well => (Wells.Count > 16 ? "" : well.Name, well.XM, well.YM))], Palette.Vermilion),
        ];
    }

    /// <summary>What stands in the section, with the pit dug to a floor.</summary>
    public IEnumerable<Trace?> InSection(double floor, double depth)
    {
        var section = Section!;
        double left = Pit is { HasXMinM: true } ? Pit.XMinM : section.XMinM, right = Pit is { HasXMaxM: true } ? Pit.XMaxM : section.XMaxM;
        double roof = Math.Max(depth / 25, (section.XMaxM - section.XMinM) / 60);
        return
        [
            floor > 0 ? new Shape("Pit", [left, right, right, left], [0, 0, floor, floor], "#fff") : null,
            .. Neighbours.Select(neighbour => new Shape(
                "Neighbour", [neighbour.XMinM, neighbour.XMaxM, neighbour.XMaxM, neighbour.XMinM], [0, 0, roof, roof], Palette.Orange)
            {
                Label = neighbour.Name,
            }),
            .. section.Walls.Select(wall => new Line("Wall", [wall.XM, wall.XM], [0, wall.ToeDepthM], Palette.Ink)),
            .. section.WellRows.Select(row => new Line(
                "Row of wells", [row.XM, row.XM], [row.ScreenTopDepthM, row.HasScreenBottomDepthM ? row.ScreenBottomDepthM : depth],
                Palette.Vermilion, IsDashed: true)),
            new Pins("Point", [.. Points.Select(point => (point.Name, point.XM, point.HasDepthM ? point.DepthM : 2 * roof))], Palette.Ink),
        ];
    }

    private string LabelOf(SeepagePoint point) => Neighbours.Any(neighbour => neighbour.Name == point.Name) ? "" : point.Name;

    // The stretches of a line that lie within a map, by Liang and Barsky's clipping.
    private static List<(List<double> Xs, List<double> Ys)> Runs(IList<PlanVertex> line, SeepageMap map)
    {
        List<(List<double> Xs, List<double> Ys)> runs = [];
        bool goesOn = false;
        foreach (var (from, to) in line.Zip(line.Skip(1)))
        {
            static (double Enters, double Leaves) Within(double start, double end, IList<double> lines) => start == end
                ? (start >= lines[0] && start <= lines[^1] ? (0, 1) : (1, 0))
                : (Math.Min((lines[0] - start) / (end - start), (lines[^1] - start) / (end - start)),
                    Math.Max((lines[0] - start) / (end - start), (lines[^1] - start) / (end - start)));
            var (across, along) = (Within(from.XM, to.XM, map.XM), Within(from.YM, to.YM, map.YM));
            double enters = Math.Max(0, Math.Max(across.Enters, along.Enters)), leaves = Math.Min(1, Math.Min(across.Leaves, along.Leaves));
            if (enters < leaves)
            {
                runs.AddRange(goesOn ? [] : [([], [])]);
                runs[^1].Xs.AddRange([double.Lerp(from.XM, to.XM, enters), double.Lerp(from.XM, to.XM, leaves)]);
                runs[^1].Ys.AddRange([double.Lerp(from.YM, to.YM, enters), double.Lerp(from.YM, to.YM, leaves)]);
            }

            goesOn = enters < leaves && leaves == 1;
        }

        return runs;
    }
}

using Subsidence.Dewatering.Site;
using Subsidence.V1;

namespace Subsidence.Dewatering.Plan;

/// <summary>A tie from one unknown to open water.</summary>
/// <param name="River">Its index, or -1 for an edge that holds its level.</param>
/// <param name="ThroughBed">The conductance acts on head, not on potential.</param>
internal readonly record struct Tie(int Unknown, int River, double Conductance, bool ThroughBed = false);

/// <summary>Walls, rivers and the pit on a grid. A wall or bank acts where it crosses a link, so it need not follow the grid.</summary>
internal sealed class PlanBorders
{
    // A node on a bank is this share of a link from it.
    private const double Touching = 1e-5;

    // A watertight wall resists as this many metres of aquifer. Any tighter, and the water within a ring would be lost in rounding.
    private const double Watertight = 1e9;

    // Against walls, nodes are moved by this much, so that each lies clearly on one side.
    private static readonly Place Nudge = new(1.3e-6, 0.7e-6);

    private readonly FlowSite _site;
    private readonly PlanGrid _grid;
    private readonly PlanSoil _soil;
    private readonly Dictionary<(int Axis, int Node), List<Crossing>> _crossings = [];
    private readonly HashSet<int> _walled = [];

    /// <summary>Changes the soil's links.</summary>
    public PlanBorders(FlowSite site, PlanGrid grid, PlanSoil soil)
    {
        (_site, _grid, _soil) = (site, grid, soil);
        foreach (var (index, course) in site.Walls.Index())
        {
            Cross(course, index, isWall: true);
        }

        var single = _crossings.Where(link => link.Value.Count == 1);
        CutCells.Mend(
            grid, soil, single.ToDictionary(link => link.Key, link => (link.Value[0].Share, TightnessOf(link.Key, link.Value[0]))));
        foreach (var (index, river) in site.Request.Rivers.Index())
        {
            AddRiver(index, river, site.Rivers[index]);
        }

        foreach (var ((axis, node), crossings) in _crossings)
        {
            for (int sheet = 0; sheet < soil.Sheets.Length; sheet++)
            {
                CutLink(axis, node, sheet, crossings);
            }
        }

        foreach (int node in Enumerable.Range(0, site.Request.Extent is { HoldsLevel: true } ? grid.Count : 0).Where(grid.IsOnEdge))
        {
            Hold(node, -1);
        }

        Course[] pit = site.Dig is null ? [] : [site.Dig.Outline];
        PitNodes = [.. pit.SelectMany(outline => grid.Near(outline).Where(node => outline.Contains(Nudged(node))
            || (!_walled.Contains(node) && outline.DistanceTo(grid[node]) < 1e-6)))];
    }

    public List<Tie> Ties { get; } = [];

    public int[] PitNodes { get; }

    /// <summary>Whether a place and a node near it are on one side of every wall.</summary>
    public bool Sees(Place place, int node) => !_walled.Contains(node) || Sees(place, Nudged(node));

    public bool Sees(Place from, Place to) => !_site.Walls.Any(wall => Array.Exists(wall.Segments, new Segment(from, to).Crosses));

    /// <summary>The length of aquifer that resists as much as a wall: through it and, side by side with that, beneath its toe.</summary>
    private static double LengthOf(CutOffWall wall, WaterBody body, double permeabilityRatio)
    {
        double top = Math.Max(body.Top, Math.Min(body.FirstDepth, body.Bottom - 1e-3));
        double toe = wall.HasToeDepthM ? wall.ToeDepthM : body.Bottom;
        double Carried(double from) => body.Layers.Sum(layer => layer.Horizontal * layer.Within(from, body.Bottom));
        if (toe <= top || wall is { HasResistanceDays: true, ResistanceDays: 0 })
        {
            return 0;
        }

        // The exact loss at a thin screen across a confined strip, in the section stretched to be isotropic.
        double open = Carried(toe) / Carried(top), upright = body.Layers.Sum(layer => layer.Within(top, body.Bottom) / layer.Vertical);
        double beneath = open <= 0 ? 0
            : permeabilityRatio / (-4 / Math.PI * Math.Sqrt(Carried(top) * upright) * Math.Log(
                Math.Sin(Math.PI * Math.Min(open, 0.9999) / 2)));
        double through = wall.HasResistanceDays ? (Math.Min(toe, body.Bottom) - top) / (Carried(top) * wall.ResistanceDays) : 0;
        return 1 / Math.Max(beneath + through, 1 / Watertight);
    }

    private Place Nudged(int node) => new(_grid[node].X + Nudge.X, _grid[node].Y + Nudge.Y);

    private bool Meets(int river, int sheet) => river < 0 || sheet <= _soil.FirstAquifer
        || _soil.Sheets[sheet].Body.Top < _site.Request.Rivers[river].BedDepthM;

    private void Hold(int node, int river)
    {
        for (int sheet = 0; sheet < _soil.Sheets.Length; sheet++)
        {
            double height = PlanGrid.Width(_grid.Ys, node / _grid.Xs.Length), width = PlanGrid.Width(_grid.Xs, node % _grid.Xs.Length);
            double links = _soil.PermeabilityRatio(node, sheet) * ((height / width) + (width / height));
            if (Meets(river, sheet))
            {
                Ties.Add(new((node * _soil.Sheets.Length) + sheet, river, links / Touching));
            }
        }
    }

    private void AddRiver(int index, River river, Course course)
    {
        // A ring of wall in open water is a cofferdam.
        bool IsFlooded(Place place) => course.Contains(place) && !Array.Exists(_site.Walls, wall => wall.Contains(place));
        if (!river.HasBedResistanceDays)
        {
            Cross(course, index, isWall: false);
            (course.IsClosed ? _grid.Near(course) : []).Where(node => IsFlooded(Nudged(node))).ToList().ForEach(node => Hold(node, index));
            return;
        }

        Dictionary<int, double> areas = [];
        foreach (var (node, area) in course.IsClosed ? Quarters(course, IsFlooded) : Strips(course, river.WidthM))
        {
            areas[node] = areas.GetValueOrDefault(node) + area;
        }

        // One bed is shared among the aquifers that the river meets.
        int[] sheets = [.. Enumerable.Range(_soil.FirstAquifer, _site.Strata.Aquifers.Length).Where(sheet => Meets(index, sheet))];
        Ties.AddRange(areas.SelectMany(entry => sheets.Select(sheet => new Tie(
            (entry.Key * _soil.Sheets.Length) + sheet, index, entry.Value / (river.BedResistanceDays * sheets.Length), ThroughBed: true))));
    }

    private IEnumerable<(int Node, double Area)> Quarters(Course shore, Func<Place, bool> isFlooded) =>
        from node in _grid.Near(shore)
        where (node + 1) % _grid.Xs.Length != 0 && node < _grid.Count - _grid.Xs.Length
        let far = _grid[node + _grid.Xs.Length + 1]
        from corner in new[] { node, node + 1, node + _grid.Xs.Length, node + _grid.Xs.Length + 1 }
        where isFlooded(_grid[corner].Toward(_grid[node].Toward(far, 0.5), 0.5))
        select (corner, (far.X - _grid[node].X) * (far.Y - _grid[node].Y) / 4);

    // Each piece of the line between two lines of the grid is shared among the nodes around it.
    private IEnumerable<(int Node, double Area)> Strips(Course line, double width) => line.Segments.SelectMany(side =>
    {
        var extent = new Box(_grid[0], _grid[_grid.Count - 1]).Widened(1e-6);
        double[] cuts =
        [
            .. Enumerable.Range(0, 2)
                .SelectMany(axis => _grid.Lines(axis).Select(at => (at - side.From.On(axis)) / (side.To.On(axis) - side.From.On(axis))))
                .Where(share => share is > 0 and < 1).Append(0).Append(1).Order(),
        ];
        return from piece in cuts.Zip(cuts.Skip(1))
               let middle = side.From.Toward(side.To, (piece.First + piece.Second) / 2)
               where extent.Holds(middle)
               let seen = _grid.Around(middle).Where(corner => Sees(middle, corner.Node) && corner.Weight > 0).ToList()
               from corner in seen
               select (corner.Node, corner.Weight / seen.Sum(each => each.Weight) * width * side.Length * (piece.Second - piece.First));
    });

    private void Cross(Course course, int index, bool isWall)
    {
        foreach (var (side, axis) in course.Segments.SelectMany(side => new[] { (side, 0), (side, 1) }))
        {
            double[] along = _grid.Lines(axis), across = _grid.Lines(1 - axis);
            double from = side.From.On(1 - axis), to = side.To.On(1 - axis);
            int lastLine = PlanGrid.Locate(across, Math.Max(from, to)).Cell + 1;
            for (int line = Math.Max(0, PlanGrid.Locate(across, Math.Min(from, to)).Cell - 1); line <= lastLine && from != to; line++)
            {
                // On the far edge the nudge would carry a line past a wall that ends there.
                double nudge = !isWall ? 0 : (line == across.Length - 1 ? -1 : 1) * Nudge.On(1 - axis);
                double share = (across[line] + nudge - from) / (to - from);
                double at = side.From.Toward(side.To, share).On(axis) - (isWall ? Nudge.On(axis) : 0);
                if (share is < 0 or > 1 || at < along[0] - 1e-9 || at > along[^1] + 1e-9)
                {
                    continue;
                }

                var (cell, part) = PlanGrid.Locate(along, at);
                int node = axis == 0 ? (line * along.Length) + cell : (cell * across.Length) + line;
                _crossings.TryAdd((axis, node), []);
                _crossings[(axis, node)].Add(new(part, index, isWall, PlanGrid.Width(across, line) * Math.Abs(to - from) / side.Length));
                _walled.UnionWith(isWall ? [node, node + (axis == 0 ? 1 : _grid.Xs.Length)] : []);
            }
        }
    }

    private double ResistanceOf(Crossing wall, int node, int sheet) =>
        LengthOf(_site.Request.Walls[wall.Index], _soil.Sheets[sheet].Body, _soil.PermeabilityRatio(node, sheet)) / wall.Facing;

    private double[] TightnessOf((int Axis, int Node) link, Crossing wall) =>
    [
        .. _soil.Sheets.Select((_, sheet) => ResistanceOf(wall, link.Node, sheet)
            * (link.Axis == 0 ? _soil.East : _soil.North)[(link.Node * _soil.Sheets.Length) + sheet]).Select(ratio => ratio / (1 + ratio)),
    ];

    private void CutLink(int axis, int node, int sheet, List<Crossing> crossings)
    {
        int count = _soil.Sheets.Length, from = (node * count) + sheet, to = from + (count * (axis == 0 ? 1 : _grid.Xs.Length));
        double[] links = axis == 0 ? _soil.East : _soil.North;
        double Walls(double least, double most) => crossings
            .Where(crossing => crossing.IsWall && crossing.Share >= least - 1e-4 && crossing.Share <= most + 1e-4)
            .Sum(crossing => ResistanceOf(crossing, node, sheet));
        var banks = crossings.Where(crossing => !crossing.IsWall && Meets(crossing.Index, sheet)).OrderBy(crossing => crossing.Share)
            .ToList();
        if (banks is [var first, ..])
        {
            Ties.Add(new(from, first.Index, 1 / ((Math.Max(Touching, first.Share) / links[from]) + Walls(0, first.Share))));
            Ties.Add(new(to, banks[^1].Index, 1 / ((Math.Max(Touching, 1 - banks[^1].Share) / links[from]) + Walls(banks[^1].Share, 1))));
        }

        links[from] = banks.Count > 0 ? 0 : 1 / ((1 / links[from]) + Walls(0, 1));
    }

    // Facing is the length of wall that the link stands for; over a slanting wall's links they add up to its true length.
    private readonly record struct Crossing(double Share, int Index, bool IsWall, double Facing);
}

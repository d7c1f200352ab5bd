using Subsidence.Foundations.Stresses;

namespace Subsidence.Foundations.Plates;

/// <summary>One element: the cell of the mesh between lines I and I + 1 across x, and J and J + 1 across y.</summary>
/// <param name="Nodes">In the order of <see cref="Elements.Corners"/>.</param>
internal sealed record PlateCell(int I, int J, Rectangle Area, int[] Nodes)
{
    /// <summary>The quarter that lies nearest a corner.</summary>
    public Rectangle Quarter(int corner) => Rectangle.Around(
        Area.X + ((Elements.Corners[corner].X - 0.5) * Area.SizeX / 2), Area.Y + ((Elements.Corners[corner].Y - 0.5) * Area.SizeY / 2),
        Area.SizeX / 2, Area.SizeY / 2);

    /// <summary>A corner's share of what acts at a point.</summary>
    public double Share(int corner, double x, double y)
    {
        double u = (x - Area.Left) / Area.SizeX, v = (y - Area.Near) / Area.SizeY;
        return (Elements.Corners[corner].X == 1 ? u : 1 - u) * (Elements.Corners[corner].Y == 1 ? v : 1 - v);
    }
}

/// <summary>Rectangles between lines across x and y, kept where there is concrete.</summary>
internal sealed class PlateMesh
{
    private readonly int[,] _nodes;
    private readonly PlateCell?[,] _cells;

    public PlateMesh(double[] xs, double[] ys, Func<double, double, bool> isConcrete)
    {
        (Xs, Ys, _nodes, _cells) = (xs, ys, new int[xs.Length, ys.Length], new PlateCell?[xs.Length - 1, ys.Length - 1]);
        bool IsCell(int i, int j) =>
            i >= 0 && j >= 0 && i < xs.Length - 1 && j < ys.Length - 1 && isConcrete((xs[i] + xs[i + 1]) / 2, (ys[j] + ys[j + 1]) / 2);

        // Numbering along the side with fewer lines keeps the matrix narrow.
        var all = Enumerable.Range(0, xs.Length * ys.Length)
            .Select(order => xs.Length <= ys.Length
                ? (I: order % xs.Length, J: order / xs.Length)
                : (I: order / ys.Length, J: order % ys.Length))
            .ToList();
        List<(int I, int J)> places = [];
        foreach (var (i, j) in all)
        {
            bool isUsed = Array.Exists(Elements.Corners, corner => IsCell(i - corner.X, j - corner.Y));
            _nodes[i, j] = isUsed ? places.Count : -1;
            places.AddRange(isUsed ? [(i, j)] : []);
        }

        Places = places;
        Cells =
        [
            .. all.Where(place => IsCell(place.I, place.J)).Select(place => _cells[place.I, place.J] = new PlateCell(
                place.I, place.J, new Rectangle(xs[place.I], xs[place.I + 1], ys[place.J], ys[place.J + 1]),
                [.. Elements.Corners.Select(corner => _nodes[place.I + corner.X, place.J + corner.Y])])),
        ];
        Areas = new double[places.Count];
        foreach (var cell in Cells)
        {
            Array.ForEach(cell.Nodes, node => Areas[node] += cell.Area.Area / 4);
        }
    }

    public double[] Xs { get; }

    public double[] Ys { get; }

    /// <summary>Each node's two lines.</summary>
    public IReadOnlyList<(int I, int J)> Places { get; }

    public PlateCell[] Cells { get; }

    /// <summary>Each node's tributary area.</summary>
    public double[] Areas { get; }

    public int NodeCount => Areas.Length;

    /// <summary>
    /// Lines through all the needed places, and those of the wanted ones that do not crowd them, no further apart than the size.
    /// </summary>
    public static double[] Lines(IEnumerable<double> needed, IEnumerable<double> wanted, double size)
    {
        List<double> lines = [];
        foreach (var (place, clearance) in needed.Select(place => (place, 1e-3)).Concat(wanted.Select(place => (place, size / 4))))
        {
            if (lines.TrueForAll(line => Math.Abs(line - place) >= clearance))
            {
                lines.Add(place);
            }
        }

        lines.Sort();
        return
        [
            .. lines.Zip(lines.Skip(1)).SelectMany(gap =>
            {
                int count = (int)Math.Ceiling(((gap.Second - gap.First) / size) - 1e-9);
                return Enumerable.Range(0, count).Select(index => gap.First + ((gap.Second - gap.First) * index / count));
            }),
            lines[^1],
        ];
    }

    /// <summary>The gap between lines that holds a place; the first or last for one outside.</summary>
    public static int GapOf(double[] lines, double place) => Math.Min(Core.Polyline.Locate(lines, place).Index, lines.Length - 2);

    public static int Nearest(double[] lines, double place) =>
        GapOf(lines, place) is var gap && place - lines[gap] <= lines[gap + 1] - place ? gap : gap + 1;

    /// <summary>−1 off the concrete.</summary>
    public int NodeAt(int i, int j) => _nodes[i, j];

    public (double X, double Y) PlaceOf(int node) => (Xs[Places[node].I], Ys[Places[node].J]);

    public IEnumerable<PlateCell> Touching(Rectangle area)
    {
        for (int i = GapOf(Xs, area.Left - 1e-9); i <= GapOf(Xs, area.Right + 1e-9); i++)
        {
            for (int j = GapOf(Ys, area.Near - 1e-9); j <= GapOf(Ys, area.Far + 1e-9); j++)
            {
                if (_cells[i, j] is { } cell)
                {
                    yield return cell;
                }
            }
        }
    }

    /// <summary>A nodal field's value at a point on the concrete.</summary>
    public double Read(double[] field, double x, double y) =>
        Touching(new Rectangle(x, x, y, y)).First() is var cell
            ? Enumerable.Range(0, 4).Sum(corner => cell.Share(corner, x, y) * field[cell.Nodes[corner]])
            : 0;

    /// <summary>A nodal field for each y in turn at each x, with a filler off the concrete.</summary>
    public IEnumerable<T> InRows<T>(Func<int, T> value, T filler) =>
        from j in Enumerable.Range(0, Ys.Length)
        from i in Enumerable.Range(0, Xs.Length)
        select _nodes[i, j] < 0
            ? filler
            : value(_nodes[i, j]);
}

using Subsidence.Dewatering.Site;
using Subsidence.Dewatering.Solving;

namespace Subsidence.Dewatering.Plan;

/// <summary>Lines in plan, with a node at each crossing. Each node stands for the ground nearer to it than to the next.</summary>
internal sealed class PlanGrid(double[] xs, double[] ys)
{
    // The nodes of the coarsest grid, at the most. Beyond that, wells share lines.
    private const double MostNodes = 9000;

    public double[] Xs => xs;

    public double[] Ys => ys;

    public int Count => xs.Length * ys.Length;

    public Place this[int node] => new(xs[node % xs.Length], ys[node / xs.Length]);

    /// <param name="scale">1 for the coarsest grid; cells shrink in proportion.</param>
    public static PlanGrid For(FlowSite site, double scale)
    {
        var layout = new PlanLayout(site);
        GridLines[] axes = [.. Enumerable.Range(0, 2).Select(axis => layout.LinesAlong(axis, scale))];
        for (double smallest = 1e-7 * layout.Extent.Size; ; smallest *= 1.5)
        {
            var grid = new PlanGrid(axes[0].Build(), axes[1].Build());
            if (site.Request.HasCellSizeM || grid.Count * scale * scale <= MostNodes || smallest > layout.Extent.Size)
            {
                return grid;
            }

            smallest = Math.Max(smallest, Math.Min(Gaps(grid.Xs).Min(), Gaps(grid.Ys).Min()));
            Array.ForEach(axes, axis => axis.Smallest = 1.5 * smallest);
        }
    }

    /// <summary>The width that the nodes of one line stand for.</summary>
    public static double Width(double[] lines, int index) =>
        (lines[Math.Min(index + 1, lines.Length - 1)] - lines[Math.Max(index - 1, 0)]) / 2;

    /// <summary>The cell in which a value lies, and how far across it.</summary>
    public static (int Cell, double Share) Locate(double[] lines, double at)
    {
        int found = Array.BinarySearch(lines, at), cell = Math.Clamp(found >= 0 ? found : ~found - 1, 0, lines.Length - 2);
        return (cell, Math.Clamp((at - lines[cell]) / (lines[cell + 1] - lines[cell]), 0, 1));
    }

    public double[] Lines(int axis) => axis == 0 ? xs : ys;

    public double AreaOf(int node) => Width(xs, node % xs.Length) * Width(ys, node / xs.Length);

    public bool IsOnEdge(int node) => node % xs.Length == 0 || (node + 1) % xs.Length == 0 || node < xs.Length || node >= Count - xs.Length;

    /// <summary>The four nodes around a place, each with its weight.</summary>
    public (int Node, double Weight)[] Around(Place place)
    {
        var ((column, across), (row, up)) = (Locate(xs, place.X), Locate(ys, place.Y));
        int node = (row * xs.Length) + column;
        return
        [
            (node, (1 - across) * (1 - up)), (node + 1, across * (1 - up)),
            (node + xs.Length, (1 - across) * up), (node + xs.Length + 1, across * up),
        ];
    }

    /// <summary>The nodes of the cells that the box around a course touches.</summary>
    public IEnumerable<int> Near(Course course)
    {
        var (least, greatest) = Box.Around(course.Corners);
        int left = Locate(xs, least.X).Cell, right = Locate(xs, greatest.X).Cell + 1;
        int bottom = Locate(ys, least.Y).Cell, top = Locate(ys, greatest.Y).Cell + 1;
        return Enumerable.Range(bottom, top - bottom + 1).SelectMany(row => Enumerable.Range((row * xs.Length) + left, right - left + 1));
    }

    private static IEnumerable<double> Gaps(double[] lines) => lines.Zip(lines.Skip(1), (from, to) => to - from);
}

using Subsidence.Dewatering.Site;

namespace Subsidence.Dewatering.Plan;

/// <summary>
/// Mends the cells that a wall cuts. Cutting links alone makes a staircase, which hinders flow along a slanting wall. Here each link
/// beside the wall carries the ground right up to it, which is exact for even flow along it, and each side keeps its true area.
/// </summary>
internal static class CutCells
{
    // A link that points at the wall stands for at most this many cells' width.
    private const double Widest = 6;

    /// <param name="cuts">For each link that one wall crosses: how far along, and for each sheet the wall's share of its
    /// resistance.</param>
    public static void Mend(PlanGrid grid, PlanSoil soil, Dictionary<(int Axis, int Node), (double Share, double[] Tightness)> cuts)
    {
        int columns = grid.Xs.Length, count = soil.Sheets.Length;
        Dictionary<(int Axis, int Unknown), double> widths = [];
        Dictionary<int, double> areas = [];
        var cells = cuts.Keys.SelectMany(link => new[] { link.Node, link.Node - (link.Axis == 0 ? columns : 1) }).Distinct();
        foreach (int cell in cells.Where(cell => cell >= 0 && (cell + 1) % columns != 0 && cell < grid.Count - columns))
        {
            // Anticlockwise: each side runs from its corner to the next.
            int[] corners = [cell, cell + 1, cell + columns + 1, cell + columns];
            (int Axis, int Node)[] sides = [(0, cell), (1, cell + 1), (0, cell + columns), (1, cell)];
            if (Enumerable.Range(0, 4).Where(side => cuts.ContainsKey(sides[side])).ToList() is not [int first, int second])
            {
                continue;
            }

            Place Along((int Axis, int Node) link, double share) =>
                grid[link.Node].Toward(grid[link.Node + (link.Axis == 0 ? 1 : columns)], share);
            var chord = new Segment(Along(sides[first], cuts[sides[first]].Share), Along(sides[second], cuts[sides[second]].Share));
            var (least, greatest) = (grid[cell], grid[corners[2]]);
            double whole = (greatest.X - least.X) * (greatest.Y - least.Y);
            int[] between = corners[(first + 1)..(second + 1)];
            double part = chord.Length > 1e-8
                ? Math.Abs(new Course([chord.From, .. between.Select(node => grid[node]), chord.To], true).SignedArea)
                : double.NaN;
            for (int sheet = 0; sheet < count && double.IsFinite(part); sheet++)
            {
                double tightness = Math.Min(cuts[sides[first]].Tightness[sheet], cuts[sides[second]].Tightness[sheet]);
                foreach (int node in corners)
                {
                    double own = between.Contains(node) ? part / between.Length : (whole - part) / (4 - between.Length);
                    areas[(node * count) + sheet] = areas.GetValueOrDefault((node * count) + sheet) + (tightness * (own - (whole / 4)));
                }

                foreach (var (axis, node) in sides.Where(side => !cuts.ContainsKey(side)))
                {
                    double across = greatest.On(1 - axis) - least.On(1 - axis), along = Math.Abs(chord.To.On(axis) - chord.From.On(axis));
                    double reach = Math.Min(Widest * across, Math.Abs(chord.Side(Along((axis, node), 0.5))) / (along + 1e-300));
                    var link = (axis, (node * count) + sheet);
                    widths[link] = widths.GetValueOrDefault(link) + (tightness * (reach - (across / 2)));
                }
            }
        }

        foreach (var ((axis, at), more) in widths)
        {
            double width = axis == 0 ? PlanGrid.Width(grid.Ys, at / count / columns) : PlanGrid.Width(grid.Xs, at / count % columns);
            (axis == 0 ? soil.East : soil.North)[at] *= Math.Max(0.01, 1 + (more / width));
        }

        foreach (var (at, more) in areas)
        {
            double factor = Math.Max(0.01, 1 + (more / grid.AreaOf(at / count)));
            soil.Drainable[at] *= factor;
            soil.Elastic[at] *= factor;
            soil.Leakance[at] *= factor;
            soil.Recharge[at / count] *= at % count == 0 ? factor : 1;
        }
    }
}

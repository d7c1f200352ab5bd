namespace Subsidence.Reports.Plots;

/// <summary>Values at the crossings of a grid's lines.</summary>
/// <param name="Xs">Increasing. A line may stand twice, for a jump.</param>
/// <param name="Values">A row for each y, with a value for each x. NaN leaves the cells around it blank.</param>
internal sealed record GridField(IReadOnlyList<double> Xs, IReadOnlyList<double> Ys, IReadOnlyList<double> Values)
{
    public IEnumerable<double> Known => Values.Where(double.IsFinite);

    /// <summary>Round levels strictly within the values, about so many of them.</summary>
    public double[] RoundLevels(int about, double unitSize = 1)
    {
        double least = Known.DefaultIfEmpty().Min() / unitSize, greatest = Known.DefaultIfEmpty().Max() / unitSize;
        if (greatest - least <= 1e-9 * Math.Max(Math.Abs(greatest), 1e-3))
        {
            return [];
        }

        double wanted = (greatest - least) / about, decade = Math.Pow(10, Math.Floor(Math.Log10(wanted)));
        double gap = decade * Array.Find([1.0, 2, 2.5, 5, 10], factor => factor * decade >= 0.999 * wanted);

        // A level that the values only graze would draw their rounding.
        double first = Math.Ceiling((least / gap) + 0.02), last = Math.Floor((greatest / gap) - 0.02);
        return [.. Enumerable.Range(0, (int)(last - first) + 1).Select(step => (first + step) * gap * unitSize)];
    }

    /// <summary>The pieces of the line along which the field has this value.</summary>
    public IEnumerable<((double X, double Y) From, (double X, double Y) To)> Line(double level)
    {
        for (int row = 0; row + 1 < Ys.Count; row++)
        {
            for (int column = 0; column + 1 < Xs.Count; column++)
            {
                if (Reached(column, row, level) is > 0 and < 4)
                {
                    var cut = Clip(column, row, level);
                    for (int at = 0; at < cut.Count; at++)
                    {
                        var (from, to) = (cut[at], cut[(at + 1) % cut.Count]);
                        if (from.Leaves)
                        {
                            yield return ((from.X, from.Y), (to.X, to.Y));
                        }
                    }
                }
            }
        }
    }

    /// <summary>Polygons that together cover where the field is at least this. Whole cells in a row are joined.</summary>
    public IEnumerable<(double X, double Y)[]> Above(double level)
    {
        for (int row = 0; row + 1 < Ys.Count; row++)
        {
            for (int column = 0; column + 1 < Xs.Count; column++)
            {
                int reached = Reached(column, row, level), first = column;
                if (reached == 4)
                {
                    while (column + 2 < Xs.Count && Reached(column + 1, row, level) == 4)
                    {
                        column++;
                    }

                    yield return [(Xs[first], Ys[row]), (Xs[column + 1], Ys[row]), (Xs[column + 1], Ys[row + 1]), (Xs[first], Ys[row + 1])];
                }
                else if (reached > 0)
                {
                    yield return [.. Clip(column, row, level).Select(corner => (corner.X, corner.Y))];
                }
            }
        }
    }

    private (double X, double Y, double Value) Corner(int column, int row, int turn)
    {
        (column, row) = (column + (turn is 1 or 2 ? 1 : 0), row + (turn is 2 or 3 ? 1 : 0));
        return (Xs[column], Ys[row], Values[(row * Xs.Count) + column]);
    }

    // How many of a cell's corners reach the level; none in a blank cell.
    private int Reached(int column, int row, double level)
    {
        int count = 0;
        for (int turn = 0; turn < 4; turn++)
        {
            double value = Corner(column, row, turn).Value;
            count += !double.IsFinite(value) ? -4 : (value >= level ? 1 : 0);
        }

        return Math.Max(0, count);
    }

    // The part of a cell at or above the level. Where its outline leaves the cell's side, it follows the contour.
    private List<(double X, double Y, bool Leaves)> Clip(int column, int row, double level)
    {
        List<(double X, double Y, bool Leaves)> outline = [];
        for (int turn = 0; turn < 4; turn++)
        {
            var (from, to) = (Corner(column, row, turn), Corner(column, row, (turn + 1) % 4));
            if (from.Value >= level)
            {
                outline.Add((from.X, from.Y, false));
            }

            if (from.Value >= level != to.Value >= level)
            {
                double share = (level - from.Value) / (to.Value - from.Value);
                outline.Add((from.X + (share * (to.X - from.X)), from.Y + (share * (to.Y - from.Y)), from.Value >= level));
            }
        }

        return outline;
    }
}

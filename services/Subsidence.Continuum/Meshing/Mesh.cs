using Subsidence.Core;

namespace Subsidence.Continuum.Meshing;

/// <summary>Columns of elements between upright lines. Rows follow the strata, and thin out to nothing against bedrock.</summary>
public sealed class Mesh
{
    // Thinner slivers of soil are closed up, since they would only spoil the equations.
    private const double LeastHeightM = 1e-4;

    private readonly double[] _lines;
    private readonly int[] _firstOfColumn;
    private readonly Dictionary<(Place, int Side), int> _numbers = [];

    /// <param name="lines">The upright lines, increasing.</param>
    /// <param name="levels">For a line, the depths of its rows' edges from the surface down. Every line has as many.</param>
    /// <param name="strata">The stratum of each row.</param>
    /// <param name="cuts">The toes of walls, each on a line and a level. Above a toe the two sides have nodes of their own.</param>
    public Mesh(double[] lines, Func<double, double[]> levels, IReadOnlyList<int> strata, IReadOnlyList<Place>? cuts = null)
    {
        _lines = lines;
        _firstOfColumn = new int[lines.Length];
        Cuts = cuts ?? [];
        double[][] depths = [.. lines.Select(x => ClosedUp(levels(x)))];
        for (int column = 0; column < lines.Length - 1; column++)
        {
            double[] left = depths[column], right = depths[column + 1];
            for (int row = 0; row < strata.Count; row++)
            {
                if (left[row + 1] > left[row] || right[row + 1] > right[row])
                {
                    double from = lines[column], to = lines[column + 1];
                    Add(strata[row], [new(from, left[row]), new(to, right[row]), new(to, right[row + 1]), new(from, left[row + 1])]);
                }
            }

            _firstOfColumn[column + 1] = Elements.Count;
        }

        BaseDepths = [.. depths.Select(line => line[^1])];
        GreatestDepth = BaseDepths.Max();
    }

    public IReadOnlyList<double> Lines => _lines;

    public int ElementCount => Elements.Count;

    internal double GreatestDepth { get; }

    internal IReadOnlyList<Place> Cuts { get; }

    internal List<Place> Nodes { get; } = [];

    internal List<Element> Elements { get; } = [];

    private double[] BaseDepths { get; }

    /// <summary>Level rows on a level base.</summary>
    /// <param name="stratumAt">The stratum at a depth.</param>
    public static Mesh Level(double[] lines, double[] levels, Func<double, int> stratumAt, IReadOnlyList<Place>? cuts = null) =>
        new(lines, _ => levels, [.. levels.Zip(levels.Skip(1), (top, bottom) => stratumAt((top + bottom) / 2))], cuts);

    internal double BaseAt(double x) => Polyline.At(_lines, BaseDepths, x);

    /// <summary>The element that holds a place; on an edge, the one to the right and below. Null where the soil has no depth.</summary>
    internal Spot? Locate(Place place)
    {
        int column = Math.Min(Polyline.Locate(_lines, place.X).Index, _lines.Length - 2);
        double across = Math.Clamp((2 * (place.X - _lines[column]) / (_lines[column + 1] - _lines[column])) - 1, -1, 1);
        for (int index = _firstOfColumn[column], last = _firstOfColumn[column + 1] - 1; index <= last; index++)
        {
            var element = Elements[index];
            if (index == last || place.Depth < element.Bottom(across) - 1e-9)
            {
                double height = element.Height(across);
                return new(index, across, height > 0 ? Math.Clamp((2 * (place.Depth - element.Top(across)) / height) - 1, -1, 1) : -1);
            }
        }

        return null;
    }

    private static double[] ClosedUp(double[] levels)
    {
        double[] closed = [.. levels];
        for (int row = 1; row < closed.Length; row++)
        {
            closed[row] = closed[row] - closed[row - 1] < LeastHeightM ? closed[row - 1] : closed[row];
        }

        return closed;
    }

    private void Add(int stratum, Place[] corners)
    {
        double middle = (corners[0].X + corners[1].X) / 2;
        var sides = corners.Select((corner, index) =>
            new Place((corner.X + corners[(index + 1) % 4].X) / 2, (corner.Depth + corners[(index + 1) % 4].Depth) / 2));
        int[] nodes = [.. corners.Concat(sides).Select(place => Number(place, Math.Sign(middle - place.X)))];
        Elements.Add(new(stratum, nodes, corners[0], corners[1], corners[2], corners[3]));
    }

    private int Number(Place place, int side)
    {
        var key = (place, Cuts.Any(toe => toe.X == place.X && place.Depth < toe.Depth) ? side : 0);
        if (_numbers.TryAdd(key, Nodes.Count))
        {
            Nodes.Add(place);
        }

        return _numbers[key];
    }
}

/// <summary>A place within an element, in its own coordinates from −1 to 1.</summary>
internal readonly record struct Spot(int Element, double Across, double Down);

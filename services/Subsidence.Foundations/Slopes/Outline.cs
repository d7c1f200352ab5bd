using Subsidence.Core;
using Subsidence.V1;

namespace Subsidence.Foundations.Slopes;

/// <summary>A straight line of a section, through a point.</summary>
internal readonly record struct Straight(double X, double Level, double Slope = 0)
{
    public double At(double x) => Level + (Slope * (x - X));
}

/// <summary>A line across a section, level beyond its ends. Two points at one distance make a step.</summary>
internal sealed class Outline(double[] xs, double[] levels)
{
    public Outline(IReadOnlyCollection<SlopePoint> points)
        : this([.. points.Select(point => point.DistanceM)], [.. points.Select(point => point.LevelM)])
    {
    }

    public double[] Xs => xs;

    public double[] Levels => levels;

    public static Outline Flat(double level) => new([], [level]);

    /// <summary>The piece that holds a distance; at a corner, the one after it.</summary>
    public Straight PieceAt(double x)
    {
        if (xs.Length == 0 || x < xs[0] || x >= xs[^1])
        {
            return new(0, xs.Length == 0 || x < xs[0] ? levels[0] : levels[^1]);
        }

        int index = Polyline.Locate(xs, x).Index;
        return new(xs[index], levels[index], (levels[index + 1] - levels[index]) / (xs[index + 1] - xs[index]));
    }

    /// <summary>On a step, its top.</summary>
    public double At(double x) => Math.Max(PieceAt(x).At(x), PieceAt(Math.BitDecrement(x)).At(x));
}

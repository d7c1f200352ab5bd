using Subsidence.Continuum.Meshing;
using Subsidence.Core;

namespace Subsidence.Forecasting.Strain.Model;

/// <summary>
/// The mesh of a section over uneven bedrock: fine where the bedrock bends, where a layer pinches out, and where a clay drains.
/// </summary>
internal sealed class BasinMesh
{
    private const int MostCorners = 100, MostColumns = 240;

    /// <summary>Level bedrock goes on this many times its depth beyond each end, so that the model's held ends do not tell.</summary>
    private const double Margin = 4;

    private readonly double[] _lines, _levels, _depths;
    private readonly BasinGround _ground;

    /// <param name="tables">The depths at which the water table starts and ends.</param>
    public BasinMesh(BasinGround ground, double[] xs, double[] bedrock, IEnumerable<double> tables, double refinement)
    {
        (_ground, _lines, _levels) = (ground, Lines(ground, xs, bedrock, refinement), Levels(ground, tables, refinement));
        _depths = [.. _lines.Select(x => Polyline.At(xs, bedrock, x))];
        ElementCount = _depths.Zip(_depths.Skip(1), Math.Max).Sum(depth => _levels.Count(level => level < depth));
    }

    public int ElementCount { get; }

    public Mesh Build() => new(
        _lines,
        x => [.. _levels.Select(level => Math.Min(level, Polyline.At(_lines, _depths, x)))],
        [.. _levels.Zip(_levels.Skip(1), (top, bottom) => _ground.LayerAt((top + bottom) / 2))]);

    private static double[] Levels(BasinGround ground, IEnumerable<double> tables, double refinement)
    {
        double deepest = ground.Edges[^1];
        double Spacing(double depth)
        {
            int layer = ground.LayerAt(depth);
            double top = ground.Edges[layer], bottom = ground.Edges[layer + 1], anywhere = (deepest / 40) + (0.12 * depth);

            // Among many thin clays each matters less, and a few rows serve.
            double atFace = (bottom - top) * Math.Min(0.5, 0.02 + (0.005 * ground.Layers.Length));
            return (ground.Consolidates(layer)
                ? Math.Min(anywhere, atFace + (0.3 * Math.Min(depth - top, bottom - depth)))
                : anywhere) / refinement;
        }

        return [0, .. ground.Edges.Zip(ground.Edges.Skip(1)).SelectMany(layer =>
            Grading.Lines(layer.First, layer.Second, tables, Spacing, (layer.Second - layer.First) / 200).Skip(1))];
    }

    private static double[] Lines(BasinGround ground, double[] xs, double[] bedrock, double refinement)
    {
        double deepest = ground.Edges[^1], allowance = deepest / 500;
        int[] corners;
        do
        {
            corners = [0, .. Polyline.Corners(xs, bedrock, 0, xs.Length - 1, allowance).Order(), xs.Length - 1];
            allowance *= 1.5;
        }
        while (corners.Length > MostCorners);

        var pinches = corners.Zip(corners.Skip(1)).SelectMany(span => ground.Edges[1..^1]
            .Select(edge => (edge - bedrock[span.First]) / (bedrock[span.Second] - bedrock[span.First]))
            .Where(share => share is > 0 and < 1).Select(share => double.Lerp(xs[span.First], xs[span.Second], share)));
        (double X, double Gap)[] marks = [.. corners.Select(corner => xs[corner]).Concat(pinches.Take(2 * MostCorners))
            .Select(x => (x, Math.Max(Polyline.At(xs, bedrock, x), deepest / 10) / 8))];
        double from = xs[0] - (Margin * bedrock[0]), to = xs[^1] + (Margin * bedrock[^1]),
            widest = Math.Max((xs[^1] - xs[0]) / 40, deepest / 16);

        // Even the shortest section needs three lines.
        double[] middle = xs[^1] - xs[0] < 10 * widest ? [(xs[0] + xs[^1]) / 2] : [];
        for (double scale = 1 / refinement; ; scale *= 1.25)
        {
            double Spacing(double x) =>
                scale * Math.Min(x > xs[0] && x < xs[^1] ? widest : deepest, marks.Min(mark => mark.Gap + (0.2 * Math.Abs(x - mark.X))));
            double[] lines = Grading.Lines(
                from, to, [xs[0], xs[^1], .. middle, .. marks.Select(mark => mark.X)], Spacing,
                Math.Min(deepest / 500, (xs[^1] - xs[0]) / 10));
            if (lines.Length <= (MostColumns * refinement) + marks.Length)
            {
                return lines;
            }
        }
    }
}

using Subsidence.Foundations.CoastalManual;
using Subsidence.V1;

namespace Subsidence.Foundations.Slopes;

/// <summary>
/// Finds the worst block that slides along a thin weak layer, which neither a circle nor one plane can follow. Its slip is three planes,
/// and its safety factor is Janbu's simplified one, with his correction.
/// </summary>
internal sealed class SeamFinder(SlopeGeometry section)
{
    // A seam is no thicker than this share of the section's height, and no stronger than this share of the layer on it.
    private const double MostThickness = 0.5, MostStrength = 0.75;
    private const int Places = 24, Starts = 3;

    private readonly Slicer _slicer = new(section);
    private readonly List<Slice> _slices = [];
    private readonly double _scaleM = section.ScaleM;

    /// <summary>Null where the section has no seam that a block could slide on.</summary>
    public SeamSlip? Search(CancellationToken cancellation)
    {
        // Just off the marks, so that a line load never stands where two planes meet, and counts for both.
        var path = new SurfacePath(section);
        double[] places = [.. path.Places(path.Between(null, null), Places).Select(length => path.At(length).X + (1e-4 * _scaleM))];
        var blocks = Enumerable.Range(1, section.Soils.Length - 1).SelectMany(seam =>
        {
            cancellation.ThrowIfCancellationRequested();
            return places.SelectMany(back => places.Select(front => Try(new(seam, back, front))))
                .Where(block => double.IsFinite(block.SafetyFactor)).OrderBy(block => block.SafetyFactor).Take(Starts).Select(Refine);
        });
        return blocks.MinBy(block => block.SafetyFactor) is not { } worst ? null : new()
        {
            SafetyFactor = worst.SafetyFactor,
            Layer = section.Soils[worst.Seam].Name,
            Points = { Corners(worst)!.Select(corner => new SlopePoint { DistanceM = corner.X, LevelM = corner.Y }) },
        };
    }

    private Block Refine(Block best)
    {
        static Block[] Moves(Block block, double share, double lengthM) =>
        [
            block with { BackM = block.BackM + (share * lengthM) },
            block with { FrontM = block.FrontM + (share * lengthM) },
            block with { BackDeg = Math.Clamp(block.BackDeg + (40 * share), 30, 75) },
            block with { FrontDeg = Math.Clamp(block.FrontDeg + (40 * share), 10, 50) },
            block with { Height = Math.Clamp(block.Height + (4 * share), 0.02, 0.98) },
        ];
        double step = 0.25;
        for (int sweep = 0; sweep < 200 && step > 1e-3; sweep++)
        {
            var next = Moves(best, step, _scaleM).Concat(Moves(best, -step, _scaleM)).Select(Try).MinBy(block => block.SafetyFactor)!;
            (best, step) = next.SafetyFactor < best.SafetyFactor ? (next, step) : (best, step / 2);
        }

        return best;
    }

    private Block Try(Block block)
    {
        int direction = Math.Sign(block.FrontM - block.BackM);
        _slices.Clear();
        bool slides = Math.Abs(block.FrontM - block.BackM) >= _scaleM / 4 && IsThin(block.Seam, (block.BackM + block.FrontM) / 2);
        double factor = slides && Corners(block) is [var entry, var back, var front, var exit] corners
            && Cut(back, front, direction) && IsWeak(block.Seam, _slices[_slices.Count / 2])
            && Cut(entry, back, direction) && Cut(front, exit, direction)
                ? Correction(corners) * SliceMethods.ByHorizontalForces([.. _slices])
                : double.NaN;
        return block with { SafetyFactor = factor >= 0 ? factor : double.PositiveInfinity };
    }

    private bool Cut(Spot from, Spot to, int direction)
    {
        // A plane that nothing drives is still cut: the wedge in front only holds.
        _ = _slicer.Cut(direction > 0 ? new(from, to) : new(to, from), direction);
        _slices.AddRange(_slicer.Slices);
        return !_slicer.Slices.IsEmpty;
    }

    private (double Bottom, double Top) Levels(int layer, double x)
    {
        var panel = section.Panels[section.PanelAt(x)];
        return (panel.Tops.Skip(layer + 1).Max(top => top.At(x)), Math.Min(panel.Surface.At(x), panel.Tops[layer].At(x)));
    }

    private bool IsThin(int layer, double x) => Levels(layer, x) is var (bottom, top) && top - bottom <= MostThickness * _scaleM;

    private bool IsWeak(int layer, Slice slice)
    {
        var (cover, tops) = (section.Soils[layer - 1], section.Panels[section.PanelAt(slice.X)].Tops);
        double stress = slice.Effective / slice.Width, coverM = Math.Max(0, tops[layer - 1].At(slice.X) - tops[layer].At(slice.X));
        double above = cover.CohesionKpa + (cover.Gain * coverM) + (stress * cover.Friction);
        return slice.Soil == layer && slice.Cohesion + (stress * slice.Friction) <= MostStrength * above;
    }

    // From the entry to the exit. Null where an end of the block is beyond the seam.
    private Spot[]? Corners(Block block)
    {
        Spot? OnSeam(double x) =>
            Levels(block.Seam, x) is var (bottom, top) && top > bottom ? new Spot(x, double.Lerp(bottom, top, block.Height)) : null;
        int direction = Math.Sign(block.FrontM - block.BackM);
        return OnSeam(block.BackM) is { } back && OnSeam(block.FrontM) is { } front
            ? [Outcrop(back, -direction, block.BackDeg), back, front, Outcrop(front, direction, block.FrontDeg)]
            : null;
    }

    // Where a plane that rises from a buried point first meets the surface, or a vertical face.
    private Spot Outcrop(Spot from, int direction, double angleDeg)
    {
        var plane = new Straight(from.X, from.Y, direction * Degrees.Tan(angleDeg));
        double x = from.X;
        for (int index = section.PanelAt(x); ; index += direction)
        {
            var panel = section.Panels[index];
            double cover = Math.Max(0, panel.Surface.At(x) - plane.At(x)), closing = direction * (plane.Slope - panel.Surface.Slope);
            double edge = direction > 0 ? panel.ToM : panel.FromM;
            if (cover == 0 || cover <= closing * Math.Abs(edge - x))
            {
                x += cover == 0 ? 0 : direction * cover / closing;
                return new(x, plane.At(x));
            }

            x = edge;
        }
    }

    // Janbu's f0, for the shear between slices: the usual fit to his chart, which is level beyond its peak.
    private double Correction(Spot[] corners)
    {
        var (entry, run, rise) = (corners[0], corners[^1].X - corners[0].X, corners[^1].Y - corners[0].Y);
        double depth = corners.Max(corner => Math.Abs((run * (corner.Y - entry.Y)) - (rise * (corner.X - entry.X))));
        double ratio = Math.Min(1 / 2.8, depth / ((run * run) + (rise * rise)));
        double soil = _slices.TrueForAll(slice => slice.Friction == 0) ? 0.69
            : _slices.TrueForAll(slice => slice.Cohesion == 0) ? 0.31 : 0.5;
        return 1 + (soil * (ratio - (1.4 * ratio * ratio)));
    }

    /// <summary>It moves from its back toward its front.</summary>
    private sealed record Block(int Seam, double BackM, double FrontM)
    {
        /// <summary>Of the plane under the wedge that pushes it.</summary>
        public double BackDeg { get; init; } = 55;

        /// <summary>Of the plane under the wedge that holds it.</summary>
        public double FrontDeg { get; init; } = 35;

        /// <summary>Of its base, as a share of the seam's thickness.</summary>
        public double Height { get; init; } = 0.02;

        public double SafetyFactor { get; init; }
    }
}

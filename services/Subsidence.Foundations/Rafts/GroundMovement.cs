using Subsidence.Core;
using Subsidence.Foundations.Stresses;
using Subsidence.V1;

namespace Subsidence.Foundations.Rafts;

/// <summary>What subsidence and fissures do to the ground under a raft.</summary>
internal sealed class GroundMovement(ImposedSubsidence? subsidence, IReadOnlyList<RaftFissure> fissures)
{
    private readonly double[] _distances = [.. subsidence?.Profile.Select(point => point.DistanceM) ?? [0]];
    private readonly double[] _depths = [.. subsidence?.Profile.Select(point => point.SubsidenceM) ?? [0]];

    public bool Moves => subsidence is not null || fissures.Count > 0;

    /// <summary>The edges of the fissures that run along y, as values of x; or of those along x.</summary>
    public IEnumerable<double> Edges(bool acrossX) =>
        from fissure in fissures
        where Math.Abs(acrossX ? Direction(fissure).Cos : Direction(fissure).Sin) < 1e-9
        from side in new[] { -0.5, 0.5 }
        select (acrossX ? fissure.XM : fissure.YM) + (side * fissure.WidthM);

    /// <summary>Metres, positive down.</summary>
    public double At(double x, double y)
    {
        var (sin, cos) = double.SinCosPi((subsidence?.DirectionDeg ?? 0) / 180);
        return Polyline.At(_distances, _depths, (x * cos) + (y * sin))
            + fissures.Sum(fissure => fissure.StepM * (1 + Math.Sign(Math.Round(ToRight(fissure, x, y), 9))) / 2);
    }

    /// <summary>The share of an area that still has ground under it.</summary>
    public double Supported(Rectangle area)
    {
        const int Parts = 6;
        if (!fissures.Any(fissure => Math.Abs(ToRight(fissure, area.X, area.Y)) < (fissure.WidthM / 2) + area.Length))
        {
            return 1;
        }

        var points = from i in Enumerable.Range(0, Parts)
                     from j in Enumerable.Range(0, Parts)
                     select (X: area.Left + (area.SizeX * (i + 0.5) / Parts), Y: area.Near + (area.SizeY * (j + 0.5) / Parts));
        return points.Count(point => fissures.All(fissure => Math.Abs(ToRight(fissure, point.X, point.Y)) >= fissure.WidthM / 2))
            / (double)(Parts * Parts);
    }

    /// <summary>Whether the fissure's band meets the outline at all.</summary>
    public static bool Crosses(RaftFissure fissure, Rectangle outline) =>
        Across(outline, (x, y) => ToRight(fissure, x, y)) is var (least, most) && least < fissure.WidthM / 2 && most > -fissure.WidthM / 2;

    /// <summary>Whether the profile reaches right across the outline.</summary>
    public bool Covers(Rectangle outline)
    {
        var (sin, cos) = double.SinCosPi((subsidence?.DirectionDeg ?? 0) / 180);
        var (least, most) = Across(outline, (x, y) => (x * cos) + (y * sin));
        return subsidence is null || (_distances[0] <= least + 1e-6 && _distances[^1] >= most - 1e-6);
    }

    private static (double Least, double Most) Across(Rectangle outline, Func<double, double, double> measure)
    {
        double[] corners =
        [
            measure(outline.Left, outline.Near), measure(outline.Right, outline.Near),
            measure(outline.Left, outline.Far), measure(outline.Right, outline.Far),
        ];
        return (corners.Min(), corners.Max());
    }

    private static (double Sin, double Cos) Direction(RaftFissure fissure) =>
        double.SinCosPi((fissure.HasDirectionDeg ? fissure.DirectionDeg : 90) / 180);

    private static double ToRight(RaftFissure fissure, double x, double y) =>
        Direction(fissure) is var (sin, cos) ? ((x - fissure.XM) * sin) - ((y - fissure.YM) * cos) : 0;
}

using Subsidence.Core;

namespace Subsidence.Foundations.Settlement;

/// <summary>The influence factors of elastic settlement under a rectangle.</summary>
internal static class ElasticFactors
{
    /// <summary>A rigid footing settles this share of a flexible one's centre, with Steinbrenner's method.</summary>
    public const double RigidShare = 0.93;

    private static readonly double[] Ratios = [1, 1.5, 2, 3, 5, 10, 20, 50, 100];
    private static readonly double[] RigidAlphas = [0.88, 1.07, 1.21, 1.42, 1.70, 2.10, 2.46, 3.00, 3.43];

    public static double LongestRigidRatio => Ratios[^1];

    /// <summary>α: the centre of a flexible rectangle on a half-space.</summary>
    public static double Alpha(double ratio) => 2 * (Math.Asinh(ratio) + (ratio * Math.Asinh(1 / ratio))) / Math.PI;

    /// <summary>αr, from Das's table.</summary>
    public static double RigidAlpha(double ratio) => Polyline.At(Ratios, RigidAlphas, ratio);

    /// <summary>Steinbrenner's I1 and I2, under a corner.</summary>
    /// <param name="m">The longer side over the shorter.</param>
    /// <param name="n">The depth over the shorter side.</param>
    public static (double First, double Second) Steinbrenner(double m, double n)
    {
        double a = Math.Sqrt((m * m) + 1), c = Math.Sqrt((m * m) + (n * n) + 1);
        double first = (m * Math.Log((1 + a) * Math.Sqrt((m * m) + (n * n)) / (m * (1 + c))))
            + Math.Log((m + a) * Math.Sqrt(1 + (n * n)) / (m + c));
        return (first / Math.PI, n / (2 * Math.PI) * Math.Atan2(m, n * c));
    }

    /// <summary>b·Isf in metres, under the corner of a rectangle on a layer of the given depth, which may be infinite.</summary>
    public static double UnderCorner(double side, double otherSide, double depth, double poissonRatio)
    {
        double b = Math.Min(side, otherSide), m = Math.Max(side, otherSide) / b;
        if (double.IsInfinity(depth))
        {
            return b * Alpha(m) / 2;
        }

        var (first, second) = Steinbrenner(m, depth / b);
        return b * (first + ((1 - (2 * poissonRatio)) / (1 - poissonRatio) * second));
    }

    /// <summary>IF: Fox's (1948) mean settlement of a buried rectangle over that of one at the surface.</summary>
    public static double Fox(double b, double l, double depth, double nu)
    {
        if (depth < 1e-9 * b)
        {
            return 1;
        }

        static double Cube(double value) => value * value * value;

        double r = 2 * depth, r1 = double.Hypot(b, r), r2 = double.Hypot(l, r), r4 = double.Hypot(b, l), r3 = double.Hypot(r4, r);
        double y1 = (b * Math.Log((r4 + l) / b)) + (l * Math.Log((r4 + b) / l)) - ((Cube(r4) - Cube(b) - Cube(l)) / (3 * b * l));
        double y2 = (b * Math.Log((r3 + l) / r1)) + (l * Math.Log((r3 + b) / r2))
            - ((Cube(r3) - Cube(r2) - Cube(r1) + Cube(r)) / (3 * b * l));
        double y3 = (r * r / b * Math.Log((l + r2) * r1 / ((l + r3) * r))) + (r * r / l * Math.Log((b + r1) * r2 / ((b + r3) * r)));
        double y4 = r * r * (r1 + r2 - r3 - r) / (b * l), y5 = r * Math.Atan(b * l / (r * r3));
        double b1 = 3 - (4 * nu), b2 = 5 - (12 * nu) + (8 * nu * nu), b3 = -4 * nu * (1 - (2 * nu));
        double b4 = -1 + (4 * nu) - (8 * nu * nu), b5 = -4 * (1 - (2 * nu)) * (1 - (2 * nu));
        return ((b1 * y1) + (b2 * y2) + (b3 * y3) + (b4 * y4) + (b5 * y5)) / ((b1 + b2) * y1);
    }
}

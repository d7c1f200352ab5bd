namespace Subsidence.Foundations.Slopes;

internal readonly record struct Spot(double X, double Y);

/// <summary>An arc below its centre, or a plane, between two points of the surface.</summary>
/// <param name="RadiusM">0 for a plane.</param>
internal readonly record struct Slip(Spot Left, Spot Right, Spot Centre = default, double RadiusM = 0)
{
    public bool IsPlane => RadiusM == 0;

    public double ChordM => Length(Right.X - Left.X, Right.Y - Left.Y);

    // The greatest half angle: the arc is then upright at its higher end.
    private double WidestRad => Math.Atan2(Right.X - Left.X, Math.Abs(Right.Y - Left.Y));

    /// <summary>The arc between the same ends with this share of the greatest half angle.</summary>
    public Slip Bent(double bulge)
    {
        var (sin, cos) = Math.SinCos(bulge * WidestRad);
        double offset = cos / sin / 2;
        var centre = new Spot(
            ((Left.X + Right.X) / 2) - (offset * (Right.Y - Left.Y)), ((Left.Y + Right.Y) / 2) + (offset * (Right.X - Left.X)));
        return new(Left, Right, centre, ChordM / (2 * sin));
    }

    /// <summary>The bulge of the arc between these ends that just touches a line below them. NaN where there is none.</summary>
    public double BulgeTouching(Straight line)
    {
        double norm = Length(1, line.Slope), half = ChordM / 2;
        double height = (((Left.Y + Right.Y) / 2) - line.At((Left.X + Right.X) / 2)) / norm;
        double rise = (Right.Y - Left.Y - (line.Slope * (Right.X - Left.X))) / (2 * norm);
        double along = Math.Sqrt(Math.Max(0, 1 - (rise * rise / (half * half))));
        double offset = ((half * half) - (height * height)) / ((along * height) + Math.Sqrt((height * height) - (rise * rise)));
        return height > 0 ? Math.Atan2(half, offset) / WidestRad : double.NaN;
    }

    /// <summary>The line of this slope that the circle rests on.</summary>
    public Straight Tangent(double slope) => new(Centre.X, Centre.Y - (RadiusM * Length(1, slope)), slope);

    public double LevelAt(double x) => IsPlane
        ? Left.Y + ((Right.Y - Left.Y) * (x - Left.X) / (Right.X - Left.X))
        : Centre.Y - Math.Sqrt(Math.Max(0, (RadiusM - (x - Centre.X)) * (RadiusM + (x - Centre.X))));

    /// <summary>The distances at which the whole circle or plane meets a line. NaN where it does not.</summary>
    public (double First, double Second) Crossings(Straight line)
    {
        if (IsPlane)
        {
            double left = Left.Y - line.At(Left.X), right = Right.Y - line.At(Right.X);
            return (Left.X + ((Right.X - Left.X) * left / (left - right)), double.NaN);
        }

        double gap = line.At(Centre.X) - Centre.Y, square = 1 + (line.Slope * line.Slope);
        double root = Math.Sqrt((RadiusM * RadiusM * square) - (gap * gap));
        return (Centre.X + ((-(gap * line.Slope) - root) / square), Centre.X + ((root - (gap * line.Slope)) / square));
    }

    public static double Length(double x, double y) => Math.Sqrt((x * x) + (y * y));
}

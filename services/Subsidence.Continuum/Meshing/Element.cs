namespace Subsidence.Continuum.Meshing;

/// <summary>A place in the section: along it, and below the ground surface. Metres.</summary>
public readonly record struct Place(double X, double Depth);

/// <summary>A quadrilateral with upright sides. Where a stratum pinches out, one side has no height.</summary>
internal sealed record Element(int Stratum, int[] Nodes, Place TopLeft, Place TopRight, Place BottomRight, Place BottomLeft)
{
    public Place Centre => At(0, 0);

    public double Width => TopRight.X - TopLeft.X;

    public double Top(double across) => double.Lerp(TopLeft.Depth, TopRight.Depth, (1 + across) / 2);

    public double Bottom(double across) => double.Lerp(BottomLeft.Depth, BottomRight.Depth, (1 + across) / 2);

    public double Height(double across) => Bottom(across) - Top(across);

    public Place At(double across, double down) =>
        new(TopLeft.X + (Width * (1 + across) / 2), Top(across) + (Height(across) * (1 + down) / 2));

    /// <summary>The area that an integration point stands for.</summary>
    public double Area(double across) => Width * Height(across) / 4;

    /// <summary>Turns a slope in the element's own coordinates into one along x and depth.</summary>
    public (double X, double Depth) Gradient((double Across, double Down) slope, double across, double down)
    {
        double tilt = double.Lerp(TopRight.Depth - TopLeft.Depth, BottomRight.Depth - BottomLeft.Depth, (1 + down) / 2) / 2;
        double byDepth = 2 * slope.Down / Height(across);
        return (2 * (slope.Across - (byDepth * tilt)) / Width, byDepth);
    }
}

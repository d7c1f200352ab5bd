namespace Subsidence.Foundations.Stresses;

/// <summary>A rectangle in plan with its sides along x and y, in metres.</summary>
public readonly record struct Rectangle(double Left, double Right, double Near, double Far)
{
    public double SizeX => Right - Left;

    public double SizeY => Far - Near;

    public double X => (Left + Right) / 2;

    public double Y => (Near + Far) / 2;

    /// <summary>The shorter side.</summary>
    public double Width => Math.Min(SizeX, SizeY);

    /// <summary>The longer side.</summary>
    public double Length => Math.Max(SizeX, SizeY);

    public double Area => Math.Max(0, SizeX) * Math.Max(0, SizeY);

    /// <summary>Mirrored so that x and y change places.</summary>
    public Rectangle Turned => new(Near, Far, Left, Right);

    public static Rectangle Around(double x, double y, double sizeX, double sizeY) =>
        new(x - (sizeX / 2), x + (sizeX / 2), y - (sizeY / 2), y + (sizeY / 2));

    /// <summary>The smallest that holds them all.</summary>
    public static Rectangle Enclosing(IEnumerable<Rectangle> parts) => parts.Aggregate((all, part) =>
        new(Math.Min(all.Left, part.Left), Math.Max(all.Right, part.Right), Math.Min(all.Near, part.Near), Math.Max(all.Far, part.Far)));

    /// <summary>It has no area where the two do not meet.</summary>
    public Rectangle Overlap(Rectangle other) =>
        new(Math.Max(Left, other.Left), Math.Min(Right, other.Right), Math.Max(Near, other.Near), Math.Min(Far, other.Far));

    public Rectangle Grown(double margin) => new(Left - margin, Right + margin, Near - margin, Far + margin);

    /// <summary>To within a micrometre.</summary>
    public bool Holds(Rectangle other) =>
        other.Left >= Left - 1e-6 && other.Right <= Right + 1e-6 && other.Near >= Near - 1e-6 && other.Far <= Far + 1e-6;

    public bool Holds(double x, double y) => Holds(new Rectangle(x, x, y, y));

    /// <summary>The clear distance between the two; negative by the depth of an overlap.</summary>
    public double GapTo(Rectangle other)
    {
        var shared = Overlap(other);
        return shared.SizeX < 0 && shared.SizeY < 0 ? double.Hypot(shared.SizeX, shared.SizeY) : -shared.Width;
    }

    /// <summary>
    /// An effect at any point, from the effect under the corner of a rectangle with the given two sides: the four rectangles that meet at
    /// the point are added, and those that overhang are taken away.
    /// </summary>
    public double ByCorners(double x, double y, Func<double, double, double> underCorner)
    {
        double Signed(double alongX, double alongY) => Math.Abs(alongX) < 1e-12 || Math.Abs(alongY) < 1e-12
            ? 0
            : Math.Sign(alongX) * Math.Sign(alongY) * underCorner(Math.Abs(alongX), Math.Abs(alongY));

        return x == X && y == Y
            ? 4 * underCorner(SizeX / 2, SizeY / 2)
            : Signed(Right - x, Far - y) + Signed(x - Left, Far - y) + Signed(Right - x, y - Near) + Signed(x - Left, y - Near);
    }
}

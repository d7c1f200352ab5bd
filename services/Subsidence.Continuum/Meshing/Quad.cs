namespace Subsidence.Continuum.Meshing;

/// <summary>
/// The eight-node quadrilateral. Four integration points, not nine, keep it from locking where soil flows at constant volume.
/// Corners come first, clockwise from the top left, then the middles of the sides from the top one.
/// </summary>
internal static class Quad
{
    public const int Nodes = 8;
    public const int Corners = 4;
    public const int Points = 4;

    public static readonly double Gauss = 1 / Math.Sqrt(3);

    public static ReadOnlySpan<double> Across => [-1, 1, 1, -1, 0, 1, 0, -1];

    public static ReadOnlySpan<double> Down => [-1, -1, 1, 1, -1, 0, 1, 0];

    public static double Shape(int node, double across, double down)
    {
        double a = Across[node], d = Down[node];
        return node < Corners
            ? (1 + (a * across)) * (1 + (d * down)) * ((a * across) + (d * down) - 1) / 4
            : a == 0 ? (1 - (across * across)) * (1 + (d * down)) / 2 : (1 + (a * across)) * (1 - (down * down)) / 2;
    }

    public static (double Across, double Down) Slope(int node, double across, double down)
    {
        double a = Across[node], d = Down[node];
        if (node < Corners)
        {
            return (
                a * (1 + (d * down)) * ((2 * a * across) + (d * down)) / 4, d * (1 + (a * across)) * ((a * across) + (2 * d * down)) / 4);
        }

        return a == 0
            ? (-across * (1 + (d * down)), d * (1 - (across * across)) / 2)
            : (a * (1 - (down * down)) / 2, -down * (1 + (a * across)));
    }

    /// <summary>Pore pressure is one order lower than displacement, which keeps it from oscillating in undrained soil.</summary>
    public static double CornerShape(int corner, double across, double down) =>
        (1 + (Across[corner] * across)) * (1 + (Down[corner] * down)) / 4;

    public static (double Across, double Down) CornerSlope(int corner, double across, double down) =>
        (Across[corner] * (1 + (Down[corner] * down)) / 4, Down[corner] * (1 + (Across[corner] * across)) / 4);

    /// <summary>Each integration point lies toward the corner of the same number.</summary>
    public static (double Across, double Down) Point(int point) => (Gauss * Across[point], Gauss * Down[point]);
}

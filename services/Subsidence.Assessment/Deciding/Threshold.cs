namespace Subsidence.Assessment.Deciding;

/// <summary>Comparisons in which a value that lies on a limit stays on it, whichever way the arithmetic rounded.</summary>
internal static class Threshold
{
    private const double Rounding = 1e-9;

    /// <summary>The least value that counts as reaching a positive limit.</summary>
    public static double Foot(double limit) => limit * (1 - Rounding);

    public static bool Reaches(this double value, double limit) => value >= Foot(limit);

    public static bool Exceeds(this double value, double limit) => value > limit + (Math.Abs(limit) * Rounding);

    /// <summary>Wider than the others, since a probability is read at the <see cref="Foot"/> of a limit.</summary>
    public static bool IsWithin(this double probability, double allowed) => probability <= allowed + 1e-7;
}

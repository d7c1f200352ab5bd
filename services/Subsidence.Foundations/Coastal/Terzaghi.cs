namespace Subsidence.Foundations.Coastal;

/// <summary>One-dimensional consolidation under a load that comes on at once.</summary>
internal static class Terzaghi
{
    /// <summary>The time factor at 90 %.</summary>
    public const double NearlyDone = 0.8481;

    /// <param name="timeFactor">cv·t/Hd².</param>
    public static double Degree(double timeFactor) => timeFactor < 0.03
        ? 2 * Math.Sqrt(timeFactor / Math.PI)
        : 1 - Enumerable.Range(0, 12).Select(term => Math.Pow(Math.PI * (term + 0.5), 2))
            .Sum(square => 2 / square * Math.Exp(-square * timeFactor));
}

namespace Subsidence.Reliability.Methods;

/// <summary>Sums over some samples, each with its weight, which is 1 unless they were drawn by importance.</summary>
/// <param name="Lost">The weights of those that could not be computed.</param>
/// <param name="Sum">The weights of the failures.</param>
/// <param name="Squares">Their squares.</param>
internal readonly record struct Counts(long Runs, long Failures, double Lost, double Sum, double Squares)
{
    public double Sound => Runs - Lost;

    public static Counts operator +(Counts left, Counts right) => new(
        left.Runs + right.Runs, left.Failures + right.Failures, left.Lost + right.Lost, left.Sum + right.Sum, left.Squares + right.Squares);

    /// <summary>The stretch of a run that a sample belongs to. There are three for each doubling, and they plot its convergence.</summary>
    public static int StretchOf(int sample) => (int)(3 * Math.Log2(sample + 1.0));

    public static void Add(SortedDictionary<int, Counts> groups, int group, Counts counts) =>
        groups[group] = groups.GetValueOrDefault(group) + counts;

    public static void Add(SortedDictionary<int, Counts> groups, SortedDictionary<int, Counts> more)
    {
        foreach (var (group, counts) in more)
        {
            Add(groups, group, counts);
        }
    }
}

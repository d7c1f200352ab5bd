namespace Subsidence.Files.Series;

/// <summary>Loggers write -9999 and the like for a gap. Such a number is a reading only where the record leads up to it.</summary>
internal static class GapCodes
{
    /// <param name="values">In the order of the rows; NaN where missing.</param>
    public static HashSet<double> In(double[] values)
    {
        double[] given = Array.FindAll(values, double.IsFinite), others = Array.FindAll(given, value => !LooksLikeOne(value));
        return [.. given.Where(LooksLikeOne).Distinct().Where(code => IsBeyond(code, others) || IsSpike(code, given))];
    }

    private static bool LooksLikeOne(double value) =>
        Math.Abs(value) is 999 or 999.9 or 999.99 or 9999 or 9999.9 or 9999.99 or 99999 or 999999 or 32768
            || value is -99 or -99.9 or -99.99;

    private static bool IsBeyond(double code, double[] others) => Array.TrueForAll(others, other => other / code < 1.0 / 3);

    // The record comes back to where it was.
    private static bool IsSpike(double code, double[] given)
    {
        int first = Array.IndexOf(given, code), after = Array.FindIndex(given, first, value => value != code);
        return first > 0 && after > 0 && Math.Abs(given[first - 1] - code) > 3 * Math.Abs(given[after] - given[first - 1])
            && Math.Abs(given[first - 1] - code) > 0.3 * Math.Abs(code);
    }
}

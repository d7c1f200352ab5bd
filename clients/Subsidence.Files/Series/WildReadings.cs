using Subsidence.Core.Explanations;
using Subsidence.Files.Tables;
using Subsidence.Files.Text;
using Subsidence.Files.Time;

namespace Subsidence.Files.Series;

/// <summary>Finds slips of the pen and reset benchmarks. Clay remembers its lowest head, so one slip can set a forecast.</summary>
/// <param name="points">In order of time, in metres, positive down.</param>
internal sealed class WildReadings(Table table, List<Point> points, bool isWater)
{
    private const int Window = 6, LongestRun = 3;

    // Published levelling has lone increments of over 0.1 m.
    private const double LargeIncrementM = 0.15;

    // Less than this is within the scatter of a dipper, or of levelling and radar.
    private readonly double _leastM = isWater ? 1 : 0.02;

    public List<Point> Review()
    {
        string? choice = table.Settings.Choice("outliers");
        if (choice == "keep" || points.Count < 4)
        {
            return points;
        }

        var (low, high) = Extent();
        var wild = Spikes(high - low);
        if (wild.Count > 0 && choice == "drop")
        {
            wild.ForEach(index => table.Skip(new Row(points[index].Line, []), "far from the readings on either side"));
        }
        else if (wild.Count > 0)
        {
            Report(wild, low, high);
        }

        var marked = wild.ToHashSet();
        List<Point> tame = wild.Count == 0 ? points : [.. points.Where((_, index) => !marked.Contains(index))];
        if (!isWater)
        {
            new WildReadings(table, tame, isWater).ReportJumps(high - low);
        }

        return choice == "drop" ? tame : points;
    }

    private static double Beyond(double value, double one, double other) =>
        value - Math.Clamp(value, Math.Min(one, other), Math.Max(one, other));

    private double Step(int to) => points[to].Value - points[to - 1].Value;

    private double Gap(int to) => points[to].Year - points[to - 1].Year;

    // Of the running median of three, which no single reading can move.
    private (double Low, double High) Extent()
    {
        double low = double.MaxValue, high = double.MinValue;
        for (int index = 1; index + 1 < points.Count; index++)
        {
            double median = points[index].Value - Peak(index);
            (low, high) = (Math.Min(low, median), Math.Max(high, median));
        }

        return (low, high);
    }

    /// <summary>A large ordinary step near the steps from first to last, and a larger one where those span a longer time.</summary>
    private double UsualStep(int first, int last)
    {
        var near = Enumerable.Range(first - Window, last - first + 1 + (2 * Window))
            .Where(to => to > 0 && to < points.Count && (to < first || to > last)).ToList();
        double gap = Enumerable.Range(first, last - first + 1).Where(to => to > 0 && to < points.Count).Min(Gap);
        return near.Count == 0 ? double.PositiveInfinity
            : near.Select(to => Math.Abs(Step(to))).Order().ElementAt(near.Count * 3 / 4) * Math.Max(1, gap / near.Max(Gap));
    }

    private List<int> Spikes(double extent)
    {
        List<(int Index, double Height)> found = [];
        for (int first = 0, after; first < points.Count; first = after)
        {
            for (after = first + 1; after < points.Count && points[after].Value == points[first].Value;)
            {
                after++;
            }

            if (after - first <= (points[first].Value == 0 ? LongestRun : 1) && after - first < points.Count - 1
                && Height(first, after, extent) is not 0 and var height)
            {
                found.AddRange(Enumerable.Range(first, after - first).Select(index => (index, height)));
            }
        }

        // Like peaks that come again and again are a pump or a season. Zeros are not.
        double[] peaks = [.. Enumerable.Range(1, found.Count == 0 ? 0 : points.Count - 2).Select(Peak).Order()];
        int Below(double height) => Array.BinarySearch(peaks, height) is var at && at < 0 ? ~at : at;
        bool Recurs(double height) => Math.Abs(Below(1.51 * height) - Below(0.49 * height)) >= Math.Max(3, 0.02 * points.Count);
        return [.. found.Where(spike => points[spike.Index].Value == 0 || !Recurs(spike.Height)).Select(spike => spike.Index)];
    }

    private double Peak(int index) => Beyond(points[index].Value, points[index - 1].Value, points[index + 1].Value);

    // How far a reading stands out from both neighbours; 0 if it is not wild.
    private double Height(int first, int after, double extent)
    {
        double value = points[first].Value;
        double before = points[first > 0 ? first - 1 : after].Value, next = points[after < points.Count ? after : first - 1].Value;
        double height = Beyond(value, before, next), size = Math.Abs(height);
        if (size < _leastM || size < extent / 4 || size < 3 * Math.Abs(next - before))
        {
            return 0;
        }

        // With one neighbour only, a true step looks the same. So it must be out by a factor, in a record that is not drawn by hand.
        double usual = UsualStep(first, after);
        bool isInner = first > 0 && after < points.Count;
        bool isOutByFactor = size > 2 * extent && Math.Abs(value / before) is > 3 or < 1.0 / 3 && (isWater || first > 0 || value != 0);
        return size > 8 * usual && (usual > 0 || (isInner && after - first == 1)) && (isInner || isOutByFactor) ? height : 0;
    }

    private void Report(List<int> wild, double low, double high)
    {
        string Show(int index) => $"{Figure.Rounded(points[index].Value, 4)} m on line {points[index].Line} "
            + $"({Moment.Show(points[index].Year)}, beside {Figure.Rounded(points[index == 0 ? 1 : index - 1].Value, 4)} m)";

        // The ends set the datum and the future; a deep water level is remembered.
        bool Dominates(int index) => index == 0 || index == points.Count - 1 || points[index].Value > high + ((high - low) / 2)
            || (!isWater && points[index].Value < low - (high - low));
        bool grave = wild.Exists(Dominates);
        string message = $"{Words.Count(wild.Count, "reading")} far from the rest{(grave ? " may govern the result" : "")}: "
            + $"{Words.Few(wild.OrderByDescending(Dominates).Select(Show), 3)}. Correct the file, or set 'outliers' to drop or keep.";
        (grave ? table.Notes.Critical("wild_reading", message) : table.Notes.Warn("wild_reading", message)).With("readings", wild.Count);
    }

    // Ground does not spring back by much of all that it sank. Among increments, a slip shows as a jump either way.
    private void ReportJumps(double extent)
    {
        bool summed = table.Settings.Truth("incremental") == true;
        int trend = Math.Sign(Enumerable.Range(1, Math.Max(0, points.Count - 1)).Sum(to => Math.Sign(Step(to))));
        bool IsJump(int to) => Math.Abs(Step(to)) is var size && size > Math.Max(_leastM, extent / 3)
            && (Step(to) * trend < 0 ? size > 2.5 * UsualStep(to, to) : summed && size > LargeIncrementM && size > 8 * UsualStep(to, to));
        var jumps = Enumerable.Range(1, Math.Max(0, points.Count - 1)).Where(IsJump).ToList();
        if (jumps is [int first, ..])
        {
            table.Notes.Critical(
                "datum_jump",
                $"the record jumps from {Figure.Rounded(points[first - 1].Value, 4)} to {Figure.Rounded(points[first].Value, 4)} m on "
                + $"line {Words.Few(jumps.Select(to => points[to].Line))}, as after a slip or a reset benchmark. Correct the file, "
                + "read one part with 'from' or 'to', or if it is real set 'outliers: keep'.");
        }
    }
}

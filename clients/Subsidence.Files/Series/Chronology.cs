using Subsidence.Core.Explanations;
using Subsidence.Files.Tables;
using Subsidence.Files.Text;
using Subsidence.Files.Time;

namespace Subsidence.Files.Series;

/// <summary>Puts readings in order of time, one to a moment.</summary>
internal static class Chronology
{
    public static List<Point> Order(Table table, List<Point> points)
    {
        if (points.Zip(points.Skip(1)).Any(pair => pair.First.Year > pair.Second.Year))
        {
            points.Sort((one, other) => one.Year != other.Year ? one.Year.CompareTo(other.Year) : one.Line.CompareTo(other.Line));
            table.Notes.Note("rows_sorted", "the rows were not in order of time, and were sorted.");
            WarnOfStrays(table, points);
        }

        string? keep = table.Settings.Choice("repeats");
        List<Point> single = new(points.Count);
        List<(Point One, Point Other)> clashes = [];
        for (int start = 0, end; start < points.Count; start = end)
        {
            int differing = -1;
            double sum = points[start].Value;
            for (end = start + 1; end < points.Count && points[end].Year == points[start].Year; end++)
            {
                differing = differing < 0 && points[end].Value != points[start].Value ? end : differing;
                sum += points[end].Value;
                table.Skip(new Row(points[end].Line, []), "repeating a time");
            }

            if (differing >= 0)
            {
                clashes.Add((points[start], points[differing]));
            }

            single.Add(differing < 0 || keep == "first" ? points[start] : keep == "last" ? points[end - 1]
                : points[start] with { Value = sum / (end - start) });
        }

        if (clashes.Count > 0)
        {
            ReportClashes(table, clashes, single.Count, keep);
        }

        return single;
    }

    public static List<Point> Trim(Table table, List<Point> points)
    {
        double from = Bound(table, "from") ?? double.MinValue, to = Bound(table, "to") ?? double.MaxValue;
        var kept = points.FindAll(point => point.Year >= from && point.Year <= to);
        if (kept.Count < points.Count)
        {
            table.Account.Add("period", $"{Words.Count(points.Count - kept.Count, "reading")} left out by 'from' and 'to'");
        }

        return kept.Count > 0 ? kept : throw table.Settings.PlaceOf(table.Settings.Has("from") ? "from" : "to").Refuse(
            $"No reading lies between 'from' and 'to': {table.Grid.File} runs from {Moment.Show(points[0].Year)} to "
            + $"{Moment.Show(points[^1].Year)}.");
    }

    // A mistyped year sorts to an end of the record, where it would set the datum or the trend.
    private static void WarnOfStrays(Table table, List<Point> sorted)
    {
        (Point End, Point Next, Point Far)[] ends = [(sorted[0], sorted[1], sorted[^1]), (sorted[^1], sorted[^2], sorted[0])];
        foreach (var (end, next, _) in ends.Where(
            end => sorted.Count > 2 && Math.Abs(end.End.Year - end.Next.Year) > Math.Max(8, Math.Abs(end.Next.Year - end.Far.Year) / 2)))
        {
            table.Notes.Warn(
                "stray_time",
                $"{Moment.Show(end.Year)} on line {end.Line} lies far from the nearest reading, {Moment.Show(next.Year)}. Check its year.");
        }
    }

    private static double? Bound(Table table, string name) =>
        table.Settings.Scalar(name) is { } written
            ? Moment.Year(written) ?? throw table.Settings.Refuse(name, "but must be a date or a year.")
            : null;

    // Many clashes mean several wells in one column, whose mean would be no well's record.
    private static void ReportClashes(Table table, List<(Point One, Point Other)> clashes, int times, string? keep)
    {
        var (one, other) = clashes[0];
        string example = $"{Moment.Show(one.Year)} has {Figure.Exact(one.Value)} on line {one.Line} and {Figure.Exact(other.Value)} on "
            + $"line {other.Line}";
        if (keep is null && clashes.Count > Math.Max(1, times / 10))
        {
            throw table.At(other.Line).Refuse(
                $"{clashes.Count} times are repeated with different values: {example}. "
                + "If the table holds several stations, pick one with 'where'; else set 'repeats' to mean, first or last.");
        }

        table.Notes.Warn(
            "repeated_time",
            $"{Words.Count(clashes.Count, "time")} came more than once with different values, and the {keep ?? "mean"} was kept: "
            + $"{example}.")
            .With("times", clashes.Count);
    }
}

using Subsidence.Files.Tables;
using Subsidence.Files.Text;
using Subsidence.Files.Time;

namespace Subsidence.Files.Series;

/// <summary>Picks a series' columns where the settings leave it open, and only where there is one evident choice.</summary>
internal static class SeriesColumns
{
    /// <summary>One column, or those of the year, the month and perhaps the day.</summary>
    public static IReadOnlyList<Heading> Time(Table table)
    {
        if (table.Settings.List("time") is { Count: > 0 } named)
        {
            return named.Count <= 3
                ? [.. named.Select(name => table.Column(name, "time"))]
                : throw table.Settings.Refuse("time", "but must be one column, or those of the year, month and day.");
        }

        var filled = Filled(table);
        var dated = filled.FindAll(column => Mostly(table, column, cell => cell.IsDate && !IsClockTime(cell)));
        if (dated is [var date] && table.Headings.ElementAtOrDefault(date.Index + 1) is { } clock && Mostly(table, clock, IsClockTime))
        {
            return [date, clock];
        }

        Heading? Named(string keys) => table.Headings.FirstOrDefault(column => keys.Split(' ').Contains(column.Key));
        if (Named($"{TimeColumn.YearWords} wateryear سالآبی") is { } year && dated.TrueForAll(column => column == year)
            && Named("month mon monat mois mes ماه เดือน") is { } month)
        {
            return Named("day tag jour día روز วัน") is { } day ? [year, month, day] : [year, month];
        }

        var candidates = dated.Count > 0 ? dated : filled.FindAll(IsTimeHeading);
        candidates = candidates.Count > 0 ? candidates : filled.Count == 2 ? [filled[0]] : filled;
        return candidates switch
        {
            [var only] when filled.Count > 1 || table.Headings.Count > 1 => [only],
            { Count: > 1 } several => throw Undecided(table, several, "time"),
            _ => throw table.At(table.Rows[0].Line)
                .Refuse("No column of times with a column of values beside it was found. Set 'separator', 'header_row' or 'time'."),
        };
    }

    public static Heading Value(Table table, IReadOnlyList<Heading> time)
    {
        if (table.Settings.Text("value") is { } name)
        {
            var column = table.Column(name, "value");
            return time.Contains(column) ? throw table.Settings.Refuse("value", "but that is the column of times.") : column;
        }

        var filters = table.Settings.Pairs("where").Select(pair => table.Column(pair.Key, "where"));
        var others = Filled(table).Except(time).Except(filters).ToList();
        others = others.Count > 1 ? others.FindAll(column => !column.IsRowNumber && column.Key != "id") : others;
        return others switch
        {
            [var only] => only,
            [] when table.Headings.Except(time).ToList() is [var blank] => blank,
            [] => throw table.At(table.Rows[0].Line)
                .Refuse("No column of numbers stands beside the times. Set 'value', 'separator' or 'header_row'."),
            _ => throw Undecided(table, others, "value"),
        };
    }

    private static bool IsTimeHeading(Heading column) =>
        column.Says($"{TimeColumn.DateWords} {TimeColumn.YearWords} time t day days elapsed زمان")
        && column.UnitsLike(Units.Unit.Metre).Count == 0;

    // A workbook holds a time of day as a date in 1899.
    public static bool IsClockTime(Cell cell) =>
        cell.Typed
            ? cell.Text.StartsWith("1899-", StringComparison.Ordinal)
            : cell.Plain.IndexOf(':') is 1 or 2 && char.IsAsciiDigit(cell.Plain[0]);

    private static List<Heading> Filled(Table table) => [.. table.Headings.Where(column => Mostly(table, column, cell => cell.IsData))];

    private static bool Mostly(Table table, Heading column, Func<Cell, bool> test)
    {
        var cells = table.Rows.Select(row => row[column.Index]).Where(cell => !table.IsMissing(cell.Plain)).Take(200).ToList();
        return cells.Count > 0 && 2 * cells.Count(test) >= cells.Count;
    }

    private static StudyFileException Undecided(Table table, List<Heading> columns, string setting) =>
        table.At(table.HeaderLine).Refuse(
            $"Any of {Words.Few(columns.Select(column => column.Shown), 12)} may hold the {setting}s. Set '{setting}' to a heading, or to "
            + "a column's number.");
}

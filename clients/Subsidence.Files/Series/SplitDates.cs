using System.Globalization;
using Subsidence.Files.Tables;
using Subsidence.Files.Text;
using Subsidence.Files.Time;

namespace Subsidence.Files.Series;

/// <summary>Times that stand in several cells: columns of year, month and day, or a grid of years by months.</summary>
internal static class SplitDates
{
    private const string Remedy = "Give each reading its calendar year, or write the water year as its two years, such as 1390-91.";

    /// <summary>The table's rows, with a year, month or date that was written once repeated in the rows below it.</summary>
    public static List<Row> FillDown(Table table, IReadOnlyList<Heading> parts)
    {
        List<Row> rows = new(table.Rows.Count);
        Row? above = null;
        (int filled, int direction) = (0, 0);
        foreach (var written in table.Rows)
        {
            var row = written;
            var last = row[parts[^1].Index];
            bool isTimed = last.IsData || MonthOf(last) > 0 || SeriesColumns.IsClockTime(last);
            if (isTimed && row[parts[0].Index].IsBlank && above is { } earlier)
            {
                int width = Math.Max(row.Cells.Length, parts.Max(part => part.Index) + 1);
                Cell[] cells = [.. Enumerable.Range(0, width).Select(at => written[at])];
                foreach (var part in parts.TakeWhile(part => written[part.Index].IsBlank))
                {
                    cells[part.Index] = earlier[part.Index];
                }

                row = row with { Cells = cells };
                filled++;

                // December and then January under one year: the year is not the calendar's.
                int step = Math.Sign(MonthOf(row[parts[1].Index]) - MonthOf(earlier[parts[1].Index]));
                direction = step * direction >= 0 || WaterYear.Start(row[parts[0].Index].Plain) is not null
                    ? (step == 0 ? direction : step)
                    : throw table.At(row.Line).Refuse($"The months turn back here, under a year that is written once. {Remedy}");
            }

            above = row[parts[0].Index].IsData ? row : above;
            rows.Add(row);
        }

        if (filled > 0)
        {
            table.Notes.Note("blanks_filled", $"{parts[0].Shown} is blank in {Words.Count(filled, "row")}, and was taken from above.");
        }

        return rows;
    }

    /// <summary>The row with its whole time in the first of its columns.</summary>
    public static Row Joined(Table table, Row row, IReadOnlyList<Heading> parts)
    {
        Cell[] cells = [.. row.Cells];
        Cell first = row[parts[0].Index], second = row[parts[1].Index];
        if (SeriesColumns.IsClockTime(second) || (second.IsBlank && first.IsDate))
        {
            cells[parts[0].Index] = new Cell($"{first.Plain} {(second.Typed ? second.Text[10..] : second.Plain)}");
            return row with { Cells = cells };
        }

        // Only the Iranian water year has one agreed first month.
        int? start = WaterYear.Start(first.Plain);
        string year = start is int jalali && Eras.Of(jalali) == Era.Jalali ? $"{jalali + (MonthOf(second) < WaterYear.Mehr ? 1 : 0)}"
            : start is null && !(parts[0].Key is "wateryear" or "سالآبی") ? first.Plain
            : throw table.At(row.Line).Refuse(
                $"{Words.Quote(first.Text)} under {parts[0].Shown} is a water year, which leaves its months' years open. {Remedy}");
        string day = parts.Count == 3 ? $"-{row[parts[2].Index].Plain}" : year.Length == 4 ? "-1" : "";
        cells[parts[0].Index] = new Cell($"{year}-{second.Plain}{day}");
        return row with { Cells = cells };
    }

    /// <summary>A grid of years by months as a row for each cell, in two columns after the table's own; null for other tables.</summary>
    public static (Heading Time, Heading Value, List<Row> Rows)? FromGrid(Table table)
    {
        var months = table.Headings.Select(heading => (heading.Index, Number: WrittenDate.MonthNamed(Words.Plain(heading.Text))))
            .Where(month => month.Number > 0).ToList();
        if (months.Count < 2 || table.Settings.Has("value") || months[0].Index == 0)
        {
            return null;
        }

        var years = table.Settings.List("time") is [var named] ? table.Column(named, "time")
            : table.Headings.FirstOrDefault(heading => heading.Says(TimeColumn.YearWords), table.Headings[months[0].Index - 1]);
        int width = table.Headings.Count;
        int turn = Enumerable.Range(1, months.Count - 1).FirstOrDefault(at => months[at].Number <= months[at - 1].Number, months.Count);
        List<Row> rows = [];
        long cellCount = 0;
        foreach (var row in TimedRows.Select(table, [years], table.Headings[months[0].Index]))
        {
            string label = row[years.Index].Plain;
            int year = WaterYear.Start(label) is int start && turn < months.Count ? start
                : turn == months.Count && label.Length == 4 && int.TryParse(label, CultureInfo.InvariantCulture, out int whole) ? whole
                : throw table.At(row.Line).Refuse($"{Words.Quote(label)} does not settle the year of each month beside it. {Remedy}");
            var own = Enumerable.Range(0, width).Select(at => row[at]).ToList();
            foreach (var (at, month) in months.Index())
            {
                rows.Add(new Row(row.Line, [.. own, new Cell($"{year + (at < turn ? 0 : 1)}-{month.Number}-1"), row[month.Index]]));
                Grid.CheckSize(table.At(row.Line), rows.Count, cellCount += width);
            }
        }

        // Only a title can say what the numbers are.
        string title = string.Join(' ', table.Titles.SelectMany(row => row.Cells).Select(cell => cell.Text.Trim())).Trim();
        return (new Heading(years.Text, width), new Heading(title.Length > 0 ? title : "the months", width + 1), rows);
    }

    private static int MonthOf(Cell cell) =>
        int.TryParse(cell.Plain, CultureInfo.InvariantCulture, out int number) ? number : WrittenDate.MonthNamed(cell.Plain);
}

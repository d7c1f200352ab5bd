using Subsidence.Files.Tables;
using Subsidence.Files.Text;

namespace Subsidence.Files.Series;

/// <summary>
/// Tells readings from the notes, repeated headings and summaries among them. A reading with a spoilt time is never skipped.
/// </summary>
internal static class TimedRows
{
    /// <returns>Rows with the whole time in the first of its columns.</returns>
    public static List<Row> Select(Table table, IReadOnlyList<Heading> time, Heading value)
    {
        var column = time[0];
        var all = time.Count == 1 ? table.Rows : SplitDates.FillDown(table, time);
        int end = all.FindLastIndex(row => row[column.Index].IsData && !row.IsSummary);
        List<Row> rows = new(end + 1);
        List<int> untimed = [];
        for (int index = 0; index < all.Count; index++)
        {
            var row = all[index];
            var cell = row[column.Index];
            bool hasValue = Words.HasDigit(row[value.Index].Plain);

            // Telling a date from a slip of the pen is left to the time column, which reads every cell anyway.
            bool startsLikeTime = hasValue && cell.Plain is [>= '0' and <= '9', ..];
            if (index <= end ? startsLikeTime || cell.IsData : startsLikeTime && !row.IsSummary)
            {
                table.CheckWidth(row);
                rows.Add(time.Count == 1 ? row : SplitDates.Joined(table, row, time));
            }
            else if (index > end && !(cell.IsBlank && row.Cells.All(other => other.IsBlank || other.IsData)))
            {
                table.Skip(row, "of summary or notes at the end");
            }
            else if (Repeats(row, column) && !Repeats(row, value))
            {
                throw table.At(row.Line)
                    .Refuse("A second table starts here, under other headings. Set 'header_row' and 'last_row' to the one to read.");
            }
            else if (hasValue && row[value.Index].IsData && Words.HasDigit(cell.Plain) && !row.IsSummary)
            {
                throw table.At(row.Line).Refuse(
                    $"{Words.Quote(cell.Text)} under {column.Shown} is not a date or a number. Correct it, or start the line with #.");
            }
            else
            {
                table.Skip(row, "with no time");
                untimed.AddRange(cell.IsBlank && row[value.Index].IsData && !row.IsSummary ? [row.Line] : []);
            }
        }

        if (untimed.Count > 0)
        {
            table.Notes.Warn("time_missing", $"line {Words.Few(untimed)} has a value but nothing under {column.Shown}, and was left out.");
        }

        RefuseShiftedCells(table, rows);
        return rows.Count > 0 ? rows : throw table.At(table.Rows[0].Line)
            .Refuse($"There are no dates or numbers under {column.Shown}. Set 'time' to another column.");
    }

    // The heading may have gained a unit from the row below it.
    private static bool Repeats(Row row, Heading column) => row[column.Index].Text.Trim() is { Length: > 0 } text
        && (column.Text == text || column.Text.StartsWith(text + " (", StringComparison.Ordinal));

    // With no headings to count, an unquoted decimal comma shows only as rows of unlike length.
    private static void RefuseShiftedCells(Table table, List<Row> rows)
    {
        if (table.HeaderLine == 0 && table.Grid.Separator == ',' && !table.Settings.Has("separator") && rows.Count > 0
            && rows.Find(row => row.Cells.Length > 1 && row.Cells.Length != rows[0].Cells.Length) is { Cells: not null } odd
            && rows[0].Cells.Length > 1)
        {
            throw table.At(odd.Line).Refuse(
                $"The row has {odd.Cells.Length} cells but the first has {rows[0].Cells.Length}: a decimal comma would split a number. If "
                + "none does, set 'separator: comma'.");
        }
    }
}

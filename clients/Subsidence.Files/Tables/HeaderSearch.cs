using Subsidence.Files.Binding;
using Subsidence.Files.Text;

namespace Subsidence.Files.Tables;

/// <summary>Finds the headings among titles, notes and a row of units, and with them the first row of data.</summary>
internal static class HeaderSearch
{
    private const int Searched = 500;

    /// <param name="isKnown">Whether a heading is one that the caller looks for.</param>
    /// <returns>The line of the headings (0 for none), their texts, and the index of the first row after them.</returns>
    public static (int Line, string[] Texts, int Body) Find(Grid grid, Settings settings, Func<Heading, bool> isKnown)
    {
        var rows = grid.Rows;
        int data = FirstDataRow(rows);
        int header = settings.Whole("header_row") switch
        {
            null => ByNames(grid, data, isKnown) ?? Above(grid, data),
            0 => -1,
            int line => rows.FindIndex(row => row.Line == line) is >= 0 and int found
                ? found
                : throw settings.Refuse("header_row", $"but that line of {grid.File} is blank or beyond its end."),
        };
        if (header < 0)
        {
            return (0, [], settings.Has("header_row") ? 0 : Math.Max(0, data));
        }

        string[] texts = Texts(grid, header, data);
        if (header + 1 < rows.Count && IsUnitRow(rows[header + 1]))
        {
            var units = rows[header + 1];
            return (rows[header].Line, [.. texts.Select((text, column) => WithUnit(text, units[column]))], header + 2);
        }

        return (rows[header].Line, texts, header + 1);
    }

    private static string WithUnit(string heading, Cell below)
    {
        string unit = below.Plain.Trim('(', ')', '[', ']', '#', ' ');
        bool isSaid = new Heading(heading, 0).Readings().Any(reading => reading.Unit.Name.Equals(unit, StringComparison.OrdinalIgnoreCase));
        return isSaid || Words.IsMissing(unit) ? heading : $"{heading} ({unit})";
    }

    // The columns that mostly hold numbers or dates show what a row of data looks like.
    private static int FirstDataRow(List<Row> rows)
    {
        List<Row> sample =
            [.. rows.Where(row => !row.IsComment).Take(Searched).Where(row => row.Cells.Length > 1 && row.Cells.Any(cell => cell.IsData))];
        int width = sample.Select(row => row.Cells.Length).DefaultIfEmpty().Max();
        int[] counts = [.. Enumerable.Range(0, width).Select(column => sample.Count(row => row[column].IsData))];
        int[] usual = [.. Enumerable.Range(0, width).Where(column => 2 * counts[column] >= sample.Count)];
        int key = usual.FirstOrDefault(column => 2 * sample.Count(row => row[column].IsDate) >= counts[column], usual.FirstOrDefault());
        return usual.Length == 0 ? -1 : rows.FindIndex(row =>
        {
            int data = usual.Count(column => row[column].IsData);
            int words = usual.Count(column => !row[column].IsData && !Words.IsMissing(row[column].Plain));

            // A mistyped date still starts with a digit: that row is data to be refused, never a heading.
            bool keyed = row[key].IsData || (data > 0 && row[key].Plain is [>= '0' and <= '9', ..]);
            return !row.IsComment && keyed && row.Cells.Length > 1 && data >= words && (key == 0 || data >= Math.Min(2, usual.Length));
        });
    }

    private static int? ByNames(Grid grid, int data, Func<Heading, bool> isKnown)
    {
        int end = data < 0 ? Math.Min(grid.Rows.Count, 20) : data + 1;
        bool isOneColumn = grid.Rows.TrueForAll(row => row.Cells.Length == 1);
        var best = Enumerable.Range(0, end).Reverse().Take(Searched)
            .Where(index => !Array.Exists(grid.Rows[index].Cells, cell => cell.IsDate))
            .Where(index => index != data || !grid.Rows[index].Cells.First(cell => !cell.IsBlank).IsData)
            .Select(index => (Index: index, Texts: Texts(grid, index, data)))
            .Where(row => row.Texts.Length > 1 || isOneColumn)
            .Select(
                row => (row.Index, Known: row.Texts.Where((text, column) => text.Length > 0 && isKnown(new Heading(text, column))).Count()))
            .DefaultIfEmpty()
            .MaxBy(row => row.Known);
        return best.Known > 0 ? best.Index : null;
    }

    private static int Above(Grid grid, int data)
    {
        var rows = grid.Rows;
        int width = data < 0 ? 0 : rows[data].Cells.Length;
        bool CouldHead(int index) =>
            Texts(grid, index, data) is var texts && texts.Count(text => text.Any(char.IsLetterOrDigit)) >= Math.Min(2, width - 1)
            && texts.Length > 1 && (!rows[index].IsComment || texts.Length == width) && !(rows[index][0].IsData && texts.Length <= width);
        int header = Enumerable.Range(0, Math.Max(0, data)).Reverse().Take(Searched).FirstOrDefault(CouldHead, data < 0 ? 0 : -1);
        return header > 0 && IsUnitRow(rows[header]) && CouldHead(header - 1) ? header - 1 : header;
    }

    private static bool IsUnitRow(Row row)
    {
        List<string> cells =
            [.. row.Cells.Select(cell => cell.Plain.Trim('#', ' ')).Where(plain => !Words.IsMissing(plain.Trim('(', ')', '[', ']')))];
        return cells.Count > 0 && cells.TrueForAll(plain =>
            Heading.UnitIn(plain) is not null || plain.Contains("yy", StringComparison.OrdinalIgnoreCase)
                || plain is ['(' or '[', not (>= '0' and <= '9'), .., ')' or ']']);
    }

    // Headings may stand in a comment, and above spaced columns they may have spaces or commas of their own.
    private static string[] Texts(Grid grid, int index, int data)
    {
        var row = grid.Rows[index];
        string[] texts = [.. row.Cells.Select(cell => cell.Text.Trim())];
        if (row.IsComment && (texts[0].Length > 1 || grid.Separator == ' '))
        {
            texts[0] = texts[0].TrimStart('#', '%', '!', '/', ' ');
            texts = texts[0].Length == 0 && (data < 0 || texts.Length > grid.Rows[data].Cells.Length) ? texts[1..] : texts;
        }

        if (grid.Separator == ' ' && data >= 0 && string.Join(' ', texts).Split(',', StringSplitOptions.TrimEntries) is var listed
            && listed.Length == grid.Rows[data].Cells.Length)
        {
            return listed;
        }

        return texts;
    }
}

using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;
using Subsidence.Files.Binding;
using Subsidence.Files.Text;

namespace Subsidence.Files.Tables;

/// <summary>Parts text into cells at the separator that the user sets or the lines show.</summary>
internal static partial class DelimitedText
{
    private const int LongestLine = 100_000;

    private static readonly (string Name, char Sign)[] Named =
        [("tab", '\t'), ("semicolon", ';'), ("bar", '|'), ("comma", ','), ("space", ' ')];

    public static Grid Read(TextFile file, Settings settings)
    {
        string text = file.Text;
        if (text.AsSpan()
            .TrimStart() is ['<', '?' or '!' or 'h' or 'H' or 't' or 'T', ..] or ['%', 'P', 'D', 'F', ..] or ['{', '"' or '\n', ..])
        {
            throw new Place(settings.File, 1).Refuse("This is a web page, XML, JSON or PDF, not a table. Save the table as CSV or xlsx.");
        }

        RefuseLongLines(text, settings.File);

        // Excel's own way to state the separator.
        char? declared = text is ['s', 'e', 'p', '=', var sign, '\n', ..] ? sign : null;
        text = declared is null ? text : text[5..];
        char separator = Stated(settings) ?? declared ?? Detect(text);
        string name = Array.Find(Named, known => known.Sign == separator).Name ?? $"'{separator}'";
        int cells = separator == ' ' ? SpacedCell().Count(text) : text.AsSpan().Count(separator);
        Grid.CheckSize(new Place(settings.File, 0), text.AsSpan().Count('\n'), cells);
        return new Grid(
            settings.File, Split(text, separator, settings.File), separator, [("encoding", file.EncodingName), ("separator", name)])
        {
            GuessedEncoding = file.Guess,
        };
    }

    public static List<Row> Split(string text, char separator, string file) =>
        separator == ' ' ? SplitAtSpaces(text, file) : SplitAt(text, separator, file);

    private static void RefuseLongLines(string text, string file)
    {
        int line = 0;
        foreach (var range in text.AsSpan().Split('\n'))
        {
            line++;
            if (range.GetOffsetAndLength(text.Length).Length > LongestLine)
            {
                throw new Place(file, line).Refuse($"The line has more than {LongestLine} characters, which no table's row has.");
            }
        }
    }

    private static char? Stated(Settings settings) => settings.Text("separator") switch
    {
        null => null,
        "\\t" => '\t',
        [not ('"' or '\n' or '\r' or '\0') and var sign] => sign,
        var name => Array.Find(Named, known => known.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is { Name: not null } found
            ? found.Sign
            : throw settings.Refuse("separator", "but must be comma, semicolon, tab, space or one character."),
    };

    private static char Detect(string text)
    {
        List<string> lines = [];
        using var reader = new StringReader(text);
        while (lines.Count < 300 && reader.ReadLine() is { } line)
        {
            if (line.Any(char.IsDigit) && !new Row(0, [new Cell(line)]).IsComment)
            {
                lines.Add(line);
            }
        }

        // Titles come first, so the later lines say most. Commas and spaces also stand within numbers and dates; the others never do.
        lines = lines[(lines.Count / 3)..];
        var fits = "\t;|؛,، ".Select(sign => (Sign: sign, Fit: Fit(lines, sign))).ToList();
        var sure = fits.Take(4).Where(candidate => candidate.Fit.Rows > 0.5).ToList();
        return (sure.Count > 0
            ? sure.MaxBy(candidate => candidate.Fit.Rows + candidate.Fit.Cells)
            : fits.MaxBy(candidate => candidate.Fit.Cells)) is { Fit.Cells: > 0 } best
            ? best.Sign
            : text.FirstOrDefault(letter => letter is '\t' or ';' or ',', ',');
    }

    /// <returns>The share of lines that part into cells with data among them, and the mean share of their cells that are data.</returns>
    private static (double Rows, double Cells) Fit(List<string> lines, char separator)
    {
        var shares = lines.Select(line => Quoted().Replace(line, quoted => new Cell(quoted.Value.Trim('"')).IsData ? "0" : "x"))
            .Select(line => separator == ' '
                ? line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
                : line.TrimEnd(separator, ' ').Split(separator))
            .Select(cells => cells.Length < 2
                ? 0
                : cells.Select(cell => new Cell(cell.EndsWith(',') ? "x" : cell))
                    .Count(cell => cell.IsData || (separator != ' ' && cell.AsRange.Success)) / (double)cells.Length)
            .DefaultIfEmpty()
            .ToList();
        return (shares.Count(share => share > 0) / (double)shares.Count, shares.Average());
    }

    private static List<Row> SplitAt(string text, char separator, string file)
    {
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            BadDataFound = null,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = [' '],
            MaxFieldSize = LongestLine,
        };
        using var parser = new CsvParser(new StringReader(text), configuration);
        List<Row> rows = [];
        List<Cell> cells = [];
        long cellCount = 0;
        var place = new Place(file, 1);
        try
        {
            for (; parser.Read(); place = place with { Line = parser.RawRow + 1 })
            {
                cells.Clear();
                for (int column = 0; column < parser.Count; column++)
                {
                    string cell = parser[column];
                    cells.Add(cell.Contains('\n') && SwallowsRows(cell, separator, parser.RawRecord)
                        ? throw Unclosed(place)
                        : new Cell(Unguarded(cell)));
                }

                Grid.Add(rows, ref cellCount, place, CollectionsMarshal.AsSpan(cells));
            }
        }
        catch (CsvHelperException)
        {
            throw Unclosed(place);
        }

        return rows;
    }

    // Exports write ="007" or '007 to keep a spreadsheet from changing a value.
    private static string Unguarded(string cell) => cell switch
    {
        ['=', '"', .. var inner, '"'] => inner,
        ['\'', .. var inner, '\''] => inner,
        ['\'', (>= '0' and <= '9') or '-', ..] => cell[1..],
        _ => cell,
    };

    private static bool SwallowsRows(string cell, char separator, string record) =>
        record.AsSpan().Count('"') % 2 == 1
            || cell.Split('\n').Skip(1).Any(line => line.Contains(separator) && line.Split(separator).Any(part => new Cell(part).IsData));

    private static StudyFileException Unclosed(Place place) =>
        place.Refuse("A quotation mark opens here and is not closed on its row, so the rows after it would be lost. Close or remove it.");

    private static List<Row> SplitAtSpaces(string text, string file)
    {
        List<Row> rows = [];
        List<Cell> cells = [];
        long cellCount = 0;
        int number = 0;
        foreach (var range in text.AsSpan().Split('\n'))
        {
            var line = text.AsSpan(range);
            cells.Clear();
            foreach (var word in SpacedCell().EnumerateMatches(line))
            {
                cells.Add(new Cell(line.Slice(word.Index, word.Length).Trim('"').ToString()));
            }

            Grid.Add(rows, ref cellCount, new Place(file, ++number), CollectionsMarshal.AsSpan(cells));
        }

        return rows;
    }

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quoted();

    // A clock time stays with its date, and a bracketed unit with its heading.
    [GeneratedRegex("""
        "[^"]{0,2000}"|[^ \t]+([ \t]+\d{1,2}:\d\d[^ \t]*( [AaPp][Mm]\b)?| [(\[][^)\]\d][^)\]]{0,40}[)\]],?)?
        """)]
    private static partial Regex SpacedCell();
}

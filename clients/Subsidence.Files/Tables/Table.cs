using System.Globalization;
using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Files.Binding;
using Subsidence.Files.Text;

namespace Subsidence.Files.Tables;

/// <summary>A grid with its headings found. It keeps the account of how it was read, and of every row that was not.</summary>
internal sealed class Table
{
    private readonly HashSet<string> _missing;
    private readonly Dictionary<string, List<int>> _skipped = [];
    private readonly List<int> _commentedData = [];

    /// <param name="isKnown">Whether a heading is one that the caller looks for.</param>
    public Table(Settings settings, string path, Reading reading, Func<Heading, bool> isKnown)
    {
        _missing = new HashSet<string>(settings.List("missing").Select(Words.Plain), StringComparer.OrdinalIgnoreCase);
        Settings = settings;
        Notes = reading.Open(settings, path);
        Grid = reading.Grids.Open(settings);
        Account.Sha256 = Grid.Sha256;
        reading.CountRows(Grid);
        foreach (var (topic, fact) in Grid.Facts)
        {
            Account.Add(topic, fact);
        }

        Notes.WarnOfGuess(Grid.GuessedEncoding);
        if (Grid.Rows.Count == 0)
        {
            throw At(0).Refuse("The file is empty.");
        }

        (HeaderLine, string[] texts, int body) = HeaderSearch.Find(Grid, settings, isKnown);
        int width = Math.Max(texts.Length, Grid.Rows.Skip(body).Where(row => !row.IsComment).Take(500).Select(row => row.Cells.Length)
            .DefaultIfEmpty().Max());
        Headings = [.. Enumerable.Range(0, width).Select(column => new Heading(column < texts.Length ? texts[column] : "", column))];
        HeadedWidth = texts.Length;
        Titles = [.. Grid.Rows.Take(body).Where(row => row.Line != HeaderLine).Take(50)];
        Account.Add("header", HeaderLine == 0 ? "none" : $"line {HeaderLine}: {Words.Few(Headings.Select(heading => heading.Shown), 12)}");
        Rows = Body(body);
        foreach (var title in Grid.Rows.Take(body).Where(row => row.Line != HeaderLine && (HeaderLine == 0 || row.Line < HeaderLine)))
        {
            Skip(title, "above the table");
        }
    }

    public Settings Settings { get; }

    public Grid Grid { get; }

    public FileNotes Notes { get; }

    public FileAccount Account => Notes.Account;

    public int HeaderLine { get; }

    public IReadOnlyList<Heading> Headings { get; }

    /// <summary>The rows above the data, other than the headings.</summary>
    public IReadOnlyList<Row> Titles { get; }

    /// <summary>The titles and the footnotes, which may state a unit.</summary>
    public IEnumerable<Heading> Remarks => Titles.Where(row => HeaderLine == 0 || row.Line < HeaderLine)
        .Concat(Grid.Rows.TakeLast(20).Where(row => row.Line > HeaderLine && row.Cells is [{ IsData: false }]))
        .SelectMany(row => row.Cells).Select(cell => new Heading(cell.Text, 0));

    /// <summary>The rows below the headings that the settings ask for, less comments.</summary>
    public List<Row> Rows { get; }

    private int HeadedWidth { get; }

    public Place At(int line) => new(Grid.File, line);

    public bool IsMissing(string plain) => Words.IsMissing(plain) || (_missing.Count > 0 && _missing.Contains(plain));

    /// <summary>The column that a setting names, by its heading or its number.</summary>
    public Heading Column(string wanted, string setting)
    {
        string key = Words.Key(wanted);
        Func<Heading, bool>[] tests =
        [
            heading => heading.Text == wanted.Trim(),
            heading => key.Length > 0 && heading.Key == key,
            heading => key.Length > 0 && Matches(heading, wanted),
            heading => int.TryParse(wanted, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number == heading.Index + 1,
        ];
        return tests.Select(test => Headings.Where(test).ToList()).FirstOrDefault(found => found.Count > 0) switch
        {
            [var only] => only,
            null => throw At(HeaderLine).Refuse(
                $"There is no column {Words.Quote(wanted)}; "
                + $"{Spelling.Suggest(wanted, Headings.Select(heading => Words.Shorten(heading.Text)).Where(text => text.Length > 0))}. "
                + $"Set '{setting}' to a heading or to a number from 1 to {Headings.Count}, or set 'header_row'."),
            var several => throw At(HeaderLine).Refuse(
                $"Columns {string.Join(" and ", several.Select(heading => heading.Index + 1))} are each headed {Words.Quote(wanted)}. Set "
                + $"'{setting}' to the number of one."),
        };
    }

    /// <summary>The heading is this name, with or without a unit.</summary>
    public static bool Matches(Heading heading, string name) =>
        Words.Key(name) is var key
            && (heading.Key == key || heading.BareKey == key || heading.Readings().Any(reading => reading.NameKey == key));

    /// <summary>Refuses a row whose cells may have slid out from under their headings.</summary>
    public void CheckWidth(Row row)
    {
        if (HeaderLine > 0 && Grid.Separator is ',' or ' ' && row.Cells.Length > HeadedWidth
            && row.Cells[HeadedWidth..].Any(cell => cell.IsData))
        {
            string cause = Grid.Separator == ','
                ? "a decimal or thousands comma outside quotes would split a number"
                : "a space within a cell would split it";
            throw At(row.Line).Refuse(
                $"The row has {row.Cells.Length} cells under {HeadedWidth} headings: {cause}. Quote such cells, head every column, or set "
                + "'separator' or 'header_row'.");
        }

        if (Grid.Separator == ' ' && row.Cells.Length > 1 && row.Cells.Length < Headings.Count)
        {
            throw At(row.Line).Refuse(
                $"The row has {row.Cells.Length} cells in a table of {Headings.Count} columns, and spaces do not show which is blank. "
                + "Write NA in a blank cell and quotes round a heading with spaces, or set 'header_row: 0' and name columns by number.");
        }
    }

    /// <summary>Comes before the choice of columns, which split numbers would turn into a misleading question.</summary>
    public void CheckFirstRows()
    {
        foreach (var row in Rows.Take(200).Where(row => row.Cells.Length > HeadedWidth && row[0].IsData))
        {
            CheckWidth(row);
        }
    }

    /// <param name="reason">Reads on from "3 rows ".</param>
    public void Skip(Row row, string reason)
    {
        if (!_skipped.TryGetValue(reason, out var lines))
        {
            _skipped[reason] = lines = [];
        }

        lines.Add(row.Line);
    }

    /// <summary>Closes the account of rows.</summary>
    public void Report(int read)
    {
        int skipped = _skipped.Values.Sum(lines => lines.Count);
        if (_commentedData.Count > 0)
        {
            Notes.Warn("data_commented_out", $"line {Words.Few(_commentedData)} holds data but starts like a comment, and was left out.");
        }

        // Unlike other errors #N/A may be meant as a gap, but it is also what a failed look-up leaves.
        List<int> failed = _missing.Contains("#N/A")
            ? []
            : [.. Rows.Where(row => Array.Exists(row.Cells, cell => cell.Text is "#N/A" or "#NV")).Select(row => row.Line)];
        if (failed.Count > 0)
        {
            Notes.Warn(
                "error_cells",
                $"#N/A on line {Words.Few(failed)} counts as blank. Mend the formula, or if a gap is meant set missing: ['#N/A'].");
        }

        string reasons = string.Join("; ", _skipped.Select(
            kind => $"{kind.Value.Count} {kind.Key} (line{(kind.Value.Count > 1 ? "s" : "")} {Words.Few(kind.Value)})"));
        Account.Add("rows", $"{read} read, {skipped} skipped{(skipped > 0 ? ": " + reasons : "")}");
        if (skipped > 0)
        {
            Notes.Note("rows_skipped", $"{Words.Count(read, "row")} read and {skipped} skipped: {reasons}.").With("rows_read", read)
                .With("rows_skipped", skipped);
        }
    }

    private List<Row> Body(int start)
    {
        int last = Settings.Whole("last_row") ?? int.MaxValue;
        var filters = Settings.Pairs("where").Select(pair => new RowFilter(this, Column(pair.Key, "where"), pair.Value, start)).ToList();
        var unwanted = Settings.List("skip_rows").Select(line => int.TryParse(line, CultureInfo.InvariantCulture, out int number)
            ? number
            : throw Settings.Refuse("skip_rows", "but must be line numbers.")).ToHashSet();
        List<Row> rows = new(Grid.Rows.Count - start);
        foreach (var row in Grid.Rows.Skip(start).TakeWhile(row => row.Line <= last))
        {
            if (row.IsComment)
            {
                Skip(row, "commented out");
                _commentedData.AddRange(row.Cells.Length == Headings.Count && row.Cells.Skip(1).Any(cell => cell.IsData) ? [row.Line] : []);
            }
            else if (filters.Count > 0 && filters.Count(filter => filter.Passes(row)) < filters.Count)
            {
                continue;
            }
            else if (unwanted.Contains(row.Line))
            {
                Skip(row, "listed in 'skip_rows'");
            }
            else
            {
                rows.Add(row);
            }
        }

        filters.ForEach(filter => filter.Report());
        if (rows.Count == 0 && filters is [{ Column: var column, Value: var value }, ..])
        {
            var held = Grid.Rows.Skip(start).Select(row => Words.Shorten(row[column.Index].Plain)).Where(text => text.Length > 0)
                .Distinct().Take(1000);
            throw Settings.PlaceOf("where").Refuse(
                $"No row of {Grid.File} fits 'where'. Under {column.Shown}, for {Words.Quote(value)}, {Spelling.Suggest(value, held)}.");
        }

        return rows.Count > 0
            ? rows
            : throw At(HeaderLine).Refuse("There are no rows of data below the headings. If this line is data, set 'header_row: 0'.");
    }
}

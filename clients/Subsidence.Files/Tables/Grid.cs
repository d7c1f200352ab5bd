using System.Text.RegularExpressions;
using Subsidence.Files.Text;
using Subsidence.Files.Time;

namespace Subsidence.Files.Tables;

/// <param name="Typed">A workbook holds it as a number or a date, so its text is ours: a decimal point, or year-month-day.</param>
internal readonly partial record struct Cell(string Text, bool Typed = false)
{
    public string Plain => Typed ? Text : Words.Plain(Text);

    public bool IsBlank => Plain.Length == 0;

    public bool IsDate => WrittenDate.Parse(Plain) is not null && !Numeral.Of(Plain).IsNumber;

    /// <summary>A number or a date, as opposed to a word.</summary>
    public bool IsData => Plain is var plain && Words.HasDigit(plain)
        && (Typed || Numeral.Of(plain).IsNumber || WrittenDate.Parse(plain) is not null || IsQuantity(plain));

    /// <summary>Of "0-20" or "0 to 20 ft": the two ends and the unit.</summary>
    public Match AsRange => Range().Match(Typed ? "" : Plain);

    [GeneratedRegex(@"^([0-9][0-9.,]*) *(?:-+|to|تا|~) *([0-9][0-9.,]*) *(\p{L}*)$", RegexOptions.IgnoreCase)]
    private static partial Regex Range();

    private static bool IsQuantity(string plain) =>
        Numeral.WithUnit(plain) is ({ IsNumber: true }, var unit) && Units.Unit.Parse(unit) is not null;
}

/// <summary>A row that is not blank, without the blank cells at its end.</summary>
internal readonly record struct Row(int Line, Cell[] Cells)
{
    private static readonly string[] Statistics =
        "total totals sum subtotal mean average avg min minimum max maximum median count std stdev جمع مجموع میانگین حداقل حداکثر".Split(
            ' ');

    private static readonly string[] Qualifiers = ["grand", "of", "all", "value", "values", "depth", "thickness", "level", "کل"];

    /// <summary>It opens with the name of a statistic and no more: "Minimum raft" is an entry like any other.</summary>
    public bool IsSummary =>
        Words.Split(Cells.First(cell => !cell.IsBlank).Text).Except(Qualifiers).ToList() is [var word] && Statistics.Contains(word);

    public Cell this[int column] => column < Cells.Length ? Cells[column] : new Cell("");

    /// <summary>A spreadsheet's error, such as #DIV/0!, is a spoilt cell and not a comment.</summary>
    public bool IsComment => Cells[0].Text.AsSpan().TrimStart() switch
    {
        ['#', >= 'A' and <= 'Z', .., '!' or '?'] and var text when !text.Contains(' ') => false,
        ['#' or '%' or '!', ..] or ['/', '/', ..] or ['`', '`', '`', ..] => !Words.IsMissing(Cells[0].Plain),
        _ => false,
    };
}

/// <summary>The cells of a text file or of one sheet, before any is given a meaning.</summary>
/// <param name="Separator">A space stands for any run of white space; null in a workbook.</param>
/// <param name="Facts">How the file was opened.</param>
internal sealed record Grid(string File, List<Row> Rows, char? Separator, IReadOnlyList<(string Topic, string Reading)> Facts)
{
    public const int LargestFile = 100 << 20;
    public const int MostColumns = 2000;

    private const int MostRows = 2_100_000;
    private const int MostCells = 12_000_000;

    /// <summary>The encoding, where it is only a guess.</summary>
    public string? GuessedEncoding { get; init; }

    public string Sha256 { get; init; } = "";

    /// <summary>Adds a row unless it is blank, and refuses a table that would not fit in memory.</summary>
    public static void Add(List<Row> rows, ref long cellCount, Place place, ReadOnlySpan<Cell> cells)
    {
        while (cells is [.., { IsBlank: true }])
        {
            cells = cells[..^1];
        }

        cellCount += cells.Length;
        CheckSize(place, rows.Count, cellCount, cells.Length);
        if (cells.Length > 0)
        {
            rows.Add(new Row(place.Line, cells.ToArray()));
        }
    }

    public static void CheckSize(Place place, int rows, long cells, int columns = 0)
    {
        if (rows > MostRows || cells > MostCells || columns > MostColumns)
        {
            throw place.Refuse(
                $"The table is too large: at most {MostRows} rows, {MostColumns} columns and {MostCells} cells are read. Split or thin "
                + "it.");
        }
    }
}

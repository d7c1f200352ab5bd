using System.Globalization;
using System.IO.Compression;
using System.Runtime.InteropServices;
using ExcelDataReader;
using Subsidence.Core.Inputs;
using Subsidence.Files.Binding;
using Subsidence.Files.Text;

namespace Subsidence.Files.Tables;

/// <summary>One sheet of an xlsx or xls file. A formula gives the value that was saved with it.</summary>
internal static class Workbook
{
    private const long LargestUnpacked = 400 << 20;
    private const long LargestSharedText = 64 << 20;

    public static bool IsOne(ReadOnlySpan<byte> bytes) => bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static Grid Read(byte[] bytes, Settings settings)
    {
        var whole = new Place(settings.File, 0);
        try
        {
            if (bytes[0] == 0x50)
            {
                CheckArchive(bytes, whole);
            }

            var configuration = new ExcelReaderConfiguration { FallbackEncoding = TextFile.CodePage(1252) };
            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes), configuration);
            MoveToSheet(reader, settings);
            return new Grid(settings.File, ReadRows(reader, settings.File), null,
                [("format", bytes[0] == 0x50 ? "xlsx" : "xls"), ("sheet", reader.Name)]);
        }
        catch (Exception error) when (error is not StudyFileException)
        {
            // The library meets damage with exceptions of many kinds, even by asking for more memory than there is.
            throw whole.Refuse(
                $"The workbook is damaged, locked by a password, or not xlsx or xls ({Words.Shorten(error.Message, 120)}). Save it again "
                + "as xlsx or CSV.");
        }
    }

    // An entry is never unpacked beyond the size that it declares, so the declared sizes are a true bound.
    private static void CheckArchive(byte[] bytes, Place whole)
    {
        using var archive = new ZipArchive(new MemoryStream(bytes));
        double unpacked = archive.Entries.Sum(entry => (double)entry.Length);
        double held = archive.Entries.Where(entry => !entry.FullName.Contains("sheets/", StringComparison.OrdinalIgnoreCase))
            .Sum(entry => (double)entry.Length);
        if (unpacked > LargestUnpacked || held > LargestSharedText || unpacked > (8 << 20) + (100.0 * bytes.Length))
        {
            throw whole.Refuse(
                $"The workbook unpacks to {unpacked / (1 << 20):0} MB, which is too much for its size or for memory. Save the sheet as "
                + "CSV.");
        }

        if (!archive.Entries.Any(entry => entry.FullName.StartsWith("xl", StringComparison.OrdinalIgnoreCase)))
        {
            throw whole.Refuse(
                "This is a zip archive or an OpenDocument file, not an Excel workbook. Unpack it, or save it as xlsx or CSV.");
        }
    }

    private static void MoveToSheet(IExcelDataReader reader, Settings settings)
    {
        List<(string Name, bool Used)> sheets = [];
        do
        {
            sheets.Add((reader.Name, !settings.Has("sheet") && reader.VisibleState is (null or "visible") && HoldsData(reader)));
        }
        while (reader.NextResult());

        int chosen = Math.Max(0, sheets.FindIndex(sheet => sheet.Used));
        if (settings.Text("sheet") is { } wanted)
        {
            chosen = sheets.FindIndex(sheet => sheet.Name == wanted);
            chosen = chosen >= 0 ? chosen : sheets.FindIndex(sheet => Words.Key(sheet.Name) == Words.Key(wanted));
            chosen = chosen >= 0 ? chosen
                : int.TryParse(wanted, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= sheets.Count ? number - 1
                : throw settings.Refuse(
                    "sheet", $"but {settings.File} has no such sheet; {Spelling.Suggest(wanted, sheets.Select(sheet => sheet.Name))}.");
        }
        else if (sheets.Count(sheet => sheet.Used) > 1)
        {
            string names = Words.Few(sheets.Where(sheet => sheet.Used).Select(sheet => Words.Quote(sheet.Name)), 10);
            throw new Place(settings.File, 0).Refuse($"The workbook has several sheets with data: {names}. Set 'sheet' to one of them.");
        }

        reader.Reset();
        for (int index = 0; index < chosen; index++)
        {
            reader.NextResult();
        }
    }

    // A sheet of notes has no row with a number or a date beside another cell.
    private static bool HoldsData(IExcelDataReader reader)
    {
        for (int row = 0; row < 500 && reader.Read(); row++)
        {
            List<Cell> cells =
                [.. Enumerable.Range(0, reader.FieldCount).Select(column => CellOf(reader.GetValue(column))).Where(cell => !cell.IsBlank)];
            if (cells.Count > 1 && cells.Exists(cell => cell.IsData))
            {
                return true;
            }
        }

        return false;
    }

    private static List<Row> ReadRows(IExcelDataReader reader, string file)
    {
        List<Row> rows = [];
        List<Cell> cells = [];
        long cellCount = 0;
        if (reader.RowCount > 1 << 20 || (long)reader.RowCount * reader.FieldCount > 200_000_000)
        {
            throw new Place(file, 0)
                .Refuse($"The sheet spans {reader.RowCount} rows and {reader.FieldCount} columns, which is too large. Save it as CSV.");
        }

        for (int line = 1; reader.Read(); line++)
        {
            cells.Clear();
            for (int column = 0; column < reader.FieldCount; column++)
            {
                cells.Add(reader.GetCellError(column) is { } error ? new Cell(TextOf(error)) : CellOf(reader.GetValue(column)));
            }

            Grid.Add(rows, ref cellCount, new Place(file, line), CollectionsMarshal.AsSpan(cells));
        }

        return rows;
    }

    // As the spreadsheet shows it and writes it to CSV, so that both forms of a table are read alike.
    private static string TextOf(CellError error) => error switch
    {
        CellError.NULL => "#NULL!",
        CellError.DIV0 => "#DIV/0!",
        CellError.REF => "#REF!",
        CellError.NAME => "#NAME?",
        CellError.NUM => "#NUM!",
        CellError.NA => "#N/A",
        _ => "#VALUE!",
    };

    private static Cell CellOf(object? value) => value switch
    {
        null => new Cell(""),
        DateTime date => new Cell(
            date.AddMilliseconds(500).ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture).Replace(" 00:00:00", ""), Typed: true),
        double or int => new Cell(Convert.ToDouble(value, null).ToString("g15", CultureInfo.InvariantCulture), Typed: true),
        _ => new Cell(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
    };
}

using System.Buffers;
using System.Globalization;
using System.Text;
using CsvHelper;
using Subsidence.Reports.Documents;
using Subsidence.Reports.Units;

namespace Subsidence.Reports.Tables;

internal static class CsvTable
{
    // Semicolons and tabs too, where a spreadsheet that splits on them would start a new cell.
    private static readonly SearchValues<char> Quoted = SearchValues.Create(",;\t\"\r\n");

    /// <summary>UTF-8 with a byte-order mark, without which Excel misreads other scripts. Numbers keep twelve digits.</summary>
    public static void Write(Table table, UnitSystem units, string path)
    {
        using var file = new StreamWriter(path, append: false, new UTF8Encoding(encoderShouldEmitUTF8Identifier: true));
        using var csv = new CsvWriter(file, CultureInfo.InvariantCulture);
        var columns = table.Columns.Select(column => Cells(column, units).Prepend(AsText(column.Header(units))).ToList()).ToList();
        for (int row = 0; row <= table.RowCount; row++)
        {
            columns.ForEach(cells => csv.WriteField(cells[row], shouldQuote: cells[row].AsSpan().ContainsAny(Quoted)));
            csv.NextRecord();
        }
    }

    private static IEnumerable<string> Cells(TableColumn column, UnitSystem units) => column is NumberColumn numbers
        ? numbers.In(units).Select(value => value?.ToString("G12", CultureInfo.InvariantCulture) ?? "")
        : column.Texts(units).Select(AsText);

    /// <summary>A spreadsheet would run a cell that starts like a formula; an apostrophe keeps it text.</summary>
    private static string AsText(string text) =>
        text.TrimStart() is ['=' or '+' or '-' or '@', ..] || text is ['\t' or '\r', ..] ? $"'{text}" : text;
}

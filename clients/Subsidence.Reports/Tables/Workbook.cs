using ClosedXML.Excel;
using Subsidence.Reports.Documents;
using Subsidence.Reports.Units;

namespace Subsidence.Reports.Tables;

/// <summary>Tables as the sheets of an xlsx file. Text is stored as text and numbers as numbers; there are no formulas.</summary>
internal static class Workbook
{
    private const int MostLettersInCell = 32767;

    public static void Write(IEnumerable<Table> tables, UnitSystem units, string path)
    {
        using var book = new XLWorkbook();
        foreach (var table in tables)
        {
            var sheet = book.AddWorksheet(table.Name);
            sheet.SheetView.FreezeRows(1);
            sheet.Row(1).Style.Font.Bold = true;
            foreach (var (index, column) in table.Columns.Index())
            {
                string header = column.Header(units);
                string[] texts = column.Texts(units);
                double?[]? numbers = (column as NumberColumn)?.In(units);
                sheet.Column(index + 1).Width = Math.Clamp(texts.Append(header).Max(text => text.Length) + 2, 12, 90);
                sheet.Cell(1, index + 1).Value = Text(header);
                for (int row = 0; row < table.RowCount; row++)
                {
                    sheet.Cell(row + 2, index + 1).Value = numbers is null ? Text(texts[row]) : numbers[row];
                }
            }
        }

        book.SaveAs(path);
    }

    // The library takes one leading apostrophe as a typist's mark, and drops it.
    private static XLCellValue Text(string text) =>
        text.Length == 0 ? Blank.Value : (text[0] == '\'' ? "'" : "") + text[..Math.Min(text.Length, MostLettersInCell - 1)];
}

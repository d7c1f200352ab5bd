using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using System.Xml;
using Subsidence.Reports.Documents;
using Subsidence.Reports.Units;

namespace Subsidence.Reports.Tables;

/// <summary>
/// Tables as the sheets of an xlsx file. Text is stored as text and numbers as numbers; there are no formulas. It is streamed,
/// since a library's model of a city's cells would take more memory than the screening does.
/// </summary>
internal static partial class Workbook
{
    private const int MostLettersInCell = 32767;
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string Package = "http://schemas.openxmlformats.org/package/2006";
    private const string Types = "application/vnd.openxmlformats-officedocument.spreadsheetml";

    // The second cell format, for headings, is bold.
    private const string Styles = $"""
        <styleSheet xmlns="{Main}"><fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
        <fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
        <borders count="1"><border/></borders>
        <cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
        <cellXfs count="2"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>
        <xf numFmtId="0" fontId="1" fillId="0" borderId="0" applyFont="1"/></cellXfs></styleSheet>
        """;

    public static void Write(IReadOnlyList<Table> tables, UnitSystem units, string path)
    {
        using var zip = new ZipArchive(File.Create(path), ZipArchiveMode.Create);
        void Add(string name, string xml)
        {
            using var writer = new StreamWriter(zip.CreateEntry(name).Open());
            writer.Write(xml);
        }

        // Sheets' names are our own, never a user's.
        string Each(Func<int, string> part) => string.Concat(Enumerable.Range(1, tables.Count).Select(part));
        Add("[Content_Types].xml", $"""
            <Types xmlns="{Package}/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
            <Override PartName="/xl/workbook.xml" ContentType="{Types}.sheet.main+xml"/><Override PartName="/xl/styles.xml" ContentType="{Types}.styles+xml"/>
            {Each(sheet => $"""<Override PartName="/xl/worksheets/sheet{sheet}.xml" ContentType="{Types}.worksheet+xml"/>""")}</Types>
            """);
        Add("_rels/.rels", $"""
            <Relationships xmlns="{Package}/relationships">
            <Relationship Id="book" Type="{Links}/officeDocument" Target="xl/workbook.xml"/></Relationships>
            """);
        Add("xl/workbook.xml", $"""
            <workbook xmlns="{Main}" xmlns:r="{Links}"><sheets>
            {Each(sheet => $"""<sheet name="{tables[sheet - 1].Name}" sheetId="{sheet}" r:id="rId{sheet}"/>""")}</sheets></workbook>
            """);
        Add("xl/_rels/workbook.xml.rels", $"""
            <Relationships xmlns="{Package}/relationships"><Relationship Id="styles" Type="{Links}/styles" Target="styles.xml"/>
            {Each(sheet => $"""<Relationship Id="rId{sheet}" Type="{Links}/worksheet" Target="worksheets/sheet{sheet}.xml"/>""")}</Relationships>
            """);
        Add("xl/styles.xml", Styles);
        foreach (var (index, table) in tables.Index())
        {
            using var stream = zip.CreateEntry($"xl/worksheets/sheet{index + 1}.xml", CompressionLevel.Fastest).Open();
            using var sheet = XmlWriter.Create(stream, new XmlWriterSettings { NewLineHandling = NewLineHandling.Entitize });
            WriteSheet(table, units, sheet);
        }
    }

    private static void WriteSheet(Table table, UnitSystem units, XmlWriter sheet)
    {
        var columns = table.Columns
            .Select(
                column => (Header: column.Header(units), Numbers: (column as NumberColumn)?.In(units), Texts: column is NumberColumn
                    ? []
                    : column.Texts(units)))
            .ToList();
        var widths = columns.Select((column, index) =>
            $"""
            <col min="{index + 1}" max="{index + 1}" customWidth="1"
            width="{Math.Clamp(column.Texts.Append(column.Header).Max(text => text.Length) + 2, 12, 90)}"/>
            """);
        sheet.WriteStartElement("worksheet", Main);
        sheet.WriteRaw("""
            <sheetViews><sheetView workbookViewId="0">
            <pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>
            """);
        sheet.WriteRaw($"<cols>{string.Concat(widths)}</cols><sheetData>");
        for (int row = 0; row <= table.RowCount; row++)
        {
            sheet.WriteRaw($"""<row r="{row + 1}">""");
            foreach (var (index, column) in columns.Index())
            {
                string cell = $"{(index < 26 ? "" : (char)('A' + (index / 26) - 1))}{(char)('A' + (index % 26))}{row + 1}";
                if (row > 0 && column.Numbers?[row - 1] is double number)
                {
                    sheet.WriteRaw($"""<c r="{cell}"><v>{number.ToString("R", CultureInfo.InvariantCulture)}</v></c>""");
                }
                else if ((row == 0 ? column.Header : column.Texts.ElementAtOrDefault(row - 1)) is { Length: > 0 } text)
                {
                    sheet.WriteRaw($"""<c r="{cell}" s="{(row == 0 ? 1 : 0)}" t="inlineStr"><is><t xml:space="preserve">""");
                    sheet.WriteString(
                        Unwritable().Replace(text[..Math.Min(text.Length, MostLettersInCell)], found => $"_x{(int)found.Value[0]:X4}_"));
                    sheet.WriteRaw("</t></is></c>");
                }
            }

            sheet.WriteRaw("</row>");
        }

        sheet.WriteRaw("</sheetData>");
        sheet.WriteEndElement();
    }

    // What XML cannot hold, and an underscore that would be taken for the start of such an escape.
    [GeneratedRegex(
        @"[\x00-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]|_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex Unwritable();
}

using System.Globalization;
using ClosedXML.Excel;
using CsvHelper;
using Subsidence.Reports.Units;

namespace Subsidence.Reports.Tests;

public class TableTests
{
    [Theory]
    [InlineData(UnitSystem.Si, "Compaction (mm)", 304.8, "Top (m)", 30.48, "γ moist (kN/m³)", 19.6133)]
    [InlineData(UnitSystem.Metric, "Compaction (cm)", 30.48, "Top (m)", 30.48, "γ moist (tf/m³)", 2)]
    [InlineData(UnitSystem.Us, "Compaction (in)", 12, "Top (ft)", 100, "γ moist (pcf)", 124.856)]
    public void Tables_InEachSystem_NameTheirUnitsAndConvert(
        UnitSystem units, string compaction, double moved, string top, double depth, string weight, double heaviness)
    {
        using var folder = new ScratchFolder();
        Samples.Of(Samples.OneFoot("bed"), units).WriteTo(new DirectoryInfo(folder.Path));

        var rows = ReadCsv(folder, "layers");
        Close.To(moved, double.Parse(rows[1][compaction], CultureInfo.InvariantCulture), 1e-9);
        Close.To(depth, double.Parse(rows[1][top], CultureInfo.InvariantCulture), 1e-9);
        Close.To(heaviness, double.Parse(rows[0][weight], CultureInfo.InvariantCulture), 1e-5);
        using var book = new XLWorkbook(folder.PathOf("result.xlsx"));
        var header = book.Worksheet("layers").Row(1).CellsUsed().Single(cell => cell.GetText() == compaction);
        Close.To(moved, header.CellBelow(2).GetDouble(), 1e-9);
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData(" @SUM(A1)", "' @SUM(A1)")]
    [InlineData("-clay", "'-clay")]
    [InlineData("'quoted', \"twice\";=2\nرس", "'quoted', \"twice\";=2\nرس")]
    [InlineData("2020-01-02", "2020-01-02")]
    public void UsersText_StaysTextInCells(string name, string inCsv)
    {
        using var folder = new ScratchFolder();
        Samples.Of(Samples.OneFoot(name)).WriteTo(new DirectoryInfo(folder.Path));

        Assert.Equal(inCsv, ReadCsv(folder, "layers")[1]["Layer"]);
        using var book = new XLWorkbook(folder.PathOf("result.xlsx"));
        Assert.Equal(name, book.Worksheet("layers").Cell(3, 1).GetText());
        Assert.DoesNotContain(book.Worksheets.SelectMany(sheet => sheet.CellsUsed()), cell => cell.HasFormula);
    }

    [Fact]
    public void Tables_OfAnEarlierResult_DoNotStayBesideANewOne()
    {
        using var folder = new ScratchFolder();
        Samples.Of(Samples.OneFoot("bed")).WriteTo(new DirectoryInfo(folder.Path));
        Samples.Of(Samples.Example<StrainRequest>("code-strain.yaml")).WriteTo(new DirectoryInfo(folder.Path));

        Assert.Equal(
            ["findings.csv", "section.csv", "steps.csv"],
            Directory.GetFiles(folder.PathOf("result-tables")).Select(Path.GetFileName).Order());
    }

    [Theory]
    [InlineData("It sinks 3.048 m, or 25.4 mm/year.", "It sinks 10 ft (3.048 m), or 1 in/year (25.4 mm/year).")]
    [InlineData("The ground's 3.048 to 6.096 m, on 'raft 2 m'.", "The ground's 10 to 20 ft (3.048 to 6.096 m), on 'raft 2 m'.")]
    [InlineData("47.88 kPa for 3 months at 1 m/s", "1 ksf (47.88 kPa) for 3 months at 1 m/s")]
    [InlineData("between 3.048 and 6.096 m", "between 10 and 20 ft (3.048 and 6.096 m)")]
    [InlineData("grade 2 and 3.048 m", "grade 2 and 10 ft (3.048 m)")]
    public void Sentence_InUsUnits_LeadsWithThemOutsideNames(string written, string shown) =>
        Assert.Equal(shown, Prose.Convert(written, UnitSystem.Us));

    private static List<Dictionary<string, string>> ReadCsv(ScratchFolder folder, string name)
    {
        using var csv = new CsvReader(new StreamReader(folder.PathOf($"result-tables/{name}.csv")), CultureInfo.InvariantCulture);
        return
        [
            .. csv.GetRecords<dynamic>()
                .Select(row => ((IDictionary<string, object>)row).ToDictionary(cell => cell.Key, cell => (string)cell.Value)),
        ];
    }
}

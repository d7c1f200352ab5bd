using Subsidence.Reports.Content;
using Subsidence.Reports.Content.Dewatering;
using Subsidence.Reports.Content.Foundations;
using Subsidence.Reports.Documents;
using Subsidence.Reports.Html;
using Subsidence.Reports.Tables;
using Subsidence.Reports.Units;
using Subsidence.V1;

namespace Subsidence.Reports;

/// <summary>A result, shown to people. It only renders: every number comes from the request or the result.</summary>
public sealed class Report(Calculation calculation, CalculationResult result, UnitSystem units = UnitSystem.Si)
{
    private readonly Document _document = WithFiles(calculation.Reading, result.KindCase switch
    {
        CalculationResult.KindOneofCase.Assess => AssessmentDocument.Of(calculation.Assess, result.Assess),
        CalculationResult.KindOneofCase.Excavation => ExcavationDocument.Of(calculation.Excavation, result.Excavation),
        CalculationResult.KindOneofCase.Forecast => ForecastDocument.Of(calculation.Forecast, result.Forecast),
        CalculationResult.KindOneofCase.Footing => FootingDocument.Of(calculation.Footing, result.Footing),
        CalculationResult.KindOneofCase.Raft => RaftDocument.Of(calculation.Raft, result.Raft),
        CalculationResult.KindOneofCase.Strain => StrainDocument.Of(calculation.Strain, result.Strain),
        CalculationResult.KindOneofCase.Reliability => ReliabilityDocument.Of(calculation.Reliability, result.Reliability),
        CalculationResult.KindOneofCase.Seepage => SeepageDocument.Of(calculation.Seepage, result.Seepage),
        CalculationResult.KindOneofCase.Dewater => DewaterDocument.Of(calculation.Dewater, result.Dewater),
        CalculationResult.KindOneofCase.PumpingTest => PumpingTestDocument.Of(calculation.PumpingTest, result.PumpingTest),
        CalculationResult.KindOneofCase.Screen => ScreenDocument.Of(calculation.Screen, result.Screen),
        CalculationResult.KindOneofCase.Pile => PileDocument.Of(calculation.Pile, result.Pile),
        CalculationResult.KindOneofCase.Caisson => CaissonDocument.Of(calculation.Caisson, result.Caisson),
        CalculationResult.KindOneofCase.Slope => SlopeDocument.Of(calculation.Slope, result.Slope),
        CalculationResult.KindOneofCase.Improve => ImproveDocument.Of(calculation.Improve, result.Improve),
        _ => throw new NotSupportedException("This version has no report for that kind of result. Ask for it as JSON."),
    });

    private IEnumerable<Table> Tables =>
    [
        .. _document.Tables,
        Table.Of("findings", "Findings", _document.Findings)
            .Text("Weight", finding => finding.Severity.ToString())
            .Text("Code", finding => finding.Code)
            .Prose("Finding", finding => finding.Message)
            .Text("Clause", finding => finding.Clause)
            .Text("Input", finding => finding.Path),
        Table.Of("steps", "Calculation", _document.Steps)
            .Text("Section", step => step.Section)
            .Text("Step", step => step.Description)
            .Text("Symbol", step => step.Symbol)
            .Text("Formula", step => step.Formula)
            .Number("Value", Measure.Plain, step => step.Value)
            .Text("Unit", step => step.Unit)
            .Text("Clause", step => step.Clause),
    ];

    /// <param name="width">Sentences wrap at this many characters.</param>
    public string Summary(int width) => new TextSummary(_document, units, width).Render();

    public string Html() => new Page(_document, units).Render();

    /// <summary>Writes report.html, result.xlsx, result-tables/*.csv and any map files, in place of earlier ones.</summary>
    public void WriteTo(DirectoryInfo folder)
    {
        File.WriteAllText(Path.Combine(folder.FullName, "report.html"), Html());
        List<Table> tables = [.. Tables];
        var tableFolder = folder.CreateSubdirectory("result-tables");
        Array.ForEach(tableFolder.GetFiles("*.csv"), stale => stale.Delete());
        tables.ForEach(table => CsvTable.Write(table, units, Path.Combine(tableFolder.FullName, $"{table.Name}.csv")));
        Workbook.Write(tables, units, Path.Combine(folder.FullName, "result.xlsx"));
        foreach (var (name, write) in _document.Attachments)
        {
            using var file = File.Create(Path.Combine(folder.FullName, name));
            write(file);
        }
    }

    private static Document WithFiles(StudyReading? reading, Document document)
    {
        Table files = Table.Of("input-files", "The files that the request was read from", reading?.Files ?? [])
            .Text("File", file => file.Name)
            .Text("Understood as", file => file.UnderstoodAs)
            .Text("SHA-256", file => file.Sha256);
        return files.RowCount == 0 ? document : document with { Sections = [.. document.Sections, new Section("Input files", files)] };
    }
}

using System.IO.Compression;
using System.Text;
using ClosedXML.Excel;

namespace Subsidence.Files.Tests;

/// <summary>Spoilt and oversized files end in a result or a refusal, never in another exception or in much memory.</summary>
public sealed class HostileFileTests : IDisposable
{
    private const string Series = "ground: {aquifers: [{name: a, water_depth: {file: data}}]}";
    private const string Layers = "ground: {water_table_depth_m: 1, layers: {file: data}}";

    private static readonly string[] Splinters =
    [
        ",", ";", "\t", " ", "\n", "\"", "'", ".", "-", "/", ":", "#", "(", ")", "[", "]", "{", "}", "*a", "&a ", "<<: ", "? ", "!", "|",
        "%", "\\", "\\u", "e",
        "0", "00", "31", "9999", "1e308", "-1e308", "99999999999999999999", "NA", "۱", "٫", "\u200f", "\0", "T25:61", " 24:00",
        "include: ", "null", "ft",
    ];

    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(Series, "Well 1\ndate,depth (m)\n2019-03-21 10:30,9.5\n2020-02-29,\"1,212.25\"\n2021-11-05,14\nMean,12\n")]
    [InlineData(Series, "تاریخ;عمق\n1398/01/01;9,5\n1399/12/30;12\n14 آبان 1400;14\n")]
    [InlineData(Series, "# days since 2000-01-01, depth (ft)\n0 1.5\n10.5 2\n400 3\n")]
    [InlineData(Series, "year\tmonth\tday\tdepth\n\t\t\tm\n99\t1\t31\t1\n01\t12\t1\t2\n")]
    [InlineData(Series, "سال,عمق\n1398,1\n1399.5,2\n")]
    [InlineData(Layers, "name,top (m),base (m),description,Cc,kv (m/s),incompressible\nA,0,5,soft CLAY,0.3,1e-9,no\nB,5,9,sand,,,yes\n")]
    [InlineData(
        Layers,
        BoreholeTests.Ags4
            + "\n\"GROUP\",\"CONS\"\nHEADING,LOCA_ID,SPEC_DPTH,CONS_INCN,CONS_INCF,CONS_INCE,CONS_INMV,CONS_CVLG\nDATA,B1,4,1,50,1,1,2\n"
            + "DATA,B1,4,2,100,0.9,1,2\nDATA,B1,4,3,10,0.95,,")]
    [InlineData(Layers, BoreholeTests.Ags3)]
    [InlineData(
        "include: data",
        "title: &a x\nreport_years: [2030, 2040-01-01]\nground:\n  layers:\n  - {name: *a, thickness_m: 4 ft}\nuncertainty: {seed: 1, "
        + "method: monte_carlo}")]
    [InlineData(
        "include: data", "// JSON\n{\"title\": \"a\\u00e9\", \"ground\": {\"layers\": [{\"thickness_m\": 1e1, \"bedrock\": true}]}}")]
    [InlineData(
        "include: data",
        "observations:\n- subsidence: {file: t.csv, time: 1, value: 2, header_row: 1, origin: 2000-01-01, separator: comma, encoding: "
        + "cp1252, earliest_year: 1900}")]
    public void Read_SeededMutations_GiveAResultOrAPlacedRefusal(string study, string seed)
    {
        var random = new Random(1);
        _folder.Write("t.csv", "t,s_mm\n1,1\n2,2\n");
        for (int trial = 0; trial < Trials(200); trial++)
        {
            var text = new StringBuilder(seed);
            for (int edits = random.Next(1, 5); edits > 0; edits--)
            {
                int at = random.Next(text.Length + 1);
                text.Remove(at, Math.Min(text.Length - at, random.Next(3) == 0 ? random.Next(12) : 0))
                    .Insert(at, random.Next(4) == 0 ? "" : random.GetItems(Splinters, 1)[0]);
            }

            AssertSurvives(study, Encoding.UTF8.GetBytes(text.ToString()), text.ToString());
        }
    }

    [Fact]
    public void Read_SeededDamageToAWorkbook_GivesAResultOrAPlacedRefusal()
    {
        var random = new Random(1);
        byte[] whole = Workbook();
        for (int trial = 0; trial < Trials(100); trial++)
        {
            byte[] bytes = whole[..(trial % 5 == 0 ? random.Next(4, whole.Length) : whole.Length)];
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            AssertSurvives(Series, bytes, $"trial {trial}");
        }
    }

    [Theory]
    [InlineData("flow nesting", "nested more than")]
    [InlineData("block nesting", "nested more than")]
    [InlineData("JSON nesting", "nested more than")]
    [InlineData("alias nesting", "nested more than")]
    [InlineData("alias bomb", "spelled out")]
    [InlineData("include bomb", "includes more than")]
    [InlineData("table bomb", "too many entries")]
    [InlineData("huge study", "larger than 8 MB")]
    [InlineData("huge table", "larger than 100 MB")]
    [InlineData("endless line", "characters")]
    [InlineData("zip bomb", "unpacks to")]
    [InlineData("far cell", "too large")]
    public void Read_ABomb_IsRefusedInLittleMemory(string kind, string cause)
    {
        string study = _folder.Write("study.yaml", Bomb(kind));
        long before = GC.GetAllocatedBytesForCurrentThread();

        string refusal = _folder.Refusal(() => StudyFile.Read<ForecastRequest>(study));

        Assert.Contains(cause, refusal);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 100 << 20);
    }

    // A longer search is one variable away.
    private static int Trials(int usual) => usual * int.Parse(Environment.GetEnvironmentVariable("SUBSIDENCE_FUZZ_SCALE") ?? "1", null);

    private static string Lines(int count, Func<int, string> line) => string.Join('\n', Enumerable.Range(1, count).Select(line));

    private static byte[] Workbook(string lastCell = "B3")
    {
        using var book = new XLWorkbook();
        book.AddWorksheet().Cell("A1")
            .InsertData(new object[][] { ["date", "depth_m"], [new DateTime(2020, 1, 1), 1.5], [new DateTime(2021, 1, 1)] });
        book.Worksheet(1).Cell(lastCell).Value = 2;
        using var stream = new MemoryStream();
        book.SaveAs(stream);
        return stream.ToArray();
    }

    private string Bomb(string kind)
    {
        string data = Path.Combine(_folder.Root, "data");
        switch (kind)
        {
            case "flow nesting":
                return "title: " + new string('[', 200_000);
            case "block nesting":
                return string.Concat(Enumerable.Repeat("- ", 100_000));
            case "JSON nesting":
                return "//\n" + new string('[', 200_000);
            case "alias nesting":
                return "x-0: &a0 1\n" + Lines(5000, level => $"x-{level}: &a{level} [*a{level - 1}]");
            case "alias bomb":
                return "x-0: &a0 1\n" + Lines(
                    30, level => $"x-{level}: &a{level} [{string.Join(',', Enumerable.Repeat($"*a{level - 1}", 9))}]");
            case "include bomb":
                Lines(30, level =>
                    _folder.Write($"{level}.yaml", level == 30 ? "title: a" : $"include: [{level + 1}.yaml, {level + 1}.yaml]"));
                return "include: 1.yaml";
            case "table bomb":
                _folder.Write("data", "name\n" + Lines(1000, row => $"a{row}"));
                return "x-0: &a {file: data}\nobservations:\n" + Lines(20_000, _ => "- *a");
            case "huge study" or "huge table":
                using (var file = File.Create(data))
                {
                    file.SetLength(101 << 20);
                }

                return kind == "huge study" ? "include: data" : Series;
            case "endless line":
                _folder.Write("data", new string(',', 5_000_000));
                return Series;
            case "zip bomb":
                using (var archive = ZipFile.Open(data, ZipArchiveMode.Create))
                using (var entry = archive.CreateEntry("xl/sharedStrings.xml", CompressionLevel.Fastest).Open())
                {
                    Enumerable.Repeat(new byte[1 << 20], 80).ToList().ForEach(block => entry.Write(block));
                }

                return Series;
            default:
                _folder.Write("data", Workbook("XFD1048576"));
                return Series;
        }
    }

    private void AssertSurvives(string study, byte[] data, string shown)
    {
        _folder.Write("data", data);
        switch (Xunit.Record.Exception(() => _folder.Read<ForecastRequest>(study)))
        {
            case StudyFileException refusal:
                Assert.All(refusal.Faults, fault =>
                    Assert.True(fault.File.Length > 0 && fault.Description.Length is > 10 and < 1500, fault.ToString()));
                break;
            case { } crash:
                Assert.Fail($"{shown}\n{crash}");
                break;
        }
    }
}

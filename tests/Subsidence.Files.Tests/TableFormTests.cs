using System.Text;
using ClosedXML.Excel;
using Subsidence.Core.Time;

namespace Subsidence.Files.Tests;

/// <summary>One made-up record, saved in the ways that people save it.</summary>
public sealed class TableFormTests : IDisposable
{
    private static readonly DateTime[] Dates = [new(2019, 3, 21), new(2020, 2, 29), new(2021, 11, 5)];
    private static readonly double[] Depths = [9.5, 12.25, 14];

    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("date,depth_m\n2019-03-21,9.5\n2020-02-29,12.25\n2021-11-05,14\n")]
    [InlineData("DATE;DEPTH (M)\r\n21.03.2019;9,5\r\n29.02.2020;12,25\r\n05.11.2021;14")]
    [InlineData("Date\tDepth [cm]\r3/21/19\t950\r2/29/20\t1,225.0\r11/5/21\t1,400.0\r")]
    [InlineData("date|depth, mm\n20190321|9 500\n20200229|12 250\n20211105|14 000\n")]
    [InlineData("date;depth_mm\n21-Mar-19;9.500,0\n29-Feb-20;12.250,0\n5-Nov-21;14.000,0\n")]
    [InlineData("date;depth_mm\nMarch 21, 2019;9'500\nFeb 29th, 2020;12'250\nFriday, 5 November 2021;14'000\n")]
    [InlineData("  date         depth (m)\n  2019-03-21 00:00    9.5\n  2020-02-29 00:00   12.25\n  2021-11-05 00:00   14\n")]
    [InlineData("date depth_m\n2019/03/21 9,5\n2020/02/29 12,25\n2021/11/05 14\n")]
    [InlineData(
        "\"date\",\"depth_m\"\n\"2019-03-21T00:00:00Z\",\"9,5\"\n\"2020-02-29T00:00:00+03:30\",\"12,25\"\n\"2021-11-05 12:00 "
        + "AM\",\"14\"\n")]
    [InlineData("sep=;\ndate;depth_m;\n43545;9.5;\n43890;12.25;\n44505;1.4E+01;\n")]
    [InlineData(
        "Well 12, made up\nGround level,1500\n\n# read by tape\ndate,depth\n,m\n2019-03-21,9.5\n,\n\n2020-02-29,12.25\n# pump "
        + "off\n2021-11-05,14\n\nMean,11.9\nSource: none, 2022\n")]
    [InlineData(
        "No,date,depth_m,note\n1,2021-11-05,14,\"dry, "
        + "hot\nday\"\n2,2019-03-21,9.5,\n3,2019-06-01,NA,\n4,2019-07-01,-,x\n5,2020-02-29,12.25,\n6,2020-02-29,12.25,\n"
        + "7,2020-03-01,-9999,\nMax,2021-11-05,14\n")]
    [InlineData("تاریخ,عمق آب (متر)\n۱۳۹۸/۰۱/۰۱,۹٫۵\n۱۳۹۸/۱۲/۱۰,۱۲/۲۵\n\u200f۱۴۰۰/۰۸/۱۴,۱۴\nمیانگین,۱۲\n")]
    [InlineData("التاريخ؛العمق (متر)\n٢٠١٩-٠٣-٢١؛٩٫٥\n٢٠٢٠-٠٢-٢٩؛١٢٫٢٥\n٢٠٢١-١١-٠٥؛١٤\n")]
    [InlineData("date,depth_m\n1 فروردین 1398,9.5\n10 اسفند 1398,12.25\n14 آبان 1400,14\n")]
    [InlineData("date,depth_m\n13980101,9.5\n13981210,12.25\n14000814,14\n")]
    [InlineData("date,depth_m\n98/01/01,9.5\n98/12/10,12.25\n00/08/14,14\n", "calendar: jalali")]
    [InlineData("วันที่,ความลึก (เมตร)\n21/03/2562,9.5\n29/02/2563,12.25\n05/11/2564,14\n")]
    [InlineData("year,month,day,depth_m\n2019,3,21,9.5\n2020,2,29,12.25\n2021,11,5,14\n")]
    [InlineData("days since 2019-03-21,depth\n0,9.5 m\n345,12.25 m\n960,14 m\n")]
    [InlineData("t,head_masl\n24,1490.5\n8304,1487.75\n23064,1486\n", "origin: 2019-03-20, time_unit: hours, ground_level_m: 1.5 km")]
    [InlineData("```\ndate,depth (m)\n,m\n2019-03-21,9.5\n2020-02-29,12.25\n2021-11-05,14\n```")]
    [InlineData("2019-03-21,9.5\n2020-02-29,12.25\n2021-11-05,14\n")]
    [InlineData("well,date,depth_m\nA,2019-03-21,9.5\nB,2019-03-21,3\nA,2020-02-29,12.25\nA,2021-01-01,dry\nA,2021-11-05,14\n",
        "where: {well: a}, missing: dry")]
    [InlineData("date,depth_m\n2018-01-01,1\n2019-03-21,9.5\n2020-02-29,12.25\ndate,depth_m\n2021-11-05,14\n2022-01-01,1\n",
        "from: 2019, to: 2021-11-05")]
    [InlineData("Depth (m),Date\n9.5,2019-03-21\n12.25,2020-02-29\n14,2021-11-05\n", "time: date, value: depth")]
    public void Heads_InAnyOrdinaryForm_AreTheSame(string table, string settings = "") =>
        AssertRecord(_folder.Heads(table, settings).Request);

    [Theory]
    [InlineData("utf-8", true, "عمق")]
    [InlineData("utf-16", true, "عمق")]
    [InlineData("utf-16", false, "عمق")]
    [InlineData("utf-16BE", false, "profondeur à l'eau")]
    [InlineData("utf-32", true, "depth")]
    [InlineData("windows-1252", false, "profondeur mesurée")]
    [InlineData("windows-1256", false, "عمق آب زيرزميني")]
    public void Heads_InAnyUsualEncoding_AreFoundByTheirHeading(string name, bool marked, string heading)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        string table = $"date,other,{heading}\n2019-03-21,1,9.5\n2020-02-29,2,12.25\n2021-11-05,3,14\n";
        _folder.Write("t.csv", [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(table)]);

        AssertRecord(_folder.Read<Aquifer>($"water_depth: {{file: t.csv, value: \"{heading.Replace('ي', 'ی')}\"}}").Request);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Heads_InAWorkbookWithDateCells_AreTheSame(bool from1904)
    {
        using var book = new XLWorkbook { Use1904DateSystem = from1904 };
        book.AddWorksheet("notes").Cell("A1").InsertData((string[])["Read by tape.", "Made up in 2022."]);
        var sheet = book.AddWorksheet("levels");
        sheet.Cell("B1").Value = "A made-up well";
        sheet.Cell("B3")
            .InsertData(new object[][] { ["Date", "Depth (m)"], [Dates[0], 9.5], [Dates[1], "12,25"], [Dates[2], 14], ["Average", 11.9] });
        book.SaveAs(Path.Combine(_folder.Root, "t.xlsx"));

        AssertRecord(_folder.Read<Aquifer>("water_depth: {file: t.xlsx}").Request);
    }

    [Fact]
    public void ErrorCell_InAWorkbook_IsRefusedOrWarnedOf()
    {
        void Save(XLError error)
        {
            using var book = new XLWorkbook();
            var sheet = book.AddWorksheet();
            sheet.Cell("A1").InsertData(new object[][] { ["year", "depth (m)"], [2000, 9], [2001, 0], [2002, 11], [2003, 12] });
            sheet.Cell("B3").Value = error;
            book.SaveAs(Path.Combine(_folder.Root, "t.xlsx"));
        }

        Save(XLError.DivisionByZero);
        Assert.Contains("t.xlsx:3", _folder.Refusal<Aquifer>("water_depth: {file: t.xlsx}"));
        Assert.Equal([9, 11, 12], _folder.Read<Aquifer>("water_depth: {file: t.xlsx, missing: ['#DIV/0!']}").Request.WaterDepth.ValuesM);

        Save(XLError.NoValueAvailable);
        Assert.Contains(_folder.Read<Aquifer>("water_depth: {file: t.xlsx}").Findings, finding => finding.Code == "error_cells");
    }

    [Fact]
    public void Heads_InAWorkbookThatSwappedSomeDates_AreRefused()
    {
        using var book = new XLWorkbook();
        book.AddWorksheet().Cell("A1")
            .InsertData(new object[][] { ["date", "depth_m"], ["21/03/2019", 9.5], [new DateTime(2021, 5, 11), 14] });
        book.SaveAs(Path.Combine(_folder.Root, "t.xlsx"));

        Assert.Contains("swapped their day and month", _folder.Refusal<Aquifer>("water_depth: {file: t.xlsx}"));
    }

    [Theory]
    [InlineData("date,depth_m\n01/02/2020,1\n01/03/2020,2\n", "t.csv:2", "'date_order: dmy' or 'date_order: mdy'")]
    [InlineData("date,depth_m\n13/02/2020,1\n02/14/2020,2\n", "t.csv:3", "'date_order'")]
    [InlineData("date,depth_m\n2020-01-01,1\n2021-02-29,2\n", "t.csv:3", "no day of the Gregorian calendar")]
    [InlineData("date,depth_m\n2020-13-45,1\n2021-02-02,2\n2021-02-03,2\n", "t.csv:2", "no day of the Gregorian calendar")]
    [InlineData("date,depth_m\n2020-01-01,1\n2020-01-0x,2\n2021-02-03,2\n", "t.csv:3", "is not a date")]
    [InlineData("date,depth_m\n1402/12/29,1\n1402/12/30,2\n", "t.csv:3", "no day of the Jalali calendar")]
    [InlineData("date,depth_m\n1399/01/01,1\n2021/01/01,2\n", "t.csv:3", "'calendar'")]
    [InlineData("تاریخ,عمق\n98/01/01,1\n99/01/01,2\n", "t.csv:2", "'calendar'")]
    [InlineData("date,depth_m\n1/15/47,1\n1/15/49,2\n", "t.csv:3", "'earliest_year'")]
    [InlineData("date,depth_m\n1440/01/01,1\n1441/01/01,2\n", "t.csv:3", "lunar Hijri")]
    [InlineData("year,depth_m\n98,1\n99,2\n0,3\n1,4\n", "t.csv:2", "'earliest_year'")]
    [InlineData("year,depth_m\n202001,1\n202002,2\n", "t.csv:2", "'time_format'")]
    [InlineData("day,depth_m\n43545,1\n43890,2\n", "t.csv:2", "'time_format'")]
    [InlineData("date,depth_m\n2020.11,1\n2020.12,2\n2021.01,3\n", "t.csv:2", "a year and a month")]
    [InlineData("date,depth (0.01 m)\n2020-01-01,1\n", "t.csv:1", "factor")]
    [InlineData("time,depth_m\n0,1\n365,2\n", "t.csv:2", "'origin'")]
    [InlineData("time,depth_m\n43545,1\n43890,2\n", "t.csv:2", "'time_format'")]
    [InlineData("date\tdepth_mm\n2020-01-01\t1,234\n2021-01-01\t2,345\n", "t.csv:2", "'decimal: point' or 'decimal: comma'")]
    [InlineData("date;depth_mm\n2020-01-01;950\n2021-01-01;1.050\n", "t.csv:3", "'decimal: point' or 'decimal: comma'")]
    [InlineData("date;depth_m\n2020-01-01;1,5\n2021-01-01;2.5\n", "t.csv:3", "decimal comma")]
    [InlineData("date,depth_m\n2020-01-01,1,5\n2021-01-01,2,5\n", "t.csv:2", "3 cells under 2 headings")]
    [InlineData("date,depth_m,note\n2020-01-01,1,5,\n2021-01-01,2,5,ok\n", "t.csv:1", "'value'")]
    [InlineData("date,depth_m\n2020-01-01,1\n2021-01-01,dry\n", "t.csv:3", "'missing'")]
    [InlineData("date,depth\n2020-01-01,1 m\n2021-01-01,5 ft\n", "t.csv:3", "one unit")]
    [InlineData("date,depth_m\n2020-01-01,\"1\n2021-01-01,2\n2022-01-01,3\n", "t.csv:2", "quotation mark")]
    [InlineData("date,a_m,b_m\n2020-01-01,1,2\n2021-01-01,2,3\n", "t.csv:1", "'value'")]
    [InlineData("date,water level (m)\n2020-01-01,12\n2021-01-01,11\n", "t.csv:1", "'ground_level_m'")]
    [InlineData("date,depth_m\n2020-01-01,-12\n2021-01-01,-13\n", "t.csv:1", "'positive: down'")]
    [InlineData("date,pressure (kPa)\n2020-01-01,12\n2021-01-01,13\n", "t.csv:1", "not a length")]
    [InlineData("Depths in feet\ndate,depth\n2020-01-01,12\n2021-01-01,13\n", "t.csv:2", "'unit'")]
    [InlineData("well,date,depth_m\nA,2020-01-01,1\nB,2020-01-01,5\nA,2021-01-01,2\nB,2021-01-01,6\n", "t.csv:3", "'where'")]
    [InlineData("date,depth_m\n2020-01-01,1\n\ndate,rain_mm\n2021-01-01,200\n", "t.csv:4", "second table")]
    [InlineData("date,depth_m\n2020-01-01,\n2021-01-01,NA\n", "t.csv:2", "blank or missing")]
    [InlineData("date,depth_m\n", "t.csv:1", "no rows of data")]
    [InlineData("", "t.csv", "empty")]
    public void Heads_AmbiguousOrSpoilt_AreRefusedWithLineAndRemedy(string table, string place, string remedy)
    {
        string refusal = _folder.Refusal(() => _folder.Heads(table));

        Assert.StartsWith(place, refusal);
        Assert.Contains(remedy, refusal);
    }

    [Theory]
    [InlineData("year,depth_m\n2000.5,1\n2010,2\n", 2000.5, 2010)]
    [InlineData("year,depth_m\n0,1\n30,2\n", 0, 30)]
    [InlineData("year,depth_m\n2543,1\n2553,2\n", 2000, 2010)]
    [InlineData("سال,عمق\n1398,1\n1399,2\n", 2019 + (79 / 365.0), 2020 + (79 / 366.0))]
    [InlineData("date,depth_m\n2020-01,1\nJul 2021,2\n", 2020, 2021 + (181 / 365.0))]
    [InlineData("date (dd/mm/yyyy),depth_m\n01/01/2020,1\n01/02/2020,2\n", 2020, 2020 + (31 / 366.0))]
    [InlineData("date,depth_m\n1/1/45,1\n1/1/60,1\n1/1/75,1\n1/1/90,1\n1/1/05,1\n1/1/20,2\n", 1945, 2020)]
    [InlineData("date,time,depth_m\n2021-01-01,06:00,1\n2021-01-01,18:00,2\n", 2021 + (0.25 / 365), 2021 + (0.75 / 365))]
    [InlineData("year,depth_m\n98,1\n99,2\n0,3\n1,4\n", 1998, 2001, "earliest_year: 1990")]
    [InlineData("date,depth_m\n2020.01,1\n2020.12,2\n2021.01,3\n", 2020, 2021, "time_format: digits")]
    [InlineData("date,depth_m\n0,1\n366,2\n", 1904, 1905, "time_format: serial_1904")]
    public void Times_OfEachKind_FallOnTheClock(string table, double first, double last, string settings = "")
    {
        var years = _folder.Heads(table, settings).Request.WaterDepth.Years;

        Assert.Equal(first, years[0], 1e-9);
        Assert.Equal(last, years[^1], 1e-9);
    }

    [Theory]
    [InlineData("year,settlement_mm\n2000,0\n2001,30\n2002,50\n", "")]
    [InlineData("year,displacement_cm\n2000,0\n2001,−3\n2002,(5)\n", "positive: up")]
    [InlineData("year,height change (m)\n2000,0\n2001,-0.03\n2002,-0.05\n", "")]
    [InlineData("year,increment_mm\n2002,20\n2001,30\n2000,0\n", "incremental: true")]
    [InlineData("year,los_mm\n2000,0\n2001,-15\n2002,-25\n", "positive: up, incidence_deg: 60")]
    public void Movement_WithAnySign_IsCumulativeAndPositiveDown(string table, string settings) =>
        Assert.Equal([0, 0.03, 0.05], _folder.Movement(table, settings).Request.Subsidence.ValuesM.Select(value => Math.Round(value, 12)));

    [Theory]
    [InlineData("year,subsidence_mm\n2000,0\n2001,-30\n", "'positive: up'")]
    [InlineData("year,annual subsidence (mm)\n2000,20\n2001,30\n", "'incremental'")]
    [InlineData("year,s_mm\n2000,20\n2001,35\n2002,18\n2003,31\n2004,12\n2005,26\n", "'incremental'")]
    [InlineData("year,v (mm/year)\n2000,20\n2001,30\n", "not a length")]
    public void Movement_OfDoubtfulMeaning_IsRefused(string table, string remedy) =>
        Assert.Contains(remedy, _folder.Refusal(() => _folder.Movement(table)));

    [Fact]
    public void Findings_SkippedRepeatedAndAssumed_AreEachReported()
    {
        var study = _folder.Heads("date,depth\n2021-01-01,3\n2020-01-01,1\n2020-01-01,2\n2020-06-01,NA\nTotal,6\n");

        Assert.Equal([1.5, 3], study.Request.WaterDepth.ValuesM);
        Assert.Equal(["repeated_time", "unit_assumed", "rows_sorted", "rows_skipped"], study.Findings.Select(finding => finding.Code));
        Assert.Equal(3, study.Findings[^1].Values["rows_skipped"]);
        Assert.Contains("1 on line 3 and 2 on line 4", study.Findings[0].Message);
    }

    [Fact]
    public void Findings_AYearMistypedWithinTheRecord_IsWarnedOf() =>
        Assert.Contains(
            "2202-01-01 on line 3", _folder.Heads("date,depth_m\n2020-01-01,1\n2202-01-01,2\n2020-03-03,2\n").Findings[0].Message);

    [Theory]
    [InlineData("0,-40,-99,-160", 4)]
    [InlineData("0,-60,-99", 3)]
    [InlineData("0,-5,-99,-8,-70", 4)]
    [InlineData("0,-5,-9999", 2)]
    public void Movement_WithANumberLikeAGapCode_KeepsItOnlyIfTheRecordLeadsToIt(string values, int kept)
    {
        string table = "year,cumulative_mm\n" + string.Join('\n', values.Split(',').Select((value, index) => $"{2000 + index},{value}"));

        Assert.Equal(kept, _folder.Movement(table, "positive: up").Request.Subsidence.Years.Count);
    }

    [Fact]
    public void Findings_AnEncodingThatIsOnlyGuessed_IsWarnedOf()
    {
        _folder.Write("t.csv", Encoding.Latin1.GetBytes("date,depth_m,note\n2020-01-01,1,Süd\n"));

        Assert.Equal("encoding_guessed", _folder.Read<Aquifer>("water_depth: {file: t.csv}").Findings[0].Code);
    }

    private static void AssertRecord(Aquifer aquifer)
    {
        Assert.Equal(Dates.Select(Clock.YearOf), aquifer.WaterDepth.Years);
        Assert.Equal(Depths, aquifer.WaterDepth.ValuesM);
    }
}

using System.Globalization;
using System.Security.Cryptography;
using Subsidence.Core.Time;
using Subsidence.Files.Boreholes;

namespace Subsidence.Files.Tests;

/// <summary>Made-up tables that look ordinary, and mean something other than a plain reading gives. '|' ends a line.</summary>
public sealed class MisreadTests : IDisposable
{
    private const string WellA = "2001-01-01,10|2005-01-01,12|2010-01-01,14", WellB = "2001-06-01,40|2005-06-01,44|2010-06-01,49";

    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("Well,Date,Depth (m)|A,2001-01-01,10|B,2001-06-01,11", "", "'where: {Well: A}'")]
    [InlineData("site_no,Date,Depth (m)|101,2001-01-01,10|102,2001-06-01,11", "value: Depth", "'where: {site_no: 101}'")]
    [InlineData("Well,Date,Depth (m)|A,2001-01-01,10|,2002-01-01,11|B,2003-06-01,11", "", "t.csv:4")]
    [InlineData($"Well A|Date,Depth (m)|{WellA}||Well B|Date,Depth (m)|2011-01-01,15|2012-01-01,16", "", "'last_row: 5'")]
    [InlineData($"Date,Depth (m)|{WellA}|{WellB}", "", "'last_row: 4'")]
    [InlineData($"Date,Depth (m)|{WellA}", "ground_level_m: 1200", "headed as a depth")]
    [InlineData($"Date,Depth (m asl)|{WellA}", "", "'ground_level_m'")]
    [InlineData($"Date,Drawdown (m)|{WellA}", "", "'initial_depth_m'")]
    [InlineData($"Date,Depth|{WellA}|All depths in feet", "", "speaks of feet")]
    [InlineData("Date,Depth (m),Unit|2001-01-01,10,ft|2002-01-01,11,ft", "", "at odds")]
    [InlineData("سال آبی,ماه,عمق (متر)|1390,7,10|1390,1,11", "", "water year")]
    [InlineData("Year,Month,Depth (m)|2001,10,10|,12,11|,1,12", "", "months turn back")]
    [InlineData("Year,Nov,Dec,Jan|2001,1,2,3|2002,4,5,6", "unit: m", "does not settle the year")]
    public void Heads_InDoubt_AreRefusedWithTheRemedy(string table, string settings, string words) =>
        Assert.Contains(words, _folder.Refusal(() => Heads(table, settings)));

    [Theory]
    [InlineData("Well,Date,Depth (m)|A,2001-01-01,10|,2002-01-01,11|B,2001-06-01,40|,2002-06-01,41", "where: {Well: B}", "40 41")]
    [InlineData("Tube,Date,Depth (m)|A,2001-01-01,10|,2002-01-01,11|B,2001-06-01,40", "where: {Tube: A}", "10 11")]
    [InlineData("Flag,Date,Depth (m)|ok,2001-01-01,10|,2002-01-01,11|ok,2003-01-01,12", "where: {Flag: ok}", "10 12")]
    [InlineData("Well,Date,Depth (m)|A,2001-01-01,10|A2,2002-01-01,11", "one_station: true", "10 11")]
    [InlineData("Date,Depth,Unit|2001-01-01,10,m|2002-01-01,50,ft|2003-01-01,100,", "", "10 15.24 30.48")]
    [InlineData("Date,Depth,Unit|2001-01-01,10,ft|2002-01-01,50,ft", "", "3.048 15.24")]
    [InlineData($"Date,Drawdown (m)|{WellA}", "initial_depth_m: 5", "15 17 19")]
    [InlineData($"Date,Depth (m asl)|{WellA}", "ground_level_m: 20", "10 8 6")]
    [InlineData($"Date,Depth (m)|{WellA}", "skip_rows: 3", "10 14")]
    [InlineData("Year,Depth (m)|2001,30|2002,31|2003,322|2004,33|2005,34", "outliers: drop", "30 31 33 34")]
    [InlineData("# USGS|site_no\tlev_dt\tlev_va|15s\t10d\t12s|34\t2001-01-01\t10|34\t2002-01-01\t11", "value: lev_va, unit: m", "10 11")]
    public void Heads_AsKept_HaveTheirValues(string table, string settings, string values) =>
        Assert.Equal(Numbers(values), Heads(table, settings).Request.WaterDepth.ValuesM);

    // 1 Mehr 1390 was 23 September 2011, and Nowruz 1391 was 20 March 2012.
    [Theory]
    [InlineData("Year,Month,Depth (m)|2001,1,10|,7,11|2002,1,12|,7,13", "", "2001-01-01 2001-07-01 2002-01-01 2002-07-01")]
    [InlineData("Year,Depth (m)|2001-02,10|2002-03,11", "", "2001-10-01 2002-10-01")]
    [InlineData("Year,Depth (m)|1999/2000,10|2000/2001,11", "year_starts: 4", "1999-04-01 2000-04-01")]
    [InlineData("Month,Depth (m)|2001-01,10|2001-02,11|2001-03,11", "", "2001-01-01 2001-02-01 2001-03-01")]
    [InlineData("سال آبی,عمق (متر)|1400-01,10|1401-02,11", "", "2021-09-23 2022-09-23")]
    [InlineData("سال,ماه,عمق آب (متر)|1390,مهر,10|1391,فروردین,12", "", "2011-09-23 2012-03-20")]
    [InlineData("سال آبی,ماه,عمق آب (متر)|1390-91,مهر,10|,فروردین,12", "", "2011-09-23 2012-03-20")]
    [InlineData("سال آبی,مهر,فروردین|1390-91,10,12", "unit: m", "2011-09-23 2012-03-20")]
    [InlineData("Depth (m)|Year,Jan,Feb,Mean|2001,10,11,10.5|2002,,14,14", "", "2001-01-01 2001-02-01 2002-02-01")]
    public void Times_AsKept_HaveTheirDates(string table, string settings, string dates) => Assert.Equal(
        dates.Split(' ').Select(date => DateTime.Parse(date, null)), Heads(table, settings).Request.WaterDepth.Years.Select(Clock.DateOf));

    [Theory]
    [InlineData("30.1 31.2 322 33 34.4", Severity.Critical, 4)]
    [InlineData("30 31 99.99 33 34", Severity.Critical, 4)]
    [InlineData("30 31 32 33 344", Severity.Critical, 6)]
    [InlineData("30 31 0 33 34", Severity.Warning, 4)]
    [InlineData("30 31 0 0 34 35", Severity.Warning, 4)]
    public void Heads_WithAWildReading_NameItsLine(string values, Severity severity, int line)
    {
        var finding = Assert.Single(Heads(Yearly("Depth (m)", values)).Findings);

        Assert.Equal(("wild_reading", severity), (finding.Code, finding.Severity));
        Assert.Contains($"line {line}", finding.Message);
    }

    [Theory]
    [InlineData("10 20 11 21 12 22 13")]
    [InlineData("10 10 10 30 30 30 10 10")]
    [InlineData("0 20 20 20 20")]
    [InlineData("10 10 10 10 40")]
    [InlineData("0 5 6 6.5 6.8 7")]
    [InlineData("10 10 10 10 20 10 10 10 10 20 10 10 10 10 20 10")]
    public void Heads_OfSeasonsStepsAndPumping_RaiseNothing(string values) => Assert.Empty(Heads(Yearly("Depth (m)", values)).Findings);

    [Fact]
    public void Heads_ThatJumpWithAnUnknownColumn_AreDoubted() => Assert.Contains(
        Heads("Tube,Year,Depth (m)|a,2001,10|b,2002,40|a,2003,11|b,2004,41|a,2005,12|b,2006,42").Findings,
        finding => finding.Code == "several_records");

    [Theory]
    [InlineData("نرخ فرونشست (سانتیمتر)")]
    [InlineData("سرعت نشست (mm)")]
    [InlineData("Settlement since last survey (mm)")]
    public void Movement_HeadedAsARate_IsRefused(string heading) =>
        Assert.Contains("'incremental'", _folder.Refusal(() => _folder.Movement(Yearly(heading, "0 2 5 6"))));

    [Theory]
    [InlineData("20 22 25 26 30 31", "may_be_increments")]
    [InlineData("0 30 60 90 120 150 0 30 60", "datum_jump")]
    [InlineData("0 30 60 900 120 150", "wild_reading")]
    [InlineData("20 42 67 93 123 154", null)]
    [InlineData("0 200 260 280 290 285", null)]
    public void Movement_ByItsNumbers_IsDoubtedOrNot(string values, string? code) =>
        Assert.Equal(code, _folder.Movement(Yearly("Settlement (mm)", values)).Findings.SingleOrDefault()?.Code);

    [Theory]
    [InlineData("Driller's log. Depths in feet|From,To,Description|0,50,Sand|50,150,Clay")]
    [InlineData("From,To,Description|0,50,Sand|50,150,Clay|All depths are in ft")]
    [InlineData("From (ft),To,Description|0,50,Sand|50,150,Clay")]
    [InlineData("From,To,Unit,Description|0,50,ft,Sand|50,150,ft,Clay")]
    [InlineData("Depth (ft),Description|0-50,Sand|50 – 150,Clay")]
    [InlineData("Depth,Description|0 to 15.24 m,Sand|15.24-45.72 m,Clay")]
    public void Log_WhereverItStatesItsUnit_HasItsThicknesses(string table)
    {
        _folder.Write("t.csv", table.Replace('|', '\n'));

        var study = _folder.Read<ForecastRequest>("ground: {water_table_depth_m: 2, layers: {file: t.csv}}");

        Assert.Equal([15.24, 30.48], study.Request.Ground.Layers.Select(layer => layer.ThicknessM));
    }

    [Theory]
    [InlineData("Sand, no clay", "sand")]
    [InlineData("Gravel without silt or clay", "gravel")]
    [InlineData("Clay-free sand", "sand")]
    [InlineData("Sand, no soft clay", "sand")]
    [InlineData("Clay, not soft", "clay")]
    [InlineData("Clay, not very soft, stiff", "stiff clay")]
    [InlineData("Non-plastic silt", "silt")]
    [InlineData("Non organic clay", "clay")]
    [InlineData("ماسه بدون رس", "sand")]
    public void Description_WithADenial_LeavesThatOut(string words, string soil) =>
        Assert.Equal(soil, SoilWords.Classify(words, null)?.Name);

    [Theory]
    [InlineData("Year,Volume (million m³)")]
    [InlineData("Year,Pumping (MCM)")]
    [InlineData("Year,Volume (Mm3)")]
    [InlineData("Year,Volume (10^6 m3)")]
    [InlineData("سال,برداشت (میلیون متر مکعب)")]
    public void Pumping_InJalaliYearsAndMillions_IsConverted(string headings)
    {
        _folder.Write("t.csv", $"{headings}\n1391,12.5\n1392,13");

        var first = _folder.Read<ForecastRequest>("empirical: {pumping: {file: t.csv}}").Request.Empirical.Pumping[0];

        Assert.Equal((new DateTime(2012, 3, 20), 12.5e6), (Clock.DateOf(first.Year), first.VolumeM3));
    }

    [Fact]
    public void CalibrationParameter_InAnotherUnit_TakesItsInputs() => Assert.Equal(3.048, _folder.Read<ForecastRequest>(
        "calibration: {parameters: [{input: 'ground.layers[a].thickness_m', range: {min: 10 ft, max: 9}}]}")
        .Request.Calibration.Parameters[0].Range.Min);

    [Fact]
    public void Reading_OfAStudy_NamesEachFileButNoFolder()
    {
        string table = _folder.Write("data/t.csv", "Year,Depth (ft)\n2001,1\n2002,2");
        _folder.Write("parts/a.yaml", "report_years: [1403]");

        var reading = _folder.Read<ForecastRequest>(
            $"{{include: parts/a.yaml, ground: {{aquifers: [{{water_depth: {{file: '{table}'}}}}]}}}}").Reading;

        Assert.Equal(["study.yaml", "parts/a.yaml", "t.csv"], reading.Files.Select(file => file.Name));
        Assert.Equal(Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(table))), reading.Files[2].Sha256);
        Assert.Contains("unit: ft", reading.Files[2].UnderstoodAs);
        Assert.NotEmpty(reading.Findings);
        Assert.DoesNotContain(Path.GetFileName(_folder.Root), reading.ToString());
    }

    private static IEnumerable<double> Numbers(string values) =>
        values.Split(' ').Select(value => double.Parse(value, CultureInfo.InvariantCulture));

    private static string Yearly(string heading, string values) =>
        $"Year,{heading}\n" + string.Join('\n', values.Split(' ').Select((value, index) => $"{2001 + index},{value}"));

    private Study<Aquifer> Heads(string table, string settings = "") => _folder.Heads(table.Replace('|', '\n'), settings);
}

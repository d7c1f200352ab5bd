using Subsidence.Core.Time;

namespace Subsidence.Files.Tests;

/// <summary>Published files, unchanged. The expected values were read from the files themselves.</summary>
public sealed class FieldDataTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [SharedFact]
    public void HollyHeads_DaysSinceAnOriginAndElevations_BecomeDatedDepths()
    {
        var series = Heads(
            "holly-edwards-afb/boundary_heads.csv", "time: time, value: CHD_L06, origin: 1908-05-09, unit: m, ground_level_m: 0");

        AssertEnds(series, 6053, "1908-05-09", -6.7666, "2006-09-12 12:00", 45.5854);
    }

    [SharedTheory]
    [InlineData("holly-edwards-afb/008N010W01Q005S_obs.csv", "unit: m", 7170, "1990-06-13", -0.001030233, "2010-09-18", 0.267488821)]
    [InlineData("holly-edwards-afb/008N010W01Q005S_1D.csv", "unit: m", 5087, "1992-10-01", 0, "2006-09-04", 0.188124274)]
    [InlineData("houston-extensometers/TABLE2_Addicks.txt", "unit: ft", 595, "1974-07-11", 0, "2020-12-30", 3.757 * 0.3048)]
    [InlineData(
        "houston-extensometers/TABLE9_JohnsonSpaceCenter.txt", "unit: ft", 609, "1973-07-24", 1.347 * 0.3048, "2020-12-29", 2.575 * 0.3048)]
    [InlineData("marvdasht-iran/anomaly_center_29.896N_52.873E_5x5mean.csv", "value: cum_los_mm_corrected, positive: up", 212, "2014-10-27",
        0.00123, "2024-05-31", 0.91615)]
    public void Movement_AsPublished_HasItsEnds(
        string file, string settings, int count, string from, double first, string to, double last) =>
        AssertEnds(Movement(file, settings), count, from, first, to, last);

    [SharedTheory]
    [InlineData("TABLE3_TexasCity", 611, 0.090)]
    [InlineData("TABLE4_Southwest", 519, 1.692)]
    [InlineData("TABLE5_Seabrook", 620, 1.558)]
    [InlineData("TABLE6_Pasadena", 584, 0.464)]
    [InlineData("TABLE7_Northeast", 517, 0.990)]
    [InlineData("TABLE8_LakeHouston", 515, 0.628)]
    [InlineData("TABLE10_EastEnd", 614, 1.349)]
    [InlineData("TABLE11_ClearLakeShallow", 569, 0.685)]
    [InlineData("TABLE12_ClearLakeDeep", 571, 0.706)]
    [InlineData("TABLE13_BaytownShallow", 660, 0.875)]
    [InlineData("TABLE14_BaytownDeep", 679, 1.110)]
    [InlineData("TABLE15_FortBend", 40, 0.006)]
    public void Houston_EachExtensometer_HasItsDatesAndLastValue(string table, int dates, double lastFeet)
    {
        var series = Movement($"houston-extensometers/{table}.txt", "unit: ft");

        Assert.Equal(dates, series.Years.Count);
        Assert.Equal(lastFeet * 0.3048, series.ValuesM[^1], 1e-12);
    }

    [SharedTheory]
    [InlineData("oude-korendijk/piezometer_h30.txt", 34, 830.0 / 1440, 1.088)]
    [InlineData("oude-korendijk/piezometer_h90.txt", 35, 845.0 / 1440, 0.716)]
    [InlineData("dalem/dalem_p30.txt", 14, 0.333, 0.228)]
    [InlineData("dalem/dalem_p60.txt", 13, 0.333, 0.164)]
    [InlineData("dalem/dalem_p90.txt", 12, 0.333, 0.143)]
    [InlineData("dalem/dalem_p120.txt", 12, 0.333, 0.129)]
    public void PumpingTests_UnitsInACommentedHeading_AreRead(string file, int count, double lastDay, double lastDrawdown)
    {
        var series = Heads(file, "ground_level_m: 0");

        Assert.Equal(count, series.Years.Count);
        Assert.Equal(lastDay, series.Years[^1] * 365.25, 1e-9);
        Assert.Equal(lastDrawdown, series.ValuesM[^1], 1e-12);
    }

    [SharedFact]
    public void BangkokNest_ThaiHeadingsAndBuddhistDates_SkipsItsSummaries() =>
        AssertEnds(Heads("bangkok/LCBKK013.xlsx", "value: NB38, unit: m"), 236, "1989-05-01", 36.76, "2020-12-03", 20.46);

    [SharedTheory]
    [InlineData("LCBKK003", "NB27 BK2 PD17 NL34", 950, 24257.39, 9, -18.65)]
    [InlineData("LCBKK005", "PD21 NL36 NB28", 2807, 62747.40, 8, -120.66)]
    [InlineData("LCBKK006", "PD20 NL35 NB23 BK_JS", 1015, 29300.59, 8, -82.17)]
    [InlineData("LCBKK007", "PD25 NL39 NB32", 733, 19564.91, 8, -6.39)]
    [InlineData("LCBKK009", "NB36 PD26", 434, 13408.21, 6, -34.64)]
    [InlineData("LCBKK011", "PD27 NL42 NB35 BK3", 2812, 58933.56, 9, -32.66)]
    [InlineData("LCBKK012", "PD23 NL38 NB33", 712, 19997.21, 8, -9.40)]
    [InlineData("LCBKK013", "PD32 NL45 NB38", 707, 23450.62, 8, -22.89)]
    [InlineData("LCBKK014", "PD84 NL54 NB47", 653, 22768.91, 8, -25.24)]
    [InlineData("LCBKK015", "PD34 NL48 NB42", 2809, 57024.18, 8, -18.59)]
    [InlineData("LCBKK016", "NL58 NB54", 452, 12844.10, 7, -46.82)]
    [InlineData("LCBKK018", "PD82", 187, 4227.74, 6, -2.79)]
    [InlineData("LCBKK020", "PD41 NL56 NB51", 680, 23625.17, 8, -35.11)]
    [InlineData("LCBKK021", "PD36 NL52 NB45", 2735, 64137.36, 8, -20.47)]
    [InlineData("LCBKK026", "PD62 NL18 NB66", 682, 18386.83, 8, -13.96)]
    [InlineData("LCBKK027", "PD57 NL70 NB62", 608, 16437.57, 8, -54.92)]
    [InlineData("LCBKK036", "NB_JICA5 NL_JICA6 PD_JICA7 BK_JICA8", 498, 16931.90, 5, -23.09)]
    [InlineData("LCBKK038", "NL31 BK1 NB36_009 PD26_009", 788, 22881.83, 7, -21.92)]
    [InlineData("LCBKK041", "PD138 NL140 NB139", 2862, 70078.37, 5, -11.79)]
    [InlineData("LCNBI003", "NL41 NB24", 452, 12820.56, 7, -13.26)]
    [InlineData("LCNBI007", "PD56 NB63", 415, 9868.08, 6, -14.13)]
    [InlineData("LCSPK007", "PD22 NB30", 481, 13467.92, 7, -35.32)]
    [InlineData("LCSPK009", "NL67 NB53", 421, 11400.38, 7, -19.18)]
    public void Bangkok_EachNest_HasAllItsReadings(
        string nest, string wells, int readings, double sumOfDepths, int landColumn, double changeCm)
    {
        var depths = wells.Split(' ').SelectMany(well => Heads($"bangkok/{nest}.xlsx", $"value: {well}, unit: m").ValuesM).ToList();
        var levelling = Movement(
            "bangkok/SurveyingLevels.xlsx",
            $"sheet: {nest}_Leveling, time: [Year, Month, Day], value: {landColumn}, unit: cm, positive: up, incremental: true");

        Assert.Equal(readings, depths.Count);
        Assert.Equal(sumOfDepths, depths.Sum(), 0.006);
        Assert.Equal(-changeCm / 100, levelling.ValuesM[^1], 0.00006);
    }

    [SharedFact]
    public void BangkokLevelling_DatesThatAreAllFirstsOfAMonth_NeedTheirOrder()
    {
        const string Settings = "sheet: LCBKK013_Leveling, value: Land_กร.5503, unit: cm, positive: up, incremental: true";

        Assert.Contains("'date_order: mdy'", _folder.Refusal(() => Movement("bangkok/SurveyingLevels.xlsx", Settings)));
        AssertEnds(Movement("bangkok/SurveyingLevels.xlsx", Settings + ", date_order: mdy"), 11, "1993-01-01", 0, "2003-01-01", 0.22885);
    }

    [SharedFact]
    public void BangkokWellList_InTheOldExcelFormat_IsRead()
    {
        string table =
            $"file: '{Data("bangkok/GroundwaterWellLocs.xls")}', sheet: All, columns: {{name: 1, depth_m: TotalDepth_m}}, ignore: others";

        var wells = _folder.Read<Site>($"fissures: {{{table}, where: {{WellNest_Name: LCBKK003}}}}").Request.Fissures;

        Assert.Equal([("LCBKK003_BK2", 59.0), ("LCBKK003_NB27", 227)], wells.Take(2).Select(well => (well.Name, well.DepthM)));
    }

    [SharedTheory]
    [InlineData("A112794-36 - 2020-03-30 1042 - Final - 2.ags", 5, 28)]
    [InlineData("Docklands Light Railway Woolwich Extension.ags", 25, 200)]
    [InlineData("19-0951_PFAS2_AGS_20200730.ags", 27, 210)]
    [InlineData("19684.ags", 1, 7)]
    public void Ags_EveryHole_BecomesAColumn(string file, int holes, int strata)
    {
        var rows = new Boreholes.AgsFile(File.ReadAllText(Data($"uk-ags-boreholes/{file}")).ReplaceLineEndings("\n"), file).Rows("GEOL");

        var grounds = rows.Select(row => row.Hole).Distinct()
            .Select(hole => Borehole(file, hole, "water_table_depth_m: 2, ").Request.Ground).ToList();

        Assert.Equal((holes, strata), (grounds.Count, grounds.Sum(ground => ground.Layers.Count)));
        Assert.All(grounds.SelectMany(ground => ground.Layers), layer =>
            Assert.True(layer.Aquifer.Length > 0 ^ layer.HasVerticalPermeabilityMPerDay));
    }

    [SharedFact]
    public void Ags_BelfastHole_HasItsTestsAndWater()
    {
        var study = Borehole("A112794-36 - 2020-03-30 1042 - Final - 2.ags", "CP01A");

        var ground = study.Request.Ground;
        Assert.Equal([0.2, 0.1, 1.3, 0.7, 2.1, 2.5], ground.Layers.Select(layer => layer.ThicknessM));
        Assert.Equal(4.6, ground.WaterTableDepthM);
        Assert.Equal(9, ground.Layers[2].SptBlowCount);
        var tested = ground.Layers[3];
        Assert.Equal(1.010, tested.Compression.VoidRatio, 1e-12);
        Assert.Equal((0.957 - 0.909) / Math.Log10(144.0 / 72), tested.Compression.CompressionIndex, 1e-12);
        Assert.Equal((0.981 - 0.909) / Math.Log10(144), tested.Compression.RecompressionIndex, 1e-12);
        Close.To(Math.Cbrt(4.1 * 0.28 * 2.6 * 0.47 * 1.4 * 0.34) * 9.81e-3 / 365.25, tested.VerticalPermeabilityMPerDay, 1e-9);
        Assert.Contains(study.Findings, finding => finding.Code == "specimen_inconsistent" && finding.Message.Contains("166 %"));
    }

    private Study<ForecastRequest> Borehole(string file, string hole, string water = "") =>
        _folder.Read<ForecastRequest>($"ground: {{{water}layers: {{file: '{Data($"uk-ags-boreholes/{file}")}', hole: '{hole}'}}}}");

    private static string Data(string file) => Path.Combine(Checkout.Shared, "field-data", file);

    private static void AssertEnds(LengthSeries series, int count, string from, double first, string to, double last)
    {
        Assert.Equal(count, series.Years.Count);
        Assert.Equal(DateTime.Parse(from, null), Clock.DateOf(series.Years[0]));
        Assert.Equal(DateTime.Parse(to, null), Clock.DateOf(series.Years[^1]));
        Assert.Equal(first, series.ValuesM[0], 1e-12);
        Assert.Equal(last, series.ValuesM[^1], 1e-12);
    }

    private static T Undoubted<T>(Study<T> study)
        where T : Google.Protobuf.IMessage
    {
        Assert.DoesNotContain(study.Findings, finding =>
            finding.Code is "wild_reading" or "datum_jump" or "several_records" or "may_be_increments" or "time_missing");
        return study.Request;
    }

    private LengthSeries Heads(string file, string settings) =>
        Undoubted(_folder.Read<Aquifer>($"water_depth: {{file: '{Data(file)}', {settings}}}")).WaterDepth;

    private LengthSeries Movement(string file, string settings) =>
        Undoubted(_folder.Read<Observation>($"subsidence: {{file: '{Data(file)}', {settings}}}")).Subsidence;
}

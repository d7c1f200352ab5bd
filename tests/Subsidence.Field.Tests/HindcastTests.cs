using ClosedXML.Excel;
using Subsidence.Assessment;
using Subsidence.Files;
using Subsidence.Forecasting;
using Subsidence.Jobs;
using Xunit.Abstractions;

namespace Subsidence.Field.Tests;

/// <summary>Forecasts of real records from their first two thirds. Each prints the row that docs/validation.md gives for it.</summary>
public class HindcastTests(ITestOutputHelper output)
{
    private static readonly string[] BangkokLayers = ["VSC", "BK", "MSC", "PD", "SC", "NL", "HC", "NB"];

    public static TheoryData<string> HoustonTables =>
    [
        "TABLE2_Addicks", "TABLE3_TexasCity", "TABLE4_Southwest", "TABLE5_Seabrook", "TABLE6_Pasadena", "TABLE7_Northeast",
        "TABLE8_LakeHouston",
        "TABLE9_JohnsonSpaceCenter", "TABLE10_EastEnd", "TABLE11_ClearLakeShallow", "TABLE12_ClearLakeDeep", "TABLE13_BaytownShallow",
        "TABLE14_BaytownDeep", "TABLE15_FortBend",
    ];

    [SharedFact]
    public void Holly_CalibratedOnWideRanges_BeatsBothPublishedModelsAndTheStraightLine()
    {
        var result = Run(
            StudyFile.Read<ForecastRequest>(Path.Combine(Checkout.Root, "tests", "field", "holly-hindcast.yaml")).Request, "Holly");

        output.WriteLine($"Calibration: {1000 * result.Calibration.RmseM:f2} mm");
        Assert.InRange(result.Calibration.RmseM, 0, 0.00093);
        Assert.InRange(result.Hindcast.RmseM, 0, 0.0036);
        Assert.InRange(result.Hindcast.Coverage, 0.8, 1);

        // numpy's polyfit on the same readings misses by 9.08 mm.
        Close.To(0.00908, result.Hindcast.StraightLineRmseM, 0.005);
    }

    [SharedTheory]
    [MemberData(nameof(HoustonTables))]
    public void Houston_EachExtensometer_IsForecastAndTested(string table)
    {
        var result = Run(
            Read<ForecastRequest>(
                $"observations: [{{subsidence: {{file: '{Data($"houston-extensometers/{table}.txt")}', unit: ft, positive: down}}}}]"),
            table);

        Assert.InRange(result.Hindcast.RmseM, 0, 0.5);
        Assert.Equal(result.Empirical.Fits[0].Model, result.Empirical.Model);
    }

    [SharedFact]
    public void Marvdasht_AlongTheLineOfSight_HasItsPublishedRateAndCanBeAssessed()
    {
        string observations = $$"""
            observations:
            - method: insar
              incidence_deg: 39
              line_of_sight: {file: '{{Data("marvdasht-iran/anomaly_center_29.896N_52.873E_5x5mean.csv")}}', value: cum_los_mm_corrected, positive: up}
            """;
        var result = Run(Read<ForecastRequest>(observations), "Marvdasht");
        var assessed = AssessJob.Create(Read<AssessRequest>($"{observations}\nbuilding: {{width_m: 10, length_m: 15}}"))
            .RunInPlace<AssessResult>();

        // 96.2 mm a year along the line of sight; the angle is not published, so a usual one is assumed.
        double rate = 0.0962 / Math.Cos(double.DegreesToRadians(39));
        Close.To(rate, result.Empirical.Fits.Single(fit => fit.Model == EmpiricalModel.Linear).B, 0.05);
        Close.To(50 * rate, assessed.DesignSubsidenceM, 0.3);
        Assert.Equal(StudyNeed.Required, assessed.Study.Need);
    }

    // The wells of the PD, NL and NB aquifers, and the column of the levelling. BK borrows PD's heads, as the data's authors do.
    [SharedTheory]
    [InlineData("LCBKK005", "PD21 NL36 NB28", 8)]
    [InlineData("LCBKK011", "PD27 NL42 NB35", 9)]
    [InlineData("LCBKK013", "PD32 NL45 NB38", 8)]
    [InlineData("LCBKK014", "PD84 NL54 NB47", 8)]
    [InlineData("LCBKK020", "PD41 NL56 NB51", 8)]
    [InlineData("LCBKK021", "PD36 NL52 NB45", 8)]
    [InlineData("LCBKK027", "PD57 NL70 NB62", 8)]
    public void Bangkok_EachNest_IsCalibratedAndTested(string nest, string wells, int levellingColumn)
    {
        string Heads(string well) =>
            $"  - {{name: {well[..2]}, water_depth: {{file: '{Data($"bangkok/{nest}.xlsx")}', value: {well}, unit: m}}}}";
        var request = Read<ForecastRequest>($$$"""
            ground:
              top_drainage: closed
              aquifers:
            {{{string.Join('\n', wells.Split(' ').Select(Heads))}}}
            observations:
            - subsidence:
                {file: '{{{Data("bangkok/SurveyingLevels.xlsx")}}}', sheet: {{{nest}}}_Leveling, time: [Year, Month, Day], value: {{{levellingColumn}}},
                 unit: cm, positive: up, incremental: true}
            report_years: [2030]
            tolerance: 0.01
            calibration: {members: 32}
            uncertainty: {samples: 64, variables: [{input: "ground.aquifers[PD].future.decline_m_per_year", range: {min: -0.5, max: 0.5}}]}
            """);
        AddBangkokColumn(request, nest);

        var result = Run(request, nest);

        output.WriteLine($"Calibration: {1000 * result.Calibration.RmseM:f1} mm of {1000 * result.Comparisons[0].MeasuredChangeM:f0}");
        Assert.InRange(result.Calibration.RmseM, 0, 0.25 * result.Comparisons[0].MeasuredChangeM);
        Assert.InRange(result.Hindcast.RmseM, 0, result.Comparisons[0].MeasuredChangeM);
    }

    private static void AddBangkokColumn(ForecastRequest request, string nest)
    {
        using var book = new XLWorkbook(Data("bangkok/SUBParameters.xlsx"));
        var thicknesses = book.Worksheet("Thickness").RowsUsed().Single(row => row.Cell(1).GetText() == nest);
        void Fit(string path, double min, double max) =>
            request.Calibration.Parameters.Add(
                new Variable { Input = $"ground.layers[{path}", Range = new Interval { Min = min, Max = max } });
        foreach (var (index, name) in BangkokLayers.Index())
        {
            var layer = new Layer { Name = name, ThicknessM = thicknesses.Cell(index + 2).GetDouble(), UnitWeightKnPerM3 = 18 };
            request.Ground.Layers.Add(layer);
            if (index % 2 == 1)
            {
                (layer.Aquifer, layer.SkeletalStorage) =
                    (name == "BK" ? "PD" : name, new SkeletalStorage { ElasticPerM = 5e-6, InelasticPerM = 5e-6 });
                continue;
            }

            layer.SkeletalStorage = new SkeletalStorage { ElasticPerM = 2e-5, PreconsolidationMarginM = 0 };
            Fit($"{name}].vertical_permeability_m_per_day", 1e-7, 1e-3);
            Fit($"{name}].skeletal_storage.inelastic_per_m", 5e-5, 1e-2);
        }

        // Pumping began decades before the first reading. The water is taken to have fallen steadily from the surface since 1955.
        foreach (var heads in request.Ground.Aquifers.Select(aquifer => aquifer.WaterDepth))
        {
            heads.Years.Insert(0, 1955);
            heads.ValuesM.Insert(0, 0);
        }
    }

    private static string Data(string name) => Path.Combine(Checkout.Shared, "field-data", name);

    private static T Read<T>(string yaml)
        where T : Google.Protobuf.IMessage, new()
    {
        using var folder = new ScratchFolder();
        return StudyFile.Read<T>(folder.Write("study.yaml", yaml)).Request;
    }

    private ForecastResult Run(ForecastRequest request, string name)
    {
        var result = ForecastJob.Create(request).RunInPlace<ForecastResult>();
        var test = result.Hindcast;
        output.WriteLine(
            $"| {name} | {test.CutoffYear:f0} | {test.Readings} | {1000 * test.RmseM:f1} | {100 * test.Coverage:f0} | "
            + $"{1000 * test.StraightLineRmseM:f1} | {100 * test.StraightLineCoverage:f0} |");
        return result;
    }
}

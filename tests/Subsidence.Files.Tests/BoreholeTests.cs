using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Files.Boreholes;

namespace Subsidence.Files.Tests;

public sealed class BoreholeTests : IDisposable
{
    internal const string Ags4 = """"
        "GROUP","GEOL"
        "HEADING","LOCA_ID","GEOL_TOP","GEOL_BASE","GEOL_DESC"
        "UNIT","","ft","ft",""
        "TYPE","ID","2DP","2DP","X"
        "DATA","B1","10","30","Grey CLAY, with 2"" lenses of sand"
        "DATA","B1","0","10","SAND"

        "GROUP","ISPT"
        "HEADING","LOCA_ID","ISPT_TOP","ISPT_NVAL"
        "UNIT","","m",""
        "DATA","B1","4","2"
        "DATA","B1","6","4"

        "GROUP","WSTG"
        "HEADING","LOCA_ID","WSTG_DPTH"
        "DATA","B1","1.5"
        """";

    internal const string Ags3 = """
        "**GEOL"
        "*HOLE_ID","*GEOL_TOP",
        "*GEOL_BASE","*GEOL_DESC"
        "<UNITS>","ft",
        "ft",""
        "B1","0","10","SAND"
        "B1","10","30","Grey"
        "<CONT>","","","CLAY"

        "**ISPT"
        "*HOLE_ID","*ISPT_TOP","*ISPT_NVAL"
        "B1","4","3"

        "**WSTK"
        "*HOLE_ID","*WSTK_DEP","*WSTK_POST"
        "B1","2.5","1.5"
        """;

    private const string OneAquifer = "aquifers: [{name: main, water_depth: {years: [2000], values_m: [2]}}]";

    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("Firm grey slightly sandy CLAY with bands of SAND. Gravel is fine.", "firm clay")]
    [InlineData("Medium dense very clayey SAND locally sandy clay", "sand")]
    [InlineData("MADE GROUND: Loose grey sandy GRAVEL", "gravel")]
    [InlineData("MADE GROUND: BITMAC", "fill")]
    [InlineData("Brown fibrous PEATwith plant remains", "peat")]
    [InlineData("Very soft brown silty organic CLAY", "organic clay")]
    [InlineData("Grey flint and chalk GRAVEL", "gravel")]
    [InlineData("White CHALK with occasional flints.", "permeable rock")]
    [InlineData("SILTY CLAY", "clay")]
    [InlineData("sand w/ clay streaks", "sand")]
    [InlineData("sand and clay", "clay")]
    [InlineData("Clay, blue, hard", "very stiff clay")]
    [InlineData("Sandy silt, trace clay", "silt")]
    [InlineData("CL", "clay")]
    [InlineData("Brown, dense, moist (SP-SM)", "dense sand")]
    [InlineData("رس سيلتي نرم", "soft clay")]
    [InlineData("ماسه رس دار", "sand")]
    [InlineData("ماسه\u200cسنگ", "permeable rock")]
    [InlineData("no recovery", null)]
    public void Classify_ADescription_FindsThePrincipalSoil(string description, string? soil) =>
        Assert.Equal(soil, SoilWords.Classify(description, null)?.Name);

    [Theory]
    [InlineData("From (ft),To (ft),Description,SPT\n0,10,sand,\n10,30,clay,3\n")]
    [InlineData("Borehole;Top (m);Base (m);Lithology;SPT N\nB1;3,048;9,144;clay;3\n;0;3,048;sand;\n")]
    [InlineData("depth_ft\tsoil\tspt\n10\tsand\n30\tclay\t3\n")]
    [InlineData("Thickness (ft),Soil type,SPT\n10,SP,-\n20,CH,3\nTotal,30\n")]
    [InlineData(Ags4)]
    [InlineData(Ags3)]
    public void Log_OfDescriptionsOnly_GetsTypicalValuesAndRanges(string log)
    {
        var study = Read(log);

        var layers = study.Request.Ground.Layers;
        Assert.Equal(
            [("sand 1", 3.048, "main"), ("soft clay 2", 6.096, "")], layers.Select(layer => (layer.Name, layer.ThicknessM, layer.Aquifer)));
        Assert.Equal(0.45, layers[1].Compression.CompressionIndex, 1e-12);
        var first = study.Request.Uncertainty.Variables[0];
        Assert.Equal(
            ("ground.layers[soft clay 2].compression.compression_index", 0.25, 0.65), (first.Input, first.Range.Min, first.Range.Max));
        Assert.Contains(study.Findings, finding => finding is { Code: "typical_parameters", Severity: Severity.Warning });
    }

    [Theory]
    [InlineData(Ags4)]
    [InlineData(Ags3)]
    public void Ags_WithNoOtherWater_TakesItsStrike(string log)
    {
        var ground = Read(log, water: "").Request.Ground;

        Assert.Equal((1.5, "water_table"), (ground.WaterTableDepthM, ground.Layers[0].Aquifer));
    }

    [Fact]
    public void Oedometers_ThatDifferOnlyInTheirSample_AreTwoTests()
    {
        // Each loses 0.3 of void ratio over a tenfold stress.
        var study = Read(Ags4 + """

            "GROUP","CONS"
            "HEADING","LOCA_ID","SAMP_TOP","SAMP_ID","CONS_INCN","CONS_INCF","CONS_INCE"
            "DATA","B1","5","a","1","100","1.5"
            "DATA","B1","5","a","2","1000","1.2"
            "DATA","B1","5","b","1","100","1.0"
            "DATA","B1","5","b","2","1000","0.7"
            """);

        Close.To(0.3, study.Request.Ground.Layers[1].Compression.CompressionIndex, 1e-9);
    }

    [Fact]
    public void Log_WithSomeParameters_KeepsThemAndTheUsersVariables()
    {
        _folder.Write("log.csv", "name,thickness_m,description,Cc,e0,kv (m/s)\nA,5,soft clay,0.5,1.1,\nB,5,soft clay,,,1e-9\n");

        var request = _folder.Read<ForecastRequest>("""
            ground: {layers: {file: log.csv}, water_table_depth_m: 1}
            uncertainty: {variables: [{input: "ground.layers[B].compression.compression_index", range: {min: 0.3, max: 0.4}}]}
            """).Request;

        Assert.Equal(
            new Compression { CompressionIndex = 0.5, VoidRatio = 1.1, RecompressionIndex = 0.05 }, request.Ground.Layers[0].Compression);
        Assert.Equal(8.64e-5, request.Ground.Layers[1].VerticalPermeabilityMPerDay);
        Assert.Equal(
            ["[B].compression.compression_index", "[B].compression.preconsolidation_stress_kpa", "[A].vertical_permeability_m_per_day"],
            request.Uncertainty.Variables.Select(variable => variable.Input["ground.layers".Length..]));
    }

    [Fact]
    public void Log_OfManyThinBeds_StaysWithinTheLimitsOfARequest()
    {
        var beds = Enumerable.Range(0, 1000).Select(bed => $"{bed},{bed + 1},{(bed % 2 == 0 ? "sand" : "clay")}");
        const string TwoAquifers = "water_table_depth_m: 1, " + OneAquifer;

        var request =
            Read($"top_m,base_m,soil\n{string.Join('\n', beds)}", "aquifers_from: {main: 100 ft, water_table: 0}", TwoAquifers).Request;

        var faults = new Faults();
        FieldLimits.Check(request, "", faults);
        faults.ThrowIfAny();
        Assert.All(request.Uncertainty.Variables, variable => Assert.True(FieldPath.TryFindNumber(request, variable.Input, out _, out _)));
        Assert.Equal(("water_table", "main"), (request.Ground.Layers[28].Aquifer, request.Ground.Layers[30].Aquifer));
    }

    [Theory]
    [InlineData("top_m,base_m,soil\n0,5,sand\n4,9,clay\n", "log.csv:3", "overlaps")]
    [InlineData("top_m,base_m,soil\n0,5,sand\n7,9,clay\n", "log.csv:3", "'gaps: fill'")]
    [InlineData("top_m,base_m,soil\n1500,1495,sand\n", "log.csv:2", "not elevations")]
    [InlineData("top_m,base_m,thickness_m,soil\n0,5,6,sand\n", "log.csv:2", "but is 6 m thick")]
    [InlineData("top_m,soil\n0,sand\n5,clay\n", "log.csv:3", "no base or thickness")]
    [InlineData("base_m,soil\n5,sand\n9,alluvium\n", "log.csv:3", "'soils:")]
    [InlineData("hole,base_m,soil\nA,5,sand\nB,9,clay\n", "study.yaml:1", "Set 'hole'")]
    [InlineData("base_m,soil\n5,sand\n", "log.csv:2", "'aquifers_from:", "water_table_depth_m: 1, " + OneAquifer)]
    public void Log_InDoubt_IsRefused(string log, string place, string remedy, string water = OneAquifer)
    {
        string refusal = _folder.Refusal(() => Read(log, "", water));

        Assert.StartsWith(place, refusal);
        Assert.Contains(remedy, refusal);
    }

    [Fact]
    public void Log_WithSettingsForItsDoubts_IsRead()
    {
        var request = Read("top_m,base_m,soil\n0,5,Old alluvium\n7,9,clay\n9,,bedrock\n",
            "gaps: fill, soils: {alluvium: silt}, typical: values").Request;

        Assert.Equal([("silt 1", 7.0, false), ("clay 2", 2, false), ("rock 3", 1, true)], request.Ground.Layers.Select(
            layer => (layer.Name, layer.ThicknessM, layer.Bedrock)));
        Assert.Null(request.Uncertainty);
    }

    [Theory]
    [InlineData("worst", 0.65, 45, 5e-4)]
    [InlineData("best", 0.25, 180, 1e-5)]
    public void Log_AtOneEndOfItsRanges_TakesThatEndOfEach(string end, double index, double stress, double permeability)
    {
        var clay = Read("base_m,soil\n5,soft clay\n", $"typical: {end}").Request.Ground.Layers[0];

        Assert.Equal(
            (index, stress, permeability),
            (clay.Compression.CompressionIndex, clay.Compression.PreconsolidationStressKpa, clay.VerticalPermeabilityMPerDay));
    }

    [Fact]
    public void Log_OfLikeBeds_GroupsTheirValuesBySoilAndParameter() => Assert.Equal(
        [("", 3), ("clay: Cc", 3), ("clay: permeability", 3), ("clay: preconsolidation", 3)],
        Read("base_m,soil\n1,clay\n2,silt\n3,clay\n4,clay\n").Request.Uncertainty.Variables.CountBy(variable => variable.Group)
            .Select(group => (group.Key, group.Value)).Order());

    [Fact]
    public void TypicalSoils_EachRow_StandsInTheManual()
    {
        string manual = File.ReadAllText(Path.Combine(Checkout.Root, "docs", "boreholes.md"));
        static string Range(Bounds? bounds) => bounds is var (low, high) ? $"{Figure.Exact(low)} to {Figure.Exact(high)}" : "";

        Assert.All(TypicalSoil.All, soil => Assert.Contains(
            $"| {soil.Name} | {soil.UnitWeight}, {soil.SaturatedUnitWeight} | {soil.VoidRatio:0.##;;''} | {Range(soil.CompressionIndex)} | "
            + $"{soil.RecompressionIndex:0.###;;''} | {Range(soil.PermeabilityMPerDay)} | {Range(soil.PreconsolidationKpa)} |",
            manual));
    }

    private Study<ForecastRequest> Read(string log, string settings = "", string water = OneAquifer)
    {
        _folder.Write("log.csv", log);
        return _folder.Read<ForecastRequest>($"ground: {{layers: {{file: log.csv, {settings}}}, {water}}}");
    }
}

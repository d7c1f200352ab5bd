using System.Text.Json.Nodes;
using Subsidence.EndToEnd.Tests.Support;

namespace Subsidence.EndToEnd.Tests;

/// <summary>The verbs that help to write a study.</summary>
public sealed class StudyVerbTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public static TheoryData<string> Kinds => [.. Calculation.Descriptor.Oneofs[0].Fields.Select(kind => kind.Name.Replace('_', '-'))];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [MemberData(nameof(Kinds))]
    public async Task New_OfEachKind_WritesAStudyThatRuns(string kind)
    {
        string study = _scratch.PathOf("site/study.yaml");
        Assert.Equal(0, (await Tool.RunAsync("new", kind, study)).ExitCode);

        Assert.Contains($"valid for 'subsidence {kind}'", (await Tool.RunAsync("check", study)).Success());
        string result = (await Tool.RunAsync(kind, study, "--json", "--out", _scratch.PathOf("out"))).Success();
        Assert.NotEmpty(JsonNode.Parse(result)!["steps"]!.AsArray());
        Assert.True(File.Exists(_scratch.PathOf("out/report.html")));
    }

    [Fact]
    public async Task Verb_OnAnotherVerbsStudy_NamesThatVerb() =>
        (await Tool.RunAsync("forecast", _scratch.Write("{site: {}, building: {}}"))).AssertFails(2, "'subsidence assess'");

    [Fact]
    public async Task New_OverAFile_LeavesItAlone()
    {
        File.WriteAllText(_scratch.PathOf("mine.yaml"), "title: mine");

        (await Tool.RunAsync("new", "strain", _scratch.PathOf("mine.yaml"))).AssertFails(2, "already there");

        Assert.Equal("title: mine", File.ReadAllText(_scratch.PathOf("mine.yaml")));
    }

    [Fact]
    public async Task Check_AStudyThatTheEngineRefuses_ShowsTheTableAndPointsIntoIt()
    {
        File.WriteAllText(
            _scratch.PathOf("section.csv"), "Distance (ft);Subsidence (cm);Bedrock depth (m)\n0;1,5;100\n200;2;100\n100;3;100\n");

        var answer = await Tool.RunAsync("check", _scratch.Write("section: {file: section.csv}"));

        Assert.Equal(2, answer.ExitCode);
        Assert.Contains("semicolon", answer.Output);
        Assert.Contains("'Distance (ft)' is distance_m in ft", answer.Output);
        Assert.Contains("section.csv:4: section[2].distance_m", answer.Error);
    }

    [Fact]
    public async Task Forecast_FromADrillersLogOf200ThinBeds_RunsAndIsFlagged()
    {
        var beds = Enumerable.Range(0, 200).Select(bed => $"{3 * bed},{3 * (bed + 1)},{(bed % 2 == 0 ? "sand and gravel" : "blue clay")}");
        File.WriteAllLines(_scratch.PathOf("log.csv"), beds.Prepend("From (ft),To (ft),Description"));
        string study = _scratch.Write("""
            ground:
              layers: {file: log.csv}
              aquifers: [{name: main, unconfined: true, water_depth: {years: [2000, 2020], values_m: [5, 25]}}]
            report_years: [2020]
            tolerance: 0.02
            uncertainty: {samples: 64}
            """);

        var result = JsonNode.Parse((await Tool.RunAsync("forecast", study, "--json")).Success())!;

        Assert.Equal(200, result["layers"]!.AsArray().Count);
        Assert.Equal(0, (int)result["distribution"]!["failed_evaluations"]!);
        Assert.Contains(result["findings"]!.AsArray(), finding => (string?)finding!["code"] == "typical_parameters");
    }
}

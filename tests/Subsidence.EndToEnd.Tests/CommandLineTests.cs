using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using Subsidence.Core.Explanations;
using Subsidence.EndToEnd.Tests.Support;

namespace Subsidence.EndToEnd.Tests;

/// <summary>The verbs with no server.</summary>
public sealed class CommandLineTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task Forecast_AsJsonAndToAFolder_GivesTheClosedForm()
    {
        string json = (await Tool.RunAsync("forecast", _scratch.Write(Studies.Clay), "--json", "--out", _scratch.PathOf("a/b"))).Success();

        var result = JsonNode.Parse(json)!;
        Close.To(Studies.ClaySubsidenceM, (double)result["subsidence"]!["values_m"]![1]!, relative: 0.005);
        Assert.Equal(0, (double)result["datum_year"]!);
        Assert.Equal(json, File.ReadAllText(_scratch.PathOf("a/b/result.json")).Trim());
    }

    [Theory]
    [InlineData("--postgress", "Host=db;Password=hunter2")]
    [InlineData("--postgress", "postgres://u:hunter2@db/runs")]
    [InlineData("--postgres", "postgres://u:hunter2@db/runs")]
    public async Task Serve_WithAFaultyConnection_IsRefusedWithoutItsPassword(string option, string connection)
    {
        var answer = await Tool.RunAsync("serve", "--check", option, connection, "--redis", "127.0.0.1:1");

        answer.AssertFails(2, option);
        Assert.DoesNotContain("hunter2", answer.Error);
    }

    [Fact]
    public async Task Reliability_OfAComparison_AsksForAMargin()
    {
        string study = _scratch.Write("{formula: R > 1, uncertainty: {variables: [{input: R, normal: {mean: 2, standard_deviation: 1}}]}}");

        (await Tool.RunAsync("reliability", study)).AssertFails(2, "margin");
    }

    [Fact]
    public async Task Forecast_FannedOutTwiceSideBySide_AgreesAndLeavesNothingBehind()
    {
        string study = _scratch.Write(Studies.Uncertain(Studies.ManySamples));
        var temporary = Directory.CreateDirectory(_scratch.PathOf("tmp"));
        using var first = new Tool(["forecast", study, "--json"], temporary.FullName);
        using var second = new Tool(["forecast", study, "--json"], temporary.FullName);

        var answers = await Task.WhenAll(first.AnswerAsync(), second.AnswerAsync());

        Assert.Equal(answers[0].Success(), answers[1].Success());
        Assert.Empty(answers[0].Error);
        Assert.Empty(temporary.GetDirectories());
    }

    [Fact]
    public async Task Strain_WithATemporaryFolderTooDeepForASocket_StillAnswers()
    {
        using var tool = new Tool(
            ["strain", _scratch.Write(Studies.Section), "--json"],
            Directory.CreateDirectory(_scratch.PathOf(new string('d', 120))).FullName);

        Assert.Equal(0.5, (double)JsonNode.Parse((await tool.AnswerAsync()).Success())!["k"]!);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Forecast_WithTwoFaults_NamesBothWithFileAndLine(bool uncertain)
    {
        string study = _scratch.Write((uncertain ? Studies.Uncertain(100) : Studies.Clay)
            .Replace("thickness_m: 10", "thickness_m: -10", StringComparison.Ordinal)
            .Replace("m3: 18", "m3: -18", StringComparison.Ordinal));
        string name = Path.GetFileName(study);

        (await Tool.RunAsync("forecast", study, "--json")).AssertFails(2, $"{name}:5", "thickness_m", $"{name}:6", "unit_weight_kn_per_m3");
    }

    [Theory]
    [InlineData("forecats", "forecats")]
    [InlineData("forecast", "FILE")]
    [InlineData("forecast absent.yaml", "absent.yaml")]
    [InlineData("forecast absent.yaml --server nowhere", "--server")]
    [InlineData("forecast --jsn absent.yaml", "--jsn")]
    [InlineData("serve --workers 0", "--workers")]
    public async Task Usage_ThatIsWrong_Exits2(string line, string named) => (await Tool.RunAsync(line.Split(' '))).AssertFails(2, named);

    [Fact]
    public async Task Version_IsTheOneInResults() => Assert.Equal(Origin.ProductVersion, (await Tool.RunAsync("--version")).Success());

    [Fact]
    public async Task Runs_WithNoServerThere_SaysHowToStartOne()
    {
        using var deaf = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        deaf.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        string address = $"http://{deaf.LocalEndPoint}";

        (await Tool.RunAsync("runs", "list", "--server", address)).AssertFails(1, address, "subsidence serve");
    }
}

using System.Text.Json.Nodes;
using Subsidence.EndToEnd.Tests.Support;

namespace Subsidence.EndToEnd.Tests;

[Collection(nameof(SharedServer))]
public sealed class RunsVerbTests(SharedServer shared)
{
    private readonly Served _server = shared.Served;

    [Fact]
    public async Task Run_StartedTwiceWithOneId_IsOneRunWithTheDirectAnswer()
    {
        string study = shared.Scratch.Write(Studies.Uncertain(Studies.ManySamples, "Started twice"));

        string id = (await _server.RunAsync("runs", "start", "forecast", study, "--request-id", "twice")).Success();
        var again = JsonNode.Parse(
            (await _server.RunAsync("runs", "start", "forecast", study, "--request-id", "twice", "--json")).Success())!;
        string watched = (await _server.RunAsync("runs", "watch", id, "--json")).Success();

        Assert.Equal(id, (string?)again["id"]);
        Assert.Equal(watched, (await _server.RunAsync("runs", "get", id, "--json")).Success());
        Assert.Matches($"{id} +forecast +succeeded .* Started twice", (await _server.RunAsync("runs", "list")).Success());
        Assert.Equal(
            await _server.Client.ForecastAsync((await _server.Client.Runs.GetAsync(id)).Calculation.Forecast),
            ForecastResult.Parser.ParseJson(watched));
        (await _server.RunAsync("runs", "start", "strain", shared.Scratch.Write(Studies.Section), "--request-id", "twice"))
            .AssertFails(2, id, "different request");
    }

    [Fact]
    public async Task Run_OfAStudyWithATable_KeepsWhatTheReaderFound()
    {
        File.WriteAllText(
            shared.Scratch.PathOf("bare.csv"), "Distance,Subsidence (m),Bedrock depth (m)\n0,0,90\n50,0.1,90\n100,0.3,90\n150,0.4,90");
        string study = shared.Scratch.Write("section: {file: bare.csv}"), folder = shared.Scratch.PathOf("kept");

        string id = (await _server.RunAsync("runs", "start", "strain", study)).Success();
        string watched = (await _server.RunAsync("runs", "watch", id, "--json", "--out", folder)).Success();

        Assert.Single(StrainResult.Parser.ParseJson(watched).Findings, finding => finding.Code == "unit_assumed");
        Assert.Equal(watched, (await _server.RunAsync("strain", study, "--json")).Success());
        Assert.Matches("(?s)Input files.*bare.csv.*[0-9a-f]{64}", File.ReadAllText(Path.Combine(folder, "report.html")));
    }

    [Fact]
    public async Task Run_ThatIsRunning_IsCancelledBeforeItIsDeleted()
    {
        string id = (await _server.Client.Runs.StartAsync(Studies.Forecast(Studies.Endless("To delete")))).Id;

        (await _server.RunAsync("runs", "get", id)).AssertFails(1, "is running");
        (await _server.RunAsync("runs", "delete", id)).AssertFails(2, "cancel it first");
        (await _server.RunAsync("runs", "cancel", id)).Success();
        (await _server.RunAsync("runs", "watch", id)).AssertFails(1, "was cancelled");
        (await _server.RunAsync("runs", "delete", id)).Success();
        (await _server.RunAsync("runs", "get", id)).AssertFails(2, $"no run {id}");
    }

    [UnixFact]
    public async Task Forecast_WhenInterrupted_CancelsItsRun()
    {
        using var tool = new Tool(
            ["forecast", shared.Scratch.Write(Studies.Endless("Interrupted")), "--server", _server.Address.ToString()]);
        string id = (await _server.FindAsync("Interrupted")).Id;

        (await tool.InterruptAsync()).AssertFails(1, "Interrupted");

        Assert.Equal(RunState.Cancelled, (await _server.Client.Runs.GetAsync(id)).State);
    }

    [Fact]
    public async Task Serve_OnATakenPortOrStore_SaysSoPlainly()
    {
        string port = $"{_server.Address.Port}";

        (await Tool.RunAsync("serve", "--store", shared.Scratch.PathOf("other.db"), "--port", port, "--http-port", "0"))
            .AssertFails(1, port, "in use");
        (await Tool.RunAsync("serve", "--store", shared.Scratch.PathOf("runs.db"), "--port", "0", "--http-port", "0"))
            .AssertFails(1, "runs.db", "in use");
    }
}

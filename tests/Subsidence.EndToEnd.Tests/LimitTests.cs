using System.Diagnostics;
using System.Net;
using System.Text;
using Google.Rpc;
using Grpc.Core;
using Grpc.Net.Client;
using Subsidence.Client;
using Subsidence.EndToEnd.Tests.Support;
using Subsidence.Host.Security;

namespace Subsidence.EndToEnd.Tests;

[Collection(nameof(SharedServer))]
public sealed class LimitTests(SharedServer shared)
{
    private readonly Served _server = shared.Served;

    [Theory]
    [InlineData("identity")]
    [InlineData("gzip")]
    public async Task Request_OverTheSizeOrWithTooManyParts_IsRefusedWithoutAHint(string encoding)
    {
        using var channel = GrpcChannel.ForAddress(_server.Address, new() { HttpHandler = new SocketsHttpHandler { UseProxy = false } });
        var forecasting = new ForecastingService.ForecastingServiceClient(channel);
        var headers = new Metadata { { "grpc-internal-encoding-request", encoding } };
        var crowded = new ForecastRequest { Ground = new() { Layers = { Enumerable.Repeat(new Layer(), Wire.MaxRequestParts) } } };

        var large = new ForecastRequest { Title = new('x', Wire.MaxRequestBytes) };
        foreach (var (request, words) in new[] { (large, "64 MB"), (crowded, "2,000,000") })
        {
            var refusal = await Assert.ThrowsAsync<RpcException>(() => forecasting.ForecastAsync(request, headers).ResponseAsync);
            Assert.Equal(StatusCode.ResourceExhausted, refusal.StatusCode);
            Assert.Contains(words, refusal.Status.Detail);
            Assert.Empty(refusal.GetRpcStatus()!.Details);
        }

        Assert.NotEmpty((await forecasting.ForecastAsync(Studies.Forecast(Studies.Clay).Forecast, headers)).Steps);
    }

    [Fact]
    public void Budget_OnceSpent_LetsInOnlySmallRequestsUntilACallEnds()
    {
        var budget = new ByteBudget(limit: 1 << 20);
        using ByteBudget.Share first = budget.Open(), second = budget.Open(), small = budget.Open(), third = budget.Open();
        first.Take(1 << 20);

        Assert.NotNull(Assert.Throws<RpcException>(() => second.Take(100_000)).GetRpcStatus()!.GetDetail<RetryInfo>());
        small.Take(1000);
        first.Dispose();
        third.Take(100_000);
    }

    [Fact]
    public async Task Request_WithTooManyLayersOrSamples_NamesTheLimit()
    {
        var request = Studies.Forecast(Studies.Uncertain(int.MaxValue)).Forecast;
        request.Ground.Layers.AddRange(Enumerable.Repeat(request.Ground.Layers[1], 2000));

        var refusal = await Assert.ThrowsAsync<InvalidInputException>(() => _server.Client.ForecastAsync(request));

        Assert.Superset(
            new HashSet<string> { "ground.layers", "uncertainty.samples" }, refusal.Faults.Select(fault => fault.Path).ToHashSet());
    }

    [Fact]
    public async Task WaitingCall_PastItsDeadline_StopsItsRun()
    {
        await _server.Client.Runs.StartAsync(new Calculation { Forecast = Studies.Forecast(Studies.Clay).Forecast });
        Run? run = null;

        // On a crowded machine a short deadline may pass before the call arrives.
        for (int seconds = 1; run is null; seconds *= 2)
        {
            using var client = new SubsidenceClient(_server.Address, new() { Deadline = TimeSpan.FromSeconds(seconds) });
            var late =
                await Assert.ThrowsAsync<RpcException>(() => client.ForecastAsync(Studies.Forecast(Studies.Endless("Late")).Forecast));
            Assert.Equal(StatusCode.DeadlineExceeded, late.StatusCode);
            run = await _server.Client.Runs.ListAsync().FirstOrDefaultAsync(listed => listed.Title == "Late");
        }

        Assert.NotNull(run.DeadlineTime);
        Assert.NotEqual(RunState.Succeeded, (await _server.UntilAsync(run.Id, found => found.State != RunState.Running)).State);
    }

    [Fact]
    public async Task Start_WhenTheQueueIsFull_SaysWhenToComeBack()
    {
        using var server = await Served.StartAsync(shared.Scratch.PathOf("queue.db"), workers: 1, port: 0, "--max-queued-runs", "1");
        using var hasty = new SubsidenceClient(server.Address, new() { Retries = 0 });
        var start = new StartRunRequest { Calculation = Studies.Forecast(Studies.Endless("Queued")) };
        await hasty.Runs.StartAsync(start.Calculation);

        var refusal = await Assert.ThrowsAsync<RpcException>(() => hasty.Runs.StartAsync(start.Calculation));
        using var json = new StringContent(start.ToString(), Encoding.UTF8, "application/json");
        using var rest = await server.Http.PostAsync("/v1/runs", json);

        Assert.Equal(
            (StatusCode.ResourceExhausted, 5), (refusal.StatusCode, refusal.GetRpcStatus()!.GetDetail<RetryInfo>().RetryDelay.Seconds));
        Assert.Equal((HttpStatusCode.TooManyRequests, TimeSpan.FromSeconds(5)), (rest.StatusCode, rest.Headers.RetryAfter?.Delta));
        await Wait.UntilAsync(async () => await server.MetricAsync("subsidence_chunks_queued") > 1000);
    }

    // The process is denied any more bytes in its files, which SQLite meets as it meets a full disk: as a write that fails.
    [FactNeeding("prlimit")]
    public async Task Store_ThatCannotGrow_RefusesNewRunsAndDamagesNone()
    {
        var start =
            Tool.Command(["serve", "--store", shared.Scratch.PathOf("full.db"), "--port", "0", "--http-port", "0", "--workers", "1"]);
        string[] shell = ["-c", "trap '' XFSZ; exec \"$@\"", "sh", start.FileName];
        Array.ForEach([.. shell.Reverse()], word => start.ArgumentList.Insert(0, word));
        start.FileName = "sh";
        using var server = await Served.StartAsync(start);
        using var hasty = new SubsidenceClient(server.Address, new() { Retries = 0 });
        var calculation = Studies.Forecast(Studies.Uncertain(Studies.ManySamples));
        string id = (await hasty.Runs.StartAsync(calculation)).Id;

        await LimitFilesAsync(server, "0");
        var refusal = await Assert.ThrowsAsync<RpcException>(() => hasty.Runs.StartAsync(calculation));
        var undisturbed = await _server.Client.Runs.CalculateAsync(calculation);
        await LimitFilesAsync(server, "unlimited");

        Assert.Equal(StatusCode.Unavailable, refusal.StatusCode);
        Assert.StartsWith("The store of runs cannot be used.", refusal.Status.Detail);
        Assert.Equal(undisturbed, await server.Client.Runs.WaitAsync(id).WaitAsync(Tool.Patience));
        Assert.Equal(id, Assert.Single(await server.Client.Runs.ListAsync().ToListAsync()).Id);
    }

    private static async Task LimitFilesAsync(Served server, string bytes) =>
        (await Tool.RunAsync(new ProcessStartInfo("prlimit", ["--pid", $"{server.Process.Id}", $"--fsize={bytes}:"]))).Success();
}

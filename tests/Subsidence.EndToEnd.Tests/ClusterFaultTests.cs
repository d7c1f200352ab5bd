using Google.Protobuf;
using Grpc.Core;
using Subsidence.Assessment;
using Subsidence.Client;
using Subsidence.EndToEnd.Tests.Support;
using Subsidence.Files;
using Subsidence.Jobs;

namespace Subsidence.EndToEnd.Tests;

/// <summary>Each fault strikes a run half-way. It must end with the bits of one thread, and compute no saved chunk again.</summary>
public sealed class ClusterFaultTests(FaultyCluster faulty) : IClassFixture<FaultyCluster>
{
    [TheoryNeeding("postgres", "redis-server")]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Run_WhenAWorkerIsKilled(bool holdsTheRunGrain)
    {
        await faulty.MendAsync();
        string id = await faulty.StartRunAsync();

        Pick(id, holdsTheRunGrain).Process.Kill();

        await faulty.AssertUndisturbedAsync(id);
    }

    [FactNeeding("postgres", "redis-server")]
    public async Task Screening_WhenAWorkerIsKilled_ChangesNoByte()
    {
        await faulty.MendAsync();
        var city = StudyFile.Read<ScreenRequest>(Path.Combine(Checkout.Root, "examples", "city", "city.yaml")).Request;
        city.Samples = 200;
        string id = (await faulty.Service.Client.Runs.StartAsync(new Calculation { Screen = city })).Id;
        bool IsScreening(Served worker) => FaultyCluster.ChunksBegun(worker, id).Any(chunk => chunk.Round == 1);
        await Wait.UntilAsync(() => faulty.Workers.Any(IsScreening));

        faulty.Workers.First(IsScreening).Process.Kill();

        Assert.Equal(RunState.Running, (await faulty.Service.Client.Runs.GetAsync(id)).State);
        var result = await faulty.Service.Client.Runs.WaitAsync(id).WaitAsync(Tool.Patience);
        Assert.Equal(ScreenJob.Create(city).RunInPlace<ScreenResult>().ToByteArray(), result.Screen.ToByteArray());
    }

    [TheoryNeeding("postgres", "redis-server")]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Run_WhenAWorkerIsPausedUntilEvicted_AndItJoinsAgain(bool holdsTheRunGrain)
    {
        await faulty.MendAsync();
        string id = await faulty.StartRunAsync();
        var paused = Pick(id, holdsTheRunGrain);
        var other = faulty.Workers.Single(worker => worker != paused);
        int joins = paused.Logged("Joined cluster").Count();
        string? address = (string?)paused.Logged("Joined cluster").Last()["State"]!["Member"];

        paused.Process.Signal("STOP");
        await Wait.UntilAsync(() => other.Logged($"{address} was evicted").Any());
        int before = (await faulty.Service.Client.Runs.GetAsync(id)).Progress.CompletedChunks;
        await faulty.Service.UntilAsync(id, run => run.State != RunState.Running || run.Progress.CompletedChunks >= before + 6);
        await faulty.NoteSavedAsync(id);
        paused.Process.Signal("CONT");

        await Wait.UntilAsync(() => paused.Logged("Joined cluster").Count() > joins);
        await faulty.AssertUndisturbedAsync(id);
    }

    [FactNeeding("postgres", "redis-server")]
    public async Task WaitingCall_WhenItsServiceIsKilled_JoinsItsRunAgain()
    {
        await faulty.MendAsync();
        using var patient = new SubsidenceClient(faulty.Service.Address, new() { Retries = 100 });
        Task<ForecastResult> call = null!;
        string id = await faulty.StartRunAsync(async () =>
        {
            string? last = await NewestAsync();
            call = patient.ForecastAsync(faulty.Calculation.Forecast);
            await Wait.UntilAsync(async () => await NewestAsync() != last);
            return (await NewestAsync())!;
        });

        faulty.Service.Process.Kill();
        await faulty.MendAsync();

        await faulty.AssertUndisturbedAsync(id);
        Assert.Equal((await patient.Runs.GetAsync(id)).Result.Forecast, await call.WaitAsync(Tool.Patience));
        Assert.Equal(id, await NewestAsync());
    }

    [FactNeeding("postgres", "redis-server")]
    public async Task Run_WhenEverythingIsKilled_AndStartsAtNewPorts()
    {
        await faulty.MendAsync();
        string id = await faulty.StartRunAsync();

        faulty.Workers.Append(faulty.Service).ToList().ForEach(served => served.Process.Kill());
        await faulty.NoteSavedAsync(id);
        faulty.ServicePort = Ports.Lasting();
        await faulty.MendAsync();

        await faulty.AssertUndisturbedAsync(id);
    }

    [FactNeeding("postgres", "redis-server")]
    public async Task Run_WhenPostgresCrashes_WhileNewRunsAreRefusedClearly()
    {
        await faulty.MendAsync();
        string id = await faulty.StartRunAsync();
        var heard = new TaskCompletionSource();
        var watching = faulty.Service.Client.Runs.WaitAsync(id, new Progress<RunProgress>(_ => heard.TrySetResult()));
        await heard.Task.WaitAsync(Tool.Patience);
        using var hasty = new SubsidenceClient(faulty.Service.Address, new() { Retries = 0 });

        await faulty.Cluster.Postgres.StopAsync();
        try
        {
            var refusal = await Assert.ThrowsAsync<RpcException>(() => hasty.Runs.StartAsync(faulty.Calculation));
            Assert.Equal(StatusCode.Unavailable, refusal.StatusCode);
            Assert.StartsWith("The store of runs cannot be used.", refusal.Status.Detail);
            Assert.NotEmpty((await hasty.ForecastAsync(Studies.Forecast(Studies.Clay).Forecast)).Steps);
            await Wait.UntilAsync(async () => await faulty.Service.MetricAsync("subsidence_store_up") == 0);
            Assert.Equal("Degraded", await faulty.Service.HttpAsync("/health/ready"));
        }
        finally
        {
            await faulty.Cluster.Postgres.StartAsync();
        }

        await faulty.AssertUndisturbedAsync(id);
        await watching.WaitAsync(Tool.Patience);
        Assert.Equal(id, await NewestAsync());
    }

    [FactNeeding("postgres", "redis-server")]
    public async Task Run_WhenRedisRestartsEmpty_AndEveryoneJoinsAgain()
    {
        await faulty.MendAsync();
        var (id, hold) = await faulty.StartHeldRunAsync();
        await using (hold)
        {
            var joins =
                faulty.Workers.Append(faulty.Service).ToDictionary(served => served, served => served.Logged("Joined cluster").Count());

            faulty.Cluster.Redis.Stop();
            await faulty.Cluster.Redis.StartAsync();

            await Wait.UntilAsync(() => joins.All(before => before.Key.Logged("Joined cluster").Count() > before.Value));
        }

        await faulty.AssertUndisturbedAsync(id);
    }

    [FactNeeding("postgres", "redis-server")]
    public async Task Run_WhenAWorkerIsAdded_AndTheFirstIsDrained()
    {
        await faulty.MendAsync(workers: 1);
        var (id, hold) = await faulty.StartHeldRunAsync();
        var first = faulty.Workers[0];
        await using (hold)
        {
            await faulty.MendAsync(workers: 2);
            first.Process.Signal("TERM");
        }

        await faulty.NoteSavedAsync(id);
        (await first.Process.AnswerAsync()).Success();

        await faulty.AssertUndisturbedAsync(id);
        await Wait.UntilAsync(() => FaultyCluster.ChunksBegun(faulty.Workers[0], id).Any());
    }

    [FactNeeding("postgres", "redis-server")]
    public async Task Start_OneRequestIdAtTwoServicesAtOnce_MakesOneRun()
    {
        await faulty.MendAsync(workers: Math.Max(1, faulty.Workers.Count));
        using var second = await faulty.Cluster.StartAsync("runs");
        await second.Client.Runs.ListAsync().FirstOrDefaultAsync();

        var runs = await Task.WhenAll(new[] { faulty.Service, second, faulty.Service, second }
            .Select(service => service.Client.Runs.StartAsync(faulty.Calculation, "twice")));

        await faulty.AssertUndisturbedAsync(Assert.Single(runs.Select(run => run.Id).Distinct()));
        var lacking = await Assert.ThrowsAsync<RpcException>(() => second.Client.ForecastAsync(faulty.Calculation.Forecast));
        Assert.Equal(StatusCode.Unimplemented, lacking.StatusCode);
    }

    [FactNeeding("postgres", "redis-server")]
    public async Task Worker_WithATakenPortOrAWrongPassword_SaysSo()
    {
        await faulty.MendAsync(workers: Math.Max(1, faulty.Workers.Count));
        string[] worker = ["serve", "--role", "worker", "--http-port", "0", "--log-format", "json"];
        var variables = faulty.Cluster.Variables;
        string wrong = faulty.Cluster.Redis.Connection + "-mistyped";

        var taken = await Tool.RunAsync(Tool.Command([.. worker, "--silo-port", $"{faulty.ServicePort}"], variables));
        using var refused = await Served.StartAsync(Tool.Command([.. worker, "--redis", wrong], variables));

        taken.AssertFails(1, "cannot listen", $"{faulty.ServicePort}");
        await Wait.UntilAsync(() => refused.Logged("refuses the user or password").Any());
        Assert.DoesNotContain(refused.Process.Log, line => line.Contains("mistyped", StringComparison.Ordinal));
    }

    private Served Pick(string id, bool holdsTheRunGrain) =>
        faulty.Workers.OrderByDescending(worker => FaultyCluster.HasDriven(worker, id) == holdsTheRunGrain).First();

    private async Task<string?> NewestAsync() => (await faulty.Service.Client.Runs.ListAsync().FirstOrDefaultAsync())?.Id;
}

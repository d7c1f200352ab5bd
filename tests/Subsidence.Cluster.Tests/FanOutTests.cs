using Google.Protobuf;

namespace Subsidence.Cluster.Tests;

public sealed class FanOutTests : IDisposable
{
    private readonly TemporaryStore _disk = new();

    public void Dispose() => _disk.Dispose();

    [Theory]
    [InlineData(1, 1)]
    [InlineData(3, 3)]
    public async Task Run_OnAnyCluster_HasTheBitsOfOneThread(short silos, int workers)
    {
        await using var cluster = await ToyCluster.StartAsync(_disk.Store, silos, workers);
        var job = new ToyJob { Rounds = 3, Chunks = 70, OnChunk = (_, index, _) => Thread.Sleep(index % 4) };

        var run = await cluster.RunAsync(job);

        Assert.Equal(job.ResultInPlace().ToByteArray(), run.Result.Strain.ToByteArray());
        Assert.Equal(3 * 70, job.Computed.Count);
        Assert.InRange(job.TimesMade, 2, 1 + silos);
    }

    [Fact]
    public async Task Run_WhenASiloJoins_UsesEveryWorkerAtOnce()
    {
        await using var cluster = await ToyCluster.StartAsync(_disk.Store, silos: 1, workers: 2);
        using var allAtOnce = new ManualResetEventSlim();
        int computing = 0;
        var job = new ToyJob { Chunks = 2000 };
        job.OnChunk = (_, _, stop) =>
        {
            if (Interlocked.Increment(ref computing) == 4)
            {
                allAtOnce.Set();
            }

            allAtOnce.Wait(100, stop);
            Interlocked.Decrement(ref computing);
        };
        string id = await cluster.BeginAsync(job);

        await cluster.Silos.StartAdditionalSiloAsync();

        Assert.True(await Task.Run(() => allAtOnce.Wait(ToyCluster.Patience)));
        await cluster.Desk.CancelAsync(Desks.Me, id);
    }

    [Fact]
    public async Task Run_WhenASiloStops_EndsWithTheSameBits()
    {
        await using var cluster = await ToyCluster.StartAsync(_disk.Store, silos: 2, workers: 1);
        using var gone = new ManualResetEventSlim();
        var job = new ToyJob { Chunks = 40, OnChunk = (_, index, stop) => gone.Wait(index < 20 ? 0 : Timeout.Infinite, stop) };
        string id = await cluster.BeginAsync(job);
        await cluster.UntilAsync(id, run => run.Progress.CompletedChunks >= 10);

        var killing = cluster.Silos.KillSiloAsync(cluster.Silos.Silos[1]);
        gone.Set();
        await killing;

        Assert.Equal(job.ResultInPlace(), (await cluster.EndOfAsync(id)).Result.Strain);
    }

    [Fact]
    public async Task Cancel_WhileChunksCompute_StopsThemAndFreesTheWorkers()
    {
        await using var cluster = await ToyCluster.StartAsync(_disk.Store, silos: 2, workers: 1);
        using var begun = new SemaphoreSlim(0);
        var job = new ToyJob { Chunks = 1000 };
        job.OnChunk = (_, _, stop) =>
        {
            begun.Release();
            Task.Delay(Timeout.Infinite, stop).Wait(stop);
        };
        string id = await cluster.BeginAsync(job);
        Assert.True(await begun.WaitAsync(ToyCluster.Patience));

        var run = await cluster.Desk.CancelAsync(Desks.Me, id);

        Assert.Equal(RunState.Cancelled, run.State);
        Assert.Null(await _disk.Store.ReadRoundAsync(id));
        Assert.Equal(RunState.Succeeded, (await cluster.RunAsync(new ToyJob())).State);
        Assert.Empty(job.Computed);
    }

    [Fact]
    public async Task Run_BehindAHugeOne_EndsFirst()
    {
        await using var cluster = await ToyCluster.StartAsync(_disk.Store, workers: 1);
        string huge = await cluster.BeginAsync(new ToyJob { Chunks = 1_000_000, OnChunk = (_, _, _) => Thread.Sleep(2) });

        Assert.Equal(RunState.Succeeded, (await cluster.RunAsync(new ToyJob())).State);
        Assert.Equal(RunState.Cancelled, (await cluster.Desk.CancelAsync(Desks.Me, huge)).State);
    }
}

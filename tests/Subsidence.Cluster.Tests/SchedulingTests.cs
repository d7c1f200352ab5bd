using Google.Protobuf.WellKnownTypes;
using Microsoft.Extensions.DependencyInjection;
using Subsidence.Cluster.Grains;
using Subsidence.Cluster.Runs;
using Subsidence.Cluster.Storage;
using Subsidence.Rig;

namespace Subsidence.Cluster.Tests;

public sealed class SchedulingTests : IDisposable
{
    private readonly TemporaryStore _disk = new();

    public void Dispose() => _disk.Dispose();

    [Fact]
    public async Task Run_WhenAnOrderVanishesOnItsWay_SendsItAgain()
    {
        var loss = new LosesOneOrder();
        await using var cluster = await ToyCluster.StartAsync(_disk.Store, more: silo => silo.AddOutgoingGrainCallFilter(loss));
        var job = new ToyJob();

        Assert.Equal(job.ResultInPlace(), (await cluster.RunAsync(job)).Result.Strain);
        Assert.True(loss.Orders > job.Chunks);
    }

    [Fact]
    public async Task Drain_SavesTheChunksUnderWay_AndBeginsNoMore()
    {
        await using var cluster = await ToyCluster.StartAsync(_disk.Store, workers: 2);
        using var begun = new CountdownEvent(2);
        using var finish = new ManualResetEventSlim();
        var job = new ToyJob();
        job.OnChunk = (_, _, stop) =>
        {
            begun.Signal();
            finish.Wait(stop);
        };
        string id = await cluster.BeginAsync(job);
        await Wait.UntilAsync(() => begun.IsSet);
        var drain = cluster.Silos.Silos[0].ServiceProvider.GetRequiredService<Drain>();
        var told = new TaskCompletionSource();
        drain.Begun.Register(told.SetResult);

        var draining = drain.RunAsync(Tool.Patience);
        await told.Task;
        finish.Set();
        await draining;

        var run = await cluster.Desk.GetAsync(Desks.Me, id);
        Assert.Equal((RunState.Running, 2, 2), (run.State, run.Progress.CompletedChunks, job.Computed.Count));
    }

    [Fact]
    public async Task Sweep_StopsARunAtItsDeadline_AndDeletesOldOnes()
    {
        await using var cluster = await ToyCluster.StartAsync(_disk.Store, workers: 1);
        string old = (await _disk.Desk().StartAsync(new ToyJob { OnChunk = ToyJob.Hang })).Id;
        await _disk.Store.EndAsync(old, RunEnding.Cancelled, DateTimeOffset.UtcNow - (2 * ToyCluster.KeepRuns));
        var start =
            new StartRunRequest { Calculation = new ToyJob { OnChunk = ToyJob.Hang }.Calculation, Timeout = new Duration { Seconds = 1 } };

        var run = await cluster.EndOfAsync((await cluster.Desk.StartAsync(Desks.Me, start, default)).Id);

        Assert.Equal(RunErrorCode.DeadlineExceeded, run.Error.Code);
        Assert.True(run.EndTime >= run.DeadlineTime);
        Assert.Equal(RunState.Succeeded, (await cluster.RunAsync(new ToyJob())).State);
        await Wait.UntilAsync(async () => await _disk.Store.FindAsync(old) is null);
        Assert.NotNull(await _disk.Store.FindAsync(run.Id));
    }

    [Fact]
    public async Task Threads_WithTooManyWaiting_RefuseAndRecover()
    {
        var threads = new ComputeThreads(count: 1, maxWaiting: 2);
        using var finish = new ManualResetEventSlim();
        Task<bool>[] admitted = [.. Enumerable.Range(0, 3).Select(_ => threads.RunAsync(() => finish.Wait(Tool.Patience), default))];

        await Assert.ThrowsAsync<BusyException>(() => threads.RunAsync(() => true, default));

        finish.Set();
        await Task.WhenAll(admitted);
        Assert.True(await threads.RunAsync(() => true, default));
    }

    private sealed class LosesOneOrder : IOutgoingGrainCallFilter
    {
        private int _orders;

        public int Orders => _orders;

        public Task Invoke(IOutgoingGrainCallContext context) =>
            context.MethodName == nameof(IWorkerGrain.ComputeAsync) && Interlocked.Increment(ref _orders) == 3
                ? new TaskCompletionSource().Task
                : context.Invoke();
    }
}

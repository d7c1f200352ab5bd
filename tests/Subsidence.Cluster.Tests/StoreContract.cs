using System.Data.Common;
using Google.Protobuf;
using Subsidence.Cluster.Runs;
using Subsidence.Cluster.Storage;

namespace Subsidence.Cluster.Tests;

/// <summary>What every store must do, alone and behind the desk. Each public method is a test, run once for each database.</summary>
internal sealed class StoreContract(IRunStore store)
{
    private static readonly ByteString Chunk = ByteString.CopyFromUtf8("chunk");

    private readonly RunDesk _desk = store.Desk();

    public static TheoryData<string> Cases =>
        [.. typeof(StoreContract).GetMethods().Where(method => !method.IsStatic && method.ReturnType == typeof(Task))
            .Select(method => method.Name)];

    public static Task CheckAsync(IRunStore store, string name) =>
        (Task)typeof(StoreContract).GetMethod(name)!.Invoke(new StoreContract(store), [])!;

    public async Task SaveChunks_Twice_CountsOnceAndKeepsTheFirst()
    {
        var round = await BeginAsync();

        Assert.Equal(1, await store.SaveChunksAsync(round, [(1, Chunk)]));
        Assert.Equal(3, await store.SaveChunksAsync(round, [(3, Chunk), (0, ByteString.Empty), (1, ByteString.Empty)]));

        Assert.Equal([ByteString.Empty, Chunk], await store.ReadChunksAsync(round, 0, 3));
        Assert.Equal((false, true), (await store.LacksChunkAsync(round, 1), await store.LacksChunkAsync(round, 2)));
        Assert.Equal(new QueueDepth(Runs: 1, Chunks: 17), await store.MeasureQueueAsync());
    }

    public async Task SaveChunks_FromManyDriversAtOnce_CountsEachOnce()
    {
        var round = await BeginAsync();

        await AtOnce(16, first => store.SaveChunksAsync(round, [(first + 1, Chunk), (first, Chunk)]));

        Assert.Equal(17, (await store.FindAsync(round.RunId))!.Run.Progress.CompletedChunks);
    }

    public async Task SaveChunks_OfAnotherRoundOrVersion_IsRefused()
    {
        var round = await BeginAsync();

        Assert.Null(await store.SaveChunksAsync(round with { Number = 1 }, [(0, Chunk)]));
        Assert.Null(await store.SaveChunksAsync(round with { Version = "2" }, [(0, Chunk)]));
        Assert.Empty(await store.ListSavedChunksAsync(round));
    }

    public async Task ReplaceRound_ByManyAtOnce_HappensOnceAndDropsTheChunks()
    {
        var round = await BeginAsync();
        await store.SaveChunksAsync(round, [(0, Chunk)]);
        var next = new Jobs.Round(1, "Next", 4) { Plan = Chunk };

        Assert.Single(await AtOnce(8, _ => store.ReplaceRoundAsync(round, next, "1")), replaced => replaced);

        Assert.Equal((round with { Number = 1 }, next), await store.ReadRoundAsync(round.RunId));
        Assert.Empty(await store.ListSavedChunksAsync(round with { Number = 1 }));
    }

    public async Task End_Twice_KeepsTheFirstEnding()
    {
        var round = await BeginAsync();
        await store.SaveChunksAsync(round, [(0, Chunk)]);

        Assert.True(await store.EndAsync(round.RunId, RunEnding.Overdue, DateTimeOffset.UnixEpoch));
        Assert.False(await store.EndAsync(round.RunId, RunEnding.Succeeded(new()), DateTimeOffset.UnixEpoch));

        Assert.Null(await store.SaveChunksAsync(round, [(1, Chunk)]));
        Assert.Null(await store.ReadRoundAsync(round.RunId));
        Assert.Equal(RunEnding.Overdue.Error, (await store.FindAsync(round.RunId))!.Run.Error);
    }

    public async Task Start_OneRequestIdManyTimesAtOnce_MakesOneRun()
    {
        foreach (var job in new[] { new ToyJob(), new ToyJob { IsSmall = true } })
        {
            Assert.Single((await AtOnce(16, _ => _desk.StartAsync(job, $"once-{job.IsSmall}"))).DistinctBy(run => run.Id));
        }

        Assert.Equal(2, (await _desk.ListAsync(Desks.Me, new())).Runs.Count);
    }

    public async Task Start_ATakenIdWithAnotherRequest_NamesTheFirstRun()
    {
        var first = await _desk.StartAsync(new ToyJob(), "taken");

        Assert.Contains(
            first.Id, (await Assert.ThrowsAsync<RequestIdReusedException>(() => _desk.StartAsync(new ToyJob(), "taken"))).Message);
    }

    public async Task Start_ASmallJob_EndsWithoutASiloAndIsKept()
    {
        var job = new ToyJob("پی\0'; --") { IsSmall = true, Rounds = 2 };

        var kept = await _desk.GetAsync(Desks.Me, (await _desk.StartAsync(job)).Id);

        Assert.Equal((RunState.Succeeded, "strain", job.Calculation, job.ResultInPlace()),
            (kept.State, kept.Kind, kept.Calculation, kept.Result.Strain));
        Assert.StartsWith("پی '; --", kept.Title);
        Assert.Equal(RunState.Succeeded, (await _desk.CancelAsync(Desks.Me, kept.Id)).State);
        await Assert.ThrowsAsync<RunNotFoundException>(() => _desk.GetAsync(Desks.Me, "a\0b"));
    }

    public async Task Start_WhenTheQueueIsFull_TakesOnlyRepeatsAndSmallJobs()
    {
        var desk = store.Desk(new ClusterSettings { Version = "1", MaxQueuedRuns = 3 });
        var job = new ToyJob();
        var first = await desk.StartAsync(job, "first");

        var refusals = await AtOnce(10, _ => Record.ExceptionAsync(() => desk.StartAsync(new ToyJob())));

        Assert.Equal((2, 8), (refusals.Count(refusal => refusal is null), refusals.OfType<BusyException>().Count()));
        Assert.Equal(first.Id, (await desk.StartAsync(job, "first")).Id);
        Assert.Equal(RunState.Succeeded, (await desk.StartAsync(new ToyJob { IsSmall = true })).State);
        await desk.CancelAsync(Desks.Me, first.Id);
        Assert.Equal(RunState.Running, (await desk.StartAsync(new ToyJob())).State);
    }

    public async Task Runs_OfAnotherCaller_DoNotExist()
    {
        string id = (await _desk.StartAsync(new ToyJob(), "plot-1")).Id;
        var yours = await _desk.StartAsync(new ToyJob(), "plot-1", "you");

        await Assert.ThrowsAsync<RunNotFoundException>(() => _desk.GetAsync("you", id));
        await Assert.ThrowsAsync<RunNotFoundException>(() => _desk.WatchAsync("you", id, default).FirstAsync().AsTask());
        await Assert.ThrowsAsync<RunNotFoundException>(() => _desk.CancelAsync("you", id));
        await Assert.ThrowsAsync<RunNotFoundException>(() => _desk.DeleteAsync("you", id));
        Assert.Equal(yours.Id, Assert.Single((await _desk.ListAsync("you", new())).Runs).Id);
        Assert.Equal(RunState.Running, (await _desk.GetAsync(Desks.Me, id)).State);
    }

    public async Task List_WhileRunsAreAdded_PagesWithoutGapOrRepeat()
    {
        List<string> newestFirst = [];
        for (int count = 0; count < 6; count++)
        {
            newestFirst.Insert(0, (await _desk.StartAsync(new ToyJob { IsSmall = true })).Id);
        }

        var first = await _desk.ListAsync(Desks.Me, new() { PageSize = 3 });
        await BeginAsync();
        var second = await _desk.ListAsync(Desks.Me, new() { PageSize = 3, PageToken = first.NextPageToken });

        Assert.Equal(newestFirst, first.Runs.Concat(second.Runs).Select(run => run.Id));
        Assert.Empty(second.NextPageToken);
        Assert.All(first.Runs, run => Assert.True(run is { Calculation: null, Result: null }));
    }

    public async Task Delete_OnlyOnceEnded_FreesTheRequestId()
    {
        string id = (await _desk.StartAsync(new ToyJob(), "mine")).Id;

        await Assert.ThrowsAsync<RunStillRunningException>(() => _desk.DeleteAsync(Desks.Me, id));
        await _desk.CancelAsync(Desks.Me, id);
        await _desk.DeleteAsync(Desks.Me, id);

        await Assert.ThrowsAsync<RunNotFoundException>(() => _desk.DeleteAsync(Desks.Me, id));
        Assert.Null(await store.ReadCalculationAsync(id));
        Assert.NotEqual(id, (await _desk.StartAsync(new ToyJob(), "mine")).Id);
    }

    public async Task Expiry_DeletesOnlyRunsThatEndedBefore()
    {
        string[] ids = [(await BeginAsync()).RunId, (await BeginAsync()).RunId, (await BeginAsync()).RunId];
        var limit = DateTimeOffset.UtcNow.AddDays(1);
        await store.EndAsync(ids[0], RunEnding.Succeeded(new()), limit.AddSeconds(-1));
        await store.EndAsync(ids[1], RunEnding.Cancelled, limit);

        Assert.Equal(1, await store.DeleteEndedBeforeAsync(limit, most: 10));

        Assert.Equal([ids[2], ids[1]], (await _desk.ListAsync(Desks.Me, new())).Runs.Select(run => run.Id));
        Assert.Null(await store.ReadResultAsync(ids[0]));
    }

    /// <param name="refuseRequests">Makes the database fail half-way through storing a run, as a disk that fills does.</param>
    internal async Task Start_WhenAWriteFails_LeavesNoTraceAndDamagesNoRun(Func<Task> refuseRequests)
    {
        var before = await _desk.GetAsync(Desks.Me, (await BeginAsync()).RunId);
        await refuseRequests();

        await Assert.ThrowsAnyAsync<DbException>(BeginAsync);

        Assert.Equal(before, await _desk.GetAsync(Desks.Me, Assert.Single((await _desk.ListAsync(Desks.Me, new())).Runs).Id));
    }

    private static Task<T[]> AtOnce<T>(int count, Func<int, Task<T>> act) =>
        Task.WhenAll(Enumerable.Range(0, count).Select(index => Task.Run(() => act(index))));

    private async Task<RoundKey> BeginAsync() => new((await _desk.StartAsync(new ToyJob())).Id, "1", 0);
}

using Subsidence.Cluster.Runs;

namespace Subsidence.Cluster.Tests;

public sealed class RunDeskTests : IDisposable
{
    private readonly TemporaryStore _disk = new();

    public void Dispose() => _disk.Dispose();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Start_OneRequestIdManyTimesAtOnce_MakesOneRun(bool small)
    {
        var job = new ToyJob { IsSmall = small };

        var runs = await Task.WhenAll(Enumerable.Range(0, 16).Select(_ => Task.Run(() => StartAsync(job, "once"))));

        Assert.Single(runs.DistinctBy(run => run.Id));
        Assert.Single((await _disk.Desk().ListAsync(new())).Runs);
    }

    [Fact]
    public async Task Start_ATakenIdWithAnotherRequest_NamesTheFirstRun()
    {
        var first = await StartAsync(new ToyJob(), "taken");

        var reuse = await Assert.ThrowsAsync<RequestIdReusedException>(() => StartAsync(new ToyJob(), "taken"));

        Assert.Contains(first.Id, reuse.Message);
    }

    [Fact]
    public async Task Start_ASmallJob_EndsWithoutASiloAndIsKept()
    {
        var job = new ToyJob { IsSmall = true, Rounds = 2 };

        var started = await StartAsync(job);
        _disk.Reopen();
        var kept = await _disk.Desk().GetAsync(started.Id);

        Assert.Equal(job.ResultInPlace(), started.Result.Strain);
        Assert.Equal(
            (RunState.Succeeded, "strain", job.Calculation, started.Result), (kept.State, kept.Kind, kept.Calculation, kept.Result));
        Assert.Equal(RunState.Succeeded, (await _disk.Desk().CancelAsync(started.Id)).State);
    }

    [Fact]
    public async Task Start_BadInput_IsRefusedAndNothingIsStored()
    {
        var desk = _disk.Desk();

        Assert.Equal("title", await RefusedPathAsync(() => desk.StartAsync("", new() { Strain = new() }, default)));
        Assert.Equal("calculation", await RefusedPathAsync(() => desk.StartAsync("", new(), default)));
        Assert.Equal("request_id", await RefusedPathAsync(() => StartAsync(new ToyJob(), "two words")));
        Assert.Equal("page_token", await RefusedPathAsync(() => desk.ListAsync(new() { PageToken = "page 2" })));
        Assert.Equal("page_size", await RefusedPathAsync(() => desk.ListAsync(new() { PageSize = -1 })));
        Assert.Empty((await desk.ListAsync(new())).Runs);
    }

    [Fact]
    public async Task List_WhileRunsAreAdded_PagesWithoutGapOrRepeat()
    {
        List<string> newestFirst = [];
        for (int count = 0; count < 6; count++)
        {
            newestFirst.Insert(0, (await StartAsync(new ToyJob { IsSmall = true })).Id);
        }

        var first = await _disk.Desk().ListAsync(new() { PageSize = 3 });
        await StartAsync(new ToyJob());
        var second = await _disk.Desk().ListAsync(new() { PageSize = 3, PageToken = first.NextPageToken });

        Assert.Equal(newestFirst, first.Runs.Concat(second.Runs).Select(run => run.Id));
        Assert.Empty(second.NextPageToken);
        Assert.All(first.Runs, run => Assert.True(run is { Calculation: null, Result: null }));
    }

    [Fact]
    public async Task Delete_OnlyOnceEnded_FreesTheRequestId()
    {
        var desk = _disk.Desk();
        string id = (await StartAsync(new ToyJob(), "mine")).Id;

        await Assert.ThrowsAsync<RunStillRunningException>(() => desk.DeleteAsync(id));
        await desk.CancelAsync(id);
        await desk.DeleteAsync(id);

        await Assert.ThrowsAsync<RunNotFoundException>(() => desk.GetAsync(id));
        await Assert.ThrowsAsync<RunNotFoundException>(() => desk.DeleteAsync(id));
        Assert.NotEqual(id, (await StartAsync(new ToyJob(), "mine")).Id);
    }

    [Fact]
    public void Envelopes_ForEveryCalculation_PairRequestAndResult()
    {
        Assert.Equal(
            Calculation.Descriptor.Oneofs[0].Fields.Select(field => (field.FieldNumber, field.Name)),
            CalculationResult.Descriptor.Oneofs[0].Fields.Select(field => (field.FieldNumber, field.Name)));
        Assert.All(Calculation.Descriptor.Oneofs[0].Fields, field =>
            Assert.Equal(field.Name, field.MessageType.Parser.ParseFrom([]).ToCalculation().Kind()));
    }

    private static async Task<string> RefusedPathAsync(Func<Task> call) =>
        Assert.Single((await Assert.ThrowsAsync<InvalidInputException>(call)).Faults).Path;

    private Task<Run> StartAsync(ToyJob job, string requestId = "") => _disk.Desk().StartAsync(requestId, job.Calculation, default);
}

using Google.Protobuf;

namespace Subsidence.Cluster.Tests;

public sealed class ResumeTests : IDisposable
{
    private readonly TemporaryStore _disk = new();

    public void Dispose() => _disk.Dispose();

    [Fact]
    public async Task Sweep_AfterAStopInTheSecondRound_ComputesOnlyWhatWasNotSaved()
    {
        var job = new ToyJob { Rounds = 3, Chunks = 10 };
        job.OnChunk = (round, index, stop) => Task.Delay((round.Number, index) is (1, 3 or 8) ? Timeout.Infinite : 0, stop).Wait(stop);
        string id;
        await using (var first = await ToyCluster.StartAsync(_disk.Store, workers: 3))
        {
            id = await first.BeginAsync(job);
            await first.UntilAsync(id, run => run.Progress is { Round: 1, CompletedChunks: 8 });
            await first.Silos.StopAllSilosAsync();
        }

        _disk.Reopen();
        job.OnChunk = (_, _, _) => { };
        job.Computed.Clear();
        await using var second = await ToyCluster.StartAsync(_disk.Store);

        Assert.Equal(job.ResultInPlace(), (await second.EndOfAsync(id)).Result.Strain);
        Assert.Equal([(1, 3), (1, 8), .. Enumerable.Range(0, 10).Select(index => (2, index))], job.Computed.Order());
    }

    [Fact]
    public async Task Sweep_OfARunThatAnotherVersionBegan_StartsItAfresh()
    {
        var job = new ToyJob { Rounds = 2, Chunks = 5 };
        string id = (await _disk.Desk(version: "old").StartAsync(job)).Id;
        var unreadable = ByteString.CopyFromUtf8("?");
        Assert.True(await _disk.Store.ReplaceRoundAsync(new(id, "old", 0), new(1, "Old", 9) { Plan = unreadable }, "old"));
        Assert.Equal(1, await _disk.Store.SaveChunksAsync(new(id, "old", 1), [(0, unreadable)]));

        await using var cluster = await ToyCluster.StartAsync(_disk.Store, version: "new");

        Assert.Equal(job.ResultInPlace(), (await cluster.EndOfAsync(id)).Result.Strain);
        Assert.Equal(10, job.Computed.Count);
    }
}

using Google.Protobuf;
using Subsidence.EndToEnd.Tests.Support;

namespace Subsidence.EndToEnd.Tests;

public sealed class RestartTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task Serve_KilledInMidRun_ResumesWithTheSameBitsOnOtherWorkers()
    {
        var calculation = Studies.Forecast(Studies.Uncertain(Studies.SamplesForSeconds));
        using var first = await Served.StartAsync(_scratch.PathOf("runs.db"), workers: 1);
        string id = (await first.Client.Runs.StartAsync(calculation)).Id;
        var waiting = first.Client.Runs.WaitAsync(id);
        var before = await first.UntilAsync(id, run => run.Progress.CompletedChunks >= 2);
        first.Process.Kill();

        using var second = await Served.StartAsync(_scratch.PathOf("runs.db"), workers: 3, first.Address.Port);
        var resumed = await waiting.WaitAsync(Tool.Patience);
        double afterRestart = await second.MetricAsync("subsidence_chunks_computed_total");
        var undisturbed = await second.Client.Runs.CalculateAsync(calculation);
        double whole = await second.MetricAsync("subsidence_chunks_computed_total") - afterRestart;

        Assert.Equal(undisturbed.ToByteArray(), resumed.ToByteArray());
        Assert.InRange(afterRestart, 1, whole - before.Progress.CompletedChunks);
    }

    [UnixFact]
    public async Task Serve_WhenTerminated_ExitsCleanlyAndKeepsItsRunsGoing()
    {
        using var first = await Served.StartAsync(_scratch.PathOf("runs.db"), workers: 1);
        var waiting = first.Client.Runs.WaitAsync((await first.Client.Runs.StartAsync(Studies.Forecast(Studies.Endless("Kept")))).Id);
        var before = await first.UntilAsync((await first.FindAsync("Kept")).Id, run => run.Progress.CompletedChunks > 0);

        var stopped = await first.Process.InterruptAsync();

        stopped.Success();
        Assert.False(stopped.Error.Contains("Exception", StringComparison.Ordinal), stopped.Error);
        using var second = await Served.StartAsync(_scratch.PathOf("runs.db"), workers: 1, first.Address.Port);
        Assert.Equal(RunState.Cancelled, (await second.Client.Runs.CancelAsync(before.Id)).State);
        var cancelled = await Assert.ThrowsAsync<Grpc.Core.RpcException>(() => waiting);
        Assert.Equal(Grpc.Core.StatusCode.Cancelled, cancelled.StatusCode);
    }
}

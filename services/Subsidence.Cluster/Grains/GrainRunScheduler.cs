using Microsoft.Extensions.Logging;
using Subsidence.Cluster.Runs;

namespace Subsidence.Cluster.Grains;

internal sealed class GrainRunScheduler(IGrainFactory grains, ILogger<GrainRunScheduler> logger) : IRunScheduler
{
    public Task ResumeAsync(string runId) => TellAsync(runId, run => run.ResumeAsync());

    public Task StopAsync(string runId) => TellAsync(runId, run => run.StopAsync());

    private async Task TellAsync(string runId, Func<IRunGrain, Task> tell)
    {
        try
        {
            await tell(grains.GetGrain<IRunGrain>(runId));
        }
        catch (Exception exception) when (exception is OrleansException or TimeoutException or OperationCanceledException)
        {
            logger.LeftForSweep(runId, exception.Message);
        }
    }
}

using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Subsidence.Cluster.Runs;
using Subsidence.Cluster.Storage;

namespace Subsidence.Cluster.Grains;

/// <summary>Wakes the grain of every unfinished run, which is all that recovery from a crash takes.</summary>
internal sealed class Sweeper(
    IRunStore store,
    IRunScheduler scheduler,
    JobCache jobs,
    ClusterSettings settings,
    IRunObserver observer,
    TimeProvider clock,
    ILogger<Sweeper> logger) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(settings.SweepInterval, clock);
        do
        {
            try
            {
                await SweepAsync().WaitAsync(stoppingToken);
            }
            catch (Exception exception) when (!stoppingToken.IsCancellationRequested)
            {
                logger.SweepFailed(exception);
            }
        }
        while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    private async Task SweepAsync()
    {
        var cached = jobs.RunIds;
        var unfinished = await store.ListUnfinishedAsync();
        observer.Swept(unfinished.Count);
        foreach (string ended in cached.Except(unfinished))
        {
            jobs.Forget(ended);
        }

        await Task.WhenAll(unfinished.Select(scheduler.ResumeAsync));
    }
}

using System.Data.Common;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Subsidence.Cluster.Runs;
using Subsidence.Cluster.Storage;
using Subsidence.V1;

namespace Subsidence.Cluster.Grains;

/// <summary>
/// Wakes the grain of every unfinished run, which is all that recovery from a crash takes. It also stops runs at their deadline and
/// deletes old ones. One silo does so for all; two at once would do no harm.
/// </summary>
internal sealed class Sweeper(
    IRunStore store,
    IRunScheduler scheduler,
    JobCache jobs,
    IClusterMembershipService membership,
    ILocalSiloDetails silo,
    ClusterSettings settings,
    IRunObserver observer,
    TimeProvider clock,
    ILogger<Sweeper> logger) : BackgroundService
{
    private const int MaxExpiredPerSweep = 500;

    private bool IsOldestSilo => silo.SiloAddress.Equals(
        membership.CurrentSnapshot.Members.Values.Where(member => member.Status == SiloStatus.Active).Min(member => member.SiloAddress));

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        _ = LogEvictionsAsync(stoppingToken);
        using var timer = new PeriodicTimer(settings.SweepInterval, clock);
        do
        {
            try
            {
                await SweepAsync().WaitAsync(stoppingToken);
            }
            catch (DbException exception)
            {
                logger.WaitingFor("the store", exception.Message);
            }
            catch (Exception exception) when (!stoppingToken.IsCancellationRequested)
            {
                logger.SweepFailed(exception);
            }
        }
        while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    // A silo that leaves in good order passes through other states first.
    private async Task LogEvictionsAsync(CancellationToken stop)
    {
        var before = membership.CurrentSnapshot;
        await foreach (var now in membership.MembershipUpdates.WithCancellation(stop))
        {
            foreach (var member in before.Members.Values)
            {
                if (member.Status == SiloStatus.Active && now.GetSiloStatus(member.SiloAddress) == SiloStatus.Dead)
                {
                    logger.Evicted(member.SiloAddress.Endpoint);
                }
            }

            before = now;
        }
    }

    private async Task SweepAsync()
    {
        var cached = jobs.RunIds;
        bool forAll = IsOldestSilo;
        var unfinished = forAll || cached.Count > 0 ? await store.ListUnfinishedAsync() : [];
        foreach (string ended in cached.Except(unfinished.Select(run => run.Id)))
        {
            jobs.Forget(ended);
        }

        if (!forAll)
        {
            return;
        }

        var now = clock.GetUtcNow();
        await Task.WhenAll(unfinished.Select(
            run => run.DeadlineTime?.ToDateTimeOffset() <= now ? EndOverdueAsync(run.Id, now) : scheduler.ResumeAsync(run.Id)));
        if (settings.KeepRuns is { } kept && await store.DeleteEndedBeforeAsync(now - kept, MaxExpiredPerSweep) is > 0 and int count)
        {
            logger.RunsExpired(count);
        }
    }

    private async Task EndOverdueAsync(string runId, DateTimeOffset now)
    {
        if (await store.EndAsync(runId, RunEnding.Overdue, now))
        {
            observer.RunEnded(RunState.Failed);
            logger.RunEnded(runId, RunState.Failed);
            await scheduler.StopAsync(runId);
        }
    }
}

using System.Data.Common;
using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Subsidence.Cluster.Runs;
using Subsidence.Cluster.Storage;
using Subsidence.Jobs;

namespace Subsidence.Cluster.Grains;

/// <summary>Takes a run from wherever the store has it to its end: fan out, merge, next round. Runs off the grain scheduler.</summary>
internal sealed class RunDriver(
    IRunStore store,
    JobCache jobs,
    ChunkFanOut fanOut,
    ComputeThreads threads,
    Drain drain,
    ClusterSettings settings,
    IRunObserver observer,
    TimeProvider clock,
    ILogger<RunDriver> logger)
{
    private const int ChunksPerRead = 32;

    public async Task DriveAsync(string runId, CancellationToken cancellation)
    {
        using var hold = drain.Hold();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, drain.Over);
        try
        {
            drain.Begun.ThrowIfCancellationRequested();
            using var span = Tracing.Start("run", runId, (await store.FindAsync(runId))?.TraceParent);
            if (await FindEndingAsync(runId, stop.Token) is { } ending && await store.EndAsync(runId, ending, clock.GetUtcNow()))
            {
                span?.SetStatus(ending.Error is null ? ActivityStatusCode.Ok : ActivityStatusCode.Error);
                observer.RunEnded(ending.State);
                logger.RunEnded(runId, ending.State);
                if (ending.Result is not null)
                {
                    observer.Calculated(ending.Result.Result());
                }
            }
        }
        catch (OperationCanceledException)
        {
            // The run was cancelled, or the silo is stopping and another will go on from the store.
        }
        catch (DbException exception)
        {
            logger.LeftForSweep(runId, exception.Message);
        }
        finally
        {
            jobs.Forget(runId);
        }
    }

    private async Task<RunEnding?> FindEndingAsync(string runId, CancellationToken cancellation)
    {
        int failures = 0;
        while (await store.ReadRoundAsync(runId) is var (key, round))
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                if (await AdvanceAsync(key, round, cancellation) is { } ending)
                {
                    return ending;
                }

                failures = 0;
            }
            catch (Exception exception) when (exception is not (DbException or OperationCanceledException))
            {
                // A job that computes in parallel wraps its cancellation in another exception.
                cancellation.ThrowIfCancellationRequested();
                var error = RunErrors.Of(exception);
                if (!error.IsWorthRetrying())
                {
                    return RunEnding.Failed(error);
                }

                logger.CalculationThrew(runId, exception);
                if (++failures >= settings.Attempts)
                {
                    return RunEnding.Failed(error);
                }

                await Task.Delay(settings.RetryDelay, clock, cancellation);
            }
        }

        return null;
    }

    /// <returns>Null when the store holds another round to go on with.</returns>
    private async Task<RunEnding?> AdvanceAsync(RoundKey key, Round round, CancellationToken cancellation)
    {
        var job = await jobs.GetAsync(key.RunId);
        if (key.Version != settings.Version)
        {
            logger.StartedAfresh(key.RunId, key.Version);
            await store.ReplaceRoundAsync(key, job.FirstRound, settings.Version);
            return null;
        }

        if (await fanOut.CompleteAsync(key, round, cancellation) is { } error)
        {
            return RunEnding.Failed(error);
        }

        var outcome = await MergeAsync(job, key, round, cancellation);
        if (outcome is Outcome.Finished finished)
        {
            return RunEnding.Succeeded(finished.Result.ToCalculationResult());
        }

        await store.ReplaceRoundAsync(key, ((Outcome.NextRound)outcome).Round, settings.Version);
        return null;
    }

    // Merging from the store keeps memory flat, and lets no slow chunk hold up the window.
    private async Task<Outcome> MergeAsync(IJob job, RoundKey key, Round round, CancellationToken cancellation)
    {
        using var span = Tracing.Start("merge", key.RunId, Activity.Current?.Id)?.SetTag("subsidence.round", round.Number);
        var merge = job.BeginMerge(round);
        for (int merged = 0; merged < round.ChunkCount;)
        {
            cancellation.ThrowIfCancellationRequested();
            var chunks = await store.ReadChunksAsync(key, merged, ChunksPerRead);
            if (chunks.Count != Math.Min(ChunksPerRead, round.ChunkCount - merged))
            {
                throw new OperationCanceledException("The run has left this round, or the store was restored and lacks chunks again.");
            }

            foreach (var chunk in chunks)
            {
                merge.Add(chunk);
                merged++;
            }
        }

        return await threads.RunAsync(() => merge.Finish(cancellation), cancellation);
    }
}

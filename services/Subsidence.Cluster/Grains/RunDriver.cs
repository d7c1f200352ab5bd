using System.Data.Common;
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
    ClusterSettings settings,
    IRunObserver observer,
    TimeProvider clock,
    ILogger<RunDriver> logger)
{
    private const int ChunksPerRead = 32;

    public async Task DriveAsync(string runId, CancellationToken cancellation)
    {
        try
        {
            if (await FindEndingAsync(runId, cancellation) is { } ending && await store.EndAsync(runId, ending, clock.GetUtcNow()))
            {
                observer.RunEnded(ending.State);
                logger.RunEnded(runId, ending.State);
            }
        }
        catch (OperationCanceledException)
        {
            // The run was cancelled, or the silo is stopping and another will go on from the store.
        }
        catch (DbException exception)
        {
            logger.LeftForSweep(runId, exception);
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
        var merge = job.BeginMerge(round);
        for (int merged = 0; merged < round.ChunkCount;)
        {
            cancellation.ThrowIfCancellationRequested();
            var chunks = await store.ReadChunksAsync(key, merged, ChunksPerRead);
            if (chunks.Count == 0)
            {
                throw new OperationCanceledException("The run has left this round.");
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

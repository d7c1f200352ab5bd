using System.Collections;
using Google.Protobuf;
using Microsoft.Extensions.Logging;
using Subsidence.Cluster.Runs;
using Subsidence.Cluster.Storage;
using Subsidence.Jobs;
using Subsidence.V1;

namespace Subsidence.Cluster.Grains;

/// <summary>Has the workers compute the chunks of a round that the store lacks, a bounded number at a time.</summary>
internal sealed class ChunkFanOut(
    IRunStore store, WorkerRoster workers, ClusterSettings settings, IRunObserver observer, TimeProvider clock, ILogger<ChunkFanOut> logger)
{
    // One computing and one waiting: a worker never idles while a reply is saved, and another run waits for two chunks at most.
    private const int InFlightPerWorker = 2;

    /// <returns>Null once every chunk is saved, or else the cause of the first chunk by index that failed.</returns>
    /// <exception cref="OperationCanceledException">Also when the run has ended or left the round meanwhile.</exception>
    public async Task<RunError?> CompleteAsync(RoundKey key, Round round, CancellationToken cancellation)
    {
        var saved = await ReadSavedAsync(key, round);
        var order = new ChunkOrder(key.RunId, round.Number, round.Stage, round.ChunkCount, round.Plan.ToByteArray(), Index: 0);
        using var abandon = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        List<Task<RunError?>> window = [];
        try
        {
            for (int next = 0; next < round.ChunkCount || window.Count > 0;)
            {
                for (int width = InFlightPerWorker * workers.Capacity; next < round.ChunkCount && window.Count < width; next++)
                {
                    if (!saved[next])
                    {
                        window.Add(ComputeAndSaveAsync(key, order with { Index = next }, abandon.Token));
                    }
                }

                if (window.Count > 0 && await SettleOneAsync(window) is { } error)
                {
                    return error;
                }
            }

            return null;
        }
        finally
        {
            await abandon.CancelAsync();
            await ((Task)Task.WhenAll(window)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private static async Task<RunError?> SettleOneAsync(List<Task<RunError?>> window)
    {
        var done = await Task.WhenAny(window);
        if (await done is null)
        {
            window.Remove(done);
            return null;
        }

        // Earlier chunks may fail too. Waiting for them makes the cause the same on any cluster.
        foreach (var chunk in window)
        {
            if (await chunk is { } error)
            {
                return error;
            }
        }

        return await done;
    }

    private async Task<BitArray> ReadSavedAsync(RoundKey key, Round round)
    {
        var indices = await store.ListSavedChunksAsync(key);
        logger.RoundTakenUp(key.RunId, round.Number, indices.Count, round.ChunkCount);
        var saved = new BitArray(round.ChunkCount);
        foreach (int index in indices)
        {
            saved[index] = true;
        }

        return saved;
    }

    private async Task<RunError?> ComputeAndSaveAsync(RoundKey key, ChunkOrder order, CancellationToken cancellation)
    {
        for (int failures = 0; ;)
        {
            var reply = await TrySendAsync(order, cancellation);
            if (reply is { Failed: false })
            {
                return await store.SaveChunkAsync(key, order.Index, UnsafeByteOperations.UnsafeWrap(reply.Bytes))
                    ? null
                    : throw new OperationCanceledException("The run has left this round.");
            }

            // A lost worker is not the chunk's fault, so only a reply uses up an attempt.
            if (reply is not null && RunError.Parser.ParseFrom(reply.Bytes) is var error
                && (!error.IsWorthRetrying() || ++failures >= settings.Attempts))
            {
                return error;
            }

            observer.ChunkRetried();
            await Task.Delay(settings.RetryDelay, clock, cancellation);
        }
    }

    private async Task<ChunkReply?> TrySendAsync(ChunkOrder order, CancellationToken cancellation)
    {
        try
        {
            return await workers.ComputeAsync(order, cancellation).WaitAsync(cancellation);
        }
        catch (Exception exception) when (!cancellation.IsCancellationRequested)
        {
            logger.WorkerLost(order.RunId, exception);
            return null;
        }
    }
}

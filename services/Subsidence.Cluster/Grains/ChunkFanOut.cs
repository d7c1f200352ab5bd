using System.Data.Common;
using System.Diagnostics;
using System.Threading.Channels;
using Google.Protobuf;
using Microsoft.Extensions.Logging;
using Subsidence.Cluster.Runs;
using Subsidence.Cluster.Storage;
using Subsidence.Jobs;
using Subsidence.V1;

namespace Subsidence.Cluster.Grains;

/// <summary>Has the workers compute the chunks of a round that the store lacks, a bounded number at a time.</summary>
internal sealed class ChunkFanOut(
    IRunStore store,
    WorkerRoster workers,
    Drain drain,
    ClusterSettings settings,
    IRunObserver observer,
    TimeProvider clock,
    ILogger<ChunkFanOut> logger)
{
    // One computing and one waiting: a worker never idles while a reply is saved, and another run waits for two chunks at most.
    private const int InFlightPerWorker = 2;

    // Replies that arrive during one commit share the next, so a slow store makes commits larger and not more frequent.
    private const int MaxChunksPerSave = 128;
    private const int MaxBytesPerSave = 16 << 20;

    // The window widens for a silo that joins, even while no reply comes.
    private static readonly TimeSpan LookInterval = TimeSpan.FromMilliseconds(200);

    /// <returns>Null once every chunk is saved, or else the cause of the first chunk by index that failed.</returns>
    /// <exception cref="OperationCanceledException">Also when the silo drains, or someone else has moved the run on.</exception>
    public async Task<RunError?> CompleteAsync(RoundKey key, Round round, CancellationToken cancellation)
    {
        var known = clock.GetUtcNow();
        var savedBefore = (await store.ListSavedChunksAsync(key)).ToHashSet();
        int saved = savedBefore.Count;
        logger.RoundTakenUp(key.RunId, round.Number, saved, round.ChunkCount);
        var order = new ChunkOrder(
            key.RunId, round.Number, round.Stage, round.ChunkCount, GrainMessages.Fit(round.Plan), 0, known, Activity.Current?.Id);
        var replies = Channel.CreateUnbounded<(int Index, ChunkReply? Reply)>(new() { SingleReader = true });
        using var look = clock.CreateTimer(_ => replies.Writer.TryWrite(default), null, LookInterval, LookInterval);
        using var abandon = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        SortedSet<int> window = [];
        SortedList<int, RunError> failures = [];
        try
        {
            for (int next = 0; saved < round.ChunkCount;)
            {
                int width = failures.Count > 0 || drain.Begun.IsCancellationRequested ? 0 : InFlightPerWorker * workers.Capacity;
                for (; next < round.ChunkCount && window.Count < width; next++)
                {
                    if (!savedBefore.Contains(next))
                    {
                        window.Add(next);
                        _ = SendAsync(order with { Index = next, Issued = known }, replies.Writer, abandon.Token);
                    }
                }

                // Earlier chunks may fail too. Waiting for them makes the cause the same on any cluster.
                if (failures.Count > 0 && (window.Count == 0 || window.Min > failures.Keys[0]) && !drain.Begun.IsCancellationRequested)
                {
                    return failures.Values[0];
                }

                if (window.Count == 0)
                {
                    throw new OperationCanceledException("The silo has drained.");
                }

                await replies.Reader.WaitToReadAsync(cancellation);
                if (Collect(replies.Reader, window, failures) is { Count: > 0 } computed)
                {
                    (saved, known) = (saved + computed.Count, clock.GetUtcNow());
                    if (await SaveAsync(key, computed, cancellation) != saved)
                    {
                        throw MovedOn();
                    }
                }
            }

            return null;
        }
        finally
        {
            await abandon.CancelAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private static OperationCanceledException MovedOn() => new("The run has ended, or another silo has taken it up.");

    private static List<(int, ByteString)> Collect(
        ChannelReader<(int Index, ChunkReply? Reply)> replies, SortedSet<int> window, SortedList<int, RunError> failures)
    {
        List<(int, ByteString)> computed = [];
        for (long bytes = 0; computed.Count < MaxChunksPerSave && bytes < MaxBytesPerSave && replies.TryRead(out var arrived);)
        {
            if (arrived is not (int index, { } reply))
            {
                continue;
            }

            window.Remove(index);
            bytes += reply.Bytes.Length;
            switch (reply.Outcome)
            {
                case ChunkOutcome.Computed:
                    computed.Add((index, UnsafeByteOperations.UnsafeWrap(reply.Bytes)));
                    break;
                case ChunkOutcome.Failed:
                    failures.Add(index, RunError.Parser.ParseFrom(reply.Bytes));
                    break;
                case ChunkOutcome.Needless:
                    throw MovedOn();
            }
        }

        return computed;
    }

    // Computed chunks are held until the store takes them. The window is full meanwhile, so they do not pile up.
    private async Task<int?> SaveAsync(RoundKey key, List<(int, ByteString)> chunks, CancellationToken cancellation)
    {
        for (int attempt = 0; ; attempt++)
        {
            try
            {
                return await store.SaveChunksAsync(key, chunks);
            }
            catch (DbException exception)
            {
                if (attempt == 0)
                {
                    logger.WaitingForStore(key.RunId, exception.Message);
                }

                await Task.Delay(settings.RetryDelay, clock, cancellation);
            }
        }
    }

    private async Task SendAsync(ChunkOrder order, ChannelWriter<(int, ChunkReply?)> replies, CancellationToken cancellation)
    {
        try
        {
            replies.TryWrite((order.Index, await ComputeAsync(order, cancellation)));
        }
        catch (Exception exception)
        {
            replies.TryComplete(new OperationCanceledException("The chunk could not be sent.", exception));
        }
    }

    private async Task<ChunkReply> ComputeAsync(ChunkOrder order, CancellationToken cancellation)
    {
        for (int failures = 0; ;)
        {
            // A lost worker is not the chunk's fault, so only a failure uses up an attempt.
            var reply = await workers.ComputeAsync(order, cancellation);
            bool again = reply.Outcome == ChunkOutcome.Failed
                ? RunError.Parser.ParseFrom(reply.Bytes).IsWorthRetrying() && ++failures < settings.Attempts
                : reply.Outcome == ChunkOutcome.Lost;
            if (!again)
            {
                return reply;
            }

            await Task.Delay(settings.RetryDelay, clock, cancellation);
            observer.ChunkRetried();
        }
    }
}

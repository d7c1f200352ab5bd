using System.Data.Common;
using System.Diagnostics;
using Google.Protobuf;
using Microsoft.Extensions.Logging;
using Subsidence.Cluster.Runs;
using Subsidence.Cluster.Storage;
using Subsidence.Jobs;

namespace Subsidence.Cluster.Grains;

/// <summary>Computes the chunks that are sent to this silo, off the grain scheduler.</summary>
internal sealed class ChunkWorker(
    IRunStore store,
    JobCache jobs,
    ComputeThreads threads,
    Drain drain,
    ClusterSettings settings,
    IRunObserver observer,
    TimeProvider clock,
    ILogger<ChunkWorker> logger)
{
    // Less than it takes to evict a silo. An older order may have lain in a frozen process while another computed its chunk.
    private static readonly TimeSpan TrustedAge = TimeSpan.FromSeconds(2);

    public async Task<ChunkReply> ComputeAsync(ChunkOrder order, CancellationToken cancellation)
    {
        using var hold = drain.Hold();
        using var waiting = CancellationTokenSource.CreateLinkedTokenSource(cancellation, drain.Begun);
        using var computing = CancellationTokenSource.CreateLinkedTokenSource(cancellation, drain.Over);
        try
        {
            var job = await jobs.GetAsync(order.RunId).WaitAsync(waiting.Token).ConfigureAwait(false);
            return await threads.RunAsync(() => Compute(job, order, computing.Token), waiting.Token).ConfigureAwait(false);
        }
        catch (Exception) when (drain.Begun.IsCancellationRequested)
        {
            return ChunkReply.Of(ChunkOutcome.Draining);
        }
        catch (Exception exception) when (exception is DbException || cancellation.IsCancellationRequested)
        {
            return ChunkReply.Of(ChunkOutcome.Lost);
        }
        catch (Exception exception)
        {
            var error = RunErrors.Of(exception);
            if (error.IsWorthRetrying())
            {
                logger.CalculationThrew(order.RunId, exception);
            }

            return new ChunkReply(ChunkOutcome.Failed, error.ToByteArray());
        }
    }

    private ChunkReply Compute(IJob job, ChunkOrder order, CancellationToken cancellation)
    {
        using var span = Tracing.Start("chunk", order.RunId, order.TraceParent)
            ?.SetTag("subsidence.round", order.Round).SetTag("subsidence.chunk", order.Index);

        // This thread is the chunk's own, so it may block.
        if (clock.GetUtcNow() - order.Issued > TrustedAge
            && !store.LacksChunkAsync(new RoundKey(order.RunId, settings.Version, order.Round), order.Index).GetAwaiter().GetResult())
        {
            return ChunkReply.Of(ChunkOutcome.Needless);
        }

        logger.ChunkBegun(order.RunId, order.Round, order.Index);
        long start = clock.GetTimestamp();
        var round = new Round(order.Round, order.Stage, order.ChunkCount) { Plan = UnsafeByteOperations.UnsafeWrap(order.Plan) };
        try
        {
            var chunk = job.RunChunk(round, order.Index, cancellation);
            observer.ChunkComputed(clock.GetElapsedTime(start));
            return new ChunkReply(ChunkOutcome.Computed, GrainMessages.Fit(chunk));
        }
        catch (Exception exception)
        {
            span?.SetStatus(ActivityStatusCode.Error, exception.GetType().Name);
            throw;
        }
    }
}

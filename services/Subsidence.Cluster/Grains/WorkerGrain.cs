using System.Data.Common;
using Google.Protobuf;
using Microsoft.Extensions.Logging;
using Orleans.Concurrency;
using Orleans.Placement;
using Subsidence.Cluster.Runs;
using Subsidence.Jobs;

namespace Subsidence.Cluster.Grains;

/// <summary>Keyed by silo address: each silo has one, which computes as many chunks at a time as the silo has workers.</summary>
[Alias("worker")]
internal interface IWorkerGrain : IGrainWithStringKey
{
    [Alias("describe")]
    Task<WorkerOffer> DescribeAsync();

    // A chunk may wait behind those of other runs. A silo that dies breaks the call without this timeout.
    [Alias("compute")]
    [ResponseTimeout("01:00:00")]
    Task<ChunkReply> ComputeAsync(ChunkOrder order, CancellationToken cancellation);
}

[GenerateSerializer, Immutable, Alias("worker-offer")]
internal sealed record WorkerOffer([property: Id(0)] int Workers, [property: Id(1)] string Version);

/// <summary>Names the request by its run: a worker reads it from the store once.</summary>
[GenerateSerializer, Immutable, Alias("chunk-order")]
internal sealed record ChunkOrder(
    [property: Id(0)] string RunId,
    [property: Id(1)] int Round,
    [property: Id(2)] string Stage,
    [property: Id(3)] int ChunkCount,
    [property: Id(4)] byte[] Plan,
    [property: Id(5)] int Index);

/// <param name="Bytes">The chunk, or a <see cref="V1.RunError"/> if it failed.</param>
[GenerateSerializer, Immutable, Alias("chunk-reply")]
internal sealed record ChunkReply([property: Id(0)] bool Failed, [property: Id(1)] byte[] Bytes);

[GrainType("worker"), Reentrant, RandomPlacement]
internal sealed class WorkerGrain(
    JobCache jobs, ComputeThreads threads, ClusterSettings settings, IRunObserver observer, TimeProvider clock, ILogger<WorkerGrain> logger)
    : Grain, IWorkerGrain
{
    public Task<WorkerOffer> DescribeAsync() => Task.FromResult(new WorkerOffer(settings.Workers, settings.Version));

    public async Task<ChunkReply> ComputeAsync(ChunkOrder order, CancellationToken cancellation)
    {
        try
        {
            var job = await jobs.GetAsync(order.RunId);
            return new ChunkReply(Failed: false, await threads.RunAsync(() => Compute(job, order, cancellation), cancellation));
        }
        catch (Exception exception) when (exception is not DbException && !cancellation.IsCancellationRequested)
        {
            var error = RunErrors.Of(exception);
            if (error.IsWorthRetrying())
            {
                logger.CalculationThrew(order.RunId, exception);
            }

            return new ChunkReply(Failed: true, error.ToByteArray());
        }
    }

    private byte[] Compute(IJob job, ChunkOrder order, CancellationToken cancellation)
    {
        long start = clock.GetTimestamp();
        var round = new Round(order.Round, order.Stage, order.ChunkCount) { Plan = UnsafeByteOperations.UnsafeWrap(order.Plan) };
        var chunk = job.RunChunk(round, order.Index, cancellation);
        observer.ChunkComputed(clock.GetElapsedTime(start));
        return chunk.ToByteArray();
    }
}

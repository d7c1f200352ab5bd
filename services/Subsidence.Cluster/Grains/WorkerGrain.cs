using Orleans.Concurrency;
using Orleans.Placement;

namespace Subsidence.Cluster.Grains;

/// <summary>Keyed by silo address: each silo has one, which computes as many chunks at a time as the silo has workers.</summary>
[Alias("worker")]
internal interface IWorkerGrain : IGrainWithStringKey
{
    [Alias("describe")]
    [ResponseTimeout("00:00:05")]
    Task<WorkerOffer> DescribeAsync();

    // A chunk may wait long behind those of other runs, so a call that was lost is found by asking, and not by this timeout.
    [Alias("compute")]
    [ResponseTimeout("1.00:00:00")]
    Task<ChunkReply> ComputeAsync(ChunkOrder order, Guid ticket, CancellationToken cancellation);

    /// <summary>Whether the call with this ticket has arrived and is not answered yet.</summary>
    [Alias("holds")]
    [ResponseTimeout("00:00:10")]
    Task<bool> HoldsAsync(Guid ticket);
}

[GenerateSerializer, Immutable, Alias("worker-offer")]
internal sealed record WorkerOffer([property: Id(0)] int Workers, [property: Id(1)] string Version);

/// <summary>Names the request by its run: a worker reads it from the store once.</summary>
/// <param name="Issued">When the run's grain last knew that the store lacks this chunk.</param>
[GenerateSerializer, Immutable, Alias("chunk-order")]
internal sealed record ChunkOrder(
    [property: Id(0)] string RunId,
    [property: Id(1)] int Round,
    [property: Id(2)] string Stage,
    [property: Id(3)] int ChunkCount,
    [property: Id(4)] byte[] Plan,
    [property: Id(5)] int Index,
    [property: Id(6)] DateTimeOffset Issued,
    [property: Id(7)] string? TraceParent);

internal enum ChunkOutcome
{
    Computed,
    Failed,

    /// <summary>The store has the chunk already, or the run has left the round.</summary>
    Needless,

    /// <summary>The silo is stopping, and takes no more.</summary>
    Draining,

    /// <summary>Not computed, through no fault of the chunk.</summary>
    Lost,
}

/// <param name="Bytes">The chunk, or a <see cref="V1.RunError"/> if it failed.</param>
[GenerateSerializer, Immutable, Alias("chunk-reply")]
internal sealed record ChunkReply([property: Id(0)] ChunkOutcome Outcome, [property: Id(1)] byte[] Bytes)
{
    public static ChunkReply Of(ChunkOutcome outcome) => new(outcome, []);
}

[GrainType("worker"), Reentrant, RandomPlacement]
internal sealed class WorkerGrain(ChunkWorker worker, ClusterSettings settings, ILocalSiloDetails silo) : Grain, IWorkerGrain
{
    private readonly HashSet<Guid> _tickets = [];

    public Task<WorkerOffer> DescribeAsync() => Task.FromResult(new WorkerOffer(settings.Workers, settings.Version));

    public Task<bool> HoldsAsync(Guid ticket) => Task.FromResult(_tickets.Contains(ticket));

    public async Task<ChunkReply> ComputeAsync(ChunkOrder order, Guid ticket, CancellationToken cancellation)
    {
        _tickets.Add(ticket);
        try
        {
            return await worker.ComputeAsync(order, cancellation);
        }
        finally
        {
            _tickets.Remove(ticket);
        }
    }

    // Placement takes the silo as a hint only, and passes over one that has just joined. Staying here would leave that one idle for good.
    public override Task OnActivateAsync(CancellationToken cancellationToken) =>
        this.GetPrimaryKeyString() == silo.SiloAddress.ToParsableString()
            ? Task.CompletedTask
            : throw new OperationCanceledException("The worker belongs on another silo.");
}

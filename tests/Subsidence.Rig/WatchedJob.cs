using Google.Protobuf;
using Subsidence.Jobs;

namespace Subsidence.Rig;

/// <summary>The same job, which notes its round with the most chunks as it runs.</summary>
public sealed class WatchedJob(IJob job) : IJob
{
    public Round Widest { get; private set; } = job.FirstRound;

    public bool IsSmall => job.IsSmall;

    public Round FirstRound => job.FirstRound;

    public ByteString RunChunk(Round round, int index, CancellationToken cancellation) => job.RunChunk(round, index, cancellation);

    public IMerge BeginMerge(Round round)
    {
        Widest = round.ChunkCount > Widest.ChunkCount ? round : Widest;
        return job.BeginMerge(round);
    }
}

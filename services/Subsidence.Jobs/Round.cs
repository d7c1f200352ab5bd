using Google.Protobuf;

namespace Subsidence.Jobs;

/// <summary>Chunks that can run side by side.</summary>
/// <param name="Number">Counts from 0.</param>
/// <param name="Stage">What the round does, in words for a progress bar.</param>
/// <param name="ChunkCount">At least 1. It follows from the request, never from the number of workers.</param>
public sealed record Round(int Number, string Stage, int ChunkCount)
{
    /// <summary>What every chunk needs from earlier rounds. It travels with each chunk, so keep it small.</summary>
    public ByteString Plan { get; init; } = ByteString.Empty;

    /// <summary>What only the merge needs from earlier rounds.</summary>
    public ByteString Carry { get; init; } = ByteString.Empty;
}

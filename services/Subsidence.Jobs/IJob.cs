using Google.Protobuf;

namespace Subsidence.Jobs;

/// <summary>
/// Work that splits into rounds of chunks. A job follows from its request alone, keeps no state between calls and is safe on
/// many threads, so any process can make it again and take up any chunk or merge.
/// </summary>
public interface IJob
{
    /// <summary>The whole job takes a few seconds at most, so it is answered in place and not fanned out.</summary>
    bool IsSmall { get; }

    /// <summary>A rough cost of running it whole on one thread, from the request and never from a clock. Reliability plans by it.</summary>
    double Seconds => 2e-3;

    Round FirstRound { get; }

    /// <summary>A pure function of request, round and index. It may be given a round without its <see cref="Round.Carry"/>.</summary>
    ByteString RunChunk(Round round, int index, CancellationToken cancellation);

    IMerge BeginMerge(Round round);
}

/// <summary>Folds the chunks of one round in flat memory. Adding is quick; finishing may compute.</summary>
public interface IMerge
{
    /// <summary>Takes each chunk once, in index order, which makes the outcome the same on any cluster.</summary>
    void Add(ByteString chunk);

    Outcome Finish(CancellationToken cancellation);
}

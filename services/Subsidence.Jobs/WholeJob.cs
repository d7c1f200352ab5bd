using Google.Protobuf;

namespace Subsidence.Jobs;

/// <summary>One chunk that holds the whole result.</summary>
internal sealed class WholeJob<TResult>(string stage, double seconds, Func<CancellationToken, TResult> calculate) : IJob
    where TResult : IMessage, new()
{
    // Starting a worker costs about as much as this.
    public bool IsSmall => seconds <= 3;

    public double Seconds => seconds;

    public Round FirstRound => new(0, stage, 1);

    public ByteString RunChunk(Round round, int index, CancellationToken cancellation) => calculate(cancellation).ToByteString();

    public IMerge BeginMerge(Round round) => new Merge();

    private sealed class Merge : IMerge
    {
        private readonly TResult _result = new();

        public void Add(ByteString chunk) => _result.MergeFrom(chunk);

        public Outcome Finish(CancellationToken cancellation) => new Outcome.Finished(_result);
    }
}

using Google.Protobuf;

namespace Subsidence.Jobs;

/// <summary>A job whose rounds are all known from its request.</summary>
/// <param name="finish">Makes the result from every stage's output.</param>
public sealed class StagedJob(IReadOnlyList<Stage> stages, bool isSmall, Func<StageOutputs, CancellationToken, IMessage> finish) : IJob
{
    public bool IsSmall => isSmall;

    public Round FirstRound => RoundOf(0, new StageOutputs());

    public ByteString RunChunk(Round round, int index, CancellationToken cancellation)
    {
        var stage = stages[round.Number];
        return stage.Run(StageOutputs.Unpack(round.Plan, stage.Needs.OfType<Stage>()), index, cancellation);
    }

    public IMerge BeginMerge(Round round) => new Merge(this, round, stages[round.Number].Fold?.Invoke());

    private Round RoundOf(int number, StageOutputs outputs) => new(number, stages[number].Name, stages[number].ChunkCount)
    {
        Plan = outputs.Pack(stages[number].Needs.OfType<Stage>()),
        Carry = outputs.Pack(stages.Take(number)),
    };

    private Outcome After(Round round, List<ByteString> output, CancellationToken cancellation)
    {
        var outputs = StageOutputs.Unpack(round.Carry, stages.Take(round.Number));
        outputs.Set(stages[round.Number], output);
        return round.Number + 1 < stages.Count
            ? new Outcome.NextRound(RoundOf(round.Number + 1, outputs))
            : new Outcome.Finished(finish(outputs, cancellation));
    }

    private sealed class Merge(StagedJob job, Round round, IFold? fold) : IMerge
    {
        private readonly List<ByteString> _chunks = [];

        public void Add(ByteString chunk)
        {
            if (fold is null)
            {
                _chunks.Add(chunk);
            }
            else
            {
                fold.Add(chunk);
            }
        }

        public Outcome Finish(CancellationToken cancellation) => job.After(round, fold is null ? _chunks : [fold.ToBytes()], cancellation);
    }
}

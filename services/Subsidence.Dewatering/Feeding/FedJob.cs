using Google.Protobuf;
using Subsidence.Jobs;
using Subsidence.V1;

namespace Subsidence.Dewatering.Feeding;

/// <summary>One round of flow, and then the rounds of a job that is made from it. The flow travels in each later round's plan.</summary>
/// <param name="likeness">The job that would follow no drawdown, which has about the same size.</param>
internal sealed class FedJob(FedGround ground, IJob likeness, Func<SeepageResult, IJob> create) : IJob
{
    private IJob? _follower;

    public bool IsSmall => likeness.IsSmall && ground.Seconds <= 1;

    public double Seconds => likeness.Seconds + ground.Seconds;

    public Round FirstRound { get; } = new(0, "Computing flow", 1);

    public ByteString RunChunk(Round round, int index, CancellationToken cancellation)
    {
        if (round.Number == 0)
        {
            return ground.Solve(cancellation);
        }

        var (flow, inner) = Unwrap(round);
        return Follower(flow).RunChunk(inner, index, cancellation);
    }

    public IMerge BeginMerge(Round round)
    {
        if (round.Number == 0)
        {
            return new FlowMerge(this);
        }

        var (flow, inner) = Unwrap(round);
        return new FollowerMerge(Follower(flow).BeginMerge(inner), flow);
    }

    private static Outcome.NextRound Wrap(ByteString flow, Round inner) => new(inner with
    {
        Number = inner.Number + 1,
        Plan = ByteString.CopyFrom([.. BitConverter.GetBytes(flow.Length), .. flow, .. inner.Plan]),
    });

    private static (ByteString Flow, Round Inner) Unwrap(Round round)
    {
        var bytes = round.Plan.Span;
        int end = sizeof(int) + BitConverter.ToInt32(bytes);
        return (ByteString.CopyFrom(bytes[sizeof(int)..end]),
            round with { Number = round.Number - 1, Plan = ByteString.CopyFrom(bytes[end..]) });
    }

    // The flow follows from the request alone, so the job made from it can be kept.
    private IJob Follower(ByteString flow) => _follower ??= create(SeepageResult.Parser.ParseFrom(flow));

    private sealed class FlowMerge(FedJob job) : IMerge
    {
        private ByteString _flow = ByteString.Empty;

        public void Add(ByteString chunk) => _flow = chunk;

        public Outcome Finish(CancellationToken cancellation) => Wrap(_flow, job.Follower(_flow).FirstRound);
    }

    private sealed class FollowerMerge(IMerge inner, ByteString flow) : IMerge
    {
        public void Add(ByteString chunk) => inner.Add(chunk);

        public Outcome Finish(CancellationToken cancellation) =>
            inner.Finish(cancellation) is var outcome && outcome is Outcome.NextRound next ? Wrap(flow, next.Round) : outcome;
    }
}

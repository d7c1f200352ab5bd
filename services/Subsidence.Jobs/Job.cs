using Google.Protobuf;

namespace Subsidence.Jobs;

/// <summary>Builds jobs from simpler parts, and runs one without a cluster.</summary>
public static class Job
{
    /// <summary>A quick calculation that does not split.</summary>
    public static IJob Of<TResult>(Func<CancellationToken, TResult> calculate)
        where TResult : IMessage => new Unsplit(cancellation => calculate(cancellation));

    /// <summary>A calculation that does not split, and goes to a worker if it is long.</summary>
    /// <param name="seconds">Its rough cost.</param>
    public static IJob Whole<TResult>(string stage, double seconds, Func<CancellationToken, TResult> calculate)
        where TResult : IMessage, new() => new WholeJob<TResult>(stage, seconds, calculate);

    /// <summary>The same work, with one more quick calculation on its result.</summary>
    public static IJob Then<TResult>(this IJob job, Func<TResult, CancellationToken, IMessage> next)
        where TResult : IMessage => new Continued(job, (result, cancellation) => next((TResult)result, cancellation));

    /// <summary>Runs every chunk on this thread. The result has the same bits as on a cluster.</summary>
    public static TResult RunInPlace<TResult>(this IJob job, CancellationToken cancellation = default)
        where TResult : IMessage
    {
        var round = job.FirstRound;
        while (true)
        {
            var merge = job.BeginMerge(round);
            for (int index = 0; index < round.ChunkCount; index++)
            {
                cancellation.ThrowIfCancellationRequested();
                merge.Add(job.RunChunk(round, index, cancellation));
            }

            var outcome = merge.Finish(cancellation);
            if (outcome is Outcome.Finished finished)
            {
                return (TResult)finished.Result;
            }

            round = ((Outcome.NextRound)outcome).Round;
        }
    }

    private sealed class Unsplit(Func<CancellationToken, IMessage> calculate) : IJob, IMerge
    {
        public bool IsSmall => true;

        public Round FirstRound { get; } = new(0, "Calculating", 1);

        public ByteString RunChunk(Round round, int index, CancellationToken cancellation) => ByteString.Empty;

        public IMerge BeginMerge(Round round) => this;

        public void Add(ByteString chunk)
        {
            // The one chunk is empty: the work is done on finishing, so that its result need not be serialised.
        }

        public Outcome Finish(CancellationToken cancellation) => new Outcome.Finished(calculate(cancellation));
    }

    private sealed class Continued(IJob first, Func<IMessage, CancellationToken, IMessage> next) : IJob
    {
        public bool IsSmall => first.IsSmall;

        public double Seconds => first.Seconds;

        public Round FirstRound => first.FirstRound;

        public ByteString RunChunk(Round round, int index, CancellationToken cancellation) => first.RunChunk(round, index, cancellation);

        public IMerge BeginMerge(Round round) => new ContinuedMerge(first.BeginMerge(round), next);
    }

    private sealed class ContinuedMerge(IMerge first, Func<IMessage, CancellationToken, IMessage> next) : IMerge
    {
        public void Add(ByteString chunk) => first.Add(chunk);

        public Outcome Finish(CancellationToken cancellation)
        {
            var outcome = first.Finish(cancellation);
            return outcome is Outcome.Finished finished ? new Outcome.Finished(next(finished.Result, cancellation)) : outcome;
        }
    }
}

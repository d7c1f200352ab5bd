using Subsidence.Reliability.Analysis;
using Subsidence.V1;

namespace Subsidence.Reliability.Methods;

/// <summary>A sampling method, which can always be given more runs.</summary>
internal abstract class Estimator(Inquiry inquiry, ReliabilityMethod method)
{
    public ReliabilityMethod Method => method;

    public Guess Guess { get; protected set; } = Guess.Unknown;

    public Effort Effort { get; } = new();

    /// <summary>How many runs it would have taken in all on meeting the target, by what is known so far.</summary>
    public double RunsNeeded => Effort.Runs * Math.Pow(Guess.Cov / Study.Target!.Value, 2);

    protected Inquiry Inquiry => inquiry;

    protected Study Study => inquiry.Study;

    protected List<(long Runs, Guess Guess)> History { get; } = [];

    protected double LostShare { get; set; }

    /// <summary>The fewest runs worth a round.</summary>
    protected virtual long LeastStep => 1;

    /// <summary>More runs would not find a failure where these found none.</summary>
    protected virtual bool IsExhausted => false;

    /// <summary>Runs the first round.</summary>
    /// <param name="budget">The most runs, here and below, counted from this method's start.</param>
    public abstract Task StartAsync(long budget);

    /// <summary>Adds rounds until the target is met or the budget is spent.</summary>
    public async Task<StopReason> FinishAsync(long budget)
    {
        while (true)
        {
            long runs = Effort.Runs, left = budget - runs;
            StopReason? stop = Study.Target switch
            {
                null => StopReason.Completed,
                double target when Guess.Cov <= target => StopReason.TargetMet,
                _ when IsExhausted => StopReason.NoFailureFound,
                _ => left < LeastStep ? StopReason.BudgetSpent : null,
            };
            if (stop is not null)
            {
                return stop.Value;
            }

            // A tenth more than seems needed mostly saves a round. A rough estimate is not trusted far.
            double wanted = Math.Clamp((1.1 * RunsNeeded) - runs, 0.2 * runs, (Guess.Cov < 0.2 ? 100.0 : 8) * runs);
            await ExtendAsync((int)Math.Clamp(wanted, LeastStep, left), left);
        }
    }

    public virtual Answer Conclude(StopReason stop)
    {
        bool isKnown = Guess != Guess.Unknown;
        var answer = Answer.Of(method, isKnown ? (Guess.SawFailure ? Guess.Probability : Guess.Upper) : null, Effort, stop);
        var estimate = answer.Estimate;
        if (isKnown)
        {
            (estimate.IsUpperBound, estimate.Lower, estimate.Upper) = (!Guess.SawFailure, Guess.Lower, Guess.Upper);
        }

        if (Guess.SawFailure)
        {
            estimate.Cov = Guess.Cov;
        }

        estimate.Convergence.Add(History.Where(point => point.Guess != Guess.Unknown).Select(point => new ConvergencePoint
        {
            Evaluations = point.Runs,
            FailureProbability = point.Guess.Probability,
            Lower = point.Guess.Lower,
            Upper = point.Guess.Upper,
        }));
        return answer with { LostShare = LostShare };
    }

    /// <summary>Runs one more round of about this many runs, and no more than are left.</summary>
    protected abstract Task ExtendAsync(int runs, long left);
}

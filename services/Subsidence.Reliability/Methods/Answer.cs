using Subsidence.Reliability.Analysis;
using Subsidence.Reliability.Inputs;
using Subsidence.Reliability.Numerics;
using Subsidence.V1;

namespace Subsidence.Reliability.Methods;

/// <summary>One method's estimate, with what the findings need to know besides.</summary>
internal sealed record Answer(FailureEstimate Estimate, Effort Effort)
{
    /// <summary>The probability of the inputs at which the model could not be computed, where the method can tell.</summary>
    public double LostShare { get; init; }

    /// <param name="probability">Null when the method has no answer.</param>
    public static Answer Of(ReliabilityMethod method, double? probability, Effort effort, StopReason stop = StopReason.Completed)
    {
        var estimate = new FailureEstimate
        {
            Name = method.Key(),
            Method = method,
            Evaluations = effort.Runs,
            FailedEvaluations = effort.Failures.Values.Sum(),
            Stop = probability is null ? StopReason.NoAnswer : stop,
        };
        if (probability is double known)
        {
            estimate.FailureProbability = known;
        }

        if (probability is > 0 and < 1)
        {
            estimate.ReliabilityIndex = -StandardNormal.Quantile(probability.Value, 1 - probability.Value) + 0.0;
        }

        return new Answer(estimate, effort);
    }
}

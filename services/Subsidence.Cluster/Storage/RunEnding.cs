using Subsidence.V1;

namespace Subsidence.Cluster.Storage;

/// <summary>How a run ended.</summary>
public sealed record RunEnding(RunState State, CalculationResult? Result, RunError? Error)
{
    public static RunEnding Cancelled { get; } = new(RunState.Cancelled, null, null);

    public static RunEnding Overdue =>
        Failed(new RunError { Code = RunErrorCode.DeadlineExceeded, Message = "The run had not ended by its deadline." });

    public static RunEnding Succeeded(CalculationResult result) => new(RunState.Succeeded, result, null);

    public static RunEnding Failed(RunError error) => new(RunState.Failed, null, error);
}

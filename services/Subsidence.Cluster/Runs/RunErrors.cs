using Subsidence.V1;

namespace Subsidence.Cluster.Runs;

internal static class RunErrors
{
    public static RunError Of(Exception exception) => exception switch
    {
        InvalidInputException refusal => new() { Code = RunErrorCode.InvalidInput, Message = refusal.Message, Faults = { refusal.Faults } },
        CalculationFailedException => new() { Code = RunErrorCode.CalculationFailed, Message = exception.Message },
        _ => new() { Code = RunErrorCode.Internal, Message = $"The calculation threw {exception.GetType().Name}: {exception.Message}" },
    };

    /// <summary>A job is pure, so a cause that it names itself would come again on every attempt.</summary>
    public static bool IsWorthRetrying(this RunError error) => error.Code == RunErrorCode.Internal;
}

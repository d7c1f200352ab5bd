namespace Subsidence.Cluster.Runs;

public sealed class RunNotFoundException(string id) : Exception($"There is no run {id}.");

public sealed class RunStillRunningException(string id) : Exception($"Run {id} is still running: cancel it first.");

public sealed class RequestIdReusedException(string requestId, string runId)
    : Exception($"Request id {requestId} already started run {runId}, with a different request. Give each request an id of its own.");

/// <summary>Back-pressure: the same call may succeed after a wait.</summary>
public sealed class BusyException(string message, TimeSpan retryAfter) : Exception(message)
{
    public TimeSpan RetryAfter => retryAfter;

    internal static BusyException QueueFull(int limit) => new($"The queue is full, with {limit} unfinished runs.", TimeSpan.FromSeconds(5));
}

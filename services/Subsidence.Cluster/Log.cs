using Microsoft.Extensions.Logging;

namespace Subsidence.Cluster;

internal static partial class Log
{
    [LoggerMessage(LogLevel.Information, "Run {RunId} is in round {Round}, with {Saved} of {Total} chunks already saved.")]
    public static partial void RoundTakenUp(this ILogger logger, string runId, int round, int saved, int total);

    [LoggerMessage(LogLevel.Information, "Run {RunId} was begun by version {Version}, so it starts afresh.")]
    public static partial void StartedAfresh(this ILogger logger, string runId, string version);

    [LoggerMessage(LogLevel.Information, "Run {RunId} ended: {State}.")]
    public static partial void RunEnded(this ILogger logger, string runId, V1.RunState state);

    [LoggerMessage(LogLevel.Error, "The calculation of run {RunId} threw.")]
    public static partial void CalculationThrew(this ILogger logger, string runId, Exception exception);

    [LoggerMessage(LogLevel.Information, "Run {RunId}, of kind {Kind}, was accepted from {Caller}.")]
    public static partial void RunAccepted(this ILogger logger, string runId, string kind, string caller);

    [LoggerMessage(LogLevel.Debug, "Run {RunId} computes round {Round}, chunk {Chunk}.")]
    public static partial void ChunkBegun(this ILogger logger, string runId, int round, int chunk);

    [LoggerMessage(LogLevel.Warning, "Worker {Worker} did not answer for run {RunId}, so the chunk will be sent again. {Reason}")]
    public static partial void WorkerLost(this ILogger logger, System.Net.IPEndPoint worker, string runId, string reason);

    [LoggerMessage(LogLevel.Warning, "Run {RunId} waits for the next sweep. {Reason}")]
    public static partial void LeftForSweep(this ILogger logger, string runId, string reason);

    [LoggerMessage(LogLevel.Warning, "Run {RunId} holds its chunks until the store takes them. {Reason}")]
    public static partial void WaitingForStore(this ILogger logger, string runId, string reason);

    [LoggerMessage(LogLevel.Information, "{Count} old runs were deleted.")]
    public static partial void RunsExpired(this ILogger logger, int count);

    [LoggerMessage(LogLevel.Warning, "Waiting for {Dependency}. {Reason}")]
    public static partial void WaitingFor(this ILogger logger, string dependency, string reason);

    [LoggerMessage(LogLevel.Information, "Joined cluster {ClusterId} as {Member}.")]
    public static partial void Joined(this ILogger logger, string clusterId, string member);

    [LoggerMessage(LogLevel.Warning, "Worker {Worker} was evicted.")]
    public static partial void Evicted(this ILogger logger, System.Net.IPEndPoint worker);

    [LoggerMessage(LogLevel.Warning, "Out of the cluster, and joining again. {Reason}")]
    public static partial void JoiningAgain(this ILogger logger, string reason);

    [LoggerMessage(LogLevel.Warning, "The sweep for unfinished runs failed.")]
    public static partial void SweepFailed(this ILogger logger, Exception exception);
}

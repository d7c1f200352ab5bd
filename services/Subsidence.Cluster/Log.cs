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

    [LoggerMessage(LogLevel.Warning, "A worker did not answer for run {RunId}; the chunk will be sent again.")]
    public static partial void WorkerLost(this ILogger logger, string runId, Exception exception);

    [LoggerMessage(LogLevel.Warning, "Run {RunId} waits for the next sweep.")]
    public static partial void LeftForSweep(this ILogger logger, string runId, Exception exception);

    [LoggerMessage(LogLevel.Warning, "The sweep for unfinished runs failed.")]
    public static partial void SweepFailed(this ILogger logger, Exception exception);
}

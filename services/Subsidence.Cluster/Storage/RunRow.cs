using Google.Protobuf.WellKnownTypes;
using Subsidence.V1;

namespace Subsidence.Cluster.Storage;

/// <summary>A row of the table of runs.</summary>
internal sealed class RunRow
{
    public const string Select = """
        SELECT sequence, id, owner, request_id AS RequestId, request_sha256 AS RequestSha256, kind, title, state, round, stage,
               completed_chunks AS CompletedChunks, total_chunks AS TotalChunks, trace_parent AS TraceParent,
               created_unix_ms AS CreatedUnixMs, deadline_unix_ms AS DeadlineUnixMs, ended_unix_ms AS EndedUnixMs, error
        FROM runs
        """;

    public long Sequence { get; init; }

    public required string Id { get; init; }

    public required string Owner { get; init; }

    public string? TraceParent { get; init; }

    public string? RequestId { get; init; }

    public required string RequestSha256 { get; init; }

    public required string Kind { get; init; }

    public required string Title { get; init; }

    public int State { get; init; }

    public int Round { get; init; }

    public required string Stage { get; init; }

    public int CompletedChunks { get; init; }

    public int TotalChunks { get; init; }

    public long CreatedUnixMs { get; init; }

    public long? DeadlineUnixMs { get; init; }

    public long? EndedUnixMs { get; init; }

    public byte[]? Error { get; init; }

    public StoredRun ToStoredRun()
    {
        var run = new Run
        {
            Id = Id,
            RequestId = RequestId ?? "",
            Kind = Kind,
            Title = Title,
            State = (RunState)State,
            Progress = new RunProgress { Round = Round, Stage = Stage, CompletedChunks = CompletedChunks, TotalChunks = TotalChunks },
            CreateTime = TimeOf(CreatedUnixMs),
            DeadlineTime = DeadlineUnixMs is { } deadline ? TimeOf(deadline) : null,
            EndTime = EndedUnixMs is { } ended ? TimeOf(ended) : null,
            Error = Error is null ? null : RunError.Parser.ParseFrom(Error),
        };
        return new StoredRun(run, Sequence, Owner, RequestSha256, TraceParent);
    }

    private static Timestamp TimeOf(long unixMs) => DateTimeOffset.FromUnixTimeMilliseconds(unixMs).ToTimestamp();
}

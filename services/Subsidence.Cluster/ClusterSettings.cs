namespace Subsidence.Cluster;

public sealed record ClusterSettings
{
    public const int DefaultMaxQueuedRuns = 1000;

    /// <summary>Names the code that writes chunks and rounds. They are opaque bytes, which no other version may read.</summary>
    public required string Version { get; init; }

    /// <summary>How many chunks one silo computes at a time.</summary>
    public int Workers { get; init; } = Environment.ProcessorCount;

    /// <summary>The most unfinished runs that the store takes.</summary>
    public int MaxQueuedRuns { get; init; } = DefaultMaxQueuedRuns;

    /// <summary>How long a run is kept after it has ended. Null for ever.</summary>
    public TimeSpan? KeepRuns { get; init; }

    /// <summary>How often the store is searched for runs to wake, to stop at their deadline, and to expire.</summary>
    public TimeSpan SweepInterval { get; init; } = TimeSpan.FromSeconds(2);

    /// <summary>How often a chunk or merge is tried when it throws something unforeseen.</summary>
    public int Attempts { get; init; } = 3;

    public TimeSpan RetryDelay { get; init; } = TimeSpan.FromMilliseconds(500);

    /// <summary>How long a chunk may be out before its worker is asked whether it still has it.</summary>
    public TimeSpan InquiryInterval { get; init; } = TimeSpan.FromSeconds(2);
}

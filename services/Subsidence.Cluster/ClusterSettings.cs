namespace Subsidence.Cluster;

public sealed record ClusterSettings
{
    /// <summary>Names the code that writes chunks and rounds. They are opaque bytes, which no other version may read.</summary>
    public required string Version { get; init; }

    /// <summary>How many chunks one silo computes at a time.</summary>
    public int Workers { get; init; } = Environment.ProcessorCount;

    /// <summary>How often a silo looks in the store for unfinished runs.</summary>
    public TimeSpan SweepInterval { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>How often a chunk or merge is tried when it throws something unforeseen.</summary>
    public int Attempts { get; init; } = 3;

    public TimeSpan RetryDelay { get; init; } = TimeSpan.FromMilliseconds(500);
}

using Google.Protobuf;
using Subsidence.Jobs;
using Subsidence.V1;

namespace Subsidence.Cluster.Storage;

/// <summary>
/// The one truth about runs. Every change is atomic and conditional, so two processes that both drive a run do no harm.
/// A store that cannot be reached or written throws <see cref="System.Data.Common.DbException"/>.
/// </summary>
public interface IRunStore : IDisposable
{
    /// <summary>Tells a store that processes share from every other. Empty for one that is not shared.</summary>
    string Identity { get; }

    /// <summary>Stores a run with its calculation and any outcome. If its owner has used its request id, returns that run.</summary>
    /// <exception cref="Runs.BusyException">It would make more than <paramref name="maxUnfinished"/> unfinished runs.</exception>
    Task<StoredRun> AddAsync(NewRun run, int maxUnfinished);

    Task<StoredRun?> FindAsync(string id);

    Task<StoredRun?> FindByRequestIdAsync(string owner, string requestId);

    Task<Calculation?> ReadCalculationAsync(string id);

    Task<CalculationResult?> ReadResultAsync(string id);

    /// <summary>Newest first, from below a <see cref="StoredRun.Sequence"/>.</summary>
    Task<IReadOnlyList<StoredRun>> ListAsync(string owner, long before, int count);

    /// <summary>The runs that have not ended, oldest first.</summary>
    Task<IReadOnlyList<Run>> ListUnfinishedAsync();

    Task<QueueDepth> MeasureQueueAsync();

    /// <summary>The round that a run is in. Null once it has ended.</summary>
    Task<(RoundKey Key, Round Round)?> ReadRoundAsync(string id);

    /// <summary>Drops the current round's chunks and begins another. False if the run has left that round.</summary>
    Task<bool> ReplaceRoundAsync(RoundKey current, Round next, string version);

    /// <summary>Saves chunks and counts each, once however often it comes.</summary>
    /// <returns>How many chunks the round now has. Null if the run has left that round.</returns>
    Task<int?> SaveChunksAsync(RoundKey round, IReadOnlyList<(int Index, ByteString Bytes)> chunks);

    Task<IReadOnlyList<int>> ListSavedChunksAsync(RoundKey round);

    /// <summary>The run is in that round, and that chunk is not saved.</summary>
    Task<bool> LacksChunkAsync(RoundKey round, int index);

    /// <summary>Those that are saved of a range of chunks, in index order. None if the run has left that round.</summary>
    Task<IReadOnlyList<ByteString>> ReadChunksAsync(RoundKey round, int first, int count);

    /// <summary>Ends a run and drops its chunks. False if it had already ended.</summary>
    Task<bool> EndAsync(string id, RunEnding ending, DateTimeOffset time);

    /// <summary>False unless the run was there and had ended.</summary>
    Task<bool> DeleteAsync(string id);

    /// <returns>How many were deleted, up to <paramref name="most"/>.</returns>
    Task<int> DeleteEndedBeforeAsync(DateTimeOffset time, int most);
}

/// <param name="Owner">The caller. Empty where callers are not told apart.</param>
/// <param name="TraceParent">The trace that the run's work belongs to, in W3C form.</param>
public sealed record NewRun(Run Run, string Owner, string RequestSha256, string Version, Round FirstRound, string? TraceParent);

/// <param name="Run">Without its calculation and result.</param>
/// <param name="Sequence">Grows with each run added.</param>
public sealed record StoredRun(Run Run, long Sequence, string Owner, string RequestSha256, string? TraceParent);

/// <summary>One round of one run, as one version of the product computes it.</summary>
public sealed record RoundKey(string RunId, string Version, int Number);

/// <param name="Chunks">Not yet saved, in the rounds that the unfinished runs are in.</param>
public readonly record struct QueueDepth(long Runs, long Chunks);

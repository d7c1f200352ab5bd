using Google.Protobuf;
using Subsidence.Jobs;
using Subsidence.V1;

namespace Subsidence.Cluster.Storage;

/// <summary>
/// The one truth about runs. Every change is atomic and conditional, so two processes that both drive a run do no harm.
/// A store that cannot be reached or written throws <see cref="System.Data.Common.DbException"/>.
/// </summary>
public interface IRunStore
{
    /// <summary>Stores a run with its calculation and any outcome. If its request id is taken, returns the run that has it.</summary>
    Task<StoredRun> AddAsync(Run run, string requestSha256, string version, Round firstRound);

    Task<StoredRun?> FindAsync(string id);

    Task<StoredRun?> FindByRequestIdAsync(string requestId);

    Task<Calculation?> ReadCalculationAsync(string id);

    Task<CalculationResult?> ReadResultAsync(string id);

    /// <summary>Newest first, from below a <see cref="StoredRun.Sequence"/>.</summary>
    Task<IReadOnlyList<StoredRun>> ListAsync(long before, int count);

    /// <summary>The ids of the runs that have not ended, oldest first.</summary>
    Task<IReadOnlyList<string>> ListUnfinishedAsync();

    /// <summary>The round that a run is in. Null once it has ended.</summary>
    Task<(RoundKey Key, Round Round)?> ReadRoundAsync(string id);

    /// <summary>Drops the current round's chunks and begins another. False if the run has left that round.</summary>
    Task<bool> ReplaceRoundAsync(RoundKey current, Round next, string version);

    /// <summary>Saves a chunk and counts it, once however often it comes. False if the run has left that round.</summary>
    Task<bool> SaveChunkAsync(RoundKey round, int index, ByteString chunk);

    Task<IReadOnlyList<int>> ListSavedChunksAsync(RoundKey round);

    /// <summary>Saved chunks in index order, from <paramref name="first"/>. None if the run has left that round.</summary>
    Task<IReadOnlyList<ByteString>> ReadChunksAsync(RoundKey round, int first, int count);

    /// <summary>Ends a run and drops its chunks. False if it had already ended.</summary>
    Task<bool> EndAsync(string id, RunEnding ending, DateTimeOffset time);

    /// <summary>False unless the run was there and had ended.</summary>
    Task<bool> DeleteAsync(string id);
}

/// <param name="Run">Without its calculation and result.</param>
/// <param name="Sequence">Grows with each run added.</param>
public sealed record StoredRun(Run Run, long Sequence, string RequestSha256);

/// <summary>One round of one run, as one version of the product computes it.</summary>
public sealed record RoundKey(string RunId, string Version, int Number);

using System.Data;
using Dapper;
using Google.Protobuf;
using Subsidence.Jobs;
using Subsidence.V1;

namespace Subsidence.Cluster.Storage;

/// <summary>Runs in one SQLite file, which is created if absent.</summary>
/// <exception cref="StoreUnusableException">The file is in use, is not a store, or cannot be written.</exception>
public sealed class SqliteRunStore(string path) : IRunStore, IDisposable
{
    private const string Running = "state = 1";
    private const string InRound = $"id = @RunId AND version = @Version AND round = @Number AND {Running}";
    private const string ChunksOfRound = $"chunks WHERE run_id = (SELECT id FROM runs WHERE {InRound})";

    private readonly SqliteDatabase _database = new(path);

    public Task<StoredRun> AddAsync(Run run, string requestSha256, string version, Round firstRound) => _database.WriteAsync(sql =>
    {
        if (Find(sql, "request_id", run.RequestId) is { } first)
        {
            return first;
        }

        sql.Execute(
            """
            INSERT INTO runs (id, request_id, request_sha256, kind, title, version, state, round, stage,
                              completed_chunks, total_chunks, created_unix_ms)
            VALUES (@Id, nullif(@RequestId, ''), @requestSha256, @Kind, @Title, @version, 1, 0, '', 0, 0, @Created);
            INSERT INTO requests VALUES (@Id, @Calculation);
            """,
            new
            {
                run.Id,
                run.RequestId,
                requestSha256,
                run.Kind,
                run.Title,
                version,
                Created = run.CreateTime.ToDateTimeOffset().ToUnixTimeMilliseconds(),
                Calculation = run.Calculation.ToByteArray(),
            });
        BeginRound(sql, run.Id, firstRound, version);
        if (run.State != RunState.Running)
        {
            End(sql, run.Id, new RunEnding(run.State, run.Result, run.Error), run.EndTime.ToDateTimeOffset());
        }

        return Find(sql, "id", run.Id)!;
    });

    public Task<StoredRun?> FindAsync(string id) => _database.ReadAsync(sql => Find(sql, "id", id));

    public Task<StoredRun?> FindByRequestIdAsync(string requestId) => _database.ReadAsync(sql => Find(sql, "request_id", requestId));

    public Task<Calculation?> ReadCalculationAsync(string id) => ReadAsync(Calculation.Parser, "calculation FROM requests", id);

    public Task<CalculationResult?> ReadResultAsync(string id) => ReadAsync(CalculationResult.Parser, "result FROM results", id);

    public Task<IReadOnlyList<StoredRun>> ListAsync(long before, int count) => _database.ReadAsync<IReadOnlyList<StoredRun>>(sql =>
    [
        .. sql.Query<RunRow>($"{RunRow.Select} WHERE sequence < @before ORDER BY sequence DESC LIMIT @count", new { before, count })
            .Select(row => row.ToStoredRun()),
    ]);

    public Task<IReadOnlyList<string>> ListUnfinishedAsync() =>
        _database.ReadAsync<IReadOnlyList<string>>(sql => [.. sql.Query<string>($"SELECT id FROM runs WHERE {Running} ORDER BY sequence")]);

    public Task<(RoundKey Key, Round Round)?> ReadRoundAsync(string id) => _database.ReadAsync<(RoundKey, Round)?>(sql =>
    {
        var rows = sql.Query<(string Version, int Number, string Stage, int ChunkCount, byte[] Plan, byte[] Carry)>(
            "SELECT version, round, stage, total_chunks, plan, carry FROM runs JOIN rounds ON run_id = id WHERE id = @id", new { id });
        if (rows.AsList() is not [var row])
        {
            return null;
        }

        var round = new Round(row.Number, row.Stage, row.ChunkCount) { Plan = Wrap(row.Plan), Carry = Wrap(row.Carry) };
        return (new RoundKey(id, row.Version, row.Number), round);
    });

    public Task<bool> ReplaceRoundAsync(RoundKey current, Round next, string version) => _database.WriteAsync(sql =>
    {
        if (!IsIn(sql, current))
        {
            return false;
        }

        BeginRound(sql, current.RunId, next, version);
        return true;
    });

    // A chunk lost to a power cut is only computed again, so saving one does not wait for the disk.
    public Task<bool> SaveChunkAsync(RoundKey round, int index, ByteString chunk) => _database.WriteAsync(
        sql =>
        {
            if (!IsIn(sql, round))
            {
                return false;
            }

            var values = new { round.RunId, index, Chunk = chunk.ToByteArray() };
            if (sql.Execute("INSERT INTO chunks VALUES (@RunId, @index, @Chunk) ON CONFLICT DO NOTHING", values) == 1)
            {
                sql.Execute("UPDATE runs SET completed_chunks = completed_chunks + 1 WHERE id = @RunId", round);
            }

            return true;
        },
        flush: false);

    public Task<IReadOnlyList<int>> ListSavedChunksAsync(RoundKey round) =>
        _database.ReadAsync<IReadOnlyList<int>>(sql => [.. sql.Query<int>($"SELECT position FROM {ChunksOfRound}", round)]);

    public Task<IReadOnlyList<ByteString>> ReadChunksAsync(RoundKey round, int first, int count) =>
        _database.ReadAsync<IReadOnlyList<ByteString>>(sql =>
        [
            .. sql.Query<byte[]>(
                $"SELECT chunk FROM {ChunksOfRound} AND position >= @first ORDER BY position LIMIT @count",
                new { round.RunId, round.Version, round.Number, first, count }).Select(Wrap),
        ]);

    public Task<bool> EndAsync(string id, RunEnding ending, DateTimeOffset time) => _database.WriteAsync(sql => End(sql, id, ending, time));

    public Task<bool> DeleteAsync(string id) =>
        _database.WriteAsync(sql => sql.Execute($"DELETE FROM runs WHERE id = @id AND NOT {Running}", new { id }) > 0);

    public void Dispose() => _database.Dispose();

    private static ByteString Wrap(byte[] bytes) => UnsafeByteOperations.UnsafeWrap(bytes);

    private static StoredRun? Find(IDbConnection sql, string column, string value) =>
        sql.QuerySingleOrDefault<RunRow>($"{RunRow.Select} WHERE {column} = @value", new { value })?.ToStoredRun();

    private static bool IsIn(IDbConnection sql, RoundKey round) =>
        sql.ExecuteScalar<bool>($"SELECT EXISTS (SELECT 1 FROM runs WHERE {InRound})", round);

    private static void BeginRound(IDbConnection sql, string id, Round round, string version) => sql.Execute(
        """
        DELETE FROM rounds WHERE run_id = @id;
        INSERT INTO rounds VALUES (@id, @Plan, @Carry);
        UPDATE runs SET version = @version, round = @Number, stage = @Stage, completed_chunks = 0, total_chunks = @ChunkCount
        WHERE id = @id;
        """,
        new
        {
            id,
            version,
            round.Number,
            round.Stage,
            round.ChunkCount,
            Plan = round.Plan.ToByteArray(),
            Carry = round.Carry.ToByteArray(),
        });

    private static bool End(IDbConnection sql, string id, RunEnding ending, DateTimeOffset time)
    {
        var values = new { id, State = (int)ending.State, Ended = time.ToUnixTimeMilliseconds(), Error = ending.Error?.ToByteArray() };
        const string Update = $"UPDATE runs SET state = @State, ended_unix_ms = @Ended, error = @Error WHERE id = @id AND {Running}";
        if (sql.Execute(Update, values) == 0)
        {
            return false;
        }

        sql.Execute("DELETE FROM rounds WHERE run_id = @id", new { id });
        if (ending.Result is not null)
        {
            sql.Execute(
                "INSERT INTO results VALUES (@id, @Result); UPDATE runs SET completed_chunks = total_chunks WHERE id = @id",
                new { id, Result = ending.Result.ToByteArray() });
        }

        return true;
    }

    private Task<T?> ReadAsync<T>(MessageParser<T> parser, string source, string id)
        where T : class, IMessage<T> => _database.ReadAsync(sql =>
            sql.ExecuteScalar<byte[]>($"SELECT {source} WHERE run_id = @id", new { id }) is { } bytes ? parser.ParseFrom(bytes) : null);
}

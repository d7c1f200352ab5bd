using System.Data.Common;
using Dapper;
using Google.Protobuf;
using Subsidence.Cluster.Runs;
using Subsidence.Jobs;
using Subsidence.V1;

namespace Subsidence.Cluster.Storage;

/// <summary>Runs in SQL that SQLite and PostgreSQL both speak. A change to a run locks its row first.</summary>
internal sealed class SqlRunStore(ISqlDatabase database) : IRunStore
{
    private const string Running = "state = 1";
    private const string InRound = $"id = @RunId AND version = @Version AND round = @Number AND {Running}";
    private const string ChunksOfRound = $"chunks WHERE run_id = (SELECT id FROM runs WHERE {InRound})";
    private const string ByRequestId = "owner = @owner AND request_id = @requestId";

    public string Identity => database.Identity;

    public Task<StoredRun> AddAsync(NewRun run, int maxUnfinished) => database.WriteAsync(async sql =>
    {
        // The run that has the request id may be deleted between the two statements.
        while (!await TryInsertAsync(sql, run))
        {
            if (await FindAsync(sql, ByRequestId, new { owner = run.Owner, requestId = run.Run.RequestId }) is { } first)
            {
                return first;
            }
        }

        string id = run.Run.Id;
        await sql.ExecuteAsync("INSERT INTO requests VALUES (@id, @bytes)", new { id, bytes = run.Run.Calculation.ToByteArray() });
        await BeginRoundAsync(sql, id, run.FirstRound, run.Version);
        if (run.Run.State == RunState.Running)
        {
            await database.TakeTurnAsync(sql);
            if (await sql.ExecuteScalarAsync<long>($"SELECT count(*) FROM runs WHERE {Running}") > maxUnfinished)
            {
                throw BusyException.QueueFull(maxUnfinished);
            }
        }
        else
        {
            await EndAsync(sql, id, new RunEnding(run.Run.State, run.Run.Result, run.Run.Error), run.Run.EndTime.ToDateTimeOffset());
        }

        return (await FindAsync(sql, "id = @id", new { id }))!;
    });

    public Task<StoredRun?> FindAsync(string id) => database.ReadAsync(sql => FindAsync(sql, "id = @id", new { id }));

    public Task<StoredRun?> FindByRequestIdAsync(string owner, string requestId) =>
        database.ReadAsync(sql => FindAsync(sql, ByRequestId, new { owner, requestId }));

    public Task<Calculation?> ReadCalculationAsync(string id) => ReadAsync(Calculation.Parser, "calculation FROM requests", id);

    public Task<CalculationResult?> ReadResultAsync(string id) => ReadAsync(CalculationResult.Parser, "result FROM results", id);

    public Task<IReadOnlyList<StoredRun>> ListAsync(string owner, long before, int count) => QueryAsync(
        $"{RunRow.Select} WHERE owner = @owner AND sequence < @before ORDER BY sequence DESC LIMIT @count",
        new { owner, before, count },
        (RunRow row) => row.ToStoredRun());

    public Task<IReadOnlyList<Run>> ListUnfinishedAsync() =>
        QueryAsync($"{RunRow.Select} WHERE {Running} ORDER BY sequence", null, (RunRow row) => row.ToStoredRun().Run);

    public async Task<QueueDepth> MeasureQueueAsync() => (await QueryAsync(
        $"SELECT count(*), coalesce(sum(total_chunks - completed_chunks), 0) FROM runs WHERE {Running}",
        null,
        ((long Runs, long Chunks) row) => new QueueDepth(row.Runs, row.Chunks)))[0];

    public Task<(RoundKey Key, Round Round)?> ReadRoundAsync(string id) => database.ReadAsync<(RoundKey, Round)?>(async sql =>
    {
        var rows = await sql.QueryAsync<(string Version, int Number, string Stage, int ChunkCount, byte[] Plan, byte[] Carry)>(
            "SELECT version, round, stage, total_chunks, plan, carry FROM runs JOIN rounds ON run_id = id WHERE id = @id", new { id });
        if (rows.AsList() is not [var row])
        {
            return null;
        }

        var round = new Round(row.Number, row.Stage, row.ChunkCount) { Plan = Wrap(row.Plan), Carry = Wrap(row.Carry) };
        return (new RoundKey(id, row.Version, row.Number), round);
    });

    public Task<bool> ReplaceRoundAsync(RoundKey current, Round next, string version) => database.WriteAsync(async sql =>
    {
        if (!await TryLockAsync(sql, current))
        {
            return false;
        }

        await BeginRoundAsync(sql, current.RunId, next, version);
        return true;
    });

    // A chunk lost to a power cut is only computed again, so saving need not wait for the disk.
    public Task<int?> SaveChunksAsync(RoundKey round, IReadOnlyList<(int Index, ByteString Bytes)> chunks) => database.WriteAsync<int?>(
        async sql =>
        {
            if (!await TryLockAsync(sql, round))
            {
                return null;
            }

            var values = new DynamicParameters(new { round.RunId });
            foreach (var (row, chunk) in chunks.Index())
            {
                values.Add($"i{row}", chunk.Index);
                values.Add($"c{row}", chunk.Bytes.ToByteArray());
            }

            string rows = string.Join(", ", chunks.Select((_, row) => $"(@RunId, @i{row}, @c{row})"));
            int added = await sql.ExecuteAsync($"INSERT INTO chunks VALUES {rows} ON CONFLICT DO NOTHING", values);
            return await sql.ExecuteScalarAsync<int>(
                "UPDATE runs SET completed_chunks = completed_chunks + @added WHERE id = @RunId RETURNING completed_chunks",
                new { round.RunId, added });
        },
        flush: false);

    public Task<IReadOnlyList<int>> ListSavedChunksAsync(RoundKey round) =>
        QueryAsync($"SELECT position FROM {ChunksOfRound}", round, (int index) => index);

    public Task<bool> LacksChunkAsync(RoundKey round, int index) => database.ReadAsync(sql => sql.ExecuteScalarAsync<bool>(
        $"SELECT EXISTS (SELECT 1 FROM runs WHERE {InRound} AND NOT EXISTS (SELECT 1 FROM chunks WHERE run_id = id AND position = @index))",
        new { round.RunId, round.Version, round.Number, index }));

    public Task<IReadOnlyList<ByteString>> ReadChunksAsync(RoundKey round, int first, int count) => QueryAsync<byte[], ByteString>(
        $"SELECT chunk FROM {ChunksOfRound} AND position >= @first AND position < @end ORDER BY position",
        new { round.RunId, round.Version, round.Number, first, end = first + count },
        Wrap);

    public Task<bool> EndAsync(string id, RunEnding ending, DateTimeOffset time) =>
        database.WriteAsync(sql => EndAsync(sql, id, ending, time));

    public Task<bool> DeleteAsync(string id) =>
        database.WriteAsync(async sql => await sql.ExecuteAsync($"DELETE FROM runs WHERE id = @id AND NOT {Running}", new { id }) > 0);

    public Task<int> DeleteEndedBeforeAsync(DateTimeOffset time, int most) => database.WriteAsync(sql => sql.ExecuteAsync(
        "DELETE FROM runs WHERE id IN (SELECT id FROM runs WHERE ended_unix_ms < @before LIMIT @most)",
        new { before = time.ToUnixTimeMilliseconds(), most }));

    public void Dispose() => database.Dispose();

    private static ByteString Wrap(byte[] bytes) => UnsafeByteOperations.UnsafeWrap(bytes);

    private static async Task<StoredRun?> FindAsync(DbConnection sql, string condition, object values) =>
        (await sql.QuerySingleOrDefaultAsync<RunRow>($"{RunRow.Select} WHERE {condition}", values))?.ToStoredRun();

    // An update that changes nothing is the row lock that both databases know.
    private static async Task<bool> TryLockAsync(DbConnection sql, RoundKey round) =>
        await sql.ExecuteAsync($"UPDATE runs SET round = round WHERE {InRound}", round) == 1;

    private static async Task<bool> TryInsertAsync(DbConnection sql, NewRun run) => 1 == await sql.ExecuteAsync(
        """
        INSERT INTO runs (id, owner, request_id, request_sha256, kind, title, version, trace_parent, state, round, stage,
                          completed_chunks, total_chunks, created_unix_ms, deadline_unix_ms)
        VALUES (@Id, @Owner, nullif(@RequestId, ''), @RequestSha256, @Kind, @Title, @Version, @TraceParent, 1, 0, '',
                0, 0, @Created, @Deadline)
        ON CONFLICT (owner, request_id) DO NOTHING
        """,
        new
        {
            run.Run.Id,
            run.Owner,
            run.Run.RequestId,
            run.RequestSha256,
            run.Run.Kind,
            run.Run.Title,
            run.Version,
            run.TraceParent,
            Created = run.Run.CreateTime.ToDateTimeOffset().ToUnixTimeMilliseconds(),
            Deadline = run.Run.DeadlineTime?.ToDateTimeOffset().ToUnixTimeMilliseconds(),
        });

    private static Task<int> BeginRoundAsync(DbConnection sql, string id, Round round, string version) => sql.ExecuteAsync(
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

    private static async Task<bool> EndAsync(DbConnection sql, string id, RunEnding ending, DateTimeOffset time)
    {
        var values = new { id, State = (int)ending.State, Ended = time.ToUnixTimeMilliseconds(), Error = ending.Error?.ToByteArray() };
        const string Update = $"UPDATE runs SET state = @State, ended_unix_ms = @Ended, error = @Error WHERE id = @id AND {Running}";
        if (await sql.ExecuteAsync(Update, values) == 0)
        {
            return false;
        }

        await sql.ExecuteAsync("DELETE FROM rounds WHERE run_id = @id", new { id });
        if (ending.Result is not null)
        {
            await sql.ExecuteAsync(
                "INSERT INTO results VALUES (@id, @Result); UPDATE runs SET completed_chunks = total_chunks WHERE id = @id",
                new { id, Result = ending.Result.ToByteArray() });
        }

        return true;
    }

    private Task<IReadOnlyList<T>> QueryAsync<TRow, T>(string query, object? values, Func<TRow, T> convert) =>
        database.ReadAsync<IReadOnlyList<T>>(async sql => [.. (await sql.QueryAsync<TRow>(query, values)).Select(convert)]);

    private async Task<T?> ReadAsync<T>(MessageParser<T> parser, string source, string id)
        where T : class, IMessage<T> =>
        await QueryAsync<byte[], T>($"SELECT {source} WHERE run_id = @id", new { id }, parser.ParseFrom) is [var found] ? found : null;
}

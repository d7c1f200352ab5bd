using System.Data.Common;
using System.Net.Sockets;
using Dapper;
using Npgsql;

namespace Subsidence.Cluster.Storage;

/// <summary>A PostgreSQL database that many processes share.</summary>
internal sealed class PostgresDatabase : ISqlDatabase
{
    // Advisory locks: "SUBS" and a purpose.
    private const string MigrationLock = "SELECT pg_advisory_xact_lock(1398096467, 1)";
    private const string TurnLock = "SELECT pg_advisory_xact_lock(1398096467, 2)";

    private readonly NpgsqlDataSource _source;

    public PostgresDatabase(string connection)
    {
        try
        {
            // The driver's own defaults would let one process take all of a server's connections, and wait long on one that is gone.
            var settings = new NpgsqlConnectionStringBuilder(
                $"Application Name=subsidence;Maximum Pool Size=8;Timeout=5;GSS Encryption Mode=Disable;{connection}");
            _source = NpgsqlDataSource.Create(settings);
        }
        catch (Exception fault) when (fault is ArgumentException or FormatException or KeyNotFoundException or NotSupportedException)
        {
            // The driver's message may quote the password.
            throw new StoreUnusableException("The PostgreSQL connection must read like Host=db;Database=subsidence;Username=u;Password=p.");
        }
    }

    /// <summary>Known once the schema is up to date.</summary>
    public string Identity { get; private set; } = "";

    public async Task<T> ReadAsync<T>(Func<DbConnection, Task<T>> read)
    {
        try
        {
            await using var connection = await _source.OpenConnectionAsync();
            return await read(connection);
        }
        catch (Exception exception) when (exception is SocketException or TimeoutException or ObjectDisposedException)
        {
            throw new NpgsqlException(exception.Message, exception);
        }
    }

    // Every commit is flushed: other processes outlive a crash of the database, and must not have counted what it lost.
    public Task<T> WriteAsync<T>(Func<DbConnection, Task<T>> write, bool flush = true) => ReadAsync(async sql =>
    {
        await using var transaction = await sql.BeginTransactionAsync();

        // A process that freezes within a transaction must not keep its locks from the one that takes over.
        await sql.ExecuteAsync("SET LOCAL idle_in_transaction_session_timeout = '10s'");
        var outcome = await write(sql);
        await transaction.CommitAsync();
        return outcome;
    });

    public Task TakeTurnAsync(DbConnection sql) => sql.ExecuteAsync(TurnLock);

    /// <summary>Processes that start together take turns, and all but the first find nothing to do.</summary>
    public Task MigrateAsync() => WriteAsync(async sql =>
    {
        string[] migrations = Migrations.Of("postgres");
        await sql.ExecuteAsync(MigrationLock, commandTimeout: 0);
        if (!await sql.ExecuteScalarAsync<bool>("SELECT to_regclass('subsidence_migrations') IS NOT NULL"))
        {
            await sql.ExecuteAsync("CREATE TABLE subsidence_migrations (version integer PRIMARY KEY)");
        }

        int applied = await sql.ExecuteScalarAsync<int>("SELECT coalesce(max(version), 0) FROM subsidence_migrations");
        if (applied > migrations.Length)
        {
            throw new StoreUnusableException("The PostgreSQL store was written by a later version of Subsidence.");
        }

        foreach (string migration in migrations[applied..])
        {
            await sql.ExecuteAsync(migration, commandTimeout: 0);
            await sql.ExecuteAsync("INSERT INTO subsidence_migrations VALUES (@version)", new { version = ++applied });
        }

        return Identity = (await sql.ExecuteScalarAsync<string>("SELECT left(id::text, 8) FROM store"))!;
    });

    public void Dispose() => _source.Dispose();
}

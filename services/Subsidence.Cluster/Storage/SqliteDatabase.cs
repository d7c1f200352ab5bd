using System.Data.Common;
using Dapper;
using Microsoft.Data.Sqlite;

namespace Subsidence.Cluster.Storage;

/// <summary>One SQLite file, held by one process and migrated to this version's schema.</summary>
internal sealed class SqliteDatabase : ISqlDatabase
{
    // "SUBS" in the file's header tells a run store from another program's database, which must be left alone.
    private const int ApplicationId = 0x53554253;

    private readonly string _connectionString;
    private readonly FileStream _lock;

    // SQLite takes one writer at a time, and makes the others sleep. Queueing here wakes the next one at once.
    private readonly SemaphoreSlim _writer = new(1);

    public SqliteDatabase(string path)
    {
        path = Path.GetFullPath(path);
        _connectionString = new SqliteConnectionStringBuilder { DataSource = path, ForeignKeys = true }.ToString();
        _lock = Lock(path);
        try
        {
            Migrate(path);
        }
        catch (Exception exception) when (exception is SqliteException or StoreUnusableException)
        {
            Dispose();
            throw exception as StoreUnusableException ?? new($"The store {path} cannot be opened. {exception.Message}", exception);
        }
    }

    public string Identity => "";

    // SQLite's driver blocks, whichever of its methods is called.
    public Task<T> ReadAsync<T>(Func<DbConnection, Task<T>> read) => Task.Run(async () =>
    {
        using var connection = Connect();
        return await read(connection);
    });

    public async Task<T> WriteAsync<T>(Func<DbConnection, Task<T>> write, bool flush = true)
    {
        await _writer.WaitAsync();
        try
        {
            return await ReadAsync(async connection =>
            {
                connection.Execute(flush ? "PRAGMA synchronous = FULL" : "PRAGMA synchronous = NORMAL");
                using var transaction = connection.BeginTransaction();
                var outcome = await write(connection);
                transaction.Commit();
                return outcome;
            });
        }
        finally
        {
            _writer.Release();
        }
    }

    // Writers take turns already.
    public Task TakeTurnAsync(DbConnection sql) => Task.CompletedTask;

    public void Dispose()
    {
        using var connection = new SqliteConnection(_connectionString);
        SqliteConnection.ClearPool(connection);
        _lock.Dispose();
        _writer.Dispose();
    }

    // The system frees this lock however the process ends, so a crash leaves nothing to clear by hand.
    private static FileStream Lock(string path)
    {
        if (Directory.Exists(path))
        {
            throw new StoreUnusableException($"The store {path} is a folder, but must be a file.");
        }

        string lockPath = path + ".lock";
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            return new FileStream(lockPath, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException exception) when (File.Exists(lockPath))
        {
            throw new StoreUnusableException($"The store {path} is in use by another server.", exception);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new StoreUnusableException($"The store {path} cannot be opened. {exception.Message}", exception);
        }
    }

    private SqliteConnection Connect()
    {
        var connection = new SqliteConnection(_connectionString);
        connection.Open();
        return connection;
    }

    // Each migration commits together with the schema's new version.
    private void Migrate(string path)
    {
        string[] migrations = Migrations.Of("sqlite");
        using var connection = Connect();
        if (connection.ExecuteScalar<int>("PRAGMA application_id") != ApplicationId
            && connection.ExecuteScalar<int>("SELECT count(*) FROM sqlite_schema") > 0)
        {
            throw new StoreUnusableException($"{path} is another program's database, not a store of runs.");
        }

        int applied = connection.ExecuteScalar<int>("PRAGMA user_version");
        if (applied > migrations.Length)
        {
            throw new StoreUnusableException($"The store {path} was written by a later version of Subsidence.");
        }

        connection.Execute("PRAGMA journal_mode = WAL");
        foreach (string migration in migrations[applied..])
        {
            using var transaction = connection.BeginTransaction();
            connection.Execute(migration);
            connection.Execute($"PRAGMA application_id = {ApplicationId}; PRAGMA user_version = {++applied}");
            transaction.Commit();
        }
    }
}

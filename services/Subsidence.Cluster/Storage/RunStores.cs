using Microsoft.Extensions.Logging;
using Npgsql;

namespace Subsidence.Cluster.Storage;

/// <summary>Opens a store and brings its schema up to date.</summary>
public static class RunStores
{
    /// <summary>One file for one process, created if absent.</summary>
    /// <exception cref="StoreUnusableException">The file is in use, is not a store, or cannot be written.</exception>
    public static IRunStore OpenSqlite(string path) => new SqlRunStore(new SqliteDatabase(path));

    /// <summary>Opens no connection.</summary>
    /// <exception cref="StoreUnusableException">The text is not a connection string.</exception>
    public static void CheckPostgres(string connection) => new PostgresDatabase(connection).Dispose();

    /// <summary>Waits for a server that is not up yet, as when it starts together with its users.</summary>
    /// <exception cref="StoreUnusableException">Waiting would not help: a wrong password, say, or a later schema.</exception>
    public static async Task<IRunStore> OpenPostgresAsync(string connection, ILogger logger, CancellationToken cancellation)
    {
        var database = new PostgresDatabase(connection);
        try
        {
            while (true)
            {
                try
                {
                    await database.MigrateAsync().WaitAsync(cancellation);
                    return new SqlRunStore(database);
                }
                catch (NpgsqlException exception) when (exception.IsTransient)
                {
                    logger.WaitingFor("PostgreSQL", exception.Message);
                    await Task.Delay(TimeSpan.FromSeconds(1), cancellation);
                }
                catch (NpgsqlException exception)
                {
                    throw new StoreUnusableException($"The PostgreSQL store cannot be opened. {exception.Message}", exception);
                }
            }
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }
}

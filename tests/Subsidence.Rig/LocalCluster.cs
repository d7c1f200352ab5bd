using Dapper;
using Npgsql;

namespace Subsidence.Rig;

/// <summary>PostgreSQL, Redis, and any number of services and workers, each a process.</summary>
public sealed class LocalCluster(params string[] options) : IAsyncDisposable
{
    private readonly List<Served> _started = [];

    public PostgresServer Postgres { get; } = new();

    public RedisServer Redis { get; } = new();

    public string Database { get; private set; } = "";

    public Dictionary<string, string> Variables { get; } = [];

    /// <summary>Those that have exited too, for their logs.</summary>
    public IReadOnlyList<Served> Started => _started;

    public async Task StartServersAsync()
    {
        await Task.WhenAll(Postgres.StartAsync(), Redis.StartAsync());
        Variables["SUBSIDENCE_POSTGRES"] = Database = await Postgres.CreateDatabaseAsync();
        Variables["SUBSIDENCE_REDIS"] = Redis.Connection;
    }

    /// <summary>A worker has joined when this returns.</summary>
    public async Task<Served> StartAsync(string role, int port = 0, int workers = 1)
    {
        var served = await Served.StartAsync(Tool.Command(
            ["serve", "--role", role, "--port", $"{port}", "--http-port", "0", "--workers", $"{workers}", "--log-format", "json",
                .. options],
            Variables));
        lock (_started)
        {
            _started.Add(served);
        }

        await (role == "worker" ? served.UntilJoinedAsync() : Task.CompletedTask);
        return served;
    }

    public async Task<NpgsqlConnection> ConnectAsync()
    {
        var sql = new NpgsqlConnection(Database + ";Pooling=false");
        await sql.OpenAsync();
        return sql;
    }

    public async Task<IReadOnlyList<T>> QueryAsync<T>(string query, object? values = null)
    {
        await using var sql = await ConnectAsync();
        return [.. await sql.QueryAsync<T>(query, values)];
    }

    public async ValueTask DisposeAsync()
    {
        _started.ForEach(served => served.Dispose());
        Redis.Dispose();
        await Postgres.DisposeAsync();
    }
}

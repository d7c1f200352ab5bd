using System.Diagnostics;
using Dapper;
using Npgsql;
using Subsidence.Testing;

namespace Subsidence.Rig;

/// <summary>A PostgreSQL of our own, on loopback, with its data in a temporary folder.</summary>
public sealed class PostgresServer(string user = "subsidence", string password = PostgresServer.UsualPassword) : IAsyncDisposable
{
    public const string UsualPassword = "made-up-store-password";

    private const string Debian = "/usr/lib/postgresql";

    private readonly ScratchFolder _folder = new();
    private Tool? _process;

    public int Port { get; } = Ports.Lasting();

    public static IEnumerable<string> Folders =>
        Directory.Exists(Debian) ? Directory.GetDirectories(Debian).OrderDescending().Select(version => Path.Combine(version, "bin")) : [];

    public async Task StartAsync()
    {
        string data = _folder.PathOf("data");
        if (!Directory.Exists(data))
        {
            string passwordFile = _folder.Write("password", password);
            if (Environment.IsPrivilegedProcess)
            {
                (await Tool.RunAsync(new ProcessStartInfo("chown", ["-R", "postgres", _folder.Path]))).Success();
            }

            (await Tool.RunAsync(Command(
                "initdb", "-D", data, "-U", user, "--pwfile", passwordFile, "-A", "scram-sha-256", "-E", "UTF8", "--no-locale", "-N")))
                    .Success();
        }

        _process = new Tool(Command("postgres", "-D", data, "-h", "127.0.0.1", "-p", $"{Port}", "-k", ""));
        await Wait.UntilAsync(() => _process.HasExited
            ? throw new IOException(string.Join('\n', _process.Log))
            : _process.Log.Any(line => line.Contains("ready to accept connections", StringComparison.Ordinal)));
    }

    /// <summary>As a crash: there is no checkpoint, and the next start recovers from the log.</summary>
    public async Task StopAsync()
    {
        using var process = Interlocked.Exchange(ref _process, null);
        if (process is not null)
        {
            process.Signal("QUIT");
            await process.AnswerAsync();
        }
    }

    /// <returns>The connection string of an empty database.</returns>
    public async Task<string> CreateDatabaseAsync(string? name = null)
    {
        name ??= $"test_{Guid.NewGuid():N}";
        await using var sql = new NpgsqlConnection(ConnectionTo("postgres") + ";Pooling=false");
        await sql.ExecuteAsync($"CREATE DATABASE \"{name}\"");
        return ConnectionTo(name);
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        _folder.Dispose();
    }

    private string ConnectionTo(string database) => $"Host=127.0.0.1;Port={Port};Database={database};Username={user};Password={password}";

    // PostgreSQL does not run as root.
    private ProcessStartInfo Command(string program, params string[] arguments) => new(Tool.Find(program, Folders) ?? program, arguments)
    {
        UserName = Environment.IsPrivilegedProcess ? "postgres" : "",
        WorkingDirectory = _folder.Path,
    };
}

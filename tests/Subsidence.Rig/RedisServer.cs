using System.Diagnostics;
using Subsidence.Testing;

namespace Subsidence.Rig;

/// <summary>A Redis of our own, on loopback. It saves nothing, so each start is empty.</summary>
public sealed class RedisServer(string password = RedisServer.UsualPassword) : IDisposable
{
    public const string UsualPassword = "made-up-redis-password";

    private readonly ScratchFolder _folder = new();
    private Tool? _process;

    public int Port { get; } = Ports.Lasting();

    public string Connection => $"127.0.0.1:{Port},password={password}";

    public async Task StartAsync()
    {
        _process = new Tool(new ProcessStartInfo(
            "redis-server", ["--bind", "127.0.0.1", "--port", $"{Port}", "--requirepass", password, "--save", "", "--dir", _folder.Path]));
        while (!(await _process.ReadLineAsync()).Contains("Ready to accept connections", StringComparison.Ordinal))
        {
            // Its greeting.
        }
    }

    public void Stop() => _process?.Dispose();

    public void Dispose()
    {
        Stop();
        _folder.Dispose();
    }
}

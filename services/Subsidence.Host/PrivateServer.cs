using System.Net;
using System.Net.Sockets;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Subsidence.Cluster.Storage;
using Subsidence.Host.Startup;

namespace Subsidence.Host;

/// <summary>The services for one command: a socket and a store in a temporary folder that only this user can enter.</summary>
public sealed class PrivateServer : IAsyncDisposable
{
    // The least that any system allows for the path of a Unix socket.
    private const int MaxSocketPathBytes = 103;

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("subsidence-");
    private readonly Task<WebApplication> _starting;
    private ListenOptions? _listening;

    /// <summary>Starts in the background, so that the caller can read its files meanwhile.</summary>
    public PrivateServer() => _starting = Task.Run(StartAsync);

    /// <summary>Opens a connection for HTTP/2, once the server is up.</summary>
    public async ValueTask<Stream> ConnectAsync(CancellationToken cancellation)
    {
        await _starting.WaitAsync(cancellation);
        var endPoint = _listening!.EndPoint;
        var socket = new Socket(endPoint.AddressFamily, SocketType.Stream, ProtocolType.Unspecified);
        try
        {
            await socket.ConnectAsync(endPoint, cancellation);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        try
        {
            await (await _starting).DisposeAsync();
        }
        finally
        {
            _folder.Delete(recursive: true);
        }
    }

    private async Task<WebApplication> StartAsync()
    {
        string socketPath = Path.Combine(_folder.FullName, "grpc");
        EndPoint endPoint = Encoding.UTF8.GetByteCount(socketPath) <= MaxSocketPathBytes
            ? new UnixDomainSocketEndPoint(socketPath)
            : new IPEndPoint(IPAddress.Loopback, 0);
        var settings = new ServerSettings();
        var app = Pipeline.CreateBuilder(
            settings,
            () => RunStores.OpenSqlite(Path.Combine(_folder.FullName, "runs.db")),
            kestrel => kestrel.Listen(endPoint, listen => (_listening = listen).Protocols = HttpProtocols.Http2)).Build();
        app.MapServices(settings);
        await app.StartAsync();
        return app;
    }
}

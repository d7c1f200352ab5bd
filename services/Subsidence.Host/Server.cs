using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Prometheus;
using Subsidence.Cluster.Storage;
using Subsidence.Host.Startup;
using Subsidence.V1;

namespace Subsidence.Host;

/// <summary>Every service, a silo and a SQLite store in one process, listening on loopback.</summary>
public sealed class Server : IAsyncDisposable
{
    private static readonly TimeSpan DrainTime = TimeSpan.FromSeconds(5);

    private readonly WebApplication _app;
    private ListenOptions? _grpc;
    private ListenOptions? _http;

    private Server(ServerSettings settings)
    {
        var builder = Pipeline.CreateBuilder(settings.StorePath, settings.Workers, kestrel =>
        {
            kestrel.Listen(IPAddress.Loopback, settings.Port, listen => (_grpc = listen).Protocols = HttpProtocols.Http2);
            kestrel.Listen(IPAddress.Loopback, settings.HttpPort, listen => (_http = listen).Protocols = HttpProtocols.Http1);
        });
        AddLog(builder.Logging);
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = DrainTime).AddGrpcReflection();
        builder.Services.AddGrpcHealthChecks(health =>
        {
            foreach (string service in ServiceNames())
            {
                health.Services.Map(service, _ => true);
            }
        }).AddCheck<StoreHealth>("store");

        _app = builder.Build();
        _app.MapServices();
        _app.MapGrpcReflectionService();
        _app.MapGrpcHealthChecksService();
        _app.MapHealthChecks("/health/live", new HealthCheckOptions { Predicate = _ => false });
        _app.MapHealthChecks("/health/ready");
        _app.MapMetrics("/metrics", _app.Services.GetRequiredService<ServerMetrics>().Registry);
    }

    public Uri GrpcAddress => new($"http://{_grpc!.IPEndPoint}");

    public Uri HttpAddress => new($"http://{_http!.IPEndPoint}");

    /// <summary>Returns once calls are answered and interrupted runs are being taken up.</summary>
    /// <exception cref="IOException">A port is taken or the store cannot be used. The message is fit to show.</exception>
    public static async Task<Server> StartAsync(ServerSettings settings)
    {
        var server = new Server(settings);
        try
        {
            server._app.Services.GetRequiredService<IRunStore>();
            await server.ListenAsync(settings);
            await server._app.Services.GetRequiredService<EmbeddedSilo>().StartAsync();
            return server;
        }
        catch
        {
            await server._app.DisposeAsync();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _app.StopAsync();
        await _app.DisposeAsync();
    }

    private static IEnumerable<string> ServiceNames() =>
        typeof(RunService).Assembly.GetExportedTypes()
            .Where(type => type is { IsAbstract: true, IsSealed: true })
            .Select(type => type.GetProperty(nameof(RunService.Descriptor))?.GetValue(null))
            .OfType<Google.Protobuf.Reflection.ServiceDescriptor>()
            .Select(service => service.FullName);

    private static void AddLog(ILoggingBuilder logging) => logging
        .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
        .AddSimpleConsole(format =>
            (format.SingleLine, format.UseUtcTimestamp, format.TimestampFormat) = (true, true, "yyyy-MM-ddTHH:mm:ssZ "))
        .SetMinimumLevel(LogLevel.Warning)
        .AddFilter("Subsidence", LogLevel.Information)
        .AddFilter("Orleans", LogLevel.Error)
        // A failure to start is thrown as well, and shown without its stack.
        .AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical);

    private async Task ListenAsync(ServerSettings settings)
    {
        try
        {
            await _app.StartAsync();
        }
        catch (SocketException refusal)
        {
            throw new IOException($"Cannot listen on ports {settings.Port} and {settings.HttpPort}: {refusal.Message}.", refusal);
        }
    }
}

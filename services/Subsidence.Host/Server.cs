using System.Net.Security;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Prometheus;
using Subsidence.Cluster.Membership;
using Subsidence.Cluster.Storage;
using Subsidence.Host.Observing;
using Subsidence.Host.Security;
using Subsidence.Host.Startup;

namespace Subsidence.Host;

/// <summary>One process of the product: some or all of the services, a silo, or both.</summary>
public sealed class Server : IAsyncDisposable
{
    private static readonly TimeSpan CallDrainTime = TimeSpan.FromSeconds(5);

    private readonly ServerSettings _settings;
    private readonly ILoggerFactory _log;
    private readonly IDisposable? _tracing;
    private readonly WebApplication _app;
    private ListenOptions? _grpc;
    private ListenOptions? _http;

    private Server(ServerSettings settings, IRunStore store, ILoggerFactory log)
    {
        (_settings, _log, _tracing) = (settings, log, Telemetry.StartTracing(settings));
        var builder = Pipeline.CreateBuilder(settings, () => store, Listen);
        builder.Services
            .AddSingleton(log)
            .AddSingleton<Callers>()
            .AddSingleton<Gate>()
            .AddSingleton<Vitals>()
            .AddHostedService(services => services.GetRequiredService<Vitals>())
            .Configure<HostOptions>(host => host.ShutdownTimeout = CallDrainTime)
            .AddGrpcReflection()
            .AddRest();
        builder.Services.AddGrpcHealthChecks(health =>
        {
            foreach (var service in settings.Services())
            {
                health.Services.Map(service.Descriptor.FullName, _ => true);
            }
        }).AddCheck<Vitals>("vitals");

        _app = builder.Build();
        _app.UseRouting().UseMiddleware<Gate>();
        _app.MapHealthChecks("/health/live", new HealthCheckOptions { Predicate = _ => false });
        _app.MapHealthChecks("/health/ready");
        _app.MapMetrics("/metrics", _app.Services.GetRequiredService<ServerMetrics>().Registry);
        if (settings.HasServices)
        {
            _app.MapOpenApi();
            _app.MapServices(settings);
            _app.MapGrpcReflectionService();
            _app.MapGrpcHealthChecksService();
        }
    }

    /// <summary>Null for a worker, which serves no calls.</summary>
    public Uri? GrpcAddress => _grpc is null ? null : new($"{(_settings.TlsFolder is null ? "http" : "https")}://{_grpc.IPEndPoint}");

    public Uri HttpAddress => new($"http://{_http!.IPEndPoint}");

    public Uri? RestAddress => _grpc is not null && _settings.TlsFolder is null ? HttpAddress : GrpcAddress;

    /// <summary>Returns once calls are answered. A member of a cluster may not have joined it yet.</summary>
    /// <exception cref="V1.InvalidInputException">The settings are refused.</exception>
    /// <exception cref="IOException">A port is taken or the store cannot be used. The message is fit to show.</exception>
    public static async Task<Server> StartAsync(ServerSettings settings, CancellationToken cancellation)
    {
        settings.ThrowIfRefused();
        var log = Telemetry.CreateLog(settings);
        Server? server = null;
        try
        {
            var store = settings.Postgres is null
                ? RunStores.OpenSqlite(settings.StorePath ?? ServerSettings.DefaultStorePath)
                : await RunStores.OpenPostgresAsync(settings.Postgres, log.CreateLogger<Server>(), cancellation);
            server = new Server(settings, store, log);
            await server.ListenAsync();
            await server._app.Services.GetRequiredService<IClusterLink>().StartAsync();
            return server;
        }
        catch
        {
            await (server?.DisposeAsync() ?? default);
            log.Dispose();
            throw;
        }
    }

    /// <summary>Ends the calls, then drains the silo, then closes the store.</summary>
    public async ValueTask DisposeAsync()
    {
        await _app.StopAsync();
        await _app.DisposeAsync();
        _tracing?.Dispose();
        _log.Dispose();
    }

    private void Listen(KestrelServerOptions kestrel)
    {
        kestrel.Listen(_settings.Listen, _settings.HttpPort, listen => (_http = listen).Protocols = HttpProtocols.Http1);
        if (!_settings.HasServices)
        {
            return;
        }

        // Without pings, the run behind a waiting call would go on for a caller that vanished.
        kestrel.Limits.Http2.KeepAlivePingDelay = kestrel.Limits.Http2.KeepAlivePingTimeout = TimeSpan.FromSeconds(60);
        kestrel.Listen(_settings.Listen, _settings.Port, listen =>
        {
            (_grpc = listen).Protocols = _settings.TlsFolder is null ? HttpProtocols.Http2 : HttpProtocols.Http1AndHttp2;
            if (_settings.TlsFolder is { } folder)
            {
                var certificates = new Certificates(folder, mutual: false, _log.CreateLogger<Certificates>());
                listen.UseHttps(new TlsHandshakeCallbackOptions
                {
                    OnConnection = _ => new(new SslServerAuthenticationOptions { ServerCertificateContext = certificates.WithChain }),
                });
            }
        });
    }

    private async Task ListenAsync()
    {
        try
        {
            await _app.StartAsync();
        }
        catch (SocketException refusal)
        {
            throw new IOException(
                $"Cannot listen on {_settings.Listen}, ports {_settings.Port} and {_settings.HttpPort}: {refusal.Message}.", refusal);
        }
    }
}

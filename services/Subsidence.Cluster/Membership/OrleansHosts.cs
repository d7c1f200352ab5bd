using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using Orleans.Connections.Security;
using StackExchange.Redis;
using Subsidence.Cluster.Grains;
using Subsidence.Cluster.Runs;

namespace Subsidence.Cluster.Membership;

/// <summary>Orleans lives in a host of its own, which can be replaced while the process goes on answering.</summary>
internal static class OrleansHosts
{
    private const string ServiceId = "subsidence";
    private const int MissedProbes = 3;

    private static readonly TimeSpan StopTime = TimeSpan.FromSeconds(5);

    /// <summary>A cluster of one, on loopback.</summary>
    public static IHost LoneSilo(Action<ISiloBuilder> addRuns, ILoggerFactory logging) => Create(logging, host => host.UseOrleans(silo =>
        addRuns(silo
            .UseLocalhostClustering(FreePort(), gatewayPort: 0, serviceId: ServiceId, clusterId: Guid.NewGuid().ToString("N"))
            .Configure<SiloMessagingOptions>(options => options.WaitForMessageToBeQueuedForOutboundTime = TimeSpan.Zero))));

    /// <param name="evicted">Called when the silo cannot go on, where Orleans would abort the process.</param>
    public static IHost Silo(
        MembershipSettings settings, string clusterId, Action<ISiloBuilder> addRuns, Action<string> evicted, ILoggerFactory logging) =>
        Create(logging, host => host.UseOrleans(silo =>
        {
            silo.UseRedisClustering(redis => redis.ConfigurationOptions = RedisOptions(settings))
                .Configure<ClusterOptions>(cluster => (cluster.ServiceId, cluster.ClusterId) = (ServiceId, clusterId))
                .Configure<EndpointOptions>(endpoints => Listen(endpoints, settings))
                .Configure<ClusterMembershipOptions>(membership => Tune(membership, settings.FailureTimeout))
                .Configure<SiloMessagingOptions>(options => options.WaitForMessageToBeQueuedForOutboundTime = TimeSpan.FromSeconds(0.25))
                .Services.AddSingleton<IFatalErrorHandler>(new Eviction(evicted));
            if (settings.Certificates is { } certificates)
            {
                silo.UseTls(tls => Secure(tls, certificates));
            }

            addRuns(silo);
        }));

    public static IHost Client(MembershipSettings settings, string clusterId, ILoggerFactory logging) =>
        Create(logging, host => host.UseOrleansClient(client =>
        {
            client.UseRedisClustering(redis => redis.ConfigurationOptions = RedisOptions(settings))
                .Configure<ClusterOptions>(cluster => (cluster.ServiceId, cluster.ClusterId) = (ServiceId, clusterId))
                .Configure<GatewayOptions>(gateways => gateways.GatewayListRefreshPeriod = settings.FailureTimeout / 2)
                .UseConnectionRetryFilter(async (failure, stop) =>
                {
                    logging.CreateLogger<ClusterLink>().WaitingFor("a worker", failure.GetBaseException().Message);
                    await Task.Delay(TimeSpan.FromSeconds(1), stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                    return !stop.IsCancellationRequested;
                })
                .Services.AddSingleton<IRunScheduler, GrainRunScheduler>();
            if (settings.Certificates is { } certificates)
            {
                client.UseTls(tls => Secure(tls, certificates));
            }
        }));

    /// <summary>Drains a silo, then stops it. It never throws, and gives up on one that does not stop.</summary>
    public static async Task StopAsync(IHost host, TimeSpan drainTime)
    {
        if (host.Services.GetService<Drain>() is { } drain)
        {
            await drain.RunAsync(drainTime);
        }

        using var patience = new CancellationTokenSource(StopTime);
        await Task.Run(async () =>
        {
            using (host)
            {
                await host.StopAsync(patience.Token);
            }
        }).WaitAsync(2 * StopTime).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <summary>A silo that fails to start is started again, which would never end for a port that another program holds.</summary>
    public static void CheckPorts(MembershipSettings settings)
    {
        foreach (int port in (int[])[settings.SiloPort, settings.GatewayPort])
        {
            try
            {
                Bind(settings.Listen, port);
            }
            catch (SocketException refusal)
            {
                throw new IOException($"The worker cannot listen on {settings.Listen}, port {port}: {refusal.Message}.", refusal);
            }
        }
    }

    public static ConfigurationOptions RedisOptions(MembershipSettings settings)
    {
        var options = ConfigurationOptions.Parse(settings.Redis);
        options.AbortOnConnectFail = false;
        options.ReconnectRetryPolicy = new LinearRetry(1000);
        return options;
    }

    private static IHost Create(ILoggerFactory logging, Action<HostApplicationBuilder> configure)
    {
        var builder = Host.CreateEmptyApplicationBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Services.AddSingleton(logging).AddSingleton<IHostLifetime, OwnedLifetime>();
        configure(builder);
        return builder.Build();
    }

    // Orleans must be told its ports beforehand. If another process takes one first, the start fails and is tried again.
    private static int FreePort() => Bind(IPAddress.Loopback, 0);

    private static int Bind(IPAddress address, int port)
    {
        using var probe = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        probe.Bind(new IPEndPoint(address, port));
        return ((IPEndPoint)probe.LocalEndPoint!).Port;
    }

    private static void Listen(EndpointOptions endpoints, MembershipSettings settings)
    {
        endpoints.AdvertisedIPAddress = settings.Advertise;
        endpoints.SiloPort = settings.SiloPort == 0 ? FreePort() : settings.SiloPort;
        endpoints.GatewayPort = settings.GatewayPort == 0 ? FreePort() : settings.GatewayPort;
        endpoints.SiloListeningEndpoint = new IPEndPoint(settings.Listen, endpoints.SiloPort);
        endpoints.GatewayListeningEndpoint = new IPEndPoint(settings.Listen, endpoints.GatewayPort);
    }

    // Orleans' defaults take some 105 s to get past silos that all died at once. A false eviction costs only the chunks in flight.
    private static void Tune(ClusterMembershipOptions membership, TimeSpan failureTimeout)
    {
        membership.NumMissedProbesLimit = MissedProbes;
        membership.ProbeTimeout = membership.MinProbeTimeout = membership.MaxProbeTimeout = failureTimeout / MissedProbes;
        membership.IAmAliveTablePublishTimeout = failureTimeout / MissedProbes;
        membership.TableRefreshTimeout = failureTimeout / MissedProbes;
        membership.MaxJoinAttemptTime = 10 * failureTimeout;
        membership.DefunctSiloExpiration = TimeSpan.FromHours(1);
    }

    // Silos are called by address, which no certificate names: being signed by the cluster's authority is what counts.
    private static void Secure(TlsOptions tls, IMemberCertificates certificates)
    {
        tls.LocalCertificate = certificates.Own;
        tls.LocalServerCertificateSelector = (_, _) => certificates.Own;
        tls.ClientCertificateMode = tls.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
        tls.RemoteCertificateValidation = (certificate, chain, _) => certificates.Trusts(certificate, chain);
        tls.OnAuthenticateAsClient = (_, client) => (client.TargetHost, client.ClientCertificates) = (ServiceId, [certificates.Own]);
    }

    private sealed class Eviction(Action<string> evicted) : IFatalErrorHandler
    {
        public bool IsUnexpected(Exception exception) => exception is not ThreadAbortException;

        public void OnFatalException(object? sender = null, string? context = null, Exception? exception = null) =>
            evicted(context ?? exception?.Message ?? "Orleans cannot go on.");
    }
}

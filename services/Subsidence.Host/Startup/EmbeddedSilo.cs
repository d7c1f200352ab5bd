using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using Subsidence.Cluster;
using Subsidence.Cluster.Runs;
using Subsidence.Cluster.Storage;
using Subsidence.Jobs;

namespace Subsidence.Host.Startup;

/// <summary>A cluster of one silo within this process. Starting it takes a second or more, so that waits until it is needed.</summary>
internal sealed class EmbeddedSilo(
    IRunStore store, JobCatalog jobs, ClusterSettings settings, IRunObserver observer, ILoggerFactory logging)
    : IRunScheduler, IAsyncDisposable
{
    private const int PortAttempts = 3;

    private static readonly TimeSpan StopTime = TimeSpan.FromSeconds(5);

    private readonly Lock _gate = new();
    private Task<IHost>? _host;

    public Task<IHost> StartAsync()
    {
        lock (_gate)
        {
            return _host ??= Task.Run(StartOnFreePortAsync);
        }
    }

    public async Task ResumeAsync(string runId) => await (await SchedulerAsync()).ResumeAsync(runId);

    public async Task StopAsync(string runId) => await (await SchedulerAsync()).StopAsync(runId);

    public async ValueTask DisposeAsync()
    {
        if (Interlocked.Exchange(ref _host, null) is not { IsFaulted: false } starting)
        {
            return;
        }

        using var host = await starting;
        using var patience = new CancellationTokenSource(StopTime);
        await host.StopAsync(patience.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static int FreePort()
    {
        using var probe = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        probe.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        return ((IPEndPoint)probe.LocalEndPoint!).Port;
    }

    private async Task<IRunScheduler> SchedulerAsync() => (await StartAsync()).Services.GetRequiredService<IRunScheduler>();

    // Orleans must be told its port beforehand, and another process may take a free one first.
    private async Task<IHost> StartOnFreePortAsync()
    {
        for (int attempt = 1; ; attempt++)
        {
            var host = Create(FreePort());
            try
            {
                await host.StartAsync();
                return host;
            }
            catch (Exception) when (attempt < PortAttempts)
            {
                host.Dispose();
            }
        }
    }

    private IHost Create(int port)
    {
        var builder = Microsoft.Extensions.Hosting.Host.CreateEmptyApplicationBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Services.AddSingleton(logging).AddSingleton<IHostLifetime, OwnedLifetime>();
        builder.UseOrleans(silo => silo
            .UseLocalhostClustering(port, gatewayPort: 0, serviceId: "subsidence", clusterId: Guid.NewGuid().ToString("N"))
            .Configure<SiloMessagingOptions>(options => options.WaitForMessageToBeQueuedForOutboundTime = TimeSpan.Zero)
            .AddRuns(store, jobs, settings, observer));
        return builder.Build();
    }
}

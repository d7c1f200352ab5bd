using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Subsidence.Cluster.Runs;

namespace Subsidence.Cluster.Membership;

/// <summary>A cluster of one silo within this process. Starting it takes a second or more, so that waits until it is needed.</summary>
public sealed class EmbeddedSilo(Action<ISiloBuilder> addRuns, TimeSpan drainTime, ILoggerFactory logging) : IClusterLink
{
    private const int PortAttempts = 3;

    private readonly Lock _gate = new();
    private Task<IHost>? _host;
    private int _stopped;

    public bool IsJoined => _host is { IsCompletedSuccessfully: true } && _stopped == 0;

    public Task StartAsync() => SchedulerAsync();

    public async Task ResumeAsync(string runId) => await (await SchedulerAsync()).ResumeAsync(runId);

    public async Task StopAsync(string runId) => await (await SchedulerAsync()).StopAsync(runId);

    public async ValueTask DisposeAsync()
    {
        if (Interlocked.Exchange(ref _stopped, 1) == 0 && _host is { IsFaulted: false } starting)
        {
            await OrleansHosts.StopAsync(await starting, drainTime);
        }
    }

    private async Task<IRunScheduler> SchedulerAsync()
    {
        lock (_gate)
        {
            _host ??= Task.Run(StartOnFreePortAsync);
        }

        return (await _host).Services.GetRequiredService<IRunScheduler>();
    }

    private async Task<IHost> StartOnFreePortAsync()
    {
        for (int attempt = 1; ; attempt++)
        {
            var host = OrleansHosts.LoneSilo(addRuns, logging);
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
}

using System.Data.Common;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Subsidence.Cluster.Membership;
using Subsidence.Cluster.Storage;

namespace Subsidence.Host.Observing;

/// <summary>Looks at the store in the background, so that a probe or a scrape waits for nothing.</summary>
internal sealed class Vitals(
    IRunStore store, IClusterLink cluster, ServerSettings settings, ServerMetrics metrics, IHostApplicationLifetime lifetime)
    : BackgroundService, IHealthCheck
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(2);

    private volatile bool _storeAnswers = true;

    // A store that is away is away for every pod. Taking them all out of service would also stop the work that needs no store,
    // and turn a clear refusal into a refused connection.
    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        bool useless = lifetime.ApplicationStopping.IsCancellationRequested || (!settings.HasServices && !cluster.IsJoined);
        return Task.FromResult(new HealthCheckResult(
            useless ? HealthStatus.Unhealthy : _storeAnswers && cluster.IsJoined ? HealthStatus.Healthy : HealthStatus.Degraded));
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        metrics.Registry.AddBeforeCollectCallback(
            () => metrics.Stands(_storeAnswers, cluster.IsJoined, settings.HasSilo && cluster.IsJoined ? settings.Workers : 0));
        while (!stoppingToken.IsCancellationRequested)
        {
            try
            {
                metrics.QueueMeasured(await store.MeasureQueueAsync());
                _storeAnswers = true;
            }
            catch (Exception exception) when (exception is DbException or InvalidOperationException)
            {
                _storeAnswers = false;
            }

            await Task.Delay(Interval, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}

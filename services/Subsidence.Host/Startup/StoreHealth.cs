using Microsoft.Extensions.Diagnostics.HealthChecks;
using Subsidence.Cluster.Storage;

namespace Subsidence.Host.Startup;

/// <summary>Healthy while the store can be read. A check that throws counts as unhealthy.</summary>
internal sealed class StoreHealth(IRunStore store) : IHealthCheck
{
    public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        await store.ListAsync(long.MaxValue, count: 1).WaitAsync(cancellationToken);
        return HealthCheckResult.Healthy();
    }
}

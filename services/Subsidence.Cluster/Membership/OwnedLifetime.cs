using Microsoft.Extensions.Hosting;

namespace Subsidence.Cluster.Membership;

/// <summary>Leaves Ctrl+C and SIGTERM to whoever started the host, so that its parts stop in order.</summary>
public sealed class OwnedLifetime : IHostLifetime
{
    public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}

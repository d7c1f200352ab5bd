using Microsoft.Extensions.Hosting;

namespace Subsidence.Host.Startup;

/// <summary>Leaves Ctrl+C and SIGTERM to whoever started the host, so that its parts stop in order.</summary>
internal sealed class OwnedLifetime : IHostLifetime
{
    public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}

namespace Subsidence.Cluster.Grains;

/// <summary>
/// Runs a silo's calculations in order of arrival, a fixed number at a time. They get threads of their own,
/// since on the thread pool they would starve grains and health checks.
/// </summary>
internal sealed class ComputeThreads(ClusterSettings settings) : IDisposable
{
    private readonly SemaphoreSlim _free = new(settings.Workers);

    public async Task<T> RunAsync<T>(Func<T> compute, CancellationToken cancellation)
    {
        await _free.WaitAsync(cancellation).ConfigureAwait(false);
        try
        {
            return await Task.Factory.StartNew(compute, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default)
                .ConfigureAwait(false);
        }
        finally
        {
            _free.Release();
        }
    }

    public void Dispose() => _free.Dispose();
}

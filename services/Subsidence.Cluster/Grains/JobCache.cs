using System.Collections.Concurrent;
using Subsidence.Cluster.Runs;
using Subsidence.Cluster.Storage;
using Subsidence.Jobs;

namespace Subsidence.Cluster.Grains;

/// <summary>A silo reads a run's request and makes its job once, not once a chunk.</summary>
internal sealed class JobCache(IRunStore store, JobCatalog catalog)
{
    private readonly ConcurrentDictionary<string, Lazy<Task<IJob>>> _jobs = new();

    public ICollection<string> RunIds => _jobs.Keys;

    public async Task<IJob> GetAsync(string runId)
    {
        var job = _jobs.GetOrAdd(runId, id => new Lazy<Task<IJob>>(() => Task.Run(() => CreateAsync(id))));
        try
        {
            return await job.Value;
        }
        catch
        {
            _jobs.TryRemove(KeyValuePair.Create(runId, job));
            throw;
        }
    }

    public void Forget(string runId) => _jobs.TryRemove(runId, out _);

    private async Task<IJob> CreateAsync(string runId) =>
        catalog.Create((await store.ReadCalculationAsync(runId) ?? throw new RunNotFoundException(runId)).Request());
}

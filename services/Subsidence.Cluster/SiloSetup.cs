using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Subsidence.Cluster.Grains;
using Subsidence.Cluster.Runs;
using Subsidence.Cluster.Storage;
using Subsidence.Jobs;

namespace Subsidence.Cluster;

public static class SiloSetup
{
    /// <summary>Makes a silo drive runs and compute chunks. The store stays the caller's to dispose.</summary>
    public static ISiloBuilder AddRuns(
        this ISiloBuilder silo, IRunStore store, JobCatalog jobs, ClusterSettings settings, IRunObserver observer)
    {
        silo.Services.TryAddSingleton(TimeProvider.System);
        silo.Services
            .AddSingleton(store)
            .AddSingleton(jobs)
            .AddSingleton(settings)
            .AddSingleton(observer)
            .AddSingleton<JobCache>()
            .AddSingleton<ComputeThreads>()
            .AddSingleton<WorkerRoster>()
            .AddSingleton<ChunkFanOut>()
            .AddSingleton<RunDriver>()
            .AddSingleton<IRunScheduler, GrainRunScheduler>()
            .AddHostedService<Sweeper>();
        return silo;
    }
}

using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Hosting;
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
            .AddSingleton(new ComputeThreads(settings.Workers))
            .AddSingleton(CreateDrain)
            .AddSingleton<ChunkWorker>()
            .AddSingleton<WorkerRoster>()
            .AddSingleton<ChunkFanOut>()
            .AddSingleton<RunDriver>()
            .AddSingleton<IRunScheduler, GrainRunScheduler>()
            .AddHostedService<Sweeper>();
        return silo;
    }

    // A silo that is stopped without draining drops its work before its services are torn down under it.
    private static Drain CreateDrain(IServiceProvider services)
    {
        var drain = new Drain();
        services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping.Register(drain.Dispose);
        return drain;
    }
}

using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Orleans.TestingHost;
using Subsidence.Cluster.Runs;
using Subsidence.Cluster.Storage;

namespace Subsidence.Cluster.Tests;

/// <summary>Real silos in this process, over one store.</summary>
internal sealed class ToyCluster : IAsyncDisposable
{
    private readonly IRunStore _store;
    private readonly ClusterSettings _settings;

    private ToyCluster(IRunStore store, short silos, int workers, string version, Action<ISiloBuilder>? more)
    {
        _store = store;
        _settings = new ClusterSettings
        {
            Version = version,
            Workers = workers,
            SweepInterval = TimeSpan.FromMilliseconds(300),
            InquiryInterval = TimeSpan.FromSeconds(1),
            KeepRuns = KeepRuns,
            RetryDelay = TimeSpan.FromMilliseconds(10),
        };
        var builder = new InProcessTestClusterBuilder(silos);
        builder.Options.InitializeClientOnDeploy = false;
        builder.Options.ConfigureFileLogging = false;
        builder.ConfigureSilo((_, silo) =>
        {
            silo.ConfigureLogging(logging => logging.ClearProviders()).AddRuns(store, ToyJob.Catalog, _settings, new Nobody());
            more?.Invoke(silo);
        });
        Silos = builder.Build();
    }

    /// <summary>Long enough for an overloaded machine: it only ends a test that would hang.</summary>
    public static TimeSpan Patience { get; } = TimeSpan.FromMinutes(2);

    public InProcessTestCluster Silos { get; }

    public static TimeSpan KeepRuns { get; } = TimeSpan.FromDays(7);

    public RunDesk Desk => _store.Desk(_settings, Silos.Silos[0].ServiceProvider.GetRequiredService<IRunScheduler>());

    public static async Task<ToyCluster> StartAsync(
        IRunStore store, short silos = 1, int workers = 2, string version = "1", Action<ISiloBuilder>? more = null)
    {
        var cluster = new ToyCluster(store, silos, workers, version, more);
        await cluster.Silos.DeployAsync();
        return cluster;
    }

    public async Task<string> BeginAsync(ToyJob job) => (await Desk.StartAsync(job)).Id;

    public async Task<Run> UntilAsync(string id, Func<Run, bool> reached)
    {
        using var patience = new CancellationTokenSource(Patience);
        return await Desk.WatchAsync(Desks.Me, id, patience.Token).FirstAsync(reached);
    }

    public Task<Run> EndOfAsync(string id) => UntilAsync(id, run => run.State != RunState.Running);

    public async Task<Run> RunAsync(ToyJob job) => await EndOfAsync(await BeginAsync(job));

    public ValueTask DisposeAsync() => Silos.DisposeAsync();
}

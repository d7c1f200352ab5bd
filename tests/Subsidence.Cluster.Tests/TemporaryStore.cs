using Microsoft.Extensions.Logging.Abstractions;
using Subsidence.Cluster.Runs;
using Subsidence.Cluster.Storage;

namespace Subsidence.Cluster.Tests;

/// <summary>An empty SQLite store.</summary>
internal sealed class TemporaryStore : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public TemporaryStore() => Store = RunStores.OpenSqlite(Path);

    public string Path => _folder.PathOf("runs.db");

    public IRunStore Store { get; private set; }

    public RunDesk Desk(string version = "1") => Store.Desk(new ClusterSettings { Version = version });

    public void Reopen()
    {
        Store.Dispose();
        Store = RunStores.OpenSqlite(Path);
    }

    public void Dispose()
    {
        Store.Dispose();
        _folder.Dispose();
    }
}

internal static class Desks
{
    public const string Me = "me";

    /// <param name="scheduler">Default: no silo behind it.</param>
    public static RunDesk Desk(this IRunStore store, ClusterSettings? settings = null, IRunScheduler? scheduler = null) => new(
        store,
        scheduler ?? new Nobody(),
        ToyJob.Catalog,
        new SmallWork(2, new Nobody()),
        settings ?? new ClusterSettings { Version = "1" },
        new Nobody(),
        TimeProvider.System,
        NullLogger<RunDesk>.Instance);

    public static Task<Run> StartAsync(this RunDesk desk, ToyJob job, string requestId = "", string owner = Me) =>
        desk.StartAsync(owner, new StartRunRequest { RequestId = requestId, Calculation = job.Calculation }, default);
}

internal sealed class Nobody : IRunScheduler, IRunObserver
{
    public Task ResumeAsync(string runId) => Task.CompletedTask;

    public Task StopAsync(string runId) => Task.CompletedTask;
}

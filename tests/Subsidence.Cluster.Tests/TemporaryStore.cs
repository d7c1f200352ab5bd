using Subsidence.Cluster.Runs;
using Subsidence.Cluster.Storage;

namespace Subsidence.Cluster.Tests;

internal sealed class TemporaryStore : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("subsidence-test-");

    public TemporaryStore() => Store = new SqliteRunStore(Path);

    public string Path => System.IO.Path.Combine(_folder.FullName, "runs.db");

    public SqliteRunStore Store { get; private set; }

    /// <summary>A desk with no silo behind it.</summary>
    public RunDesk Desk(string version = "1") =>
        new(Store, new NoScheduler(), ToyJob.Catalog, new ClusterSettings { Version = version }, new NoObserver(), TimeProvider.System);

    public void Reopen()
    {
        Store.Dispose();
        Store = new SqliteRunStore(Path);
    }

    public void Dispose()
    {
        Store.Dispose();
        _folder.Delete(recursive: true);
    }

    private sealed class NoScheduler : IRunScheduler
    {
        public Task ResumeAsync(string runId) => Task.CompletedTask;

        public Task StopAsync(string runId) => Task.CompletedTask;
    }
}

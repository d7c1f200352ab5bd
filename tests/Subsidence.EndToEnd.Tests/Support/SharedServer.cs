// These tests start processes, which would take the cores from each other.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace Subsidence.EndToEnd.Tests.Support;

/// <summary>One server for all the tests of a collection, since starting one takes seconds.</summary>
public sealed class SharedServer : IAsyncLifetime, IDisposable
{
    internal ScratchFolder Scratch { get; } = new();

    internal Served Served { get; private set; } = null!;

    public async Task InitializeAsync() => Served = await Served.StartAsync(Scratch.PathOf("runs.db"));

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose()
    {
        Served?.Dispose();
        Scratch.Dispose();
    }
}

[CollectionDefinition(nameof(SharedServer))]
public sealed class SharedServerUsers : ICollectionFixture<SharedServer>;

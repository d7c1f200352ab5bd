using Subsidence.Cluster.Runs;

namespace Subsidence.Cluster.Membership;

/// <summary>A process's way to the grains. Disposing it drains its silo, if it has one.</summary>
public interface IClusterLink : IRunScheduler, IAsyncDisposable
{
    bool IsJoined { get; }

    Task StartAsync();
}

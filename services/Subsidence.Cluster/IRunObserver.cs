using Subsidence.V1;

namespace Subsidence.Cluster;

/// <summary>Hears what happens in this process, for metrics. Called on many threads.</summary>
public interface IRunObserver
{
    void RunStarted(string kind);

    void RunEnded(RunState state);

    void ChunkComputed(TimeSpan duration);

    void ChunkRetried();

    void Swept(int unfinishedRuns);
}

using Google.Protobuf;
using Subsidence.V1;

namespace Subsidence.Cluster;

/// <summary>Hears what happens in this process, for metrics. Called on many threads.</summary>
public interface IRunObserver
{
    void RunStarted(string kind)
    {
    }

    void RunEnded(RunState state)
    {
    }

    /// <summary>A calculation has its result, whether as a run or in place.</summary>
    void Calculated(IMessage result)
    {
    }

    void ChunkComputed(TimeSpan duration)
    {
    }

    void ChunkRetried()
    {
    }
}

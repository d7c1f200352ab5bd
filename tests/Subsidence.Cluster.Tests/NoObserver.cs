namespace Subsidence.Cluster.Tests;

internal sealed class NoObserver : IRunObserver
{
    public void ChunkComputed(TimeSpan duration)
    {
    }

    public void RunStarted(string kind)
    {
    }

    public void RunEnded(RunState state)
    {
    }

    public void ChunkRetried()
    {
    }

    public void Swept(int unfinishedRuns)
    {
    }
}

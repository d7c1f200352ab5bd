using Google.Protobuf;
using Subsidence.Cluster.Grains;
using Subsidence.Jobs;

namespace Subsidence.Cluster.Runs;

/// <summary>Answers small jobs in the process that was called, a few at a time however many callers there are.</summary>
public sealed class SmallWork(int threads, IRunObserver observer)
{
    public const int MaxWaiting = 500;

    private readonly ComputeThreads _threads = new(threads, MaxWaiting);

    /// <exception cref="BusyException">Too many are waiting.</exception>
    public async Task<IMessage> RunAsync(IJob job, CancellationToken cancellation)
    {
        var result = await _threads.RunAsync(() => job.RunInPlace<IMessage>(cancellation), cancellation);
        observer.Calculated(result);
        return result;
    }
}

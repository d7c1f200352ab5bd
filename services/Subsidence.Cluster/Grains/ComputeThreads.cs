using System.Threading.Channels;
using Subsidence.Cluster.Runs;

namespace Subsidence.Cluster.Grains;

/// <summary>
/// Runs calculations in order of arrival, a fixed number at a time. They get threads of their own,
/// since on the thread pool they would starve grains and health checks.
/// </summary>
public sealed class ComputeThreads(int count, int maxWaiting = int.MaxValue)
{
    private readonly Channel<bool> _seats = Seats(count);
    private int _waiting;

    /// <param name="cancellation">Ends only the wait for a thread.</param>
    /// <exception cref="BusyException">Too many are waiting.</exception>
    public async Task<T> RunAsync<T>(Func<T> compute, CancellationToken cancellation)
    {
        try
        {
            if (Interlocked.Increment(ref _waiting) > maxWaiting)
            {
                throw new BusyException($"The server has {maxWaiting} calculations waiting.", TimeSpan.FromSeconds(1));
            }

            await _seats.Reader.ReadAsync(cancellation).ConfigureAwait(false);
        }
        finally
        {
            Interlocked.Decrement(ref _waiting);
        }

        return await Task.Factory.StartNew(ComputeAndLeave, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)
            .ConfigureAwait(false);

        T ComputeAndLeave()
        {
            try
            {
                return compute();
            }
            finally
            {
                _seats.Writer.TryWrite(true);
            }
        }
    }

    // A channel hands a free seat straight to the longest waiter, with no turn on the thread pool and nothing to dispose.
    private static Channel<bool> Seats(int count)
    {
        var seats = Channel.CreateUnbounded<bool>(new UnboundedChannelOptions { AllowSynchronousContinuations = true });
        for (int seat = 0; seat < count; seat++)
        {
            seats.Writer.TryWrite(true);
        }

        return seats;
    }
}

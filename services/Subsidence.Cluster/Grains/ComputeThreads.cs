using Subsidence.Cluster.Runs;

namespace Subsidence.Cluster.Grains;

/// <summary>
/// Runs calculations in order of arrival, a fixed number at a time. They get threads of their own, since on the thread pool they
/// would starve grains and health checks. A thread goes straight on to the next calculation, and ends when none is waiting.
/// </summary>
public sealed class ComputeThreads(int count, int maxWaiting = int.MaxValue)
{
    private readonly Lock _gate = new();
    private readonly LinkedList<Action> _waiting = [];
    private int _threads;

    /// <param name="cancellation">Ends only the wait for a thread.</param>
    /// <exception cref="BusyException">Too many are waiting.</exception>
    public async Task<T> RunAsync<T>(Func<T> compute, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var outcome = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        var turn = new LinkedListNode<Action>(() =>
        {
            try
            {
                outcome.SetResult(compute());
            }
            catch (Exception exception)
            {
                outcome.SetException(exception);
            }
        });
        Admit(turn);
        using var leaving = cancellation.Register(() =>
        {
            lock (_gate)
            {
                if (turn.List is not null)
                {
                    _waiting.Remove(turn);
                    outcome.SetCanceled(cancellation);
                }
            }
        });
        return await outcome.Task.ConfigureAwait(false);
    }

    private void Admit(LinkedListNode<Action> turn)
    {
        lock (_gate)
        {
            if (_threads == count)
            {
                _waiting.AddLast(_waiting.Count < maxWaiting
                    ? turn
                    : throw new BusyException($"The server has {maxWaiting} calculations waiting.", TimeSpan.FromSeconds(1)));
                return;
            }

            new Thread(() => Work(turn.Value)) { IsBackground = true, Name = "Calculation" }.UnsafeStart();
            _threads++;
        }
    }

    private void Work(Action first)
    {
        for (var next = first; next is not null; next = TakeNext())
        {
            next();
        }
    }

    private Action? TakeNext()
    {
        lock (_gate)
        {
            if (_waiting.First is not { } turn)
            {
                _threads--;
                return null;
            }

            _waiting.RemoveFirst();
            return turn.Value;
        }
    }
}

namespace Subsidence.Cluster;

/// <summary>Lets a silo finish what it has begun before it stops, so that stopping wastes no work.</summary>
public sealed class Drain : IDisposable
{
    private readonly CancellationTokenSource _begun = new();
    private readonly CancellationTokenSource _over = new();
    private int _holds;

    /// <summary>From here on, no work is begun.</summary>
    internal CancellationToken Begun => _begun.Token;

    /// <summary>From here on, work is dropped. Nothing that goes wrong afterwards is the fault of a run.</summary>
    internal CancellationToken Over => _over.Token;

    /// <summary>Returns once the chunks under way are computed and saved, or at the limit.</summary>
    public async Task RunAsync(TimeSpan limit)
    {
        await _begun.CancelAsync();
        using var patience = new CancellationTokenSource(limit);
        while (Volatile.Read(ref _holds) > 0 && !patience.IsCancellationRequested)
        {
            await Task.Delay(TimeSpan.FromMilliseconds(10), CancellationToken.None);
        }

        await _over.CancelAsync();
    }

    // The sources own no timer, and work that outlives its silo still reads their tokens.
    public void Dispose()
    {
        _begun.Cancel();
        _over.Cancel();
    }

    internal Holding Hold()
    {
        Interlocked.Increment(ref _holds);
        return new Holding(this);
    }

    internal readonly struct Holding(Drain drain) : IDisposable
    {
        public void Dispose() => Interlocked.Decrement(ref drain._holds);
    }
}

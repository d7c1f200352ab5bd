using Subsidence.Cluster.Runs;
using Subsidence.Host.Calls;

namespace Subsidence.Host.Security;

/// <summary>Bounds the bytes of all the requests that a process holds at once, as the size limit bounds those of one.</summary>
internal sealed class ByteBudget(long limit)
{
    private long _held;

    public Share Open() => new(this, limit);

    /// <summary>What one call holds, until it ends.</summary>
    internal sealed class Share(ByteBudget budget, long limit) : IDisposable
    {
        // Most requests are far smaller, and are let in however many large ones there are.
        private const int FreeBytes = 64 * 1024;

        private long _taken;

        /// <exception cref="Grpc.Core.RpcException">The budget is spent.</exception>
        public void Take(int bytes)
        {
            _taken += bytes;
            if (Interlocked.Add(ref budget._held, bytes) > limit && _taken > FreeBytes)
            {
                throw RichStatus.Busy(new BusyException($"The server holds {limit >> 20} MB of requests.", TimeSpan.FromSeconds(2)));
            }
        }

        public void Dispose() => Interlocked.Add(ref budget._held, -Interlocked.Exchange(ref _taken, 0));
    }
}

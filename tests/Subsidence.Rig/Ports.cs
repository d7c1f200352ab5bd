using System.Net;
using System.Net.Sockets;

namespace Subsidence.Rig;

public static class Ports
{
    private static int _last = Random.Shared.Next(12_000, 28_000);

    /// <summary>A free loopback port below those that the system hands out, so that it stays free while its server restarts.</summary>
    public static int Lasting()
    {
        while (true)
        {
            int port = Interlocked.Increment(ref _last);
            try
            {
                using var probe = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
                probe.Bind(new IPEndPoint(IPAddress.Loopback, port));
                return port;
            }
            catch (SocketException taken) when (taken.SocketErrorCode == SocketError.AddressAlreadyInUse)
            {
                // The next is tried.
            }
        }
    }
}

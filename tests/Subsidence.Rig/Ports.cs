using System.Net;
using System.Net.Sockets;

namespace Subsidence.Rig;

public static class Ports
{
    /// <summary>A free loopback port below those that the system hands out, so that it stays free while its server restarts.</summary>
    public static int Lasting()
    {
        while (true)
        {
            int port = Random.Shared.Next(12_000, 29_000);
            try
            {
                using var probe = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
                probe.Bind(new IPEndPoint(IPAddress.Loopback, port));
                return port;
            }
            catch (SocketException taken) when (taken.SocketErrorCode == SocketError.AddressAlreadyInUse)
            {
                // Another is drawn.
            }
        }
    }
}

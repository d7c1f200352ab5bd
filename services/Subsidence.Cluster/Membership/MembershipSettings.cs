using System.Net;
using System.Security.Cryptography.X509Certificates;

namespace Subsidence.Cluster.Membership;

/// <summary>How a process finds and reaches the others. A class, since a record would print the password.</summary>
public sealed class MembershipSettings
{
    /// <summary>In StackExchange.Redis's form: <c>host:port,password=...</c>.</summary>
    public required string Redis { get; init; }

    /// <summary>Tells clusters apart that share a Redis.</summary>
    public string Name { get; init; } = "subsidence";

    public IPAddress Listen { get; init; } = IPAddress.Loopback;

    /// <summary>Where the others reach this silo.</summary>
    public IPAddress Advertise { get; init; } = IPAddress.Loopback;

    /// <summary>For other silos. 0 takes a free port.</summary>
    public int SiloPort { get; init; }

    /// <summary>For the services. 0 takes a free port.</summary>
    public int GatewayPort { get; init; }

    /// <summary>About how long a silo may be silent before the others evict it.</summary>
    public TimeSpan FailureTimeout { get; init; } = TimeSpan.FromSeconds(9);

    public TimeSpan DrainTime { get; init; } = TimeSpan.FromSeconds(15);

    /// <summary>Null for no TLS.</summary>
    public IMemberCertificates? Certificates { get; init; }
}

/// <summary>Both ends of a connection within the cluster show a certificate.</summary>
public interface IMemberCertificates
{
    X509Certificate2 Own { get; }

    bool Trusts(X509Certificate2 other, X509Chain? sent);
}

using System.Net;
using Microsoft.Extensions.Logging;
using Subsidence.Cluster;
using Subsidence.Host.Startup;
using Subsidence.V1;

namespace Subsidence.Host;

/// <summary>The options of <c>subsidence serve</c>, under the same names. A class, since a record would print the passwords.</summary>
public sealed class ServerSettings
{
    public const string WorkerRole = "worker";

    public static IReadOnlyList<string> AllRoles { get; } = [.. Calculators.Services.Select(service => service.Role), WorkerRole];

    public IReadOnlyList<string> Roles { get; set; } = AllRoles;

    /// <summary>In the user's data folder, so that a server finds its runs again wherever it is started from.</summary>
    public static string DefaultStorePath { get; } = Path.Combine(
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
        "subsidence",
        "runs.db");

    public string? StorePath { get; set; }

    public IPAddress Listen { get; set; } = IPAddress.Loopback;

    public int Port { get; set; } = Wire.DefaultPort;

    /// <summary>Without TLS, HTTP/1 cannot share a port with gRPC.</summary>
    public int HttpPort { get; set; } = Wire.DefaultPort + 1;

    public int Workers { get; set; } = Environment.ProcessorCount;

    public string? Postgres { get; set; }

    public string? Redis { get; set; }

    public string ClusterName { get; set; } = "subsidence";

    public IPAddress? Advertise { get; set; }

    public int SiloPort { get; set; }

    public int GatewayPort { get; set; }

    public int FailureTimeoutSeconds { get; set; } = 9;

    public int MaxQueuedRuns { get; set; } = ClusterSettings.DefaultMaxQueuedRuns;

    public int MaxCallsPerSecond { get; set; } = 1000;

    /// <summary>0 keeps runs until they are deleted.</summary>
    public int KeepRunsDays { get; set; }

    public string? ApiKeysPath { get; set; }

    public string? JwtIssuer { get; set; }

    public string? JwtAudience { get; set; }

    public string? TlsFolder { get; set; }

    public string? ClusterTlsFolder { get; set; }

    public bool AllowAnonymous { get; set; }

    public bool AllowPlaintext { get; set; }

    public bool JsonLog { get; set; }

    public LogLevel LogLevel { get; set; } = LogLevel.Information;

    public bool IsClustered => Redis is not null;

    /// <summary>Outside a cluster there is no one else to compute.</summary>
    public bool HasSilo => !IsClustered || Roles.Contains(WorkerRole);

    public bool HasServices => Roles.Any(role => role != WorkerRole);

    public bool Authenticates => ApiKeysPath is not null || JwtIssuer is not null;

    /// <summary>Checks the options and the files that they name, and opens no port.</summary>
    /// <exception cref="InvalidInputException">With every fault, each under its option's name.</exception>
    public void ThrowIfRefused() => SettingsCheck.ThrowIfRefused(this);
}

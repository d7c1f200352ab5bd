using System.Security.Cryptography.X509Certificates;

namespace Subsidence.Client;

/// <summary>Who a <see cref="SubsidenceClient"/> is, where it calls, and how it behaves when the server cannot be reached.</summary>
public sealed class SubsidenceClientOptions
{
    /// <summary>A key from the server's file of API keys. Default: none.</summary>
    public string? ApiKey { get; init; }

    /// <summary>Gives a JWT, and is asked before every attempt. It takes the place of <see cref="ApiKey"/>. Default: none.</summary>
    public Func<CancellationToken, ValueTask<string>>? AccessToken { get; init; }

    /// <summary>Allows a key or token to go to another machine without TLS. Default: false.</summary>
    public bool AllowPlaintext { get; init; }

    /// <summary>The authorities that the server's certificate must come from. Default: those that the system trusts.</summary>
    public X509Certificate2Collection? TrustedAuthorities { get; init; }

    /// <summary>Services that have an address of their own, by full name, such as "subsidence.v1.RunService". Default: none.</summary>
    public IReadOnlyDictionary<string, Uri> ServiceAddresses { get; init; } = new Dictionary<string, Uri>();

    /// <summary>Spreads calls over every address that a name resolves to, as a headless Kubernetes Service needs. Default: false.</summary>
    public bool BalanceLoad { get; init; }

    /// <summary>How long a call may take, with its retries. The server stops the work then. Watches have none. Default: no limit.</summary>
    public TimeSpan? Deadline { get; init; }

    /// <summary>How often a call is sent again, 0 or more. Default: 6.</summary>
    public int Retries { get; init; } = 6;

    /// <summary>About how long the first retry waits. Each later one waits twice as long, up to 5 s. Default: 0.2 s.</summary>
    public TimeSpan RetryDelay { get; init; } = TimeSpan.FromMilliseconds(200);

    /// <summary>How long a watch that was under way keeps trying to reconnect. Default: 5 minutes.</summary>
    public TimeSpan ReconnectTime { get; init; } = TimeSpan.FromMinutes(5);

    /// <summary>
    /// The circuit opens when this many like calls end within 30 s, and half or more found no server in all their retries.
    /// 2 or more, or 0 for never. Default: 10.
    /// </summary>
    public int BreakAfterCalls { get; init; } = 10;

    /// <summary>How long calls then fail at once, before one is let through to try. At least 0.5 s. Default: 5 s.</summary>
    public TimeSpan BreakTime { get; init; } = TimeSpan.FromSeconds(5);
}

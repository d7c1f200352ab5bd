namespace Subsidence.Client;

/// <summary>How a <see cref="SubsidenceClient"/> behaves when the server cannot be reached.</summary>
public sealed record SubsidenceClientOptions
{
    /// <summary>How often a call is sent again, 0 or more. Default: 6.</summary>
    public int Retries { get; init; } = 6;

    /// <summary>About how long the first retry waits. Each later one waits twice as long, up to 5 s. Default: 0.2 s.</summary>
    public TimeSpan RetryDelay { get; init; } = TimeSpan.FromMilliseconds(200);

    /// <summary>How long a watch that was under way keeps trying to reconnect. Default: 5 minutes.</summary>
    public TimeSpan ReconnectTime { get; init; } = TimeSpan.FromMinutes(5);
}

using Subsidence.V1;

namespace Subsidence.Host;

public sealed record ServerSettings
{
    /// <summary>In the user's data folder, so that a server finds its runs again wherever it is started from.</summary>
    public string StorePath { get; init; } = Path.Combine(
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
        "subsidence",
        "runs.db");

    /// <summary>For gRPC. 0 takes any free port.</summary>
    public int Port { get; init; } = Wire.DefaultPort;

    /// <summary>For metrics and health: without TLS, HTTP/1 cannot share a port with gRPC. 0 takes any free port.</summary>
    public int HttpPort { get; init; } = Wire.DefaultPort + 1;

    /// <summary>How many chunks are computed at a time.</summary>
    public int Workers { get; init; } = Environment.ProcessorCount;
}

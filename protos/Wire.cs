namespace Subsidence.V1;

/// <summary>What clients and servers agree on besides the protos.</summary>
public static class Wire
{
    /// <summary>The gRPC port of a server that was given none.</summary>
    public const int DefaultPort = 7460;

    /// <summary>The largest request. A million readings take 16 MB.</summary>
    public const int MaxRequestBytes = 64 * 1024 * 1024;

    /// <summary>The most messages and texts within one request. Numbers do not count.</summary>
    public const int MaxRequestParts = 2_000_000;

    /// <summary>Metadata that makes the retry of a waiting call join the run that the first attempt started.</summary>
    public const string RequestIdHeader = "subsidence-request-id";

    /// <summary>Metadata by which a client says that it accepts larger trailers than gRPC's usual 8 KB, and so more faults.</summary>
    public const string MaxTrailerBytesHeader = "subsidence-max-trailer-bytes";

    /// <summary>The reason in google.rpc.ErrorInfo that stands for <see cref="CalculationFailedException"/>.</summary>
    public const string CalculationFailedReason = "CALCULATION_FAILED";
}

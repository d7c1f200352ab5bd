using Grpc.Core;
using Grpc.Net.Client;
using Subsidence.V1;

namespace Subsidence.Client;

/// <summary>
/// The Subsidence services. Make one and share it: it is safe on many threads. Bad input throws <see cref="InvalidInputException"/>,
/// input with no answer <see cref="CalculationFailedException"/>, and any other failure <see cref="RpcException"/>.
/// </summary>
public sealed class SubsidenceClient : IDisposable
{
    private readonly GrpcChannel? _ownChannel;
    private readonly Caller _caller;
    private readonly AssessmentService.AssessmentServiceClient _assessment;
    private readonly ForecastingService.ForecastingServiceClient _forecasting;
    private readonly ReliabilityService.ReliabilityServiceClient _reliability;

    /// <summary>Calls the server at an address such as http://127.0.0.1:7460.</summary>
    public SubsidenceClient(Uri address, SubsidenceClientOptions? options = null)
        : this(Open(address), options, ownsChannel: true)
    {
    }

    /// <summary>Calls over a channel of your own, which stays yours to dispose. Lift its 4 MB limit on received messages.</summary>
    public SubsidenceClient(GrpcChannel channel, SubsidenceClientOptions? options = null)
        : this(channel, options, ownsChannel: false)
    {
    }

    private SubsidenceClient(GrpcChannel channel, SubsidenceClientOptions? options, bool ownsChannel)
    {
        options ??= new SubsidenceClientOptions();
        _ownChannel = ownsChannel ? channel : null;
        _caller = new Caller(options);
        _assessment = new(channel);
        _forecasting = new(channel);
        _reliability = new(channel);
        Runs = new RunsClient(new(channel), _caller, options);
    }

    /// <summary>Stored calculations that go on in the background.</summary>
    public RunsClient Runs { get; }

    /// <summary>Assesses one building on one site. Cancelling stops the work on the server.</summary>
    public Task<AssessResult> AssessAsync(AssessRequest request, CancellationToken cancellation = default) =>
        _caller.SendAsync(call => _assessment.AssessAsync(request, call), cancellation);

    /// <summary>Forecasts subsidence. Cancelling stops the work on the server.</summary>
    public Task<ForecastResult> ForecastAsync(ForecastRequest request, CancellationToken cancellation = default) =>
        _caller.SendAsync(call => _forecasting.ForecastAsync(request, call), cancellation);

    /// <summary>Computes horizontal strain along a section.</summary>
    public Task<StrainResult> StrainAsync(StrainRequest request, CancellationToken cancellation = default) =>
        _caller.SendAsync(call => _forecasting.StrainAsync(request, call), cancellation);

    /// <summary>Finds the probability that a formula or a calculation fails. Cancelling stops the work on the server.</summary>
    public Task<ReliabilityResult> AnalyzeReliabilityAsync(ReliabilityRequest request, CancellationToken cancellation = default) =>
        _caller.SendAsync(call => _reliability.AnalyzeAsync(request, call), cancellation);

    /// <inheritdoc/>
    public void Dispose() => _ownChannel?.Dispose();

    private static GrpcChannel Open(Uri address) => GrpcChannel.ForAddress(address, new GrpcChannelOptions
    {
        HttpHandler = new SocketsHttpHandler
        {
            UseProxy = !address.IsLoopback,
            EnableMultipleHttp2Connections = true,
            ConnectTimeout = TimeSpan.FromSeconds(10),
            // Without pings, a watch would wait for ever on a server that vanished.
            KeepAlivePingDelay = TimeSpan.FromSeconds(30),
            KeepAlivePingTimeout = TimeSpan.FromSeconds(30),
            KeepAlivePingPolicy = HttpKeepAlivePingPolicy.WithActiveRequests,
        },
        DisposeHttpClient = true,
        MaxReceiveMessageSize = null,
        InitialReconnectBackoff = TimeSpan.FromMilliseconds(100),
        MaxReconnectBackoff = TimeSpan.FromSeconds(1),
    });
}

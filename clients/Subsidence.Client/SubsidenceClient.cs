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
    private readonly Channels _channels;
    private readonly Caller _caller;
    private readonly AssessmentService.AssessmentServiceClient _assessment;
    private readonly DewateringService.DewateringServiceClient _dewatering;
    private readonly ForecastingService.ForecastingServiceClient _forecasting;
    private readonly FoundationService.FoundationServiceClient _foundations;
    private readonly ReliabilityService.ReliabilityServiceClient _reliability;

    /// <summary>Calls the server at an address such as http://127.0.0.1:7460.</summary>
    public SubsidenceClient(Uri address, SubsidenceClientOptions? options = null)
        : this(new Channels(address, options ?? new()), options)
    {
    }

    /// <summary>
    /// Calls over a channel of your own, which stays yours to dispose. Lift its 4 MB limit on received messages.
    /// The options on addresses, trust and plaintext do not apply.
    /// </summary>
    public SubsidenceClient(GrpcChannel channel, SubsidenceClientOptions? options = null)
        : this(new Channels(channel), options)
    {
    }

    private SubsidenceClient(Channels channel, SubsidenceClientOptions? options)
    {
        options ??= new SubsidenceClientOptions();
        _channels = channel;
        _caller = new Caller(options);
        _assessment = new(channel);
        _dewatering = new(channel);
        _forecasting = new(channel);
        _foundations = new(channel);
        _reliability = new(channel);
        Runs = new RunsClient(new(channel), _caller, options);
    }

    /// <summary>Stored calculations that go on in the background.</summary>
    public RunsClient Runs { get; }

    /// <summary>Assesses one building on one site. Cancelling stops the work on the server.</summary>
    public Task<AssessResult> AssessAsync(AssessRequest request, CancellationToken cancellation = default) =>
        _caller.SendAsync(call => _assessment.AssessAsync(request, call), cancellation);

    /// <summary>Assesses every parcel of a city. Cancelling stops the work on the server.</summary>
    public Task<ScreenResult> ScreenAsync(ScreenRequest request, CancellationToken cancellation = default) =>
        _caller.SendAsync(call => _assessment.ScreenAsync(request, call), cancellation);

    /// <summary>Finds what a footing may carry, draws design charts, or sizes and checks the footings of a building.</summary>
    public Task<FootingResult> FootingAsync(FootingRequest request, CancellationToken cancellation = default) =>
        _caller.SendAsync(call => _foundations.FootingAsync(request, call), cancellation);

    /// <summary>Analyses a raft or a grid on springs, also over ground that subsides or fissures.</summary>
    public Task<RaftResult> RaftAsync(RaftRequest request, CancellationToken cancellation = default) =>
        _caller.SendAsync(call => _foundations.RaftAsync(request, call), cancellation);

    /// <summary>Forecasts subsidence. Cancelling stops the work on the server.</summary>
    public Task<ForecastResult> ForecastAsync(ForecastRequest request, CancellationToken cancellation = default) =>
        _caller.SendAsync(call => _forecasting.ForecastAsync(request, call), cancellation);

    /// <summary>Computes horizontal strain along a section.</summary>
    public Task<StrainResult> StrainAsync(StrainRequest request, CancellationToken cancellation = default) =>
        _caller.SendAsync(call => _forecasting.StrainAsync(request, call), cancellation);

    /// <summary>Computes groundwater flow in plan or in section, and the settlement that follows.</summary>
    public Task<SeepageResult> SeepageAsync(SeepageRequest request, CancellationToken cancellation = default) =>
        _caller.SendAsync(call => _dewatering.SeepageAsync(request, call), cancellation);

    /// <summary>Finds the rate of each well in each stage of a pit. Cancelling stops the work on the server.</summary>
    public Task<DewaterResult> DewaterAsync(DewaterRequest request, CancellationToken cancellation = default) =>
        _caller.SendAsync(call => _dewatering.DewaterAsync(request, call), cancellation);

    /// <summary>Fits an aquifer's properties to a pumping test.</summary>
    public Task<PumpingTestResult> PumpingTestAsync(PumpingTestRequest request, CancellationToken cancellation = default) =>
        _caller.SendAsync(call => _dewatering.PumpingTestAsync(request, call), cancellation);

    /// <summary>Follows a staged excavation by finite elements. Cancelling stops the work on the server.</summary>
    public Task<ExcavationResult> ExcavationAsync(ExcavationRequest request, CancellationToken cancellation = default) =>
        _caller.SendAsync(call => _dewatering.ExcavationAsync(request, call), cancellation);

    /// <summary>Finds the probability that a formula or a calculation fails. Cancelling stops the work on the server.</summary>
    public Task<ReliabilityResult> ReliabilityAsync(ReliabilityRequest request, CancellationToken cancellation = default) =>
        _caller.SendAsync(call => _reliability.ReliabilityAsync(request, call), cancellation);

    /// <summary>Designs a pile or a group, also in ground that sinks.</summary>
    public Task<PileResult> PileAsync(PileRequest request, CancellationToken cancellation = default) =>
        _caller.SendAsync(call => _foundations.PileAsync(request, call), cancellation);

    /// <summary>Checks a caisson for bearing and tipping.</summary>
    public Task<CaissonResult> CaissonAsync(CaissonRequest request, CancellationToken cancellation = default) =>
        _caller.SendAsync(call => _foundations.CaissonAsync(request, call), cancellation);

    /// <summary>Finds the critical slip of a slope.</summary>
    public Task<SlopeResult> SlopeAsync(SlopeRequest request, CancellationToken cancellation = default) =>
        _caller.SendAsync(call => _foundations.SlopeAsync(request, call), cancellation);

    /// <summary>Designs ground improvement and fills.</summary>
    public Task<ImproveResult> ImproveAsync(ImproveRequest request, CancellationToken cancellation = default) =>
        _caller.SendAsync(call => _foundations.ImproveAsync(request, call), cancellation);

    /// <inheritdoc/>
    public void Dispose() => _channels.Dispose();
}

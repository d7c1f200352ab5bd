using Grpc.Core;
using Subsidence.Jobs;
using Subsidence.V1;

namespace Subsidence.Forecasting;

public sealed class ForecastingEndpoint(IJobRunner runner) : ForecastingService.ForecastingServiceBase
{
    public override Task<ForecastResult> Forecast(ForecastRequest request, ServerCallContext context) =>
        runner.RunAsync<ForecastResult>(request, context.CancellationToken);

    public override Task<StrainResult> Strain(StrainRequest request, ServerCallContext context) =>
        runner.RunAsync<StrainResult>(request, context.CancellationToken);
}

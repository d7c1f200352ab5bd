using Grpc.Core;
using Subsidence.Jobs;
using Subsidence.V1;

namespace Subsidence.Dewatering;

public sealed class DewateringEndpoint(IJobRunner runner) : DewateringService.DewateringServiceBase
{
    public override Task<SeepageResult> Seepage(SeepageRequest request, ServerCallContext context) =>
        runner.RunAsync<SeepageResult>(request, context.CancellationToken);

    public override Task<DewaterResult> Dewater(DewaterRequest request, ServerCallContext context) =>
        runner.RunAsync<DewaterResult>(request, context.CancellationToken);

    public override Task<PumpingTestResult> PumpingTest(PumpingTestRequest request, ServerCallContext context) =>
        runner.RunAsync<PumpingTestResult>(request, context.CancellationToken);

    public override Task<ExcavationResult> Excavation(ExcavationRequest request, ServerCallContext context) =>
        runner.RunAsync<ExcavationResult>(request, context.CancellationToken);
}

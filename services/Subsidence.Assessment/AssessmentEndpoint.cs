using Grpc.Core;
using Subsidence.Jobs;
using Subsidence.V1;

namespace Subsidence.Assessment;

public sealed class AssessmentEndpoint(IJobRunner runner) : AssessmentService.AssessmentServiceBase
{
    public override Task<AssessResult> Assess(AssessRequest request, ServerCallContext context) =>
        runner.RunAsync<AssessResult>(request, context.CancellationToken);

    public override Task<ScreenResult> Screen(ScreenRequest request, ServerCallContext context) =>
        runner.RunAsync<ScreenResult>(request, context.CancellationToken);
}

using Grpc.Core;
using Subsidence.Jobs;
using Subsidence.V1;

namespace Subsidence.Reliability;

public sealed class ReliabilityEndpoint(IJobRunner runner) : ReliabilityService.ReliabilityServiceBase
{
    public override Task<ReliabilityResult> Reliability(ReliabilityRequest request, ServerCallContext context) =>
        runner.RunAsync<ReliabilityResult>(request, context.CancellationToken);
}

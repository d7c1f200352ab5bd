using Grpc.Core;
using Subsidence.Jobs;
using Subsidence.V1;

namespace Subsidence.Foundations;

public sealed class FoundationEndpoint(IJobRunner runner) : FoundationService.FoundationServiceBase
{
    public override Task<FootingResult> Footing(FootingRequest request, ServerCallContext context) =>
        runner.RunAsync<FootingResult>(request, context.CancellationToken);

    public override Task<RaftResult> Raft(RaftRequest request, ServerCallContext context) =>
        runner.RunAsync<RaftResult>(request, context.CancellationToken);
}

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

    public override Task<PileResult> Pile(PileRequest request, ServerCallContext context) =>
        runner.RunAsync<PileResult>(request, context.CancellationToken);

    public override Task<CaissonResult> Caisson(CaissonRequest request, ServerCallContext context) =>
        runner.RunAsync<CaissonResult>(request, context.CancellationToken);

    public override Task<SlopeResult> Slope(SlopeRequest request, ServerCallContext context) =>
        runner.RunAsync<SlopeResult>(request, context.CancellationToken);

    public override Task<ImproveResult> Improve(ImproveRequest request, ServerCallContext context) =>
        runner.RunAsync<ImproveResult>(request, context.CancellationToken);
}

using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Microsoft.Extensions.Hosting;
using Subsidence.Cluster.Runs;
using Subsidence.V1;

namespace Subsidence.Host.Calls;

internal sealed class RunEndpoint(RunDesk runs, IHostApplicationLifetime lifetime) : RunService.RunServiceBase
{
    public override Task<Run> StartRun(StartRunRequest request, ServerCallContext context) =>
        runs.StartAsync(request.RequestId, request.Calculation ?? new Calculation(), context.CancellationToken);

    public override Task<Run> GetRun(GetRunRequest request, ServerCallContext context) => runs.GetAsync(request.Id);

    public override async Task WatchRun(WatchRunRequest request, IServerStreamWriter<Run> responseStream, ServerCallContext context)
    {
        using var leaving = CancellationTokenSource.CreateLinkedTokenSource(context.CancellationToken, lifetime.ApplicationStopping);
        await foreach (var run in runs.WatchAsync(request.Id, leaving.Token))
        {
            await responseStream.WriteAsync(run, context.CancellationToken);
        }
    }

    public override Task<ListRunsResponse> ListRuns(ListRunsRequest request, ServerCallContext context) => runs.ListAsync(request);

    public override Task<Run> CancelRun(CancelRunRequest request, ServerCallContext context) => runs.CancelAsync(request.Id);

    public override async Task<Empty> DeleteRun(DeleteRunRequest request, ServerCallContext context)
    {
        await runs.DeleteAsync(request.Id);
        return new Empty();
    }
}

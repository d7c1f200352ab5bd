using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Hosting;
using Subsidence.Cluster.Runs;
using Subsidence.Host.Security;
using Subsidence.V1;

namespace Subsidence.Host.Calls;

internal sealed class RunEndpoint(RunDesk runs, IHttpContextAccessor http, IHostApplicationLifetime lifetime) : RunService.RunServiceBase
{
    private readonly string _caller = Callers.Of(http.HttpContext);

    public override Task<Run> StartRun(StartRunRequest request, ServerCallContext context) =>
        runs.StartAsync(_caller, request, context.CancellationToken);

    public override async Task<Run> StartRunInParts(IAsyncStreamReader<StartRunRequest> requestStream, ServerCallContext context)
    {
        var whole = new StartRunRequest();
        await foreach (var part in requestStream.ReadAllAsync(context.CancellationToken))
        {
            whole.MergeFrom(part);
        }

        // The caller sent the request in parts because it is large, so it is not sent back whole.
        var run = await StartRun(whole, context);
        run.Calculation = null;
        return run;
    }

    public override Task<Run> GetRun(GetRunRequest request, ServerCallContext context) => runs.GetAsync(_caller, request.Id);

    public override async Task WatchRun(WatchRunRequest request, IServerStreamWriter<Run> responseStream, ServerCallContext context)
    {
        using var leaving = CancellationTokenSource.CreateLinkedTokenSource(context.CancellationToken, lifetime.ApplicationStopping);
        await foreach (var run in runs.WatchAsync(_caller, request.Id, leaving.Token))
        {
            await responseStream.WriteAsync(run, context.CancellationToken);
        }
    }

    public override async Task StreamScreening(
        StreamScreeningRequest request, IServerStreamWriter<ScreenResult> responseStream, ServerCallContext context)
    {
        ScreeningParts.Check(request);
        using var leaving = CancellationTokenSource.CreateLinkedTokenSource(context.CancellationToken, lifetime.ApplicationStopping);
        var run = await runs.WatchAsync(_caller, request.Id, leaving.Token).FirstAsync(ScreeningParts.IsReady, leaving.Token);
        foreach (var part in ScreeningParts.Of(run.Result.Screen, request))
        {
            await responseStream.WriteAsync(part, context.CancellationToken);
        }
    }

    public override Task<ListRunsResponse> ListRuns(ListRunsRequest request, ServerCallContext context) => runs.ListAsync(_caller, request);

    public override Task<Run> CancelRun(CancelRunRequest request, ServerCallContext context) => runs.CancelAsync(_caller, request.Id);

    public override async Task<Empty> DeleteRun(DeleteRunRequest request, ServerCallContext context)
    {
        await runs.DeleteAsync(_caller, request.Id);
        return new Empty();
    }
}

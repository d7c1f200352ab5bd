using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Hosting;
using Subsidence.Cluster;
using Subsidence.Cluster.Runs;
using Subsidence.Cluster.Storage;
using Subsidence.Host.Security;
using Subsidence.Jobs;
using Subsidence.V1;

namespace Subsidence.Host.Calls;

/// <summary>Answers a waiting call: small work in place, and the rest through a run that lasts only while the caller waits.</summary>
internal sealed class JobRunner(
    JobCatalog jobs, SmallWork smallWork, Lazy<RunDesk> runs, IHttpContextAccessor http,
    IHostApplicationLifetime lifetime, TimeProvider clock) : IJobRunner
{
    public async Task<TResult> RunAsync<TResult>(IMessage request, CancellationToken cancellation)
        where TResult : IMessage
    {
        var job = jobs.Create(request);
        return (TResult)await (job.IsSmall ? smallWork.RunAsync(job, cancellation) : FanOutAsync(request.ToCalculation(), cancellation));
    }

    private static IMessage ResultOf(Run run) => run switch
    {
        { State: RunState.Succeeded } => run.Result.Result(),
        { State: RunState.Cancelled } => throw new RpcException(new Status(StatusCode.Cancelled, $"Run {run.Id} was cancelled.")),
        { Error.Code: RunErrorCode.InvalidInput } => throw new InvalidInputException(run.Error.Faults),
        { Error.Code: RunErrorCode.CalculationFailed } => throw new CalculationFailedException(run.Error.Message),
        { Error.Code: RunErrorCode.DeadlineExceeded } => throw new RpcException(new Status(StatusCode.DeadlineExceeded, run.Error.Message)),
        _ => throw new RpcException(new Status(StatusCode.Internal, RichStatus.Shorten(run.Error.Message))),
    };

    private async Task<IMessage> FanOutAsync(Calculation calculation, CancellationToken cancellation)
    {
        var call = http.HttpContext!;
        string caller = Callers.Of(call);

        // The run has the call's deadline too, so it ends in time even if this process does not live to end it.
        var deadline = call.Features.Get<ServerCallContext>()!.Deadline;
        var left = TimeSpan.FromTicks(Math.Max(1, (deadline - clock.GetUtcNow().UtcDateTime).Ticks));
        var start = new StartRunRequest
        {
            RequestId = call.Request.Headers[Wire.RequestIdHeader].ToString(),
            Calculation = calculation,
            Timeout = left.TotalDays < RunDesk.MaxTimeoutDays ? left.ToDuration() : null,
        };
        var run = await runs.Value.StartAsync(caller, start, cancellation);
        if (run is { State: RunState.Cancelled } or { Error.Code: RunErrorCode.DeadlineExceeded })
        {
            // The attempt before this one lost its connection, which looks the same as a caller who gave up.
            await runs.Value.DeleteAsync(caller, run.Id);
            run = await runs.Value.StartAsync(caller, start, cancellation);
        }

        using var leaving = CancellationTokenSource.CreateLinkedTokenSource(cancellation, lifetime.ApplicationStopping);
        try
        {
            return ResultOf(await runs.Value.WatchAsync(caller, run.Id, leaving.Token).LastAsync(CancellationToken.None));
        }
        catch (OperationCanceledException) when (!lifetime.ApplicationStopping.IsCancellationRequested)
        {
            await runs.Value.CancelAsync(caller, run.Id, clock.GetUtcNow().UtcDateTime >= deadline ? RunEnding.Overdue : null);
            throw;
        }
    }
}

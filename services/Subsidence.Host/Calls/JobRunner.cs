using Google.Protobuf;
using Grpc.Core;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Hosting;
using Subsidence.Cluster;
using Subsidence.Cluster.Runs;
using Subsidence.Jobs;
using Subsidence.V1;

namespace Subsidence.Host.Calls;

/// <summary>Answers a waiting call: small work in place, and the rest through a run that lasts only while the caller waits.</summary>
internal sealed class JobRunner(
    JobCatalog jobs, Lazy<RunDesk> runs, IHttpContextAccessor http, IHostApplicationLifetime lifetime) : IJobRunner
{
    public async Task<TResult> RunAsync<TResult>(IMessage request, CancellationToken cancellation)
        where TResult : IMessage
    {
        var job = jobs.Create(request);
        return job.IsSmall
            ? await Task.Factory.StartNew(
                () => job.RunInPlace<TResult>(cancellation), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default)
            : (TResult)await FanOutAsync(request.ToCalculation(), cancellation);
    }

    private static IMessage ResultOf(Run run) => run switch
    {
        { State: RunState.Succeeded } => run.Result.Result(),
        { State: RunState.Cancelled } => throw new RpcException(new Status(StatusCode.Cancelled, $"Run {run.Id} was cancelled.")),
        { Error.Code: RunErrorCode.InvalidInput } => throw new InvalidInputException(run.Error.Faults),
        { Error.Code: RunErrorCode.CalculationFailed } => throw new CalculationFailedException(run.Error.Message),
        _ => throw new RpcException(new Status(StatusCode.Internal, RichStatus.Shorten(run.Error.Message))),
    };

    private async Task<IMessage> FanOutAsync(Calculation calculation, CancellationToken cancellation)
    {
        string requestId = http.HttpContext?.Request.Headers[Wire.RequestIdHeader].ToString() ?? "";
        var run = await runs.Value.StartAsync(requestId, calculation, cancellation);
        if (run.State == RunState.Cancelled)
        {
            // The attempt before this one lost its connection, which looks the same as a caller who gave up.
            await runs.Value.DeleteAsync(run.Id);
            run = await runs.Value.StartAsync(requestId, calculation, cancellation);
        }

        using var leaving = CancellationTokenSource.CreateLinkedTokenSource(cancellation, lifetime.ApplicationStopping);
        try
        {
            return ResultOf(await runs.Value.WatchAsync(run.Id, leaving.Token).LastAsync(CancellationToken.None));
        }
        catch (OperationCanceledException) when (!lifetime.ApplicationStopping.IsCancellationRequested)
        {
            await runs.Value.CancelAsync(run.Id);
            throw;
        }
    }
}

using System.Data.Common;
using System.Globalization;
using Grpc.Core;
using Grpc.Core.Interceptors;
using Microsoft.Extensions.Logging;
using Subsidence.Cluster.Runs;
using Subsidence.Host.Observing;
using Subsidence.V1;

namespace Subsidence.Host.Calls;

/// <summary>Gives each failure its gRPC status, so that services only throw, and counts every call.</summary>
internal sealed partial class CallInterceptor(ServerMetrics metrics, TimeProvider clock, ILogger<CallInterceptor> logger) : Interceptor
{
    public override Task<TResponse> UnaryServerHandler<TRequest, TResponse>(
        TRequest request, ServerCallContext context, UnaryServerMethod<TRequest, TResponse> continuation) =>
        AnswerAsync(context, () => continuation(request, context));

    public override Task<TResponse> ClientStreamingServerHandler<TRequest, TResponse>(
        IAsyncStreamReader<TRequest> requestStream, ServerCallContext context,
        ClientStreamingServerMethod<TRequest, TResponse> continuation) =>
        AnswerAsync(context, () => continuation(requestStream, context));

    public override Task ServerStreamingServerHandler<TRequest, TResponse>(
        TRequest request,
        IServerStreamWriter<TResponse> responseStream,
        ServerCallContext context,
        ServerStreamingServerMethod<TRequest, TResponse> continuation) => AnswerAsync(context, async () =>
        {
            await continuation(request, responseStream, context);
            return true;
        });

    private static RpcException Plain(StatusCode code, string message) => new(new Status(code, message));

    private static int? TrailerLimit(ServerCallContext context) =>
        int.TryParse(
            context.RequestHeaders.GetValue(Wire.MaxTrailerBytesHeader), CultureInfo.InvariantCulture, out int bytes) ? bytes : null;

    private async Task<T> AnswerAsync<T>(ServerCallContext context, Func<Task<T>> answer)
    {
        long start = clock.GetTimestamp();
        var code = StatusCode.OK;
        var http = context.GetHttpContext();
        http.Features.Set(context);
        try
        {
            return await answer();
        }
        catch (Exception exception)
        {
            var failure = StatusOf(exception, context);
            code = failure.StatusCode;
            RichStatus.SetRetryAfter(http.Response, failure.GetRpcStatus());
            if (exception is DbException)
            {
                StoreFailed(context.Method, exception.Message);
            }
            else if (code == StatusCode.Internal)
            {
                CallFailed(context.Method, exception);
            }

            throw failure;
        }
        finally
        {
            metrics.CallEnded(context.Method, code, clock.GetElapsedTime(start));
        }
    }

    private RpcException StatusOf(Exception exception, ServerCallContext context) => exception switch
    {
        RpcException status => status,
        InvalidInputException refusal => RichStatus.Refusal(refusal.Faults, TrailerLimit(context)),
        CalculationFailedException => RichStatus.NoAnswer(exception.Message),
        BusyException busy => RichStatus.Busy(busy),
        RunNotFoundException => Plain(StatusCode.NotFound, RichStatus.Shorten(exception.Message)),
        RunStillRunningException => Plain(StatusCode.FailedPrecondition, exception.Message),
        RequestIdReusedException => Plain(StatusCode.AlreadyExists, exception.Message),
        DbException => Plain(StatusCode.Unavailable, RichStatus.Shorten($"The store of runs cannot be used. {exception.Message}")),
        _ when context.Deadline <= clock.GetUtcNow().UtcDateTime => Plain(StatusCode.DeadlineExceeded, "The deadline has passed."),
        _ when context.CancellationToken.IsCancellationRequested => Plain(StatusCode.Cancelled, "The caller has left."),
        OperationCanceledException => Plain(StatusCode.Unavailable, "The server is stopping."),
        _ => Plain(StatusCode.Internal, RichStatus.Shorten($"The service threw {exception.GetType().Name}: {exception.Message}")),
    };

    [LoggerMessage(LogLevel.Error, "{Method} could not use the store. {Reason}")]
    private partial void StoreFailed(string method, string reason);

    [LoggerMessage(LogLevel.Error, "{Method} failed.")]
    private partial void CallFailed(string method, Exception exception);
}

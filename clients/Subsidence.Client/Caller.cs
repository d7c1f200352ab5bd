using Google.Rpc;
using Grpc.Core;
using Polly;
using Polly.Retry;
using Subsidence.V1;

namespace Subsidence.Client;

/// <summary>Sends a call, sends it again while the server is unreachable, and turns its status into a typed exception.</summary>
internal sealed class Caller
{
    // Below the 64 KB that .NET's HTTP client accepts unless told otherwise.
    private const string MaxTrailerBytes = "61440";

    private readonly ResiliencePipeline _retries;

    public Caller(SubsidenceClientOptions options)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(options.Retries);
        _retries = options.Retries == 0 ? ResiliencePipeline.Empty : new ResiliencePipelineBuilder().AddRetry(new RetryStrategyOptions
        {
            ShouldHandle = attempt => ValueTask.FromResult(attempt.Outcome.Exception is RpcException failure && IsTransient(failure)),
            MaxRetryAttempts = options.Retries,
            Delay = options.RetryDelay,
            MaxDelay = TimeSpan.FromSeconds(5),
            BackoffType = DelayBackoffType.Exponential,
            UseJitter = true,
        }).Build();
    }

    public static string NewRequestId() => Guid.NewGuid().ToString();

    /// <summary>A connection that breaks in mid-call may show as INTERNAL, with the cause attached on this side.</summary>
    public static bool IsTransient(RpcException failure) =>
        failure.StatusCode == StatusCode.Unavailable
        || (failure.StatusCode == StatusCode.Internal && failure.Status.DebugException is IOException or HttpRequestException);

    public static Exception? Typed(RpcException failure, CancellationToken cancellation)
    {
        if (cancellation.IsCancellationRequested)
        {
            return new OperationCanceledException("The call was cancelled.", failure, cancellation);
        }

        var details = failure.GetRpcStatus();
        if (details?.GetDetail<BadRequest>() is { } refusal)
        {
            return new InvalidInputException(
                [.. refusal.FieldViolations.Select(bad => new Fault { Path = bad.Field, Description = bad.Description })]);
        }

        return details?.GetDetail<ErrorInfo>()?.Reason == Wire.CalculationFailedReason
            ? new CalculationFailedException(details.Message) : null;
    }

    /// <summary>Every attempt carries the same request id.</summary>
    public async Task<T> SendAsync<T>(Func<CallOptions, AsyncUnaryCall<T>> send, CancellationToken cancellation)
    {
        var headers = new Metadata { { Wire.RequestIdHeader, NewRequestId() }, { Wire.MaxTrailerBytesHeader, MaxTrailerBytes } };
        try
        {
            return await _retries.ExecuteAsync(
                async attempt =>
                {
                    using var call = send(new CallOptions(headers, cancellationToken: attempt));
                    return await call.ResponseAsync.ConfigureAwait(false);
                },
                cancellation).ConfigureAwait(false);
        }
        catch (RpcException failure) when (Typed(failure, cancellation) is { } typed)
        {
            throw typed;
        }
    }
}

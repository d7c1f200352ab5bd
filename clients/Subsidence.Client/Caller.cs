using System.Collections.Concurrent;
using Google.Rpc;
using Grpc.Core;
using Polly;
using Polly.CircuitBreaker;
using Polly.Retry;
using Subsidence.V1;
using Status = Grpc.Core.Status;

namespace Subsidence.Client;

/// <summary>Sends a call, sends it again while the server is unreachable or busy, and turns its status into a typed exception.</summary>
internal sealed class Caller
{
    // Below the 64 KB that .NET's HTTP client accepts unless told otherwise.
    private const string MaxTrailerBytes = "61440";

    private readonly SubsidenceClientOptions _options;

    // Services fail apart, and no two share a type of reply: each type has its own circuit.
    private readonly ConcurrentDictionary<Type, ResiliencePipeline> _pipelines = new();

    public Caller(SubsidenceClientOptions options)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(options.Retries);
        ArgumentOutOfRangeException.ThrowIfNegative(options.BreakAfterCalls);
        ArgumentOutOfRangeException.ThrowIfEqual(options.BreakAfterCalls, 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(options.BreakTime, TimeSpan.FromSeconds(0.5));
        if (options.ApiKey.AsSpan().ContainsAnyExceptInRange('!', '~'))
        {
            throw new ArgumentException("An API key is printable ASCII, without spaces or line breaks.");
        }

        _options = options;
    }

    public static string NewRequestId() => Guid.NewGuid().ToString();

    /// <summary>A connection that breaks in mid-call may show as INTERNAL, with the cause attached on this side.</summary>
    public static bool IsUnreachable(RpcException failure) =>
        failure.StatusCode == StatusCode.Unavailable
        || (failure.StatusCode == StatusCode.Internal && failure.Status.DebugException is IOException or HttpRequestException);

    public static bool IsTransient(RpcException failure) => IsUnreachable(failure) || RetryHint(failure) is not null;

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

    public async ValueTask<Metadata> HeadersAsync(CancellationToken cancellation)
    {
        var headers = new Metadata { { Wire.MaxTrailerBytesHeader, MaxTrailerBytes } };
        if ((_options.AccessToken is { } source ? await source(cancellation).ConfigureAwait(false) : _options.ApiKey) is { } credential)
        {
            headers.Add("authorization", $"Bearer {credential}");
        }

        return headers;
    }

    /// <summary>Every attempt carries the same request id and the same deadline.</summary>
    public async Task<T> SendAsync<T>(Func<CallOptions, AsyncUnaryCall<T>> send, CancellationToken cancellation)
    {
        string requestId = NewRequestId();
        var deadline = DateTime.UtcNow + _options.Deadline;
        using var waiting = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        waiting.CancelAfter(_options.Deadline ?? Timeout.InfiniteTimeSpan);
        try
        {
            return await _pipelines.GetOrAdd(typeof(T), _ => CreatePipeline()).ExecuteAsync(
                async _ =>
                {
                    var headers = await HeadersAsync(waiting.Token).ConfigureAwait(false);
                    headers.Add(Wire.RequestIdHeader, requestId);
                    using var call = send(new CallOptions(headers, deadline, cancellation));
                    return await call.ResponseAsync.ConfigureAwait(false);
                },
                waiting.Token).ConfigureAwait(false);
        }
        catch (RpcException failure) when (Typed(failure, cancellation) is { } typed)
        {
            throw typed;
        }
        catch (BrokenCircuitException open)
        {
            throw new RpcException(
                new Status(StatusCode.Unavailable, "The call was not sent, since those before it found no server.", open));
        }
        catch (OperationCanceledException) when (waiting.IsCancellationRequested && !cancellation.IsCancellationRequested)
        {
            throw new RpcException(new Status(StatusCode.DeadlineExceeded, "The deadline passed between attempts."));
        }
    }

    // A request that is too large has the same status and no hint.
    private static TimeSpan? RetryHint(Exception? failure) => failure is RpcException { StatusCode: StatusCode.ResourceExhausted } busy
        ? busy.GetRpcStatus()?.GetDetail<RetryInfo>()?.RetryDelay?.ToTimeSpan()
        : null;

    // The circuit is outside the retries, so that a failover which they ride out does not open it.
    private ResiliencePipeline CreatePipeline()
    {
        var pipeline = new ResiliencePipelineBuilder();
        if (_options.BreakAfterCalls > 0)
        {
            pipeline.AddCircuitBreaker(new CircuitBreakerStrategyOptions
            {
                ShouldHandle = call => ValueTask.FromResult(call.Outcome.Exception is RpcException failure && IsUnreachable(failure)),
                FailureRatio = 0.5,
                MinimumThroughput = _options.BreakAfterCalls,
                BreakDuration = _options.BreakTime,
            });
        }

        if (_options.Retries > 0)
        {
            pipeline.AddRetry(new RetryStrategyOptions
            {
                ShouldHandle = attempt => ValueTask.FromResult(attempt.Outcome.Exception is RpcException failure && IsTransient(failure)),
                MaxRetryAttempts = _options.Retries,
                Delay = _options.RetryDelay,
                MaxDelay = TimeSpan.FromSeconds(5),
                BackoffType = DelayBackoffType.Exponential,
                UseJitter = true,
                // Callers that were turned away together must not all come back together.
                DelayGenerator = attempt =>
                    ValueTask.FromResult(RetryHint(attempt.Outcome.Exception) * (1 + (Random.Shared.NextDouble() / 2))),
            });
        }

        return pipeline.Build();
    }
}

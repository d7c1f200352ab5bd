using System.Diagnostics;
using System.Threading.RateLimiting;
using Google.Protobuf;
using Grpc.AspNetCore.Server;
using Grpc.Core;
using Microsoft.AspNetCore.Http;
using Subsidence.Cluster.Runs;
using Subsidence.Host.Calls;
using Subsidence.Host.Observing;

namespace Subsidence.Host.Security;

/// <summary>Every call, over gRPC or REST, passes here before its message is parsed: who calls, how often, and with how much.</summary>
internal sealed class Gate(ServerSettings settings, Callers callers, ServerMetrics metrics) : IMiddleware, IDisposable
{
    private const int BurstSeconds = 2;

    private readonly ByteBudget _bytes = new(4L * V1.Wire.MaxRequestBytes);

    private readonly PartitionedRateLimiter<string> _rate = PartitionedRateLimiter.Create<string, string>(
        caller => RateLimitPartition.GetTokenBucketLimiter(caller, _ => new TokenBucketRateLimiterOptions
        {
            TokenLimit = BurstSeconds * settings.MaxCallsPerSecond,
            TokensPerPeriod = settings.MaxCallsPerSecond,
            ReplenishmentPeriod = TimeSpan.FromSeconds(1),
        }));

    public async Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        var method = context.GetEndpoint()?.Metadata.GetMetadata<GrpcMethodMetadata>()?.Method;

        // With TLS, the plain port is for probes and scrapes alone, and the public port gives no metrics away.
        if (context.Request.IsHttps
            ? context.Request.Path.StartsWithSegments("/metrics", StringComparison.OrdinalIgnoreCase)
            : settings.TlsFolder is not null && method is not null)
        {
            context.Response.StatusCode = StatusCodes.Status404NotFound;
        }
        else if (context.GetEndpoint() is null && context.Request.Path.StartsWithSegments("/v1", StringComparison.Ordinal))
        {
            const string Unknown = "This process has no such route, or lacks the role for it. /openapi/v1.json lists those that it has.";
            await RefuseAsync(context, new RpcException(new Status(StatusCode.NotFound, Unknown)));
        }
        else if (method is null || method.ServiceName == Grpc.Health.V1.Health.Descriptor.FullName || await AdmitAsync(context, method))
        {
            await next(context);
        }
    }

    public void Dispose() => _rate.Dispose();

    private static Task RefuseAsync(HttpContext http, RpcException refusal)
    {
        var status = refusal.GetRpcStatus() ?? new() { Code = (int)refusal.StatusCode, Message = refusal.Status.Detail };
        var response = http.Response;
        RichStatus.SetRetryAfter(response, status);
        if (RequestBody.IsGrpc(http.Request))
        {
            response.ContentType = "application/grpc";
            response.Headers.GrpcStatus = $"{status.Code}";
            response.Headers.GrpcMessage = Uri.EscapeDataString(status.Message).Replace("%20", " ", StringComparison.Ordinal);
            response.Headers["grpc-status-details-bin"] = Convert.ToBase64String(status.ToByteArray());
            return Task.CompletedTask;
        }

        response.ContentType = "application/json; charset=utf-8";
        response.StatusCode = refusal.StatusCode switch
        {
            StatusCode.Unauthenticated => StatusCodes.Status401Unauthorized,
            StatusCode.NotFound => StatusCodes.Status404NotFound,
            StatusCode.PermissionDenied => StatusCodes.Status403Forbidden,
            StatusCode.ResourceExhausted when status.Details.Count == 0 => StatusCodes.Status413PayloadTooLarge,
            StatusCode.ResourceExhausted => StatusCodes.Status429TooManyRequests,
            StatusCode.Unavailable => StatusCodes.Status503ServiceUnavailable,
            _ => StatusCodes.Status400BadRequest,
        };
        response.Headers.WWWAuthenticate = refusal.StatusCode == StatusCode.Unauthenticated ? "Bearer" : null;
        return response.WriteAsync(new JsonFormatter(JsonFormatter.Settings.Default.WithTypeRegistry(RichStatus.Types)).Format(status));
    }

    private async Task<bool> AdmitAsync(HttpContext http, IMethod method)
    {
        long start = Stopwatch.GetTimestamp();
        try
        {
            await callers.IdentifyAsync(http);
            using var lease = _rate.AttemptAcquire(Callers.Of(http));
            if (!lease.IsAcquired)
            {
                throw RichStatus.Busy(
                    new BusyException($"A caller may make {settings.MaxCallsPerSecond} calls a second.", TimeSpan.FromSeconds(1)));
            }

            var share = _bytes.Open();
            http.Response.RegisterForDispose(share);
            await RequestBody.CheckAsync(http.Request, method, share);
            return true;
        }
        catch (RpcException refusal)
        {
            metrics.CallEnded(method.FullName, refusal.StatusCode, Stopwatch.GetElapsedTime(start));
            await RefuseAsync(http, refusal);
            return false;
        }
        catch (Exception exception) when (exception is IOException or OperationCanceledException)
        {
            // The caller left while it was still sending.
            http.Abort();
            return false;
        }
    }
}

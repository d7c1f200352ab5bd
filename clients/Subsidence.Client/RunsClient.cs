using System.Diagnostics;
using System.Runtime.CompilerServices;
using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Subsidence.V1;

namespace Subsidence.Client;

/// <summary>Starts, follows and removes runs. An unknown id throws an <see cref="RpcException"/> with NOT_FOUND.</summary>
public sealed class RunsClient
{
    private const int ParcelsInBatch = 1000;

    private static readonly TimeSpan CleanUpTime = TimeSpan.FromSeconds(5);

    private readonly RunService.RunServiceClient _service;
    private readonly Caller _caller;
    private readonly SubsidenceClientOptions _options;

    internal RunsClient(RunService.RunServiceClient service, Caller caller, SubsidenceClientOptions options) =>
        (_service, _caller, _options) = (service, caller, options);

    /// <summary>Starts a run.</summary>
    /// <param name="calculation">What to calculate.</param>
    /// <param name="requestId">Makes your own retries safe too; this client's always are.</param>
    /// <param name="timeout">How long the run may take before it is stopped and fails. Default: no limit.</param>
    /// <param name="cancellation">Gives up the call. The run may have started.</param>
    public Task<Run> StartAsync(
        Calculation calculation, string? requestId = null, TimeSpan? timeout = null, CancellationToken cancellation = default)
    {
        var request = new StartRunRequest
        {
            Calculation = calculation,
            RequestId = string.IsNullOrEmpty(requestId) ? Caller.NewRequestId() : requestId,
            Timeout = timeout?.ToDuration(),
        };
        return _caller.SendAsync(call => _service.StartRunAsync(request, call), cancellation);
    }

    /// <summary>
    /// Starts a screening whose parcels are sent as they come. They can be read only once, so the call is not sent again.
    /// </summary>
    /// <param name="city">All that the parcels share. Any parcels that it has come first.</param>
    /// <param name="parcels">The parcels, in the coordinates that <paramref name="city"/> names for them.</param>
    /// <param name="requestId">Makes your own retries safe.</param>
    /// <param name="cancellation">Gives up the call. The run may have started.</param>
    public async Task<Run> StartScreeningAsync(
        ScreenRequest city, IAsyncEnumerable<Parcel> parcels, string? requestId = null, CancellationToken cancellation = default)
    {
        var headers = await _caller.HeadersAsync(cancellation).ConfigureAwait(false);
        using var call = _service.StartRunInParts(headers, DateTime.UtcNow + _options.Deadline, cancellation);
        try
        {
            await foreach (var part in PartsOf(city, parcels, cancellation).ConfigureAwait(false))
            {
                var start = new StartRunRequest { RequestId = requestId ?? "", Calculation = new() { Screen = part } };
                var sending = call.RequestStream.WriteAsync(start, cancellation);

                // A server that refuses stops listening, and only its reply says why. A write that waits for room may then never end.
                if (await Task.WhenAny(call.ResponseAsync, sending).ConfigureAwait(false) != sending || !sending.IsCompletedSuccessfully)
                {
                    return await call.ResponseAsync.ConfigureAwait(false);
                }
            }

            await call.RequestStream.CompleteAsync().ConfigureAwait(false);
            return await call.ResponseAsync.ConfigureAwait(false);
        }
        catch (RpcException failure) when (Caller.Typed(failure, cancellation) is { } typed)
        {
            throw typed;
        }
    }

    /// <summary>
    /// Waits for a screening, then gives its result in parts: first all but the parcels, then those in batches. Reconnects by itself.
    /// </summary>
    public async IAsyncEnumerable<ScreenResult> StreamScreeningAsync(
        string id, [EnumeratorCancellation] CancellationToken cancellation = default)
    {
        var request = new StreamScreeningRequest { Id = id };
        bool hasSummary = false, isLost = true;
        for (int attempt = 0; isLost; attempt++)
        {
            await Task.Delay(_options.RetryDelay * Math.Min(attempt, 5), cancellation).ConfigureAwait(false);
            var headers = await _caller.HeadersAsync(cancellation).ConfigureAwait(false);
            using var call = _service.StreamScreening(request, headers, cancellationToken: cancellation);
            isLost = false;
            while (await MoveNextAsync(call.ResponseStream, () => isLost = attempt < _options.Retries, cancellation).ConfigureAwait(false))
            {
                var part = call.ResponseStream.Current;
                request.SkipParcels += part.Parcels.Count;
                if (part.Parcels.Count > 0 || !hasSummary)
                {
                    hasSummary = true;
                    yield return part;
                }
            }
        }
    }

    /// <summary>A run with its request and, once it has ended, its result or error.</summary>
    public Task<Run> GetAsync(string id, CancellationToken cancellation = default) =>
        _caller.SendAsync(call => _service.GetRunAsync(new GetRunRequest { Id = id }, call), cancellation);

    /// <summary>Every run, newest first, without requests and results. Pages are fetched as they are needed.</summary>
    public async IAsyncEnumerable<Run> ListAsync([EnumeratorCancellation] CancellationToken cancellation = default)
    {
        var request = new ListRunsRequest();
        do
        {
            var page = await _caller.SendAsync(call => _service.ListRunsAsync(request, call), cancellation).ConfigureAwait(false);
            foreach (var run in page.Runs)
            {
                yield return run;
            }

            request.PageToken = page.NextPageToken;
        }
        while (request.PageToken.Length > 0);
    }

    /// <summary>Stops a run. One that has already ended stays as it is.</summary>
    public Task<Run> CancelAsync(string id, CancellationToken cancellation = default) =>
        _caller.SendAsync(call => _service.CancelRunAsync(new CancelRunRequest { Id = id }, call), cancellation);

    /// <summary>Removes a run that has ended.</summary>
    public async Task DeleteAsync(string id, CancellationToken cancellation = default)
    {
        int attempts = 0;
        try
        {
            await _caller.SendAsync(
                call =>
                {
                    attempts++;
                    return _service.DeleteRunAsync(new DeleteRunRequest { Id = id }, call);
                },
                cancellation).ConfigureAwait(false);
        }
        catch (RpcException failure) when (failure.StatusCode == StatusCode.NotFound && attempts > 1)
        {
            // An earlier attempt deleted it, and only the reply was lost.
        }
    }

    /// <summary>The run as it stands and as it changes, until it ends. Reconnects by itself. Leaving does not cancel the run.</summary>
    public async IAsyncEnumerable<Run> WatchAsync(string id, [EnumeratorCancellation] CancellationToken cancellation = default)
    {
        Run? last = null;
        long? lostAt = null;
        for (int attempt = 0; ; attempt++)
        {
            var headers = await _caller.HeadersAsync(cancellation).ConfigureAwait(false);
            using var call = _service.WatchRun(new WatchRunRequest { Id = id }, headers, cancellationToken: cancellation);
            while (await MoveNextAsync(call.ResponseStream, MayReconnect, cancellation).ConfigureAwait(false))
            {
                lostAt = null;
                if (!call.ResponseStream.Current.Equals(last))
                {
                    yield return last = call.ResponseStream.Current;
                }

                if (last.State != RunState.Running)
                {
                    yield break;
                }
            }

            await Task.Delay(_options.RetryDelay * Math.Min(attempt + 1, 5), cancellation).ConfigureAwait(false);

            bool MayReconnect() => last is null
                ? attempt < _options.Retries
                : Stopwatch.GetElapsedTime(lostAt ??= Stopwatch.GetTimestamp()) < _options.ReconnectTime;
        }
    }

    /// <summary>Waits for a run's result, and throws the cause if it failed. Cancelling leaves the run going.</summary>
    public async Task<CalculationResult> WaitAsync(
        string id, IProgress<RunProgress>? progress = null, CancellationToken cancellation = default)
    {
        Run? last = null;
        await foreach (var run in WatchAsync(id, cancellation).ConfigureAwait(false))
        {
            progress?.Report(run.Progress);
            last = run;
        }

        return ResultOf(last!);
    }

    /// <summary>Starts a run and waits for its result. Cancelling cancels the run as well, and the client's deadline bounds it.</summary>
    public async Task<CalculationResult> CalculateAsync(
        Calculation calculation, IProgress<RunProgress>? progress = null, CancellationToken cancellation = default)
    {
        cancellation.ThrowIfCancellationRequested();

        // Only the reply names the run to cancel, so the start is given a little longer than the caller gives.
        using var grace = new CancellationTokenSource();
        using var registration = cancellation.Register(() => grace.CancelAfter(CleanUpTime));
        var run = await StartAsync(calculation, timeout: _options.Deadline, cancellation: grace.Token).ConfigureAwait(false);
        try
        {
            return run.State == RunState.Running ? await WaitAsync(run.Id, progress, cancellation).ConfigureAwait(false) : ResultOf(run);
        }
        catch (OperationCanceledException)
        {
            using var patience = new CancellationTokenSource(CleanUpTime);
            await ((Task)CancelAsync(run.Id, patience.Token)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            throw;
        }
    }

    private static async IAsyncEnumerable<ScreenRequest> PartsOf(
        ScreenRequest city, IAsyncEnumerable<Parcel> parcels, [EnumeratorCancellation] CancellationToken cancellation)
    {
        yield return city;
        var batch = new ParcelLayer();
        await foreach (var parcel in parcels.WithCancellation(cancellation).ConfigureAwait(false))
        {
            if (batch.Features.Count == ParcelsInBatch)
            {
                yield return new ScreenRequest { Parcels = batch };
                batch = new ParcelLayer();
            }

            batch.Features.Add(parcel);
        }

        yield return new ScreenRequest { Parcels = batch };
    }

    private static CalculationResult ResultOf(Run run) => run switch
    {
        { State: RunState.Succeeded } => run.Result,
        { Error.Code: RunErrorCode.InvalidInput } => throw new InvalidInputException(run.Error.Faults),
        { Error.Code: RunErrorCode.CalculationFailed } => throw new CalculationFailedException(run.Error.Message),
        { Error.Code: RunErrorCode.DeadlineExceeded } => throw new RpcException(new Status(StatusCode.DeadlineExceeded, run.Error.Message)),
        { Error: not null } => throw new RpcException(new Status(StatusCode.Internal, run.Error.Message)),
        _ => throw new RpcException(new Status(StatusCode.Cancelled, $"Run {run.Id} was cancelled.")),
    };

    private static async Task<bool> MoveNextAsync<T>(IAsyncStreamReader<T> stream, Func<bool> mayReconnect, CancellationToken cancellation)
    {
        try
        {
            return await stream.MoveNext(cancellation).ConfigureAwait(false);
        }
        catch (RpcException failure) when (Caller.Typed(failure, cancellation) is { } typed)
        {
            throw typed;
        }
        catch (RpcException failure) when (Caller.IsTransient(failure) && mayReconnect())
        {
            return false;
        }
    }
}

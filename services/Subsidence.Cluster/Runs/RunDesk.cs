using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Microsoft.Extensions.Logging;
using Subsidence.Cluster.Storage;
using Subsidence.Jobs;
using Subsidence.V1;

namespace Subsidence.Cluster.Runs;

/// <summary>
/// What callers do with runs. It answers from the store, so any process can serve any run, with or without a silo.
/// To anyone but its owner, a run does not exist.
/// </summary>
public sealed class RunDesk(
    IRunStore store,
    IRunScheduler scheduler,
    JobCatalog jobs,
    SmallWork smallWork,
    ClusterSettings settings,
    IRunObserver observer,
    TimeProvider clock,
    ILogger<RunDesk> logger)
{
    public const int MaxTimeoutDays = 366;

    private const int DefaultPageSize = 50;
    private const int MaxPageSize = 1000;
    private const int MaxIdLength = 128;
    private const int MaxTitleLength = 200;

    private static readonly TimeSpan ShortestPoll = TimeSpan.FromMilliseconds(10);
    private static readonly TimeSpan LongestPoll = TimeSpan.FromMilliseconds(200);

    public async Task<Run> StartAsync(string owner, StartRunRequest request, CancellationToken cancellation)
    {
        if (!IsIdentifier(request.RequestId))
        {
            throw new InvalidInputException("request_id", $"must be at most {MaxIdLength} printable ASCII characters, without spaces.");
        }

        if (request.Timeout is not (null or { Seconds: >= 0 and <= MaxTimeoutDays * 86400, Nanos: >= 0 and < 1_000_000_000 })
            || request.Timeout is { Seconds: 0, Nanos: 0 })
        {
            throw new InvalidInputException("timeout", $"must be above 0 and at most {MaxTimeoutDays} days.");
        }

        request.Calculation ??= new Calculation();
        string sha256 = Convert.ToHexStringLower(SHA256.HashData(request.Calculation.ToByteArray()));
        var stored = (request.RequestId.Length == 0 ? null : await store.FindByRequestIdAsync(owner, request.RequestId))
            ?? await AddAsync(owner, request, sha256, cancellation);
        if (stored.RequestSha256 != sha256)
        {
            throw new RequestIdReusedException(request.RequestId, stored.Run.Id);
        }

        Activity.Current?.SetTag("subsidence.run.id", stored.Run.Id);
        if (stored.Run.State == RunState.Running)
        {
            await scheduler.ResumeAsync(stored.Run.Id);
        }

        return await WithResultAsync(stored.Run);
    }

    public async Task<Run> GetAsync(string owner, string id)
    {
        var run = await WithResultAsync(await FindAsync(owner, id));
        run.Calculation = await store.ReadCalculationAsync(id) ?? throw new RunNotFoundException(id);
        return run;
    }

    /// <summary>The run as it stands and at each change seen, until it ends.</summary>
    public async IAsyncEnumerable<Run> WatchAsync(string owner, string id, [EnumeratorCancellation] CancellationToken cancellation)
    {
        Run? last = null;
        for (var pause = ShortestPoll; ; pause = pause < LongestPoll ? pause + ShortestPoll : LongestPoll)
        {
            var run = await FindAsync(owner, id);
            if (!run.Equals(last))
            {
                yield return last = await WithResultAsync(run);
            }

            if (run.State != RunState.Running)
            {
                yield break;
            }

            await Task.Delay(pause, clock, cancellation);
        }
    }

    public async Task<ListRunsResponse> ListAsync(string owner, ListRunsRequest request)
    {
        int size = request.PageSize switch
        {
            < 0 => throw new InvalidInputException("page_size", $"is {request.PageSize}, but must be 0 or more."),
            0 => DefaultPageSize,
            _ => Math.Min(request.PageSize, MaxPageSize),
        };
        var runs = await store.ListAsync(owner, PageToken.Read(request.PageToken), size + 1);
        return new ListRunsResponse
        {
            Runs = { runs.Take(size).Select(stored => stored.Run) },
            NextPageToken = runs.Count > size ? PageToken.After(runs[size - 1].Sequence) : "",
        };
    }

    /// <param name="ending">Default: cancelled.</param>
    public async Task<Run> CancelAsync(string owner, string id, RunEnding? ending = null)
    {
        ending ??= RunEnding.Cancelled;
        if (await store.EndAsync((await FindAsync(owner, id)).Id, ending, clock.GetUtcNow()))
        {
            observer.RunEnded(ending.State);
            logger.RunEnded(id, ending.State);
            await scheduler.StopAsync(id);
        }

        return await WithResultAsync(await FindAsync(owner, id));
    }

    public async Task DeleteAsync(string owner, string id)
    {
        if (!await store.DeleteAsync((await FindAsync(owner, id)).Id))
        {
            throw new RunStillRunningException((await FindAsync(owner, id)).Id);
        }
    }

    private static bool IsIdentifier(string text) => text.Length <= MaxIdLength && !text.AsSpan().ContainsAnyExceptInRange('!', '~');

    // PostgreSQL's text cannot hold a NUL.
    private static string TitleOf(IMessage request)
    {
        string title = request.Descriptor.FindFieldByName("title")?.Accessor.GetValue(request) as string ?? "";
        return string.Concat(title.EnumerateRunes().Take(MaxTitleLength)).Replace('\0', ' ');
    }

    private async Task<StoredRun> AddAsync(string owner, StartRunRequest start, string sha256, CancellationToken cancellation)
    {
        var request = start.Calculation.Request();
        var job = jobs.Create(request);
        var now = clock.GetUtcNow().ToTimestamp();
        var run = new Run
        {
            Id = RandomNumberGenerator.GetHexString(16, lowercase: true),
            RequestId = start.RequestId,
            Kind = start.Calculation.Kind(),
            Title = TitleOf(request),
            State = RunState.Running,
            CreateTime = now,
            DeadlineTime = start.Timeout is null ? null : now + start.Timeout,
            Calculation = start.Calculation,
        };
        if (job.IsSmall)
        {
            await EndInPlaceAsync(run, job, cancellation);
        }

        var stored = await store.AddAsync(
            new NewRun(run, owner, sha256, settings.Version, job.FirstRound, Activity.Current?.Id), settings.MaxQueuedRuns);
        if (stored.Run.Id == run.Id)
        {
            observer.RunStarted(run.Kind);
            logger.RunAccepted(run.Id, run.Kind, owner.Length == 0 ? "anyone" : owner);
            if (run.State != RunState.Running)
            {
                observer.RunEnded(run.State);
            }
        }

        return stored;
    }

    // A small run is stored only once it has ended, so no sweep ever has to take it up.
    private async Task EndInPlaceAsync(Run run, IJob job, CancellationToken cancellation)
    {
        try
        {
            run.Result = (await smallWork.RunAsync(job, cancellation)).ToCalculationResult();
            run.State = RunState.Succeeded;
        }
        catch (CalculationFailedException failure)
        {
            run.Error = RunErrors.Of(failure);
            run.State = RunState.Failed;
        }

        run.EndTime = clock.GetUtcNow().ToTimestamp();
    }

    private async Task<Run> FindAsync(string owner, string id) => id.Length == 0
        ? throw new InvalidInputException("id", "is missing.")
        : IsIdentifier(id) && await store.FindAsync(id) is { } stored && stored.Owner == owner
            ? stored.Run
            : throw new RunNotFoundException(id);

    private async Task<Run> WithResultAsync(Run run)
    {
        if (run.State == RunState.Succeeded)
        {
            run.Result = await store.ReadResultAsync(run.Id) ?? throw new RunNotFoundException(run.Id);
        }

        return run;
    }
}

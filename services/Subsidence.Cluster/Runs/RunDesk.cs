using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Subsidence.Cluster.Storage;
using Subsidence.Jobs;
using Subsidence.V1;

namespace Subsidence.Cluster.Runs;

/// <summary>What callers do with runs. It answers from the store, so any process can serve any run, with or without a silo.</summary>
public sealed class RunDesk(
    IRunStore store, IRunScheduler scheduler, JobCatalog jobs, ClusterSettings settings, IRunObserver observer, TimeProvider clock)
{
    private const int DefaultPageSize = 50;
    private const int MaxPageSize = 1000;
    private const int MaxRequestIdLength = 128;
    private const int MaxTitleLength = 200;

    private static readonly TimeSpan ShortestPoll = TimeSpan.FromMilliseconds(10);
    private static readonly TimeSpan LongestPoll = TimeSpan.FromMilliseconds(200);

    /// <param name="requestId">Empty for none.</param>
    public async Task<Run> StartAsync(string requestId, Calculation calculation, CancellationToken cancellation)
    {
        if (requestId.Length > MaxRequestIdLength || requestId.AsSpan().ContainsAnyExceptInRange('!', '~'))
        {
            throw new InvalidInputException(
                "request_id", $"must be at most {MaxRequestIdLength} printable ASCII characters, without spaces.");
        }

        string sha256 = Convert.ToHexStringLower(SHA256.HashData(calculation.ToByteArray()));
        var stored = await store.FindByRequestIdAsync(requestId) ?? await AddAsync(requestId, calculation, sha256, cancellation);
        if (stored.RequestSha256 != sha256)
        {
            throw new RequestIdReusedException(requestId, stored.Run.Id);
        }

        if (stored.Run.State == RunState.Running)
        {
            await scheduler.ResumeAsync(stored.Run.Id);
        }

        return await WithResultAsync(stored.Run);
    }

    public async Task<Run> GetAsync(string id)
    {
        var run = await WithResultAsync(await FindAsync(id));
        run.Calculation = await store.ReadCalculationAsync(id) ?? throw new RunNotFoundException(id);
        return run;
    }

    /// <summary>The run as it stands and at each change seen, until it ends.</summary>
    public async IAsyncEnumerable<Run> WatchAsync(string id, [EnumeratorCancellation] CancellationToken cancellation)
    {
        Run? last = null;
        for (var pause = ShortestPoll; ; pause = pause < LongestPoll ? pause + ShortestPoll : LongestPoll)
        {
            var run = await FindAsync(id);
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

    public async Task<ListRunsResponse> ListAsync(ListRunsRequest request)
    {
        int size = request.PageSize switch
        {
            < 0 => throw new InvalidInputException("page_size", $"is {request.PageSize}, but must be 0 or more."),
            0 => DefaultPageSize,
            _ => Math.Min(request.PageSize, MaxPageSize),
        };
        var runs = await store.ListAsync(PageToken.Read(request.PageToken), size + 1);
        return new ListRunsResponse
        {
            Runs = { runs.Take(size).Select(stored => stored.Run) },
            NextPageToken = runs.Count > size ? PageToken.After(runs[size - 1].Sequence) : "",
        };
    }

    public async Task<Run> CancelAsync(string id)
    {
        if (await store.EndAsync(id, RunEnding.Cancelled, clock.GetUtcNow()))
        {
            observer.RunEnded(RunState.Cancelled);
            await scheduler.StopAsync(id);
        }

        return await WithResultAsync(await FindAsync(id));
    }

    public async Task DeleteAsync(string id)
    {
        if (!await store.DeleteAsync(id))
        {
            throw new RunStillRunningException((await FindAsync(id)).Id);
        }
    }

    private static string TitleOf(IMessage request)
    {
        string title = request.Descriptor.FindFieldByName("title")?.Accessor.GetValue(request) as string ?? "";
        return string.Concat(title.EnumerateRunes().Take(MaxTitleLength));
    }

    private async Task<StoredRun> AddAsync(string requestId, Calculation calculation, string sha256, CancellationToken cancellation)
    {
        var request = calculation.Request();
        var job = jobs.Create(request);
        var run = new Run
        {
            Id = RandomNumberGenerator.GetHexString(16, lowercase: true),
            RequestId = requestId,
            Kind = calculation.Kind(),
            Title = TitleOf(request),
            State = RunState.Running,
            CreateTime = clock.GetUtcNow().ToTimestamp(),
            Calculation = calculation,
        };
        if (job.IsSmall)
        {
            await Task.Factory.StartNew(
                () => EndInPlace(run, job, cancellation), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }

        var stored = await store.AddAsync(run, sha256, settings.Version, job.FirstRound);
        if (stored.Run.Id == run.Id)
        {
            observer.RunStarted(run.Kind);
            if (run.State != RunState.Running)
            {
                observer.RunEnded(run.State);
            }
        }

        return stored;
    }

    // A small run is stored only once it has ended, so no sweep ever has to take it up.
    private void EndInPlace(Run run, IJob job, CancellationToken cancellation)
    {
        try
        {
            run.Result = job.RunInPlace<IMessage>(cancellation).ToCalculationResult();
            run.State = RunState.Succeeded;
        }
        catch (CalculationFailedException failure)
        {
            run.Error = RunErrors.Of(failure);
            run.State = RunState.Failed;
        }

        run.EndTime = clock.GetUtcNow().ToTimestamp();
    }

    private async Task<Run> FindAsync(string id) => id.Length == 0
        ? throw new InvalidInputException("id", "is missing.")
        : (await store.FindAsync(id))?.Run ?? throw new RunNotFoundException(id);

    private async Task<Run> WithResultAsync(Run run)
    {
        if (run.State == RunState.Succeeded)
        {
            run.Result = await store.ReadResultAsync(run.Id) ?? throw new RunNotFoundException(run.Id);
        }

        return run;
    }
}

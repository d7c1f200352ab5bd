using System.Globalization;
using Dapper;
using Google.Protobuf;
using Subsidence.Forecasting;
using Subsidence.Jobs;

namespace Subsidence.EndToEnd.Tests.Support;

/// <summary>One cluster of real processes that suffers one fault after another. Each test first mends what the last one broke.</summary>
public sealed class FaultyCluster : IAsyncLifetime
{
    private const int MinChunks = 24;

    private readonly List<Served> _workers = [];
    private readonly List<(DateTimeOffset Time, string RunId, IReadOnlyList<(int Round, int Chunk)> Saved)> _notes = [];
    private Task? _started;
    private byte[] _expected = [];
    private Round _widest = null!;

    public LocalCluster Cluster { get; } = new("--failure-timeout-seconds", "3", "--log-level", "debug");

    public Calculation Calculation { get; private set; } = null!;

    /// <summary>A restarted service comes back at this port, as it would behind a load balancer.</summary>
    public int ServicePort { get; set; } = Ports.Lasting();

    public Served Service { get; private set; } = null!;

    public IReadOnlyList<Served> Workers => [.. _workers.Where(worker => !worker.Process.HasExited)];

    private ScratchFolder Certificates { get; } = new();

    public static IEnumerable<(DateTimeOffset Time, int Round, int Chunk)> ChunksBegun(Served worker, string runId) =>
        worker.Logged($"Run {runId} computes").Select(entry => (
            DateTimeOffset.Parse((string)entry["Timestamp"]!, CultureInfo.InvariantCulture),
            (int)entry["State"]!["Round"]!,
            (int)entry["State"]!["Chunk"]!));

    public static bool HasDriven(Served worker, string runId) => worker.Logged($"Run {runId} is in round").Any();

    // With TLS, so that every connection between silos is made, broken and made again through it.
    public Task InitializeAsync()
    {
        Cluster.Variables["SUBSIDENCE_CLUSTER_TLS"] = new Authority().Issue(Certificates.Path);
        return Task.CompletedTask;
    }

    public async Task DisposeAsync()
    {
        await Cluster.DisposeAsync();
        Certificates.Dispose();
    }

    /// <summary>Brings the cluster to a service and that many workers.</summary>
    public async Task MendAsync(int workers = 2)
    {
        await (_started ??= Task.WhenAll(Cluster.StartServersAsync(), Task.Run(ComputeInOneProcess)));
        foreach (var spare in Workers.Skip(workers))
        {
            (await spare.Process.InterruptAsync()).Success();
        }

        var starting = Task.WhenAll(Enumerable.Range(0, workers - Workers.Count).Select(_ => Cluster.StartAsync("worker")));
        if (Service is not { Process.HasExited: false })
        {
            Service = await Cluster.StartAsync("runs,forecasting", ServicePort);
        }

        _workers.AddRange(await starting);
        await Task.WhenAll(Workers.Select(worker => worker.UntilJoinedAsync()));
    }

    /// <summary>Returns a run that every worker is computing, with some chunks saved and at least half still to do.</summary>
    public async Task<string> StartRunAsync(Func<Task<string>>? start = null)
    {
        for (int attempt = 0; attempt < 20; attempt++)
        {
            string id = start is null ? (await Service.Client.Runs.StartAsync(Calculation)).Id : await start();
            await Service.UntilAsync(id, run => run.State != RunState.Running
                || run.Progress.Round > _widest.Number || (run.Progress.Round == _widest.Number && run.Progress.CompletedChunks >= 3));
            await NoteSavedAsync(id);
            if (_notes[^1].Saved is [var first, ..] saved && first.Round == _widest.Number && 2 * saved.Count < _widest.ChunkCount
                && Workers.All(worker => ChunksBegun(worker, id).Any()))
            {
                return id;
            }

            // The machine held this process back, or a worker has only just joined.
            await Service.Client.Runs.CancelAsync(id);
        }

        throw new TimeoutException("No run was caught half-way.");
    }

    /// <summary>A lock on its row keeps the run half-way, for as long as a slow event takes.</summary>
    public async Task<(string Id, IAsyncDisposable Hold)> StartHeldRunAsync()
    {
        const string Lock = "SELECT total_chunks - completed_chunks FROM runs WHERE id = @id FOR UPDATE";
        while (true)
        {
            var sql = await Cluster.ConnectAsync();
            string id = await StartRunAsync();
            await sql.BeginTransactionAsync();
            if (await sql.ExecuteScalarAsync<int>(Lock, new { id }) >= MinChunks / 3)
            {
                return (id, sql);
            }

            await sql.DisposeAsync();
        }
    }

    /// <summary>None of the chunks that the store has now may be begun from now on.</summary>
    public async Task NoteSavedAsync(string id)
    {
        var saved =
            await Cluster.QueryAsync<(int, int)>("SELECT round, position FROM chunks JOIN runs ON id = run_id WHERE id = @id", new { id });
        _notes.Add((DateTimeOffset.UtcNow, id, saved));
    }

    public async Task AssertUndisturbedAsync(string id)
    {
        var result = await Service.Client.Runs.WaitAsync(id).WaitAsync(Tool.Patience);
        Assert.Equal(_expected, result.Forecast.ToByteArray());
        var begun = _workers.SelectMany(worker => ChunksBegun(worker, id)).ToList();
        Assert.All(_notes.Where(note => note.RunId == id), note =>
            Assert.DoesNotContain(begun, chunk => chunk.Time > note.Time && note.Saved.Contains((chunk.Round, chunk.Chunk))));
        Assert.DoesNotContain(
            Cluster.Started.SelectMany(served => served.Process.Log),
            line => line.Contains(PostgresServer.UsualPassword, StringComparison.Ordinal)
                || line.Contains(RedisServer.UsualPassword, StringComparison.Ordinal));
    }

    // The run is sized in chunks, so that it stays long enough to be caught half-way however fast the column becomes.
    private void ComputeInOneProcess()
    {
        for (int samples = Studies.ManySamples; ; samples = samples * (MinChunks + 2) / _widest.ChunkCount)
        {
            Calculation = Studies.Forecast(Studies.Uncertain(samples));
            var job = new WatchedJob(ForecastJob.Create(Calculation.Forecast));
            _expected = job.RunInPlace<ForecastResult>().ToByteArray();
            _widest = job.Widest;
            if (_widest.ChunkCount >= MinChunks)
            {
                return;
            }
        }
    }
}

using Grpc.Core;
using Prometheus;
using Subsidence.Cluster;
using Subsidence.V1;

namespace Subsidence.Host;

/// <summary>The metrics of one server. Their names and labels are a public contract.</summary>
internal sealed class ServerMetrics : IRunObserver
{
    private static readonly double[] Seconds = [0.005, 0.025, 0.1, 0.25, 1, 2.5, 10, 30, 120, 600];

    private readonly Counter _calls;
    private readonly Histogram _callDuration;
    private readonly Counter _runsStarted;
    private readonly Counter _runsEnded;
    private readonly Gauge _unfinishedRuns;
    private readonly Counter _chunks;
    private readonly Histogram _chunkDuration;
    private readonly Counter _chunkRetries;

    public ServerMetrics()
    {
        var metrics = Metrics.WithCustomRegistry(Registry);
        var buckets = new HistogramConfiguration { Buckets = Seconds };
        _calls = metrics.CreateCounter("subsidence_calls_total", "gRPC calls that have ended.", "service", "method", "code");
        _callDuration = metrics.CreateHistogram("subsidence_call_duration_seconds", "How long calls took.", ["service", "method"], buckets);
        _runsStarted = metrics.CreateCounter("subsidence_runs_started_total", "Runs accepted.", "kind");
        _runsEnded = metrics.CreateCounter("subsidence_runs_ended_total", "Runs that have ended.", "state");
        _unfinishedRuns = metrics.CreateGauge("subsidence_runs_unfinished", "Unfinished runs in the store at the last sweep.");
        _chunks = metrics.CreateCounter("subsidence_chunks_computed_total", "Chunks computed by this process.");
        _chunkDuration = metrics.CreateHistogram("subsidence_chunk_duration_seconds", "How long chunks took to compute.", buckets);
        _chunkRetries = metrics.CreateCounter("subsidence_chunk_retries_total", "Chunks sent again after a failure or a lost worker.");
    }

    public CollectorRegistry Registry { get; } = Metrics.NewCustomRegistry();

    /// <param name="path">As gRPC gives it: "/package.Service/Method".</param>
    public void CallEnded(string path, StatusCode code, TimeSpan duration)
    {
        string[] names = path.Split('/', StringSplitOptions.RemoveEmptyEntries);
        _calls.WithLabels(names[0], names[1], code.ToString()).Inc();
        _callDuration.WithLabels(names[0], names[1]).Observe(duration.TotalSeconds);
    }

    public void RunStarted(string kind) => _runsStarted.WithLabels(kind).Inc();

    public void RunEnded(RunState state) => _runsEnded.WithLabels(state.ToString().ToLowerInvariant()).Inc();

    public void ChunkComputed(TimeSpan duration)
    {
        _chunks.Inc();
        _chunkDuration.Observe(duration.TotalSeconds);
    }

    public void ChunkRetried() => _chunkRetries.Inc();

    public void Swept(int unfinishedRuns) => _unfinishedRuns.Set(unfinishedRuns);
}

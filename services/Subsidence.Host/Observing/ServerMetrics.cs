using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;
using Prometheus;
using Subsidence.Cluster;
using Subsidence.Cluster.Storage;
using Subsidence.V1;

namespace Subsidence.Host.Observing;

/// <summary>The metrics of one server. Their names and labels are a public contract.</summary>
internal sealed class ServerMetrics : IRunObserver
{
    private static readonly double[] Seconds = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 30, 120, 600];

    private readonly Counter _calls;
    private readonly Histogram _callDuration;
    private readonly Counter _runsStarted;
    private readonly Counter _runsEnded;
    private readonly Gauge _unfinishedRuns;
    private readonly Gauge _queuedChunks;
    private readonly Gauge _storeUp;
    private readonly Gauge _joined;
    private readonly Gauge _workers;
    private readonly Counter _samples;
    private readonly Counter _chunks;
    private readonly Histogram _chunkDuration;
    private readonly Counter _chunkRetries;

    public ServerMetrics()
    {
        var metrics = Metrics.WithCustomRegistry(Registry);
        var buckets = new HistogramConfiguration { Buckets = Seconds };
        _calls = metrics.CreateCounter("subsidence_calls_total", "Calls that have ended.", "service", "method", "code");
        _callDuration = metrics.CreateHistogram("subsidence_call_duration_seconds", "How long calls took.", ["service", "method"], buckets);
        _runsStarted = metrics.CreateCounter("subsidence_runs_started_total", "Runs accepted.", "kind");
        _runsEnded = metrics.CreateCounter("subsidence_runs_ended_total", "Runs that have ended.", "state");
        _unfinishedRuns = metrics.CreateGauge("subsidence_runs_unfinished", "Unfinished runs in the store.");
        _queuedChunks = metrics.CreateGauge("subsidence_chunks_queued", "Chunks that the unfinished runs lack in their current rounds.");
        _storeUp = metrics.CreateGauge("subsidence_store_up", "1 while this process can read the store.");
        _joined = metrics.CreateGauge("subsidence_cluster_joined", "1 while this process is in the cluster.");
        _workers = metrics.CreateGauge("subsidence_workers", "Chunks that this process can compute at a time.");
        _samples = metrics.CreateCounter("subsidence_samples_total", "Model evaluations in the results that this process completed.");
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

    public void Calculated(IMessage result) => _samples.Inc(EvaluationsIn(result));

    public void QueueMeasured(QueueDepth queue)
    {
        _unfinishedRuns.Set(queue.Runs);
        _queuedChunks.Set(queue.Chunks);
    }

    public void Stands(bool storeUp, bool joined, int workers)
    {
        _storeUp.Set(storeUp ? 1 : 0);
        _joined.Set(joined ? 1 : 0);
        _workers.Set(workers);
    }

    // Results name this count alike. An outer one includes those within it.
    private static double EvaluationsIn(IMessage message) =>
        message.Descriptor.FindFieldByName("evaluations")?.Accessor.GetValue(message) switch
        {
            int count => count,
            long count => count,
            _ => message.Descriptor.Fields.InDeclarationOrder()
                .Where(field => field is { FieldType: FieldType.Message, IsRepeated: false })
                .Select(field => field.Accessor.GetValue(message)).OfType<IMessage>()
                .Select(EvaluationsIn).DefaultIfEmpty().Max(),
        };
}

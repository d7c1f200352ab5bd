using System.Diagnostics;

namespace Subsidence.Cluster;

/// <summary>Spans of runs, merges and chunks. Their parent travels as text, through the store and with each chunk.</summary>
public static class Tracing
{
    public const string SourceName = "Subsidence";

    private static readonly ActivitySource Source = new(SourceName);

    internal static Activity? Start(string name, string runId, string? parent)
    {
        // Whatever woke the run, a sweep for one, is not what it belongs to.
        Activity.Current = null;
        _ = ActivityContext.TryParse(parent, traceState: null, isRemote: true, out var context);
        return Source.StartActivity(name, ActivityKind.Internal, context)?.SetTag("subsidence.run.id", runId);
    }
}

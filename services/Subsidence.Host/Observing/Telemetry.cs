using Microsoft.Extensions.Logging;
using OpenTelemetry;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;
using Subsidence.Cluster;
using Subsidence.Core.Explanations;

namespace Subsidence.Host.Observing;

internal static class Telemetry
{
    private const string TimeFormat = "yyyy-MM-ddTHH:mm:ss.fffZ";

    /// <summary>The level applies to our own messages only: at theirs, libraries would write headers and settings.</summary>
    public static ILoggerFactory CreateLog(ServerSettings settings) => LoggerFactory.Create(logging =>
    {
        logging.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
            .SetMinimumLevel(LogLevel.Warning)
            .AddFilter("Subsidence", settings.LogLevel)
            .AddFilter("Orleans", LogLevel.Critical)
            .AddFilter("Microsoft.Extensions.Diagnostics.HealthChecks", LogLevel.Critical)
            // A failure to start is thrown as well, and shown without its stack.
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical);
        _ = settings.JsonLog
            ? logging.AddJsonConsole(format => (format.UseUtcTimestamp, format.TimestampFormat) = (true, TimeFormat))
            : logging.AddSimpleConsole(
                format => (format.SingleLine, format.UseUtcTimestamp, format.TimestampFormat) = (true, true, TimeFormat + " "));
    });

    /// <summary>Set up by OpenTelemetry's own variables. Null when they name no collector, so that nothing is sent unasked.</summary>
    public static TracerProvider? StartTracing(ServerSettings settings) =>
        IsSet("OTEL_EXPORTER_OTLP_ENDPOINT") || IsSet("OTEL_EXPORTER_OTLP_TRACES_ENDPOINT")
            ? Sdk.CreateTracerProviderBuilder()
                .ConfigureResource(resource => resource
                    .AddService(settings.Roles is [var role] ? $"subsidence-{role}" : "subsidence", serviceVersion: Origin.ProductVersion)
                    .AddEnvironmentVariableDetector())
                .AddAspNetCoreInstrumentation(calls => calls.Filter = http => IsCall(http.Request.Path.Value ?? ""))
                .AddSource(Tracing.SourceName)
                .AddOtlpExporter()
                .Build()
            : null;

    private static bool IsSet(string variable) => !string.IsNullOrEmpty(Environment.GetEnvironmentVariable(variable));

    private static bool IsCall(string path) =>
        path.StartsWith("/subsidence.", StringComparison.Ordinal) || path.StartsWith("/v1/", StringComparison.Ordinal);
}

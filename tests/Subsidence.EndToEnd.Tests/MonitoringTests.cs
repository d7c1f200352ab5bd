using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Google.Protobuf;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Subsidence.EndToEnd.Tests.Support;

namespace Subsidence.EndToEnd.Tests;

[Collection(nameof(SharedServer))]
public sealed partial class MonitoringTests(SharedServer shared)
{
    private static readonly string Manifests = Path.Combine(Checkout.Root, "k8s");

    private readonly Served _server = shared.Served;

    [FactNeeding("promtool")]
    public async Task Metrics_PassPromtool_AndHoldAllThatAlertsDashboardAndAutoscalerAskFor()
    {
        double before = await _server.MetricAsync("subsidence_samples_total");
        await _server.Client.Runs.CalculateAsync(Studies.Forecast(Studies.Uncertain(100)));
        string metrics = await _server.HttpAsync("/metrics");

        Assert.Equal(before + 100, await _server.MetricAsync("subsidence_samples_total"));
        await PromtoolAsync("check metrics <", metrics);
        Assert.All(
            Directory.EnumerateFiles(Manifests, "*", SearchOption.AllDirectories)
                .Where(file => Path.GetExtension(file) is ".yaml" or ".json")
                .SelectMany(file => MetricName().Matches(File.ReadAllText(file))),
            name => Assert.Matches($"(?m)^{name.Value}[ {{]", metrics));
        var rules = JsonNode.Parse(File.ReadAllText(Path.Combine(Manifests, "monitoring", "dashboard.json")))!["panels"]!.AsArray()
            .SelectMany(panel => panel!["targets"]!.AsArray())
            .Select(
                (target, index) => new { record = $"panel{index}", expr = ((string)target!["expr"]!).Replace("$__rate_interval", "5m") });
        await PromtoolAsync("check rules", JsonSerializer.Serialize(new { groups = new[] { new { name = "dashboard", rules } } }));
    }

    [FactNeeding("postgres", "redis-server")]
    public async Task Trace_LeadsFromTheCallToEachChunk_AcrossProcesses()
    {
        ConcurrentQueue<Span> spans = [];
        await using var collector = await Mock.HttpAsync(app => app.MapPost("/v1/traces", async (HttpRequest export) =>
            Span.AllIn(await ByteString.FromStreamAsync(export.Body)).ToList().ForEach(spans.Enqueue)));
        await using var cluster = new LocalCluster();
        await cluster.StartServersAsync();
        cluster.Variables["OTEL_EXPORTER_OTLP_ENDPOINT"] = collector.Urls.Single();
        cluster.Variables["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf";
        cluster.Variables["OTEL_BSP_SCHEDULE_DELAY"] = "200";
        var pods = await Task.WhenAll(cluster.StartAsync("runs"), cluster.StartAsync("worker"));

        string id = (await pods[0].Client.Runs.StartAsync(Studies.Forecast(Studies.Uncertain(Studies.ManySamples)))).Id;
        await pods[0].Client.Runs.WaitAsync(id).WaitAsync(Tool.Patience);

        double chunks = await pods[1].MetricAsync("subsidence_chunks_computed_total");
        await Wait.UntilAsync(() => spans.Count(span => span.Name == "chunk" && ParentOf(span) is { Name: "run" } run
            && ParentOf(run)?.Name.EndsWith("RunService/StartRun", StringComparison.Ordinal) == true) >= Math.Max(chunks, 2));
        await Wait.UntilAsync(() => pods.All(pod => pod.Logged("RunId").Any(entry => (string?)entry["State"]!["RunId"] == id)));

        Span? ParentOf(Span span) => spans.FirstOrDefault(other => other.Id == span.ParentId && other.TraceId == span.TraceId);
    }

    [GeneratedRegex("subsidence_[a-z_]+")]
    private static partial Regex MetricName();

    private async Task PromtoolAsync(string command, string text) =>
        (await Tool.RunAsync(new ProcessStartInfo("sh", ["-c", $"promtool {command} \"$0\"", shared.Scratch.Write("for-promtool", text)])))
            .Success();

    /// <summary>From OTLP, by its field numbers.</summary>
    private sealed record Span(ByteString TraceId, ByteString Id, ByteString? ParentId, string Name)
    {
        public static IEnumerable<Span> AllIn(ByteString export) =>
            from resource in Fields(export, 1)
            from scope in Fields(resource, 2)
            from span in Fields(scope, 2)
            select new Span(Fields(span, 1).Single(), Fields(span, 2).Single(), Fields(span, 4).SingleOrDefault(),
                Fields(span, 5).Single().ToStringUtf8());

        private static IEnumerable<ByteString> Fields(ByteString message, int number)
        {
            var input = message.CreateCodedInput();
            for (uint tag; (tag = input.ReadTag()) != 0;)
            {
                if (WireFormat.GetTagFieldNumber(tag) == number)
                {
                    yield return input.ReadBytes();
                }
                else
                {
                    input.SkipLastField();
                }
            }
        }
    }
}

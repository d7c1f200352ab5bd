using System.Collections.Concurrent;
using System.Diagnostics;
using Google.Rpc;
using Grpc.Core;
using Subsidence.Client;
using Subsidence.Rig;
using Subsidence.V1;

namespace Subsidence.Benchmarks.Cluster;

internal sealed class CallersBenchmark : IBenchmark
{
    private const int Callers = 200;

    private readonly ConcurrentQueue<(string Call, string Outcome, double Seconds)> _calls = new();

    public string Name => "cluster-callers";

    public string Purpose => "[SECONDS] 200 callers without pause or retries, and probes, while a huge run keeps two workers busy.";

    public void Run(string[] arguments) =>
        RunAsync(TimeSpan.FromSeconds(arguments is [var seconds] ? int.Parse(seconds, provider: null) : 120)).GetAwaiter().GetResult();

    private async Task RunAsync(TimeSpan duration)
    {
        await using var cluster = new LocalCluster("--max-queued-runs", "8");
        await cluster.StartServersAsync();
        var pods = await Task.WhenAll("forecasting runs worker worker".Split(' ').Select(role => cluster.StartAsync(role)));
        var small = ScalingBenchmark.Speed();
        small.Uncertainty = null;
        var large = new Calculation { Forecast = ScalingBenchmark.Speed(200_000) };
        await pods[1].Client.Runs.StartAsync(new Calculation { Forecast = ScalingBenchmark.Speed(1_000_000_000) });
        await pods[0].Client.ForecastAsync(small);
        using var end = new CancellationTokenSource(duration);

        var probes = pods.Select((pod, index) => RepeatAsync(
            index < 2 ? "probe of a service" : "probe of a worker",
            () => pod.HttpAsync("/health/ready"),
            TimeSpan.FromSeconds(0.5), end.Token));
        await Task.WhenAll(probes.Concat(Enumerable.Range(0, Callers).Select(async caller =>
        {
            using var client = new SubsidenceClient(pods[caller % 10 < 7 ? 0 : 1].Address, new() { Retries = 0, BreakAfterCalls = 0 });
            (string Name, Func<Task> Send) call = (caller % 10) switch
            {
                < 7 => ("Forecast", () => client.ForecastAsync(small)),
                7 => ("StartRun, small", () => client.Runs.StartAsync(new Calculation { Forecast = small })),
                8 => ("StartRun, large", () => client.Runs.StartAsync(large)),
                _ => ("ListRuns", () => client.Runs.ListAsync().FirstAsync().AsTask()),
            };
            await RepeatAsync(call.Name, call.Send, TimeSpan.Zero, end.Token);
        })));

        Console.WriteLine($"{"Call",-20} {"Outcome",-18} {"Count",7} {"Median",8} {"95 %",8} {"99 %",8} {"Longest",8}  (ms)");
        foreach (var group in _calls.GroupBy(call => (call.Call, call.Outcome)).OrderBy(group => group.Key))
        {
            double[] ms = [.. group.Select(call => call.Seconds * 1000).Order()];
            string quantiles =
                string.Join(' ', ((double[])[0.5, 0.95, 0.99, 1]).Select(share => $"{ms[(int)(share * (ms.Length - 1))],8:f0}"));
            Console.WriteLine($"{group.Key.Call,-20} {group.Key.Outcome,-18} {ms.Length,7} {quantiles}");
        }
    }

    private async Task RepeatAsync(string name, Func<Task> send, TimeSpan pause, CancellationToken end)
    {
        while (!end.IsCancellationRequested)
        {
            long start = Stopwatch.GetTimestamp();
            var failure = await Xunit.Record.ExceptionAsync(send);
            var hint = (failure as RpcException)?.GetRpcStatus()?.GetDetail<RetryInfo>()?.RetryDelay.ToTimeSpan();
            string outcome = failure is null ? "OK" : hint is null ? $"ERROR {failure.Message}" : "back-pressure";
            _calls.Enqueue((name, outcome, Stopwatch.GetElapsedTime(start).TotalSeconds));
            await Task.Delay(hint ?? pause, end).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}

using System.Diagnostics;
using Subsidence.Files;
using Subsidence.Forecasting;
using Subsidence.Jobs;
using Subsidence.Rig;
using Subsidence.Testing;
using Subsidence.V1;

namespace Subsidence.Benchmarks.Cluster;

internal sealed class ScalingBenchmark : IBenchmark
{
    private const int Repeats = 3;

    public string Name => "cluster-scaling";

    public string Purpose => "[SAMPLES] speed.yaml on one thread, then through a cluster of one and of two one-core workers.";

    public static ForecastRequest Speed(int? samples = null)
    {
        var request = StudyFile.Read<ForecastRequest>(Path.Combine(Checkout.Shared, "acceptance", "speed.yaml")).Request;
        request.Uncertainty.Samples = samples ?? request.Uncertainty.Samples;
        return request;
    }

    public void Run(string[] arguments) =>
        RunAsync(Speed(arguments is [var samples] ? int.Parse(samples, provider: null) : null)).GetAwaiter().GetResult();

    private static async Task RunAsync(ForecastRequest request)
    {
        await using var cluster = new LocalCluster();
        await cluster.StartServersAsync();
        cluster.Variables["DOTNET_PROCESSOR_COUNT"] = "1";
        var service = await cluster.StartAsync("forecasting");
        await cluster.StartAsync("worker");
        var expected = ForecastJob.Create(request).RunInPlace<ForecastResult>();

        Task BareAsync() => Task.Run(() => ForecastJob.Create(request).RunInPlace<ForecastResult>());
        async Task ThroughClusterAsync() => Xunit.Assert.Equal(expected, await service.Client.ForecastAsync(request));
        TimeSpan OfCluster() => cluster.Started.Aggregate(TimeSpan.Zero, (sum, served) => sum + served.Process.ProcessorTime);

        // Each first run is for the JIT. Then the two take turns, so that both meet the same machine.
        await ThroughClusterAsync();
        List<(double Wall, double Processor)> bare = [], one = [], two = [];
        for (int repeat = 0; repeat < Repeats; repeat++)
        {
            bare.Add(await TimeAsync("bare solver", BareAsync, () => Environment.CpuUsage.TotalTime));
            one.Add(await TimeAsync("one worker", ThroughClusterAsync, OfCluster));
        }

        await cluster.StartAsync("worker");
        await ThroughClusterAsync();
        for (int repeat = 0; repeat < Repeats; repeat++)
        {
            two.Add(await TimeAsync("two workers", ThroughClusterAsync, OfCluster));
        }

        // What the machine itself gives two threads bounds what two workers can gain.
        var pair = await TimeAsync(
            "two bare",
            () => Task.WhenAll(BareAsync(), BareAsync()),
            () => Environment.CpuUsage.TotalTime);
        Console.WriteLine(
            $"Best of {Repeats}: the cluster takes {one.Min().Wall / bare.Min().Wall:f2} of the bare solver's time, "
            + $"and {one.Min().Processor / bare.Min().Processor:f2} of its processor time (without the store's). "
            + $"Two workers are {one.Min().Wall / two.Min().Wall:f2} times as fast as one; "
            + $"two bare solvers side by side, {2 * bare.Min().Wall / pair.Wall:f2} times.");
    }

    private static async Task<(double Wall, double Processor)> TimeAsync(string name, Func<Task> work, Func<TimeSpan> processorTime)
    {
        var (before, watch) = (processorTime(), Stopwatch.StartNew());
        await work();
        var (wall, processor) = (watch.Elapsed.TotalSeconds, (processorTime() - before).TotalSeconds);
        Console.WriteLine($"{name,-12} {wall,6:f2} s, with {processor,6:f2} s of processor time");
        return (wall, processor);
    }
}

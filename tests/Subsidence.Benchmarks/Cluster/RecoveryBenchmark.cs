using System.Diagnostics;
using Subsidence.Rig;
using Subsidence.V1;

namespace Subsidence.Benchmarks.Cluster;

internal sealed class RecoveryBenchmark : IBenchmark
{
    // More than can have been in flight, so that this many saved show new work.
    private const int Window = 5;

    public string Name => "cluster-recovery";

    public string Purpose => "Seconds from kill -9 to new chunks saved, with the default timeouts.";

    public void Run(string[] arguments) => RunAsync().GetAwaiter().GetResult();

    private static async Task RunAsync()
    {
        await using var cluster = new LocalCluster();
        await cluster.StartServersAsync();
        var service = await cluster.StartAsync("runs");
        Task<Served[]> StartWorkersAsync(int count) => Task.WhenAll(Enumerable.Range(0, count).Select(_ => cluster.StartAsync("worker")));
        List<Served> workers = [.. await StartWorkersAsync(2)];
        string id = (await service.Client.Runs.StartAsync(new Calculation { Forecast = ScalingBenchmark.Speed(1_000_000_000) })).Id;
        await ProgressAsync();

        foreach (bool holdsTheGrain in (bool[])[false, true])
        {
            var victim = workers.First(worker => worker.Logged($"Run {id} is in round").Any() == holdsTheGrain);
            await MeasureAsync(holdsTheGrain ? "the silo with the run grain" : "a worker", [victim], restarts: 0);
            workers = [.. workers.Except([victim]), .. await StartWorkersAsync(1)];
        }

        await MeasureAsync("everything, with new workers starting at once at new ports", [service, .. workers], restarts: 2);

        async Task MeasureAsync(string what, List<Served> victims, int restarts)
        {
            victims.ForEach(victim => victim.Process.Kill());
            var watch = Stopwatch.StartNew();
            var starting = StartWorkersAsync(restarts);
            await ProgressAsync();
            Console.WriteLine($"{watch.Elapsed.TotalSeconds,5:f1} s after killing {what}");
            await starting;
        }

        async Task ProgressAsync()
        {
            await using var sql = await cluster.ConnectAsync();
            Task<int> SavedAsync() => Dapper.SqlMapper.ExecuteScalarAsync<int>(sql, "SELECT completed_chunks FROM runs");
            int before = await SavedAsync();
            await Wait.UntilAsync(async () => await SavedAsync() >= before + Window);
        }
    }
}

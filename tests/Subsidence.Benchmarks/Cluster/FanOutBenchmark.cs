using System.Diagnostics;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Microsoft.Extensions.Logging.Abstractions;
using Subsidence.Cluster;
using Subsidence.Cluster.Membership;
using Subsidence.Cluster.Storage;
using Subsidence.Forecasting;
using Subsidence.Jobs;
using Subsidence.Rig;
using Subsidence.V1;

namespace Subsidence.Benchmarks.Cluster;

internal sealed class FanOutBenchmark : IBenchmark, IRunObserver
{
    private const int Silos = 4;

    public string Name => "cluster-fan-out";

    public string Purpose =>
        "[WORKERS:MS ...] How busy one run grain and PostgreSQL keep workers that only wait, and the time between rounds.";

    public void Run(string[] arguments) =>
        RunAsync(arguments is [] ? ["256:250", "256:100", "512:250"] : arguments).GetAwaiter().GetResult();

    // As large as those of the real work, since the store's share grows with them.
    private static ByteString RealChunk()
    {
        var job = new WatchedJob(ForecastJob.Create(ScalingBenchmark.Speed(200_000)));
        job.RunInPlace<ForecastResult>();
        return job.RunChunk(job.Widest, 1, default);
    }

    private async Task RunAsync(string[] cases)
    {
        await using var servers = new LocalCluster();
        await servers.StartServersAsync();
        using var store = await RunStores.OpenPostgresAsync(servers.Database, NullLogger.Instance, default);
        var chunk = RealChunk();
        Console.WriteLine($"{Silos} silos in this process, over TCP; chunks of {chunk.Length:n0} bytes");
        foreach (string name in cases)
        {
            int[] numbers = [.. name.Split(':').Select(text => int.Parse(text, provider: null))];
            var (workers, job) = (numbers[0], new Waiting(chunk, numbers[1], Chunks: 1_000_000, Rounds: 1));
            var settings = new ClusterSettings { Version = name, Workers = workers / Silos };
            var jobs = new JobCatalog().Add<StrainRequest>(_ => job);
            var membership = new MembershipSettings { Redis = servers.Redis.Connection, Name = name };
            ClusterLink[] silos =
            [
                .. Enumerable.Range(0, Silos)
                    .Select(
                        _ => new ClusterLink(membership, silo => silo.AddRuns(store, jobs, settings, this), NullLoggerFactory.Instance)),
            ];
            await Task.WhenAll(silos.Select(silo => silo.StartAsync()));
            await Wait.UntilAsync(() => silos.All(silo => silo.IsJoined));

            string id = await StartAsync();
            async Task<int> SavedAsync() => (await store.FindAsync(id))!.Run.Progress.CompletedChunks;

            // The first case waits for the JIT too.
            await Task.Delay(TimeSpan.FromSeconds(name == cases[0] ? 20 : 6));
            var (before, watch, processor) = (await SavedAsync(), Stopwatch.StartNew(), Environment.CpuUsage.TotalTime);
            await Task.Delay(TimeSpan.FromSeconds(12));
            double rate = (await SavedAsync() - before) / watch.Elapsed.TotalSeconds;
            double cost = (Environment.CpuUsage.TotalTime - processor) / watch.Elapsed / rate * 1000;
            await store.EndAsync(id, RunEnding.Cancelled, DateTimeOffset.UtcNow);
            await Task.Delay(TimeSpan.FromSeconds(1));

            job = new Waiting(chunk, Ms: 0, Chunks: 1, Rounds: 200);
            watch.Restart();
            id = await StartAsync();
            await Wait.UntilAsync(async () => (await store.FindAsync(id))!.Run.State == RunState.Succeeded);
            Console.WriteLine(
                $"{workers,5} workers, {numbers[1],4} ms a chunk: {rate,5:f0} chunks saved a second, "
                + $"{rate * numbers[1] / 1000 / workers:p1} busy; "
                + $"the silos spend {cost:f2} ms on each; "
                + $"a round of one empty chunk takes {watch.Elapsed.TotalMilliseconds / job.Rounds:f1} ms");
            await Task.WhenAll(silos.Select(silo => silo.DisposeAsync().AsTask()));

            async Task<string> StartAsync()
            {
                var run = new Run
                {
                    Id = Guid.NewGuid().ToString(),
                    State = RunState.Running,
                    CreateTime = DateTimeOffset.UtcNow.ToTimestamp(),
                    Calculation = new() { Strain = new() },
                };
                await store.AddAsync(new NewRun(run, "", "", name, job.FirstRound, null), maxUnfinished: 1);
                await silos[0].ResumeAsync(run.Id);
                return run.Id;
            }
        }
    }

    private sealed record Waiting(ByteString Chunk, int Ms, int Chunks, int Rounds) : IJob
    {
        public bool IsSmall => false;

        public Round FirstRound => new(0, "Waiting", Chunks);

        public ByteString RunChunk(Round round, int index, CancellationToken cancellation)
        {
            Thread.Sleep(Ms);
            return Chunk;
        }

        public IMerge BeginMerge(Round round) => new Next(round with { Number = round.Number + 1 }, Rounds);
    }

    private sealed class Next(Round round, int rounds) : IMerge
    {
        public void Add(ByteString chunk)
        {
            // Reading it back is all that is measured.
        }

        public Outcome Finish(CancellationToken cancellation) =>
            round.Number < rounds ? new Outcome.NextRound(round) : new Outcome.Finished(new StrainResult());
    }
}

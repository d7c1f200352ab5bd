namespace Subsidence.Cluster.Tests;

public sealed class FailureTests(FailureTests.OneSilo silo) : IClassFixture<FailureTests.OneSilo>
{
    [Fact]
    public async Task Run_WhenChunksRefuseTheInput_FailsWithTheFaultsOfTheFirst()
    {
        var job = new ToyJob();
        job.OnChunk = (_, index, _) =>
        {
            Thread.Sleep(index == 5 ? 200 : 0);
            if (index >= 5)
            {
                throw new InvalidInputException("thickness_m", $"is negative in chunk {index}.");
            }
        };

        var run = await silo.Cluster.RunAsync(job);

        Assert.Equal((RunState.Failed, RunErrorCode.InvalidInput), (run.State, run.Error.Code));
        Assert.Equal(new Fault { Path = "thickness_m", Description = "is negative in chunk 5." }, Assert.Single(run.Error.Faults));
    }

    [Theory]
    [InlineData(true, 1, RunErrorCode.CalculationFailed)]
    [InlineData(false, 3, RunErrorCode.Internal)]
    public async Task Run_WhenAChunkOrMergeAlwaysThrows_RetriesOnlyTheUnforeseen(bool foreseen, int attempts, RunErrorCode code)
    {
        int tried = 0;
        void Fail()
        {
            tried++;
            throw foreseen ? new CalculationFailedException("No convergence.") : new InvalidOperationException("No convergence.");
        }

        foreach (var job in new[] { new ToyJob { Chunks = 1, OnChunk = (_, _, _) => Fail() }, new ToyJob { OnFinish = Fail } })
        {
            tried = 0;
            var run = await silo.Cluster.RunAsync(job);

            Assert.Equal((RunState.Failed, code, attempts), (run.State, run.Error.Code, tried));
            Assert.EndsWith("No convergence.", run.Error.Message);
        }
    }

    [Theory]
    [InlineData(100 << 20, 0)]
    [InlineData(0, 100 << 20)]
    public async Task Run_WithAPartLargerThanOrleansCarries_FailsAndSaysSo(int plan, int chunk)
    {
        var run = await silo.Cluster.RunAsync(new ToyJob { Chunks = 1, PlanPadding = plan, ChunkPadding = chunk });

        Assert.Equal((RunState.Failed, RunErrorCode.CalculationFailed), (run.State, run.Error.Code));
        Assert.Contains("100 MB", run.Error.Message);
    }

    [Fact]
    public async Task Run_WhenAChunkThrowsTwice_StillSucceeds()
    {
        int failures = 0;
        var job = new ToyJob();
        job.OnChunk = (_, index, _) =>
        {
            if (index == 7 && ++failures <= 2)
            {
                throw new InvalidOperationException("A passing fault.");
            }
        };

        Assert.Equal(job.ResultInPlace(), (await silo.Cluster.RunAsync(job)).Result.Strain);
    }

    public sealed class OneSilo : IAsyncLifetime, IDisposable
    {
        private readonly TemporaryStore _disk = new();

        internal ToyCluster Cluster { get; private set; } = null!;

        public async Task InitializeAsync() => Cluster = await ToyCluster.StartAsync(_disk.Store);

        public async Task DisposeAsync() => await Cluster.DisposeAsync();

        public void Dispose() => _disk.Dispose();
    }
}

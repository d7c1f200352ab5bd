using System.Collections.Concurrent;
using System.Diagnostics;
using Grpc.Core;
using Subsidence.Client;
using Subsidence.Cluster.Runs;
using Subsidence.EndToEnd.Tests.Support;

namespace Subsidence.EndToEnd.Tests;

/// <summary>The typed client against a server that fails as it is told to, with the real server's statuses.</summary>
public sealed class ClientResilienceTests
{
    private static readonly RpcException Unavailable = new(new Status(StatusCode.Unavailable, "Away."));

    [Fact]
    public async Task Call_ToldToComeBackLater_WaitsThatLong()
    {
        var service = new Scripted(call => call == 1 ? new BusyException("Full.", TimeSpan.FromSeconds(1)) : null);
        await using var server = await Mock.GrpcAsync(service);
        using var client = new SubsidenceClient(new Uri(server.Urls.Single()), new() { RetryDelay = TimeSpan.Zero });

        await client.StrainAsync(new StrainRequest());

        Assert.InRange(Stopwatch.GetElapsedTime(service.Calls.First(), service.Calls.Last()).TotalSeconds, 0.9, double.MaxValue);
    }

    [Fact]
    public async Task Call_ThatCannotSucceed_IsSentOnceAndTyped()
    {
        var service = new Scripted(call => call == 1
            ? new CalculationFailedException("No convergence.")
            : new RpcException(new Status(StatusCode.ResourceExhausted, "Too large.")));
        await using var server = await Mock.GrpcAsync(service);
        using var client = new SubsidenceClient(new Uri(server.Urls.Single()));

        Assert.Equal("No convergence.", (await Assert.ThrowsAsync<CalculationFailedException>(() => client.StrainAsync(new()))).Message);
        await Assert.ThrowsAsync<RpcException>(() => client.StrainAsync(new()));

        Assert.Equal(2, service.Calls.Count);
    }

    [Fact]
    public async Task Deadline_BoundsTheRetriesToo()
    {
        await using var server = await Mock.GrpcAsync(new Scripted(_ => Unavailable));
        using var client =
            new SubsidenceClient(new Uri(server.Urls.Single()), new() { Retries = 1000, Deadline = TimeSpan.FromSeconds(0.5) });

        Assert.Equal(StatusCode.DeadlineExceeded, (await Assert.ThrowsAsync<RpcException>(() => client.StrainAsync(new()))).StatusCode);
    }

    [Theory]
    [InlineData(3600)]
    [InlineData(0.5)]
    public async Task Circuit_AfterFailures_SendsNothingUntilItsBreakIsOver(double breakSeconds)
    {
        var service = new Scripted(call => call <= 2 ? Unavailable : null);
        await using var server = await Mock.GrpcAsync(service);
        using var client = new SubsidenceClient(
            new Uri(server.Urls.Single()), new() { Retries = 0, BreakAfterCalls = 2, BreakTime = TimeSpan.FromSeconds(breakSeconds) });
        await Task.WhenAll(Enumerable.Range(0, 2).Select(_ => Assert.ThrowsAsync<RpcException>(() => client.StrainAsync(new()))));

        if (breakSeconds > 1)
        {
            Assert.Equal(StatusCode.Unavailable, (await Assert.ThrowsAsync<RpcException>(() => client.StrainAsync(new()))).StatusCode);
            Assert.Equal(2, service.Calls.Count);
        }
        else
        {
            await Wait.UntilAsync(async () => await Record.ExceptionAsync(() => client.StrainAsync(new())) is null);
        }
    }

    // Making a client connects to nothing.
    [Fact]
    public void Key_ForAnotherMachineWithoutTls_IsRefused() =>
        Assert.Throws<ArgumentException>(() => new SubsidenceClient(new Uri("http://subsidence.invalid"), new() { ApiKey = "key" }));

    private sealed class Scripted(Func<int, Exception?> failureOfCall) : ForecastingService.ForecastingServiceBase
    {
        private int _count;

        public ConcurrentQueue<long> Calls { get; } = new();

        public override Task<StrainResult> Strain(StrainRequest request, ServerCallContext context)
        {
            Calls.Enqueue(Stopwatch.GetTimestamp());
            return failureOfCall(Interlocked.Increment(ref _count)) is { } failure ? throw failure : Task.FromResult(new StrainResult());
        }
    }
}

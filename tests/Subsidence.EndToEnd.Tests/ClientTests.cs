using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Microsoft.AspNetCore.Builder;
using Subsidence.Client;
using Subsidence.EndToEnd.Tests.Support;

namespace Subsidence.EndToEnd.Tests;

/// <summary>The typed client against a server that drops the first two connections of every test.</summary>
public sealed class ClientTests : IAsyncLifetime
{
    private readonly FlakyRuns _runs = new();
    private WebApplication _app = null!;

    public async Task InitializeAsync() => _app = await Mock.GrpcAsync(_runs);

    public async Task DisposeAsync() => await _app.DisposeAsync();

    [Fact]
    public async Task Start_WhenRepliesAreLost_RepeatsOneRequestId()
    {
        using var client = Connect(retries: 2);

        await client.Runs.StartAsync(new Calculation());

        Assert.Equal(3, _runs.Calls.Count);
        Assert.NotEmpty(Assert.Single(_runs.Calls.Distinct()));
    }

    [Fact]
    public async Task Start_WhenRetriesRunOut_Throws()
    {
        using var client = Connect(retries: 1);

        await Assert.ThrowsAsync<RpcException>(() => client.Runs.StartAsync(new Calculation()));

        Assert.Equal(2, _runs.Calls.Count);
    }

    [Fact]
    public async Task Delete_WhenOnlyTheReplyWasLost_Succeeds()
    {
        using var client = Connect(retries: 2);

        await client.Runs.DeleteAsync("gone");

        Assert.Equal(StatusCode.NotFound, (await Assert.ThrowsAsync<RpcException>(() => client.Runs.DeleteAsync("gone"))).StatusCode);
        Assert.Equal(4, _runs.Calls.Count);
    }

    [Fact]
    public async Task Wait_OverBrokenStreams_ThrowsTheRunsOwnFaults()
    {
        using var client = Connect(retries: 2);

        var refusal = await Assert.ThrowsAsync<InvalidInputException>(() => client.Runs.WaitAsync("failing"));

        Assert.Equal("thickness_m", Assert.Single(refusal.Faults).Path);
    }

    private SubsidenceClient Connect(int retries) =>
        new(new Uri(_app.Urls.Single()), new SubsidenceClientOptions { Retries = retries, RetryDelay = TimeSpan.FromMilliseconds(5) });

    private sealed class FlakyRuns : RunService.RunServiceBase
    {
        public List<string> Calls { get; } = [];

        public override Task<Run> StartRun(StartRunRequest request, ServerCallContext context)
        {
            Hear(request.RequestId, context);
            return Task.FromResult(new Run());
        }

        public override Task<Empty> DeleteRun(DeleteRunRequest request, ServerCallContext context)
        {
            Hear(request.Id, context);
            throw new RpcException(new Status(StatusCode.NotFound, "There is no such run."));
        }

        public override async Task WatchRun(WatchRunRequest request, IServerStreamWriter<Run> responseStream, ServerCallContext context)
        {
            await responseStream.WriteAsync(new Run { State = RunState.Running });
            Hear(request.Id, context);
            var error = new RunError { Code = RunErrorCode.InvalidInput, Faults = { new Fault { Path = "thickness_m" } } };
            await responseStream.WriteAsync(new Run { State = RunState.Failed, Error = error });
        }

        private void Hear(string call, ServerCallContext context)
        {
            Calls.Add(call);
            if (Calls.Count <= 2)
            {
                context.GetHttpContext().Abort();
                throw new RpcException(new Status(StatusCode.Unavailable, "Dropped."));
            }
        }
    }
}

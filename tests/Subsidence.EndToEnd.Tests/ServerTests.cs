using Google.Rpc;
using Grpc.Core;
using Grpc.Health.V1;
using Grpc.Net.Client;
using Grpc.Reflection.V1;
using Subsidence.EndToEnd.Tests.Support;

namespace Subsidence.EndToEnd.Tests;

/// <summary>The server as other people's clients see it.</summary>
[Collection(nameof(SharedServer))]
public sealed class ServerTests(SharedServer shared) : IDisposable
{
    private static readonly string[] Services = [.. Protos.Services.Select(service => service.FullName)];

    private readonly Served _server = shared.Served;

    // It takes only 8 KB of trailers, as gRPC's C and Java libraries do.
    private readonly GrpcChannel _channel = GrpcChannel.ForAddress(
        shared.Served.Address, new() { HttpHandler = new SocketsHttpHandler { UseProxy = false, MaxResponseHeadersLength = 8 } });

    public void Dispose() => _channel.Dispose();

    [Fact]
    public async Task Reflection_ListsEveryService()
    {
        using var call = new ServerReflection.ServerReflectionClient(_channel).ServerReflectionInfo();
        await call.RequestStream.WriteAsync(new ServerReflectionRequest { ListServices = "" });

        Assert.True(await call.ResponseStream.MoveNext());
        Assert.Superset(
            Services.ToHashSet(), call.ResponseStream.Current.ListServicesResponse.Service.Select(found => found.Name).ToHashSet());
    }

    [Fact]
    public async Task Health_OverGrpcAndHttp_IsServing()
    {
        foreach (string service in Services.Append(""))
        {
            var health = await new Health.HealthClient(_channel).CheckAsync(new HealthCheckRequest { Service = service });
            Assert.Equal(HealthCheckResponse.Types.ServingStatus.Serving, health.Status);
        }

        Assert.Equal("Healthy", await _server.HttpAsync("/health/live"));
        Assert.Equal("Healthy", await _server.HttpAsync("/health/ready"));
    }

    [Fact]
    public async Task Refusal_WithManyLongFaults_FitsTheTrailersOfEachClient()
    {
        var request = Studies.Forecast(Studies.Clay).Forecast;
        for (int index = 0; index < 40; index++)
        {
            var layer = request.Ground.Layers[1].Clone();
            (layer.Name, layer.ThicknessM) = ($"{new string('ر', 60)}{index}", -1);
            request.Ground.Layers.Add(layer);
        }

        var plain = await Assert.ThrowsAsync<RpcException>(
            () => new ForecastingService.ForecastingServiceClient(_channel).ForecastAsync(request).ResponseAsync);
        var typed = await Assert.ThrowsAsync<InvalidInputException>(() => _server.Client.ForecastAsync(request));

        Assert.Equal(StatusCode.InvalidArgument, plain.StatusCode);
        var listed = plain.GetRpcStatus()!.GetDetail<BadRequest>().FieldViolations;
        Assert.Equal(40, typed.Faults.Count);
        Assert.Equal(typed.Faults[0].Path, listed[0].Field);
        Assert.Equal($"There are {41 - listed.Count} more faults.", listed[^1].Description);
    }

    [Fact]
    public async Task Request_OfAMillionReadings_ReachesTheChecks()
    {
        var calculation = Studies.Forecast(Studies.Clay);
        var heads = calculation.Forecast.Ground.Aquifers[0].WaterDepth;
        heads.Years.AddRange(Enumerable.Range(1, 1_999_000).Select(index => 100 + (index * 1e-4)));
        heads.ValuesM.AddRange(Enumerable.Repeat(0.0, 1_999_000));
        calculation.Forecast.Tolerance = 5;

        var refusal = await Assert.ThrowsAsync<InvalidInputException>(() => _server.Client.Runs.StartAsync(calculation));

        Assert.Equal("tolerance", Assert.Single(refusal.Faults).Path);
    }

    [Fact]
    public async Task WaitingCall_WhenItsCallerLeaves_CancelsItsRun()
    {
        using var leave = new CancellationTokenSource();
        var call = _server.Client.ForecastAsync(Studies.Forecast(Studies.Endless("Left")).Forecast, leave.Token);
        string id = (await _server.FindAsync("Left")).Id;

        await leave.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => call);
        Assert.Equal(RunState.Cancelled, (await _server.UntilAsync(id, run => run.State != RunState.Running)).State);
    }

    [Fact]
    public async Task Metrics_CountCallsAndRuns()
    {
        await _server.Client.Runs.StartAsync(new Calculation { Strain = Yaml.Parse<StrainRequest>(Studies.Section) });
        await Assert.ThrowsAsync<InvalidInputException>(() => _server.Client.StrainAsync(new StrainRequest()));

        Assert.Equal(1, await _server.MetricAsync("""subsidence_runs_started_total{kind="strain"}"""));
        Assert.Equal(1, await _server.MetricAsync(
            """subsidence_calls_total{service="subsidence.v1.ForecastingService",method="Strain",code="InvalidArgument"}"""));
    }
}

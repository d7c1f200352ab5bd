using Grpc.Core;
using Subsidence.EndToEnd.Tests.Support;

namespace Subsidence.EndToEnd.Tests;

[Collection(nameof(SharedServer))]
public sealed class ScreeningStreamTests(SharedServer shared)
{
    private const int Count = 2500;

    private static readonly ScreenRequest City = Yaml.Parse<ScreenRequest>("""
        parcels: {crs: wgs84}
        rates_m_per_year: {value: 0.01}
        building: {width_m: 10, length_m: 15, storeys: 2}
        samples: 40
        """);

    // Names this long make the result several batches.
    private static IEnumerable<Parcel> Parcels =>
        Enumerable.Range(0, Count).Select(index => new Parcel { Name = $"{index}".PadLeft(900, '0'), X = 51 + (index * 1e-5), Y = 35 });

    [Fact]
    public async Task Parcels_StreamInAndOut_AsInOneMessage()
    {
        var (client, whole, streamed) = (shared.Served.Client, City.Clone(), new ScreenResult());
        whole.Parcels.Features.Add(Parcels);

        var run = await client.Runs.StartScreeningAsync(City, Parcels.ToAsyncEnumerable());
        var parts = await client.Runs.StreamScreeningAsync(run.Id).ToListAsync();

        parts.ForEach(streamed.MergeFrom);
        Assert.Equal(await client.ScreenAsync(whole), streamed);
        Assert.Empty(parts[0].Parcels);
        Assert.InRange(parts.Count, 3, 5);
        string page = await shared.Served.HttpAsync($"/v1/runs/{run.Id}:screening?skip_parcels=2000&max_parcels=1");
        Assert.Equal((true, false), (page.Contains("02000\""), page.Contains("02001\"")));
    }

    [Fact]
    public async Task StreamedCity_WithAFault_IsRefusedByPath()
    {
        var city = City.Clone();
        city.Samples = 1;

        var refusal = await Assert.ThrowsAsync<InvalidInputException>(
            () => shared.Served.Client.Runs.StartScreeningAsync(city, Parcels.Take(2).ToAsyncEnumerable()));

        Assert.Equal("samples", Assert.Single(refusal.Faults).Path);
    }

    [Fact]
    public async Task Parts_TogetherOverTheLimit_AreRefused()
    {
        var parcels = Enumerable.Repeat(new Parcel { Name = new string('x', 1024) }, 2 * Wire.MaxRequestBytes / 1024);

        var refusal = await Assert.ThrowsAsync<RpcException>(
            () => shared.Served.Client.Runs.StartScreeningAsync(City, parcels.ToAsyncEnumerable()));

        Assert.Equal(StatusCode.ResourceExhausted, refusal.StatusCode);
    }

    [Fact]
    public async Task RunOfAnotherKind_HasNoScreening()
    {
        var runs = shared.Served.Client.Runs;
        var run = await runs.StartAsync(Studies.Forecast(Studies.Clay));

        var refusal = await Assert.ThrowsAsync<RpcException>(async () => await runs.StreamScreeningAsync(run.Id).ToListAsync());

        Assert.Equal(StatusCode.FailedPrecondition, refusal.StatusCode);
    }
}

using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using Google.Protobuf;
using Subsidence.EndToEnd.Tests.Support;

namespace Subsidence.EndToEnd.Tests;

[Collection(nameof(SharedServer))]
public sealed class RestTests(SharedServer shared)
{
    private readonly Served _server = shared.Served;

    [Fact]
    public async Task Forecast_OverRest_IsThatOverGrpc()
    {
        var request = Studies.Forecast(Studies.Clay).Forecast;
        string json = new JsonFormatter(JsonFormatter.Settings.Default.WithPreserveProtoFieldNames(true)).Format(request);

        var (status, body) = await SendAsync("POST", "/v1/forecasting/forecast", json);

        Assert.Equal(HttpStatusCode.OK, status);
        Assert.Equal(await _server.Client.ForecastAsync(request), ForecastResult.Parser.ParseJson(body));
    }

    [Fact]
    public async Task Run_OverRest_IsStartedWatchedAndDeleted()
    {
        var start = new StartRunRequest { Calculation = Studies.Forecast(Studies.Endless("Over REST")), Timeout = new() { Seconds = 600 } };
        var run = Run.Parser.ParseJson((await SendAsync("POST", "/v1/runs", start.ToString())).Body);
        var watching = SendAsync("GET", $"/v1/runs/{run.Id}:watch");

        Assert.Equal(HttpStatusCode.OK, (await SendAsync("POST", $"/v1/runs/{run.Id}:cancel")).Status);

        Assert.Equal(600, (run.DeadlineTime - run.CreateTime).Seconds);
        Assert.Equal(RunState.Cancelled, Run.Parser.ParseJson((await watching).Body.Trim().Split('\n')[^1]).State);
        Assert.Equal(run.Id, ListRunsResponse.Parser.ParseJson((await SendAsync("GET", "/v1/runs?page_size=1")).Body).Runs.Single().Id);
        Assert.Equal(HttpStatusCode.OK, (await SendAsync("DELETE", $"/v1/runs/{run.Id}")).Status);
        Assert.Equal(HttpStatusCode.NotFound, (await SendAsync("GET", $"/v1/runs/{run.Id}")).Status);
    }

    [Theory]
    [InlineData("""{"tolerance": 5}""", "\"tolerance\"")]
    [InlineData("""{"tolerence": 0.01}""", "tolerence")]
    [InlineData("""{"tolerance": "fine"}""", "fine")]
    [InlineData("""{"ground": {"layers": [{}, {"thicknessM": "deep"}]}}""", "ground.layers[1].thickness_m")]
    [InlineData("""{"reportYears": [2030, true]}""", "report_years")]
    [InlineData("""{"tolerance": """, "not a ForecastRequest")]
    [InlineData("[]", "not a ForecastRequest")]
    public async Task BadInput_IsABadRequestThatSaysWhy(string json, string words)
    {
        var (status, body) = await SendAsync("POST", "/v1/forecasting/forecast", json);

        Assert.Equal(HttpStatusCode.BadRequest, status);
        Assert.Contains(words, JsonNode.Parse(body)!["details"]![0]!["fieldViolations"]!.ToJsonString());
    }

    [Theory]
    [InlineData("GET", "/v1/runs?limit=1", HttpStatusCode.BadRequest, "limit")]
    [InlineData("POST", "/v1/forecasting/forecast?tolerance=0.1", HttpStatusCode.BadRequest, "query parameter")]
    [InlineData("POST", "/v1/forecast", HttpStatusCode.NotFound, "/openapi/v1.json")]
    public async Task WrongAddress_IsExplained(string method, string path, HttpStatusCode expected, string words)
    {
        var (status, body) = await SendAsync(method, path);

        Assert.Equal(expected, status);
        Assert.Contains(words, (string?)JsonNode.Parse(body)!["message"]);
    }

    [Fact]
    public async Task Call_UnderAnotherHostName_IsForbidden()
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, "/v1/runs") { Headers = { Host = "page.example" } };

        Assert.Equal(HttpStatusCode.Forbidden, (await _server.Http.SendAsync(request)).StatusCode);
    }

    [Fact]
    public async Task OpenApi_HasEveryMethod_WithTheProtosComments()
    {
        var document = JsonNode.Parse(await _server.HttpAsync("/openapi/v1.json"))!;

        Assert.Equal(
            Protos.Services.SelectMany(Protos.RoutesOf).Distinct().Order(),
            document["paths"]!.AsObject().Select(path => path.Key).Order());
        Assert.Contains(
            "retry", (string?)document["components"]!["schemas"]!["StartRunRequest"]!["properties"]!["requestId"]!["description"]);
    }

    private async Task<(HttpStatusCode Status, string Body)> SendAsync(string method, string path, string? json = null)
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), path)
        {
            Content = json is null ? null : new StringContent(json, Encoding.UTF8, "application/json"),
        };
        using var response = await _server.Http.SendAsync(request);
        return (response.StatusCode, await response.Content.ReadAsStringAsync());
    }
}

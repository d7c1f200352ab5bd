using System.Net;
using System.Security.Cryptography;
using Google.Rpc;
using Grpc.Core;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;
using Subsidence.Client;
using Subsidence.EndToEnd.Tests.Support;

namespace Subsidence.EndToEnd.Tests;

/// <summary>A server with TLS, API keys and a made-up issuer of tokens.</summary>
public sealed class SecurityTests(SecurityTests.Guarded guarded) : IClassFixture<SecurityTests.Guarded>
{
    private const string PlanningKey = "made-up-key-of-planning-01234";
    private const string RoadsKey = "made-up-key-of-roads-01234567";

    private static Calculation Small => new() { Strain = Yaml.Parse<StrainRequest>(Studies.Section) };

    [Fact]
    public async Task Caller_SeesOnlyItsOwnRuns_AndNoKeyIsLogged()
    {
        string token = guarded.Token(subject: "planning");
        using SubsidenceClient planning = guarded.Connect(PlanningKey), roads = guarded.Connect(RoadsKey);
        using var namesake = guarded.Connect(token);

        var run = await planning.Runs.StartAsync(Small, "plot-1");

        foreach (var other in new[] { roads, namesake })
        {
            Assert.Equal(StatusCode.NotFound, await CodeOf(() => other.Runs.GetAsync(run.Id)));
            Assert.Equal(StatusCode.NotFound, await CodeOf(() => other.Runs.WaitAsync(run.Id)));
            Assert.NotEqual(run.Id, (await other.Runs.StartAsync(Small, "plot-1")).Id);
            Assert.DoesNotContain(run.Id, await other.Runs.ListAsync().Select(listed => listed.Id).ToListAsync());
        }

        Assert.Equal(run.Result, await planning.Runs.WaitAsync(run.Id));
        await Wait.UntilAsync(() => guarded.Served.Process.Log.Any(line => line.Contains("jwt:planning", StringComparison.Ordinal)));
        Assert.All([PlanningKey, RoadsKey, token], secret => Assert.DoesNotContain(secret, string.Concat(guarded.Served.Process.Log)));
    }

    [Fact]
    public async Task Call_WithoutAValidCredential_IsUnauthenticated()
    {
        using var stranger = RSA.Create(2048);
        (string? Credential, string Words)[] cases =
        [
            (null, "needs an API key"),
            (PlanningKey + "x", "not known"),
            (guarded.Token(hours: -1), "expired"),
            (guarded.Token(audience: "payroll"), "another audience"),
            (guarded.Token(subject: ""), "no subject"),
            (guarded.Token(issuer: "http://127.0.0.1"), "not valid"),
            (guarded.Token(key: stranger), "not valid"),
            (guarded.Token()[..(guarded.Token().LastIndexOf('.') + 1)], "not valid"),
        ];
        foreach (var (credential, words) in cases)
        {
            using var client = guarded.Connect(credential);
            var refusal = await Assert.ThrowsAsync<RpcException>(() => client.StrainAsync(Small.Strain));
            Assert.Equal(StatusCode.Unauthenticated, refusal.StatusCode);
            Assert.Contains(words, refusal.Status.Detail);
        }
    }

    [Fact]
    public async Task Rest_WithTls_IsOnTheSecurePortAlone_AndMetricsAreNot()
    {
        using var https = guarded.Authority.Http(guarded.Served.Address);
        Assert.Equal(HttpStatusCode.Unauthorized, (await https.GetAsync("/v1/runs")).StatusCode);

        https.DefaultRequestHeaders.Authorization = new("Bearer", PlanningKey);

        Assert.Equal(HttpStatusCode.OK, (await https.GetAsync("/v1/runs")).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await https.GetAsync("/metrics")).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await guarded.Served.Http.GetAsync("/v1/runs")).StatusCode);
    }

    [Fact]
    public async Task Keys_WhenTheirFileChanges_CountWithoutARestart()
    {
        const string Added = "made-up-key-that-comes-later-0";
        using var client = guarded.Connect(Added);

        guarded.WriteKeys($"water {Added}");
        await Wait.UntilAsync(async () => await CodeOf(() => client.Runs.GetAsync("absent")) == StatusCode.NotFound);
        guarded.WriteKeys("");
        await Wait.UntilAsync(async () => await CodeOf(() => client.Runs.GetAsync("absent")) == StatusCode.Unauthenticated);
    }

    [Fact]
    public async Task Calls_AboveTheRate_AreToldWhenToComeBack_AndHoldUpNoOtherCaller()
    {
        using SubsidenceClient hasty = guarded.Connect(guarded.Token(subject: "hasty"), retries: 0), roads = guarded.Connect(RoadsKey);
        RpcException? refusal = null;

        await Wait.UntilAsync(async () => (refusal = (await Task.WhenAll(Enumerable.Range(0, 50)
            .Select(_ => Assert.ThrowsAsync<RpcException>(() => hasty.Runs.GetAsync("absent")))))
            .FirstOrDefault(failure => failure.StatusCode == StatusCode.ResourceExhausted)) is not null);

        Assert.Equal(1, refusal!.GetRpcStatus()!.GetDetail<RetryInfo>().RetryDelay.Seconds);
        Assert.Equal(StatusCode.NotFound, await CodeOf(() => roads.Runs.GetAsync("absent")));
    }

    [Fact]
    public async Task CommandLine_TakesItsKeyAndAuthorityFromVariables()
    {
        string[] list = ["runs", "list", "--server", guarded.Served.Address.ToString()];
        Dictionary<string, string> variables = [];
        (await Tool.RunAsync(Tool.Command(list, variables))).AssertFails(1, "No secure connection", "SUBSIDENCE_CA_FILE");

        variables["SUBSIDENCE_CA_FILE"] = guarded.Scratch.PathOf("tls/ca.crt");
        (await Tool.RunAsync(Tool.Command(list, variables))).AssertFails(1, "SUBSIDENCE_API_KEY");

        variables["SUBSIDENCE_API_KEY"] = RoadsKey;
        Assert.StartsWith("ID", (await Tool.RunAsync(Tool.Command(list, variables))).Success());
    }

    [FactNeeding("postgres", "redis-server")]
    public async Task Service_WithACertificateOfAnotherAuthority_CannotJoinTheWorkers()
    {
        await using var cluster = new LocalCluster();
        await cluster.StartServersAsync();
        cluster.Variables["SUBSIDENCE_CLUSTER_TLS"] = new Authority().Issue(guarded.Scratch.PathOf("ours"));
        await cluster.StartAsync("worker");

        // It trusts the workers, so only their refusal keeps it out.
        cluster.Variables["SUBSIDENCE_CLUSTER_TLS"] = new Authority().Issue(guarded.Scratch.PathOf("theirs"));
        File.Copy(guarded.Scratch.PathOf("ours/ca.crt"), guarded.Scratch.PathOf("theirs/ca.crt"), overwrite: true);
        var stranger = await cluster.StartAsync("runs");

        await Wait.UntilAsync(() => cluster.Started[0].Logged("was refused").Any());
        Assert.Equal(0, await stranger.MetricAsync("subsidence_cluster_joined"));
    }

    private static async Task<StatusCode> CodeOf(Func<Task> call) => (await Assert.ThrowsAsync<RpcException>(call)).StatusCode;

    public sealed class Guarded : IAsyncLifetime, IDisposable
    {
        private readonly RSA _signer = RSA.Create(2048);
        private WebApplication _issuer = null!;

        internal ScratchFolder Scratch { get; } = new();

        internal Authority Authority { get; } = new();

        internal Served Served { get; private set; } = null!;

        private string Issuer => _issuer.Urls.Single();

        public async Task InitializeAsync()
        {
            var key = JsonWebKeyConverter.ConvertFromRSASecurityKey(new RsaSecurityKey(_signer.ExportParameters(false)));
            _issuer = await Mock.HttpAsync(app =>
            {
                app.MapGet("/.well-known/openid-configuration", () => Results.Json(new { issuer = Issuer, jwks_uri = $"{Issuer}/keys" }));
                app.MapGet("/keys", () => Results.Json(new { keys = new[] { new { kty = key.Kty, kid = "1", n = key.N, e = key.E } } }));
            });
            Served = await Served.StartAsync(
                Scratch.PathOf("runs.db"), workers: 1, port: 0, "--tls", Authority.Issue(Scratch.PathOf("tls")), "--api-keys",
                WriteKeys(""),
                "--jwt-issuer", Issuer, "--jwt-audience", "subsidence", "--max-calls-per-second", "10", "--log-level", "debug");
        }

        public async Task DisposeAsync() => await _issuer.DisposeAsync();

        public void Dispose()
        {
            Served?.Dispose();
            Scratch.Dispose();
            _signer.Dispose();
        }

        // Moved into place, so that the server never reads half a file.
        internal string WriteKeys(string more)
        {
            string text = $"# Made up.\r\nplanning {PlanningKey}\r\nroads\t{RoadsKey}\r\n{more}";
            File.Move(Scratch.Write("next", text), Scratch.PathOf("keys"), overwrite: true);
            return Scratch.PathOf("keys");
        }

        internal SubsidenceClient Connect(string? credential, int retries = 6) => new(Served.Address, new()
        {
            AccessToken = credential is null ? null : _ => new(credential),
            TrustedAuthorities = Authority.Trust,
            Retries = retries,
        });

        internal string Token(
            string subject = "someone", string audience = "subsidence", int hours = 1, string? issuer = null, RSA? key = null) =>
            new JsonWebTokenHandler().CreateToken(new SecurityTokenDescriptor
            {
                Issuer = issuer ?? Issuer,
                Audience = audience,
                Claims = new Dictionary<string, object> { ["sub"] = subject },
                NotBefore = DateTime.UtcNow.AddHours(-2),
                Expires = DateTime.UtcNow.AddHours(hours),
                SigningCredentials =
                    new(new RsaSecurityKey((key ?? _signer).ExportParameters(true)) { KeyId = "1" }, SecurityAlgorithms.RsaSha256),
            });
    }
}

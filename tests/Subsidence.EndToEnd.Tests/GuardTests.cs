using System.Net;
using Subsidence.EndToEnd.Tests.Support;
using Subsidence.Host;

namespace Subsidence.EndToEnd.Tests;

/// <summary>Options that are refused. Nothing here listens: the options are only checked.</summary>
public sealed class GuardTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Settings_ByDefault_AreLoopback() => Assert.Equal(IPAddress.Loopback, new ServerSettings().Listen);

    [Theory]
    [InlineData("0.0.0.0")]
    [InlineData("::")]
    public void Listening_BeyondLoopback_NeedsCallersAndTlsOrTheirWaivers(string address)
    {
        var settings = new ServerSettings { Listen = IPAddress.Parse(address) };
        AssertRefused(settings, "--allow-anonymous", "--tls");

        settings.ApiKeysPath = _scratch.Write("keys", "planning made-up-key-0123456789abcdef");
        AssertRefused(settings, "--tls");

        settings.TlsFolder = new Authority().Issue(_scratch.PathOf("tls"));
        settings.ThrowIfRefused();

        (settings.Postgres, settings.Redis) = ("Host=127.0.0.1", "127.0.0.1");
        AssertRefused(settings, "listens on all", "--cluster-tls");

        new ServerSettings { Listen = settings.Listen, AllowAnonymous = true, AllowPlaintext = true }.ThrowIfRefused();
    }

    [Fact]
    public async Task Start_BeyondLoopback_IsRefusedBeforeAnythingOpens()
    {
        // A folder is no store, so even without the guard this would stop short of listening.
        var settings = new ServerSettings { Listen = IPAddress.Any, StorePath = _scratch.Path };

        await Assert.ThrowsAsync<InvalidInputException>(() => Server.StartAsync(settings, default));
    }

    [Fact]
    public void Faults_InSecrets_AreNamedWithoutThem()
    {
        var settings = new ServerSettings
        {
            Postgres = "postgres://u:hunter2@db",
            Redis = "redis://:hunter2@127.0.0.1",
            JwtIssuer = "ftp://127.0.0.1",
            ApiKeysPath = _scratch.Write("keys", "# callers\nplanning hunter2"),
            TlsFolder = _scratch.Path,
        };

        Assert.DoesNotContain(
            "hunter2", AssertRefused(settings, "host:6379", "Host=db", "--jwt-issuer needs it", "https", "Line 2", "tls.crt"));
    }

    [Fact]
    public async Task Check_TakesVariables_AndOptionsOverThem()
    {
        Dictionary<string, string> variables = new() { ["SUBSIDENCE_LISTEN"] = "0.0.0.0", ["SUBSIDENCE_PORT"] = "tcp://x" };

        (await Tool.RunAsync(Tool.Command(["serve", "--check"], variables))).AssertFails(2, "SUBSIDENCE_PORT", "whole number");
        (await Tool.RunAsync(Tool.Command(["serve", "--check", "--port", "0", "--role", "runs,piles"], variables)))
            .AssertFails(2, "--allow-anonymous", "forecasting");
    }

    private static string AssertRefused(ServerSettings settings, params string[] words)
    {
        var refusal = Assert.Throws<InvalidInputException>(settings.ThrowIfRefused);
        Assert.Equal(words.Length, refusal.Faults.Count);
        Assert.All(refusal.Faults.Zip(words), pair => Assert.Contains(pair.Second, pair.First.Description));
        return refusal.Message;
    }
}

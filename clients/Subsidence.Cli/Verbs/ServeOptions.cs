using System.CommandLine;
using System.Globalization;
using System.Net;
using Microsoft.Extensions.Logging;
using Subsidence.Host;
using Subsidence.V1;

namespace Subsidence.Cli.Verbs;

/// <summary>The options of <c>serve</c>. Each may be a variable instead: <c>--http-port</c> is SUBSIDENCE_HTTP_PORT.</summary>
internal sealed class ServeOptions
{
    private readonly ServerSettings _settings = new();
    private readonly List<(Option Option, Action<string> Apply)> _options = [];

    public ServeOptions()
    {
        var s = _settings;
        Text("--role", "ROLES", $"What to run, of {string.Join(',', s.Roles)}. Default: all.", text => s.Roles = text.Split(','));
        Text("--store", "FILE", $"The SQLite file that keeps the runs. Default: {ServerSettings.DefaultStorePath}.",
            text => s.StorePath = text);
        Text("--listen", "IP", "The address to listen on. Default: 127.0.0.1.", text => s.Listen = Address(text));
        Port("--port", "for gRPC, and with TLS for REST", s.Port, port => s.Port = port);
        Port("--http-port", "for metrics and health, and without TLS for REST", s.HttpPort, port => s.HttpPort = port);
        Number("--workers", "How many calculations or chunks to compute at a time.", s.Workers, 1, 1024, n => s.Workers = n);
        Number("--max-queued-runs", "The most unfinished runs.", s.MaxQueuedRuns, 1, 100_000, n => s.MaxQueuedRuns = n);
        Number("--max-calls-per-second", "For each caller.", s.MaxCallsPerSecond, 1, 1_000_000, n => s.MaxCallsPerSecond = n);
        Number(
            "--keep-runs-days", "Delete runs this long after they end; 0 never does.", s.KeepRunsDays, 0, 36_500, n => s.KeepRunsDays = n);

        Text("--postgres", "CONNECTION", "A cluster's store: Host=db;Database=d;Username=u;Password=p.", text => s.Postgres = text);
        Text("--redis", "CONNECTION", "A cluster's list of members: host:6379,password=p.", text => s.Redis = text);
        Text("--cluster", "NAME", $"Tells clusters apart that share a Redis. Default: {s.ClusterName}.", text => s.ClusterName = text);
        Text("--advertise", "IP", "Where the others reach this worker. Default: as --listen.", text => s.Advertise = Address(text));
        Port("--silo-port", "of a worker, for other workers", s.SiloPort, port => s.SiloPort = port);
        Port("--gateway-port", "of a worker, for the services", s.GatewayPort, port => s.GatewayPort = port);
        Number("--failure-timeout-seconds", "Evict a worker silent this long.", s.FailureTimeoutSeconds, 3, 600,
            n => s.FailureTimeoutSeconds = n);

        Text("--api-keys", "FILE", "Admit the callers in this file: a name and a key on each line.", text => s.ApiKeysPath = text);
        Text("--jwt-issuer", "URL", "Admit callers with a token of this OpenID Connect issuer.", text => s.JwtIssuer = text);
        Text("--jwt-audience", "TEXT", "The audience that tokens must name.", text => s.JwtAudience = text);
        Text("--tls", "DIR", "Serve TLS with tls.crt and tls.key from this folder.", text => s.TlsFolder = text);
        Text("--cluster-tls", "DIR", "Mutual TLS within the cluster, with tls.crt, tls.key and ca.crt.", text => s.ClusterTlsFolder = text);
        Flag("--allow-anonymous", "Listen beyond loopback without keys or tokens.", on => s.AllowAnonymous = on);
        Flag("--allow-plaintext", "Listen beyond loopback without TLS.", on => s.AllowPlaintext = on);

        Text("--log-format", "FORMAT", "text or json. Default: text.", text => s.JsonLog = Choice(text, "text", "json") == 1);
        Text("--log-level", "LEVEL", "debug, info, warning or error. Default: info.",
            text => s.LogLevel = LogLevel.Debug + Choice(text, "debug", "info", "warning", "error"));
    }

    public IEnumerable<Option> All => _options.Select(entry => entry.Option);

    public ServerSettings Read(ParseResult parsed)
    {
        List<Fault> faults = [];
        foreach (var (option, apply) in _options)
        {
            string variable = "SUBSIDENCE_" + option.Name[2..].Replace('-', '_').ToUpperInvariant();
            string? given =
                parsed.GetResult(option) is { Implicit: false } result ? result.Tokens is [.., var last] ? last.Value : "true" : null;
            try
            {
                if ((given ?? Connection.Variable(variable)) is { } text)
                {
                    apply(string.IsNullOrWhiteSpace(text) ? throw new FormatException("is empty.") : text.Trim());
                }
            }
            catch (FormatException fault)
            {
                faults.Add(new Fault { Path = given is null ? variable : option.Name, Description = fault.Message });
            }
        }

        return faults.Count == 0 ? _settings : throw new InvalidInputException(faults);
    }

    // The parser alone would take "7460" for an address.
    private static IPAddress Address(string text) =>
        IPAddress.TryParse(text, out var address) && (text.Contains(':', StringComparison.Ordinal) || address.ToString() == text)
            ? address
            : throw new FormatException($"is '{text}', but must be an IP address such as 127.0.0.1.");

    private static int Choice(string text, params string[] allowed) => Array.IndexOf(allowed, text.ToLowerInvariant()) is >= 0 and int index
        ? index
        : throw new FormatException($"is '{text}', but must be one of {string.Join(", ", allowed)}.");

    private void Text(string name, string helpName, string description, Action<string> apply) =>
        _options.Add((new Option<string>(name) { HelpName = helpName, Description = description }, apply));

    private void Flag(string name, string description, Action<bool> apply) =>
        _options.Add((new Option<bool>(name) { Description = description }, text => apply(Choice(text, "false", "true") == 1)));

    private void Port(string name, string use, int fallback, Action<int> apply) =>
        Number(name, $"The port {use}; 0 takes a free one.", fallback, 0, IPEndPoint.MaxPort, apply);

    private void Number(string name, string description, int fallback, int least, int most, Action<int> apply) => Text(
        name,
        "N",
        $"{description} Default: {fallback}.",
        text => apply(int.TryParse(text, CultureInfo.InvariantCulture, out int value) && value >= least && value <= most
            ? value
            : throw new FormatException($"is '{text}', but must be a whole number from {least} to {most}.")));
}

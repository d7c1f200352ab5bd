using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using Subsidence.Client;
using Subsidence.V1;

namespace Subsidence.Rig;

/// <summary>A <c>subsidence serve</c> process on loopback.</summary>
public sealed class Served : IDisposable
{
    private readonly Dictionary<string, string> _facts;
    private readonly Lazy<SubsidenceClient> _client;

    private Served(Tool process, Dictionary<string, string> facts)
    {
        (Process, _facts, _client) = (process, facts, new(() => new SubsidenceClient(Address)));
        Http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(new Uri(facts["Metrics"]), "/") };
    }

    public Tool Process { get; }

    public Uri Address => new(_facts["gRPC"]);

    public SubsidenceClient Client => _client.Value;

    /// <summary>Of the port for metrics and health.</summary>
    public HttpClient Http { get; }

    public static Task<Served> StartAsync(string store, int workers = 2, int port = 0, params string[] more) =>
        StartAsync(Tool.Command(["serve", "--store", store, "--port", $"{port}", "--http-port", "0", "--workers", $"{workers}", .. more]));

    public static async Task<Served> StartAsync(ProcessStartInfo start)
    {
        var process = new Tool(start);
        try
        {
            Dictionary<string, string> facts = [];
            while ((await process.ReadLineAsync()).Split(':', 2, StringSplitOptions.TrimEntries) is [var name, var value])
            {
                facts[name] = value;
            }

            return new Served(process, facts);
        }
        catch
        {
            process.Dispose();
            throw;
        }
    }

    public Task<Answer> RunAsync(params string[] arguments) => Tool.RunAsync([.. arguments, "--server", Address.ToString()]);

    public Task<string> HttpAsync(string path) => Http.GetStringAsync(new Uri(path, UriKind.Relative));

    public async Task<double> MetricAsync(string name) => double.Parse(
        (await HttpAsync("/metrics")).Split('\n').Single(line => line.StartsWith(name + ' ', StringComparison.Ordinal))[name.Length..],
        CultureInfo.InvariantCulture);

    public Task UntilJoinedAsync() => Wait.UntilAsync(async () => await MetricAsync("subsidence_cluster_joined") == 1);

    /// <summary>Entries of a JSON log whose message holds these words.</summary>
    public IEnumerable<JsonNode> Logged(string words) =>
        Process.Log.Where(line => line.EndsWith('}') && line.Contains(words, StringComparison.Ordinal))
            .Select(line => JsonNode.Parse(line)!);

    public Task<Run> UntilAsync(string id, Func<Run, bool> reached) =>
        Client.Runs.WatchAsync(id).FirstAsync(reached).AsTask().WaitAsync(Tool.Patience);

    public async Task<Run> FindAsync(string title)
    {
        Run? found = null;
        await Wait.UntilAsync(
            async () => (found = await Client.Runs.ListAsync().FirstOrDefaultAsync(run => run.Title == title)) is not null);
        return found!;
    }

    public void Dispose()
    {
        if (_client.IsValueCreated)
        {
            Client.Dispose();
        }

        Http.Dispose();
        Process.Dispose();
    }
}

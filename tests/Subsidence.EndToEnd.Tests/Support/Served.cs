using System.Globalization;
using Subsidence.Client;

namespace Subsidence.EndToEnd.Tests.Support;

/// <summary>A <c>subsidence serve</c> process on loopback.</summary>
internal sealed class Served(Tool process, Uri address, Uri metrics) : IDisposable
{
    public Tool Process => process;

    public Uri Address => address;

    public SubsidenceClient Client { get; } = new(address);

    public static async Task<Served> StartAsync(string store, int workers = 2, int port = 0)
    {
        var process = new Tool(["serve", "--store", store, "--port", $"{port}", "--http-port", "0", "--workers", $"{workers}"]);
        try
        {
            return new Served(process, await ReadAddressAsync(), await ReadAddressAsync());
        }
        catch
        {
            process.Dispose();
            throw;
        }

        async Task<Uri> ReadAddressAsync() => new((await process.ReadLineAsync()).Split(' ')[^1]);
    }

    public Task<Answer> RunAsync(params string[] arguments) => Tool.RunAsync([.. arguments, "--server", address.ToString()]);

    public async Task<string> HttpAsync(string path)
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        return await http.GetStringAsync(new Uri(metrics, path));
    }

    public async Task<double> MetricAsync(string name) => double.Parse(
        (await HttpAsync("/metrics")).Split('\n').Single(line => line.StartsWith(name + ' ', StringComparison.Ordinal))[name.Length..],
        CultureInfo.InvariantCulture);

    public Task<Run> UntilAsync(string id, Func<Run, bool> reached) =>
        Client.Runs.WatchAsync(id).FirstAsync(reached).AsTask().WaitAsync(Tool.Patience);

    public async Task<Run> FindAsync(string title)
    {
        using var patience = new CancellationTokenSource(Tool.Patience);
        while (true)
        {
            if (await Client.Runs.ListAsync(patience.Token).FirstOrDefaultAsync(run => run.Title == title) is { } found)
            {
                return found;
            }

            await Task.Delay(100, patience.Token);
        }
    }

    public void Dispose()
    {
        Client.Dispose();
        process.Dispose();
    }
}

/// <summary>One server for all the tests of a collection, since starting one takes seconds.</summary>
public sealed class SharedServer : IAsyncLifetime, IDisposable
{
    internal Scratch Scratch { get; } = new();

    internal Served Served { get; private set; } = null!;

    public async Task InitializeAsync() => Served = await Served.StartAsync(Scratch.PathOf("runs.db"));

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose()
    {
        Served?.Dispose();
        Scratch.Dispose();
    }
}

[CollectionDefinition(nameof(SharedServer))]
public sealed class SharedServerUsers : ICollectionFixture<SharedServer>;

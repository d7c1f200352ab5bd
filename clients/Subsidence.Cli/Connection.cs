using System.CommandLine;
using Grpc.Core;
using Grpc.Net.Client;
using Subsidence.Client;
using Subsidence.Host;
using Subsidence.V1;

namespace Subsidence.Cli;

/// <summary>Gives a verb its client: of a running server, or of the same services within this process.</summary>
internal static class Connection
{
    public static Uri DefaultServer { get; } = new($"http://127.0.0.1:{Wire.DefaultPort}");

    public static Option<Uri> ServerOption(string description) => new("--server")
    {
        Description = description,
        HelpName = "URL",
        Recursive = true,
        CustomParser = given =>
        {
            string text = given.Tokens[0].Value;
            if (Uri.TryCreate(text, UriKind.Absolute, out var address) && address is { Scheme: "http" or "https", PathAndQuery: "/" })
            {
                return address;
            }

            given.AddError($"--server is '{text}', but must be an address such as {Show(DefaultServer)}.");
            return null;
        },
    };

    public static string Show(Uri server) => $"{server.Scheme}://{server.Authority}";

    /// <param name="server">Null for the services within this process.</param>
    public static Task UseAsync(Uri? server, Func<SubsidenceClient, Task> use) =>
        server is null ? UsePrivateAsync(use) : UseServerAsync(server, use);

    private static async Task UseServerAsync(Uri server, Func<SubsidenceClient, Task> use)
    {
        // A person is waiting, and would rather hear soon that nothing is there.
        using var client = new SubsidenceClient(server, new SubsidenceClientOptions { Retries = 2 });
        try
        {
            await use(client);
        }
        catch (RpcException failure) when (failure.Status.DebugException is { } cause)
        {
            throw new IOException(
                $"No Subsidence server answers at {Show(server)} ({cause.GetBaseException().Message.TrimEnd('.')}). "
                + "Start one with 'subsidence serve', or give its gRPC address with --server.",
                failure);
        }
    }

    private static async Task UsePrivateAsync(Func<SubsidenceClient, Task> use)
    {
        await using var server = new PrivateServer();
        using var handler = new SocketsHttpHandler { UseProxy = false, ConnectCallback = (_, stop) => server.ConnectAsync(stop) };
        using var channel = GrpcChannel.ForAddress("http://localhost", new() { HttpHandler = handler, MaxReceiveMessageSize = null });
        using var client = new SubsidenceClient(channel, new SubsidenceClientOptions { Retries = 0, ReconnectTime = TimeSpan.Zero });
        await use(client);
    }
}

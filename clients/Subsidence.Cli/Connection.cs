using System.CommandLine;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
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

    /// <summary>Null when it is unset or empty.</summary>
    public static string? Variable(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } text ? text : null;

    /// <param name="server">Null for the services within this process.</param>
    public static Task UseAsync(Uri? server, Func<SubsidenceClient, Task> use) =>
        server is null ? UsePrivateAsync(use) : UseServerAsync(server, use);

    // A key is a variable and never an option, since any user of the machine can read a command line.
    private static SubsidenceClient Connect(Uri server)
    {
        const string KeyVariable = "SUBSIDENCE_API_KEY", AuthorityVariable = "SUBSIDENCE_CA_FILE";
        try
        {
            X509Certificate2Collection authorities = [];
            if (Variable(AuthorityVariable) is { } file)
            {
                authorities.ImportFromPemFile(file);
                if (authorities.Count == 0)
                {
                    throw new CryptographicException("It holds no certificate in PEM form.");
                }
            }

            // A person is waiting, and would rather hear soon that nothing is there.
            return new SubsidenceClient(server, new SubsidenceClientOptions
            {
                Retries = 2,
                ApiKey = Variable(KeyVariable)?.Trim(),
                TrustedAuthorities = authorities.Count > 0 ? authorities : null,
                AllowPlaintext = Variable("SUBSIDENCE_ALLOW_PLAINTEXT") == "true",
            });
        }
        catch (Exception fault) when (fault is ArgumentException or CryptographicException or IOException)
        {
            throw new InvalidInputException(
                fault is ArgumentException ? KeyVariable : AuthorityVariable, $"cannot be used. {fault.Message}");
        }
    }

    private static async Task UseServerAsync(Uri server, Func<SubsidenceClient, Task> use)
    {
        using var client = Connect(server);
        try
        {
            await use(client);
        }
        catch (RpcException failure) when (failure.StatusCode == StatusCode.Unauthenticated)
        {
            throw new IOException($"{failure.Status.Detail} Put yours in the variable SUBSIDENCE_API_KEY.", failure);
        }
        catch (RpcException failure) when (failure.StatusCode == StatusCode.Unimplemented)
        {
            throw new IOException(
                $"The server at {Show(server)} lacks the role for this. One with the role 'runs' takes any study.",
                failure);
        }
        catch (RpcException failure) when (failure.Status.DebugException?.InnerException is AuthenticationException distrust)
        {
            throw new IOException(
                $"No secure connection to {Show(server)} ({distrust.Message.TrimEnd('.')}). "
                + "SUBSIDENCE_CA_FILE may name a private authority. A server without TLS takes http://.",
                failure);
        }
        catch (RpcException failure) when (failure.Status.DebugException is { } cause)
        {
            throw new IOException(
                $"No Subsidence server answers at {Show(server)} ({cause.GetBaseException().Message.TrimEnd('.')}). "
                + "Start one with 'subsidence serve', or give its gRPC address with --server, with https:// if it has TLS.",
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

using System.CommandLine;
using System.Net;
using Subsidence.Host;
using Subsidence.V1;

namespace Subsidence.Cli.Verbs;

internal static class ServeVerb
{
    public static Command Create()
    {
        var defaults = new ServerSettings();
        var store = new Option<string>("--store")
        {
            Description = "The SQLite file that keeps the runs.",
            HelpName = "FILE",
            DefaultValueFactory = _ => defaults.StorePath,
        };
        var port = WholeNumber.Option("--port", "The port for gRPC; 0 takes a free one.", defaults.Port, 0, IPEndPoint.MaxPort);
        var httpPort = WholeNumber.Option(
            "--http-port", "The port for metrics and health; 0 takes a free one.", defaults.HttpPort, 0, IPEndPoint.MaxPort);
        var workers = WholeNumber.Option("--workers", "How many chunks of work to compute at a time.", defaults.Workers, 1, 1024);
        var command = new Command("serve", "Serve gRPC on this machine, and resume interrupted runs.") { store, port, httpPort, workers };
        command.SetAction((parsed, stop) => ServeAsync(
            new ServerSettings
            {
                StorePath = parsed.GetRequiredValue(store),
                Port = parsed.GetValue(port),
                HttpPort = parsed.GetValue(httpPort),
                Workers = parsed.GetValue(workers),
            },
            stop));
        return command;
    }

    private static async Task ServeAsync(ServerSettings settings, CancellationToken stop)
    {
        if (string.IsNullOrWhiteSpace(settings.StorePath))
        {
            throw new InvalidInputException("--store", "is empty, but must name a file.");
        }

        if (settings.Port != 0 && settings.Port == settings.HttpPort)
        {
            throw new InvalidInputException("--http-port", $"is {settings.HttpPort}, but must differ from --port.");
        }

        await using var server = await Server.StartAsync(settings);
        Console.WriteLine($"""
            gRPC:     {Connection.Show(server.GrpcAddress)}
            Metrics:  {server.HttpAddress}metrics
            Health:   {server.HttpAddress}health/ready
            Store:    {Path.GetFullPath(settings.StorePath)}
            Workers:  {settings.Workers}
            Ready. Ctrl+C stops the server; unfinished runs resume when it starts again.
            """);
        await Task.Delay(Timeout.Infinite, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}

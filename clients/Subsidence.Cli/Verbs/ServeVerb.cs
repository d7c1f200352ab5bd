using System.CommandLine;
using Subsidence.Host;

namespace Subsidence.Cli.Verbs;

internal static class ServeVerb
{
    public static Command Create()
    {
        var options = new ServeOptions();
        var check = new Option<bool>("--check") { Description = "Only check the options and the files that they name." };
        var command = new Command(
            "serve",
            "Serve gRPC and REST, and resume interrupted runs. An option may be a variable instead, such as SUBSIDENCE_HTTP_PORT.");
        foreach (var option in options.All.Append(check))
        {
            command.Add(option);
        }

        command.SetAction(
            (parsed, stop) => parsed.GetValue(check) ? CheckAsync(options.Read(parsed)) : ServeAsync(options.Read(parsed), stop));
        return command;
    }

    private static Task CheckAsync(ServerSettings settings)
    {
        settings.ThrowIfRefused();
        Terminal.Say("The options are sound.");
        return Task.CompletedTask;
    }

    private static async Task ServeAsync(ServerSettings settings, CancellationToken stop)
    {
        await using var server = await Server.StartAsync(settings, stop);
        (string Name, object? Value)[] facts =
        [
            ("gRPC:", server.GrpcAddress is { } grpc ? Connection.Show(grpc) : null),
            ("REST:", server.RestAddress is { } routes ? $"{routes}v1/" : null),
            ("Metrics:", $"{server.HttpAddress}metrics"),
            ("Health:", $"{server.HttpAddress}health/ready"),
            ("OpenAPI:", server.RestAddress is { } rest ? $"{rest}openapi/v1.json" : null),
            ("Store:", settings.IsClustered ? "PostgreSQL" : Path.GetFullPath(settings.StorePath ?? ServerSettings.DefaultStorePath)),
            ("Roles:", string.Join(',', settings.Roles)),
            ("Workers:", settings.HasSilo ? settings.Workers : null),
        ];
        Console.WriteLine(string.Join('\n', facts.Where(fact => fact.Value is not null).Select(fact => $"{fact.Name,-9} {fact.Value}")));
        string joining = settings.IsClustered ? ", and joining the cluster; the log says when it has" : "";
        Console.WriteLine($"Ready{joining}. Ctrl+C stops the server; unfinished runs are kept.");
        await Task.Delay(Timeout.Infinite, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}

using System.CommandLine;
using Subsidence.Cli.Output;
using Subsidence.Client;
using Subsidence.V1;

namespace Subsidence.Cli.Verbs;

internal static class RunsVerb
{
    private static readonly Option<Uri> Server =
        Connection.ServerOption($"The server. Default: {Connection.Show(Connection.DefaultServer)}.");

    private static readonly Argument<string> Id = new("ID") { Description = "The run, as 'runs start' or 'runs list' printed it." };

    public static Command Create(IEnumerable<CalculationVerb> calculations) =>
        new("runs", "Start and follow calculations that a server keeps.")
        {
            Server, Start(calculations), Watch(), Get(), List(), Cancel(), Delete(),
        };

    private static Command Start(IEnumerable<CalculationVerb> calculations)
    {
        var requestId = new Option<string>("--request-id")
        {
            Description = "Makes it safe to repeat the command: the same id gives the same run.",
            HelpName = "TEXT",
            Recursive = true,
        };
        var json = new Option<bool>("--json") { Description = "Print the run as JSON.", Recursive = true };
        var timeout = WholeNumber.Option("--timeout-seconds", "Stop the run if it takes longer; 0 never does.", 0, 0, 366 * 86400);
        timeout.Recursive = true;
        var command = new Command("start", "Start a run and print its id.") { requestId, timeout, json };
        foreach (var verb in calculations)
        {
            command.Add(verb.CreateCommand((parsed, calculation, stop) => UseAsync(parsed, async runs =>
            {
                TimeSpan? limit = parsed.GetValue(timeout) is > 0 and int seconds ? TimeSpan.FromSeconds(seconds) : null;
                var run = await runs.StartAsync(calculation, parsed.GetValue(requestId), limit, stop);
                Console.WriteLine(parsed.GetValue(json) ? ProtoJson.Of(run) : run.Id);
            })));
        }

        return command;
    }

    private static Command Watch()
    {
        var command = new Command("watch", "Wait for a run and show its result. Ctrl+C leaves it running.") { Id };
        OutputOptions.AddTo(command);
        return command.With(async (parsed, runs, stop) =>
        {
            var output = OutputOptions.Prepare(parsed);
            string id = parsed.GetRequiredValue(Id);
            var result = await ProgressBar.ShowAsync(progress => runs.WaitAsync(id, progress, stop));
            await ResultOutput.WriteAsync((await runs.GetAsync(id, stop)).Calculation, result, output);
        });
    }

    private static Command Get()
    {
        var command = new Command("get", "Show a run's result, or where it stands if it has none.") { Id };
        OutputOptions.AddTo(command);
        command.SetAction(async (parsed, stop) =>
        {
            var run = new Run();
            await UseAsync(parsed, async runs => run = await runs.GetAsync(parsed.GetRequiredValue(Id), stop));
            if (run.State != RunState.Succeeded)
            {
                Terminal.Say(RunText.Sentence(run));
                return run.Error?.Code == RunErrorCode.InvalidInput ? Exit.BadInput : Exit.Failure;
            }

            await ResultOutput.WriteAsync(run.Calculation, run.Result, OutputOptions.Prepare(parsed));
            return Exit.Success;
        });
        return command;
    }

    private static Command List()
    {
        var limit = WholeNumber.Option("--limit", "The most runs to show.", fallback: 50, least: 1, most: 1_000_000);
        var json = new Option<bool>("--json") { Description = "Print the runs as JSON." };
        return new Command("list", "List runs, newest first.") { limit, json }.With(async (parsed, runs, stop) =>
        {
            int most = parsed.GetValue(limit);
            var found = await runs.ListAsync(stop).Take(most + 1).ToListAsync(stop);
            var shown = new ListRunsResponse { Runs = { found.Take(most) } };
            Console.WriteLine(parsed.GetValue(json) ? ProtoJson.Of(shown) : string.Join('\n', RunText.Table(shown.Runs)));
            if (found.Count > most)
            {
                Terminal.Say("There are older runs: raise --limit to see them.");
            }
        });
    }

    private static Command Cancel() => new Command("cancel", "Stop a run.") { Id }.With(async (parsed, runs, stop) =>
    {
        var run = await runs.CancelAsync(parsed.GetRequiredValue(Id), stop);
        Terminal.Say(run.State == RunState.Cancelled ? RunText.Sentence(run) : $"It had already ended. {RunText.Sentence(run)}");
    });

    private static Command Delete() => new Command("delete", "Remove a run that has ended.") { Id }.With(async (parsed, runs, stop) =>
    {
        await runs.DeleteAsync(parsed.GetRequiredValue(Id), stop);
        Terminal.Say($"Run {parsed.GetValue(Id)} was deleted.");
    });

    private static Command With(this Command command, Func<ParseResult, RunsClient, CancellationToken, Task> action)
    {
        command.SetAction((parsed, stop) => UseAsync(parsed, runs => action(parsed, runs, stop)));
        return command;
    }

    private static Task UseAsync(ParseResult parsed, Func<RunsClient, Task> use) =>
        Connection.UseAsync(parsed.GetValue(Server) ?? Connection.DefaultServer, client => use(client.Runs));
}

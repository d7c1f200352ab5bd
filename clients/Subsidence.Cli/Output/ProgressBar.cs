using Spectre.Console;
using Subsidence.V1;

namespace Subsidence.Cli.Output;

/// <summary>A run's progress on standard error, when that is a terminal.</summary>
internal sealed class ProgressBar(ProgressTask bar) : IProgress<RunProgress>
{
    public static Task<T> ShowAsync<T>(Func<IProgress<RunProgress>?, Task<T>> work) =>
        Console.IsErrorRedirected ? work(null) : DrawAsync(work);

    public void Report(RunProgress value)
    {
        bar.IsIndeterminate = false;
        bar.Description = Markup.Escape(Terminal.OneLine(value.Stage.Length > 0 ? value.Stage : "Calculating"));

        // The merge counts as one more chunk, so the bar is not finished while a further round may follow.
        bar.MaxValue = value.TotalChunks + 1;
        bar.Value = value.CompletedChunks;
    }

    private static Task<T> DrawAsync<T>(Func<IProgress<RunProgress>?, Task<T>> work) =>
        AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes })
            .Progress()
            .AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn())
            .StartAsync(display => work(new ProgressBar(display.AddTask("Starting").IsIndeterminate())));
}

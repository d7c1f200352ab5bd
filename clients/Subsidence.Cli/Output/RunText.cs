using Subsidence.V1;

namespace Subsidence.Cli.Output;

/// <summary>Runs, in words.</summary>
internal static class RunText
{
    public static string Sentence(Run run) => run.State switch
    {
        RunState.Running => $"Run {run.Id} is running and has no result yet. {run.Progress.Stage}: {Percent(run)} %.",
        RunState.Succeeded => $"Run {run.Id} succeeded.",
        RunState.Cancelled => $"Run {run.Id} was cancelled.",
        _ => $"Run {run.Id} failed. {run.Error?.Message}",
    };

    public static IEnumerable<string> Table(IEnumerable<Run> runs)
    {
        string[][] rows =
        [
            ["ID", "KIND", "STATE", "STARTED", "TITLE"],
            .. runs.Select(run => new[]
            {
                run.Id,
                Verbs.StudyKinds.VerbOf(run.Kind),
                run.State == RunState.Running ? $"running {Percent(run)} %" : run.State.ToString().ToLowerInvariant(),
                $"{run.CreateTime.ToDateTimeOffset().ToLocalTime():yyyy-MM-dd HH:mm:ss}",
                run.Title,
            }),
        ];
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        return rows.Select(row =>
            Terminal.OneLine(string.Join("  ", row.Select((cell, column) => cell.PadRight(widths[column])))).TrimEnd());
    }

    private static long Percent(Run run) => 100L * run.Progress.CompletedChunks / Math.Max(1, run.Progress.TotalChunks);
}

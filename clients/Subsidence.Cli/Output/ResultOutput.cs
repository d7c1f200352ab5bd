using Subsidence.Cluster;
using Subsidence.Reports;
using Subsidence.V1;

namespace Subsidence.Cli.Output;

/// <summary>Everything that is printed or written of a result.</summary>
internal static class ResultOutput
{
    private const int WidestLine = 110;

    public static async Task WriteAsync(Calculation calculation, CalculationResult result, OutputOptions options)
    {
        AddReading(result, calculation.Reading);
        var report = new Lazy<Report>(() => new Report(calculation, result, options.Units));

        // Printed first, so that a folder that cannot be written does not lose a long calculation.
        int width = Console.IsOutputRedirected ? WidestLine : Math.Clamp(Console.WindowWidth - 1, 60, WidestLine);
        if (options.Json)
        {
            ProtoJson.Write(result.Result(), Console.OpenStandardOutput());
        }
        else
        {
            await Console.Out.WriteAsync(report.Value.Summary(width));
        }

        if (options.Folder is { } folder)
        {
            ProtoJson.Write(result.Result(), File.Create(Path.Combine(folder.FullName, "result.json")));
            report.Value.WriteTo(folder);
            if (!options.Json)
            {
                await Console.Out.WriteLineAsync($"\nReport: {Terminal.OneLine(Path.Combine(folder.ToString(), "report.html"))}");
            }
        }
    }

    // The services never see the files, so what the reader found joins their findings here.
    private static void AddReading(CalculationResult result, StudyReading? reading)
    {
        if (reading is not { Findings.Count: > 0 })
        {
            return;
        }

        var findings = (IList<Finding>)result.Result().Descriptor.FindFieldByName("findings").Accessor.GetValue(result.Result());
        List<Finding> all = [.. reading.Findings.Concat(findings).OrderByDescending(finding => finding.Severity)];
        findings.Clear();
        all.ForEach(findings.Add);
    }
}

using Subsidence.Cluster;
using Subsidence.V1;

namespace Subsidence.Cli.Output;

/// <summary>Everything that is printed or written of a result.</summary>
internal static class ResultOutput
{
    public static async Task WriteAsync(Calculation calculation, CalculationResult result, OutputOptions options)
    {
        string json = ProtoJson.Of(result.Result());
        if (options.Folder is { } folder)
        {
            await File.WriteAllTextAsync(Path.Combine(folder.FullName, "result.json"), json + "\n");
        }

        await Console.Out.WriteLineAsync(options.Json ? json : $"{calculation.Kind()}: {json}");
    }
}

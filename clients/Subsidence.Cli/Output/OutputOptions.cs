using System.CommandLine;
using Subsidence.Reports.Units;

namespace Subsidence.Cli.Output;

/// <param name="Json">Print only the result, as JSON.</param>
/// <param name="Folder">Where to write files. Null for nowhere.</param>
internal sealed record OutputOptions(bool Json, DirectoryInfo? Folder, UnitSystem Units)
{
    private static readonly Option<bool> JsonOption = new("--json") { Description = "Print only the result, as JSON." };

    private static readonly Option<DirectoryInfo> OutOption = new("--out")
    {
        Description = "Write result.json, report.html, result.xlsx and CSV tables into this folder.",
        HelpName = "DIR",
        CustomParser = given =>
        {
            string path = given.Tokens[0].Value;
            if (path.Length > 0 && !File.Exists(path))
            {
                return new DirectoryInfo(path);
            }

            given.AddError($"--out is '{path}', but must be a folder.");
            return null;
        },
    };

    private static readonly Option<string> UnitsOption = new Option<string>("--units")
    {
        Description = "The units of the summary, report and tables. JSON is always in SI.",
        DefaultValueFactory = _ => "si",
    }.AcceptOnlyFromAmong("si", "metric", "us");

    public static void AddTo(Command command)
    {
        command.Add(JsonOption);
        command.Add(OutOption);
        command.Add(UnitsOption);
    }

    /// <summary>Makes the folder at once, so that one that cannot be made shows before a long calculation and not after it.</summary>
    public static OutputOptions Prepare(ParseResult parsed)
    {
        var units = Enum.Parse<UnitSystem>(parsed.GetRequiredValue(UnitsOption), ignoreCase: true);
        var options = new OutputOptions(parsed.GetValue(JsonOption), parsed.GetValue(OutOption), units);
        try
        {
            options.Folder?.Create();
            return options;
        }
        catch (Exception refusal) when (refusal is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"The folder {options.Folder} cannot be made. {refusal.Message}", refusal);
        }
    }
}

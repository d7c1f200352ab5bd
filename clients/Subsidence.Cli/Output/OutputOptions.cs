using System.CommandLine;

namespace Subsidence.Cli.Output;

/// <param name="Json">Print only the result, as JSON.</param>
/// <param name="Folder">Where to write files. Null for nowhere.</param>
internal sealed record OutputOptions(bool Json, DirectoryInfo? Folder)
{
    private static readonly Option<bool> JsonOption = new("--json") { Description = "Print only the result, as JSON." };

    private static readonly Option<DirectoryInfo> OutOption = new("--out")
    {
        Description = "Write the result and its report into this folder.",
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

    public static void AddTo(Command command)
    {
        command.Add(JsonOption);
        command.Add(OutOption);
    }

    /// <summary>Makes the folder at once, so that one that cannot be made shows before a long calculation and not after it.</summary>
    public static OutputOptions Prepare(ParseResult parsed)
    {
        var options = new OutputOptions(parsed.GetValue(JsonOption), parsed.GetValue(OutOption));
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

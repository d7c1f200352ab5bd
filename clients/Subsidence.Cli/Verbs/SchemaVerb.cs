using System.CommandLine;
using Subsidence.Files.Schema;

namespace Subsidence.Cli.Verbs;

internal static class SchemaVerb
{
    public static Command Create()
    {
        var kind = StudyKinds.Argument(StudyKinds.All.Keys);
        var command = new Command("schema", "Print the JSON Schema of a study, which gives editors completion.") { kind };
        command.SetAction(parsed => Console.WriteLine(StudySchema.Of(StudyKinds.All[parsed.GetRequiredValue(kind)])));
        return command;
    }
}

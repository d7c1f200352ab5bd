using System.CommandLine;
using Subsidence.Files.Schema;
using Subsidence.Files.Starters;
using Subsidence.V1;

namespace Subsidence.Cli.Verbs;

internal static class NewVerb
{
    public static Command Create()
    {
        var kind = StudyKinds.Argument(Starter.Kinds);
        var file =
            new Argument<string?>("FILE") { Description = "Where to write it. Default: KIND.yaml.", Arity = ArgumentArity.ZeroOrOne };
        var command = new Command("new", "Write a commented study to start from, and its schema for editors.") { kind, file };
        command.SetAction(parsed => Write(parsed.GetRequiredValue(kind), parsed.GetValue(file) ?? $"{parsed.GetValue(kind)}.yaml"));
        return command;
    }

    private static void Write(string kind, string path)
    {
        if (Path.Exists(path) || Path.GetExtension(path).ToUpperInvariant() is not (".YAML" or ".YML"))
        {
            string problem = Path.Exists(path) ? "is already there, and is left as it is" : "must end in .yaml";
            throw new InvalidInputException("", $"'{path}' {problem}. Give another name: subsidence new {kind} FILE");
        }

        string folder = Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!).FullName;
        string schema = $"subsidence-{kind}.schema.json";
        File.WriteAllText(Path.Combine(folder, schema), StudySchema.Of(StudyKinds.All[kind]) + "\n");
        string starter = Starter.Text(kind).Replace("THIS_FILE", Terminal.OneLine(Path.GetFileName(path)));
        File.WriteAllText(path, $"# yaml-language-server: $schema={schema}\n{starter}");
        Terminal.Say($"Wrote {path}, and {schema} beside it for editors. Run it with: subsidence {kind} {path}");
    }
}

using System.CommandLine;
using Google.Protobuf;
using Subsidence.Cli.Output;
using Subsidence.Files;
using Subsidence.Host;
using Subsidence.V1;

namespace Subsidence.Cli.Verbs;

internal static class CheckVerb
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "The study, in YAML or JSON." };
        var kind = new Option<string>("--as")
        {
            HelpName = "KIND",
            Description = "The verb that it is for. Default: the one whose fields it has.",
        };
        var json = new Option<bool>("--json") { Description = "Print only the request as read, with every table and unit resolved." };
        kind.AcceptOnlyFromAmong([.. StudyKinds.All.Keys]);
        var command =
            new Command("check", "Validate a study without calculating, and show how each file was understood.") { file, kind, json };
        command.SetAction(parsed => Check(parsed.GetRequiredValue(file), parsed.GetValue(kind), parsed.GetValue(json)));
        return command;
    }

    private static void Check(string path, string? kind, bool asJson)
    {
        var type = kind is null ? StudyFile.KindOf(path, StudyKinds.All.Values) : StudyKinds.All[kind];
        Study<IMessage> study;
        try
        {
            study = StudyKinds.Read(path, type);
        }
        catch (StudyFileException refusal) when (!asJson)
        {
            // What was understood before the refusal often shows its cause.
            Show(refusal.Files, []);
            throw;
        }

        if (!asJson)
        {
            Show(study.Files, study.Findings);
        }

        try
        {
            RequestCheck.ThrowIfRefused(study.Request);
        }
        catch (InvalidInputException refusal)
        {
            throw new StudyFileException([.. refusal.Faults.Select(study.Locate)]);
        }

        kind ??= StudyKinds.NameOf(type);
        Console.WriteLine(asJson ? ProtoJson.Of(study.Request) : Terminal.OneLine($"{path} is valid for 'subsidence {kind}'."));
    }

    private static void Show(IReadOnlyList<FileAccount> files, IReadOnlyList<Finding> findings)
    {
        foreach (var file in files.Where(file => file.Facts.Count > 0))
        {
            Console.WriteLine(Terminal.OneLine($"{file.File}, as {file.Path}"));
            foreach (var (topic, reading) in file.Facts)
            {
                Console.WriteLine(Terminal.OneLine($"  {topic,-13}{reading}"));
            }

            Console.WriteLine();
        }

        foreach (var finding in findings)
        {
            Console.WriteLine(Terminal.OneLine($"{finding.Severity}: {finding.Message}"));
        }
    }
}

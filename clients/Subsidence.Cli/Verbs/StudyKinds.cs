using System.CommandLine;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Subsidence.Files;
using Subsidence.V1;

namespace Subsidence.Cli.Verbs;

/// <summary>The kinds of study are the calculations, by their fields in <see cref="Calculation"/>.</summary>
internal static class StudyKinds
{
    public static OrderedDictionary<string, MessageDescriptor> All { get; } =
        new(Calculation.Descriptor.Oneofs[0].Fields.Select(kind => KeyValuePair.Create(VerbOf(kind.Name), kind.MessageType)));

    /// <summary>The verb for a field of <see cref="Calculation"/>.</summary>
    public static string VerbOf(string field) => field.Replace('_', '-');

    /// <summary>Reads a study. One that was written for another verb is told so, in place of its unknown fields.</summary>
    public static Study<IMessage> Read(string path, MessageDescriptor kind)
    {
        try
        {
            return StudyFile.Read(path, kind);
        }
        catch (StudyFileException refusal) when (StudyFile.BetterKind(path, kind, All.Values) is { } better)
        {
            var foreign = refusal.Faults.Where(
                fault => kind.FindFieldByName(fault.Path) is null && better.FindFieldByName(fault.Path) is not null);
            string fields = string.Join(", ", foreign.Select(fault => fault.Path));
            string advice =
                $"This looks like a study for 'subsidence {NameOf(better)}'. Run that, or for '{NameOf(kind)}' remove: {fields}.";
            throw fields.Length == 0 ? refusal : new StudyFileException([new FileFault(path, 0, "", advice)]);
        }
    }

    public static string NameOf(MessageDescriptor kind) => All.First(known => known.Value == kind).Key;

    public static Argument<string> Argument(IEnumerable<string> kinds) =>
        new Argument<string>("KIND") { HelpName = "KIND", Description = "The verb that the study is for, such as assess or footing." }
            .AcceptOnlyFromAmong([.. kinds]);
}

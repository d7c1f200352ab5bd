using System.CommandLine;
using Google.Protobuf.Reflection;
using Subsidence.V1;

namespace Subsidence.Cli.Verbs;

/// <summary>The kinds of study are the calculations, by their fields in <see cref="Calculation"/>.</summary>
internal static class StudyKinds
{
    public static OrderedDictionary<string, MessageDescriptor> All { get; } =
        new(Calculation.Descriptor.Oneofs[0].Fields.Select(kind => KeyValuePair.Create(kind.Name, kind.MessageType)));

    public static Argument<string> Argument(IEnumerable<string> kinds) =>
        new Argument<string>("KIND") { Description = "The verb that the study is for." }.AcceptOnlyFromAmong([.. kinds]);
}

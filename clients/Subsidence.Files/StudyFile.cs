using Google.Protobuf;
using Google.Protobuf.Reflection;
using Subsidence.Core.Inputs;
using Subsidence.Files.Binding;
using Subsidence.Files.Documents;

namespace Subsidence.Files;

/// <summary>Reads a YAML or JSON study, with every file that it names, into any request.</summary>
public static class StudyFile
{
    /// <exception cref="StudyFileException">With every fault that was found.</exception>
    public static Study<TRequest> Read<TRequest>(string path)
        where TRequest : IMessage, new() => Read(path, new TRequest());

    /// <summary>For a request whose type is known only at run time.</summary>
    /// <exception cref="StudyFileException">With every fault that was found.</exception>
    public static Study<IMessage> Read(string path, MessageDescriptor type) => Read(path, type.Parser.ParseFrom(ByteString.Empty));

    /// <summary>
    /// The request that has the most of the study's fields; among equals, the one that its walls and wells call for, or else that lacks
    /// the fewest required fields.
    /// </summary>
    /// <exception cref="StudyFileException">The file is not YAML or JSON.</exception>
    public static MessageDescriptor KindOf(string path, IEnumerable<MessageDescriptor> kinds)
    {
        var study = Load(path);
        var (keys, called) = (KeysOf(study), CalledForBy(study));
        int Count(MessageDescriptor kind, Func<FieldDescriptor, bool> test) => kind.Fields.InDeclarationOrder().Count(test);
        bool IsGiven(FieldDescriptor field) => keys.Contains(field.Name) || keys.Contains(field.JsonName);
        return kinds.OrderByDescending(kind => Count(kind, IsGiven))
            .ThenByDescending(kind => kind == called)
            .ThenBy(kind => Count(kind, field => FieldLimits.Of(field).Required && !IsGiven(field)))
            .First();
    }

    /// <summary>The kind that knows more of the study's fields than this one does; null if there is none.</summary>
    /// <exception cref="StudyFileException">The file is not YAML or JSON.</exception>
    public static MessageDescriptor? BetterKind(string path, MessageDescriptor kind, IEnumerable<MessageDescriptor> kinds)
    {
        var keys = KeysOf(Load(path));
        int Known(MessageDescriptor type) =>
            type.Fields.InDeclarationOrder().Count(field => keys.Contains(field.Name) || keys.Contains(field.JsonName));
        return KindOf(path, kinds) is var best && Known(best) > Known(kind) ? best : null;
    }

    private static Mapping? Load(string path) => Document.Load(path, new(), []) as Mapping;

    private static HashSet<string> KeysOf(Mapping? study) => [.. study?.Entries.Select(entry => entry.Key) ?? []];

    // Seepage, dewatering and an excavation can have the very same fields at the top.
    private static MessageDescriptor? CalledForBy(Mapping? study)
    {
        static IEnumerable<Mapping> Entries(Node? owner, string key) =>
            ((owner as Mapping)?[key] as Sequence)?.Items.OfType<Mapping>() ?? [];
        static bool IsSet(Mapping well) => well.Entries.Any(
            entry => entry.Key is "file" or "schedule" or "water_depth_m" || entry.Key.StartsWith("rate", StringComparison.Ordinal));
        return study?["pit"] is null ? null
            : Entries(study["section"], "walls").Any(wall => wall["structure"] is not null)
                || Entries(study["ground"], "layers").Any(layer => layer["hardening_soil"] is not null) ? V1.ExcavationRequest.Descriptor
            : Entries(study, "wells").Concat(Entries(study["section"], "well_rows")).All(IsSet) ? null
            : V1.DewaterRequest.Descriptor;
    }

    private static Study<TRequest> Read<TRequest>(string path, TRequest request)
        where TRequest : IMessage
    {
        var reading = new Reading(request);
        new MessageBinder(reading).Bind(Document.Load(path, reading.Explanation, reading.Documents), request, "");
        reading.ThrowIfFaulty();
        return new Study<TRequest>(request, reading);
    }
}

using Google.Protobuf;
using Google.Protobuf.Reflection;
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

    private static Study<TRequest> Read<TRequest>(string path, TRequest request)
        where TRequest : IMessage
    {
        var document = Document.Load(path);
        var reading = new Reading(request);
        new MessageBinder(reading).Bind(document, request, "");
        reading.ThrowIfFaulty();
        return new Study<TRequest>(request, reading);
    }
}

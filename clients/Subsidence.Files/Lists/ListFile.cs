using Google.Protobuf;
using Google.Protobuf.Reflection;
using Subsidence.Files.Binding;
using Subsidence.Files.Documents;

namespace Subsidence.Files.Lists;

/// <summary>Reads <c>{file:}</c> in place of any list of messages.</summary>
internal static class ListFile
{
    public static IEnumerable<Node> Read(Mapping written, IMessage owner, FieldDescriptor field, string path, Reading reading)
    {
        _ = owner;
        return RecordTable.Read(new Settings(written, FileSetting.OfLists), [.. Slot.Within(field.MessageType)], path, reading).Select(record => record.ToNode());
    }
}

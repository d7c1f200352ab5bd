using Google.Protobuf;
using Google.Protobuf.Reflection;
using Subsidence.Files.Binding;
using Subsidence.Files.Boreholes;
using Subsidence.Files.Documents;
using Subsidence.V1;

namespace Subsidence.Files.Lists;

/// <summary>Reads <c>{file:}</c> in place of any list of messages.</summary>
internal static class ListFile
{
    public static IReadOnlyList<FileSetting> SettingsOf(FieldDescriptor list) =>
        IsLayers(list) ? FileSetting.OfLayers : FileSetting.OfLists;

    public static IEnumerable<Node> Read(Mapping written, IMessage owner, FieldDescriptor list, string path, Reading reading)
    {
        if (IsLayers(list))
        {
            return LayerFile.Read(written, (Ground)owner, path, reading);
        }

        var (records, _) = RecordTable.Read(new Settings(written, FileSetting.OfLists), [.. Slot.Within(list.MessageType)], path, reading);
        return records.Select(record => record.ToNode());
    }

    private static bool IsLayers(FieldDescriptor list) =>
        list.ContainingType == Ground.Descriptor && list.FieldNumber == Ground.LayersFieldNumber;
}

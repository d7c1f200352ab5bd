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
    private static readonly Dictionary<string, string> Aliases = new()
    {
        ["year"] = "date water_year سال سال_آبی تاریخ",
        ["time_days"] = "elapsed elapsed_time",
        ["volume_m3"] = "pumping pumpage pumped pumped_volume abstraction extraction withdrawal حجم برداشت حجم_برداشت تخلیه",
    };

    public static IReadOnlyList<FileSetting> SettingsOf(FieldDescriptor list) =>
        IsLayers(list) ? FileSetting.OfLayers : FileSetting.OfLists;

    public static IEnumerable<Node> Read(Mapping written, IMessage owner, FieldDescriptor list, string path, Reading reading)
    {
        if (IsLayers(list))
        {
            return LayerFile.Read(written, (Ground)owner, path, reading);
        }

        var slots = Slot.Within(list.MessageType).Select(slot => slot with { Aliases = Aliases.GetValueOrDefault(slot.Path, "") });
        var (records, _) = RecordTable.Read(new Settings(written, FileSetting.OfLists), [.. slots], path, reading);
        return records.Select(record => record.ToNode());
    }

    private static bool IsLayers(FieldDescriptor list) =>
        list.ContainingType == Ground.Descriptor && list.FieldNumber == Ground.LayersFieldNumber;
}

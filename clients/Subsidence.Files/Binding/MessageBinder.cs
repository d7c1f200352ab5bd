using System.Collections;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Subsidence.Core.Inputs;
using Subsidence.Files.Documents;
using Subsidence.Files.Lists;
using Subsidence.Files.Maps;
using Subsidence.Files.Series;
using Subsidence.Files.Text;
using Subsidence.Files.Units;
using Subsidence.V1;

namespace Subsidence.Files.Binding;

/// <summary>Fills any message from nodes by its descriptor alone, so a new field or message needs no code here.</summary>
internal sealed class MessageBinder(Reading reading)
{
    private readonly ScalarBinder _scalars = new(reading);

    // In a reliability study: the kind of calculation that its inputs are paths into, and the unit of its output.
    private MessageDescriptor? _model;
    private Unit? _outputUnit;

    /// <param name="inherited">The unit of numbers that have none of their own: that of the input which a variable names.</param>
    public void Bind(Node node, IMessage message, string path, Unit? inherited = null)
    {
        reading.Sources.Add(message, node.Place);
        if (node is not Mapping map)
        {
            if (node is not Scalar { Text: "" } || path.Length == 0)
            {
                string fields = Words.Few(message.Descriptor.Fields.InDeclarationOrder().Select(field => field.Name));
                reading.Fault(
                    node.Place, path, $"{(path.Length == 0 ? "The study " : "")}is {node.Shown}, but must be a set of fields ({fields}).");
            }

            return;
        }

        if (message is ReliabilityRequest)
        {
            LookAheadToModel(map);
        }

        if (message is FootingRequest)
        {
            LookAheadToStrip(map);
        }

        if (map["input"] is Scalar input)
        {
            // The variables of a formula are names, and not paths.
            var root = input.Text.StartsWith("calculation.", StringComparison.Ordinal) ? null : _model;
            inherited = _model is null && reading.Request is ReliabilityRequest
                ? null
                : UnitAt(root ?? reading.Request.Descriptor, input, FieldPath.Join(path, "input"));
        }

        Dictionary<object, Entry> given = [];
        foreach (var entry in map.Entries.Where(entry => !IsAside(entry.Key, path)))
        {
            if (Find(message.Descriptor, entry.Key) is not { } field)
            {
                RefuseUnknown(entry, message.Descriptor, path);
                continue;
            }

            string fieldPath = FieldPath.Join(path, field.Name);
            if (!given.TryAdd(field, entry))
            {
                reading.Fault(entry.Place, fieldPath, $"is given twice: here and on line {given[field].Place.Line}.");
            }
            else if (entry.Value is Scalar { IsNull: true } blank
                && (blank.Text.Length > 0 || field.IsRepeated || field.FieldType != FieldType.Message))
            {
                reading.Sources.Add(message, field.Name, entry.Place);
            }
            else if (field.RealContainingOneof is { } choice && !given.TryAdd(choice, entry))
            {
                string members = string.Join(", ", choice.Fields.Select(member => member.Name));
                reading.Fault(entry.Place, fieldPath, $"is given beside '{given[choice].Key}', but only one of {members} is allowed.");
            }
            else
            {
                reading.Sources.Add(message, field.Name, entry.Place);
                reading.Attempt(fieldPath, () => BindField(entry.Value, message, field, fieldPath, UnitWithin(field, inherited)));
            }
        }
    }

    // "$schema" is for editors; "x-" fields hold anchors and the user's own notes.
    private static bool IsAside(string key, string path) =>
        (path.Length == 0 && key == "$schema") || key.StartsWith("x-", StringComparison.Ordinal);

    private static FieldDescriptor? Find(MessageDescriptor type, string key) =>
        type.FindFieldByName(key) ?? type.Fields.InDeclarationOrder().FirstOrDefault(field => field.JsonName == key);

    private static Unit? UnitAt(MessageDescriptor type, Scalar target, string path) =>
        FieldUnit.At(type, target.Text.Trim(), out string problem)
        ?? (problem.Length == 0 ? null : Unknown(target.Place, path, $"is '{Words.Shorten(target.Text, 200)}', but {problem}."));

    private static Unit Unknown(Place place, string path, string description) =>
        Unit.One with { Unknown = new FileFault(place.File, place.Line, path, description) };

    private void LookAheadToModel(Mapping study)
    {
        var kinds = (study["calculation"] as Mapping)?.Entries.Select(entry => Find(Calculation.Descriptor, entry.Key));
        if (kinds?.FirstOrDefault(known => known?.ContainingOneof is not null) is { } kind)
        {
            _model = kind.MessageType;
            var result = CalculationResult.Descriptor.FindFieldByName(kind.Name).MessageType;
            _outputUnit = study["output"] is Scalar { IsNull: false } output
                ? UnitAt(result, output, "output")
                : Unknown(study.Place, "output", "is missing. Give the path of a number in the result.");
            LookAheadToStrip(((Mapping)study["calculation"]!)["footing"] as Mapping);
        }
    }

    // A continuous footing with no length and no shape is an endless strip too.
    private void LookAheadToStrip(Mapping? study)
    {
        var footing = study?["footing"] as Mapping;
        string? Given(string key) => footing?[key] is Scalar { IsNull: false } value ? value.Text.Trim() : null;
        bool Is(string key, string choice) => Given(key)?.EndsWith(choice, StringComparison.OrdinalIgnoreCase) == true;
        _scalars.ForcesArePerMetre = study?["columns"] is null
            && (Is("shape", "strip") || (Is("type", "continuous") && (Given("shape") ?? Given("length_m") ?? Given("lengthM")) is null));
    }

    private Unit? UnitWithin(FieldDescriptor field, Unit? inherited) => field switch
    {
        { ContainingType.Name: nameof(ReliabilityRequest), ContainingOneof.Name: "failure" } => _outputUnit,
        { FieldType: FieldType.Message } when field.MessageType == Surface.Descriptor => FieldUnit.Of(field),
        { ContainingType.Name: nameof(SurfacePoint), Name: "x" or "y" } or { ContainingType.Name: nameof(Raster) } => null,
        { Name: "weight" or "weights" } => null,
        _ => inherited,
    };

    private void RefuseUnknown(Entry entry, MessageDescriptor type, string path)
    {
        List<string> names = [.. type.Fields.InDeclarationOrder().Select(field => field.Name)];
        string hint = entry.Value is Scalar { Text: "" } && entry.Key is [>= '0' and <= '9', ..]
            ? "within braces a comma ends a value, so write numbers with a decimal point and no thousands separator"
            : entry is { Key: "file", Value: Scalar { Text: var file } } && Path.GetExtension(file) is ".yaml" or ".yml" or ".json"
            ? "to take fields from another study file, write 'include'"
            : InAnotherUnit(entry, type) ?? Spelling.Suggest(entry.Key, names);
        reading.Fault(
            entry.Place, FieldPath.Join(path, entry.Key.Length == 0 ? "''" : Words.Shorten(entry.Key)), $"is not a known field; {hint}.");
        if (Spelling.Nearest(entry.Key, names) is { } meant)
        {
            reading.Excuse(FieldPath.Join(path, meant));
        }
    }

    // Merely renaming thickness_ft to the nearest field would change its meaning.
    private static string? InAnotherUnit(Entry entry, MessageDescriptor type) =>
        (from field in type.Fields.InDeclarationOrder()
         let stem = FieldUnit.Stem(field.Name) + "_"
         where entry.Value is Scalar && entry.Key.StartsWith(stem, StringComparison.Ordinal)
         let unit = Unit.Parse(entry.Key[stem.Length..])
         where unit is not null && FieldUnit.Of(field)?.Measures(unit) == true
         select $"write '{field.Name}: {Words.Shorten(((Scalar)entry.Value).Text)} {unit.Name.Replace("_per_", "/")}'").FirstOrDefault();

    private void BindField(Node node, IMessage owner, FieldDescriptor field, string path, Unit? inherited)
    {
        if (field.IsMap)
        {
            BindMap(node, (IDictionary)field.Accessor.GetValue(owner), field, path);
        }
        else if (field.IsRepeated && field.FieldType == FieldType.Message)
        {
            BindMessages(node, owner, field, path, inherited);
        }
        else if (field.IsRepeated)
        {
            var items = node is Sequence list ? list.Items : [node];
            reading.Sources.Add(owner, field.Name, node.Place, index => items[Math.Min(index, items.Count - 1)].Place);
            _scalars.ReadAll(items, field, path, inherited, (IList)field.Accessor.GetValue(owner));
        }
        else if (ReadValue(node, field, path, inherited) is { } value)
        {
            field.Accessor.SetValue(owner, value);
        }
    }

    private object? ReadValue(Node node, FieldDescriptor field, string path, Unit? inherited)
    {
        if (field.FieldType != FieldType.Message)
        {
            return _scalars.Read(node, field, path, inherited);
        }

        if (field.MessageType == LengthSeries.Descriptor && node is Mapping settings && settings["file"] is not null)
        {
            return SeriesFile.Read(settings, field, path, reading);
        }

        if (MapFile.IsLayer(field.MessageType) && node is Mapping layer && layer["file"] is not null)
        {
            return MapFile.Read(layer, field, path, reading);
        }

        if (field.MessageType == Surface.Descriptor && node is Scalar { IsNull: false })
        {
            var everywhere = Surface.Descriptor.FindFieldByNumber(Surface.ValueFieldNumber);
            return _scalars.Read(node, everywhere, path, FieldUnit.Of(field)) is double value ? new Surface { Value = value } : null;
        }

        var message = field.MessageType.Parser.ParseFrom(ByteString.Empty);
        Bind(node, message, path, inherited);
        return message;
    }

    private void BindMessages(Node node, IMessage owner, FieldDescriptor field, string path, Unit? inherited)
    {
        var list = (IList)field.Accessor.GetValue(owner);
        bool NamesFile(Node item) => item is Mapping map && map["file"] is not null && field.MessageType.FindFieldByName("file") is null;
        if (node is not Sequence && !NamesFile(node))
        {
            reading.Fault(
                node.Place, path, $"is {node.Shown}, but must be a list (start each entry with '- ') or a table ({{file: NAME}}).");
            return;
        }

        var limits = FieldLimits.Of(field);
        foreach (var item in node is Sequence sequence ? sequence.Items : [node])
        {
            foreach (var element in NamesFile(item) ? ListFile.Read((Mapping)item, owner, field, path, reading) : [item])
            {
                if (limits.HasMaxCount && list.Count == limits.MaxCount)
                {
                    reading.Fault(element.Place, path, $"has too many entries: at most {limits.MaxCount} are allowed.");
                    return;
                }

                string name = (element as Mapping)?["name"] is Scalar { IsNull: false } named ? named.Text.Trim() : "";
                list.Add(ReadValue(element, field, FieldPath.Element(path, name, list.Count), inherited));
            }
        }
    }

    private void BindMap(Node node, IDictionary map, FieldDescriptor field, string path)
    {
        if (node is not Mapping written)
        {
            reading.Fault(node.Place, path, $"is {node.Shown}, but must be a set of names, each with its value.");
            return;
        }

        foreach (var entry in written.Entries)
        {
            string entryPath = $"{path}[{Words.Shorten(entry.Key)}]";
            object? key = _scalars.Read(new Scalar(entry.Place, entry.Key), field.MessageType.Fields[1], entryPath, null);
            object? value = ReadValue(entry.Value, field.MessageType.Fields[2], entryPath, FieldUnit.Of(field));
            if (key is not null && map.Contains(key))
            {
                reading.Fault(entry.Place, entryPath, "is given twice.");
            }
            else if (key is not null && value is not null)
            {
                map[key] = value;
            }
        }
    }
}

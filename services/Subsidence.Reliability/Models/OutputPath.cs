using System.Collections;
using System.Globalization;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Subsidence.Core.Inputs;

namespace Subsidence.Reliability.Models;

/// <summary>A number in a result, by its path. Unlike an input, it may be a whole number or a truth value, and may be absent.</summary>
public static class OutputPath
{
    /// <summary>The entry that a key names in a list of plain values: an index from 0, or from -1 for the last.</summary>
    public static int? IndexOf(string key, int count) =>
        int.TryParse(key, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int index) && index >= -count && index < count
            ? (index + count) % count
            : null;

    /// <summary>The field that the path ends at, or null with the reason.</summary>
    internal static FieldDescriptor? Check(MessageDescriptor result, string path, out string problem)
    {
        FieldDescriptor? field = null;
        var owner = result;
        foreach (var (name, key) in FieldPath.Split(path))
        {
            field = owner?.FindFieldByName(name);
            if (field is null || field.IsRepeated != key is not null)
            {
                string shape = key is null ? "a list, so name an entry in brackets, such as [0] or [-1] for the last" : "not a list";
                problem = field is null
                    ? $"the result has no field '{name}' there; {Spelling.Suggest(name, NamesIn(owner))}"
                    : $"'{name}' is {shape}";
                return null;
            }

            field = field.IsMap ? field.MessageType.Fields[2] : field;
            owner = field.FieldType == FieldType.Message ? field.MessageType : null;
        }

        bool isNumber = field?.FieldType is not (null or FieldType.Message or FieldType.String or FieldType.Bytes or FieldType.Enum);
        problem = "that is not a number" + (owner is null ? "" : $"; within it {Spelling.Suggest("", NamesIn(owner))}");
        return isNumber ? field : null;
    }

    /// <param name="path">One that passed <see cref="Check"/>.</param>
    /// <param name="missing">Where the number is absent, what the result lacks.</param>
    internal static double? Read(IMessage result, string path, out string missing)
    {
        object? current = result;
        foreach (var (name, key) in FieldPath.Split(path))
        {
            var owner = (IMessage)current;
            var field = owner.Descriptor.FindFieldByName(name);
            object? value = field.HasPresence && !field.Accessor.HasValue(owner) ? null : field.Accessor.GetValue(owner);
            current = value switch
            {
                IDictionary map => map.Keys.Cast<object>().FirstOrDefault(known => $"{known}" == key) is { } found ? map[found] : null,
                IList list => list.OfType<IMessage>().FirstOrDefault(entry => FieldPath.NameOf(entry) == key)
                    ?? (IndexOf(key!, list.Count) is int index ? list[index] : null),
                _ => value,
            };
            if (current is null)
            {
                List<string> names =
                    [.. (value as IList)?.OfType<IMessage>().Select(FieldPath.NameOf).Where(known => known.Length > 0) ?? []];
                string hint = names.Count > 0 ? Spelling.Suggest(key!, names) : $"it has {(value as ICollection)?.Count}";
                missing = key is null ? $"'{name}'" : $"entry '{key}' in '{name}' ({hint})";
                return null;
            }
        }

        missing = "";
        return Convert.ToDouble(current, CultureInfo.InvariantCulture);
    }

    private static IEnumerable<string> NamesIn(MessageDescriptor? type) =>
        type?.Fields.InDeclarationOrder().Select(known => known.Name) ?? [];
}

using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Subsidence.Core.Inputs;

/// <summary>
/// Paths such as <c>ground.layers[clay].thickness_m</c>. Brackets hold an element's name or, failing that, its index from 0.
/// </summary>
public static class FieldPath
{
    public static string Join(string parent, string field) => parent.Length == 0 ? field : $"{parent}.{field}";

    public static string Element(string listPath, string name, int index) =>
        name.Length > 0 ? $"{listPath}[{name}]" : $"{listPath}[{index}]";

    /// <summary>The value of the message's <c>name</c> field, or empty.</summary>
    public static string NameOf(IMessage message) => message.Descriptor.FindFieldByName("name")?.Accessor.GetValue(message) as string ?? "";

    /// <summary>Splits a path into fields, each with the key in its brackets if it has one. Names may hold dots and spaces.</summary>
    public static IEnumerable<(string Field, string? Key)> Split(string path)
    {
        int start = 0;
        while (start <= path.Length)
        {
            int end = path.IndexOfAny(['.', '['], start);
            if (end < 0 || path[end] == '.')
            {
                end = end < 0 ? path.Length : end;
                yield return (path[start..end], null);
                start = end + 1;
                continue;
            }

            int close = path.IndexOf("].", end, StringComparison.Ordinal);
            close = close < 0 && path.EndsWith(']') ? path.Length - 1 : close;
            if (close < 0)
            {
                yield return (path[start..], null);
                yield break;
            }

            yield return (path[start..end], path[(end + 1)..close]);
            start = close + 2;
        }
    }

    /// <summary>Finds the real number that a path names. Messages missing on the way to it are created, so pass a copy.</summary>
    /// <param name="problem">Why not, as a sentence without its full stop.</param>
    public static bool TryFindNumber(IMessage root, string path, [NotNullWhen(true)] out NumberField? number, out string problem)
    {
        number = null;
        object current = root;
        foreach (var (name, key) in Split(path))
        {
            if (current is not IMessage owner)
            {
                problem = $"there is no field '{name}' within a plain value";
                return false;
            }

            if (owner.Descriptor.FindFieldByName(name) is not { IsMap: false } field)
            {
                problem = $"there is no field '{name}'; "
                    + $"{Spelling.Suggest(name, owner.Descriptor.Fields.InDeclarationOrder().Select(known => known.Name))}";
                return false;
            }

            if (!TryEnter(owner, field, key, out current, out int? index, out problem))
            {
                return false;
            }

            number = field.FieldType == FieldType.Double ? new NumberField(owner, field, index) : null;
        }

        problem = number is null ? "that is not a real number" : "";
        return number is not null;
    }

    private static bool TryEnter(IMessage owner, FieldDescriptor field, string? key, out object value, out int? index, out string problem)
    {
        value = field.Accessor.GetValue(owner);
        index = null;
        problem = "";
        if (value is IList list)
        {
            List<string> names = field.FieldType == FieldType.Message ? [.. list.Cast<IMessage>().Select(NameOf)] : [];
            index = key is null ? null : IndexOf(key, names, list.Count);
            if (index is null)
            {
                string hint = names.Exists(name => name.Length > 0)
                    ? Spelling.Suggest(key ?? "", names.Where(name => name.Length > 0))
                    : $"it has {list.Count}, numbered from 0";
                problem = key is null
                    ? $"'{field.Name}' is a list, so name an entry in brackets; {hint}"
                    : $"'{field.Name}' has no entry '{key}'; {hint}";
                return false;
            }

            value = list[index.Value]!;
        }
        else if (key is not null)
        {
            problem = $"'{field.Name}' is not a list";
            return false;
        }
        else if (value is null)
        {
            value = field.MessageType.Parser.ParseFrom(ByteString.Empty);
            field.Accessor.SetValue(owner, value);
        }

        return true;
    }

    private static int? IndexOf(string key, List<string> names, int count)
    {
        int named = key.Length > 0 ? names.IndexOf(key) : -1;
        if (named >= 0)
        {
            return named;
        }

        return int.TryParse(key, NumberStyles.None, CultureInfo.InvariantCulture, out int index) && index < count ? index : null;
    }
}

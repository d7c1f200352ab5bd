using Google.Protobuf.Reflection;
using Subsidence.Core.Inputs;
using Subsidence.Files.Text;

namespace Subsidence.Files.Binding;

/// <summary>In files <c>RELIABILITY_METHOD_EXPERT_SETS</c> is <c>expert_sets</c>.</summary>
internal static class EnumNames
{
    public static string Short(EnumValueDescriptor value)
    {
        string zero = value.EnumDescriptor.Values[0].Name;
        string prefix = zero.EndsWith("_UNSPECIFIED", StringComparison.Ordinal) ? zero[..^"UNSPECIFIED".Length] : "";
        return (value.Name.StartsWith(prefix, StringComparison.Ordinal) ? value.Name[prefix.Length..] : value.Name).ToLowerInvariant();
    }

    public static IEnumerable<EnumValueDescriptor> Choices(EnumDescriptor type) =>
        type.Values.Where(value => Short(value) != "unspecified");

    public static object? Read(string written, EnumDescriptor type, out string problem)
    {
        string key = Words.Key(written);
        if (type.Values.FirstOrDefault(value => Words.Key(Short(value)) == key || Words.Key(value.Name) == key) is { } known)
        {
            problem = "";
            return Enum.ToObject(type.ClrType, known.Number);
        }

        List<string> names = [.. Choices(type).Select(Short)];
        string hint = Spelling.Nearest(written, names) is { } near ? $"; the nearest is '{near}'" : "";
        problem = $"but must be one of {string.Join(", ", names)}{hint}.";
        return null;
    }
}

using System.Text.RegularExpressions;
using Google.Protobuf.Reflection;

namespace Subsidence.Files.Schema;

/// <summary>
/// The comment above each message, field and enum value. Compiled descriptors drop comments, so the protos are embedded as text.
/// </summary>
internal sealed partial class ProtoComments
{
    private readonly Dictionary<string, string> _comments = [];
    private readonly HashSet<string> _read = [];

    public string Of(IDescriptor descriptor)
    {
        if (_read.Add(descriptor.File.Name))
        {
            Read(descriptor.File);
        }

        return _comments.GetValueOrDefault(descriptor.FullName, "");
    }

    private void Read(FileDescriptor file)
    {
        using var reader = new StreamReader(
            typeof(ProtoComments).Assembly.GetManifestResourceStream($"protos/{Path.GetFileName(file.Name)}") ?? Stream.Null);
        List<string> comment = [];

        // A oneof or a block of options opens braces but adds nothing to a name.
        List<string?> scopes = [file.Package];
        while (reader.ReadLine()?.Trim() is { } line)
        {
            if (line.StartsWith("//", StringComparison.Ordinal))
            {
                comment.Add(line[2..].Trim());
                continue;
            }

            var declared = Declaration().Match(line);
            if (declared.Success)
            {
                _comments[string.Join('.', scopes.OfType<string>().Append(declared.Groups["name"].Value))] = string.Join(' ', comment);
            }

            comment.Clear();
            int opened = line.Count(letter => letter == '{') - line.Count(letter => letter == '}');
            scopes.AddRange(
                Enumerable.Repeat(declared.Groups["scope"].Success ? declared.Groups["name"].Value : null, Math.Max(0, opened)));
            scopes.RemoveRange(scopes.Count + Math.Min(0, opened), -Math.Min(0, opened));
        }
    }

    [GeneratedRegex(@"^(?<scope>message|enum) (?<name>\w+)|^[^=]*?(?<name>\w+) = -?\d+")]
    private static partial Regex Declaration();
}

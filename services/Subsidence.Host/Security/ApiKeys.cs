using System.Security.Cryptography;
using System.Text;
using Microsoft.Extensions.Logging;

namespace Subsidence.Host.Security;

/// <summary>A file with a caller's name and key on each line. A caller may have several keys, so that one can replace another.</summary>
internal sealed class ApiKeys(string path, ILogger logger)
{
    private const int MinKeyLength = 24;

    private readonly SecretFile<Dictionary<string, string>> _namesByHash = new([path], Parse, logger);

    // Looking up the hash, and not the key, makes the time taken say nothing about any key.
    public string? NameOf(string key) => _namesByHash.Value.GetValueOrDefault(Hash(key));

    private static string Hash(string key) => Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(key)));

    private static Dictionary<string, string> Parse(string text)
    {
        Dictionary<string, string> names = [];
        foreach (var (index, line) in text.Split('\n').Index())
        {
            string[] words = line.Split([' ', '\t', '\r'], StringSplitOptions.RemoveEmptyEntries);
            if (words is [] or [['#', ..], ..])
            {
                continue;
            }

            if (words is not [var name, { Length: >= MinKeyLength } key] || key.AsSpan().ContainsAnyExceptInRange('!', '~'))
            {
                throw new FormatException($"Line {index + 1} must hold a name and then a key of {MinKeyLength} or more ASCII characters.");
            }

            if (!names.TryAdd(Hash(key), name))
            {
                throw new FormatException($"Line {index + 1} repeats a key.");
            }
        }

        return names;
    }
}

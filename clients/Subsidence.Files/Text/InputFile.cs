using System.Security.Cryptography;
using Subsidence.Core.Inputs;

namespace Subsidence.Files.Text;

/// <summary>The one place where a user's file is opened.</summary>
internal static class InputFile
{
    /// <param name="namedAt">Where a missing or oversized file is reported.</param>
    public static byte[] Read(string path, int mostBytes, Place namedAt)
    {
        try
        {
            if (Directory.Exists(path))
            {
                throw namedAt.Refuse($"{Words.Quote(path, 300)} is a folder, not a file.");
            }

            // A spreadsheet program may still have the file open.
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            long length = stream.CanSeek ? stream.Length : 0;
            using var content = new MemoryStream(length > mostBytes ? 0 : (int)length);
            byte[] block = new byte[1 << 16];
            for (int count; length <= mostBytes && (count = stream.Read(block)) > 0; length = Math.Max(length, content.Length))
            {
                content.Write(block, 0, count);
            }

            return length > mostBytes
                ? throw namedAt.Refuse(
                    $"{Words.Quote(path, 300)} is larger than {mostBytes >> 20} MB, the most that is read. Split or thin it.")
                : content.Length == content.Capacity ? content.GetBuffer() : content.ToArray();
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw namedAt.Refuse($"There is no file {Words.Quote(path, 300)}{Nearest(path)}.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw namedAt.Refuse($"{Words.Quote(path, 300)} cannot be opened: {error.Message}");
        }
    }

    public static string Sha256(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    /// <summary>A name that may leave this machine: an absolute path of either system loses its folders.</summary>
    public static string PublicName(string written) =>
        written is ['/' or '\\', ..] or [_, ':', ..] ? written[(written.LastIndexOfAny(['/', '\\']) + 1)..] : written;

    private static string Nearest(string path)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(path)) ?? "";
        var names = Directory.Exists(folder) ? Directory.EnumerateFiles(folder, "*", new EnumerationOptions()).Take(1000) : [];
        return Spelling.Nearest(Path.GetFileName(path), names.Select(name => Path.GetFileName(name))
            .Order(StringComparer.Ordinal)) is { } near
            ? $"; the nearest is '{near}'"
            : "";
    }
}

using System.Text;
using System.Text.Unicode;

namespace Subsidence.Files.Text;

/// <summary>A file's text, with every line ending as a line feed.</summary>
/// <param name="Guess">The encoding, where the file does not mark one and is not valid UTF-8. Digits are safe either way.</param>
internal sealed record TextFile(string Text, string EncodingName, string? Guess)
{
    static TextFile() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>Makes the legacy code pages available, as old workbooks need.</summary>
    public static Encoding CodePage(int number) => Encoding.GetEncoding(number);

    public static Encoding? Named(string name)
    {
        try
        {
            string digits = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
            return int.TryParse(digits, out int page) && page > 0
                ? CodePage(page)
                : Encoding.GetEncoding(name.Replace('_', '-').Replace("utf8", "utf-8"));
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <param name="stated">The user's setting. A byte-order mark overrules it.</param>
    /// <param name="settable">Whether there is an 'encoding' setting to point to.</param>
    public static TextFile Decode(byte[] bytes, string file, Encoding? stated, bool settable = true)
    {
        var (encoding, mark) = Marked(bytes);
        encoding ??= stated ?? Unmarked(bytes);
        bool guessed = encoding is null;
        encoding ??= IsMostlyUtf8(bytes) ? Encoding.UTF8 : CodePage(LooksArabic(bytes) ? 1256 : 1252);

        // Old programs end a file with Ctrl-Z or pad it with zeros; joined files have marks within.
        string text = encoding.GetString(bytes, mark, bytes.Length - mark).TrimEnd('\0', '\u001a')
            .Replace("\uFEFF", "", StringComparison.Ordinal);
        text = text.Contains('\r') ? text.Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n') : text;
        int binary = text.AsSpan().IndexOfAnyInRange('\0', '\u0008');
        if (binary >= 0)
        {
            throw new Place(file, 1 + text.AsSpan(0, binary).Count('\n')).Refuse(
                $"This is not text in {encoding.WebName}: it holds control characters. Save it as "
                + $"UTF-8{(settable ? ", or set 'encoding'" : "")}.");
        }

        string remark = mark > 0 ? " with a byte-order mark" : guessed ? " (a guess)" : "";
        return new TextFile(text, encoding.WebName + remark, guessed ? encoding.WebName : null);
    }

    private static (Encoding?, int) Marked(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
        [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
        [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
        [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
        [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
        _ => (null, 0),
    };

    // Digits and separators in UTF-16 have a zero in every other byte.
    private static Encoding? Unmarked(byte[] bytes)
    {
        int sample = Math.Min(bytes.Length, 4096);
        int[] zeros = [0, 0];
        for (int index = 0; index < sample; index++)
        {
            zeros[index % 2] += bytes[index] == 0 ? 1 : 0;
        }

        return zeros[1] > (sample / 16) + (4 * zeros[0]) ? Encoding.Unicode
            : zeros[0] > (sample / 16) + (4 * zeros[1]) ? Encoding.BigEndianUnicode
            : Utf8.IsValid(bytes) ? Encoding.UTF8
            : null;
    }

    // One stray byte must not spoil every other letter.
    private static bool IsMostlyUtf8(ReadOnlySpan<byte> bytes)
    {
        int whole = 0, broken = 0;
        for (int next, length; (next = bytes.IndexOfAnyExceptInRange((byte)0, (byte)0x7F)) >= 0; bytes = bytes[(next + length)..])
        {
            bool isWhole = Rune.DecodeFromUtf8(bytes[next..], out _, out length) == System.Buffers.OperationStatus.Done;
            (whole, broken) = isWhole ? (whole + 1, broken) : (whole, broken + 1);
        }

        return whole > 2 * broken;
    }

    // Arabic script is whole words of high bytes; accents and signs in Western text stand alone or in pairs.
    private static bool LooksArabic(byte[] bytes)
    {
        int high = 0, inWords = 0, run = 0;
        foreach (byte value in bytes)
        {
            run = value >= 0x80 ? run + 1 : 0;
            high += run > 0 ? 1 : 0;
            inWords += run == 3 ? 3 : run > 3 ? 1 : 0;
        }

        return 2 * inWords > high;
    }
}

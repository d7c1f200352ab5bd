using System.Text;

namespace Subsidence.Files.Text;

/// <summary>Users' text, made fit to compare and to quote.</summary>
internal static class Words
{
    private static readonly HashSet<string> MissingMarks = new(StringComparer.OrdinalIgnoreCase)
    {
        "", "-", "--", "---", "----", ".", "..", "...", "…", "?", "*", "_", "NA", "N/A", "N.A.", "N.A", "#N/A", "#NV", "<NA>", "NaN", "ND",
        "N.D.", "N/D", "NR", "null", "(null)", "\\N", "none", "nil", "missing", "no data", "nodata", "ندارد", "نامشخص", "ـ",
    };

    /// <param name="plain">As <see cref="Plain"/> gives it.</param>
    public static bool IsMissing(string plain) => plain.Length == 0 || (!char.IsAsciiDigit(plain[^1]) && MissingMarks.Contains(plain));

    public static bool HasDigit(string plain) => plain.AsSpan().ContainsAnyInRange('0', '9');

    /// <summary>Trimmed, with the digits, signs and spaces of any script as ASCII, and without marks of writing direction.</summary>
    public static string Plain(string text)
    {
        if (Ascii.IsValid(text))
        {
            return text.Trim();
        }

        var plain = new StringBuilder(text.Length);
        foreach (char letter in text)
        {
            if (char.GetUnicodeCategory(letter) != System.Globalization.UnicodeCategory.Format)
            {
                plain.Append(Plain(letter));
            }
        }

        return plain.ToString().Trim();
    }

    /// <summary>The words of a name in lower case, whatever joined them: "Depth to-water" and "depthToWater" give the same.</summary>
    public static string[] Split(string text)
    {
        var spaced = new StringBuilder();
        string plain = Plain(text);
        for (int index = 0; index < plain.Length; index++)
        {
            char letter = plain[index];
            bool hump = index > 1 && char.IsUpper(letter) && char.IsLower(plain[index - 1]) && char.IsLower(plain[index - 2]);
            bool inWord = char.IsLetterOrDigit(letter) || (letter > 0x7F && !char.IsPunctuation(letter) && !char.IsSymbol(letter));
            spaced.Append(hump ? " " : "").Append(inWord ? char.ToLowerInvariant(letter) : ' ');
        }

        return spaced.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>Equal for names that differ only in case, spacing, punctuation or the keyboard that typed them.</summary>
    public static string Key(string text) => string.Concat(Split(text));

    /// <summary>In quotes, on one line, and cut short if long.</summary>
    public static string Quote(string text, int longest = 60) => $"'{Shorten(text, longest)}'";

    public static string Shorten(string text, int longest = 60) =>
        string.Concat(text.Take(longest).Select(letter => char.IsControl(letter) ? ' ' : letter)) + (text.Length > longest ? "…" : "");

    /// <summary>"1 row", "3 rows".</summary>
    public static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>The first few of many, joined by commas.</summary>
    public static string Few<T>(IEnumerable<T> items, int most = 5)
    {
        List<T> first = [.. items.Take(most + 1)];
        return string.Join(", ", first.Take(most)) + (first.Count > most ? ", …" : "");
    }

    private static char Plain(char letter) => letter switch
    {
        '٫' => '.',
        '٬' or '’' or '‘' => '\'',
        '،' => ',',
        '−' or '–' or '—' or '‐' or '‑' or '‒' => '-',
        '٪' => '%',
        'ي' or 'ى' => 'ی',
        'ك' => 'ک',
        >= '！' and <= '～' => (char)(letter - '！' + '!'),
        _ when char.IsDigit(letter) => (char)('0' + (int)char.GetNumericValue(letter)),
        _ when char.IsWhiteSpace(letter) => ' ',
        _ => letter,
    };
}

using System.Globalization;

namespace Subsidence.Files.Text;

/// <summary>A written number under both conventions. "1,234" has two readings, "1,5" has one, and a word has none.</summary>
/// <param name="WithPoint">Its value if the decimal sign is a point; NaN if it cannot be.</param>
/// <param name="WithComma">Likewise for a comma.</param>
internal readonly record struct Numeral(double WithPoint, double WithComma)
{
    private const int Longest = 64;
    private const NumberStyles Style = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    public bool IsNumber => !double.IsNaN(WithPoint) || !double.IsNaN(WithComma);

    public bool IsAmbiguous => !double.IsNaN(WithPoint) && !double.IsNaN(WithComma) && WithPoint != WithComma;

    /// <summary>The decimal sign that this number proves, if it proves one.</summary>
    public char? Proves => double.IsNaN(WithPoint) == double.IsNaN(WithComma) ? null : double.IsNaN(WithComma) ? '.' : ',';

    public double With(char decimalSign) => decimalSign == ',' ? WithComma : WithPoint;

    /// <param name="plain">As <see cref="Words.Plain(string)"/> gives it.</param>
    public static Numeral Of(ReadOnlySpan<char> plain) => new(Parse(plain, '.', ','), Parse(plain, ',', '.'));

    /// <summary>Parts "40 ft" into its number and what follows.</summary>
    public static (Numeral Number, string Unit) WithUnit(string plain)
    {
        var whole = Of(plain);
        if (whole.IsNumber || plain.Length > Longest)
        {
            return (whole, "");
        }

        // From the right, so that "2e-5 1/m" keeps its exponent; a unit starts with a digit only as "1/".
        for (int end = plain.Length - 1; end > 0; end--)
        {
            string unit = plain[end..].Trim();
            bool starts = (char.IsLetter(unit[0]) && unit[0] is not ('e' or 'E')) || unit[0] is '/' or '%' or '°'
                || (plain[end] == ' ' && unit.StartsWith("1/", StringComparison.Ordinal));
            if (starts && Of(plain.AsSpan(0, end).TrimEnd()) is { IsNumber: true } number)
            {
                return (number, unit);
            }
        }

        return (whole, "");
    }

    private static double Parse(ReadOnlySpan<char> text, char decimalSign, char groupSign)
    {
        if (text.Length is 0 or > Longest)
        {
            return double.NaN;
        }

        // Accountants bracket a negative number; some ledgers and right-to-left text put its sign last.
        bool negative = text is ['(', >= '0' and <= '9', .., ')'] or [>= '0' and <= '9', .., '-'];
        text = !negative ? text : text[0] == '(' ? text[1..^1] : text[..^1];
        Span<char> bare = stackalloc char[Longest];
        int length = 0, digits = 0, groups = 0;
        bool whole = true;
        foreach (char letter in text)
        {
            if (letter == groupSign || letter is ' ' or '\'' or '_')
            {
                bool fits = whole && (groups++ == 0 ? digits is >= 1 and <= 3 && bare[length - digits] != '0' : digits == 3);
                if (!fits)
                {
                    return double.NaN;
                }

                digits = 0;
                continue;
            }

            if (char.IsAsciiDigit(letter))
            {
                digits += whole ? 1 : 0;
            }
            else if (letter == decimalSign || (letter is 'e' or 'E' && groups == 0))
            {
                whole = false;
            }
            else if (letter is not ('-' or '+'))
            {
                return double.NaN;
            }

            bare[length++] = letter == decimalSign ? '.' : letter;
        }

        return (groups == 0 || digits == 3) && double.TryParse(bare[..length], Style, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value)
            ? negative ? -value : value
            : double.NaN;
    }
}

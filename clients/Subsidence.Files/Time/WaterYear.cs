using System.Globalization;
using System.Text.RegularExpressions;

namespace Subsidence.Files.Time;

/// <summary>A year that spans two of the calendar: 2001-02, 2001/2002 or, written from the right, 91-1390.</summary>
internal static partial class WaterYear
{
    public const int Mehr = 7, October = 10;

    /// <summary>The calendar year in which it starts; null if this is not one.</summary>
    public static int? Start(string plain)
    {
        if (Span().Match(plain) is not { Success: true } span)
        {
            return null;
        }

        int[] years = [.. span.Groups.Values.Skip(1).Select(part => int.Parse(part.Value, CultureInfo.InvariantCulture))];
        int start = years.Where(year => year >= 1000).DefaultIfEmpty().Min();
        return start > 0 && years.Any(year => year == start + 1 || year == (start + 1) % 100) ? start : null;
    }

    [GeneratedRegex("^([0-9]{2}|[0-9]{4}) ?[-/] ?([0-9]{2}|[0-9]{4})$")]
    private static partial Regex Span();
}

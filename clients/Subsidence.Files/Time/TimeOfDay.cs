using System.Globalization;
using System.Text.RegularExpressions;

namespace Subsidence.Files.Time;

/// <summary>The clock time that may follow a date.</summary>
internal static partial class TimeOfDay
{
    /// <summary>Cuts the time off the end of a date. False if there is one but it is not valid.</summary>
    public static bool TryCut(ref ReadOnlySpan<char> text, out double dayPart, out bool found)
    {
        dayPart = 0;
        int colon = text.IndexOf(':');
        found = colon >= 0;
        if (!found)
        {
            text = text is [.., >= '0' and <= '9', 'Z'] ? text[..^1] : text;
            return true;
        }

        int start = text[..colon].LastIndexOfAnyExceptInRange('0', '9') + 1;
        var clock = text[start..];
        text = text[..start].TrimEnd("T ,");
        if (!Written().IsMatch(clock))
        {
            return false;
        }

        int hours = int.Parse(clock[..(colon - start)], CultureInfo.InvariantCulture);
        var rest = clock[(colon - start + 1)..];
        int minutes = int.Parse(rest[..2], CultureInfo.InvariantCulture);
        int seconds = rest is [_, _, ':', ..] ? int.Parse(rest[3..5], CultureInfo.InvariantCulture) : 0;
        int half = rest.IndexOfAny("aApP");
        if (half >= 0 && rest[(half + 1)..] is (['m' or 'M', ..] or ['.', 'm' or 'M', ..]))
        {
            hours = (hours % 12) + (rest[half] is 'p' or 'P' ? 12 : 0);
        }

        dayPart = ((((hours * 60) + minutes) * 60) + seconds) / (double)TimeSpan.SecondsPerDay;
        return dayPart <= 1;
    }

    [GeneratedRegex(
        @"^[0-9]{1,2}:[0-5][0-9](:[0-5][0-9]([.,][0-9]+)?)? ?([AaPp]\.?[Mm]\.?)? ?(Z|[A-Z]{3,4})? ?([+-][0-9]{1,2}(:?[0-9]{2})?)?$")]
    private static partial Regex Written();
}

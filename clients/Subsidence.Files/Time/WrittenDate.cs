using System.Globalization;

namespace Subsidence.Files.Time;

/// <summary>The order of a date's parts.</summary>
internal enum DateOrder
{
    Dmy,
    Mdy,
    Ymd,
}

/// <summary>The three numbers of a date as they stand, before the column has settled their order, century and calendar.</summary>
/// <param name="Evident">The order, where the date shows it by itself.</param>
/// <param name="ShortYear">No part has four digits.</param>
/// <param name="DayPart">The time of day as a share of a day. A time zone is left aside: the date is taken as written.</param>
internal readonly record struct WrittenDate(int First, int Second, int Third, DateOrder? Evident, bool ShortYear, double DayPart)
{
    private static readonly string[] Months =
    [
        "january januar janvier enero jan janv ene jän ژانویه มกราคม فروردین",
        "february februar février febrero feb févr فوریه กุมภาพันธ์ اردیبهشت",
        "march märz mars marzo mar mär mrz مارس มีนาคม خرداد",
        "april avril abril apr avr abr آوریل เมษายน تیر",
        "may mai mayo مه พฤษภาคม مرداد",
        "june juni juin junio jun ژوئن มิถุนายน شهریور",
        "july juli juillet julio jul juil ژوئیه กรกฎาคม مهر",
        "august août agosto aug ago اوت สิงหาคม آبان",
        "september septembre septiembre sep sept سپتامبر กันยายน آذر",
        "october oktober octobre octubre oct okt اکتبر ตุลาคม دی",
        "november novembre noviembre nov نوامبر พฤศจิกายน بهمن",
        "december dezember décembre diciembre dec dez déc dic دسامبر ธันวาคม اسفند",
    ];

    private static readonly Dictionary<string, int> MonthNumbers = Months
        .SelectMany((names, index) => names.Split(' ').Select(name => KeyValuePair.Create(name, index + 1)))
        .ToDictionary(StringComparer.OrdinalIgnoreCase);

    private static readonly HashSet<string> Fillers = new(
        "st nd rd th of de mon tue wed thu fri sat sun monday tuesday wednesday thursday friday saturday sunday 年 月 日".Split(' '),
        StringComparer.OrdinalIgnoreCase);

    public (int Year, int Month, int Day) In(DateOrder order) => (Evident ?? order) switch
    {
        DateOrder.Dmy => (Third, Second, First),
        DateOrder.Mdy => (Third, First, Second),
        _ => (First, Second, Third),
    };

    /// <summary>From 1, by its name; 0 if this is none.</summary>
    public static int MonthNamed(string plain) => MonthNumbers.GetValueOrDefault(plain.TrimEnd('.'));

    /// <summary>A bare number is never a date here: see <see cref="FromDigits"/>.</summary>
    public static WrittenDate? Parse(ReadOnlySpan<char> plain)
    {
        if (plain.Length is < 5 or > 60 || !TimeOfDay.TryCut(ref plain, out double dayPart, out bool timed))
        {
            return null;
        }

        if (timed && plain.Length == 8 && FromDigits(plain, null) is { } compact)
        {
            return compact with { DayPart = dayPart };
        }

        Span<(int Value, int Digits)> parts = stackalloc (int, int)[3];
        int count = 0, named = -1;
        for (int start = 0, end; start < plain.Length; start = end)
        {
            end = start + 1;
            if (IsSeparator(plain[start]))
            {
                continue;
            }

            bool digits = char.IsAsciiDigit(plain[start]);
            while (end < plain.Length && char.IsAsciiDigit(plain[end]) == digits && !IsSeparator(plain[end]))
            {
                end++;
            }

            var token = plain[start..end];
            if (!digits && Fillers.Contains(token.ToString()))
            {
                continue;
            }

            int month = digits ? 0 : MonthNumbers.GetValueOrDefault(token.ToString());
            if (count == 3 || (digits ? token.Length is 3 or > 4 : month == 0 || named >= 0))
            {
                return null;
            }

            named = digits ? named : count;
            parts[count++] = digits ? (int.Parse(token, CultureInfo.InvariantCulture), token.Length) : (month, 0);
        }

        return plain is ['-', ..] ? null
            : count == 3 ? Whole(parts, named, dayPart)
            : count == 2 && (named >= 0 || plain.ContainsAny('-', '/')) ? MonthOnly(parts[0], parts[1])
            : null;
    }

    /// <summary>Eight digits, as YYYYMMDD unless another order is stated; or six, as YYYYMM or in the stated order.</summary>
    public static WrittenDate? FromDigits(ReadOnlySpan<char> plain, DateOrder? order)
    {
        if (!int.TryParse(plain, NumberStyles.None, CultureInfo.InvariantCulture, out int all))
        {
            return null;
        }

        return (plain.Length, order) switch
        {
            (8, null or DateOrder.Ymd) => new(all / 10000, all / 100 % 100, all % 100, DateOrder.Ymd, false, 0),
            (7 or 8, DateOrder.Dmy or DateOrder.Mdy) => new(all / 1000000, all / 10000 % 100, all % 10000, order, false, 0),
            (6, null) => new(all / 100, all % 100, 1, DateOrder.Ymd, false, 0),
            (6, _) => new(all / 10000, all / 100 % 100, all % 100, order, true, 0),
            _ => null,
        };
    }

    private static bool IsSeparator(char letter) => letter is '-' or '/' or '.' or ' ' or ',' or '\\' or '_' or '\'';

    private static WrittenDate? Whole(ReadOnlySpan<(int Value, int Digits)> parts, int named, double dayPart)
    {
        bool yearFirst = parts[0].Digits == 4, yearLast = parts[2].Digits == 4;
        if (parts[1].Digits == 4 || (yearFirst && yearLast) || named == 2
            || (!yearFirst && !yearLast && parts[0].Digits == 1 && parts[2].Digits == 1))
        {
            return null;
        }

        DateOrder? evident = yearFirst ? DateOrder.Ymd : named == 0 ? DateOrder.Mdy : named == 1 ? DateOrder.Dmy : null;
        return new WrittenDate(parts[0].Value, parts[1].Value, parts[2].Value, evident, !yearFirst && !yearLast, dayPart);
    }

    // A month stands for its first day, as it does in a spreadsheet.
    private static WrittenDate? MonthOnly((int Value, int Digits) first, (int Value, int Digits) second) =>
        (first.Digits, second.Digits) switch
        {
            // A water year is a time, but no day: see WaterYear.
            (4, 4) when Math.Abs(second.Value - first.Value) == 1 => new WrittenDate(first.Value, 0, 1, DateOrder.Ymd, false, 0),
            (4, < 4) => new WrittenDate(first.Value, second.Value, 1, DateOrder.Ymd, false, 0),
            ( < 4, 4) or (0, 2) => new WrittenDate(second.Value, first.Value, 1, DateOrder.Ymd, second.Digits == 2, 0),
            _ => null,
        };
}

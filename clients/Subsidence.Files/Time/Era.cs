using System.Globalization;
using Subsidence.Core.Time;

namespace Subsidence.Files.Time;

/// <summary>The calendars that records come in.</summary>
internal enum Era
{
    Gregorian,
    Jalali,
    Buddhist,
}

internal static class Eras
{
    private const int BuddhistLead = 543;

    private static readonly PersianCalendar Persian = new();

    // The Persian calendar works out the equinox for every date, which is slow; the start of each year is enough.
    private static readonly long[] JalaliNewYears = new long[3001];

    /// <summary>The calendar in which this year lies within reach of today; null if there is none.</summary>
    public static Era? Of(double year) => year switch
    {
        >= 1250 and < 1600 => Era.Jalali,
        >= 1700 and < 2400 => Era.Gregorian,
        >= 2400 and < 2800 => Era.Buddhist,
        _ => null,
    };

    /// <summary>The last year of the hundred in which two-digit years are placed: 2049, or its like.</summary>
    public static int LatestShortYear(this Era era) => era switch { Era.Jalali => 1428, Era.Buddhist => 2049 + BuddhistLead, _ => 2049 };

    /// <summary>Null if the calendar has no such day.</summary>
    public static DateTime? Date(this Era era, int year, int month, int day)
    {
        year -= era == Era.Buddhist ? BuddhistLead : 0;
        if (year is < 1 or >= 3000 || month is < 1 or > 12 || day < 1)
        {
            return null;
        }

        if (era != Era.Jalali)
        {
            return day <= DateTime.DaysInMonth(year, month) ? new DateTime(year, month, day) : null;
        }

        var date = NewYear(year).AddDays((30 * (month - 1)) + Math.Min(month - 1, 6) + day - 1);
        return day <= (month <= 6 ? 31 : 30) && date < NewYear(year + 1) ? date : null;
    }

    /// <summary>A decimal year of this calendar on the clock; NaN if it is out of range.</summary>
    public static double OnClock(this Era era, double year) => era switch
    {
        Era.Buddhist => year - BuddhistLead,
        Era.Jalali when year is >= 1 and < 2999 =>
            Clock.YearOf(NewYear((int)year) + ((NewYear((int)year + 1) - NewYear((int)year)) * (year % 1))),
        Era.Jalali => double.NaN,
        _ => year,
    };

    private static DateTime NewYear(int year)
    {
        if (JalaliNewYears[year] == 0)
        {
            JalaliNewYears[year] = Persian.ToDateTime(year, 1, 1, 0, 0, 0, 0).Ticks;
        }

        return new DateTime(JalaliNewYears[year]);
    }
}

namespace Subsidence.Core.Time;

/// <summary>The one axis of long-term time: decimal years, where 2020.0 is the start of 1 January 2020.</summary>
public static class Clock
{
    /// <summary>For rates and durations. A date's own year has its calendar length.</summary>
    public const double DaysPerYear = 365.25;

    /// <summary>The date is taken as written, in no time zone.</summary>
    public static double YearOf(DateTime date) => date.Year + ((date - new DateTime(date.Year, 1, 1)).TotalDays / DaysIn(date.Year));

    /// <summary>To the nearest second. The year must be from 1 to 9999.</summary>
    public static DateTime DateOf(double year)
    {
        int whole = (int)Math.Floor(year);
        return new DateTime(whole, 1, 1).AddSeconds(Math.Round((year - whole) * DaysIn(whole) * TimeSpan.SecondsPerDay));
    }

    private static int DaysIn(int year) => DateTime.IsLeapYear(year) ? 366 : 365;
}

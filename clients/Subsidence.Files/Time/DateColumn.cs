using Subsidence.Core.Time;
using Subsidence.Files.Text;

namespace Subsidence.Files.Time;

/// <summary>What the user has said of a column's dates.</summary>
/// <param name="InTable">There are settings to point to. In a study itself the remedy is to write the date otherwise.</param>
internal sealed record DateRules(DateOrder? Order = null, Era? Era = null, int? EarliestYear = null, bool InTable = true);

/// <summary>Settles the order, century and calendar of dates from all of them together, and refuses where that cannot be done.</summary>
/// <param name="source">The place and text of a date, by its index.</param>
internal sealed class DateColumn(WrittenDate[] dates, DateRules rules, Func<int, (Place Place, string Text)> source)
{
    public bool HasShortYears { get; } = Array.Exists(dates, date => date.ShortYear);

    /// <summary>Such as "day/month/year, Buddhist era".</summary>
    public string Format { get; private set; } = "";

    public Era Era { get; private set; }

    public double[] Years()
    {
        bool open = Array.Exists(dates, date => date.Evident is null);
        DateOrder[] orders = !open ? [dates[0].Evident!.Value]
            : rules.Order is { } stated ? [stated]
            : HasShortYears ? [DateOrder.Dmy, DateOrder.Mdy, DateOrder.Ymd]
            : [DateOrder.Dmy, DateOrder.Mdy];
        List<Attempt> attempts = [.. orders.Select(Try)];
        List<Attempt> valid = attempts.FindAll(attempt => attempt.FirstBad < 0);
        if (valid.Count == 0)
        {
            throw RefuseInvalid(attempts);
        }

        // Nearly any dd/mm/yy is also a valid yy/mm/dd, which is rare: it stays a rival only if it alone puts the rows in order.
        if (valid is [var usual, .., { Order: DateOrder.Ymd } rare] && (IsInOrder(usual.Years) || !IsInOrder(rare.Years)))
        {
            valid.Remove(rare);
        }

        var chosen = valid[0];
        if (valid.Find(other => !other.Years.AsSpan().SequenceEqual(chosen.Years)) is { } rival)
        {
            int index = chosen.Years.AsSpan().CommonPrefixLength(rival.Years);
            throw Refuse(
                index,
                $"may be {Moment.Show(chosen.Years[index])} or {Moment.Show(rival.Years[index])}, and no other date settles it.",
                $"Set 'date_order: {Name(chosen.Order)}' or 'date_order: {Name(rival.Order)}'.");
        }

        Era = chosen.Era;
        Format = Spelled(chosen.Order) + (HasShortYears ? ", two-digit years" : "")
            + chosen.Era switch { Era.Jalali => ", Jalali calendar", Era.Buddhist => ", Buddhist era", _ => "" };
        RefuseDoubtfulCentury(chosen.Years);
        return chosen.Years;
    }

    private static string Name(DateOrder order) => order.ToString().ToLowerInvariant();

    private static string Spelled(DateOrder order) =>
        order switch { DateOrder.Dmy => "day/month/year", DateOrder.Mdy => "month/day/year", _ => "year/month/day" };

    private static bool IsInOrder(double[] years) =>
        years.Zip(years.Skip(1)).All(pair => pair.First <= pair.Second) || years.Zip(years.Skip(1)).All(pair => pair.First >= pair.Second);

    private Attempt Try(DateOrder order)
    {
        double[] years = new double[dates.Length];
        int full = Array.FindIndex(dates, date => !date.ShortYear);
        var columnEra = rules.Era ?? (full < 0 ? null : Eras.Of(dates[full].In(order).Year)) ?? Era.Gregorian;
        int earliest = !HasShortYears ? 0 : rules.EarliestYear ?? EarliestYear(order, columnEra);
        for (int index = 0; index < dates.Length; index++)
        {
            var (year, month, day) = dates[index].In(order);
            year = dates[index].ShortYear ? earliest + ((((year - earliest) % 100) + 100) % 100) : year;

            // A study may mix calendars. In a table a year of another calendar is more likely a slip of the finger.
            var era = rules.InTable || dates[index].ShortYear ? columnEra : Eras.Of(year) ?? Era.Gregorian;
            bool fits = dates[index].ShortYear || Eras.Of(year) == era
                || (rules.Era == Era.Gregorian && Eras.Of(dates[full].In(order).Year) != era);
            if (!fits || era.Date(year, month, day) is not { } date)
            {
                return new Attempt(order, columnEra, years, index);
            }

            years[index] = Clock.YearOf(date.AddSeconds(Math.Round(dates[index].DayPart * TimeSpan.SecondsPerDay)));
        }

        return new Attempt(order, columnEra, years, -1);
    }

    // The record is the shortest run of years that holds them all, so it ends where the longest gap begins.
    private int EarliestYear(DateOrder order, Era era)
    {
        int[] seen = [.. dates.Select(date => date.In(order).Year % 100).Distinct().Order()];
        int last = seen.Select((year, index) => (Year: year, Gap: (seen[(index + 1) % seen.Length] - year + 99) % 100))
            .MaxBy(end => end.Gap).Year;
        int latest = era.LatestShortYear();
        return latest - ((latest - last) % 100) - 99;
    }

    private void RefuseDoubtfulCentury(double[] years)
    {
        int latest = Array.IndexOf(years, years.Max());
        if (dates[latest].ShortYear && rules.EarliestYear is null && (!rules.InTable || years[latest] > DateTime.UtcNow.Year + 2))
        {
            throw Refuse(
                latest,
                $"has a two-digit year, which may be {(int)years[latest] - 100} or {(int)years[latest]}.",
                "Set 'earliest_year' to the first year of the record, and 'calendar' if it is not Gregorian.");
        }
    }

    private StudyFileException RefuseInvalid(List<Attempt> attempts)
    {
        var best = attempts.MaxBy(attempt => attempt.FirstBad)!;
        var date = dates[best.FirstBad];
        int year = date.In(best.Order).Year;
        if (!date.ShortYear && Eras.Of(year) != best.Era)
        {
            return Refuse(best.FirstBad, $"has the year {year}, which does not fit the {best.Era} calendar of the column.",
                "Correct it, or set 'calendar'.");
        }

        var other = attempts.Find(attempt => attempt.Order != best.Order && attempt.FirstBad < best.FirstBad);
        string why = other is null || date.Evident is not null
            ? ""
            : $", the order that {Words.Quote(source(other.FirstBad).Text)} before it has";
        return Refuse(
            best.FirstBad, $"is no day of the {best.Era} calendar as {Spelled(date.Evident ?? best.Order)}{why}.",
                "Correct it, or set 'date_order' or 'calendar'.");
    }

    private StudyFileException Refuse(int index, string cause, string remedy)
    {
        var (place, text) = source(index);
        return place.Refuse(
            $"The date {Words.Quote(text)} {cause} {(rules.InTable ? remedy : "Write it as year-month-day, such as 2020-07-01.")}");
    }

    /// <param name="FirstBad">The first date that does not exist in this order; -1 if all do.</param>
    private sealed record Attempt(DateOrder Order, Era Era, double[] Years, int FirstBad);
}

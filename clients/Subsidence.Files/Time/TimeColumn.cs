using System.Text.RegularExpressions;
using Subsidence.Core.Explanations;
using Subsidence.Core.Time;
using Subsidence.Files.Tables;
using Subsidence.Files.Text;
using Subsidence.Files.Units;

namespace Subsidence.Files.Time;

/// <summary>Puts a column of dates, years, serial numbers or elapsed times on the clock.</summary>
/// <param name="rows">Each has a number or a date in the column.</param>
/// <param name="joinedAs">The order of dates that were put together from several columns.</param>
internal sealed partial class TimeColumn(Table table, Heading column, IReadOnlyList<Row> rows, DateOrder? joinedAs = null)
{
    public const string DateWords = "date dates datetime timestamp datum fecha data tarih tanggal تاریخ วันที่ วันเดือนปี 日期";
    public const string YearWords = "year years yr yrs jahr année año سال ปี";

    private string? Format => table.Settings.Choice("time_format");

    private Era? StatedEra => table.Settings.Choice("calendar") is { } name ? Enum.Parse<Era>(name, ignoreCase: true) : null;

    private DateOrder? StatedOrder =>
        table.Settings.Choice("date_order") is { } name ? Enum.Parse<DateOrder>(name, ignoreCase: true) : null;

    public double[] Years()
    {
        bool counted = table.Settings.Has("origin") || table.Settings.Has("time_unit");
        if (!counted && AreWaterYears())
        {
            return FromWaterYears();
        }

        if (rows.Any(row => row[column.Index].IsDate))
        {
            return counted
                ? throw Refuse(0, "is a date, but 'origin' and 'time_unit' are for times that are counted. Remove them.")
                : FromDates(plain => WrittenDate.Parse(plain) ?? (plain.Length == 8 ? WrittenDate.FromDigits(plain, null) : null));
        }

        bool compact = rows.All(
            row => row[column.Index].Plain is { Length: 8 } plain && !plain.AsSpan().ContainsAnyExceptInRange('0', '9'));
        if (Format == "digits" || (compact && !counted && Format is null))
        {
            return FromDates(plain => WrittenDate.FromDigits(plain.Replace(".", ""), StatedOrder));
        }

        if (Format is null && !counted && rows.Count > 2 && rows.All(row => YearAndMonth().IsMatch(row[column.Index].Plain))
            && rows.DistinctBy(row => row[column.Index].Plain[4..]).Count() > 1)
        {
            throw Refuse(0, "may be a decimal year, or a year and a month. Set 'time_format' to years or digits.");
        }

        var numbers = NumberColumn.Read(table, column, rows);
        double[] years = FromNumbers(numbers.Values, numbers.Unit, counted);
        return Array.FindIndex(years, double.IsNaN) is >= 0 and int bad ? throw Refuse(bad, "lies outside the calendar.") : years;
    }

    // 2001-02 alone is February. Month after month that is the next year's number is no chance, even with a slip among them.
    private bool AreWaterYears()
    {
        var cells = rows.Take(200).Select(row => row[column.Index].Plain).Distinct().ToList();
        int spans = cells.Count(cell => WaterYear.Start(cell) is not null);
        return 2 * spans > cells.Count && (spans > 1 || column.Says(YearWords) || table.Settings.Has("year_starts"));
    }

    private double[] FromWaterYears()
    {
        int StartOf(string plain) => WaterYear.Start(plain) ?? 0;
        bool jalali = (StatedEra ?? Eras.Of(rows.Max(row => StartOf(row[column.Index].Plain)))) == Era.Jalali;
        int month = table.Settings.Whole("year_starts") ?? (jalali ? WaterYear.Mehr : WaterYear.October);
        if (month is < 1 or > 12)
        {
            throw table.Settings.Refuse("year_starts", "but must be a month from 1 to 12.");
        }

        if (!table.Settings.Has("year_starts"))
        {
            table.Notes.Note("water_years", $"{Words.Quote(rows[0][column.Index].Text)} and the like were read as water years, each at "
                + $"its start on 1 {(jalali ? "Mehr" : "October")}. For another month, set 'year_starts'.");
        }

        return FromDates(plain => StartOf(plain) is > 0 and int year ? new WrittenDate(year, month, 1, DateOrder.Ymd, false, 0) : null);
    }

    private double[] FromDates(Func<string, WrittenDate?> parse)
    {
        var dates = new WrittenDate[rows.Count];
        for (int index = 0; index < dates.Length; index++)
        {
            dates[index] = parse(rows[index][column.Index].Plain)
                ?? throw Refuse(index, "is not a date, as the rest of the column is. Correct it, or set 'last_row'.");
        }

        RefuseHalfConverted(dates);
        var rules = new DateRules(joinedAs ?? StatedOrder ?? OrderInHeading(), StatedEra, table.Settings.Whole("earliest_year"));
        var dateColumn = new DateColumn(dates, rules, index => (table.At(rows[index].Line), rows[index][column.Index].Text));
        if (dateColumn.HasShortYears && StatedEra is null && HasEasternScript())
        {
            throw Refuse(0, "has a two-digit year in a Persian, Arabic or Thai table. Set 'calendar' to jalali, buddhist or gregorian.");
        }

        double[] years = dateColumn.Years();
        if (StatedEra is null && dateColumn.Era == Era.Jalali && years.Max() > DateTime.UtcNow.Year + 2)
        {
            throw Refuse(
                Array.IndexOf(years, years.Max()),
                "lies in the future as a Jalali date. If that is meant, set 'calendar: jalali'; lunar Hijri dates must be converted "
                + "first.");
        }

        table.Account.Add("dates", dateColumn.Format);
        if (dateColumn.HasShortYears && rules.EarliestYear is null)
        {
            table.Notes.Note(
                "century_assumed",
                $"two-digit years were read as {(int)years.Min()} to {(int)years.Max()}. If that is wrong, set 'earliest_year' or "
                + "'calendar'.");
        }

        return years;
    }

    private bool HasEasternScript() =>
        table.Headings.Select(heading => heading.Text).Append(rows[0][column.Index].Text)
            .Any(text => text.AsSpan().ContainsAnyInRange('\u0600', '\u06FF') || text.AsSpan().ContainsAnyInRange('\u0E00', '\u0E7F'));

    // A spreadsheet set to the other order turns 03/04 into a date, wrongly, and leaves 23/04 as text.
    private void RefuseHalfConverted(WrittenDate[] dates)
    {
        var kinds = Enumerable.Range(0, dates.Length).ToLookup(index => rows[index][column.Index].Typed);
        if (kinds[true].Any(index => dates[index].Second != dates[index].Third) && kinds[true].All(index => dates[index].Third <= 12)
            && kinds[false].Any()
            && kinds[false].All(index => dates[index] is { Evident: null } date && Math.Max(date.First, date.Second) > 12))
        {
            throw Refuse(
                kinds[false].First(),
                "is text, while the dates with a day up to 12 are date cells: the spreadsheet has probably swapped their day and month. "
                + "Import the dates again, as text.");
        }
    }

    private DateOrder? OrderInHeading() => OrderPattern().Match(column.Text) is { Success: true } pattern
        ? char.ToUpperInvariant(pattern.Value[0]) switch { 'D' => DateOrder.Dmy, 'M' => DateOrder.Mdy, _ => DateOrder.Ymd }
        : null;

    private double[] FromNumbers(double[] numbers, Unit? carried, bool counted)
    {
        double least = numbers.Min(), most = numbers.Max();
        var unit = table.Settings.UnitLike("time_unit", Unit.Day, "days, hours or years") ?? carried
            ?? column.UnitsLike(Unit.Day).FirstOrDefault();
        if (Format is "serial" or "serial_1904" || (Format is null && !counted && column.Says(DateWords) && least >= 10000 && most < 80000))
        {
            table.Account.Add("dates", $"spreadsheet serial numbers, {(Format == "serial_1904" ? 1904 : 1900)} system");
            return After(Format == "serial_1904" ? new DateTime(1904, 1, 1) : new DateTime(1899, 12, 30), numbers, Unit.Day);
        }

        bool inYears = Format == "years" || unit?.Size == Unit.Year.Size || (unit is null && column.Says(YearWords));
        if (inYears && !counted && Format is null && least >= 0 && most < 100 && Array.TrueForAll(numbers, double.IsInteger))
        {
            numbers = WithCentury(numbers);
            (least, most) = (numbers.Min(), numbers.Max());
        }

        if (!counted && (inYears || unit is null) && (StatedEra ?? (Eras.Of(least) == Eras.Of(most) ? Eras.Of(least) : null)) is { } era
            && (inYears || era == Era.Gregorian || column.Says(DateWords)) && most < 3000)
        {
            table.Account.Add("dates", $"decimal years, {era} calendar");
            return Array.ConvertAll(numbers, year => era.OnClock(year));
        }

        unit ??= inYears ? Unit.Year : table.Settings.Has("origin") ? Unit.Day : null;
        if (unit is null || (!counted && Format is null && least >= 3000 && !Since().IsMatch(column.Text)))
        {
            throw Refuse(
                0,
                $"starts a column of numbers from {Figure.Exact(least)} to {Figure.Exact(most)}, which may be years, days or spreadsheet "
                + "dates. Set 'origin' (and 'time_unit') for time counted from a date, or 'time_format' to years, serial or digits.");
        }

        return inYears && !counted && Format is null && Eras.Of(least) != Eras.Of(most)
            ? throw Refuse(Array.IndexOf(numbers, Eras.Of(numbers[0]) == Eras.Of(least) ? most : least),
                "does not fit the other years. Correct it, or set 'time_format: years'.")
            : Elapsed(numbers, unit);
    }

    // Whole years that start near 0 and rise are a clock of their own; 98, 99, 00 are not.
    private double[] WithCentury(double[] years) => table.Settings.Whole("earliest_year") switch
    {
        int earliest => Array.ConvertAll(years, year => earliest + ((year - (earliest % 100) + 100) % 100)),
        null when years.Min() > 5 || rows.Any(row => row[column.Index].Plain is ['0', >= '0' and <= '9'])
            || (years[0] > 50 && years[^1] is > 0 and < 50) =>
            throw Refuse(0, "may be a two-digit year. Set 'earliest_year', or 'time_format: years' if the clock starts at 0."),
        null => years,
    };

    private double[] Elapsed(double[] numbers, Unit unit)
    {
        var since = Since().Match(column.Text);
        var written = table.Settings.Scalar("origin")
            ?? (since.Success ? new Documents.Scalar(table.At(table.HeaderLine), since.Groups[1].Value) : null);
        double origin = written is null ? 0
            : Moment.Year(written)
                ?? throw written.Place.Refuse($"The origin {written.Shown} is not a date or a year. Set 'origin', such as 1908-05-09.");
        table.Account.Add("dates", $"{unit.Name} since {Moment.Show(origin)}");
        if (written is null && unit.Size != Unit.Year.Size)
        {
            table.Notes.Note(
                "clock_starts_at_zero", $"times are {unit.Name} from year 0 of the clock. To put them on the calendar, set 'origin'.");
        }

        // Days are true days on the calendar; months and years have no one length.
        return origin is >= 1000 and < 9999 && unit.Size < 28
            ? After(Clock.DateOf(origin), numbers, unit)
            : Array.ConvertAll(numbers, number => origin + unit.Convert(number, Unit.Year));
    }

    private static double[] After(DateTime origin, double[] numbers, Unit unit) => Array.ConvertAll(numbers, number =>
    {
        double ticks = origin.Ticks + (number * unit.Size * TimeSpan.TicksPerDay);
        return ticks > TimeSpan.TicksPerDay && ticks < DateTime.MaxValue.Ticks - TimeSpan.TicksPerDay
            ? Clock.YearOf(
                origin.AddTicks((long)Math.Round(number * unit.Size * TimeSpan.MillisecondsPerDay) * TimeSpan.TicksPerMillisecond))
            : double.NaN;
    });

    private StudyFileException Refuse(int index, string problem) =>
        table.At(rows[index].Line).Refuse($"{Words.Quote(rows[index][column.Index].Text)} under {column.Shown} {problem}");

    [GeneratedRegex(@"\b(dd?\W?mm?\W?yy|mm?\W?dd?\W?yy|yy(yy)?\W?mm\W?dd)", RegexOptions.IgnoreCase)]
    private static partial Regex OrderPattern();

    [GeneratedRegex(@"^[12]\d{3}\.(0[1-9]|1[0-2]?)$")]
    private static partial Regex YearAndMonth();

    [GeneratedRegex(@"since[ _]([0-9][0-9/.:T -]*[0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex Since();
}

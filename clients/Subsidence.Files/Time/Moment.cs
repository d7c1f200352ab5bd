using System.Globalization;
using Subsidence.Core.Explanations;
using Subsidence.Core.Time;
using Subsidence.Files.Documents;
using Subsidence.Files.Text;

namespace Subsidence.Files.Time;

/// <summary>A moment written in a study: a decimal year or a date.</summary>
internal static class Moment
{
    public static bool IsDate(string text) => Parse(text) is not null;

    /// <summary>Null if it is neither.</summary>
    public static double? Year(Scalar scalar)
    {
        if (IsDate(scalar.Text))
        {
            return Years([scalar])[0];
        }

        var number = Numeral.Of(Words.Plain(scalar.Text));
        return !number.IsNumber || (number.IsAmbiguous && scalar.Text.Contains(',')) ? null : number.With(number.Proves ?? '.');
    }

    public static double[] Years(IReadOnlyList<Scalar> dates) =>
        new DateColumn([.. dates.Select(date => Parse(date.Text)!.Value)], new DateRules(InTable: false), index =>
            (dates[index].Place, dates[index].Text))
            .Years();

    /// <summary>As a date, where the clock is one of dates.</summary>
    public static string Show(double year) =>
        year is >= 1000 and < 9999
            ? Clock.DateOf(year).ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture).Replace(" 00:00", "")
            : $"year {Figure.Rounded(year, 6)}";

    private static WrittenDate? Parse(string text)
    {
        string plain = Words.Plain(text);
        return plain.Length == 8 && WrittenDate.FromDigits(plain, null) is { First: > 1000 } compact ? compact : WrittenDate.Parse(plain);
    }
}

using MathNet.Numerics;
using Subsidence.Core;

namespace Subsidence.Forecasting.Column.Layout;

/// <summary>
/// The yearly swing of a head. Clay remembers each low, so a future drawn straight from a spring reading would miss them all.
/// </summary>
/// <param name="Swing">From high water to low, in m.</param>
/// <param name="DeepestYear">A year at which the water is at its seasonal low.</param>
internal readonly record struct Season(double Swing, double DeepestYear)
{
    /// <summary>The swing is carried this far past the record; beyond any building's life, it would only cost steps.</summary>
    public const double YearsCarried = 200;

    private const double YearsLookedAt = 5;
    private const double LeastYears = 2;
    private const double LeastReadingsAYear = 3.5;
    private const double LeastSwing = 0.2;

    // Of the variance about the trend. Under this, the swing is noise or the work of one odd year.
    private const double LeastExplained = 0.4;

    /// <summary>
    /// A yearly sine fitted, with a trend, to the last years of a record. Null where they show none, or are read too seldom to.
    /// </summary>
    public static Season? Of(double[] years, double[] depths)
    {
        double last = years[^1], span = Math.Min(YearsLookedAt, last - years[0]);
        double[] times = [.. years.Where(year => year >= last - span).Select(year => year - last)];

        // Readings that all fall in one part of the year say nothing of the rest.
        bool isRoundTheYear = times.Select(time => (int)(4 * (time - Math.Floor(time)))).Distinct().Count() >= 3;
        if (span < LeastYears || times.Length < LeastReadingsAYear * span || !isRoundTheYear)
        {
            return null;
        }

        double[] values = Array.ConvertAll(times, time => Polyline.At(years, depths, last + time));
        double[] terms = Fit.LinearCombination(
            times, values, _ => 1, time => time, time => Math.Cos(Math.Tau * time), time => Math.Sin(Math.Tau * time));
        var season = new Season(2 * double.Hypot(terms[2], terms[3]), last + (Math.Atan2(terms[3], terms[2]) / Math.Tau));
        double aboutTrend = times.Zip(values, (time, value) => Math.Pow(value - terms[0] - (terms[1] * time), 2)).Sum();
        double aboutSeason = times.Zip(
            values, (time, value) => Math.Pow(value - terms[0] - (terms[1] * time) - (season.Swing * season.Shape(last + time)), 2)).Sum();
        return season.Swing >= LeastSwing && aboutSeason <= (1 - LeastExplained) * aboutTrend ? season : null;
    }

    /// <summary>From −½ at high water to ½ at low.</summary>
    public double Shape(double year) => Math.Cos(Math.Tau * (year - DeepestYear)) / 2;
}

using Subsidence.V1;

namespace Subsidence.Core.Time;

/// <summary>Reads a series as straight lines between its points, level before the first and after the last.</summary>
public static class SeriesReading
{
    public static double At(this LengthSeries series, double year) => Polyline.At(series.Years, series.ValuesM, year);

    /// <summary>
    /// The least-squares rate between two years, in m/year; 0 where the record covers none of them. The fit is to the line
    /// through the readings and not to the readings, so a densely read season counts no more than a sparse one.
    /// </summary>
    public static double Trend(this LengthSeries series, double fromYear, double toYear) =>
        TrendWeights(series.Years, fromYear, toYear).Sum(term => term.Weight * (series.ValuesM[term.Index] - series.ValuesM[^1]));

    /// <summary>The trend as a weighted sum of readings, for when the readings vary and their years do not.</summary>
    public static IEnumerable<(int Index, double Weight)> TrendWeights(IReadOnlyList<double> years, double fromYear, double toYear)
    {
        double from = Math.Max(fromYear, years[0]), to = Math.Min(toYear, years[^1]);
        double middle = (from + to) / 2, inertia = Math.Pow(to - from, 3) / 12;
        for (int index = 1; index < years.Count; index++)
        {
            double start = Math.Max(from, years[index - 1]), end = Math.Min(to, years[index]);
            if (end > start)
            {
                // ∫ (t − middle)·y dt over the piece, with y shared between the readings at its ends.
                double length = end - start, centre = (start + end) / 2, gap = years[index] - years[index - 1];
                double whole = length * (centre - middle);
                double later = ((whole * (centre - years[index - 1])) + (Math.Pow(length, 3) / 12)) / gap;
                yield return (index - 1, (whole - later) / inertia);
                yield return (index, later / inertia);
            }
        }
    }
}

using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.V1;

namespace Subsidence.Forecasting;

/// <summary>The years of a forecast, as given or by default.</summary>
internal static class ForecastYears
{
    private const double DefaultYearsAhead = 50;

    /// <param name="startName">What happens at the start, such as "the onset".</param>
    public static void Check(ForecastRequest request, double start, string startName, Faults faults)
    {
        (string Path, double? Year)[] earliest =
        [
            ("report_years[0]", request.ReportYears.Count > 0 ? request.ReportYears[0] : null),
            ("profile_years[0]", request.ProfileYears.Count > 0 ? request.ProfileYears[0] : null),
            ("datum_year", request.HasDatumYear ? request.DatumYear : null),
        ];
        foreach (var (path, year) in earliest.Where(entry => entry.Year < start))
        {
            faults.Add(
                path,
                $"is {Figure.Exact(year!.Value)}, before {startName} at {Figure.Exact(start)}. "
                + "Years are on the same clock as the readings, not counted from their start.");
        }
    }

    /// <summary>By default the start, then 20 to 50 round years, and the end.</summary>
    public static double[] ToReport(ForecastRequest request, double start, double lastReading)
    {
        if (request.ReportYears.Count > 0)
        {
            return [.. request.ReportYears];
        }

        double end = Math.Max(lastReading, request.HasDatumYear ? request.DatumYear : start) + DefaultYearsAhead;
        double decade = Math.Pow(10, Math.Floor(Math.Log10((end - start) / 50)));
        double gap = decade * Array.Find([1.0, 2, 5, 10, 20], factor => (end - start) / (decade * factor) <= 50);
        double first = Math.Floor(start / gap) + 1;
        return [start, .. Enumerable.Range(0, (int)(Math.Ceiling(end / gap) - first)).Select(index => (first + index) * gap), end];
    }
}

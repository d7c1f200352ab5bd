using Subsidence.Assessment.Deciding;
using Subsidence.Core;
using Subsidence.V1;

namespace Subsidence.Assessment.Inputs;

/// <summary>The subsidence that a forecast gives a building: the worst of its life, which is the end unless the ground rebounds.</summary>
internal static class LifePeak
{
    // Ground at rest moves by this much in the solver, either way.
    private const double RoundingM = 1e-9;
    private const double NoticedReboundM = 0.001;

    // The chances that the band's lines are exceeded, with both ends.
    private static readonly double[] Chances = [0, 0.05, 0.25, 0.5, 0.75, 0.95, 1];

    /// <summary>The curve of the life's end, with each line of the band's own rebound added back.</summary>
    public static ExceedanceCurve CurveOf(ForecastResult forecast)
    {
        if (forecast.Distribution is not { Exceedance.Count: > 1 } distribution)
        {
            double peak = forecast.Subsidence.ValuesM[^1] + (ReboundOf(forecast)?.ByM ?? 0);
            return ExceedanceCurve.Certain(Math.Abs(peak) < RoundingM ? 0 : peak);
        }

        double[] rebounds = Rebounds(forecast);
        double highest = double.NegativeInfinity;
        return ExceedanceCurve.Through(distribution.Exceedance.Select(point =>
            (highest = Math.Max(highest, point.Value + Polyline.At(Chances, rebounds, point.Probability)), point.Probability)));
    }

    /// <summary>When the median subsidence peaks, and how much of it is gone by the end. Null where the end is the worst.</summary>
    public static (double Year, double ByM)? ReboundOf(ForecastResult forecast) => forecast.Band is { P50M.Count: > 0 } band
        ? Rebound(band.Years, band.P50M, forecast.DatumYear)
        : Rebound(forecast.Subsidence.Years, forecast.Subsidence.ValuesM, forecast.DatumYear);

    private static (double Year, double ByM)? Rebound(IList<double> years, IList<double> values, double fromYear)
    {
        var (year, peak) = years.Zip(values).Where(point => point.First >= fromYear).MaxBy(point => point.Second);
        return peak > Math.Abs(values[^1]) + NoticedReboundM ? (year, peak - values[^1]) : null;
    }

    // At each of the chances; the outer two continue straight.
    private static double[] Rebounds(ForecastResult forecast)
    {
        if (forecast.Band is not { P50M.Count: > 0 } band)
        {
            return [.. Chances.Select(_ => ReboundOf(forecast)?.ByM ?? 0)];
        }

        double[] lines =
        [
            .. new[] { band.P95M, band.P75M, band.P50M, band.P25M, band.P05M }
                .Select(line => Rebound(band.Years, line, forecast.DatumYear)?.ByM ?? 0),
        ];
        static double Beyond(double outer, double inner) => Math.Max(0, outer + ((outer - inner) / 4));
        return [Beyond(lines[0], lines[1]), .. lines, Beyond(lines[^1], lines[^2])];
    }
}

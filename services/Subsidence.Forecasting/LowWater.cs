using Subsidence.V1;

namespace Subsidence.Forecasting;

/// <summary>When ground that can rebound may have sunk furthest, which evenly spaced dates would miss.</summary>
public static class LowWater
{
    private const int MostTurns = 4, SeasonalDates = 8;

    // A minute or so: dates any closer are one date.
    private const double SameYear = 2e-6;

    /// <summary>
    /// Within a period: the deepest points from which a head rises again, the last times that a load comes off, and, under a stated
    /// seasonal swing, dates through the last year. Empty for ground that only sinks.
    /// </summary>
    public static List<double> Years(Ground? ground, double from, double to)
    {
        bool IsWithin(double year) => year > from && year < to;
        var aquifers = ground?.Aquifers ?? [];
        var turns = aquifers.SelectMany(aquifer =>
            Turns(aquifer).Where(turn => IsWithin(turn.Year)).OrderByDescending(turn => turn.DepthM).Take(MostTurns));
        var unloadings = (ground?.SurfaceLoads ?? []).Where(load => load.PressureKpa < 0).Select(load => load.StartYear);
        var seasons = Enumerable.Range(1, aquifers.Any(aquifer => aquifer.Future?.SeasonalSwingM > 0) ? SeasonalDates - 1 : 0)
            .Select(step => to - ((double)step / SeasonalDates));
        return
        [
            .. turns.OrderByDescending(turn => turn.DepthM).Take(3 * MostTurns).Select(turn => turn.Year),

            // Just before, since a load that comes off at once is already gone at its own date.
            .. unloadings.Select(year => year - (10 * SameYear)).Where(IsWithin).Order().TakeLast(MostTurns),
            .. seasons.Where(IsWithin),
        ];
    }

    /// <summary>Both sets of dates, in order.</summary>
    public static List<double> Among(IEnumerable<double> years, IEnumerable<double> more)
    {
        List<double> all = [.. years];
        all.AddRange(more.Where(year => all.TrueForAll(known => Math.Abs(known - year) > SameYear)).Distinct().ToList());
        all.Sort();
        return all;
    }

    private static IEnumerable<(double Year, double DepthM)> Turns(Aquifer aquifer)
    {
        List<(double Year, double DepthM)> levels =
        [
            .. new[] { aquifer.WaterDepth, aquifer.Future?.WaterDepth }.OfType<LengthSeries>()
                .SelectMany(series => series.Years.Zip(series.ValuesM)),
        ];
        return Enumerable.Range(1, Math.Max(0, levels.Count - 2))
            .Where(at => levels[at].DepthM >= levels[at - 1].DepthM && levels[at].DepthM > levels[at + 1].DepthM).Select(at => levels[at]);
    }
}

namespace Subsidence.Dewatering.Solving;

/// <summary>The end of one time step.</summary>
/// <param name="Origin">Steps are even in the logarithm of the time since this day.</param>
/// <param name="Restarts">Something changed at once as the step began, so the past says nothing of it.</param>
internal readonly record struct Tick(double Day, double Origin, bool Restarts);

/// <summary>The moments at which flow is computed. The first is day 0; a steady state has one more, at infinity.</summary>
internal sealed class Timeline
{
    private Timeline(Tick[] ticks, IEnumerable<double> reports)
    {
        Ticks = ticks;
        Days = [.. ticks.Select(tick => tick.Day)];
        Reports = [.. reports.Select(IndexOf)];
    }

    public static Timeline Steady { get; } = new([new(0, 0, true), new(double.PositiveInfinity, 0, true)], [double.PositiveInfinity]);

    public Tick[] Ticks { get; }

    public double[] Days { get; }

    /// <summary>The tick of each report day.</summary>
    public int[] Reports { get; }

    public bool IsSteady => double.IsInfinity(Days[^1]);

    /// <param name="changes">Days on which something changes at once.</param>
    /// <param name="turns">Days on which a level changes its rate of rise.</param>
    /// <param name="stops">Other days to meet.</param>
    /// <param name="density">Steps for each factor of e in the time since a change.</param>
    /// <param name="lead">Steps after a change start as though it were older by this share of the time to the next day met.</param>
    public static Timeline Of(
        double[] reports,
        IEnumerable<double> changes,
        IEnumerable<double> turns,
        IEnumerable<double> stops,
        double density,
        double lead = 0.12)
    {
        HashSet<double> sudden = [0, .. changes], turning = [.. turns];
        double[] marks = [.. sudden.Concat(turning).Concat(stops).Concat(reports).Where(day => day <= reports[^1]).Distinct().Order()];
        List<Tick> ticks = [new(0, 0, true)];
        double origin = 0;
        bool restarts = false;
        foreach (var (from, to) in marks.Zip(marks.Skip(1)))
        {
            restarts |= sudden.Contains(from);
            origin = restarts
                ? from - (lead * (to - from))
                : (turning.Contains(from) ? Math.Max(origin, from - (0.5 * (to - from))) : origin);

            // Days that differ only by the rounding of a sum are one moment.
            if (to - from <= 1e-11 * to)
            {
                ticks.Add(new(to, origin, false));
                continue;
            }

            double folds = Math.Log((to - origin) / (from - origin));
            int count = Math.Max(1, (int)Math.Ceiling((density * folds) - 0.2));
            for (int step = 1; step <= count; step++)
            {
                ticks.Add(new(step == count ? to : origin + ((from - origin) * Math.Exp(folds * step / count)), origin, restarts));
                restarts = false;
            }
        }

        return new([.. ticks], reports);
    }

    public int IndexOf(double day) => Array.BinarySearch(Days, day);

    /// <summary>The first tick, those that are reported, and about this many more, evenly among the rest.</summary>
    public int[] Thinned(int most) =>
        [.. Enumerable.Range(0, Days.Length).Where(tick => tick % (1 + (Days.Length / most)) == 0).Union(Reports).Order()];
}

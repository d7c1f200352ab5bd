using Subsidence.Dewatering.Site;
using Subsidence.Dewatering.Solving;

namespace Subsidence.Dewatering.Planning;

/// <summary>A run of time steps, mostly just one, over which the highest water is checked. No step of a programme is left out.</summary>
/// <param name="Stage">The stage whose rates run up to it; -1 on day 0.</param>
/// <param name="Floor">The stage whose floor must be dry then; -1 for none.</param>
internal readonly record struct Checkpoint(int FirstTick, int LastTick, int Stage, int Floor)
{
    // Tides or a long schedule make more steps than the linear programme could hold rows for.
    private const int MostInSpan = 16;

    /// <summary>The days that time steps must meet to follow each stage.</summary>
    public static IEnumerable<double> StopsOf(DigStage[] stages) =>
        stages.SelectMany((stage, index) => StopsOf(stage, index == 0 ? null : stages[index - 1]));

    public static Checkpoint[] Of(DigStage[] stages, Timeline timeline)
    {
        List<Checkpoint> checkpoints = [];
        void Add(int from, int to, int stage, int floor) => checkpoints.AddRange(
            Enumerable.Range(from, Math.Max(0, to - from + 1)).Chunk(1 + (Math.Max(0, to - from) / MostInSpan))
                .Select(ticks => new Checkpoint(ticks[0], ticks[^1], stage, floor)));
        foreach (var (index, stage) in stages.Index())
        {
            var (start, digging) = (timeline.IndexOf(stage.StartDay), timeline.IndexOf(stage.DiggingDay));
            bool waits = index > 0 && stage.Floor == stages[index - 1].Floor;

            // Within the standing only the floor before need be dry. A stage with no standing is checked as the one before it ends.
            Add(start + 1, digging - 1, index, waits ? index : index - 1);
            Add(digging, digging, digging > start ? index : index - 1, index);
            Add(digging + 1, timeline.IndexOf(stage.EndDay), index, index);
        }

        return [.. checkpoints];
    }

    private static List<double> StopsOf(DigStage stage, DigStage? before)
    {
        double standing = stage.DiggingDay - stage.StartDay, digging = stage.EndDay - stage.DiggingDay;
        double first = standing > 0 ? standing : digging;
        List<double> stops = [stage.StartDay + (0.15 * first), stage.StartDay + (0.45 * first), stage.DiggingDay];
        stops.AddRange(standing > 0 ? [stage.DiggingDay + (0.4 * digging)] : []);

        // When a rate is cut the water rebounds about as fast as the stage before lowered it, however long this one lasts.
        for (double days = 0.15 * first; days > 0.25 * (before?.EndDay - before?.StartDay); days /= 3)
        {
            stops.Add(stage.StartDay + (days / 3));
        }

        return stops;
    }
}

using Subsidence.Dewatering.Site;
using Subsidence.Dewatering.Solving;

namespace Subsidence.Dewatering.Settling;

/// <summary>Keeps the heads under some places as a model runs, for the consolidation column.</summary>
internal sealed class HeadLog
{
    private const int MostTicks = 120;

    private readonly SoilStack _stack;
    private readonly double[] _floods;
    private readonly int[] _ticks;
    private readonly Gauge[][] _gauges;

    /// <param name="kept">Ticks that thinning must not drop.</param>
    public HeadLog(
        FlowModel model, SoilStack stack, Timeline timeline, IReadOnlyList<(Place Place, double Pressure)> places, params int[] kept)
    {
        var site = model.Site;
        double Flood(Place place) => site.IsSection && site.PondAt(place.X) is >= 0 and int pond
            ? site.Request.Section.Ponds[pond].HeightM
            : Math.Max(0, -site.Strata.WaterTableDepth);
        (_stack, _floods) = (stack, [.. places.Select(entry => Flood(entry.Place))]);

        // A tick that differs from the last only by rounding would be the same year to the column.
        int[] thinned = [.. timeline.Thinned(MostTicks).Union(kept).Order()];
        _ticks = [.. thinned.Where((tick, order) => order == 0 || timeline.Days[tick] > timeline.Days[thinned[order - 1]] * (1 + 1e-10))];
        Days = [.. _ticks.Select(tick => timeline.Days[tick])];
        _gauges = [.. places.Select(entry => stack.Tips.Select(tip => model.AtDepth(entry.Place, tip.Depth)).ToArray())];
        Histories = [.. places.Select(entry => new HeadHistory(entry.Pressure, new double[stack.Tips.Count * _ticks.Length]))];
    }

    public double[] Days { get; }

    /// <summary>One for each place. They are written in place.</summary>
    public HeadHistory[] Histories { get; set; }

    public void Read(int tick)
    {
        int order = Array.BinarySearch(_ticks, tick);
        for (int place = 0; order >= 0 && place < _gauges.Length; place++)
        {
            for (int tip = 0; tip < _gauges[place].Length; tip++)
            {
                double depth = Math.Clamp(_floods[place] - _gauges[place][tip](), _stack.Tips[tip].Highest, 10000);
                Histories[place].WaterDepths[(tip * _ticks.Length) + order] = depth;
            }
        }
    }
}

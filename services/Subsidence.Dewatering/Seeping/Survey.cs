using Subsidence.Dewatering.Plan;
using Subsidence.Dewatering.Section;
using Subsidence.Dewatering.Settling;
using Subsidence.Dewatering.Site;
using Subsidence.Dewatering.Solving;
using Subsidence.V1;

namespace Subsidence.Dewatering.Seeping;

/// <summary>How much of a result is wanted. Each includes those before it.</summary>
internal enum Detail
{
    Flow,

    /// <summary>At points and under neighbours.</summary>
    Settlement,
    Maps,
}

/// <summary>The costly parts of a result: maps, the flow net and settlement.</summary>
internal sealed class Survey
{
    private const int DrawdownLines = 45, SettlementLines = 21, TroughPoints = 81, MostTroughs = 12, MostTurns = 100;

    private readonly FlowModel _model;
    private readonly Timeline _timeline;
    private readonly Detail _detail;
    private readonly SeepageMap[] _maps = [];
    private readonly Gauge[][] _gauges = [];
    private readonly double[][] _firstLevels = [];
    private readonly SeepageMap _ground = new();
    private readonly Footprint[] _footprints;
    private readonly SoilStack? _stack;
    private readonly HeadLog? _log;

    // The ticks at which settlement is computed, in order.
    private readonly int[] _judged = [];

    public Survey(FlowModel model, Timeline timeline, Detail detail)
    {
        (_model, _timeline, _detail) = (model, timeline, detail);
        var site = model.Site;
        _footprints = [.. site.Request.Neighbours.Select((neighbour, index) => new Footprint(neighbour, index))];
        double clearance = 0;
        if (detail == Detail.Maps && site.Request.Section is { } section)
        {
            var even = Enumerable.Range(0, TroughPoints)
                .Select(step => section.XMinM + ((section.XMaxM - section.XMinM) * step / (TroughPoints - 1)));
            var dig = site.Dig;
            double[] rims = dig is null ? [] : [dig.Left - 1e-3, dig.Right + 1e-3];
            _ground.YM.Add(0);
            _ground.XM.Add(even.Concat(rims).Concat(site.Pumps.Select(pump => pump.Place.X))
                .Where(x => x >= section.XMinM && x <= section.XMaxM && (dig is null || x < dig.Left || x > dig.Right)).Distinct().Order());
        }
        else if (detail == Detail.Maps)
        {
            var window = new PlanLayout(site).Window;
            _ground = MapOf(site, window, SettlementLines);
            clearance = window.Size / (3 * SettlementLines);
            _maps = [.. site.Strata.Aquifers.Select(aquifer => new SeepageMap(MapOf(site, window, DrawdownLines)) { Name = aquifer.Name })];
            _gauges = [.. _maps.Select((map, aquifer) => PlacesOf(map).Select(place => model.InAquifer(place, aquifer)).ToArray())];
            _firstLevels = new double[_maps.Length][];
        }

        if (detail > Detail.Flow && (SoilStack.Compacts(site.Strata) || _footprints.Length > 0))
        {
            _stack = new SoilStack(site, site.IsSection);
            _judged = [.. timeline.Reports.Union(TurnsOf(site, timeline)).Order()];
            _log = new HeadLog(model, _stack, timeline,
            [
                .. site.Request.Points.Select(point => (new Place(point.XM, point.YM), 0.0)),
                .. _footprints.SelectMany(footprint => footprint.Places.Select(place => (place, footprint.Neighbour.PressureKpa))),
                .. PlacesOf(_ground).Select(place => (ClearOfWells(site, place, clearance), 0.0)),
            ],
            _judged);
        }
    }

    public void Read(int tick)
    {
        _log?.Read(tick);
        bool isReported = _timeline.Reports.Contains(tick);
        foreach (var (aquifer, map) in _maps.Index().Where(_ => tick == 0 || isReported))
        {
            double[] levels = Array.ConvertAll(_gauges[aquifer], gauge => gauge());
            Vectors.Mix(levels, 1, _firstLevels[aquifer] ??= [.. levels], -1, levels);
            if (isReported && Vectors.Totals(levels).Greatest >= map.ValuesM.Select(Math.Abs).DefaultIfEmpty().Max())
            {
                Fill(map, _timeline.Days[tick], levels);
            }
        }
    }

    /// <summary>Call once the model has run.</summary>
    public void AddTo(SeepageResult result, CancellationToken cancellation)
    {
        result.DrawdownMaps.Add(_maps);
        result.FlowNet = _detail == Detail.Maps && _model is SectionModel section ? SectionAccount.FlowNetOf(section) : null;
        if (_log is null)
        {
            return;
        }

        var site = _model.Site;
        double[] days = [.. _judged.Select(tick => _timeline.Days[tick])];
        int[] reports = [.. _timeline.Reports.Select(tick => Array.BinarySearch(_judged, tick))];
        Queue<double[]> settled = new(_stack!.Settle(_log.Histories, _log.Days, days, cancellation));
        double[][] ByDay(int places)
        {
            double[][] byPlace = [.. Enumerable.Range(0, places).Select(_ => settled.Dequeue())];
            return [.. days.Select((_, day) => Array.ConvertAll(byPlace, values => values[day]))];
        }

        foreach (var point in result.Points)
        {
            double[] settlements = settled.Dequeue();
            point.SettlementM.Add(reports.Select(day => settlements[day]));
        }

        result.Neighbours.Add(_footprints.Select(footprint => footprint.Judge(ByDay(footprint.Places.Length), site.IsSteady ? [] : days)));
        if (_detail < Detail.Maps)
        {
            return;
        }

        double[][] ground = ByDay(settled.Count);
        bool[] isOpen = [.. PlacesOf(_ground).Select(place => site.Dig?.Outline.Contains(place) != true)];
        result.GreatestSettlementM = ground.SelectMany(values => values.Where((_, place) => isOpen[place])).DefaultIfEmpty().Max();
        var latestFirst = Enumerable.Reverse(site.IsSection ? reports : Enumerable.Range(0, days.Length));
        var shown = site.IsSection
            ? latestFirst.Where((_, order) => order % (1 + ((reports.Length - 1) / MostTroughs)) == 0).Reverse()
            : [latestFirst.MaxBy(day => ground[day].Max(Math.Abs))];
        result.SettlementMaps.Add(shown.Select(day => Fill(_ground.Clone(), days[day], ground[day])));
    }

    // Ground that rebounds is lowest just before a pump eases or a river turns, which need not be a report day.
    private static IEnumerable<int> TurnsOf(FlowSite site, Timeline timeline)
    {
        double[] days = timeline.Days;
        int[] turns = [.. site.PumpChanges.Concat(site.RiverTurns).Select(timeline.IndexOf).Distinct().Order()
            .Where(tick => tick > 0 && tick < days.Length - 1
                && Math.Min(days[tick] - days[tick - 1], days[tick + 1] - days[tick]) > 1e-9 * days[tick])];
        double Pumped(int tick) => site.Pumps.Sum(pump => pump.Before(days[tick]).Rate ?? 0);
        return turns.Length <= MostTurns ? turns : turns.OrderByDescending(Pumped).ThenByDescending(tick => tick).Take(MostTurns);
    }

    private static IEnumerable<Place> PlacesOf(SeepageMap map) => map.YM.SelectMany(y => map.XM.Select(x => new Place(x, y)));

    // The ground bridges the narrow tip of a well's cone, which would otherwise set the scale of the whole map.
    private static Place ClearOfWells(FlowSite site, Place place, double clearance) =>
        site.Pumps.Select(pump => pump.Place).Where(well => well.DistanceTo(place) < clearance).ToList() is [var near, ..]
            && new Place(near.X, near.Y + clearance) is var moved
            && !site.Walls.Any(wall => wall.Segments.Any(new Segment(near, moved).Crosses))
            ? moved
            : place;

    private static SeepageMap Fill(SeepageMap map, double day, double[] values)
    {
        map.ValuesM.Clear();
        map.ValuesM.Add(values);
        if (double.IsFinite(day))
        {
            map.Day = day;
        }

        return map;
    }

    // Even lines, with others through the wells and on both sides of walls where those are few.
    private static SeepageMap MapOf(FlowSite site, Box window, int count)
    {
        IEnumerable<double> Lines(int axis)
        {
            double first = window.Least.On(axis), last = window.Greatest.On(axis), gap = (last - first) / (count - 1);
            IEnumerable<double> Few(IEnumerable<double> places) =>
                places.Distinct().ToList() is var all && all.Count <= count / 2 ? all : [];
            var flanks = site.Walls.SelectMany(wall => wall.Segments).Where(side => side.From.On(axis) == side.To.On(axis))
                .SelectMany(side => new[] { side.From.On(axis) - 0.01, side.From.On(axis) + 0.01 });
            List<double> own =
                [.. Few(site.Pumps.Select(pump => pump.Place.On(axis))).Concat(Few(flanks)).Where(at => at > first && at < last)];
            var even = Enumerable.Range(1, count - 2).Select(step => first + (step * gap))
                .Where(at => own.TrueForAll(other => Math.Abs(other - at) > gap / 3));
            return own.Concat(even).Append(first).Append(last).Distinct().Order();
        }

        return new SeepageMap { XM = { Lines(0) }, YM = { Lines(1) } };
    }
}

using Subsidence.Dewatering.Site;
using Subsidence.Dewatering.Solving;
using Subsidence.V1;

namespace Subsidence.Dewatering.Seeping;

/// <summary>Runs a model, and writes down what it shows of points, wells, boundaries and the pit.</summary>
internal sealed class FlowRecord
{
    private const int MostHydrographDays = 400;

    private readonly FlowModel _model;
    private readonly FlowSite _site;
    private readonly (Gauge Own, Gauge[] Aquifers)[] _points;
    private readonly FloorWatch _floor;
    private readonly double[][] _firstLevels;
    private readonly double[] _firstInPumps;
    private readonly bool[] _ranDry;

    // The aquifer at or below the last floor; -1 with none.
    private readonly int _lastAquifer;

    /// <param name="watch">Is called at each tick, with its index.</param>
    public FlowRecord(FlowModel model, Timeline timeline, Action<int> watch, CancellationToken cancellation)
    {
        (_model, _site) = (model, model.Site);
        var aquifers = Enumerable.Range(0, _site.Strata.Aquifers.Length);
        _points =
        [
            .. _site.Request.Points.Select(point => (Place: new Place(point.XM, point.YM), point)).Select(entry => (
                entry.point.HasDepthM ? model.AtDepth(entry.Place, entry.point.DepthM) : model.InAquifer(entry.Place, 0),
                aquifers.Select(aquifer => model.InAquifer(entry.Place, aquifer)).ToArray())),
        ];
        _floor = new FloorWatch(model);
        (_firstLevels, _firstInPumps, _ranDry) = (new double[_points.Length][], new double[model.Pumps.Count], new bool[model.Pumps.Count]);
        _lastAquifer = _site.Dig is { } dig ? _site.Strata.AquiferAtOrBelow(dig.Stages[^1].Floor) : -1;
        Result = Blank();
        HashSet<int> drawn = [.. timeline.IsSteady ? [] : timeline.Thinned(MostHydrographDays)], reported = [.. timeline.Reports];
        foreach (int tick in model.Run(timeline, cancellation))
        {
            ReadPumps(tick == 0, reported.Contains(tick));
            ReadPoints(tick == 0, drawn.Contains(tick), reported.Contains(tick));
            if (drawn.Contains(tick))
            {
                Result.HydrographDays.Add(timeline.Days[tick]);
                Result.Pit?.HydrographM.Add(_lastAquifer >= 0 ? [0 - _floor.Highest(_lastAquifer)] : []);
            }

            if (reported.Contains(tick))
            {
                Report(timeline.Days[tick]);
            }

            if ((_site.IsSection || _site.Dig is not null)
                && (reported.Contains(tick) || (tick > 0 && !_floor.IsJustDug(timeline.Days[tick]))))
            {
                ReadSafety(timeline.Days[tick], reported.Contains(tick));
            }

            watch(tick);
        }

        Result.Balance = model.Balance();
        foreach (var (index, pump) in model.Pumps.Index())
        {
            double volume = timeline.IsSteady ? 0 : pump.Volume;
            if (_site.IsSection)
            {
                (Result.WellRows[index].VolumeM3PerM, Result.WellRows[index].RanDry) = (volume, _ranDry[index]);
            }
            else
            {
                (Result.Wells[index].VolumeM3, Result.Wells[index].RanDry) = (volume, _ranDry[index]);
            }
        }
    }

    public SeepageResult Result { get; }

    private SeepageResult Blank()
    {
        var request = _site.Request;
        string[] boundaries = request.Section is { } section ? ["left", "right", .. section.Ponds.Select(pond => pond.Name)] : [];
        return new SeepageResult
        {
            Days = { _site.ReportDays },
            Points =
            {
                request.Points.Select(point => new PointDrawdown
                {
                    Name = point.Name,
                    Aquifers = { _site.Strata.Aquifers.Select(aquifer => new AquiferDrawdown { Name = aquifer.Name }) },
                }),
            },
            Wells = { request.Wells.Select(well => new WellYield { Name = well.Name }) },
            Rivers = { request.Rivers.Select(river => new RiverExchange { Name = river.Name }) },
            WellRows = { (request.Section?.WellRows ?? []).Select(row => new WellRowYield { Name = row.Name }) },
            Boundaries = { boundaries.Select(name => new SectionExchange { Name = name }) },
            Pit = _site.Dig is null ? null : new PitSeepage(),
            CellCount = _model.CellCount,
        };
    }

    private void ReadPumps(bool isFirst, bool isReported)
    {
        foreach (var (index, pump) in _model.Pumps.Index())
        {
            _ranDry[index] |= pump.IsDry;
            _firstInPumps[index] = isFirst ? pump.Level : _firstInPumps[index];
            if (isReported)
            {
                var (rates, depths, drawdowns) = _site.IsSection
                    ? (Result.WellRows[index].RateM3PerDayPerM, Result.WellRows[index].WaterDepthM, Result.WellRows[index].DrawdownM)
                    : (Result.Wells[index].RateM3PerDay, Result.Wells[index].WaterDepthM, Result.Wells[index].DrawdownM);
                rates.Add(pump.Rate);
                depths.Add(0 - pump.Level);
                drawdowns.Add(_firstInPumps[index] - pump.Level);
            }
        }
    }

    private void ReadPoints(bool isFirst, bool isDrawn, bool isReported)
    {
        for (int index = 0; (isFirst || isDrawn || isReported) && index < _points.Length; index++)
        {
            double[] levels = [.. _points[index].Aquifers.Select(gauge => gauge()), _points[index].Own()];
            double[] first = _firstLevels[index] ??= levels;
            var point = Result.Points[index];
            var series = point.Aquifers.Select(aquifer => (aquifer.DrawdownM, aquifer.HydrographM))
                .Append((point.DrawdownM, point.HydrographM));
            foreach (var (at, (reports, hydrograph)) in series.Index())
            {
                reports.Add(isReported ? [first[at] - levels[at]] : []);
                hydrograph.Add(isDrawn ? [first[at] - levels[at]] : []);
            }

            point.WaterDepthM.Add(isReported ? [0 - levels[^1]] : []);
        }
    }

    private void Report(double day)
    {
        foreach (var (index, boundary) in _model.Boundaries.Index())
        {
            (_site.IsSection ? Result.Boundaries[index].InflowM3PerDayPerM : Result.Rivers[index].InflowM3PerDay).Add(boundary.Flow);
        }

        if (_site.Dig?.FloorBefore(day) is double floor)
        {
            Result.Pit.FloorDepthM.Add(floor);
            (_site.IsSection ? Result.Pit.InflowM3PerDayPerM : Result.Pit.InflowM3PerDay).Add(0 - _model.Pit.Flow);
            Result.Pit.WaterDepthM.Add(_lastAquifer >= 0 ? [0 - _floor.Highest(_site.Strata.AquiferAtOrBelow(floor))] : []);
        }
    }

    private void ReadSafety(double day, bool isReported)
    {
        var safety = _floor.Judge(day);
        Result.Safety.Add(isReported ? [safety] : []);

        // Of moments that are alike, a report day is the one to name.
        if (Result.LeastSafety is not { } least || (isReported ? !_floor.IsWorse(least, safety) : _floor.IsWorse(safety, least)))
        {
            Result.LeastSafety = safety.Clone();
        }

        if (Result.Pit is { HasFirstWetDay: false } pit && double.IsFinite(day) && -_model.Pit.Flow > FloorWatch.Damp)
        {
            pit.FirstWetDay = day;
        }
    }
}

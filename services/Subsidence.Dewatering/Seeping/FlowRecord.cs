using Subsidence.Dewatering.Section;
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
    private readonly Gauge[][] _underPit;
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
        var controls = _site.Dig?.Controls() ?? [];
        _underPit = [.. aquifers.Select(aquifer => controls.Select(place => model.InAquifer(place, aquifer)).ToArray())];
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
                Result.Pit?.HydrographM.Add(_lastAquifer >= 0 ? [0 - Highest(_lastAquifer)] : []);
            }

            if (reported.Contains(tick))
            {
                Report(timeline.Days[tick]);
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

    private double Highest(int aquifer) => _underPit[aquifer].Max(gauge => gauge());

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

        var safety = double.IsFinite(day) ? new HydraulicSafety { Day = day } : new HydraulicSafety();
        if (_model is SectionModel section)
        {
            SectionAccount.AddPiping(section, safety);
        }

        if (_site.Dig is { } dig)
        {
            ReportPit(dig.FloorBefore(day), safety);
        }

        double piping = _site.Dig?.PipingFactor ?? Dig.UsualPipingFactor;
        safety.Safe = (!safety.HasPipingSafetyFactor || safety.PipingSafetyFactor >= piping) && (!safety.HasHeaveSafetyFactor || safety.HeaveSafetyFactor >= piping)
            && (!safety.HasUpliftSafetyFactor || safety.UpliftSafetyFactor >= _site.Dig!.UpliftFactor);
        Result.Safety.Add(_site.IsSection || _site.Dig is not null ? [safety] : []);
    }

    private void ReportPit(double floor, HydraulicSafety safety)
    {
        var strata = _site.Strata;
        Result.Pit.FloorDepthM.Add(floor);
        (_site.IsSection ? Result.Pit.InflowM3PerDayPerM : Result.Pit.InflowM3PerDay).Add(0 - _model.Pit.Flow);
        Result.Pit.WaterDepthM.Add(_lastAquifer >= 0 ? [0 - Highest(strata.AquiferAtOrBelow(floor))] : []);
        foreach (var (index, aquifer) in strata.Aquifers.Index())
        {
            if (Dig.HeldHead(strata, aquifer, floor) is double held && Highest(index) + aquifer.Top is > 0 and var pressure)
            {
                safety.UpliftSafetyFactor =
                    Math.Min(held / pressure, safety.HasUpliftSafetyFactor ? safety.UpliftSafetyFactor : SectionAccount.GreatestFactor);
            }
        }
    }
}

using System.Numerics;
using Subsidence.Core;
using Subsidence.Core.Time;
using Subsidence.Forecasting.Column.Solver;
using Subsidence.V1;

namespace Subsidence.Forecasting.Column.Layout;

internal enum FutureKind
{
    /// <summary>The last level is held: the record is too short for a trend, or the level is steady by definition.</summary>
    Held,
    Rate,
    Series,
    PastTrend,
}

/// <summary>
/// What drives a column, for all time: an aquifer's depth to water, or the pressure of a load. It runs in straight lines through
/// its points, and then at a steady rate between a floor and a ceiling.
/// </summary>
internal sealed class History
{
    public const double DefaultTrendYears = 10;

    // A shorter record shows seasons or a test, and no trend.
    private const double ShortestTrendRecord = 2;

    // A load that comes on at once takes three seconds.
    private const double SuddenYears = 1e-7;

    private readonly Quantity[] _depths;
    private readonly int[] _varying;
    private readonly int _lastReading;
    private readonly Quantity _rate;
    private readonly Quantity _trendYears = new(DefaultTrendYears);
    private readonly Quantity _floor = new(double.PositiveInfinity);
    private readonly Season _season;
    private readonly Quantity _swing;
    private readonly double _shallowestFixedReading;
    private readonly (int Index, double Weight)[] _trendWeights = [];

    public History(Aquifer aquifer, QuantityBinder binder)
        : this(
            aquifer.Name,
            [.. aquifer.WaterDepth.Years, .. aquifer.Future?.WaterDepth?.Years ?? []],
            [.. binder.Values(aquifer.WaterDepth), .. aquifer.Future?.WaterDepth is { } series ? binder.Values(series) : []],
            aquifer.WaterDepth.Years.Count - 1)
    {
        var future = aquifer.Future ?? new FutureHeads();
        IsUnconfined = aquifer.Unconfined;
        IsRecorded = true;
        _floor = binder.Optional(future, FutureHeads.FloorDepthMFieldNumber) ?? _floor;
        if (future.WaterDepth is null)
        {
            // Where the record does not show the season, its last reading is taken as midway down.
            _season = Season.Of(Years, CentralValues) ?? new Season(0, LastReadingYear + 0.25);
            _swing = binder.Optional(future, FutureHeads.SeasonalSwingMFieldNumber) ?? new Quantity(_season.Swing);
        }

        if (future.HasDeclineMPerYear)
        {
            (Future, _rate) = (FutureKind.Rate, binder.Required(future, FutureHeads.DeclineMPerYearFieldNumber));
        }
        else if (future.WaterDepth is not null)
        {
            Future = FutureKind.Series;
        }
        else if (future.HasPastTrendYears || LastReadingYear - Years[0] >= ShortestTrendRecord)
        {
            (Future, _trendYears) = (FutureKind.PastTrend, binder.Optional(future, FutureHeads.PastTrendYearsFieldNumber) ?? _trendYears);
            _trendWeights = TrendWeights(_trendYears.Central);
            _rate = new Quantity(
                _trendWeights.Sum(term => term.Weight * (CentralValues[term.Index] - CentralValues[^1] - RecordedSeason(term.Index))));
        }
    }

    /// <summary>A water table that never moves.</summary>
    public History(string name, Quantity depth)
        : this(name, [0], [depth], 0) => IsUnconfined = true;

    /// <summary>A load, in kPa.</summary>
    public History(SurfaceLoad load, QuantityBinder binder)
        : this(
            load.Name,
            [load.StartYear, Math.Max(load.HasEndYear ? load.EndYear : load.StartYear, load.StartYear + SuddenYears)],
            [new Quantity(0), binder.Required(load, SurfaceLoad.PressureKpaFieldNumber)],
            1)
    {
    }

    private History(string name, double[] years, Quantity[] depths, int lastReading)
    {
        (Name, Years, _depths, _lastReading) = (name, years, depths, lastReading);
        CentralValues = [.. depths.Select(depth => depth.Central)];
        _varying = [.. Enumerable.Range(0, depths.Length).Where(index => depths[index].Varies)];
        _shallowestFixedReading = depths.Take(lastReading + 1).Min(depth => depth.Varies ? double.PositiveInfinity : depth.Central);
    }

    public string Name { get; }

    public bool IsUnconfined { get; }

    /// <summary>False for a steady water table, which has no years of its own.</summary>
    public bool IsRecorded { get; }

    public FutureKind Future { get; }

    /// <summary>The readings, then the points of a future series.</summary>
    public double[] Years { get; }

    public double[] CentralValues { get; }

    /// <summary>The points whose depth is uncertain.</summary>
    public IReadOnlyList<int> VaryingPoints => _varying;

    public double LastReadingYear => Years[_lastReading];

    /// <summary>m/year after the last point.</summary>
    public double CentralRate => _rate.Central;

    public double TrendYears => Math.Min(_trendYears.Central, LastReadingYear - Years[0]);

    /// <summary>The yearly swing of the future, in m.</summary>
    public double CentralSwing => _swing.Central;

    public bool Varies => FutureVaries || _varying.Length > 0;

    public bool FutureVaries =>
        _rate.Varies || _swing.Varies || _floor.Varies || _trendYears.Varies || _varying.Any(index => index >= _lastReading);

    private bool HasSeasons => _swing.Varies || _swing.Central > 0;

    public Realised In(Wide[] variables)
    {
        var swing = _swing.In(variables);
        var lastMean = _depths[_lastReading].In(variables) - (swing * _season.Shape(LastReadingYear));
        var ceiling = new Wide(Math.Min(0, _shallowestFixedReading));
        foreach (int index in _varying)
        {
            ceiling = index <= _lastReading ? Vector.Min(ceiling, _depths[index].In(variables)) : ceiling;
        }

        bool trendVaries = Future == FutureKind.PastTrend && (_trendYears.Varies || _varying.Length > 0);
        return new Realised(
            this,
            variables,
            trendVaries ? Trend(variables) : _rate.In(variables),
            swing,
            Vector.Max(_floor.In(variables), lastMean),
            Future == FutureKind.Series || !IsRecorded ? new Wide(double.NegativeInfinity) : ceiling);
    }

    /// <summary>The years at which the central future bends: the months of its seasons, and where it meets its floor or ceiling.</summary>
    public IEnumerable<double> StopYears()
    {
        foreach (int month in Enumerable.Range(-12, HasSeasons ? 12 * ((int)Season.YearsCarried + 2) : 0))
        {
            if (_season.DeepestYear + (month / 12.0) is var year && year > LastReadingYear)
            {
                yield return year;
            }
        }

        double toMean = -CentralSwing * _season.Shape(LastReadingYear),
            floor = Math.Max(_floor.Central, CentralValues[_lastReading] + toMean);
        for (int index = _lastReading + 1; index < Years.Length; index++)
        {
            double share = (floor - CentralValues[index - 1]) / (CentralValues[index] - CentralValues[index - 1]);
            if (share is > 0 and < 1)
            {
                yield return Years[index - 1] + (share * (Years[index] - Years[index - 1]));
            }
        }

        double wait = ((CentralRate > 0 ? floor : Math.Min(0, CentralValues.Min())) - CentralValues[^1] - toMean) / CentralRate;
        if (double.IsFinite(wait))
        {
            yield return Years[^1] + wait;
        }
    }

    /// <summary>The least and greatest of the depths that do not vary, up to a year.</summary>
    public (double Shallowest, double Deepest) FixedRange(double untilYear) => _depths
        .Where((depth, index) => !depth.Varies && (index == 0 || Years[index] <= untilYear))
        .Aggregate(
            (Min: double.PositiveInfinity, Max: double.NegativeInfinity),
            (range, depth) => (Math.Min(range.Min, depth.Central), Math.Max(range.Max, depth.Central)));

    // Whole years of a sine still tilt a straight line, so the trend is fitted without it.
    private double RecordedSeason(int reading) => _season.Swing * _season.Shape(Years[reading]);

    private (int, double)[] TrendWeights(double years) => [.. SeriesReading.TrendWeights(Years, LastReadingYear - years, LastReadingYear)];

    private Wide Trend(Wide[] variables)
    {
        Span<double> rates = stackalloc double[Wide.Count];
        for (int lane = 0; lane < Wide.Count; lane++)
        {
            rates[lane] = 0;
            foreach (var (index, weight) in _trendYears.Varies ? TrendWeights(_trendYears.In(variables)[lane]) : _trendWeights)
            {
                rates[lane] += weight * (_depths[index].In(variables)[lane] - _depths[^1].In(variables)[lane] - RecordedSeason(index));
            }
        }

        return new Wide(rates);
    }

    /// <summary>The history in each sample of a bundle.</summary>
    public readonly struct Realised(History history, Wide[] variables, Wide rate, Wide swing, Wide floor, Wide ceiling)
    {
        public Wide At(double year)
        {
            var (index, share) = Polyline.Locate(history.Years, year);
            var depth = history._depths[index].In(variables);
            if (share > 0)
            {
                depth += share * (history._depths[index + 1].In(variables) - depth);
            }

            if (year <= history.LastReadingYear)
            {
                return depth;
            }

            depth += rate * Math.Max(0, year - history.Years[^1]);
            if (!history.HasSeasons)
            {
                return WideMath.Clamp(depth, ceiling, floor);
            }

            var mean = WideMath.Clamp(depth - (swing * history._season.Shape(history.LastReadingYear)), ceiling, floor);
            return Vector.MaxNative(
                ceiling, mean + (swing * history._season.Shape(Math.Min(year, history.LastReadingYear + Season.YearsCarried))));
        }

        /// <summary>Depths between which the water stays up to a year.</summary>
        /// <param name="fixedRange">From <see cref="FixedRange"/>, which is too slow to ask for each bundle.</param>
        public (Wide Shallowest, Wide Deepest) Range(double untilYear, (double Shallowest, double Deepest) fixedRange)
        {
            var last = At(untilYear);
            Wide shallowest = Vector.Min(new Wide(fixedRange.Shallowest), last), deepest = Vector.Max(new Wide(fixedRange.Deepest), last);
            if (history.HasSeasons && untilYear > history.LastReadingYear)
            {
                var first = At(history.LastReadingYear);
                shallowest = Vector.Min(shallowest, Vector.Max(ceiling, Vector.Min(first, last) - swing));
                deepest = Vector.Max(deepest, Vector.Max(first, last) + swing);
            }

            foreach (int index in history._varying)
            {
                var depth = At(Math.Min(untilYear, history.Years[index]));
                (shallowest, deepest) = (Vector.Min(shallowest, depth), Vector.Max(deepest, depth));
            }

            return (shallowest, deepest);
        }
    }
}

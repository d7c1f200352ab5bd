using Subsidence.Core;
using Subsidence.Forecasting.Column.Layout;
using Subsidence.V1;

namespace Subsidence.Forecasting.Column.Accuracy;

/// <summary>A year at which a head changes its rate.</summary>
/// <param name="Patience">Years until the change amounts to a fair part of the head's movement so far. Steps after it start that
/// short.</param>
internal readonly record struct Turn(double Year, double Patience);

/// <summary>The central history of one head or load over a forecast, and the turns in it that time steps must meet.</summary>
internal sealed class Turns
{
    private const double FairPart = 0.3;

    private readonly string _name;
    private readonly double[] _years;
    private readonly double[] _depths;
    private readonly double[] _rangeSoFar;
    private readonly HashSet<int> _uncertain;
    private readonly double[] _stops;

    /// <param name="stops">The years at which the column is read, in order.</param>
    public Turns(History head, Wide[] central, double startYear, double[] stops)
    {
        // Samples may turn where the central history runs straight: at an uncertain reading, and where the future begins.
        HashSet<double> uncertain =
        [
            .. head.VaryingPoints.SelectMany(point => head.Years[Math.Max(0, point - 1)..Math.Min(head.Years.Length, point + 2)]),
            .. head.FutureVaries ? [head.LastReadingYear] : Array.Empty<double>(),
        ];
        var history = head.In(central);
        (_name, _stops) = (head.Name, stops);
        _years =
        [
            .. head.Years.Concat(head.StopYears()).Where(year => year > startYear && year < stops[^1]).Append(startYear).Append(stops[^1])
                .Distinct().Order(),
        ];
        _depths = [.. _years.Select(year => history.At(year)[0])];
        _uncertain = [.. Enumerable.Range(0, _years.Length).Where(index => uncertain.Contains(_years[index]))];
        _rangeSoFar = new double[_years.Length];
        double least = _depths[0], greatest = _depths[0];
        for (int index = 0; index < _years.Length; index++)
        {
            (least, greatest) = (Math.Min(least, _depths[index]), Math.Max(greatest, _depths[index]));
            _rangeSoFar[index] = greatest - least;
        }
    }

    /// <summary>The history, thinned to the points that keep its shape on a plot.</summary>
    public AquiferHeads Describe(double lastReadingYear)
    {
        const double UnseenShare = 0.002;
        int[] kept = [.. Kept(UnseenShare).Append(Polyline.Locate(_years, lastReadingYear).Index).Distinct().Order()];
        return new AquiferHeads
        {
            Name = _name,
            LastReadingYear = lastReadingYear,
            WaterDepth = new LengthSeries
            {
                Years = { kept.Select(index => _years[index]) },
                ValuesM = { kept.Select(index => _depths[index]) },
            },
        };
    }

    /// <param name="share">Wiggles under this share of the range so far are stepped over.</param>
    public IEnumerable<Turn> Beyond(double share)
    {
        int[] kept = Kept(share);
        double rate = 0;
        for (int order = 0; order < kept.Length - 1; order++)
        {
            int at = kept[order], next = kept[order + 1];
            double nextRate = (_depths[next] - _depths[at]) / (_years[next] - _years[at]);
            double range = Math.Max(Polyline.At(_years, _rangeSoFar, NextStop(_years[at])), 1e-3 * _rangeSoFar[^1]);
            double patience = nextRate == rate ? double.PositiveInfinity : FairPart * range / Math.Abs(nextRate - rate);
            yield return new Turn(
                _years[at], _uncertain.Contains(at) ? Math.Min(patience, FairPart * (_years[^1] - _years[at])) : patience);
            rate = nextRate;
        }
    }

    /// <summary>The first stop after a year that is before the last.</summary>
    public double NextStop(double year) => year < _stops[0] ? _stops[0] : _stops[Polyline.Locate(_stops, year).Index + 1];

    private int[] Kept(double share)
    {
        // The allowance grows with the range, block by block, so that early years are as accurate in proportion as late ones.
        SortedSet<int> kept = [0, .. _uncertain];
        for (int first = 0, last = 0; first < _years.Length - 1; first = last)
        {
            double range = Math.Max(_rangeSoFar[first], 0.01 * _rangeSoFar[^1]);
            for (last = first + 1; last < _years.Length - 1 && _rangeSoFar[last] <= 3 * range;)
            {
                last++;
            }

            kept.Add(last);
            kept.UnionWith(Polyline.Corners(_years, _depths, first, last, Math.Max(1e-12, share * range)));
        }

        return [.. kept];
    }
}

using System.Numerics;
using Subsidence.Core;
using Subsidence.Forecasting.Column.Layout;
using Subsidence.V1;

namespace Subsidence.Forecasting.Trends;

/// <summary>The greatest fall of a head since its first reading. Compaction is mostly permanent, so a recovery does not undo it.</summary>
internal sealed class HeadDecline(History head) : IDriver
{
    private readonly double[] _turns = [.. head.Years.Concat(head.StopYears()).Order()];

    public History Head => head;

    public string Name => $"greatest fall of '{head.Name}', m";

    public Wide[] At(IReadOnlyList<double> years, Wide[] variables)
    {
        var history = head.In(variables);
        Wide first = history.At(head.Years[0]), deepest = first;
        var falls = new Wide[years.Count];
        for (int index = 0, point = 0; index < falls.Length; index++)
        {
            for (; point < _turns.Length && _turns[point] <= years[index]; point++)
            {
                deepest = Vector.Max(deepest, history.At(_turns[point]));
            }

            deepest = Vector.Max(deepest, history.At(years[index]));
            falls[index] = deepest - first;
        }

        return falls;
    }
}

/// <summary>The volume pumped since the first period.</summary>
internal sealed class CumulativePumping : IDriver
{
    private readonly double[] _years;
    private readonly Quantity[] _volumes;
    private readonly Quantity? _futureRate;

    public CumulativePumping(Empirical settings, QuantityBinder binder)
    {
        var periods = settings.Pumping;
        _years = [.. periods.Select(period => period.Year), (2 * periods[^1].Year) - periods[^2].Year];
        _volumes = [.. periods.Select(period => binder.Required(period, PumpedVolume.VolumeM3FieldNumber))];
        _futureRate = binder.Optional(settings, Empirical.FuturePumpingM3PerYearFieldNumber);
    }

    public string Name => "volume pumped, m³";

    public double FirstYear => _years[0];

    public double LastYear => _years[^1];

    public Wide[] At(IReadOnlyList<double> years, Wide[] variables)
    {
        var totals = new Wide[_years.Length];
        for (int period = 0; period < _volumes.Length; period++)
        {
            totals[period + 1] = totals[period] + _volumes[period].In(variables);
        }

        var rate = _futureRate?.In(variables) ?? (_volumes[^1].In(variables) / (_years[^1] - _years[^2]));
        Wide Total(double year)
        {
            var (period, share) = Polyline.Locate(_years, year);
            return year >= _years[^1]
                ? totals[^1] + (rate * (year - _years[^1]))
                : totals[period] + (share * _volumes[period].In(variables));
        }

        return [.. years.Select(Total)];
    }
}

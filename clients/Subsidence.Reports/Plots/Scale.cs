using System.Globalization;
using Subsidence.Reports.Units;

namespace Subsidence.Reports.Plots;

/// <summary>What one direction of a chart shows.</summary>
internal sealed record Axis(string Name, Measure Measure)
{
    public static readonly Axis Years = new("Year", Measure.Plain) { IsTight = true };

    /// <summary>Values grow downward, as depth and subsidence do.</summary>
    public bool IsDownward { get; init; }

    public bool ShowsZero { get; init; }

    /// <summary>It ends at the data, not at the next round number.</summary>
    public bool IsTight { get; init; }

    public bool IsLogarithmic { get; init; }
}

/// <summary>An axis fitted to its data and to a run of pixels.</summary>
internal sealed class Scale
{
    private readonly Axis _axis;
    private readonly Unit _unit;
    private readonly double _min;
    private readonly double _max;
    private readonly double _gap;
    private readonly (double Start, double End) _pixels;

    public Scale(Axis axis, UnitSystem units, IEnumerable<double> values, double start, double end)
    {
        (_axis, _unit, _pixels) = (axis, axis.Measure.In(units), axis.IsDownward ? (end, start) : (start, end));
        var shown = values.Concat(axis.ShowsZero ? [0] : []).Select(Shown).Where(double.IsFinite).DefaultIfEmpty(0).ToList();
        (_min, _max) = (shown.Min(), shown.Max());
        if (_max - _min <= 1e-9 * Math.Max(Math.Abs(_max), 1e-3))
        {
            double margin = Math.Abs(_max) > 1e-9 && !axis.IsTight ? 0.1 * Math.Abs(_max) : 1;
            (_min, _max) = (_min - margin, _max + margin);
        }

        double wanted = (_max - _min) / Math.Clamp(Math.Abs(end - start) / 55, 4, 9), decade = Math.Pow(10, Math.Floor(Math.Log10(wanted)));
        _gap = decade * Array.Find([1.0, 2, 5, 10], factor => factor * decade >= 0.9 * wanted);
        _gap = axis.IsLogarithmic ? Math.Ceiling(_gap) : _gap;
        if (!axis.IsTight)
        {
            (_min, _max) = (Math.Floor((_min / _gap) + 1e-6) * _gap, Math.Ceiling((_max / _gap) - 1e-6) * _gap);
        }
    }

    public string Label => _unit.Label(_axis.Name);

    public IEnumerable<(double Pixel, string Text)> Ticks
    {
        get
        {
            double first = Math.Ceiling((_min / _gap) - 1e-6);
            for (int index = 0; (first + index) * _gap <= _max + (1e-6 * _gap); index++)
            {
                double tick = first + index == 0 ? 0 : (first + index) * _gap;
                yield return (PixelOf(tick), Text(_axis.IsLogarithmic ? Math.Pow(10, tick) : tick));
            }
        }
    }

    /// <summary>The pixel of a value in the unit of the protos.</summary>
    public double this[double value] => PixelOf(Math.Clamp(Shown(value), _min, _max));

    private static string Text(double value) =>
        value.ToString(Math.Abs(value) is (> 0 and < 1e-4) or >= 1e6 ? "0.#########e0" : "0.########", CultureInfo.InvariantCulture);

    private double Shown(double value) => _axis.IsLogarithmic ? Math.Log10(Math.Max(0, value) / _unit.Size) : value / _unit.Size;

    private double PixelOf(double shown) => _pixels.Start + ((_pixels.End - _pixels.Start) * (shown - _min) / (_max - _min));
}

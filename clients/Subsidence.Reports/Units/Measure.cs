using Subsidence.Core.Explanations;

namespace Subsidence.Reports.Units;

/// <param name="Size">In the unit of the protos.</param>
internal readonly record struct Unit(string Symbol, double Size = 1)
{
    /// <summary>With a unit, a billionth is rounding and is shown as 0.</summary>
    public string Say(double value) =>
        $"{Figure.Rounded(Symbol.Length > 0 && Math.Abs(value / Size) < 1e-9 ? 0 : value / Size)} {Symbol}".TrimEnd();

    public string Label(string name) => Symbol.Length == 0 ? name : $"{name} ({Symbol})";
}

/// <summary>A kind of quantity, with its unit in each system.</summary>
internal sealed record Measure(Unit Si, Unit Metric, Unit Us)
{
    private const double Foot = 0.3048;
    private const double Kip = 4.4482216152605;
    private const double Gravity = 9.80665;

    public static readonly Measure Plain = Fixed("");
    public static readonly Measure Percent = Fixed("%", 0.01);
    public static readonly Measure Length = Feet("m", "ft", 1);
    public static readonly Measure Area = Feet("m²", "ft²", 2);
    public static readonly Measure Volume = Feet("m³", "ft³", 3);
    public static readonly Measure PerLength = Feet("1/m", "1/ft", -1);
    public static readonly Measure Permeability = Feet("m/day", "ft/day", 1);
    public static readonly Measure Diffusivity = Feet("m²/year", "ft²/year", 2);
    public static readonly Measure Settlement = new(new("mm", 0.001), new("cm", 0.01), new("in", 0.0254));
    public static readonly Measure SettlementRate = new(new("mm/year", 0.001), new("cm/year", 0.01), new("in/year", 0.0254));
    public static readonly Measure ForcePerLength = new(new("kN/m"), new("tf/m", Gravity), new("kip/ft", Kip / Foot));
    public static readonly Measure Moment = new(new("kN·m"), new("tf·m", Gravity), new("kip·ft", Kip * Foot));
    public static readonly Measure MomentPerLength = new(new("kN·m/m"), new("tf·m/m", Gravity), new("kip·ft/ft", Kip));
    public static readonly Measure Subgrade = new(new("kN/m³"), new("kgf/cm³", 1000 * Gravity), new("kcf", Kip / (Foot * Foot * Foot)));
    public static readonly Measure Mass = new(new("kg"), new("kg"), new("lb", 0.45359237));
    public static readonly Measure Stress = new(new("kPa"), new("kgf/cm²", 10 * Gravity), new("ksf", Kip / (Foot * Foot)));
    public static readonly Measure Force = new(new("kN"), new("tf", Gravity), new("kip", Kip));
    public static readonly Measure UnitWeight = new(new("kN/m³"), new("tf/m³", Gravity), new("pcf", Kip / 1000 / (Foot * Foot * Foot)));

    /// <summary>The same unit in every system.</summary>
    public static Measure Fixed(string symbol, double size = 1) => new(new(symbol, size), new(symbol, size), new(symbol, size));

    public static Measure Feet(string metres, string feet, int power) => new(new(metres), new(metres), new(feet, Math.Pow(Foot, power)));

    /// <summary>Regional subsidence: in the unit of settlement while it is small, in that of length once it is not.</summary>
    public static Measure Subsidence(IEnumerable<double> values) => values.Any(value => Math.Abs(value) >= 0.5) ? Length : Settlement;

    public Unit In(UnitSystem system) => system switch
    {
        UnitSystem.Metric => Metric,
        UnitSystem.Us => Us,
        _ => Si,
    };
}

using Subsidence.Core.Time;

namespace Subsidence.Files.Units;

/// <summary>The simple units, by their exact definitions. "ton" and "gal" are left out: each has more than one size.</summary>
internal static class UnitNames
{
    private const double Foot = 0.3048, Inch = 0.0254, Kilogram = 9.80665e-3, Pound = 0.45359237 * Kilogram, UsGallon =
        231 * Inch * Inch * Inch;

    private static readonly Dimension Length = new(Length: 1), Time = new(Time: 1), Force = new(Force: 1), Stress = new(
        Length: -2, Force: 1);

    private static readonly Dictionary<string, (double Size, Dimension Dimension)> Known = Index(
        ("m metre metres meter meters متر م เมตร ม", 1, Length),
        ("cm centimetre centimetres centimeter centimeters سانتیمتر ซม", 0.01, Length),
        ("mm millimetre millimetres millimeter millimeters میلیمتر มม", 0.001, Length),
        ("dm", 0.1, Length),
        ("hm", 100, Length),
        ("km kilometre kilometres kilometer kilometers کیلومتر", 1000, Length),
        ("ft foot feet فوت", Foot, Length),
        ("in inch inches", Inch, Length),
        ("yd yard yards", 3 * Foot, Length),
        ("mi mile miles", 5280 * Foot, Length),
        ("ha hectare hectares", 1e4, new(Length: 2)),
        ("acre acres", 43560 * Foot * Foot, new(Length: 2)),
        ("l litre litres liter liters", 0.001, new(Length: 3)),
        ("mcm", 1e6, new(Length: 3)),
        ("thousand هزار", 1e3, default),
        ("million millions mln mio میلیون", 1e6, default),
        ("billion میلیارد", 1e9, default),
        ("gpm", UsGallon * 1440, new(Length: 3, Time: -1)),
        ("cfs", Foot * Foot * Foot * 86400, new(Length: 3, Time: -1)),
        ("s sec second seconds ثانیه", 1.0 / 86400, Time),
        ("min mins minute minutes دقیقه", 1.0 / 1440, Time),
        ("h hr hrs hour hours ساعت", 1.0 / 24, Time),
        ("d day days روز", 1, Time),
        ("wk week weeks", 7, Time),
        ("month months ماه", Clock.DaysPerYear / 12, Time),
        ("a y yr yrs year years سال", Clock.DaysPerYear, Time),
        ("N", 0.001, Force),
        ("kN", 1, Force),
        ("MN", 1000, Force),
        ("g gf", Kilogram / 1000, Force),
        ("kg kgf", Kilogram, Force),
        ("t tf tonf tonne tonnes Mg", 1000 * Kilogram, Force),
        ("lb lbf lbs", Pound, Force),
        ("kip kips", 1000 * Pound, Force),
        ("kNm", 1, new(Length: 1, Force: 1)),
        ("Pa", 0.001, Stress),
        ("kPa", 1, Stress),
        ("MPa", 1e3, Stress),
        ("GPa", 1e6, Stress),
        ("bar", 100, Stress),
        ("atm", 101.325, Stress),
        ("ksc", Kilogram * 1e4, Stress),
        ("psi", Pound / (Inch * Inch), Stress),
        ("ksi", 1000 * Pound / (Inch * Inch), Stress),
        ("psf", Pound / (Foot * Foot), Stress),
        ("ksf", 1000 * Pound / (Foot * Foot), Stress),
        ("tsf", 2000 * Pound / (Foot * Foot), Stress),
        ("pcf", Pound / (Foot * Foot * Foot), new(Length: -3, Force: 1)),
        ("kcf", 1000 * Pound / (Foot * Foot * Foot), new(Length: -3, Force: 1)),
        ("deg degree degrees ° درجه", 1, new(Angle: 1)),
        ("rad radian radians", 180 / Math.PI, new(Angle: 1)),
        ("% percent pct درصد", 0.01, default));

    /// <summary>In any case: headings are often all capitals, and no one here means millipascals or megametres.</summary>
    public static Unit? Find(string name) => Known.TryGetValue(name, out var unit) ? new Unit(name, unit.Size, unit.Dimension) : null;

    private static Dictionary<string, (double, Dimension)> Index(params (string Names, double Size, Dimension Dimension)[] units)
    {
        var index = new Dictionary<string, (double, Dimension)>(StringComparer.OrdinalIgnoreCase);
        foreach (var (names, size, dimension) in units)
        {
            foreach (string name in names.Split(' '))
            {
                index.Add(name, (size, dimension));
            }
        }

        return index;
    }
}

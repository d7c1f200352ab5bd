using System.Text.RegularExpressions;
using Subsidence.Files.Text;

namespace Subsidence.Files.Units;

/// <summary>Powers of length, time, force and angle. A mass counts as its weight, as in "kg/cm2" and "t/m3".</summary>
internal readonly record struct Dimension(int Length = 0, int Time = 0, int Force = 0, int Angle = 0)
{
    public Dimension Times(Dimension other, int power) =>
        new(Length + (power * other.Length), Time + (power * other.Time), Force + (power * other.Force), Angle + (power * other.Angle));
}

/// <summary>Any product or quotient of known units, such as "kgf/cm2", "m2/MN" or "mm per year".</summary>
/// <param name="Size">In metres, days, kilonewtons and degrees.</param>
internal sealed partial record Unit(string Name, double Size, Dimension Dimension)
{
    public static Unit One { get; } = new("", 1, default);

    public static Unit Metre { get; } = new("m", 1, new Dimension(Length: 1));

    public static Unit Day { get; } = new("days", 1, new Dimension(Time: 1));

    public static Unit Year { get; } = new("years", Core.Time.Clock.DaysPerYear, new Dimension(Time: 1));

    /// <summary>Why the unit is not known: the path that should give it is faulty. That is reported in place of a number's unit.</summary>
    public FileFault? Unknown { get; init; }

    public bool Measures(Unit other) => Dimension == other.Dimension;

    /// <summary>Rounded to 15 digits, so that 1200 mm is the very number that 1.2 m is.</summary>
    public double Convert(double value, Unit to)
    {
        double converted = value * Size / to.Size;
        return Size == to.Size ? value : Math.Abs(converted) is > 1e-12 and < 1e15 ? (double)(decimal)converted : converted;
    }

    public static Unit? Parse(string written)
    {
        string text = Words.Plain(written).Replace('²', '2').Replace('³', '3').Replace('¹', '1').Replace('⁻', '-').Replace("^", "");
        text = text.Length > 40 ? "" : Per().Replace(text, "/").TrimEnd('.');
        text = CubicMetres().Replace(Million().Replace(text, "million "), "m3");
        var unit = One with { Name = written.Trim() };
        string[] sides = text.Split('/');
        for (int side = 0; side < sides.Length; side++)
        {
            string[] factors = sides[side].Trim('(', ')').Split([' ', '*', '·', '.', '_'], StringSplitOptions.RemoveEmptyEntries);
            if (side == 0 && sides.Length > 1 && factors is ([] or ["1"]))
            {
                continue;
            }

            if (factors.Length == 0)
            {
                return null;
            }

            foreach (string factor in factors)
            {
                var match = Factor().Match(factor);
                if (!match.Success || UnitNames.Find(match.Groups[1].Value) is not { } atom)
                {
                    return null;
                }

                int power = (match.Groups[2].Success ? int.Parse(match.Groups[2].Value, null) : 1) * (side == 0 ? 1 : -1);
                unit = unit with { Size = unit.Size * Math.Pow(atom.Size, power), Dimension = unit.Dimension.Times(atom.Dimension, power) };
            }
        }

        return unit;
    }

    [GeneratedRegex(@"(^|[ _])per[ _]", RegexOptions.IgnoreCase)]
    private static partial Regex Per();

    // Before cubic metres only. No one here means cubic millimetres by Mm3.
    [GeneratedRegex(@"^(([x×] ?)?(10[6⁶]|1e6) ?|m)(?=m3)", RegexOptions.IgnoreCase)]
    private static partial Regex Million();

    [GeneratedRegex("cubic met(re|er)s?|متر ?مکعب", RegexOptions.IgnoreCase)]
    private static partial Regex CubicMetres();

    [GeneratedRegex(@"^([^0-9-]+)(-?[1-4])?$")]
    private static partial Regex Factor();
}

using System.Numerics;
using System.Runtime.CompilerServices;

namespace Subsidence.Reliability.Numerics;

/// <summary>
/// Elementary functions to a few units in the last place. The runtime's own take a slow path for the whole bundle when one lane is
/// unusual, which would make a sample's bits depend on its neighbours; these mend only that lane.
/// </summary>
internal static class Elementary
{
    // Adding this rounds a number to a whole one, which then stands in the low bits.
    private const double Rounder = 6755399441055744;
    private const double LeastNormal = 2.2250738585072014e-308;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide Exp(Wide x)
    {
        // x = n ln 2 + r, and Taylor's series for e^r with |r| ≤ 0.347.
        var rounded = Step(x, 1.4426950408889634, Rounder);
        var n = rounded - new Wide(Rounder);
        var r = Step(n, -2.3190468138462996e-17, Step(n, -0.6931471805599453, x));
        var r2 = r * r;
        var even = Step(r2, Step(r2, Step(r2, Step(r2, Step(r2, 1.0 / 479001600, 1.0 / 3628800), 1.0 / 40320), 1.0 / 720), 1.0 / 24), 0.5);
        var odd = Step(r2, Step(r2, Step(r2, Step(r2, 1.0 / 39916800, 1.0 / 362880), 1.0 / 5040), 1.0 / 120), 1.0 / 6);
        var series = Wide.One + Step(r2, Step(r, odd, even), r);
        var result = Vector.AsVectorDouble(Vector.AsVectorInt64(series) + (Vector.AsVectorInt64(rounded) << 52));
        var usual = Vector.LessThan(Vector.Abs(x), new Wide(700));
        return usual == Vector<long>.AllBitsSet ? result : Mend(x, result, usual, Math.Exp);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide Log(Wide x)
    {
        var result = LogOfPositive(x);
        var usual = Vector.GreaterThanOrEqual(x, new Wide(LeastNormal)) & Vector.LessThanOrEqual(x, new Wide(double.MaxValue));
        return usual == Vector<long>.AllBitsSet ? result : Mend(x, result, usual, Math.Log);
    }

    /// <summary>Only for finite numbers from 2.3e-308 up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide LogOfPositive(Wide x)
    {
        // x = 2^n m with m between √½ and √2, and ln m = 2 atanh s with s = (m − 1) / (m + 1).
        var bits = Vector.AsVectorInt64(x) + new Vector<long>(0x3FF0000000000000 - 0x3FE6A09E667F3BCD);
        var n = Vector.AsVectorDouble((bits >>> 52) | new Vector<long>(0x4330000000000000)) - new Wide((1L << 52) + 1023.0);
        var m = Vector.AsVectorDouble((bits & new Vector<long>(0x000FFFFFFFFFFFFF)) + new Vector<long>(0x3FE6A09E667F3BCD));
        var s = (m - Wide.One) / (m + Wide.One);
        var s2 = s * s;
        var s4 = s2 * s2;
        var even = Step(s4, Step(s4, Step(s4, Step(s4, 2.0 / 17, 2.0 / 13), 2.0 / 9), 2.0 / 5), 2);
        var odd = Step(s4, Step(s4, Step(s4, Step(s4, 2.0 / 19, 2.0 / 15), 2.0 / 11), 2.0 / 7), 2.0 / 3);
        return Step(s, Step(s2, odd, even), n * 0.6931471805599453);
    }

    public static Wide Sin(Wide x) => Wave(x, 0, Math.Sin);

    public static Wide Cos(Wide x) => Wave(x, 0.5, Math.Cos);

    /// <summary>One step of Horner's rule: x × factor + term.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide Step(Wide x, Wide factor, Wide term) => Vector.FusedMultiplyAdd(x, factor, term);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide Step(Wide x, Wide factor, double term) => Vector.FusedMultiplyAdd(x, factor, new Wide(term));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide Step(Wide x, double factor, Wide term) => Vector.FusedMultiplyAdd(x, new Wide(factor), term);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide Step(Wide x, double factor, double term) => Vector.FusedMultiplyAdd(x, new Wide(factor), new Wide(term));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Wide Mend(Wide x, Wide result, Vector<long> usual, Func<double, double> exact)
    {
        for (int lane = 0; lane < Wide.Count; lane++)
        {
            result = usual[lane] == 0 ? result.WithElement(lane, exact(x[lane])) : result;
        }

        return result;
    }

    // sin(x + shift π) = ± sin r, with x + shift π = n π + r and |r| ≤ π/2.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Wide Wave(Wide x, double shift, Func<double, double> exact)
    {
        var rounded = Step(x, 1 / Math.PI, shift) + new Wide(Rounder);
        var turns = rounded - new Wide(Rounder) - new Wide(shift);
        var r = Step(turns, -1.2246467991473532e-16, Step(turns, -Math.PI, x));
        var r2 = r * r;
        var series = Step(r2, Step(r2, 1 / 51090942171709440000.0, -1 / 121645100408832000.0), 1 / 355687428096000.0);
        series = Step(r2, Step(r2, Step(r2, series, -1 / 1307674368000.0), 1 / 6227020800.0), -1.0 / 39916800);
        series = Step(r2, Step(r2, Step(r2, Step(r2, series, 1.0 / 362880), -1.0 / 5040), 1.0 / 120), -1.0 / 6);
        var sine = Vector.Clamp(Step(r * r2, series, r), -Wide.One, Wide.One);
        var result = sine ^ Vector.AsVectorDouble(Vector.AsVectorInt64(rounded) << 63);
        var usual = Vector.LessThan(Vector.Abs(x), new Wide(1e6));
        return usual == Vector<long>.AllBitsSet ? result : Mend(x, result, usual, exact);
    }
}

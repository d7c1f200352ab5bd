using System.Runtime.CompilerServices;

namespace Subsidence.Reliability.Numerics;

/// <summary>
/// Elementary functions to a few units in the last place. The runtime's own take a slow path for the whole bundle when one lane is
/// unusual, which would make a sample's bits depend on its neighbours.
/// </summary>
internal static class Elementary
{
    // Adding this rounds a number to a whole one, which then stands in the low bits.
    private const double Rounder = 6755399441055744;

    // sin(x + shift π) = ± sin r, with x + shift π = n π + r and |r| ≤ π/2.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Quad Wave(Quad x, double shift)
    {
        var rounded = x.Step(1 / Math.PI, shift) + Rounder;
        var turns = rounded + -Rounder + -shift;
        var r = turns.Step(-1.2246467991473532e-16, turns.Step(-Math.PI, x));
        var r2 = r * r;
        var series = r2.Step(1 / 51090942171709440000.0, -1 / 121645100408832000.0).Step(r2, 1 / 355687428096000.0)
            .Step(r2, -1 / 1307674368000.0).Step(r2, 1 / 6227020800.0).Step(r2, -1.0 / 39916800).Step(r2, 1.0 / 362880)
            .Step(r2, -1.0 / 5040).Step(r2, 1.0 / 120).Step(r2, -1.0 / 6).Step(r2, 1);
        return (r * series).WithinOne().AddBits(rounded, 63);
    }

    public readonly struct Exp : IKernel
    {
        public static double Least => -700;

        public static double Greatest => 700;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Quad Within(Quad value)
        {
            // x = n ln 2 + r, and Taylor's series for e^r with |r| ≤ 0.347.
            var rounded = value.Step(1.4426950408889634, Rounder);
            var n = rounded + -Rounder;
            var r = n.Step(-2.3190468138462996e-17, n.Step(-0.6931471805599453, value));
            return r.Step(1.0 / 479001600, 1.0 / 39916800).Step(r, 1.0 / 3628800).Step(r, 1.0 / 362880).Step(r, 1.0 / 40320)
                .Step(r, 1.0 / 5040).Step(r, 1.0 / 720).Step(r, 1.0 / 120).Step(r, 1.0 / 24).Step(r, 1.0 / 6).Step(r, 0.5)
                .Step(r, 1).Step(r, 1).AddBits(rounded, 52);
        }

        public static double Beyond(double value) => Math.Exp(value);
    }

    public readonly struct Log : IKernel
    {
        public static double Least => 2.2250738585072014e-308;

        public static double Greatest => double.MaxValue;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Quad Within(Quad value)
        {
            // x = 2^n m, and ln m = 2 atanh s with s = (m − 1) / (m + 1).
            var m = value.Mantissa();
            var s = (m + -1) / (m + 1);
            var s2 = s * s;
            var series = s2.Step(2.0 / 19, 2.0 / 17).Step(s2, 2.0 / 15).Step(s2, 2.0 / 13).Step(s2, 2.0 / 11).Step(s2, 2.0 / 9)
                .Step(s2, 2.0 / 7).Step(s2, 2.0 / 5).Step(s2, 2.0 / 3).Step(s2, 2);
            return (value.Exponent() + -((1L << 52) + 1023.0)).Step(0.6931471805599453, s * series);
        }

        public static double Beyond(double value) => Math.Log(value);
    }

    public readonly struct Sin : IKernel
    {
        public static double Least => -1e6;

        public static double Greatest => 1e6;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Quad Within(Quad value) => Wave(value, 0);

        public static double Beyond(double value) => Math.Sin(value);
    }

    public readonly struct Cos : IKernel
    {
        public static double Least => -1e6;

        public static double Greatest => 1e6;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Quad Within(Quad value) => Wave(value, 0.5);

        public static double Beyond(double value) => Math.Cos(value);
    }
}

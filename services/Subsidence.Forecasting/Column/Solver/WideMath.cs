using System.Numerics;
using System.Runtime.CompilerServices;

namespace Subsidence.Forecasting.Column.Solver;

/// <summary>Arithmetic in which no lane's result depends on another lane.</summary>
internal static class WideMath
{
    /// <summary>
    /// The natural logarithm of a positive, normal number, to a relative error of 1e-10. It has no slow path for special values.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide Log(Wide value)
    {
        // value = 2^exponent · m with m between √½ and √2, and ln m = 2·atanh((m − 1) / (m + 1)).
        const long RootHalf = 0x3FE6A09E667F3BCD, One = 0x3FF0000000000000, Mantissa = 0x000FFFFFFFFFFFFF, TwoTo52 = 0x4330000000000000;
        var bits = Vector.AsVectorInt64(value) + new Vector<long>(One - RootHalf);
        var exponent = Vector.AsVectorDouble((bits >>> 52) | new Vector<long>(TwoTo52)) - new Wide((1L << 52) + 1023.0);
        var mantissa = Vector.AsVectorDouble((bits & new Vector<long>(Mantissa)) + new Vector<long>(RootHalf));
        var ratio = (mantissa - Wide.One) / (mantissa + Wide.One);
        var square = ratio * ratio;
        var fourth = square * square;
        var low = Vector.FusedMultiplyAdd(square, new Wide(2.0 / 3), new Wide(2));
        var middle = Vector.FusedMultiplyAdd(square, new Wide(2.0 / 7), new Wide(2.0 / 5));
        var high = Vector.FusedMultiplyAdd(square, new Wide(2.0 / 11), new Wide(2.0 / 9));
        var series = Vector.FusedMultiplyAdd(fourth, Vector.FusedMultiplyAdd(fourth, high, middle), low);
        return Vector.FusedMultiplyAdd(ratio, series, exponent * 0.6931471805599453);
    }

    /// <summary>e to a power, to a relative error of 1e-13. Powers beyond ±700 are taken as ±700.</summary>
    public static Wide Exp(Wide power)
    {
        // power = whole·ln 2 + rest. Adding 1.5·2^52 rounds to a whole number and leaves it in the low bits.
        const double Rounder = 3L << 51;
        power = Clamp(power, new Wide(-700), new Wide(700));
        var rounded = Vector.FusedMultiplyAdd(power, new Wide(1.4426950408889634), new Wide(Rounder));
        var rest = Vector.FusedMultiplyAdd(rounded - new Wide(Rounder), new Wide(-0.6931471805599453), power);
        var series = Wide.One;
        for (int order = 11; order > 0; order--)
        {
            series = Vector.FusedMultiplyAdd(series, rest * (1.0 / order), Wide.One);
        }

        return Vector.AsVectorDouble(Vector.AsVectorInt64(series) + (Vector.AsVectorInt64(rounded) << 52));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide Clamp(Wide value, Wide low, Wide high) => Vector.MinNative(Vector.MaxNative(value, low), high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide Positive(Wide value) => Vector.MaxNative(value, Wide.Zero);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Any(Vector<long> mask) => mask != Vector<long>.Zero;
}

using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Numerics.Vector;

namespace Subsidence.Reliability.Numerics;

/// <summary>
/// Four SIMD bundles that go through the same arithmetic side by side. Each step of a polynomial must wait for the one before, and
/// the processor looks too little ahead to fill that wait by itself.
/// </summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Quad(Wide a, Wide b, Wide c, Wide d)
{
    // Bits of floating-point numbers.
    private const long RootHalf = 0x3FE6A09E667F3BCD, One = 0x3FF0000000000000, TwoTo52 = 0x4330000000000000, Fraction = (1L << 52) - 1;

    private readonly Wide _a = a, _b = b, _c = c, _d = d;

    public static int Count => 4 * Wide.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad operator +(Quad left, double right) => left + new Wide(right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad operator +(Quad left, Wide right) => new(left._a + right, left._b + right, left._c + right, left._d + right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad operator *(Quad left, double right) => left * new Wide(right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad operator *(Quad left, Wide right) => new(left._a * right, left._b * right, left._c * right, left._d * right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad operator *(Quad left, Quad right) =>
        new(left._a * right._a, left._b * right._b, left._c * right._c, left._d * right._d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad operator /(Quad left, Quad right) =>
        new(left._a / right._a, left._b / right._b, left._c / right._c, left._d / right._d);

    /// <summary>One step of Horner's rule: this × x + term, rounded once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Quad Step(Quad x, double term)
    {
        var all = new Wide(term);
        return new(
            FusedMultiplyAdd(_a, x._a, all), FusedMultiplyAdd(_b, x._b, all),
            FusedMultiplyAdd(_c, x._c, all), FusedMultiplyAdd(_d, x._d, all));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Quad Step(double factor, double term)
    {
        Wide times = new(factor), plus = new(term);
        return new(
            FusedMultiplyAdd(_a, times, plus), FusedMultiplyAdd(_b, times, plus),
            FusedMultiplyAdd(_c, times, plus), FusedMultiplyAdd(_d, times, plus));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Quad Step(double factor, Quad term)
    {
        var all = new Wide(factor);
        return new(
            FusedMultiplyAdd(_a, all, term._a), FusedMultiplyAdd(_b, all, term._b),
            FusedMultiplyAdd(_c, all, term._c), FusedMultiplyAdd(_d, all, term._d));
    }

    /// <summary>Adds the other's bits, shifted left, to these bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Quad AddBits(Quad other, int shift) => new(
        AsVectorDouble(AsVectorInt64(_a) + (AsVectorInt64(other._a) << shift)),
        AsVectorDouble(AsVectorInt64(_b) + (AsVectorInt64(other._b) << shift)),
        AsVectorDouble(AsVectorInt64(_c) + (AsVectorInt64(other._c) << shift)),
        AsVectorDouble(AsVectorInt64(_d) + (AsVectorInt64(other._d) << shift)));

    /// <summary>For a positive number 2^n m with m between √½ and √2: n, in the low bits of 2^52 + 1023 + n.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Quad Exponent() => new(Exponent(_a), Exponent(_b), Exponent(_c), Exponent(_d));

    /// <summary>Likewise, m.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Quad Mantissa() => new(Mantissa(_a), Mantissa(_b), Mantissa(_c), Mantissa(_d));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Quad WithinOne() => new(WithinOne(_a), WithinOne(_b), WithinOne(_c), WithinOne(_d));

    /// <summary>NaN lies nowhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool LiesWithin(Wide least, Wide greatest) =>
        (Within(_a, least, greatest) & Within(_b, least, greatest) & Within(_c, least, greatest) & Within(_d, least, greatest))
        == Vector<long>.AllBitsSet;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad Apply<TFunction>(Quad left, Quad right)
        where TFunction : struct, IBinary =>
        new(
            TFunction.Of(left._a, right._a),
            TFunction.Of(left._b, right._b),
            TFunction.Of(left._c, right._c),
            TFunction.Of(left._d, right._d));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<long> Within(Wide value, Wide least, Wide greatest) =>
        Vector.GreaterThanOrEqual(value, least) & Vector.LessThanOrEqual(value, greatest);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Wide WithinOne(Wide value) => Vector.ClampNative(value, -Wide.One, Wide.One);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Wide Exponent(Wide value) => AsVectorDouble(
        ((AsVectorInt64(value) + new Vector<long>(One - RootHalf)) >>> 52) | new Vector<long>(TwoTo52));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Wide Mantissa(Wide value) => AsVectorDouble(
        ((AsVectorInt64(value) - new Vector<long>(RootHalf)) & new Vector<long>(Fraction)) + new Vector<long>(RootHalf));
}

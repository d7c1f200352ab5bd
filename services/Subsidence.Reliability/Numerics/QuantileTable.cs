using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Subsidence.Reliability.Numerics;

/// <summary>
/// A smooth quantile function as cubic pieces, so that every law is as quick to sample as any other. It works on the signed tail:
/// p under the median and p − 1 over it. Each halving of a tail has sixteen pieces, which the tail's leading bits name. A value errs
/// by no more than a change of about a millionth in its tail: a piece that cannot do so well is computed in full, as are the far tails.
/// </summary>
internal sealed class QuantileTable
{
    // A piece's number is the sign, the exponent's last four bits and the fraction's first four. Those tell tails apart down to here.
    private const double LeastTail = 1.0 / (1 << 15);
    private const int Pieces = 512;
    private const int Terms = 4;

    // As a share of the piece's own rise.
    private const double Tolerance = 2e-5;

    private readonly Func<double, double, double> _quantile;
    private readonly ArraySegment<double> _terms = Lanes.Aligned(Pieces * Terms);

    /// <param name="quantile">From the probabilities of a lesser and of a greater value.</param>
    public QuantileTable(Func<double, double, double> quantile)
    {
        _quantile = quantile;
        _terms.AsSpan().Fill(double.NaN);
        for (double halving = LeastTail; halving < 0.5; halving *= 2)
        {
            for (double start = halving; start < 2 * halving; start += halving / 16)
            {
                Fit(start, halving / 16);
                Fit(-start, -halving / 16);
            }
        }
    }

    /// <summary>Turns probabilities, strictly between 0 and 1, into values.</summary>
    [MethodImpl(Lanes.HotLoop)]
    public void Apply(Span<double> values)
    {
        var bundles = Fma.IsSupported ? MemoryMarshal.Cast<double, Vector256<double>>(values) : [];
        foreach (ref var bundle in bundles)
        {
            bundle -= Vector256.Round(bundle);
        }

        for (int next = LookUp(bundles, 0); next < bundles.Length; next = LookUp(bundles, next + 1))
        {
            foreach (ref double tail in values.Slice(4 * next, 4))
            {
                tail = At(tail);
            }
        }

        foreach (ref double value in values[(4 * bundles.Length)..])
        {
            value = At(value - Math.Round(value));
        }
    }

    /// <summary>Where the terms of a tail's piece start, from its first sixteen bits. It is within the table whatever they are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nuint PlaceOf(uint leadingBits) => (((leadingBits << 1) | (leadingBits >> 15)) % Pieces) * Terms;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Load(ref double terms, nuint lower, nuint upper) =>
        Avx.InsertVector128(Vector128.LoadUnsafe(ref terms, lower).ToVector256Unsafe(), Vector128.LoadUnsafe(ref terms, upper), 1);

    private static double Cubic(ReadOnlySpan<double> terms, double x) =>
        Math.FusedMultiplyAdd(Math.FusedMultiplyAdd(Math.FusedMultiplyAdd(terms[3], x, terms[2]), x, terms[1]), x, terms[0]);

    /// <returns>The first bundle from the start that the table cannot answer, or the count.</returns>
    [MethodImpl(Lanes.HotLoop)]
    private int LookUp(Span<Vector256<double>> tails, int start)
    {
        ref double low = ref _terms.AsSpan()[0], high = ref _terms.AsSpan()[2];
        for (int bundle = start; (uint)bundle < (uint)tails.Length; bundle++)
        {
            ref ushort words = ref Unsafe.As<Vector256<double>, ushort>(ref tails[bundle]);
            nuint a = PlaceOf(Unsafe.Add(ref words, 3)), b = PlaceOf(Unsafe.Add(ref words, 7));
            nuint c = PlaceOf(Unsafe.Add(ref words, 11)), d = PlaceOf(Unsafe.Add(ref words, 15));
            Vector256<double> x = tails[bundle], lowAc = Load(ref low, a, c), lowBd = Load(ref low, b, d);
            Vector256<double> highAc = Load(ref high, a, c), highBd = Load(ref high, b, d);
            var value = Fma.MultiplyAdd(Avx.UnpackHigh(highAc, highBd), x, Avx.UnpackLow(highAc, highBd));
            value = Fma.MultiplyAdd(Fma.MultiplyAdd(value, x, Avx.UnpackHigh(lowAc, lowBd)), x, Avx.UnpackLow(lowAc, lowBd));
            var isKnown = Avx.CompareGreaterThanOrEqual(Vector256.Abs(x), Vector256.Create(LeastTail)) & Avx.CompareOrdered(value, value);
            if (Avx.MoveMask(isKnown) != 0b1111)
            {
                return bundle;
            }

            tails[bundle] = value;
        }

        return tails.Length;
    }

    private Span<double> TermsOf(double tail) => _terms.AsSpan((int)PlaceOf((uint)(BitConverter.DoubleToUInt64Bits(tail) >> 48)), Terms);

    private double At(double tail) =>
        Math.Abs(tail) >= LeastTail && Cubic(TermsOf(tail), tail) is var value && !double.IsNaN(value) ? value : Exact(tail);

    private double Exact(double tail) => tail > 0 ? _quantile(tail, 1 - tail) : _quantile(1 + tail, -tail);

    // Newton's divided differences at both ends, so that the pieces join, and two points between. The error then peaks in the middle.
    private void Fit(double start, double width)
    {
        double second = start + (0.29296875 * width), third = start + (0.70703125 * width), end = start + width;
        double atStart = Exact(start), atSecond = Exact(second), atThird = Exact(third), atEnd = Exact(end);
        double slope = (atSecond - atStart) / (second - start), middleSlope = (atThird - atSecond) / (third - second);
        double bend = (middleSlope - slope) / (third - start);
        double lastBend = (((atEnd - atThird) / (end - third)) - middleSlope) / (end - second);
        double twist = (lastBend - bend) / width, inner = bend - (twist * third), outer = slope - (inner * second);
        ReadOnlySpan<double> terms =
            [atStart - (outer * start), outer - ((inner - (twist * second)) * start), inner - (twist * (second + start)), twist];
        if (Math.Abs(Cubic(terms, start + (width / 2)) - Exact(start + (width / 2))) <= Tolerance * Math.Abs(atEnd - atStart))
        {
            terms.CopyTo(TermsOf(start));
        }
    }
}

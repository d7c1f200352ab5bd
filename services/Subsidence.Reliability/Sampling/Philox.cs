using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using System.Security.Cryptography;
using System.Text;

namespace Subsidence.Reliability.Sampling;

/// <summary>
/// Philox4x32-10 (Salmon and others, 2011): random numbers as a pure function of a counter, so that samples need no order.
/// </summary>
public static class Philox
{
    /// <summary>Four blocks, a SIMD bundle of them, give this many numbers.</summary>
    internal const int Group = 8;

    private const int Rounds = 10;

    /// <summary>Strictly between 0 and 1, in steps of 2^-52.</summary>
    public static double Uniform(uint seed, ulong stream, ulong index)
    {
        var (high, low, _, _) = Block(((uint)index, (uint)(index >> 32), (uint)stream, (uint)(stream >> 32)), (seed, 0));
        return Fraction(high, low);
    }

    /// <summary>A stream of its own for each name.</summary>
    public static ulong StreamOf(string name) => BinaryPrimitives.ReadUInt64LittleEndian(SHA256.HashData(Encoding.UTF8.GetBytes(name)));

    /// <summary>Like <see cref="Uniform"/> for consecutive indexes, but another sequence, which uses both halves of each block.</summary>
    internal static void Fill(uint seed, ulong stream, ulong first, Span<double> values)
    {
        int head = (int)((Group - (first % Group)) % Group);
        int whole = Avx2.IsSupported && values.Length > head ? (values.Length - head) / Group * Group : 0;
        if (whole > 0)
        {
            FillGroups(seed, stream, (first + (ulong)head) / 2, MemoryMarshal.Cast<double, Vector256<double>>(values.Slice(head, whole)));
        }

        for (int row = head == 0 ? whole : 0; row < values.Length; row += row + 1 == head ? whole + 1 : 1)
        {
            ulong index = first + (ulong)row, block = (index / Group * 4) + (index % 4);
            var (a, b, c, d) = Block(((uint)block, (uint)(block >> 32), (uint)stream, (uint)(stream >> 32)), (seed, 0));
            values[row] = index % Group < 4 ? Fraction(a, b) : Fraction(c, d);
        }
    }

    internal static (uint, uint, uint, uint) Block((uint A, uint B, uint C, uint D) counter, (uint A, uint B) key)
    {
        var (a, b, c, d) = counter;
        var (keyA, keyB) = key;
        for (int round = 0; round < Rounds; round++)
        {
            ulong first = 0xD2511F53UL * a, second = 0xCD9E8D57UL * c;
            (a, b, c, d) = ((uint)(second >> 32) ^ b ^ keyA, (uint)second, (uint)(first >> 32) ^ d ^ keyB, (uint)first);
            keyA += 0x9E3779B9;
            keyB += 0xBB67AE85;
        }

        return (a, b, c, d);
    }

    private static double Fraction(uint high, uint low) => (((((ulong)high << 32) | low) >> 12) + 0.5) / (1L << 52);

    // Each word stands in the low half of a 64-bit lane. The high halves hold rubbish, which the multiplication ignores.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FillGroups(uint seed, ulong stream, ulong firstBlock, Span<Vector256<double>> values)
    {
        Span<Vector256<ulong>> keys = stackalloc Vector256<ulong>[2 * Rounds];
        for (uint round = 0; round < Rounds; round++)
        {
            keys[(int)(2 * round)] = Vector256.Create((ulong)(seed + (round * 0x9E3779B9)));
            keys[(int)(2 * round) + 1] = Vector256.Create((ulong)(round * 0xBB67AE85));
        }

        // Two bundles at once hide the latency of the multiplications. An odd one out is made twice.
        ref var key = ref keys[0];
        for (int first = 0; first < values.Length; first += 4)
        {
            int second = Math.Min(first + 2, values.Length - 2);
            var a = Vector256.Create(firstBlock + (ulong)(2 * first)) + Vector256.Create(0UL, 1, 2, 3);
            var e = Vector256.Create(firstBlock + (ulong)(2 * second)) + Vector256.Create(0UL, 1, 2, 3);
            Vector256<ulong> b = a >>> 32, c = Vector256.Create(stream), d = c >>> 32, f = e >>> 32, g = c, h = d;
            for (int round = 0; round < 2 * Rounds; round += 4)
            {
                TwoRounds(ref a, ref b, ref c, ref d, ref Unsafe.Add(ref key, round));
                TwoRounds(ref e, ref f, ref g, ref h, ref Unsafe.Add(ref key, round));
            }

            (values[first], values[first + 1]) = (Fractions(a, b), Fractions(c, d));
            (values[second], values[second + 1]) = (Fractions(e, f), Fractions(g, h));
        }
    }

    // Two at a time bring each word back to its own register.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void TwoRounds(
        ref Vector256<ulong> a, ref Vector256<ulong> b, ref Vector256<ulong> c, ref Vector256<ulong> d, ref Vector256<ulong> keys)
    {
        Vector256<ulong> first = Times(a, 0xD2511F53), second = Times(c, 0xCD9E8D57);
        var nextA = (second >>> 32) ^ (b ^ keys);
        var nextC = (first >>> 32) ^ (d ^ Unsafe.Add(ref keys, 1));
        d = Times(nextA, 0xD2511F53);
        b = Times(nextC, 0xCD9E8D57);
        a = (b >>> 32) ^ (second ^ Unsafe.Add(ref keys, 2));
        c = (d >>> 32) ^ (first ^ Unsafe.Add(ref keys, 3));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ulong> Times(Vector256<ulong> words, uint factor) => Avx2.Multiply(words.AsUInt32(), Vector256.Create(factor));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Fractions(Vector256<ulong> high, Vector256<ulong> low)
    {
        var bits = Avx2.Blend((high << 32).AsUInt32(), low.AsUInt32(), 0b01010101).AsUInt64() >>> 12;
        return (bits | Vector256.Create(1.0).AsUInt64()).AsDouble() - Vector256.Create(1 - (0.5 / (1L << 52)));
    }
}

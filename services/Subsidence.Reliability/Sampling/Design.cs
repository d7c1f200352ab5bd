using System.Numerics;
using Subsidence.V1;

namespace Subsidence.Reliability.Sampling;

/// <summary>Points in the unit cube. Any coordinate of any point can be made alone, so chunks need no order and no memory.</summary>
/// <param name="streams">One for each dimension.</param>
/// <param name="count">How many points there are, which a Latin hypercube must know.</param>
internal sealed class Design(ReliabilityMethod method, uint seed, IReadOnlyList<ulong> streams, int count, ulong repeat)
{
    private const double BelowOne = 1 - (1.0 / (1L << 53));

    /// <summary>Each variable's dimension, where several share one.</summary>
    public int[]? Dimensions { get; init; }

    /// <summary>One coordinate of consecutive points, strictly between 0 and 1.</summary>
    public void Fill(int variable, int first, Span<double> values)
    {
        int dimension = Dimensions?[variable] ?? variable;
        ulong stream = streams[dimension] + Mix(repeat);
        Philox.Fill(seed, stream, (ulong)first, values);
        if (method is not (ReliabilityMethod.LatinHypercube or ReliabilityMethod.Sobol))
        {
            return;
        }

        // The random number places a point within its slice; the design picks the slice.
        ulong key = Mix(Mix(stream) + seed);
        uint[] directions = method == ReliabilityMethod.Sobol ? SobolDirections.Of(dimension) : [];
        for (int row = 0; row < values.Length; row++)
        {
            values[row] = Math.Min(BelowOne, method == ReliabilityMethod.Sobol
                ? (SobolSlice(directions, (uint)(first + row), key) + values[row]) / (1L << 32)
                : (LatinSlice((uint)(first + row), key) + values[row]) / count);
        }
    }

    /// <summary>The finaliser of SplitMix64: a one-to-one hash that takes 0 to 0.</summary>
    internal static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    private static uint SobolSlice(uint[] directions, uint point, ulong key)
    {
        uint digits = 0;
        for (; point != 0; point &= point - 1)
        {
            digits ^= directions[BitOperations.TrailingZeroCount(point)];
        }

        // Owen's scramble as a hash, after Laine and Karras. The digits run from the lowest bit, and sums and products carry only
        // upward, so each digit is flipped by those before it alone.
        ulong more = Mix(key + 1);
        digits ^= digits * ((uint)more << 1);
        digits += (uint)key;
        digits *= (uint)(key >> 32) | 1;
        digits ^= digits * 0x6C50B47C;
        digits += (uint)(more >> 32);
        digits ^= digits * 0xB82F1E52;
        return SobolDirections.Reverse(digits);
    }

    // A Feistel network shuffles a power of four of slices; walking on until it lands within the count shuffles just those.
    private uint LatinSlice(uint point, ulong key)
    {
        int half = Math.Max(2, (BitOperations.Log2((uint)count) + 2) / 2);
        uint mask = (1u << half) - 1;
        point %= (uint)count;
        do
        {
            uint left = point >> half, right = point & mask;
            for (ulong round = 0; round < 6; round++)
            {
                (left, right) = (right, (left + (uint)Mix(key + (round << 32) + right)) & mask);
            }

            point = (left << half) | right;
        }
        while (point >= count);
        return point;
    }
}

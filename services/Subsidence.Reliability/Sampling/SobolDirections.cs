using System.Buffers.Binary;
using System.Numerics;

namespace Subsidence.Reliability.Sampling;

/// <summary>The direction numbers of Sobol's sequence, made as they are needed. The first binary digit is the lowest bit.</summary>
internal static class SobolDirections
{
    private const int Digits = 32;

    // Joe and Kuo's starting numbers (2008) for dimensions 2 to 13. Later dimensions start from arbitrary odd numbers, which keeps
    // the sequence's quality bound, since that depends on the polynomials alone.
    private static readonly uint[][] Starts =
    [
        [1], [1, 3], [1, 3, 1], [1, 1, 1], [1, 1, 3, 3], [1, 3, 5, 13],
        [1, 1, 5, 5, 17], [1, 1, 5, 5, 5], [1, 1, 7, 11, 19], [1, 1, 5, 1, 1], [1, 1, 1, 3, 11], [1, 3, 5, 5, 31],
    ];

    private static readonly Lock Growing = new();
    private static readonly List<uint[]> Made = [[.. Enumerable.Range(0, Digits).Select(digit => 1u << digit)]];
    private static uint _polynomial = 1;

    /// <param name="dimension">From 0.</param>
    public static uint[] Of(int dimension)
    {
        lock (Growing)
        {
            while (Made.Count <= dimension)
            {
                _polynomial += 2;
                if (IsPrimitive(_polynomial))
                {
                    Made.Add(Recur(_polynomial, Made.Count));
                }
            }

            return Made[dimension];
        }
    }

    public static uint Reverse(uint bits)
    {
        bits = ((bits >> 1) & 0x55555555) | ((bits & 0x55555555) << 1);
        bits = ((bits >> 2) & 0x33333333) | ((bits & 0x33333333) << 2);
        return BinaryPrimitives.ReverseEndianness(((bits >> 4) & 0x0F0F0F0F) | ((bits & 0x0F0F0F0F) << 4));
    }

    // Modulo a primitive polynomial, the powers of x run through every other remainder before they come back to 1.
    private static bool IsPrimitive(uint polynomial)
    {
        int degree = BitOperations.Log2(polynomial), order = 0;
        uint power = 1;
        do
        {
            power = (power << 1) ^ ((power >> (degree - 1)) * polynomial);
            order++;
        }
        while (power != 1);
        return order == (1 << degree) - 1;
    }

    private static uint[] Recur(uint polynomial, int dimension)
    {
        int degree = BitOperations.Log2(polynomial);
        uint[] numbers = new uint[Digits];
        for (int digit = 0; digit < degree; digit++)
        {
            numbers[digit] = dimension <= Starts.Length
                ? Starts[dimension - 1][digit]
                : ((uint)Design.Mix((ulong)((dimension * Digits) + digit)) & ((2u << digit) - 1)) | 1;
        }

        for (int digit = degree; digit < Digits; digit++)
        {
            numbers[digit] = numbers[digit - degree];
            for (int back = 1; back <= degree; back++)
            {
                numbers[digit] ^= ((polynomial >> (degree - back)) & 1) * (numbers[digit - back] << back);
            }
        }

        return [.. numbers.Select((number, digit) => Reverse(number << (Digits - 1 - digit)))];
    }
}

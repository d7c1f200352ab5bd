using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace Subsidence.Reliability.Sampling;

/// <summary>Philox4x32-10 (Salmon and others, 2011): random numbers as a pure function of a counter, so that samples need no order.</summary>
public static class Philox
{
    private const int Rounds = 10;

    /// <summary>Strictly between 0 and 1, in steps of 2^-52.</summary>
    public static double Uniform(uint seed, ulong stream, ulong index)
    {
        var (high, low, _, _) = Block(((uint)index, (uint)(index >> 32), (uint)stream, (uint)(stream >> 32)), (seed, 0));
        return (((((ulong)high << 32) | low) >> 12) + 0.5) / (1L << 52);
    }

    /// <summary>A stream of its own for each name.</summary>
    public static ulong StreamOf(string name) => BinaryPrimitives.ReadUInt64LittleEndian(SHA256.HashData(Encoding.UTF8.GetBytes(name)));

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
}

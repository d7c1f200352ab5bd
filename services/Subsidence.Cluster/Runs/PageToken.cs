using System.Buffers.Binary;
using System.Buffers.Text;
using Subsidence.V1;

namespace Subsidence.Cluster.Runs;

/// <summary>Holds the last sequence number listed, so that runs added or deleted meanwhile shift no page.</summary>
internal static class PageToken
{
    private const byte Format = 1;
    private const int Length = 1 + sizeof(long);

    public static string After(long sequence)
    {
        Span<byte> bytes = stackalloc byte[Length];
        bytes[0] = Format;
        BinaryPrimitives.WriteInt64BigEndian(bytes[1..], sequence);
        return Base64Url.EncodeToString(bytes);
    }

    public static long Read(string token)
    {
        if (token.Length == 0)
        {
            return long.MaxValue;
        }

        return Base64Url.IsValid(token, out int length) && length == Length && Base64Url.DecodeFromChars(token) is [Format, .. var sequence]
            ? BinaryPrimitives.ReadInt64BigEndian(sequence)
            : throw new InvalidInputException("page_token", "is not the next_page_token of an earlier page.");
    }
}

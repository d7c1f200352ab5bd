using System.Text.Json;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;
using Subsidence.V1;

namespace Subsidence.Host.Security;

/// <summary>
/// Counts the objects that parsing would make, and makes none. An empty layer is two bytes on the wire and a hundred in memory,
/// so the size of a request does not bound them.
/// </summary>
internal static class RequestParts
{
    private const int MaxDepth = 64;

    /// <param name="parts">The count so far, of the request's earlier messages.</param>
    public static void CheckProtobuf(ReadOnlySpan<byte> message, MessageDescriptor type, ref int parts)
    {
        Add(ref parts);
        Count(message, type, depth: 0, ref parts);
    }

    public static void CheckJson(ReadOnlySpan<byte> json)
    {
        int parts = 0;
        for (var reader = new Utf8JsonReader(json, new JsonReaderOptions { MaxDepth = MaxDepth }); reader.Read();)
        {
            if (reader.TokenType is JsonTokenType.StartObject or JsonTokenType.String)
            {
                Add(ref parts);
            }
        }
    }

    private static void Count(ReadOnlySpan<byte> bytes, MessageDescriptor type, int depth, ref int parts)
    {
        while (bytes.Length > 0)
        {
            ulong tag = ReadVarint(ref bytes);
            var field = type.FindFieldByNumber((int)(tag >> 3));
            switch ((WireFormat.WireType)(tag & 7))
            {
                case WireFormat.WireType.Varint:
                    ReadVarint(ref bytes);
                    break;
                case WireFormat.WireType.Fixed64:
                    Take(ref bytes, sizeof(long));
                    break;
                case WireFormat.WireType.Fixed32:
                    Take(ref bytes, sizeof(int));
                    break;
                case WireFormat.WireType.LengthDelimited when depth < MaxDepth:
                    ulong length = ReadVarint(ref bytes);
                    var content = Take(ref bytes, length);
                    Add(ref parts);
                    if (field?.FieldType == FieldType.Message)
                    {
                        Count(content, field.MessageType, depth + 1, ref parts);
                    }

                    continue;
                default:
                    throw Malformed();
            }

            // The parser keeps a field that it does not know as an object.
            if (field is null)
            {
                Add(ref parts);
            }
        }
    }

    private static void Add(ref int parts)
    {
        if (++parts > Wire.MaxRequestParts)
        {
            throw new RpcException(new Status(
                StatusCode.ResourceExhausted, $"A request may hold {Wire.MaxRequestParts:n0} messages and texts at most."));
        }
    }

    private static ulong ReadVarint(ref ReadOnlySpan<byte> bytes)
    {
        ulong value = 0;
        for (int shift = 0; shift < 64; shift += 7)
        {
            byte next = Take(ref bytes, 1)[0];
            value |= (ulong)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                return value;
            }
        }

        throw Malformed();
    }

    private static ReadOnlySpan<byte> Take(scoped ref ReadOnlySpan<byte> bytes, ulong count)
    {
        var taken = count <= (ulong)bytes.Length ? bytes[..(int)count] : throw Malformed();
        bytes = bytes[taken.Length..];
        return taken;
    }

    private static InvalidDataException Malformed() => new("Its bytes are not protobuf.");
}

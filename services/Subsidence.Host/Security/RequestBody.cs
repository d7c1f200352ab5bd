using System.Buffers;
using System.Buffers.Binary;
using System.Collections.Frozen;
using System.IO.Compression;
using System.Text;
using System.Text.Json;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;
using Microsoft.AspNetCore.Http;
using Subsidence.Host.Calls;
using Subsidence.Host.Startup;
using Subsidence.V1;

namespace Subsidence.Host.Security;

/// <summary>Holds a request to its limits while it is still bytes, and then hands those bytes on.</summary>
internal static class RequestBody
{
    // A gRPC message starts with a flag for compression and its length.
    private const int PrefixBytes = 5;

    private static readonly FrozenDictionary<string, MessageDescriptor> RequestOf = Calculators.Services
        .SelectMany(service => service.Descriptor.Methods)
        .ToFrozenDictionary(method => $"/{method.Service.FullName}/{method.Name}", method => method.InputType);

    public static bool IsGrpc(HttpRequest request) =>
        request.ContentType?.StartsWith("application/grpc", StringComparison.OrdinalIgnoreCase) ?? false;

    /// <exception cref="RpcException">The request is refused.</exception>
    public static async Task CheckAsync(HttpRequest request, IMethod method, ByteBudget.Share share)
    {
        if (!RequestOf.TryGetValue(method.FullName, out var type))
        {
            return;
        }

        try
        {
            var body = await (IsGrpc(request) ? ReadGrpcAsync(request, type, share) : ReadJsonAsync(request, type, share));
            body.Position = 0;
            request.Body = body;
        }
        catch (Exception fault) when (fault is
            InvalidProtocolBufferException or JsonException or InvalidDataException or EndOfStreamException)
        {
            throw RichStatus.Refusal([new Fault { Description = $"The request is not a {type.Name}. {fault.Message}" }], null);
        }
    }

    private static RpcException TooLarge() =>
        new(new Status(StatusCode.ResourceExhausted, $"A request may take {Wire.MaxRequestBytes >> 20} MB at most."));

    /// <summary>A request in parts is held, as a whole, to the limits of one message.</summary>
    private static async Task<MemoryStream> ReadGrpcAsync(HttpRequest request, MessageDescriptor type, ByteBudget.Share share)
    {
        var leaving = request.HttpContext.RequestAborted;
        var body = new MemoryStream();
        byte[] prefix = new byte[PrefixBytes];
        for (int parts = 0; body.Length == 0 || await request.Body.ReadAsync(prefix.AsMemory(0, 1), leaving) > 0;)
        {
            await request.Body.ReadExactlyAsync(prefix.AsMemory(body.Length == 0 ? 0 : 1), leaving);
            long length = BinaryPrimitives.ReadUInt32BigEndian(prefix.AsSpan(1));
            if (body.Length + length > Wire.MaxRequestBytes)
            {
                throw TooLarge();
            }

            share.Take(PrefixBytes);
            body.Write(new byte[PrefixBytes]);
            int start = (int)body.Length;
            using var packed = new MemoryStream();
            if (await CopyAsync(request.Body, length, prefix[0] == 0 ? body : packed, share, leaving) < length)
            {
                throw new EndOfStreamException("It ends within a message.");
            }

            if (prefix[0] != 0)
            {
                packed.Position = 0;
                using Stream unpacked = request.Headers.GrpcEncoding == "deflate"
                    ? new ZLibStream(packed, CompressionMode.Decompress)
                    : new GZipStream(packed, CompressionMode.Decompress);
                await CopyAsync(unpacked, long.MaxValue, body, share, leaving);
            }

            BinaryPrimitives.WriteInt32BigEndian(body.GetBuffer().AsSpan(start - sizeof(int)), (int)body.Length - start);
            RequestParts.CheckProtobuf(body.GetBuffer().AsSpan(start..(int)body.Length), type, ref parts);
        }

        return body;
    }

    private static async Task<MemoryStream> ReadJsonAsync(HttpRequest request, MessageDescriptor type, ByteBudget.Share share)
    {
        if (request.ContentLength > Wire.MaxRequestBytes)
        {
            throw TooLarge();
        }

        // Transcoding would pass over these too.
        if (request.Query.Keys.FirstOrDefault(key => HttpMethods.IsPost(request.Method) || type.FieldNamed(key) is null) is { } unknown)
        {
            throw RichStatus.Refusal([new Fault { Path = unknown, Description = "is not a query parameter of this route." }], null);
        }

        var body = new MemoryStream();
        await CopyAsync(request.Body, long.MaxValue, body, share, request.HttpContext.RequestAborted);
        var json = body.GetBuffer().AsSpan(0, (int)body.Length);
        json = json.StartsWith(Encoding.UTF8.Preamble) ? json[Encoding.UTF8.Preamble.Length..] : json;
        if (json.Length > 0)
        {
            RequestParts.CheckJson(json);

            // Transcoding passes over a field that it does not know, and a misspelt input would then count as left out.
            JsonFaults.ThrowIfRefused(Encoding.UTF8.GetString(json), type);
        }

        return body;
    }

    // Memory grows with the bytes that arrive, never with the length that is claimed.
    private static async Task<long> CopyAsync(Stream source, long most, MemoryStream copy, ByteBudget.Share share, CancellationToken stop)
    {
        long left = most;
        using var buffer = MemoryPool<byte>.Shared.Rent(16 * 1024);
        while (left > 0 && await source.ReadAsync(buffer.Memory[..(int)Math.Min(left, buffer.Memory.Length)], stop) is > 0 and int count)
        {
            if (copy.Length + count > Wire.MaxRequestBytes + PrefixBytes)
            {
                throw TooLarge();
            }

            share.Take(count);
            copy.Write(buffer.Memory.Span[..count]);
            left -= count;
        }

        return most - left;
    }
}

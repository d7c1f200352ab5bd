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
            InvalidProtocolBufferException or InvalidJsonException or JsonException or InvalidDataException or EndOfStreamException)
        {
            throw RichStatus.Refusal([new Fault { Description = $"The request is not a {type.Name}. {fault.Message}" }], null);
        }
    }

    private static RpcException TooLarge() =>
        new(new Status(StatusCode.ResourceExhausted, $"A request may take {Wire.MaxRequestBytes >> 20} MB at most."));

    private static async Task<MemoryStream> ReadGrpcAsync(HttpRequest request, MessageDescriptor type, ByteBudget.Share share)
    {
        var leaving = request.HttpContext.RequestAborted;
        byte[] prefix = new byte[PrefixBytes];
        await request.Body.ReadExactlyAsync(prefix, leaving);
        if (BinaryPrimitives.ReadUInt32BigEndian(prefix.AsSpan(1)) > Wire.MaxRequestBytes)
        {
            throw TooLarge();
        }

        var body = await CopyAsync(request.Body, prefix, share, leaving);
        if (prefix[0] != 0)
        {
            body.Position = PrefixBytes;
            using Stream packed = request.Headers.GrpcEncoding == "deflate"
                ? new ZLibStream(body, CompressionMode.Decompress)
                : new GZipStream(body, CompressionMode.Decompress);
            body = await CopyAsync(packed, new byte[PrefixBytes], share, leaving);
            BinaryPrimitives.WriteInt32BigEndian(body.GetBuffer().AsSpan(1), (int)body.Length - PrefixBytes);
        }

        RequestParts.CheckProtobuf(body.GetBuffer().AsSpan(PrefixBytes, (int)body.Length - PrefixBytes), type);
        return body;
    }

    private static async Task<MemoryStream> ReadJsonAsync(HttpRequest request, MessageDescriptor type, ByteBudget.Share share)
    {
        if (request.ContentLength > Wire.MaxRequestBytes)
        {
            throw TooLarge();
        }

        var body = await CopyAsync(request.Body, [], share, request.HttpContext.RequestAborted);
        var json = body.GetBuffer().AsSpan(0, (int)body.Length);
        json = json.StartsWith(Encoding.UTF8.Preamble) ? json[Encoding.UTF8.Preamble.Length..] : json;
        if (json.Length > 0)
        {
            RequestParts.CheckJson(json);

            // Transcoding passes over a field that it does not know, and a misspelt input would then count as left out.
            JsonParser.Default.Parse(Encoding.UTF8.GetString(json), type);
        }

        return body;
    }

    // Memory grows with the bytes that arrive, never with the length that is claimed.
    private static async Task<MemoryStream> CopyAsync(Stream source, byte[] prefix, ByteBudget.Share share, CancellationToken cancellation)
    {
        var copy = new MemoryStream();
        copy.Write(prefix);
        using var buffer = MemoryPool<byte>.Shared.Rent(16 * 1024);
        for (int count; (count = await source.ReadAsync(buffer.Memory, cancellation)) > 0;)
        {
            if (copy.Length - prefix.Length + count > Wire.MaxRequestBytes)
            {
                throw TooLarge();
            }

            share.Take(count);
            copy.Write(buffer.Memory.Span[..count]);
        }

        return copy;
    }
}

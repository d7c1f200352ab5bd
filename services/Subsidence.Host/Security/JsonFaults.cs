using System.Text.Json;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Subsidence.Host.Calls;
using Subsidence.V1;

namespace Subsidence.Host.Security;

/// <summary>Protobuf's JSON parser says what is wrong but not where, so the parts of a refused request are parsed one by one.</summary>
internal static class JsonFaults
{
    // Each level is parsed again, which a caller must not be able to order for a large request.
    private const int MaxCharactersSearched = 256 * 1024;

    /// <exception cref="Grpc.Core.RpcException">The text is not this message.</exception>
    public static void ThrowIfRefused(string json, MessageDescriptor type)
    {
        if (FaultOf(json, type) is { } fault)
        {
            using var document = json.Length <= MaxCharactersSearched ? JsonDocument.Parse(json) : null;
            string path = document is null ? "" : PathWithin(document.RootElement, type).TrimStart('.');
            throw RichStatus.Refusal([new Fault { Path = path, Description = $"The request is not a {type.Name}. {fault}" }], null);
        }
    }

    public static FieldDescriptor? FieldNamed(this MessageDescriptor type, string name) =>
        type.Fields.InDeclarationOrder().FirstOrDefault(field => field.Name == name || field.JsonName == name);

    private static string? FaultOf(string json, MessageDescriptor type)
    {
        try
        {
            JsonParser.Default.Parse(json, type);
            return null;
        }
        catch (Exception fault) when (fault is InvalidProtocolBufferException or InvalidJsonException)
        {
            return fault.Message;
        }
    }

    private static string PathWithin(JsonElement message, MessageDescriptor type)
    {
        if (message.ValueKind != JsonValueKind.Object)
        {
            return "";
        }

        foreach (var property in message.EnumerateObject().Where(property => FaultOf($"{{{property}}}", type) is not null))
        {
            var field = type.FieldNamed(property.Name);
            string path = $".{field?.Name ?? property.Name}";
            if (field is not { FieldType: FieldType.Message, IsMap: false })
            {
                return path;
            }

            return path + (property.Value.ValueKind != JsonValueKind.Array
                ? PathWithin(property.Value, field.MessageType)
                : property.Value.EnumerateArray().Index().Where(each => FaultOf(each.Item.GetRawText(), field.MessageType) is not null)
                    .Select(each => $"[{each.Index}]{PathWithin(each.Item, field.MessageType)}").FirstOrDefault());
        }

        return "";
    }
}

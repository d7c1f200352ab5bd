using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Google.Protobuf.Reflection;
using Subsidence.Core.Inputs;
using Subsidence.Files.Binding;
using Subsidence.Files.Lists;
using Subsidence.Files.Maps;
using Subsidence.V1;

namespace Subsidence.Files.Schema;

/// <summary>
/// A JSON Schema (draft 7, which editors know best) of a study, made from the protos. It marks no field as required,
/// since an included file may give it.
/// </summary>
public sealed class StudySchema
{
    private readonly JsonObject _definitions = [];
    private readonly ProtoComments _comments = new();

    private StudySchema()
    {
    }

    public static string Of(MessageDescriptor request)
    {
        var builder = new StudySchema();
        var schema = builder.Fields(request);
        schema["properties"]!["$schema"] = new JsonObject { ["type"] = "string" };
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "title", request.Name);
        schema["definitions"] = builder._definitions;
        return schema.ToJsonString(
            new JsonSerializerOptions { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
    }

    private static JsonArray Texts(params IEnumerable<string> texts) => [.. texts.Select(text => (JsonNode)text)];

    private static JsonObject AnyOf(params JsonNode[] choices) => new() { ["anyOf"] = new JsonArray(choices) };

    private static JsonObject Include() => new()
    {
        ["description"] = "Files whose fields are merged in, relative to this one. This file's own fields win.",
        ["type"] = Texts("string", "array"),
        ["items"] = new JsonObject { ["type"] = "string" },
    };

    private static JsonObject Closed(string description, JsonObject properties)
    {
        properties["include"] = Include();
        return new JsonObject
        {
            ["description"] = description,
            ["type"] = Texts("object", "null"),
            ["properties"] = properties,
            ["patternProperties"] = new JsonObject { ["^(x-|<<$)"] = true },
            ["additionalProperties"] = false,
        };
    }

    private static JsonObject FileSettings(IEnumerable<FileSetting> settings) =>
        Closed("A data file, and how to read it.", new JsonObject(
            settings.Select(setting => KeyValuePair.Create(setting.Name, (JsonNode?)Describe(setting)))));

    private static JsonObject Describe(FileSetting setting) => new()
    {
        ["description"] = setting.Description,
        [setting.Choices is null ? "type" : "enum"] = Texts(setting.Choices ?? setting.Kind switch
        {
            SettingKind.Truth => ["boolean"],
            SettingKind.Pairs => ["object"],
            SettingKind.List => ["array", "string", "number"],
            _ => ["string", "number"],
        }),
    };

    private static JsonObject Number(FieldDescriptor field)
    {
        var limits = FieldLimits.Of(field);

        // Text is a number with its unit, or a date. Bounds bind only bare numbers.
        var schema = new JsonObject
        {
            ["type"] = Texts(field.FieldType is FieldType.Double or FieldType.Float ? "number" : "integer", "string", "null"),
            ["pattern"] = "[0-9\u0660-\u0669\u06F0-\u06F9]",
        };
        (bool Has, string Keyword, double Bound)[] bounds =
        [
            (limits.HasAbove, "exclusiveMinimum", limits.Above),
            (limits.HasAtLeast, "minimum", limits.AtLeast),
            (limits.HasBelow, "exclusiveMaximum", limits.Below),
            (limits.HasAtMost && !limits.Moment, "maximum", limits.AtMost),
        ];
        foreach (var (_, keyword, bound) in bounds.Where(bound => bound.Has))
        {
            schema[keyword] = bound;
        }

        return schema;
    }

    private JsonObject Reference(string name, Func<JsonObject> define)
    {
        // The name is taken first, so that a message may hold itself.
        if (_definitions.TryAdd(name, null))
        {
            _definitions[name] = define();
        }

        return new JsonObject { ["$ref"] = $"#/definitions/{name}" };
    }

    private JsonObject Fields(MessageDescriptor type) =>
        Closed(_comments.Of(type), new JsonObject(
            type.Fields.InDeclarationOrder().Select(field => KeyValuePair.Create(field.Name, (JsonNode?)Field(field)))));

    private JsonObject Field(FieldDescriptor field)
    {
        JsonObject Table() => Reference(
            ListFile.SettingsOf(field) == FileSetting.OfLayers ? "LayerFile" : "ListFile", () => FileSettings(ListFile.SettingsOf(field)));
        JsonObject List(JsonNode items) => new() { ["type"] = "array", ["items"] = items };
        var schema = field switch
        {
            { IsMap: true } => new JsonObject { ["type"] = "object", ["additionalProperties"] = Value(field.MessageType.Fields[2]) },
            { IsRepeated: true, FieldType: FieldType.Message } => AnyOf(List(AnyOf(Value(field), Table())), Table()),
            { IsRepeated: true } => AnyOf(List(Value(field)), Value(field)),
            _ => Value(field),
        };

        // Draft 7 ignores whatever stands beside a reference.
        schema = schema.ContainsKey("$ref") ? new JsonObject { ["allOf"] = new JsonArray(schema) } : schema;
        schema.Insert(0, "description", _comments.Of(field));
        return schema;
    }

    private JsonObject Value(FieldDescriptor field) => field.FieldType switch
    {
        FieldType.Message when field.MessageType == LengthSeries.Descriptor =>
            AnyOf(Reference(field.MessageType.FullName, () => Fields(field.MessageType)), Reference(
                "SeriesFile", () => FileSettings(FileSetting.OfSeries))),
        FieldType.Message when MapFile.IsLayer(field.MessageType) => AnyOf(
        [
            Reference(field.MessageType.FullName, () => Fields(field.MessageType)),
            Reference("MapFile", () => FileSettings(FileSetting.OfMaps)),
            .. field.MessageType == Surface.Descriptor ? [Number(Surface.Descriptor.Fields[Surface.ValueFieldNumber])] : (JsonNode[])[],
        ]),
        FieldType.Message => Reference(field.MessageType.FullName, () => Fields(field.MessageType)),
        FieldType.Enum => new JsonObject
        {
            ["enum"] = Texts(EnumNames.Choices(field.EnumType).Select(EnumNames.Short)),
            ["enumDescriptions"] = Texts(EnumNames.Choices(field.EnumType).Select(_comments.Of)),
        },
        FieldType.Bool => new JsonObject { ["type"] = Texts("boolean", "null") },
        FieldType.String or FieldType.Bytes => new JsonObject { ["type"] = Texts("string", "number", "null") },
        _ => Number(field),
    };
}

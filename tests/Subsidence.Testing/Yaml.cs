using System.Text.Json.Nodes;
using Google.Protobuf;
using YamlDotNet.RepresentationModel;

namespace Subsidence.Testing;

/// <summary>Requests written inline, as proto JSON in YAML's syntax: enum values have their full names, and no file is read.</summary>
public static class Yaml
{
    public static T Parse<T>(string yaml)
        where T : IMessage, new()
    {
        var stream = new YamlStream();
        stream.Load(new StringReader(yaml));
        return JsonParser.Default.Parse<T>(ToJson(stream.Documents[0].RootNode).ToJsonString());
    }

    // Proto JSON takes any number as a string, so only truth values need a type.
    private static JsonNode ToJson(YamlNode node) => node switch
    {
        YamlMappingNode map =>
            new JsonObject(map.Select(entry => KeyValuePair.Create(entry.Key.ToString(), (JsonNode?)ToJson(entry.Value)))),
        YamlSequenceNode list => new JsonArray([.. list.Select(ToJson)]),
        YamlScalarNode { Value: "true" or "false" } truth => JsonValue.Create(truth.Value == "true"),
        _ => JsonValue.Create(node.ToString()),
    };
}

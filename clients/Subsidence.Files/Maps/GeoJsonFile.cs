using System.Text.Json;
using System.Text.RegularExpressions;
using Subsidence.Files.Text;

namespace Subsidence.Files.Maps;

/// <summary>GeoJSON, read a feature at a time so that one with a broken geometry spoils no other.</summary>
internal static partial class GeoJsonFile
{
    public static MapFeatures Read(byte[] bytes, string file)
    {
        try
        {
            var options = new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };
            using var document = JsonDocument.Parse(TextFile.Decode(bytes, file, null, settable: false).Text, options);
            var root = document.RootElement;
            IEnumerable<JsonElement> features = Field(root, "features") is { ValueKind: JsonValueKind.Array } list
                ? list.EnumerateArray()
                : (Field(root, "type") is not null
                    ? [root]
                    : throw new Place(file, 0).Refuse("It is JSON, but not GeoJSON: it has no features."));

            // The standard allows only WGS84, but GIS programs name any other system in this older member.
            string crs = Field(Field(Field(root, "crs"), "properties"), "name")?.ToString() ?? "";
            return new MapFeatures(
                crs.EndsWith("CRS84", StringComparison.Ordinal) ? "wgs84" : EpsgUrn().Replace(crs, "EPSG:"),
                [.. features.Select(ReadFeature)]);
        }
        catch (JsonException error)
        {
            throw new Place(file, (int)(error.LineNumber + 1 ?? 0)).Refuse("It is not valid JSON here.");
        }
        catch (InvalidOperationException)
        {
            throw new Place(file, 0).Refuse("It holds text that is not valid Unicode.");
        }
    }

    private static JsonElement? Field(JsonElement? owner, string name) =>
        owner is { ValueKind: JsonValueKind.Object } fields && fields.TryGetProperty(name, out var value) ? value : null;

    private static MapFeature ReadFeature(JsonElement feature)
    {
        Dictionary<string, string> attributes = [];
        if (Field(feature, "id") is { ValueKind: not JsonValueKind.Null } id)
        {
            attributes["id"] = id.ToString();
        }

        if (Field(feature, "properties") is { ValueKind: JsonValueKind.Object } properties)
        {
            foreach (var property in properties.EnumerateObject().Where(property => property.Value.ValueKind != JsonValueKind.Null))
            {
                attributes[string.Intern(property.Name)] = property.Value.ToString();
            }
        }

        var parts = PartsOf(Field(feature, "geometry") ?? feature).ToList();
        return new MapFeature(parts.Contains(null) ? [] : [.. parts.OfType<double[]>()], attributes);
    }

    private static IEnumerable<double[]?> PartsOf(JsonElement geometry)
    {
        var coordinates = Items(Field(geometry, "coordinates"));
        return Field(geometry, "type")?.ToString() switch
        {
            "Point" => [Vertices([Field(geometry, "coordinates") ?? default])],
            "MultiPoint" => coordinates.Select(point => Vertices([point])),
            "LineString" => [Vertices(coordinates)],
            "MultiLineString" => coordinates.Select(line => Vertices(Items(line))),
            "Polygon" => coordinates.Take(1).Select(ring => Vertices(Items(ring))),
            "MultiPolygon" => coordinates.SelectMany(polygon => Items(polygon).Take(1)).Select(ring => Vertices(Items(ring))),
            "GeometryCollection" => Items(Field(geometry, "geometries")).SelectMany(PartsOf),
            _ => [],
        };
    }

    private static List<JsonElement> Items(JsonElement? list) =>
        list is { ValueKind: JsonValueKind.Array } items ? [.. items.EnumerateArray()] : [];

    /// <summary>Null where any is not a pair of numbers.</summary>
    private static double[]? Vertices(List<JsonElement> positions)
    {
        double[] numbers =
        [
            .. positions.SelectMany(position => Items(position).Take(2)).Where(number => number.ValueKind == JsonValueKind.Number)
                .Select(number => number.GetDouble()),
        ];
        return numbers.Length > 0 && numbers.Length == 2 * positions.Count && Array.TrueForAll(numbers, double.IsFinite) ? numbers : null;
    }

    [GeneratedRegex("^urn:ogc:def:crs:EPSG:[0-9.]*:")]
    private static partial Regex EpsgUrn();
}

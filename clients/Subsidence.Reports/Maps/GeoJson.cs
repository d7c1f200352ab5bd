using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using Google.Protobuf.Reflection;
using Subsidence.Reports.Content;
using Subsidence.V1;

namespace Subsidence.Reports.Maps;

/// <summary>
/// Screened parcels as RFC 7946 GeoJSON. Properties have the result's own names and SI units, with choices in short lower case.
/// </summary>
internal static class GeoJson
{
    public static void Write(ScreenResult result, Stream stream)
    {
        var plain = ParcelResult.Descriptor.Fields.InDeclarationOrder()
            .Where(field => field is { IsRepeated: false, FieldType: not FieldType.Message }).ToList();
        using var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) });
        json.WriteStartObject();
        json.WriteString("type", "FeatureCollection");
        json.WriteStartArray("features");
        foreach (var parcel in result.Parcels)
        {
            json.WriteStartObject();
            json.WriteString("type", "Feature");
            WriteGeometry(json, parcel);
            json.WriteStartObject("properties");
            plain.ForEach(field => WriteValue(json, field.Name, field, parcel));
            foreach (var (index, outcome) in parcel.Scenarios.Index())
            {
                foreach (var field in ParcelOutcome.Descriptor.Fields.InDeclarationOrder())
                {
                    WriteValue(json, $"scenario_{index + 2}_{field.Name}", field, outcome);
                }
            }

            json.WriteEndObject();
            json.WriteEndObject();
            json.Flush();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WriteValue(Utf8JsonWriter json, string name, FieldDescriptor field, Google.Protobuf.IMessage owner)
    {
        switch (field.HasPresence && !field.Accessor.HasValue(owner) ? null : field.Accessor.GetValue(owner))
        {
            case double number:
                json.WriteNumber(name, number);
                break;
            case int count:
                json.WriteNumber(name, count);
                break;
            case string { Length: > 0 } text:
                json.WriteString(name, text);
                break;
            case Enum choice when Convert.ToInt32(choice, null) != 0:
                json.WriteString(name, Cells.Words(choice).Replace(' ', '_'));
                break;
            default:
                json.WriteNull(name);
                break;
        }
    }

    private static void WriteGeometry(Utf8JsonWriter json, ParcelResult parcel)
    {
        if (!parcel.HasLongitudeDeg)
        {
            json.WriteNull("geometry");
            return;
        }

        void Position(double longitude, double latitude)
        {
            json.WriteStartArray();
            json.WriteNumberValue(longitude);
            json.WriteNumberValue(latitude);
            json.WriteEndArray();
        }

        json.WriteStartObject("geometry");
        json.WriteString("type", parcel.Outline.Count >= 6 ? "Polygon" : "Point");
        json.WritePropertyName("coordinates");
        if (parcel.Outline.Count < 6)
        {
            Position(parcel.LongitudeDeg, parcel.LatitudeDeg);
        }
        else
        {
            // The standard wants a closed ring that runs anticlockwise.
            List<double[]> ring = [.. parcel.Outline.Chunk(2), [parcel.Outline[0], parcel.Outline[1]]];
            bool isClockwise = ring.Zip(ring.Skip(1), (one, next) => (next[0] - one[0]) * (next[1] + one[1] - (2 * parcel.LatitudeDeg)))
                .Sum() > 0;
            json.WriteStartArray();
            json.WriteStartArray();
            (isClockwise ? ring.AsEnumerable().Reverse() : ring).ToList().ForEach(corner => Position(corner[0], corner[1]));
            json.WriteEndArray();
            json.WriteEndArray();
        }

        json.WriteEndObject();
    }
}

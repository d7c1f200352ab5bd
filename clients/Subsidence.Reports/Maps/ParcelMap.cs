using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Subsidence.Reports.Documents;
using Subsidence.Reports.Html;
using Subsidence.Reports.Units;
using Subsidence.V1;
using static Subsidence.Reports.Html.Markup;

namespace Subsidence.Reports.Maps;

/// <summary>A map of parcels that pans, zooms, searches and shows details, drawn on a canvas by the page's own script.</summary>
/// <param name="Details">A row for each parcel, whose first column is its name.</param>
internal sealed record ParcelMap(IReadOnlyList<ParcelResult> Parcels, IReadOnlyList<MapLayer> Layers, Table Details) : Block
{
    private const double MetresPerDegree = 111_195;

    private static readonly Markup Script = Resource("map.js");

    public static string ScriptSha256 => Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(Script.ToString())));

    public Markup Render(UnitSystem units) => Of($"""
        <div class="map" id="map">
        <div class="tools">
        <label>Show <select id="map-layer">{Layers.Select(layer => Of($"<option>{layer.Name}</option>"))}</select></label>
        <form id="map-search"><input type="search" id="map-query" placeholder="Parcel's name" aria-label="Parcel's name" dir="auto">
        <button>Find</button></form>
        <span><button id="map-in" aria-label="Zoom in">+</button> <button id="map-out" aria-label="Zoom out">−</button>
        <button id="map-all">Whole city</button></span>
        </div>
        <canvas id="map-canvas" tabindex="0" role="img" aria-label="Map of the parcels. Arrow keys pan; plus and minus zoom."></canvas>
        <aside><ul id="map-legend" class="legend"></ul>
        <div id="map-details" aria-live="polite">
        <span class="hint">Drag to pan, scroll to zoom, and click a parcel for its figures.</span></div></aside>
        <script type="application/json" id="map-data">{Json(writer => Write(writer, units))}</script>
        <script>{Script}</script>
        </div>
        """);

    private static void Numbers(Utf8JsonWriter writer, string name, IEnumerable<int> values)
    {
        writer.WriteStartArray(name);
        foreach (int value in values)
        {
            writer.WriteNumberValue(value);
        }

        writer.WriteEndArray();
    }

    private static void Texts(Utf8JsonWriter writer, string name, IEnumerable<string> values)
    {
        writer.WriteStartArray(name);
        foreach (string value in values)
        {
            writer.WriteStringValue(value);
        }

        writer.WriteEndArray();
    }

    /// <summary>Places are whole decimetres east and north of the city's middle; corners count from their parcel's centre.</summary>
    private void Write(Utf8JsonWriter writer, UnitSystem units)
    {
        var placed = Parcels.Where(parcel => parcel.HasLongitudeDeg).DefaultIfEmpty(new ParcelResult()).ToList();
        double longitude = placed.Average(parcel => parcel.LongitudeDeg), latitude = placed.Average(parcel => parcel.LatitudeDeg);
        int East(double degrees) => (int)Math.Round(10 * MetresPerDegree * Math.Cos(double.DegreesToRadians(latitude)) * degrees);
        static int North(double degrees) => (int)Math.Round(10 * MetresPerDegree * degrees);

        writer.WriteStartObject();
        writer.WriteString("unit", Measure.Length.In(units).Symbol);
        writer.WriteNumber("unitSize", 10 * Measure.Length.In(units).Size);
        Numbers(writer, "x", Parcels.Select(parcel => parcel.HasLongitudeDeg ? East(parcel.LongitudeDeg - longitude) : 0));
        Numbers(writer, "y", Parcels.Select(parcel => parcel.HasLongitudeDeg ? North(parcel.LatitudeDeg - latitude) : 0));
        Numbers(writer, "cornerCounts", Parcels.Select(parcel => parcel.HasLongitudeDeg ? parcel.Outline.Count / 2 : -1));
        Numbers(
            writer,
            "corners",
            Parcels.SelectMany(
                parcel => parcel.Outline.Select(
                    (value, index) => index % 2 == 0 ? East(value - parcel.LongitudeDeg) : North(value - parcel.LatitudeDeg))));
        writer.WriteStartArray("layers");
        foreach (var layer in Layers)
        {
            var (legend, classes) = layer.Classify(units);
            writer.WriteStartObject();
            Texts(writer, "labels", legend.Select(entry => entry.Label));
            Texts(writer, "colours", legend.Select(entry => entry.Colour));
            writer.WriteString("classes", string.Concat(classes.Select(index => (char)('a' + index))));
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
        writer.WriteStartArray("details");
        foreach (var column in Details.ColumnsFor(Shown.InReport))
        {
            // Most cells repeat, so each text is written once.
            string[] texts = column.Texts(units);
            var known = texts.Distinct().Index().ToDictionary(entry => entry.Item, entry => entry.Index);
            writer.WriteStartObject();
            writer.WriteString("name", column.Header(units));
            Texts(writer, "texts", known.Keys);
            Numbers(writer, "rows", texts.Select(text => known[text]));
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
        writer.WriteEndObject();
    }
}

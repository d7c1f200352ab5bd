using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Esri;
using NetTopologySuite.IO.Esri.Shapefiles.Readers;
using Subsidence.Files.Tables;
using Subsidence.Files.Text;

namespace Subsidence.Files.Maps;

/// <summary>An Esri shapefile, with the .dbf, .prj and .cpg files beside it.</summary>
internal static partial class ShapeFile
{
    public static MapFeatures Read(byte[] shapes, string file, Encoding? encoding)
    {
        var place = new Place(file, 0);
        byte[]? Beside(string extension) =>
            new[] { extension, extension.ToUpperInvariant() }.Select(ending => Path.ChangeExtension(file, ending))
                .FirstOrDefault(File.Exists) is { } path
                ? InputFile.Read(path, Grid.LargestFile, place)
                : null;
        string Text(string extension) => Encoding.Latin1.GetString(Beside(extension) ?? []).Trim();

        byte[] attributes = Beside("dbf")
            ?? throw place.Refuse("Its .dbf file is not beside it. A shapefile is several files: copy them all.");
        var options = new ShapefileReaderOptions
        {
            Encoding = encoding ?? (Text("cpg") is { Length: > 0 } page ? TextFile.Named(page) ?? TextFile.Named($"windows-{page}") : null),
            GeometryBuilderMode = GeometryBuilderMode.IgnoreInvalidShapes,
        };
        List<MapFeature> features = [];
        try
        {
            using var reader = Shapefile.OpenRead(new MemoryStream(shapes), new MemoryStream(attributes), options);
            foreach (var feature in reader)
            {
                var values = feature.Attributes.GetNames()
                    .Select(name => (Name: name, Text: Convert.ToString(feature.Attributes[name], CultureInfo.InvariantCulture) ?? ""));
                features.Add(new MapFeature([.. PartsOf(feature.Geometry)], values.Where(value => value.Text.Length > 0).ToDictionary()));
            }
        }
        catch (Exception error) when (error is not StudyFileException)
        {
            // The library throws whatever a damaged file leads it to.
            throw place.Refuse($"It is damaged, or not a shapefile, after {features.Count} features: {error.Message}");
        }

        return new MapFeatures(CrsOf(Text("prj")), features);
    }

    private static IEnumerable<double[]> PartsOf(Geometry? geometry) => geometry switch
    {
        null or { IsEmpty: true } => [],
        GeometryCollection several => several.Geometries.SelectMany(PartsOf),
        Polygon polygon => PartsOf(polygon.ExteriorRing),
        _ => [[.. geometry.Coordinates.SelectMany(vertex => new[] { vertex.X, vertex.Y })]],
    };

    /// <summary>Any other system keeps its own name, for the service to refuse by.</summary>
    private static string CrsOf(string wellKnownText)
    {
        string name = SystemName().Match(wellKnownText).Groups[1].Value;
        return Wgs84Name().Match(name) is { Success: true } known ? (known.Groups[1].Success ? $"utm {known.Groups[1]}" : "wgs84") : name;
    }

    [GeneratedRegex("^[A-Z]+\\[\"([^\"]*)\"")]
    private static partial Regex SystemName();

    [GeneratedRegex("^(?:GCS_)?WGS[_ ](?:19)?84(?:[_ /]+UTM[_ ]zone[_ ]([0-9]+[NS]))?$", RegexOptions.IgnoreCase)]
    private static partial Regex Wgs84Name();
}

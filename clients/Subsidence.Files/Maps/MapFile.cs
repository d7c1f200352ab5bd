using System.Globalization;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Subsidence.Files.Binding;
using Subsidence.Files.Documents;
using Subsidence.Files.Tables;
using Subsidence.Files.Text;
using Subsidence.V1;

namespace Subsidence.Files.Maps;

/// <summary>Reads <c>{file:}</c> in place of a layer of parcels, a surface or a layer of lines.</summary>
internal sealed class MapFile
{
    private const int LargestFile = 400 << 20;

    private static readonly string[] XNames = ["x", "lon", "long", "lng", "longitude", "easting", "east", "utmx", "طول"];
    private static readonly string[] YNames = ["y", "lat", "latitude", "northing", "north", "utmy", "عرض"];

    private readonly string _path;
    private readonly Reading _reading;
    private FileNotes? _notes;

    private MapFile(Mapping written, string path, Reading reading) =>
        (Settings, _path, _reading) = (new Settings(written, FileSetting.OfMaps), path, reading);

    public Settings Settings { get; }

    /// <summary>Once the file has been opened.</summary>
    public FileNotes Notes => _notes!;

    public Place Place => new(Settings.File, 0);

    public bool IsRaster => Extension is ".tif" or ".tiff";

    private string Extension => Path.GetExtension(Settings.File).ToLowerInvariant();

    public static bool IsLayer(MessageDescriptor type) =>
        type == ParcelLayer.Descriptor || type == Surface.Descriptor || type == LineLayer.Descriptor;

    public static IMessage Read(Mapping written, FieldDescriptor field, string path, Reading reading)
    {
        var file = new MapFile(written, path, reading);
        IMessage layer = field.MessageType == ParcelLayer.Descriptor ? ParcelFile.Read(file)
            : field.MessageType == Surface.Descriptor ? SurfaceFile.Read(file, field)
            : file.ReadLines();
        reading.Sources.Add(layer, written.Place);
        return layer;
    }

    public byte[] Open()
    {
        _notes = _reading.Open(Settings, _path);
        byte[] bytes = InputFile.Read(Settings.File, LargestFile, Settings.PlaceOf("file"));
        Notes.Account.Sha256 = InputFile.Sha256(bytes);
        return bytes;
    }

    /// <summary>The setting wins over what the file states.</summary>
    public string CrsOr(string stated)
    {
        string crs = Settings.Text("crs") ?? stated;
        Notes.Account.Add("coordinates", crs.Length > 0 ? crs : "not stated; told from the numbers");
        return crs;
    }

    public MapFeatures ReadFeatures()
    {
        var read = Extension switch
        {
            ".geojson" or ".json" => GeoJsonFile.Read(Open(), Settings.File),
            ".shp" => ShapeFile.Read(Open(), Settings.File, Settings.Text("encoding") is { } name ? TextFile.Named(name) : null),
            ".tif" or ".tiff" or ".gpkg" or ".kml" or ".kmz" or ".zip" or ".dbf" or ".dxf" =>
                throw Place.Refuse(
                    $"A {Extension} file cannot be read here. Save the layer as GeoJSON, a shapefile (.shp) or a table of points."),
            _ => ReadPoints(),
        };
        Notes.Account.Add("rows", Words.Count(read.Features.Count, "feature"));
        return read.Features.Count > 0 ? read with { Crs = CrsOr(read.Crs) } : throw Place.Refuse("It has no features.");
    }

    private LineLayer ReadLines()
    {
        var read = ReadFeatures();
        var lines = read.Features.SelectMany(feature => feature.Parts).Where(part => part.Length >= 4)
            .Select(part => new GroundLine { Coordinates = { part } }).ToList();
        int unused = read.Features.Count(feature => !feature.Parts.Exists(part => part.Length >= 4));
        if (unused > 0 && lines.Count > 0)
        {
            Notes.Warn("features_skipped", $"{Words.Count(unused, "feature")} with no line or outline are left out.");
        }

        return lines.Count > 0
            ? new LineLayer { Crs = read.Crs, Lines = { lines } }
            : throw Place.Refuse("It has no lines or polygons. Give GeoJSON or a shapefile that has.");
    }

    /// <summary>
    /// A table with a point in each row. A cell that is not a number leaves its row without a place, and spoils no other.
    /// </summary>
    private MapFeatures ReadPoints()
    {
        static bool IsAmong(Heading heading, string[] names) => names.Contains(heading.Key) || names.Contains(heading.BareKey);
        var table = new Table(
            Settings,
            _path,
            _reading,
            heading => IsAmong(heading, XNames) || IsAmong(heading, YNames) || Table.Matches(heading, Settings.Text("x") ?? "x"));
        _notes = table.Notes;
        Heading Axis(string setting, string[] names) => Settings.Text(setting) is { } named ? table.Column(named, setting)
            : table.Headings.Where(heading => IsAmong(heading, names)).ToList() is [var only] ? only
            : throw table.At(table.HeaderLine)
                .Refuse($"It has no one column of {setting}. Set '{setting}' to one of "
                    + $"{Words.Few(table.Headings.Select(heading => heading.Shown))}.");
        var (x, y) = (Axis("x", XNames), Axis("y", YNames));
        table.Account.Add("columns", $"x from {x.Shown}, y from {y.Shown}");

        var proofs = table.Rows.SelectMany(row => row.Cells).Where(cell => !cell.Typed).Select(cell => Numeral.Of(cell.Plain).Proves)
            .OfType<char>().CountBy(sign => sign);
        char decimalSign = Settings.Choice("decimal") is { } stated
            ? (stated == "comma" ? ',' : '.')
            : proofs.DefaultIfEmpty(new('.', 0)).MaxBy(proof => proof.Value).Key;
        table.Account.Add("decimal sign", NumberColumn.Name(decimalSign));
        double NumberOf(Cell cell) => Numeral.Of(cell.Plain).With(cell.Typed ? '.' : decimalSign);

        // A number is rewritten only where its digits or marks need it, so that a name such as 007 stays as it is.
        string TextOf(Cell cell) =>
            double.IsNaN(NumberOf(cell)) || (decimalSign == '.' && cell.Text.All(letter => char.IsAsciiDigit(letter) || letter == '.'))
                || cell.Text.All(char.IsAsciiDigit)
            ? cell.Text.Trim()
            : NumberOf(cell).ToString("R", CultureInfo.InvariantCulture);
        var others = table.Headings.Where(heading => heading != x && heading != y).DistinctBy(heading => heading.Text).ToList();
        List<MapFeature> features = [];
        foreach (var row in table.Rows)
        {
            table.CheckWidth(row);
            double[] point = [NumberOf(row[x.Index]), NumberOf(row[y.Index])];
            var given = others.Where(heading => !table.IsMissing(row[heading.Index].Plain));
            features.Add(
                new MapFeature(
                    Array.TrueForAll(point, double.IsFinite) ? [point] : [],
                    given.ToDictionary(heading => heading.Text, heading => TextOf(row[heading.Index]))));
        }

        table.Report(features.Count);
        return new MapFeatures("", features);
    }
}

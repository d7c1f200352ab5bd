using System.Runtime.InteropServices;

namespace Subsidence.Files.Tests;

/// <summary>Made-up layers, written by GDAL where a format is binary.</summary>
public sealed class MapFileTests : IDisposable
{
    private const int Columns = 37, Rows = 21;

    private const string Plots = """
        {"type": "FeatureCollection", "features": [
        {"type": "Feature", "properties": {"name": "پلاک ۱", "FLOORS": 4, "area": 9},
         "geometry": {"type": "Polygon", "coordinates": [[[51.1, 35.5], [51.1, 35.501], [51.101, 35.501], [51.101, 35.5], [51.1, 35.5]]]}},
        {"type": "Feature", "properties": {"name": "007", "FLOORS": null, "area": 9},
         "geometry": {"type": "Polygon", "coordinates": [[[51.2, 35.5], [51.2, 35.501], [51.201, 35.501], [51.2, 35.5]]]}}]}
        """;

    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [GdalTheory]
    [InlineData("-ot Float32")]
    [InlineData("-ot Float64 -co BLOCKYSIZE=4 -co COMPRESS=LZW")]
    [InlineData("-ot Float32 -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16 -co COMPRESS=DEFLATE -co PREDICTOR=3")]
    [InlineData("-ot Float32 -co BLOCKYSIZE=8 -co COMPRESS=LZW -co PREDICTOR=3")]
    [InlineData("-ot Int16 -co COMPRESS=DEFLATE -co PREDICTOR=2")]
    [InlineData("-ot Int32 -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16 -co COMPRESS=LZW -co PREDICTOR=2")]
    [InlineData("-ot Int16 -co COMPRESS=PACKBITS -co ENDIANNESS=BIG")]
    [InlineData("-ot Float32 -co BIGTIFF=YES")]
    [InlineData("-ot Float32 -of COG")]
    [InlineData("-ot Float32 -mo AREA_OR_POINT=Point")]
    [InlineData("-ot Int16 -a_scale 0.1 -a_offset -5", 0.1, -5)]
    [InlineData("-ot Float32 -b 1 -b 1 -b 1 -co INTERLEAVE=PIXEL", 1, 0, "band: 2")]
    [InlineData("-ot Int16 -b 1 -b 1 -co INTERLEAVE=BAND", 1, 0, "band: 2")]
    [InlineData("-ot Float32 -a_nodata none -mask mask,1 --config GDAL_TIFF_INTERNAL_MASK YES")]
    [InlineData("-ot Float32 -a_nodata none -mask mask,1 -of COG")]
    [InlineData("-ot Int16 -a_nodata none -b 1 -b mask,1 -co ALPHA=YES")]
    [InlineData("-ot Float32", 1, 0, "no_data: 12345")]
    public void GeoTiff_ReadsAsWritten(string options, double scale = 1, double offset = 0, string settings = "")
    {
        WriteTiff($"-a_srs EPSG:32639 {options}");

        var surface = Read($"rates_m_per_year: {{file: r.tif, unit: mm/yr, positive: up, {settings}}}").RatesMPerYear;

        var grid = surface.Raster;
        Assert.Contains("32639", surface.Crs);
        Assert.Equal((Columns, 520_025, 3_931_025, 50, -50), (grid.Columns, grid.FirstX, grid.FirstY, grid.StepX, grid.StepY));
        float[] cells = MemoryMarshal.Cast<byte, float>(grid.Cells.Span).ToArray();
        Assert.Equal(Columns * Rows, cells.Length);
        Assert.True(float.IsNaN(cells[5]));
        Assert.All(cells.Index().Where(cell => cell.Index != 5), cell =>
            Close.To(-((scale * Stored(cell.Index)) + offset) / 1000, cell.Item, 1e-6, 1e-9));
    }

    [GdalFact]
    public void LineOfSight_IsProjected_AndARateNeedsItsUnitAndSign()
    {
        WriteTiff("-a_srs EPSG:32639");

        var grid = Read("rates_m_per_year: {file: r.tif, unit: mm/yr, positive: up, incidence_deg: 60}").RatesMPerYear.Raster;

        Close.To(-2 * Stored(0) / 1000.0, MemoryMarshal.Cast<byte, float>(grid.Cells.Span)[0], 1e-6);
        Assert.Contains("'positive: up'", _folder.Refusal<ScreenRequest>("rates_m_per_year: {file: r.tif, unit: mm/yr}"));
    }

    [GdalTheory]
    [InlineData("-co BLOCKYSIZE=7")]
    [InlineData("-co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16 -co COMPRESS=LZW")]
    public void GeoTiff_ThatLeavesOutEmptyBlocks_HasNoValueThere(string options)
    {
        WriteTiff($"-a_srs EPSG:32639 -ot Float32 -srcwin 0 0 {Columns} 100 -co SPARSE_OK=TRUE {options}");

        var grid = Read("rates_m_per_year: {file: r.tif, unit: mm/yr, positive: up}").RatesMPerYear.Raster;

        Assert.Equal((Columns * Rows) - 1, MemoryMarshal.Cast<byte, float>(grid.Cells.Span).ToArray().Count(float.IsFinite));
    }

    [GdalTheory]
    [InlineData("-a_srs EPSG:3857 -co GEOTIFF_KEYS_FLAVOR=ESRI_PE")]
    [InlineData("-a_srs ESRI:54009")]
    public void GeoTiff_InAnotherProjection_IsNotTakenForItsDatum(string options)
    {
        WriteTiff(options);

        Assert.DoesNotContain("4326", Read("rates_m_per_year: {file: r.tif, unit: mm/yr, positive: up}").RatesMPerYear.Crs);
    }

    [GdalFact]
    public void GeoTiff_CutShortAnywhere_IsRefusedByName()
    {
        WriteTiff("-a_srs EPSG:32639 -co COMPRESS=LZW");
        byte[] whole = File.ReadAllBytes(Path.Combine(_folder.Root, "r.tif"));

        Assert.All([0, 3, 20, 200, whole.Length / 2], length =>
        {
            _folder.Write("r.tif", whole[..length]);
            Assert.Contains("r.tif", _folder.Refusal<ScreenRequest>("rates_m_per_year: {file: r.tif, unit: mm/yr, positive: up}"));
        });
    }

    [GdalTheory]
    [InlineData("", "wgs84")]
    [InlineData("-t_srs EPSG:32639", "39")]
    public void Shapefile_GivesTheParcelsOfItsGeoJson(string options, string crs)
    {
        _folder.Write("p.geojson", Plots);
        Gdal.Run(_folder.Root, $"ogr2ogr -lco ENCODING=UTF-8 {options} p.shp p.geojson");

        var layer = Read("parcels: {file: p.shp}").Parcels;

        Assert.Contains(crs, layer.Crs, StringComparison.OrdinalIgnoreCase);
        Assert.Equal(
            [("پلاک ۱", 4, 8), ("007", 0, 6)],
            layer.Features.Select(parcel => (parcel.Name, parcel.Building?.Storeys ?? 0, parcel.Outline.Count)));
    }

    [Fact]
    public void GeoJson_WithOneBadAttribute_SpoilsOnlyItsParcel()
    {
        _folder.Write("p.geojson", Plots.Replace("null", "\"many\"", StringComparison.Ordinal));

        var parcels = Read("parcels: {file: p.geojson}").Parcels.Features;

        Assert.Equal([51.1, 35.5, 51.1, 35.501, 51.101, 35.501, 51.101, 35.5], parcels[0].Outline);
        Assert.Equal(("", 4), (parcels[0].Unreadable, parcels[0].Building.Storeys));
        Assert.Contains("'FLOORS' is 'many'", parcels[1].Unreadable);
    }

    [Theory]
    [InlineData("lat,lon,subsidence (mm/yr)\n35.5,51.25,12.5\n35.6,51.3,NA\n")]
    [InlineData("Longitude;Latitude;Subsidence [cm/yr]\n51,25;35,5;1,25\n51,3;35,6;-\n")]
    public void Points_AreReadByTheirHeadings(string table)
    {
        _folder.Write("r.csv", table);

        var point = Assert.Single(Read("rates_m_per_year: {file: r.csv}").RatesMPerYear.Points);

        Assert.Equal((51.25, 35.5), (point.X, point.Y));
        Close.To(0.0125, point.Value, 1e-12);
    }

    [Fact]
    public void Surface_InTheStudy_TakesItsFieldsUnit()
    {
        var request = Read("bedrock_depth_m: 100 ft\nrates_m_per_year: {points: [{x: 51, y: 35, value: 20 mm/yr}]}");

        Close.To(30.48, request.BedrockDepthM.Value, 1e-12);
        Close.To(0.02, request.RatesMPerYear.Points[0].Value, 1e-12);
    }

    [Fact]
    public void DescribedLog_InACity_FollowsThePiezometers()
    {
        _folder.Write("log.csv", "From,To,Description\n0,20,sand\n20,40,soft clay\n40,50,gravel\n");

        var city = Read("boreholes: [{ground: {layers: {file: log.csv}}}]\npiezometers: [{aquifer: deep}]");

        Assert.Equal(["deep", "", "deep"], city.Boreholes[0].Ground.Layers.Select(layer => layer.Aquifer));
    }

    private static int Stored(int cell) => cell == 5 ? -777 : ((cell * 37) % 201) - 100;

    private ScreenRequest Read(string yaml) => _folder.Read<ScreenRequest>(yaml).Request;

    private void WriteTiff(string options)
    {
        var rows = Enumerable.Range(0, Columns * Rows).Select(Stored).Chunk(Columns).Select(row => string.Join(' ', row));
        _folder.Write(
            "r.asc",
            $"ncols {Columns}\nnrows {Rows}\nxllcorner 520000\nyllcorner 3930000\ncellsize 50\nNODATA_value "
            + $"-777\n{string.Join('\n', rows)}\n");
        Gdal.Run(_folder.Root, $"gdal_translate -q {options} r.asc r.tif");
    }
}

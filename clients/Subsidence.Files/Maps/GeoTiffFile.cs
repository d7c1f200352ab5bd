using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;
using BitMiracle.LibTiff.Classic;
using Subsidence.V1;

namespace Subsidence.Files.Maps;

/// <summary>One band of a GeoTIFF, with its masks and GDAL's mark for no value, scale and offset applied.</summary>
/// <param name="Grid">Without its cells.</param>
/// <param name="Crs">Empty where the file does not say.</param>
internal sealed partial record GeoTiffFile(Raster Grid, float[] Cells, string Crs)
{
    // Tags and keys of the GeoTIFF standard, and GDAL's own two tags.
    private const int PixelScale = 33550, TiePoint = 33922, Transformation = 34264, KeyDirectory = 34735, Metadata = 42112, NoData = 42113;
    private const int ModelTypeKey = 1024, RasterTypeKey = 1025, GeographicKey = 2048, ProjectedKey = 3072;
    private const int GeographicModel = 2, PixelIsPoint = 2, UserDefined = 32767;

    // Room for every overview and its mask.
    private const int MostImages = 64;

    // The library would otherwise print a warning for each geo tag.
    static GeoTiffFile() => Tiff.SetErrorHandler(new Silence());

    /// <param name="band">From 1; null where the file must have only one.</param>
    public static GeoTiffFile Read(byte[] bytes, int? band, double? noData, Place file)
    {
        try
        {
            using var tiff = Tiff.ClientOpen(file.File, "r", new MemoryStream(bytes), new TiffStream())
                ?? throw file.Refuse("It is not a TIFF file, or is damaged.");
            var image = new TiffImage(tiff, file);
            int bands = image.Bands - (image.HasAlpha ? 1 : 0);
            if ((band is null && bands > 1) || band < 1 || band > bands)
            {
                throw file.Refuse($"It has {bands} bands. Set 'band' to one of them, from 1.");
            }

            var keys = MemoryMarshal.Cast<byte, ushort>(Raw(tiff, KeyDirectory)).ToArray().Chunk(4).Skip(1)
                .Where(key => key is [_, 0, _, _]).ToLookup(key => (int)key[0], key => (int)key[3]);
            var grid = Place(tiff, keys[RasterTypeKey].Contains(PixelIsPoint), image.Width, file);
            double? declared = Number(Encoding.ASCII.GetString(Raw(tiff, NoData)));
            string metadata = Encoding.UTF8.GetString(Raw(tiff, Metadata));
            double scale = Role(metadata, "scale", band) ?? 1, offset = Role(metadata, "offset", band) ?? 0;
            float[] cells = Array.ConvertAll(image.Read((band ?? 1) - 1, declared ?? 0), value =>
                (float)value == (float?)declared || (float)value == (float?)noData || Math.Abs(value) > 1e30
                    ? float.NaN
                    : (float)((value * scale) + offset));
            foreach (double[] mask in Masks(tiff, image, band, file))
            {
                cells = [.. cells.Select((value, cell) => mask[cell] == 0 ? float.NaN : value)];
            }

            return new GeoTiffFile(grid, cells, SystemOf(keys));
        }
        catch (Exception error) when (error is not StudyFileException)
        {
            // The library throws whatever a damaged file leads it to.
            throw file.Refuse($"It is damaged: {error.Message}");
        }
    }

    // A projected file also names the geographic system that it is projected from, in which its numbers are not.
    private static string SystemOf(ILookup<int, int> keys)
    {
        bool isProjected = keys[ModelTypeKey].Any(model => model is not (0 or GeographicModel));
        int code = keys[ProjectedKey].Concat(isProjected ? [UserDefined] : keys[GeographicKey]).FirstOrDefault(key => key != 0);
        return code switch { 0 => "", UserDefined => "a system of its own", _ => $"EPSG:{code}" };
    }

    // Cells without a value may be marked by an alpha band, or by a later image of the file. Such cells often hold 0.
    private static IEnumerable<double[]> Masks(Tiff tiff, TiffImage image, int? band, Place file)
    {
        if (image.HasAlpha)
        {
            yield return image.Read(image.Bands - 1, 0);
        }

        for (int images = 1; images < MostImages && tiff.ReadDirectory(); images++)
        {
            if (tiff.GetField(TiffTag.SUBFILETYPE)?[0].ToInt() == (int)FileType.MASK
                && new TiffImage(tiff, file) is var mask && (mask.Width, mask.Height) == (image.Width, image.Height))
            {
                yield return mask.Read(mask.Bands > 1 ? (band ?? 1) - 1 : 0, 0);
                yield break;
            }
        }
    }

    private static byte[] Raw(Tiff tiff, int tag) => tiff.GetField((TiffTag)tag) is [.., var value] ? value.GetBytes() ?? [] : [];

    private static double? Number(string text) =>
        double.TryParse(text.Trim('\0', ' '), CultureInfo.InvariantCulture, out double value) ? value : null;

    private static double? Role(string metadata, string role, int? band) => MetadataItem().Matches(metadata)
        .Where(item => item.Groups[1].Value.Contains($"role=\"{role}\"", StringComparison.Ordinal)
            && item.Groups[1].Value.Contains($"sample=\"{(band ?? 1) - 1}\"", StringComparison.Ordinal))
        .Select(item => Number(item.Groups[2].Value))
        .FirstOrDefault();

    private static Raster Place(Tiff tiff, bool pixelIsPoint, int width, Place file)
    {
        double[] Doubles(int tag) => MemoryMarshal.Cast<byte, double>(Raw(tiff, tag)).ToArray();
        var (x, y, stepX, stepY) = (Doubles(PixelScale), Doubles(TiePoint), Doubles(Transformation)) switch
        {
            ([double across, double down, ..], [double column, double row, _, double east, double north, _], _) =>
                (east - (column * across), north + (row * down), across, -down),
            (_, _, [double across, 0, _, double east, 0, double up, _, double north, ..]) => (east, north, across, up),
            _ => throw file.Refuse("It does not say where it lies, or its grid is rotated. Save it as a GeoTIFF with north up."),
        };

        // The origin is a pixel's corner, unless the file says that pixels are points.
        double half = pixelIsPoint ? 0 : 0.5;
        return new Raster { FirstX = x + (half * stepX), FirstY = y + (half * stepY), StepX = stepX, StepY = stepY, Columns = width };
    }

    [GeneratedRegex("<Item ([^>]*)>([^<]*)</Item>")]
    private static partial Regex MetadataItem();

    private sealed class Silence : TiffErrorHandler
    {
        public override void WarningHandler(Tiff tif, string method, string format, params object[] args)
        {
            // Unknown tags are expected.
        }

        public override void ErrorHandler(Tiff tif, string method, string format, params object[] args)
        {
            // The call that failed returns null or -1, and that is reported.
        }
    }
}

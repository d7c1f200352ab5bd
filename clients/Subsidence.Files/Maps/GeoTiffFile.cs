using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;
using BitMiracle.LibTiff.Classic;
using Subsidence.V1;

namespace Subsidence.Files.Maps;

/// <summary>One band of a GeoTIFF, with GDAL's mark for no value, scale and offset applied.</summary>
/// <param name="Grid">Without its cells.</param>
/// <param name="Crs">Empty where the file does not say.</param>
internal sealed partial record GeoTiffFile(Raster Grid, float[] Cells, string Crs)
{
    // They must fit in one request, at four bytes each.
    private const int MostCells = 12_000_000;

    // Tags and keys of the GeoTIFF standard, and GDAL's own two tags.
    private const int PixelScale = 33550, TiePoint = 33922, Transformation = 34264, KeyDirectory = 34735, Metadata = 42112, NoData = 42113;
    private const int RasterTypeKey = 1025, GeographicKey = 2048, ProjectedKey = 3072, PixelIsPoint = 2, UserDefined = 32767;

    // The library would otherwise print a warning for each geo tag.
    static GeoTiffFile() => Tiff.SetErrorHandler(new Silence());

    /// <param name="band">From 1; null where the file must have only one.</param>
    public static GeoTiffFile Read(byte[] bytes, int? band, double? noData, Place file)
    {
        try
        {
            using var tiff = Tiff.ClientOpen(file.File, "r", new MemoryStream(bytes), new TiffStream())
                ?? throw file.Refuse("It is not a TIFF file, or is damaged.");
            var layout = new Layout(tiff, band, file);
            var keys = MemoryMarshal.Cast<byte, ushort>(Raw(tiff, KeyDirectory)).ToArray().Chunk(4).Skip(1)
                .Where(key => key is [_, 0, _, _]).ToLookup(key => (int)key[0], key => (int)key[3]);
            int code = keys[ProjectedKey].Concat(keys[GeographicKey]).FirstOrDefault();
            double[] raw = layout.ReadBand();
            double mark = noData ?? Number(Encoding.ASCII.GetString(Raw(tiff, NoData))) ?? double.NaN;
            string metadata = Encoding.UTF8.GetString(Raw(tiff, Metadata));
            double scale = Role(metadata, "scale", band) ?? 1, offset = Role(metadata, "offset", band) ?? 0;
            float[] cells = Array.ConvertAll(
                raw, value => (float)value == (float)mark || Math.Abs(value) > 1e30 ? float.NaN : (float)((value * scale) + offset));
            return new GeoTiffFile(
                Place(tiff, keys[RasterTypeKey].Contains(PixelIsPoint), layout.Width, file),
                cells,
                code == 0 ? "" : (code == UserDefined ? "a system of its own" : $"EPSG:{code}"));
        }
        catch (Exception error) when (error is not StudyFileException)
        {
            // The library throws whatever a damaged file leads it to.
            throw file.Refuse($"It is damaged: {error.Message}");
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

    /// <summary>Strips are read as tiles of the image's width.</summary>
    private sealed class Layout
    {
        private readonly Tiff _tiff;
        private readonly Place _file;
        private readonly int _height, _blockWidth, _blockHeight, _band, _interleaved, _sampleBytes;
        private readonly SampleFormat _format;

        public Layout(Tiff tiff, int? band, Place file)
        {
            int Whole(TiffTag tag) => tiff.GetFieldDefaulted(tag)[0].ToInt();
            (_tiff, _file, Width, _height) = (tiff, file, Whole(TiffTag.IMAGEWIDTH), Whole(TiffTag.IMAGELENGTH));
            (_blockWidth, _blockHeight) = tiff.IsTiled()
                ? (Whole(TiffTag.TILEWIDTH), Whole(TiffTag.TILELENGTH))
                : (Width, (int)Math.Min((uint)Whole(TiffTag.ROWSPERSTRIP), (uint)_height));
            int bands = Whole(TiffTag.SAMPLESPERPIXEL), bits = Whole(TiffTag.BITSPERSAMPLE);
            (_band, _sampleBytes, _format) = ((band ?? 1) - 1, bits / 8, (SampleFormat)Whole(TiffTag.SAMPLEFORMAT));
            _interleaved = (PlanarConfig)Whole(TiffTag.PLANARCONFIG) == PlanarConfig.CONTIG ? bands : 1;
            string? problem =
                Math.Max((long)Width * _height,
                    (long)_blockWidth * _blockHeight * _interleaved / 4) > MostCells ? $"has {Width} × {_height} cells, "
                        + $"but at most {MostCells:n0} are read. Crop it to the city"
                : (band is null && bands > 1) || _band < 0 || _band >= bands ? $"has {bands} bands. Set 'band' to one of them, from 1"
                : (_format, bits) is not ((SampleFormat.IEEEFP, 32 or 64) or (SampleFormat.INT or SampleFormat.UINT,
                    8 or 16 or 32)) ? $"has {bits}-bit samples of a kind that is not read. Save it as 32-bit floats"
                : !tiff.IsCodecConfigured((BitMiracle.LibTiff.Classic.Compression)Whole(TiffTag.COMPRESSION))
                    ? "is compressed in a way that is not read. Save it with LZW or deflate"
                : null;
            if (problem is not null)
            {
                throw file.Refuse($"It {problem}.");
            }
        }

        public int Width { get; }

        public double[] ReadBand()
        {
            double[] cells = new double[Width * _height];
            byte[] block = new byte[_blockWidth * _blockHeight * _interleaved * _sampleBytes];
            short plane = (short)(_interleaved > 1 ? 0 : _band);
            for (int top = 0; top < _height; top += _blockHeight)
            {
                for (int left = 0; left < Width; left += _blockWidth)
                {
                    int rows = Math.Min(_blockHeight, _height - top), columns = Math.Min(_blockWidth, Width - left);
                    int read = _tiff.IsTiled()
                        ? _tiff.ReadEncodedTile(_tiff.ComputeTile(left, top, 0, plane), block, 0, -1)
                        : _tiff.ReadEncodedStrip(_tiff.ComputeStrip(top, plane), block, 0, -1);
                    if (read < rows * _blockWidth * _interleaved * _sampleBytes)
                    {
                        throw _file.Refuse($"Its cells from row {top + 1} cannot be read: the file is cut short, sparse or damaged.");
                    }

                    for (int cell = 0; cell < rows * columns; cell++)
                    {
                        int sample = ((((cell / columns) * _blockWidth) + (cell % columns)) * _interleaved)
                            + (_interleaved > 1 ? _band : 0);
                        cells[((top + (cell / columns)) * Width) + left + (cell % columns)] = Decode(block.AsSpan(sample * _sampleBytes));
                    }
                }
            }

            return cells;
        }

        private double Decode(ReadOnlySpan<byte> bytes) => (_format, _sampleBytes) switch
        {
            (SampleFormat.IEEEFP, 4) => MemoryMarshal.Read<float>(bytes),
            (SampleFormat.IEEEFP, _) => MemoryMarshal.Read<double>(bytes),
            (SampleFormat.INT, 1) => (sbyte)bytes[0],
            (SampleFormat.INT, 2) => MemoryMarshal.Read<short>(bytes),
            (SampleFormat.INT, _) => MemoryMarshal.Read<int>(bytes),
            (_, 1) => bytes[0],
            (_, 2) => MemoryMarshal.Read<ushort>(bytes),
            _ => MemoryMarshal.Read<uint>(bytes),
        };
    }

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

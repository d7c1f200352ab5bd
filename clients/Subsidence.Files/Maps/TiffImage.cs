using System.Runtime.InteropServices;
using BitMiracle.LibTiff.Classic;

namespace Subsidence.Files.Maps;

/// <summary>The samples of the image at which a TIFF stands. Strips are read as tiles of the image's width.</summary>
internal sealed class TiffImage
{
    // They must fit in one request, at four bytes each.
    private const int MostCells = 12_000_000;

    private readonly Tiff _tiff;
    private readonly Place _file;
    private readonly int _blockWidth, _blockHeight, _interleaved, _bits;
    private readonly SampleFormat _format;

    public TiffImage(Tiff tiff, Place file)
    {
        int Whole(TiffTag tag) => tiff.GetFieldDefaulted(tag)[0].ToInt();
        (_tiff, _file, Width, Height) = (tiff, file, Whole(TiffTag.IMAGEWIDTH), Whole(TiffTag.IMAGELENGTH));
        (_blockWidth, _blockHeight) = tiff.IsTiled()
            ? (Whole(TiffTag.TILEWIDTH), Whole(TiffTag.TILELENGTH))
            : (Width, (int)Math.Min((uint)Whole(TiffTag.ROWSPERSTRIP), (uint)Height));
        (Bands, _bits, _format) = (Whole(TiffTag.SAMPLESPERPIXEL), Whole(TiffTag.BITSPERSAMPLE), (SampleFormat)Whole(TiffTag.SAMPLEFORMAT));
        _interleaved = (PlanarConfig)Whole(TiffTag.PLANARCONFIG) == PlanarConfig.CONTIG ? Bands : 1;
        HasAlpha = Bands > 1 && tiff.GetField(TiffTag.EXTRASAMPLES) is [_, var kinds]
            && kinds.Value is ExtraSample[] and [.., ExtraSample.ASSOCALPHA or ExtraSample.UNASSALPHA];
        if (Math.Max((long)Width * Height, (long)_blockWidth * _blockHeight * _interleaved / 4) > MostCells)
        {
            throw file.Refuse($"It has {Width} × {Height} cells, but at most {MostCells:n0} are read. Crop it to the city.");
        }

        if ((_format, _bits) is not ((SampleFormat.IEEEFP, 32 or 64) or (SampleFormat.INT or SampleFormat.UINT, 1 or 8 or 16 or 32)))
        {
            throw file.Refuse($"It has {_bits}-bit samples of a kind that is not read. Save it as 32-bit floats.");
        }

        if (!tiff.IsCodecConfigured((Compression)Whole(TiffTag.COMPRESSION)))
        {
            throw file.Refuse("It is compressed in a way that is not read. Save it with LZW or deflate.");
        }
    }

    public int Width { get; }

    public int Height { get; }

    public int Bands { get; }

    /// <summary>Its last band is 0 where the others have no value.</summary>
    public bool HasAlpha { get; }

    /// <param name="band">From 0.</param>
    /// <param name="unwritten">The value of a block that a sparse file leaves out.</param>
    public double[] Read(int band, double unwritten)
    {
        double[] cells = new double[Width * Height];
        int rowBytes = (int)((((long)_blockWidth * _interleaved * _bits) + 7) / 8);
        byte[] block = new byte[rowBytes * _blockHeight];
        var (plane, within) = _interleaved > 1 ? ((short)0, band) : ((short)band, 0);
        long[] sizes = _tiff.GetField(TiffTag.STRIPBYTECOUNTS)[0].TolongArray();
        for (int top = 0; top < Height; top += _blockHeight)
        {
            for (int left = 0; left < Width; left += _blockWidth)
            {
                int rows = Math.Min(_blockHeight, Height - top), columns = Math.Min(_blockWidth, Width - left);
                int index = _tiff.IsTiled() ? _tiff.ComputeTile(left, top, 0, plane) : _tiff.ComputeStrip(top, plane);
                bool isWritten = sizes[index] > 0;
                if (isWritten && ReadBlock(index, block) < rows * rowBytes)
                {
                    throw _file.Refuse($"Its cells from row {top + 1} cannot be read: the file is cut short or damaged.");
                }

                for (int cell = 0; cell < rows * columns; cell++)
                {
                    var (row, column) = Math.DivRem(cell, columns);
                    cells[((top + row) * Width) + left + column] =
                        isWritten ? Decode(block.AsSpan(row * rowBytes), (column * _interleaved) + within) : unwritten;
                }
            }
        }

        return cells;
    }

    private int ReadBlock(int index, byte[] block) =>
        _tiff.IsTiled() ? _tiff.ReadEncodedTile(index, block, 0, -1) : _tiff.ReadEncodedStrip(index, block, 0, -1);

    private double Decode(ReadOnlySpan<byte> row, int sample)
    {
        var bytes = row[(int)((long)sample * _bits / 8)..];
        return (_format, _bits) switch
        {
            (_, 1) => (bytes[0] >> (7 - (sample % 8))) & 1,
            (SampleFormat.IEEEFP, 32) => MemoryMarshal.Read<float>(bytes),
            (SampleFormat.IEEEFP, _) => MemoryMarshal.Read<double>(bytes),
            (SampleFormat.INT, 8) => (sbyte)bytes[0],
            (SampleFormat.INT, 16) => MemoryMarshal.Read<short>(bytes),
            (SampleFormat.INT, _) => MemoryMarshal.Read<int>(bytes),
            (_, 8) => bytes[0],
            (_, 16) => MemoryMarshal.Read<ushort>(bytes),
            _ => MemoryMarshal.Read<uint>(bytes),
        };
    }
}

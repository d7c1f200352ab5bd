using Subsidence.Files.Binding;
using Subsidence.Files.Text;

namespace Subsidence.Files.Tables;

/// <summary>
/// Opens a table by its content, whatever its name ends in. The last one is kept, since several series often share a file.
/// </summary>
internal sealed class GridCache
{
    private ((string, string?, string?, string?) Key, Grid Grid)? _last;

    public static TextFile Decode(byte[] bytes, Settings settings)
    {
        var stated = settings.Text("encoding") is not { } name ? null
            : TextFile.Named(name)
                ?? throw settings.Refuse("encoding", "but must be an encoding such as utf-8, utf-16, windows-1252 or windows-1256.");
        return TextFile.Decode(bytes, settings.File, stated);
    }

    public Grid Open(Settings settings)
    {
        var key = (settings.File, settings.Text("sheet"), settings.Text("encoding"), settings.Text("separator"));
        if (_last?.Key != key)
        {
            _last = null;
            _last = (key, Read(settings));
        }

        return _last!.Value.Grid;
    }

    // Under its headings a USGS rdb file gives each column's width and type: 5s, 10d, 12n.
    private static Grid WithoutFormatRow(Grid grid)
    {
        static bool IsFormat(Cell cell) => cell.Plain is [_, .., 's' or 'd' or 'n'] and var text && text[..^1].All(char.IsAsciiDigit);
        if (grid.Rows.Where(row => !row.IsComment).Take(2).ToList() is not [var headings, { Cells.Length: > 1 } second]
            || headings.Cells.Length != second.Cells.Length || !second.Cells.All(IsFormat))
        {
            return grid;
        }

        grid.Rows.Remove(second);
        return grid with { Facts = [.. grid.Facts, ("format", $"USGS rdb, with column formats on line {second.Line}")] };
    }

    private static Grid Read(Settings settings)
    {
        try
        {
            byte[] bytes = InputFile.Read(settings.File, Grid.LargestFile, settings.PlaceOf("file"));
            var grid = Workbook.IsOne(bytes) ? Workbook.Read(bytes, settings) : DelimitedText.Read(Decode(bytes, settings), settings);
            return WithoutFormatRow(grid) with { Sha256 = InputFile.Sha256(bytes) };
        }
        catch (OutOfMemoryException)
        {
            // A table within our limits can still exceed a container's. All that it took is freed on the way here.
            throw new Place(settings.File, 0).Refuse("The table is too large for the memory that this process may use. Split or thin it.");
        }
    }
}

using Subsidence.Dewatering.Site;
using Subsidence.Dewatering.Solving;

namespace Subsidence.Dewatering.Section;

/// <summary>Reads heads between the cells of a section, never across a wall or from soil that has been dug.</summary>
/// <param name="heads">The model's own, or a copy that was kept. So too the first rows.</param>
internal sealed class SectionGauges(SectionModel model, double[] heads, int[] firstRows)
{
    private readonly SectionGrid _grid = model.Grid;

    public SectionGauges(SectionModel model)
        : this(model, model.Unknowns, model.FirstRows)
    {
    }

    /// <summary>The present state, which later steps leave alone.</summary>
    public SectionGauges Kept() => new(model, [.. heads], [.. firstRows]);

    public Gauge InAquifer(double x, WaterBody aquifer)
    {
        int top = _grid.RowAt(aquifer.Top + 1e-9), bottom = _grid.RowAt(aquifer.Bottom - 1e-9);
        return () => Across(
            x,
            _grid.RowAt(Math.Clamp(aquifer.FirstDepth, aquifer.Top + 1e-9, aquifer.Bottom - 1e-9)),
            column => Table(column, top, bottom));
    }

    public Gauge AtDepth(double x, double depth) => () => HeadAt(x, depth);

    public double HeadAt(double x, double depth) => Across(x, _grid.RowAt(depth), column => InColumn(column, depth));

    /// <summary>The depth of the soil's surface.</summary>
    public double SurfaceAt(double x) => _grid.Depths[firstRows[_grid.ColumnAt(x)]];

    /// <summary>The level of the uppermost free water.</summary>
    public double TableAt(double x) => Across(x, 0, column => Table(column, 0, _grid.Rows - 1));

    private double InColumn(int column, double depth)
    {
        int row = Math.Max(_grid.RowAt(depth), firstRows[column]), other = depth < _grid.Middle(row) ? row - 1 : row + 1;
        int last = row;
        while (last + 1 < _grid.Rows && _grid.Soils[last + 1].IsAquitard == _grid.Soils[row].IsAquitard && !IsWet(column, last))
        {
            last++;
        }

        if (last > row)
        {
            return Table(column, row, last);
        }

        if (other < firstRows[column] || other >= _grid.Rows)
        {
            return Head(column, row);
        }

        // Head is linear in resistance between the middles of two cells, but water does not hang from a drained one.
        double own = 1 / _grid.Soils[row].Vertical, whole = (_grid.Height(row) * own) + (_grid.Height(other) / _grid.Soils[other].Vertical);
        double far = other > row && _grid.Soils[other] != _grid.Soils[row]
            ? Math.Max(Head(column, other), -_grid.Depths[other])
            : Head(column, other);
        bool isLinked = IsWet(column, row)
            && (other > row || Head(column, row) >= -_grid.Depths[row] || _grid.Soils[other] == _grid.Soils[row]);
        return Head(column, row) + (isLinked ? 2 * Math.Abs(depth - _grid.Middle(row)) * own / whole * (far - Head(column, row)) : 0);
    }

    private double Head(int column, int row) => heads[(column * _grid.Rows) + row];

    private bool IsWet(int column, int row) => Head(column, row) + _grid.Depths[row + 1] > 1e-4 * _grid.Height(row);

    // The dry cell just above the water shows its level, without a jump as the cells beneath drain in turn.
    private double Table(int column, int top, int bottom)
    {
        int first = Math.Max(top, firstRows[column]), row = first;
        while (row <= bottom && !IsWet(column, row))
        {
            row++;
        }

        return row > bottom ? -_grid.Depths[bottom + 1]
            : row == first || _grid.Soils[row - 1] != _grid.Soils[row] ? Head(column, row)
            : Math.Max(-_grid.Depths[row + 1], Math.Min(Head(column, row - 1), -_grid.Depths[row]));
    }

    private double Across(double x, int row, Func<int, double> read)
    {
        int column = _grid.ColumnAt(x), other = x < _grid.Centre(column) ? column - 1 : column + 1;

        // Beside an open edge the slope goes on; at a closed one the water is level.
        bool isOpen = (other < 0 || other >= _grid.Columns) && !model.Site.IsClosed(left: other < 0);
        other = isOpen ? (2 * column) - other : other;
        if (other < 0 || other >= _grid.Columns || firstRows[other] != firstRows[column] || model.IsWalled(Math.Max(column, other), row))
        {
            return read(column);
        }

        double share = (x - _grid.Centre(column)) / (_grid.Centre(other) - _grid.Centre(column));
        return ((1 - share) * read(column)) + (share * read(other));
    }
}

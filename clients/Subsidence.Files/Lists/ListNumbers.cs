using System.Text.RegularExpressions;
using Subsidence.Files.Tables;
using Subsidence.Files.Text;
using Subsidence.Files.Units;

namespace Subsidence.Files.Lists;

/// <summary>A column of a list's table, and the field that it fills.</summary>
internal sealed record Column(Heading Heading, Slot Slot, Unit? Unit);

/// <summary>Reads a list's numbers into their fields' units, wherever the table states its own.</summary>
internal sealed partial class ListNumbers(Table table)
{
    private readonly UnitColumn? _perRow = UnitColumn.Find(table);

    public Heading? UnitHeading => _perRow?.Heading;

    private Place Header => table.At(table.HeaderLine);

    /// <summary>A log states the unit of its depths once: "From (ft), To", or in a title.</summary>
    public List<Column> WithUnits(List<Column> columns)
    {
        static bool IsDepth(Column column) => column.Slot.Path is "top_m" or "base_m" or "depth_m" or "thickness_m";
        var units = columns.Where(IsDepth).Select(column => column.Unit).OfType<Unit>().ToList();
        if (units.Count == 0 && table.Remarks.Any(remark => DepthsIn().IsMatch(remark.Text) && remark.UnitsLike(Unit.Metre).Count > 0))
        {
            units = [.. table.Remarks.SelectMany(remark => remark.UnitsLike(Unit.Metre))];
        }

        return _perRow is null && units.DistinctBy(unit => unit.Size).ToList() is [var only]
            ? columns.ConvertAll(
                column => IsDepth(column) && column is { Unit: null, Heading.Bracketed: null } ? column with { Unit = only } : column)
            : columns;
    }

    public double[] Read(Column column, List<Row> rows)
    {
        var (heading, slot, headed) = column;
        var numbers = NumberColumn.Read(table, heading, rows);
        var wanted = slot.Unit ?? Unit.One;
        var unit = numbers.Unit ?? headed;
        string remedy = $"set 'units: {{{slot.Path}: UNIT}}'";
        if (unit?.Measures(wanted) == false
            || (unit is null && (heading.IsScaled || (slot.Unit is not null && heading.Bracketed is { Length: > 0 }))))
        {
            throw Header.Refuse(
                $"{heading.Shown} is in {Words.Quote(unit?.Name ?? heading.Bracketed!)}, which cannot be converted to "
                + $"{slot.Unit?.Name ?? "a pure number"}. Correct it, or {remedy}.");
        }

        if (unit is null && _perRow is not null && wanted.Measures(Unit.Metre))
        {
            return [.. numbers.Values.Select((value, index) => _perRow.On(rows[index].Line).Convert(value, wanted))];
        }

        if (unit is null && slot.Unit is not null)
        {
            var titled = table.Remarks.SelectMany(remark => remark.UnitsLike(wanted).Concat(remark.Readings().Select(each => each.Unit)));
            if (titled.FirstOrDefault(other => other.Measures(wanted) && other.Size != wanted.Size) is { } other)
            {
                throw Header.Refuse($"{heading.Shown} names no unit, and a title or note speaks of {other.Name}. Head it so, or {remedy}.");
            }

            table.Notes.Warn("unit_assumed",
                $"{heading.Shown} names no unit, and was read in {wanted.Name}. Put the unit in the heading, or set 'units'.");
        }

        return Array.ConvertAll(numbers.Values, value => (unit ?? wanted).Convert(value, wanted));
    }

    /// <summary>Of cells such as "0-20", each row's two ends in turn; null if the column has none.</summary>
    public double[]? Ranges(Column column, List<Row> rows)
    {
        int at = column.Heading.Index;
        var ranges = rows.ConvertAll(row => row[at].AsRange);
        Row End(Row row, Match range, int end) => range.Success
            ? row with { Cells = [.. row.Cells[..at], new Cell($"{range.Groups[end].Value} {range.Groups[3].Value}")] }
            : throw table.At(row.Line)
                .Refuse($"{Words.Quote(row[at].Text)} under {column.Heading.Shown} is not a range such as 20-40, as others are.");
        var ends = rows.SelectMany((row, index) => (Row[])[End(row, ranges[index], 1), End(row, ranges[index], 2)]);
        return ranges.Exists(range => range.Success) ? Read(column, [.. ends]) : null;
    }

    [GeneratedRegex(@"(depth|thickness|measurement|dimension|unit)\w*( are| given)*( in |: ?| ?\()[a-z]|عمق", RegexOptions.IgnoreCase)]
    private static partial Regex DepthsIn();
}

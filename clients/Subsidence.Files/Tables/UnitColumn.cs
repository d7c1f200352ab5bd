using Subsidence.Files.Text;
using Subsidence.Files.Units;

namespace Subsidence.Files.Tables;

/// <summary>A column that gives each row's unit of length. A blank cell repeats the one above.</summary>
internal sealed class UnitColumn
{
    private readonly Table _table;
    private readonly Dictionary<int, string> _names = [];
    private readonly Dictionary<string, Unit?> _units = [];

    private UnitColumn(Table table, Heading heading)
    {
        (_table, Heading) = (table, heading);
        string name = "";
        foreach (var row in table.Rows)
        {
            _names[row.Line] = name = row[heading.Index].IsBlank ? name : row[heading.Index].Plain;
        }
    }

    public Heading Heading { get; }

    /// <param name="beside">Of several, the first after this column is taken.</param>
    public static UnitColumn? Find(Table table, int beside = 0) =>
        table.Headings.Where(heading => heading.Says("unit units uom einheit unidad unité واحد หน่วย") && HoldsLengths(table, heading))
            .OrderBy(heading => heading.Index < beside).FirstOrDefault() is { } found ? new UnitColumn(table, found) : null;

    public Unit On(int line)
    {
        string name = _names[line];
        if (!_units.TryGetValue(name, out var unit))
        {
            _units[name] = unit = Length(name);
        }

        return unit ?? throw _table.At(line)
            .Refuse($"{Words.Quote(name)} under {Heading.Shown} is not a unit of length. Correct it, or pick rows with 'where'.");
    }

    private static Unit? Length(string name) => Heading.UnitIn(name) is { } unit && unit.Measures(Unit.Metre) ? unit : null;

    // In a log, "Unit" is as often the name of a stratum.
    private static bool HoldsLengths(Table table, Heading heading) =>
        table.Rows.Select(row => row[heading.Index].Plain).Where(name => name.Length > 0).Take(200).ToList() is { Count: > 0 } names
        && 2 * names.Count(name => Length(name) is not null) > names.Count;
}

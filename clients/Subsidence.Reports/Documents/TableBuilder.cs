using Subsidence.Reports.Units;

namespace Subsidence.Reports.Documents;

/// <summary>Makes a table a column at a time. A column appears wherever its table does, unless told otherwise.</summary>
internal sealed class TableBuilder<TRow>(string name, string caption, List<TRow> rows, Shown shown)
{
    private readonly List<TableColumn> _columns = [];
    private HashSet<int> _marked = [];

    public static implicit operator Table(TableBuilder<TRow> builder) => builder.Build();

    /// <summary>Names and other text that is shown as it is.</summary>
    public TableBuilder<TRow> Text(string header, Func<TRow, string> value, Shown from = Shown.InSummary) =>
        Add(new TextColumn(header, from, [.. rows.Select(value)], IsProse: false));

    public TableBuilder<TRow> Prose(string header, Func<TRow, string> value, Shown from = Shown.InSummary) =>
        Add(new TextColumn(header, from, [.. rows.Select(value)], IsProse: true));

    public TableBuilder<TRow> Number(
        string header, Measure measure, Func<TRow, double?> value, Shown from = Shown.InSummary, NumberStyle style = NumberStyle.Aligned) =>
        Add(new NumberColumn(header, from, [.. rows.Select(value)], measure, style));

    /// <summary>A year or a count.</summary>
    public TableBuilder<TRow> Label(string header, Func<TRow, double?> value, Shown from = Shown.InSummary) =>
        Number(header, Measure.Plain, value, from, NumberStyle.Label);

    public TableBuilder<TRow> Mark(Func<TRow, bool> standsOut)
    {
        _marked = [.. Enumerable.Range(0, rows.Count).Where(row => standsOut(rows[row]))];
        return this;
    }

    public Table Build() => new(name, caption, rows.Count, _columns, shown) { Marked = _marked };

    private TableBuilder<TRow> Add(TableColumn column)
    {
        _columns.Add(column);
        return this;
    }
}

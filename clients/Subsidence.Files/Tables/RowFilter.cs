using Subsidence.Files.Text;

namespace Subsidence.Files.Tables;

/// <summary>One pair of <c>where</c>. A label that is merged over its rows, or written on the first alone, holds for them all.</summary>
internal sealed class RowFilter
{
    private readonly Table _table;
    private readonly bool _labelsBlocks;
    private readonly List<int> _blanks = [];
    private string _label = "";

    /// <param name="start">The index of the first row below the headings.</param>
    public RowFilter(Table table, Heading column, string value, int start)
    {
        (_table, Column, Value) = (table, column, Words.Plain(value));
        var cells = table.Grid.Rows.Skip(start).Where(row => !row.IsComment).Select(row => row[column.Index].Plain);

        // In a column of flags a blank means no flag. Those come again and again, while a block's label comes once.
        HashSet<string> seen = [];
        _labelsBlocks = column.NamesStation || (!IsBlank(cells.FirstOrDefault("")) && cells.Where(cell => !IsBlank(cell)).All(seen.Add));
    }

    public Heading Column { get; }

    public string Value { get; }

    /// <summary>Must be given every row, in order.</summary>
    public bool Passes(Row row)
    {
        string cell = row[Column.Index].Plain;
        _label = IsBlank(cell) ? _label : cell;
        bool fits = _label.Equals(Value, StringComparison.OrdinalIgnoreCase);
        if (fits && IsBlank(cell) && row.Cells.Any(other => other.IsData))
        {
            _blanks.Add(row.Line);
        }

        return fits && (_labelsBlocks || !IsBlank(cell));
    }

    public void Report()
    {
        _table.Account.Add("where", $"{Column.Shown} is {Words.Quote(Value)}");
        string rows = $"{Column.Shown} is blank in {Words.Count(_blanks.Count, "row")} below {Words.Quote(Value)} "
            + $"(line {Words.Few(_blanks)})";
        if (_blanks.Count > 0 && _labelsBlocks)
        {
            _table.Notes.Note("blanks_filled", $"{rows}, taken to belong to it.");
        }
        else if (_blanks.Count > 0)
        {
            _table.Notes.Warn("blanks_left_out", $"{rows}, which 'where' left out. If they belong to it, fill those cells.");
        }
    }

    private static bool IsBlank(string cell) => cell is "" or "\"" or "''" or "〃" or "ditto" or "do.";
}

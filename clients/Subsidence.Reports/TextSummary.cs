using System.Text;
using Subsidence.Reports.Documents;
using Subsidence.Reports.Units;
using Subsidence.V1;

namespace Subsidence.Reports;

/// <summary>A document as plain text for a terminal: the outcome, the main tables and what must not be missed.</summary>
internal sealed class TextSummary(Document document, UnitSystem units, int width)
{
    private const int MostRows = 20;

    private readonly StringBuilder _text = new();

    public string Render()
    {
        Wrap(document.Title.Length > 0 ? $"{document.Kind}: {document.Title}" : document.Kind);
        _text.Append('\n');
        foreach (string sentence in document.Sentences.Prepend(document.Headline))
        {
            Wrap(Prose.Convert(sentence, units));
        }

        _text.Append('\n');
        Align([.. document.Figures.Select(figure => new[] { figure.Label, figure.Text(units) })], [false, false]);
        foreach (var table in document.Tables.Where(table => table.Shown == Shown.InSummary))
        {
            Write(table);
        }

        WriteFindings();
        return _text.ToString();
    }

    // A control character in a user's text could move the cursor or recolour the terminal.
    private static string Printable(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));

    private void Write(Table table)
    {
        var columns = table.ColumnsFor(Shown.InSummary);
        var cells = columns.ConvertAll(column => column.Texts(units));
        var rows = table.RowsWithin(MostRows);
        _text.Append('\n');
        Wrap(table.Caption + (rows.Count < table.RowCount ? $" ({rows.Count} of {table.RowCount} rows)" : ""));

        // Units stand on a line of their own, which keeps the table narrow.
        string[] symbols = [.. columns.Select(column => (column as NumberColumn)?.Measure.In(units).Symbol ?? "")];
        Align(
            [
                [.. columns.Select(column => column.Name)],
                .. symbols.Any(symbol => symbol.Length > 0) ? [symbols] : Array.Empty<string[]>(),
                .. rows.Select(row => cells.Select(column => column[row]).ToArray()),
            ],
            [.. columns.Select(column => column is NumberColumn)]);
    }

    private void WriteFindings()
    {
        var grave = document.DistinctFindings.Where(finding => finding.Severity > Severity.Note).ToList();
        _text.Append(document.Findings.Count > 0 ? "\n" : "");
        foreach (var finding in grave)
        {
            string clause = finding.Clause.Length > 0 ? $" [{finding.Clause}]" : "";
            Wrap($"{finding.Severity}: {Prose.Convert(finding.Message, units)}{clause}", "  ");
        }

        int notes = document.DistinctFindings.Count - grave.Count;
        if (notes > 0)
        {
            Wrap($"The report (--out DIR) and the JSON (--json) also hold {notes} {(notes == 1 ? "note" : "notes")} on defaults and "
                + "assumptions.");
        }
    }

    private void Align(List<string[]> rows, bool[] toTheRight)
    {
        foreach (string[] row in rows)
        {
            var cells = row.Select((cell, column) =>
            {
                int size = rows.Max(other => other[column].Length);
                return toTheRight[column] ? cell.PadLeft(size) : cell.PadRight(size);
            });
            _text.Append("  ").Append(Printable(string.Join("  ", cells)).TrimEnd()).Append('\n');
        }
    }

    private void Wrap(string paragraph, string indent = "")
    {
        int column = 0;
        foreach (string word in Printable(paragraph).Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            bool breaks = column > 0 && column + 1 + word.Length > width;
            _text.Append(breaks ? "\n" + indent : (column > 0 ? " " : "")).Append(word);
            column = (breaks ? indent.Length : column + (column > 0 ? 1 : 0)) + word.Length;
        }

        _text.Append('\n');
    }
}

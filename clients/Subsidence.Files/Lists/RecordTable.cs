using Google.Protobuf.Reflection;
using Subsidence.Core.Inputs;
using Subsidence.Files.Binding;
using Subsidence.Files.Boreholes;
using Subsidence.Files.Tables;
using Subsidence.Files.Text;
using Subsidence.Files.Time;
using Subsidence.Files.Units;

namespace Subsidence.Files.Lists;

/// <summary>Reads a table with a row for each entry of a list and a column for each field.</summary>
internal sealed class RecordTable(Table table, IReadOnlyList<Slot> slots)
{
    private const int MostEntries = 200_000;

    // More unknown headings than this are another program's names, and not slips of the pen.
    private const int MostMisspelt = 3;

    private readonly ListNumbers _numbers = new(table);

    private Place Header => table.At(table.HeaderLine);

    public static (List<Record> Records, FileNotes Notes) Read(Settings settings, IReadOnlyList<Slot> slots, string path, Reading reading)
    {
        var mapped = settings.Pairs("columns");
        bool IsKnown(Heading heading) => mapped.Any(pair => Table.Matches(heading, pair.Value)) || Slot.Match(slots, heading).Count > 0;
        var table = new Table(settings, path, reading, IsKnown);
        return (new RecordTable(table, slots).Read(), table.Notes);
    }

    private List<Record> Read()
    {
        table.CheckFirstRows();
        var columns = _numbers.WithUnits(Columns());
        foreach (var (heading, slot, unit) in columns)
        {
            table.Account.Add("column", $"{heading.Shown} is {slot.Path}{(unit is null ? "" : $" in {unit.Name}")}");
        }

        if (columns.Select(column => column.Unit?.Name).OfType<string>().Distinct().ToList() is { Count: > 0 } units)
        {
            table.Account.Add("units", string.Join(", ", units));
        }

        var rows = EntryRows(columns);
        List<Record> records = rows.ConvertAll(row => new Record(table.At(row.Line)));
        List<FileFault> faults = [];
        foreach (var column in columns)
        {
            try
            {
                Fill(column, rows, records);
            }
            catch (StudyFileException refusal)
            {
                faults.AddRange(refusal.Faults);
            }
        }

        table.Report(records.Count);
        table.Account.Add("first", Show(rows[0]));
        table.Account.Add("last", Show(rows[^1]));
        return faults.Count == 0 ? records : throw new StudyFileException(faults);
    }

    private static string Show(Row row) => $"{Words.Few(row.Cells.Select(cell => Words.Shorten(cell.Text, 30)), 8)} (line {row.Line})";

    private List<Column> Columns()
    {
        var settings = table.Settings;
        List<Column> columns =
            [.. settings.Pairs("columns").Select(pair => Mapped(SlotNamed(pair.Key, "columns"), table.Column(pair.Value, "columns")))];
        var ignored = settings.List("ignore");
        var taken = columns.Select(column => column.Heading)
            .Concat(settings.Pairs("where").Select(pair => table.Column(pair.Key, "where"))).Append(_numbers.UnitHeading).ToHashSet();
        var free = table.Headings.Where(heading => !taken.Contains(heading) && !ignored.Any(name => Table.Matches(heading, name))).ToList();
        var unknown = free.FindAll(heading => Match(heading).Count == 0 && !ignored.Contains("others") && !IsAside(heading));
        List<FileFault> faults = unknown.Count > MostMisspelt ? [Foreign(unknown)] : [];
        foreach (var heading in free)
        {
            var matches = Match(heading);
            string? problem = matches switch
            {
                [] when unknown.Count > MostMisspelt || !unknown.Contains(heading) => null,
                [] => $"is not a field; {Spelling.Suggest(string.Join('_', Words.Split(heading.Text)), slots.Select(slot => slot.Path))}. "
                    + "Name its field in 'columns', or list it in 'ignore'",
                [var (slot, _)] when columns.Find(column => column.Slot == slot) is { } earlier =>
                    $"gives {slot.Path}, as {earlier.Heading.Shown} does. List one in 'ignore'",
                [_] => null,
                _ => $"may be {string.Join(" or ", matches.Select(match => match.Slot.Path))}. Head it so, or name its field in 'columns'",
            };
            if (problem is not null)
            {
                faults.Add(new FileFault(Header.File, Header.Line, "", $"The column {heading.Shown.Replace("column ", "")} {problem}."));
            }
            else if (matches is [var (slot, unit)])
            {
                columns.Add(new Column(heading, slot, unit));
            }
        }

        foreach (var (name, written) in settings.Pairs("units"))
        {
            var slot = SlotNamed(name, "units");
            var unit = Unit.Parse(written)
                ?? throw settings.PlaceOf("units").Refuse($"{Words.Quote(written)} in 'units' is not a known unit.");
            columns = columns.ConvertAll(column => column.Slot == slot ? column with { Unit = unit } : column);
        }

        return faults.Count > 0 ? throw new StudyFileException(faults)
            : columns.Count > 0 ? columns
            : throw Header.Refuse(
                $"No heading names a field ({Words.Few(slots.Select(slot => slot.Path))}). Set 'columns', 'header_row' or 'separator'.");
    }

    private FileFault Foreign(List<Heading> headings) => new(
        Header.File,
        Header.Line,
        "",
        $"The columns {Words.Few(headings.Select(heading => heading.Shown.Replace("column ", "")), 20)} are not fields. "
        + $"The fields are {Words.Few(slots.Select(slot => slot.Path), 40)}. "
        + "Write 'columns: {FIELD: HEADING}' for each that is needed, and 'ignore: others' for the rest.");

    // Row numbers, remarks and empty columns hold nothing that could be lost.
    private bool IsAside(Heading heading) =>
        heading.IsRowNumber || heading.Key is "note" or "notes" or "remark" or "remarks" or "comment" or "comments" or "توضیحات"
        || table.Rows.TrueForAll(row => table.IsMissing(row[heading.Index].Plain))
        || (heading.Key.Length == 0 && heading.Index == 0 && table.HeaderLine > 0
            && table.Rows.TrueForAll(row => row[0].Plain.All(char.IsAsciiDigit)));

    private static Column Mapped(Slot slot, Heading heading) =>
        new(heading, slot, heading.IsScaled
            ? Heading.UnitIn(heading.Bracketed!)
            : heading.Readings().Select(reading => reading.Unit).FirstOrDefault(unit => unit.Measures(slot.Unit ?? Unit.One)));

    // A heading that two parts of an entry share, such as a Poisson's ratio, belongs to the one that other columns fill.
    private List<(Slot Slot, Unit? Unit)> Match(Heading heading)
    {
        var matches = Slot.Match(slots, heading);
        var filled = table.Headings.Concat(table.Settings.Pairs("columns").Select(pair => new Heading(pair.Key, 0)))
            .Select(other => Slot.Match(slots, other)).Where(found => found.Count == 1).Select(found => found[0].Slot.Part);
        return matches.Count > 1 && matches.FindAll(match => filled.Contains(match.Slot.Part)) is [var only] ? [only] : matches;
    }

    private Slot SlotNamed(string name, string setting) => Match(new Heading(name, 0)) is [var (slot, _)]
        ? slot
        : throw table.Settings.PlaceOf(setting)
            .Refuse($"{Words.Quote(name)} in '{setting}' is not one field; {Spelling.Suggest(name, slots.Select(known => known.Path))}.");

    private List<Row> EntryRows(List<Column> columns)
    {
        int end = table.Rows.FindLastIndex(row => !IsFootnote(row, columns));
        List<Row> rows = [];
        foreach (var (index, row) in table.Rows.Index())
        {
            if (index > end || row.IsSummary)
            {
                table.Skip(row, "of summary or notes");
            }
            else if (columns.TrueForAll(
                column => column.Heading.Text.StartsWith(row[column.Heading.Index].Text.Trim(), StringComparison.Ordinal)))
            {
                table.Skip(row, "with headings or nothing to read");
            }
            else
            {
                table.CheckWidth(row);
                rows.Add(row);
            }
        }

        return rows.Count is > 0 and <= MostEntries
            ? rows
            : throw Header.Refuse($"The table has {rows.Count} entries, but a list needs 1 to {MostEntries}.");
    }

    // Text alone on its row. A word or two may be the name of an entry that needs nothing else, such as bedrock.
    private static bool IsFootnote(Row row, List<Column> columns)
    {
        if (columns.Count == 1 || row.Cells is not [{ IsData: false } only])
        {
            return false;
        }

        bool couldBeName = Words.Split(only.Text).Length <= 2 && !only.Text.Contains(':');
        return !couldBeName || !columns.Exists(column => column.Heading.Index == 0 && !column.Slot.IsNumber);
    }

    private void Fill(Column column, List<Row> rows, List<Record> records)
    {
        var (heading, slot, _) = column;
        List<int> filled = [.. Enumerable.Range(0, rows.Count).Where(index => rows[index][heading.Index].Plain is var plain
            && (slot.IsNumber ? !table.IsMissing(plain) : plain is not ("" or "-") && (slot.Path == "name" || !table.IsMissing(plain))))];
        if (slot.Type == FieldType.Message)
        {
            // A choice with nothing to say of it, such as pads, is ticked. Other text is left for the binder to refuse.
            var ticks = filled.Select(index => (Index: index, Text: rows[index][heading.Index].Plain));
            foreach (var (index, text) in ticks.Where(tick => ScalarBinder.Truth(tick.Text) != false))
            {
                records[index].Set(slot.Path, text is "x" or "X" or "{}" || ScalarBinder.Truth(text) == true ? "" : text);
            }

            return;
        }

        if (!slot.IsNumber || filled.Count == 0)
        {
            filled.ForEach(index => records[index].Set(slot.Path, rows[index][heading.Index].Text.Trim()));
            return;
        }

        var given = filled.ConvertAll(index => rows[index]);
        if (slot.Path == "depth_m" && slots.Any(other => other.Path == Strata.Top) && _numbers.Ranges(column, given) is { } ends)
        {
            foreach (var (position, index) in filled.Index())
            {
                records[index].Set(Strata.Top, ends[2 * position]);
                records[index].Set(Strata.Base, ends[(2 * position) + 1]);
            }

            return;
        }

        double[] values = slot.IsMoment ? new TimeColumn(table, heading, given).Years() : _numbers.Read(column, given);
        foreach (var (position, index) in filled.Index())
        {
            records[index].Set(slot.Path, values[position]);
        }
    }
}

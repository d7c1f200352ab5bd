using Subsidence.Files.Tables;
using Subsidence.Files.Text;

namespace Subsidence.Files.Series;

/// <summary>Keeps the records of several wells or benchmarks in one table from being merged into one series.</summary>
/// <param name="points">In the order of the rows.</param>
internal sealed class Stations(Table table, List<Row> rows, List<Point> points)
{
    private const string Otherwise = "If all are one record, set 'one_station: true'.";
    private const string SeasonWords = "season month quarter period campaign فصل ماه";
    private const int MostGroups = 1000, MostCompared = 100_000;

    /// <param name="used">The columns of times and values.</param>
    public void RefuseSeveral(IEnumerable<Heading> used)
    {
        if (table.Settings.Truth("one_station") == true)
        {
            return;
        }

        var others = table.Headings.Except(used).ToList();
        foreach (var column in others.Where(column => column.NamesStation))
        {
            var names = rows.Where(row => !table.IsMissing(row[column.Index].Plain))
                .DistinctBy(row => Words.Key(row[column.Index].Plain)).Take(MostGroups).ToList();
            if (names.Count > 1)
            {
                throw table.At(names[1].Line).Refuse(
                    $"The table holds several records: {column.Shown} has {Words.Few(names.Select(row => Name(row, column)))}. Pick one "
                    + $"with 'where', as in 'where: {{{Words.Shorten(column.Text)}: {Words.Shorten(names[0][column.Index].Plain)}}}'. "
                    + Otherwise);
            }
        }

        RefuseBlocks();
        foreach (var column in others.Where(column => !column.Says(SeasonWords)).Take(20))
        {
            WarnOfGroups(column);
        }
    }

    private static string Name(Row row, Heading column) => Words.Quote(row[column.Index].Plain);

    private static double Travel(IEnumerable<Point> series) =>
        series.OrderBy(point => point.Year).Select(point => point.Value).ToList() is var values
            ? values.Zip(values.Skip(1), (one, next) => Math.Abs(next - one)).Sum()
            : 0;

    // Merged, the records jump from one to the other, and travel much farther than they do apart.
    private static bool MakeSawtooth(List<List<Point>> groups) =>
        groups.Count is > 1 and < MostGroups && groups.Sum(group => group.Count) >= 2.5 * groups.Count
        && Travel(groups.SelectMany(group => group)) > 3 * groups.Sum(Travel);

    private void RefuseBlocks()
    {
        int direction = Math.Sign(points.Zip(points.Skip(1), (one, next) => Math.Sign(next.Year - one.Year)).Sum());
        List<List<Point>> runs = [[points[0]]];
        for (int index = 1; index < points.Count; index++)
        {
            if ((points[index].Year - points[index - 1].Year) * direction < 0)
            {
                runs.Add([]);
            }

            runs[^1].Add(points[index]);
        }

        // A printed table repeats its own title on every page.
        var titles = table.Titles.Select(row => row.Cells[0].Text).ToHashSet();
        var label = table.Grid.Rows.Where(row => row.Line > points[0].Line && row.Line < points[^1].Line && row.Cells.Length == 1)
            .FirstOrDefault(row => Words.Split(row[0].Text) is { Length: > 1 and <= 4 } words && !titles.Contains(row[0].Text)
                && new Heading(words[0], 0).NamesStation && (words[^1].Length <= 2 || Words.HasDigit(words[^1])));
        int line = label.Cells is not null ? label.Line : MakeSawtooth(runs) ? runs[1][0].Line : 0;
        if (line > 0)
        {
            string sign = label.Cells is null ? "time starts again, at another level" : Words.Quote(label[0].Text);
            int end = points.LastOrDefault(point => point.Line < line, points[0]).Line;
            throw table.At(line).Refuse(
                $"Another record seems to start here ({sign}). Set 'last_row: {end}' for the first, "
                + $"'header_row' for a later one, or pick one with 'where'. {Otherwise}");
        }
    }

    // Under a heading that we do not know, only the numbers can tell.
    private void WarnOfGroups(Heading column)
    {
        var labels = rows.Take(MostCompared).DistinctBy(row => row.Line).ToDictionary(row => row.Line, row => row[column.Index].Plain);
        var groups = points.Take(MostCompared).Where(point => labels.ContainsKey(point.Line)).GroupBy(point => labels[point.Line]).ToList();
        if (groups.Count <= 20 && MakeSawtooth(groups.ConvertAll(group => group.ToList())))
        {
            table.Notes.Warn(
                "several_records",
                $"the values jump to and fro with {column.Shown} ({Words.Few(groups.Select(group => Words.Quote(group.Key)))}), as "
                + $"those of several stations would. Pick one with 'where'. {Otherwise}");
        }
    }
}

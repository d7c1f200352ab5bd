using Google.Protobuf.Reflection;
using Subsidence.Core.Explanations;
using Subsidence.Files.Binding;
using Subsidence.Files.Documents;
using Subsidence.Files.Tables;
using Subsidence.Files.Text;
using Subsidence.Files.Time;
using Subsidence.Files.Units;
using Subsidence.V1;

namespace Subsidence.Files.Series;

/// <summary>One reading of a series, and the line that it came from.</summary>
internal readonly record struct Point(double Year, double Value, int Line);

/// <summary>Reads <c>{file:, time:, value:}</c> into a series of metres, positive down, in order of time.</summary>
internal static class SeriesFile
{
    public static LengthSeries Read(Mapping written, FieldDescriptor field, string path, Reading reading)
    {
        var settings = new Settings(written, FileSetting.OfSeries);
        List<string> names =
            [.. settings.List("time").Concat(settings.List("value")).Where(name => !name.All(char.IsAsciiDigit) || name.Length > 2)];
        var table = new Table(settings, path, reading, heading => names.Exists(name => Table.Matches(heading, name)));
        table.CheckFirstRows();
        var grid = SplitDates.FromGrid(table);
        var time = grid is null ? SeriesColumns.Time(table) : [grid.Value.Time];
        var value = grid?.Value ?? SeriesColumns.Value(table, time);
        table.Account.Add("columns", $"time from {string.Join(", ", time.Select(column => column.Shown))}; values from {value.Shown}");

        var rows = grid?.Rows ?? TimedRows.Select(table, time, value);
        double[] years = new TimeColumn(table, time[0], rows, time.Count == 3 ? DateOrder.Ymd : null).Years();
        var numbers = NumberColumn.Read(table, value, rows);
        table.Account.Add("decimal sign", NumberColumn.Name(numbers.DecimalSign));
        var points = Present(table, value, rows, years, numbers.Values);
        var carried = numbers.Unit ?? ApplyUnitColumn(table, value, points);
        new Stations(table, rows, points).RefuseSeveral([.. time, value]);
        points = Chronology.Order(table, points);
        WarnOfLostIncrements(table, rows, numbers.Values);
        var meaning = new SeriesMeaning(table, value, field);
        meaning.Apply(points, carried);
        points = new WildReadings(table, Chronology.Trim(table, points), meaning.IsWater).Review();
        table.Report(points.Count);
        table.Account.Add("first", Show(points[0]));
        table.Account.Add("last", Show(points[^1]));
        return ToSeries(points, table.At(0), reading.Sources);
    }

    private static string Show(Point point) => $"{Moment.Show(point.Year)}: {Figure.Rounded(point.Value, 6)} m (line {point.Line})";

    /// <returns>The unit that the points are then in; null if no column gives one.</returns>
    private static Unit? ApplyUnitColumn(Table table, Heading value, List<Point> points)
    {
        if (UnitColumn.Find(table, value.Index) is not { } column)
        {
            return null;
        }

        var units = points.Select(point => column.On(point.Line)).DistinctBy(unit => unit.Size).ToList();
        if (table.Settings.Has("unit")
            ? units.Count > 1
            : value.UnitsLike(Unit.Metre) is [var headed] && units.Exists(unit => unit.Size != headed.Size))
        {
            throw table.At(table.HeaderLine).Refuse(
                $"{column.Heading.Shown} gives {Words.Few(units.Select(unit => unit.Name))}, at odds with the unit of {value.Shown}. "
                + "State the unit in one place only.");
        }

        for (int index = 0; units.Count > 1 && index < points.Count; index++)
        {
            points[index] = points[index] with { Value = column.On(points[index].Line).Convert(points[index].Value, Unit.Metre) };
        }

        return units is [var only] ? only : Unit.Metre with { Name = string.Join(" and ", units.Select(unit => unit.Name)) };
    }

    private static void WarnOfLostIncrements(Table table, List<Row> rows, double[] values)
    {
        int first = Array.FindIndex(values, double.IsFinite), last = Array.FindLastIndex(values, double.IsFinite);
        var lost = Enumerable.Range(first, last - first).Where(index => double.IsNaN(values[index])).Select(index => rows[index].Line);
        if (table.Settings.Truth("incremental") == true && lost.Any())
        {
            table.Notes.Warn("increments_missing",
                $"there is no increment on line {Words.Few(lost)}. Unless the next one covers the gap, the sum is short by that movement.");
        }
    }

    private static List<Point> Present(Table table, Heading column, List<Row> rows, double[] years, double[] values)
    {
        var stated = table.Settings.List("missing").Select(mark => Numeral.Of(Words.Plain(mark)).WithPoint).ToHashSet();
        var codes = GapCodes.In(values);
        List<Point> points = new(rows.Count);
        for (int index = 0; index < rows.Count; index++)
        {
            if (double.IsNaN(values[index]) || stated.Contains(values[index]))
            {
                table.Skip(rows[index], "with no value");
            }
            else if (codes.Contains(values[index]))
            {
                table.Skip(rows[index], $"with {Figure.Exact(values[index])}, taken as a code for no value");
            }
            else
            {
                points.Add(new Point(years[index], values[index], rows[index].Line));
            }
        }

        if (codes.Except(stated).ToList() is { Count: > 0 } guessed)
        {
            table.Notes.Warn("gap_code",
                $"{Words.Few(guessed.Select(Figure.Exact))} was taken as a code for no value. List it in 'missing' to confirm that.");
        }

        return points.Count > 0
            ? points
            : throw table.At(rows[0].Line).Refuse($"Every value under {column.Shown} is blank or missing. Set 'value' to another column.");
    }

    private static LengthSeries ToSeries(List<Point> points, Place file, SourceMap sources)
    {
        var series = new LengthSeries();
        series.Years.AddRange(points.ConvertAll(point => point.Year));
        series.ValuesM.AddRange(points.ConvertAll(point => point.Value));
        int[] lines = [.. points.Select(point => point.Line)];
        Place LineOf(int index) => file with { Line = lines[Math.Min(index, lines.Length - 1)] };
        sources.Add(series, "years", file, LineOf);
        sources.Add(series, "values_m", file, LineOf);
        return series;
    }
}

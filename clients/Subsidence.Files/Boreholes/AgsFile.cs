using System.Text;
using System.Text.RegularExpressions;
using Subsidence.Files.Tables;
using Subsidence.Files.Text;
using Subsidence.Files.Units;

namespace Subsidence.Files.Boreholes;

/// <summary>The groups of an AGS4 or AGS3 file that describe a borehole. Faults in other groups do not matter.</summary>
internal sealed partial class AgsFile
{
    private static readonly string[] Wanted = ["GEOL", "ISPT", "WSTG", "WSTD", "WSTK", "CONG", "CONS"];

    private readonly List<AgsRow> _rows = [];
    private readonly string _file;

    public AgsFile(string text, string file)
    {
        _file = file;
        Version = GroupStart().Match(text).Value.Contains('*') ? 3 : 4;
        var group = new AgsGroup("");
        foreach (var row in DelimitedText.Split(WantedLines(text), ',', file))
        {
            List<string> cells = [.. row.Cells.Select(cell => cell.Text.Trim())];
            group = Version == 3 ? ReadVersion3(group, cells, row.Line) : ReadVersion4(group, cells, row.Line);
        }
    }

    public int Version { get; }

    public static bool IsOne(string text) => GroupStart().IsMatch(text.AsSpan(0, Math.Min(text.Length, 5000)));

    public IEnumerable<AgsRow> Rows(string group) => _rows.Where(row => row.Group.Name == group);

    // Other lines are left blank, so that every line keeps its number.
    private string WantedLines(string text)
    {
        var kept = new StringBuilder();
        bool wanted = false;
        int joined = 0;
        foreach (var range in text.AsSpan().Split('\n'))
        {
            var line = text.AsSpan(range).Trim();
            wanted = GroupStart().IsMatch(line)
                ? Wanted.Contains(GroupStart().Match(line.ToString()).Groups[1].Value.ToUpperInvariant())
                : wanted;
            kept.Append(wanted ? line : "");

            // AGS3 breaks a long line of headings or units after a comma.
            bool continues = wanted && Version == 3 && line.EndsWith("\",")
                && (joined > 0 || line.StartsWith("\"*") || line.StartsWith("\"<UNITS>"));
            kept.Append('\n', continues ? 0 : joined + 1);
            joined = continues ? joined + 1 : 0;
        }

        return kept.ToString();
    }

    private AgsGroup ReadVersion4(AgsGroup group, List<string> cells, int line)
    {
        switch (cells[0].ToUpperInvariant())
        {
            case "GROUP":
                return new AgsGroup(cells.ElementAtOrDefault(1)?.ToUpperInvariant() ?? "");
            case "HEADING":
                group.Headings = cells[1..];
                break;
            case "UNIT":
                group.Units = cells[1..];
                break;
            case "DATA":
                Add(group, cells[1..], line);
                break;
            case not ("TYPE" or ['#', ..]):
                throw new Place(_file, line).Refuse(
                    $"The line starts with {Words.Quote(cells[0])}, but in AGS4 it must start with GROUP, HEADING, UNIT, TYPE or DATA.");
        }

        return group;
    }

    private AgsGroup ReadVersion3(AgsGroup group, List<string> cells, int line)
    {
        switch (cells[0])
        {
            case ['*', '*', .. var name]:
                return new AgsGroup(name.TrimStart('?').ToUpperInvariant());
            case ['*', ..]:
                group.Headings.AddRange(cells.Select(cell => cell.TrimStart('*', '?')));
                break;
            case "<UNITS>":
                group.Units = cells;
                break;
            case "<CONT>" when _rows is [.., var last] && last.Group == group:
                for (int column = 1; column < Math.Min(cells.Count, last.Cells.Count); column++)
                {
                    last.Cells[column] = Words.Shorten($"{last.Cells[column]} {cells[column]}".Trim(), 5000);
                }

                break;
            default:
                Add(group, cells, line);
                break;
        }

        return group;
    }

    private void Add(AgsGroup group, List<string> cells, int line)
    {
        var place = new Place(_file, line);
        if (cells.Count > group.Headings.Count)
        {
            throw place.Refuse(
                $"The row has {cells.Count} cells, but group {group.Name} has {group.Headings.Count} headings. Look for a stray quotation "
                + "mark.");
        }

        _rows.Add(new AgsRow(
            group, Version == 3 ? [.. cells, .. Enumerable.Repeat("", Math.Min(50, group.Headings.Count - cells.Count))] : cells, place));
    }

    [GeneratedRegex("""^[ \t]*"?(?:GROUP"?, ?"?|\*\*\??)([A-Z0-9]{4})"?,*[ \t]*$""", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex GroupStart();
}

internal sealed class AgsGroup(string name)
{
    public string Name { get; } = name;

    public List<string> Headings { get; set; } = [];

    public List<string> Units { get; set; } = [];
}

internal sealed record AgsRow(AgsGroup Group, List<string> Cells, Place Place)
{
    public string Hole => this["LOCA_ID"] is { Length: > 0 } id ? id : this["HOLE_ID"];

    public string this[string heading] => Cells.ElementAtOrDefault(IndexOf(heading)) ?? "";

    /// <summary>Converted from the unit that the group states; null if blank.</summary>
    /// <param name="unitName">The unit wanted, which is also the standard's own for the heading. Empty for a pure number.</param>
    /// <param name="lenient">Text such as "&gt;50" counts as blank.</param>
    public double? Number(string heading, string unitName = "", bool lenient = false)
    {
        string plain = Words.Plain(this[heading]), stated = Group.Units.ElementAtOrDefault(IndexOf(heading)) ?? "";
        var numeral = Numeral.Of(plain);
        if (!numeral.IsNumber || (numeral.IsAmbiguous && plain.Contains(',')))
        {
            return lenient || Words.IsMissing(plain)
                ? null
                : throw Place.Refuse($"{heading} is {Words.Quote(plain)}, but must be a number with a decimal point.");
        }

        double value = numeral.With(numeral.Proves ?? '.');
        return unitName.Length == 0 || stated.Length == 0 || stated == unitName ? value
            : Unit.Parse(unitName) is { } wanted && Unit.Parse(stated) is { } unit && unit.Measures(wanted) ? unit.Convert(value, wanted)
            : throw Place.Refuse(
                $"{heading} is in {Words.Quote(stated)}, which cannot be converted to {unitName}. Correct the units of group "
                + $"{Group.Name}.");
    }

    private int IndexOf(string heading) => Group.Headings.FindIndex(known => known.Equals(heading, StringComparison.OrdinalIgnoreCase));
}

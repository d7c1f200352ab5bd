using Subsidence.Reports.Html;
using Subsidence.Reports.Units;
using static Subsidence.Reports.Html.Markup;

namespace Subsidence.Reports.Plots;

/// <param name="Parts">Stacked from zero, one for each of the chart's part names.</param>
internal sealed record Bar(string Name, IReadOnlyList<double> Parts, double? Marker = null, string Note = "", bool IsMarked = false);

/// <summary>Named things compared by one quantity, as horizontal bars.</summary>
internal sealed record BarChart(string Title, Axis Axis, IReadOnlyList<string> PartNames, IReadOnlyList<Bar> Bars, string MarkerName = "")
    : Plot(Title)
{
    private const double RowHeight = 24, LetterWidth = 7.2;

    public override Markup Render(UnitSystem units)
    {
        int letters = Math.Min(IsWide ? 48 : 28, Bars.Max(bar => bar.Name.Length));
        double left = 16 + (LetterWidth * letters), bottom = 6 + (RowHeight * Bars.Count),
            right = Width - 24 - (LetterWidth * Bars.Max(bar => bar.Note.Length));
        var scale = new Scale(
            Axis with { ShowsZero = true }, units, Bars.SelectMany(bar => new[] { bar.Parts.Sum(), bar.Marker ?? 0 }), left, right);
        Markup Row(Bar bar, int row)
        {
            double middle = 3 + (RowHeight * (row + 0.5));
            Markup Part(double size, int part)
            {
                double from = scale[bar.Parts.Take(part).Sum()], to = scale[bar.Parts.Take(part + 1).Sum()];
                return size == 0 ? Empty : Of($"""
                    <rect x="{Math.Min(from, to)}" y="{middle - 8}" width="{Math.Abs(to - from)}" height="16" fill="{Palette.At(part)}"/>
                    """);
            }

            return Of($"""
                <text x="{left - 8}" y="{middle + 4}" text-anchor="end" font-weight="{(bar.IsMarked ? "700" : "400")}">{Shorten(bar.Name, letters)}</text>
                {bar.Parts.Select(Part)}{(bar.Marker is double marker ? Diamond(scale[marker], middle) : null)}
                <text class="aside" x="{right + 14}" y="{middle + 4}">{bar.Note}</text>
                """);
        }

        var ticks = scale.Ticks.Select(tick => Of($"""
            <path d="M{tick.Pixel} 0V{bottom}" stroke="{Palette.Grid}"/>
            <text class="tick" x="{tick.Pixel}" y="{bottom + 14}" text-anchor="middle">{tick.Text}</text>
            """));
        var drawing = Of($"""
            {ticks}
            {Bars.Select(Row)}
            <text x="{(left + right) / 2}" y="{bottom + 34}" text-anchor="middle">{scale.Label}</text>
            """);
        var legend = PartNames.Select((name, part) => (name, Of($"""<rect width="24" height="12" fill="{Palette.At(part)}"/>""")));
        return Frame(bottom + 40, drawing, MarkerName.Length > 0 ? legend.Append((MarkerName, Diamond(12, 6))) : legend);
    }

    private static Markup Diamond(double x, double y) => Of($"""<path d="M{x} {y - 6}l6 6l-6 6l-6 -6z" fill="{Palette.Ink}" stroke="#fff"/>""");
}

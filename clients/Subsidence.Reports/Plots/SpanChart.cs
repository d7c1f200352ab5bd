using Subsidence.Reports.Html;
using Subsidence.Reports.Units;
using static Subsidence.Reports.Html.Markup;

namespace Subsidence.Reports.Plots;

/// <summary>A bar between two values.</summary>
/// <param name="Kind">Its place among the chart's kinds, which gives its colour.</param>
/// <param name="Mark">A value to point out, such as the estimate within an interval.</param>
internal sealed record Stretch(double From, double To, int Kind, double? Mark = null);

/// <summary>Named things with bars that need not start at zero, one under another: a tornado, or estimates with their intervals.</summary>
internal sealed record SpanChart(string Title, Axis Axis, IReadOnlyList<string> Kinds, IReadOnlyList<(string Name, Stretch[] Bars)> Rows)
    : Plot(Title)
{
    private const double BarHeight = 11, Gap = 9, LetterWidth = 6.6;

    public override Markup Render(UnitSystem units)
    {
        int letters = Math.Min(IsWide ? 64 : 28, Rows.Max(row => row.Name.Length));
        double rowHeight = Gap + (BarHeight * Math.Max(1, Rows.Max(row => row.Bars.Length)));
        double left = 20 + (LetterWidth * letters), right = Width - 24, bottom = 6 + (rowHeight * Rows.Count);
        var values = Rows.SelectMany(row => row.Bars).SelectMany(bar => new[] { bar.From, bar.To, bar.Mark ?? bar.To });
        var scale = new Scale(Axis, units, values, left, right);
        Markup Draw(Stretch bar, double top)
        {
            double from = Math.Min(scale[bar.From], scale[bar.To]), width = Math.Max(1, Math.Abs(scale[bar.To] - scale[bar.From]));
            string colour = Palette.At(bar.Kind);
            var mark = bar.Mark is double value
                ? Of($"""<circle cx="{scale[value]}" cy="{top + (BarHeight / 2)}" r="3.5" fill="{colour}" stroke="{Palette.Ink}"/>""")
                : null;
            return Of($"""<rect x="{from}" y="{top}" width="{width}" height="{BarHeight}" fill="{colour}" opacity="0.8"/>{mark}""");
        }

        Markup Row((string Name, Stretch[] Bars) row, int index) => Of($"""
            <text x="{left - 10}" y="{7 + (rowHeight * (index + 0.5))}" text-anchor="end">{Shorten(row.Name, letters)}</text>
            {row.Bars.Select((bar, place) => Draw(bar, 3 + (Gap / 2) + (rowHeight * index) + (BarHeight * place)))}
            """);
        Markup Tick((double Pixel, string Text) tick) => Of($"""
            <path d="M{tick.Pixel} 0V{bottom}" stroke="{Palette.Grid}"/>
            <text class="tick" x="{tick.Pixel}" y="{bottom + 14}" text-anchor="middle">{tick.Text}</text>
            """);
        var drawing = Of($"""
            {scale.Ticks.Select(Tick)}{Rows.Select(Row)}
            <text x="{(left + right) / 2}" y="{bottom + 34}" text-anchor="middle">{scale.Label}</text>
            """);
        return Frame(
            bottom + 40,
            drawing,
            Kinds.Select((name, kind) => (name, Of($"""<rect width="24" height="12" fill="{Palette.At(kind)}"/>"""))));
    }
}

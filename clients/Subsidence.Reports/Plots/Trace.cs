using Subsidence.Reports.Html;
using static Subsidence.Reports.Html.Markup;

namespace Subsidence.Reports.Plots;

/// <summary>Something drawn on a chart. Its values set the axes' ranges.</summary>
/// <param name="Name">For the legend; empty to stay out of it.</param>
internal abstract record Trace(string Name, IReadOnlyList<double> Xs, IReadOnlyList<double> Ys)
{
    public virtual Markup? Swatch => null;

    public abstract Markup Draw(PlotArea area);
}

internal sealed record Line(string Name, IReadOnlyList<double> Xs, IReadOnlyList<double> Ys, string Colour, bool IsDashed = false)
    : Trace(Name, Xs, Ys)
{
    public override Markup Swatch => Of($"""<path d="M0 6H24" {Stroke}/>""");

    private Markup Stroke => Of($"""
        fill="none" stroke="{Colour}" stroke-width="{(Xs.Count > 300 ? 1.2 : 2)}"
        stroke-linejoin="round" stroke-dasharray="{(IsDashed ? "6 4" : "none")}"

        """);

    // A line of one point would not show.
    public override Markup Draw(PlotArea area) =>
        Xs.Count == 1 ? new Dots(Name, Xs, Ys, Colour).Draw(area) : Of($"""<polyline points="{area.Points(Xs, Ys)}" {Stroke}/>""");
}

internal sealed record Dots(string Name, IReadOnlyList<double> Xs, IReadOnlyList<double> Ys, string Colour) : Trace(Name, Xs, Ys)
{
    public override Markup Swatch => Of($"""<circle cx="12" cy="6" r="3" fill="{Colour}"/>""");

    public override Markup Draw(PlotArea area) => Of(
        $"""<g fill="{Colour}">{Xs.Zip(Ys, (x, y) => Of($"""<circle cx="{area.X[x]}" cy="{area.Y[y]}" r="{(Xs.Count > 100 ? 1.3 : 3)}"/>"""))}</g>""");
}

/// <summary>The area between two lines.</summary>
internal sealed record Ribbon(
    string Name, IReadOnlyList<double> At, IReadOnlyList<double> Low, IReadOnlyList<double> High, string Colour, double Opacity)
    : Trace(Name, [.. At, .. At.Reverse()], [.. Low, .. High.Reverse()])
{
    public override Markup Swatch => Of($"""<rect width="24" height="12" fill="{Colour}" opacity="{Opacity}"/>""");

    // The stroke makes a ribbon of one point a bar.
    public override Markup Draw(PlotArea area) => Of(
        $"""<polygon points="{area.Points(Xs, Ys)}" fill="{Colour}" opacity="{Opacity}" stroke="{Colour}" stroke-width="{(At.Count == 1 ? 16 : 0)}"/>""");
}

/// <summary>A labelled line across the chart, at one value.</summary>
/// <param name="Row">Moves an upright rule's label down, clear of another's.</param>
internal sealed record Rule(string Name, double Value, bool IsUpright, int Row = 0)
    : Trace(Name, IsUpright ? [Value] : [], IsUpright ? [] : [Value])
{
    public override Markup Draw(PlotArea area)
    {
        double x = IsUpright ? area.X[Value] : area.Left, y = IsUpright ? area.Top + 16 + (14 * Row) : area.Y[Value];
        bool readsLeft = x > area.Right - (6.5 * Name.Length);
        var path = IsUpright ? Of($"M{x} {area.Top}V{area.Bottom}") : Of($"M{area.Left} {y}H{area.Right}");
        return Of($"""
            <path d="{path}" stroke="{Palette.Ink}" stroke-dasharray="2 3"/>
            <text class="aside halo" x="{x + (readsLeft ? -4 : 4)}" y="{(y < area.Top + 14 ? y + 13 : y - 4)}"
            text-anchor="{(readsLeft ? "end" : "start")}">{Name}</text>
            """);
    }
}

using Subsidence.Reports.Html;
using static Subsidence.Reports.Html.Markup;

namespace Subsidence.Reports.Plots;

/// <summary>A closed shape, such as a pit or a building.</summary>
/// <param name="Fill">"none" for an outline alone.</param>
internal sealed record Shape(string Name, IReadOnlyList<double> Xs, IReadOnlyList<double> Ys, string Fill, string Edge = Palette.Ink)
    : Trace(Name, Xs, Ys)
{
    public double Opacity { get; init; } = 1;

    /// <summary>Written at its middle.</summary>
    public string Label { get; init; } = "";

    public override Markup Swatch => Of($"""<rect x="1" y="1" width="22" height="10" {Paint}/>""");

    private Markup Paint => Of($"""fill="{Fill}" fill-opacity="{Opacity}" stroke="{Edge}" stroke-width="1.2" """);

    public override Markup Draw(PlotArea area) => Xs.Count == 0 ? Empty : Of($"""
        <polygon points="{area.Points(Xs, Ys)}" {Paint}/>
        <text class="halo" x="{Xs.Average(x => area.X[x])}" y="{Ys.Average(y => area.Y[y]) + 4}" text-anchor="middle">{Label}</text>
        """);
}

/// <summary>Points, each with its label. A label that would cover an earlier one is left out.</summary>
internal sealed record Pins(string Name, IReadOnlyList<(string Label, double X, double Y)> Places, string Colour)
    : Trace(Name, [.. Places.Select(place => place.X)], [.. Places.Select(place => place.Y)])
{
    public override Markup? Swatch => Places.Count == 0 ? null : Of($"""<circle cx="12" cy="6" r="3.5" fill="{Colour}"/>""");

    public override Markup Draw(PlotArea area)
    {
        List<(double Left, double Right, double Y)> taken = [];
        List<Markup> parts = [];
        foreach (var (label, across, along) in Places)
        {
            double x = area.X[across], y = area.Y[along], width = 6.5 * label.Length;
            double left = x + 6 + width > area.Right ? x - 6 - width : x + 6;
            parts.Add(Of($"""<circle cx="{x}" cy="{y}" r="3.5" fill="{Colour}" stroke="#fff"><title>{label}</title></circle>"""));
            if (!taken.Exists(other => Math.Abs(other.Y - y) < 12 && other.Left < left + width && left < other.Right))
            {
                taken.Add((left, left + width, y));
                parts.Add(Of($"""<text class="aside halo" x="{left}" y="{y - 4}">{label}</text>"""));
            }
        }

        return Of($"{parts}");
    }
}

/// <summary>Contour lines of a second field, such as the flow lines of a flow net.</summary>
internal sealed record Isolines(string Name, GridField Field, IReadOnlyList<double> Levels, string Colour, double Thickness = 1)
    : Trace(Name, Field.Xs, Field.Ys)
{
    public override Markup Swatch => Of($"""<path d="M0 6H24" stroke="{Colour}" stroke-width="{Thickness}"/>""");

    public override Markup Draw(PlotArea area)
    {
        var pieces = Levels.SelectMany(Field.Line)
            .Select(piece => Of($"M{area.X[piece.From.X]} {area.Y[piece.From.Y]}L{area.X[piece.To.X]} {area.Y[piece.To.Y]}"));
        return Of($"""<path d="{pieces}" fill="none" stroke="{Colour}" stroke-width="{Thickness}" stroke-linecap="round"/>""");
    }
}

using Subsidence.Reports.Html;
using Subsidence.Reports.Units;
using static Subsidence.Reports.Html.Markup;

namespace Subsidence.Reports.Plots;

/// <summary>Lines, bands and points on two axes.</summary>
/// <param name="Parts">Drawn in order; nulls are left out.</param>
internal sealed record Chart(string Title, Axis X, Axis Y, params IEnumerable<Trace?> Parts) : Plot(Title)
{
    private const double Height = 330, Left = 62, Top = 12, Bottom = Height - 42;

    public override Markup Render(UnitSystem units)
    {
        var traces = Parts.OfType<Trace>().ToList();
        double right = Width - 18;
        var x = new Scale(X, units, traces.SelectMany(trace => trace.Xs), Left, right);
        var y = new Scale(Y, units, traces.SelectMany(trace => trace.Ys), Bottom, Top);
        var area = new PlotArea(x, y, Left, Top, right, Bottom);
        var drawing = Of($"{area.Axes()}{traces.Select(trace => trace.Draw(area))}");
        return Frame(
            Height,
            drawing,
            traces.Where(trace => trace.Swatch is not null && trace.Name.Length > 0).Select(trace => (trace.Name, trace.Swatch!)));
    }
}

internal sealed record PlotArea(Scale X, Scale Y, double Left, double Top, double Right, double Bottom)
{
    public IEnumerable<Markup> Points(IEnumerable<double> xs, IEnumerable<double> ys) => xs.Zip(ys, (x, y) => Of($"{X[x]},{Y[y]} "));

    /// <summary>The grid, the ticks and the names of both axes.</summary>
    public Markup Axes()
    {
        var xTicks = X.Ticks.Select(tick => Of($"""
            <path d="M{tick.Pixel} {Top}V{Bottom}" stroke="{Palette.Grid}"/>
            <text class="tick" x="{tick.Pixel}" y="{Bottom + 16}" text-anchor="middle">{tick.Text}</text>
            """));
        var yTicks = Y.Ticks.Select(tick => Of($"""
            <path d="M{Left} {tick.Pixel}H{Right}" stroke="{Palette.Grid}"/>
            <text class="tick" x="{Left - 6}" y="{tick.Pixel + 4}" text-anchor="end">{tick.Text}</text>
            """));
        return Of($"""
            {xTicks}
            {yTicks}
            <path d="M{Left} {Top}V{Bottom}H{Right}" fill="none" stroke="{Palette.Ink}"/>
            <text x="{(Left + Right) / 2}" y="{Bottom + 36}" text-anchor="middle">{X.Label}</text>
            <text transform="translate({Left - 49} {(Top + Bottom) / 2}) rotate(-90)" text-anchor="middle">{Y.Label}</text>
            """);
    }
}

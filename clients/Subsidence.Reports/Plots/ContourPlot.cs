using Subsidence.Core.Explanations;
using Subsidence.Reports.Html;
using Subsidence.Reports.Units;
using static Subsidence.Reports.Html.Markup;

namespace Subsidence.Reports.Plots;

/// <summary>Contours of a field in plan or in section. The plot covers the field, and overlays are held within it.</summary>
/// <param name="Value">The field's name and measure, for the legend.</param>
/// <param name="Overlays">Any traces, such as <see cref="Line"/>, <see cref="Shape"/>, <see cref="Pins"/> and <see
/// cref="Isolines"/>.</param>
internal sealed record ContourPlot(string Title, Axis X, Axis Y, Axis Value, GridField Field, params IEnumerable<Trace?> Overlays)
    : Plot(Title)
{
    private const double Margin = 62, Top = 12, Foot = 42, BarHeight = 46;

    /// <summary>A metre is as long across as it is up, unless that would make the plot a sliver.</summary>
    public bool IsToScale { get; init; } = true;

    /// <summary>False draws lines alone, with the colours of the bands.</summary>
    public bool IsFilled { get; init; } = true;

    /// <summary>Increasing, in the unit of the protos. Default: round ones.</summary>
    public IReadOnlyList<double>? Levels { get; init; }

    /// <summary>With round levels, about the most bands that there are.</summary>
    public int Bands { get; init; } = 10;

    /// <summary>The hue of values above zero; those below take the other of blue and vermilion.</summary>
    public string Colour { get; init; } = Palette.Blue;

    public override Markup Render(UnitSystem units)
    {
        if (Field.Xs.Count < 2 || Field.Ys.Count < 2)
        {
            return Empty;
        }

        var area = AreaIn(units, out bool isStretched);
        var (x, y, left, _, right, bottom) = area;
        var unit = Value.Measure.In(units);
        var levels = Levels ?? Field.RoundLevels(Bands, unit.Size);
        var overlays = Overlays.OfType<Trace>().ToList();
        var xTicks = x.Ticks.Select(tick => Of($"""
            <path d="M{tick.Pixel} {bottom}v4" stroke="{Palette.Ink}"/>
            <text class="tick" x="{tick.Pixel}" y="{bottom + 16}" text-anchor="middle">{tick.Text}</text>
            """));
        var yTicks = y.Ticks.Select(tick => Of($"""
            <path d="M{left} {tick.Pixel}h-4" stroke="{Palette.Ink}"/>
            <text class="tick" x="{left - 6}" y="{tick.Pixel + 4}" text-anchor="end">{tick.Text}</text>
            """));
        var drawing = Of($"""
            {Painted(area, levels)}
            <path d="M{left} {Top}V{bottom}H{right}V{Top}Z" fill="none" stroke="{Palette.Ink}"/>
            {overlays.Select(trace => trace.Draw(area))}
            {xTicks}
            {yTicks}
            <text x="{(left + right) / 2}" y="{bottom + 34}" text-anchor="middle">{x.Label}{(isStretched ? ", not to scale" : "")}</text>
            <text transform="translate({left - 49} {(Top + bottom) / 2}) rotate(-90)" text-anchor="middle">{y.Label}</text>
            {Bar(levels, unit, bottom + Foot + 4)}
            """);
        var legend = overlays.Where(trace => trace.Swatch is not null && trace.Name.Length > 0).DistinctBy(trace => trace.Name);
        return Frame(bottom + Foot + BarHeight, drawing, legend.Select(trace => (trace.Name, trace.Swatch!)));
    }

    private static string Mix(string colour, string other, double share) => "#" + Convert.ToHexStringLower(
    [
        .. Convert.FromHexString(colour[1..]).Zip(Convert.FromHexString(other[1..]), (from, to) => (byte)(from + (share * (to - from)))),
    ]);

    private PlotArea AreaIn(UnitSystem units, out bool isStretched)
    {
        double room = Width - Margin - 18, tallest = IsWide ? 560 : 420;
        double shape = IsToScale ? (Field.Ys[^1] - Field.Ys[0]) / (Field.Xs[^1] - Field.Xs[0]) : 280 / room;
        double drawn = double.IsFinite(shape) ? Math.Clamp(shape, 110 / room, 4) : 1;
        isStretched = drawn != shape;
        double height = Math.Min(tallest, drawn * room), width = height / drawn, left = Margin + ((room - width) / 2);
        return new PlotArea(
            new Scale(X with { IsTight = true }, units, Field.Xs, left, left + width),
            new Scale(Y with { IsTight = true }, units, Field.Ys, Top + height, Top),
            left,
            Top,
            left + width,
            Top + height);
    }

    // Band 0 lies below the first level. Colour deepens away from zero.
    private string ColourOf(IReadOnlyList<double> levels, int band)
    {
        int below = levels.Count(level => level <= 0), most = Math.Max(below, levels.Count + 1 - below);
        double depth = (band < below ? below - band - 0.5 : band - below + 0.5) / most;
        string hue = band >= below ? Colour : (Colour == Palette.Blue ? Palette.Vermilion : Palette.Blue);
        return Mix("#ffffff", hue, IsFilled ? 0.95 * depth : 0.3 + (0.7 * depth));
    }

    // Each band is painted over all those below it, so that no seam shows.
    private Markup Painted(PlotArea area, IReadOnlyList<double> levels)
    {
        var fills = levels.Prepend(double.NegativeInfinity).Select((level, band) =>
        {
            var shapes = Field.Above(level).Select(shape => Of($"M{area.Points(shape.Select(at => at.X), shape.Select(at => at.Y))}Z"));
            return Of($"""<path d="{shapes}" fill="{ColourOf(levels, band)}"/>""");
        });
        var lines = levels.Select((level, at) => IsFilled
            ? new Isolines("", Field, [level], Mix(ColourOf(levels, at + 1), Palette.Ink, 0.45), 0.6).Draw(area)
            : new Isolines("", Field, [level], ColourOf(levels, at + 1), 1.4).Draw(area));
        return Of($"{(IsFilled ? fills : [])}{lines}");
    }

    private Markup Bar(IReadOnlyList<double> levels, Unit unit, double top)
    {
        double step = Math.Min(44, (Width - 60) / (levels.Count + 1)), left = (Width - (step * (levels.Count + 1))) / 2;
        int stride = (int)Math.Ceiling(36 / step);
        var bands = Enumerable.Range(0, levels.Count + 1).Select(band => Of($"""
            <rect x="{left + (band * step)}" y="{top}" width="{step}" height="10" fill="{ColourOf(levels, band)}" stroke="{Palette.Grid}"/>
            """));
        var ticks = levels.Select((level, at) => at % stride > 0 ? Empty : Of($"""
            <text class="tick" x="{left + ((at + 1) * step)}" y="{top + 22}"
            text-anchor="middle">{Figure.Rounded(level / unit.Size, 4)}</text>
            """));
        string caption = levels.Count > 0 ? unit.Label(Value.Name) : $"{Value.Name}: {unit.Say(Field.Known.FirstOrDefault())} throughout";
        return Of($"""{bands}{ticks}<text class="aside" x="{Width / 2}" y="{top + 37}" text-anchor="middle">{caption}</text>""");
    }
}

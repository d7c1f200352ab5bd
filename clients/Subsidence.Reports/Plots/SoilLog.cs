using Subsidence.Reports.Html;
using Subsidence.Reports.Units;
using static Subsidence.Reports.Html.Markup;

namespace Subsidence.Reports.Plots;

internal enum StratumKind
{
    Aquifer,
    Clay,
    Seal,
}

internal sealed record LoggedLayer(string Name, double Top, double Bottom, StratumKind Kind, bool HasInterbeds, double Compaction);

/// <summary>The column of soil, with a bar for each layer's compaction beside it.</summary>
internal sealed record SoilLog(string Title, IReadOnlyList<LoggedLayer> Layers, bool EndsOnBedrock) : Plot(Title)
{
    private const double Height = 330, Left = 62, LogRight = 270, BarLeft = 285, Top = 12, Bottom = Height - 24;
    private const string RockColour = "#6d7682";

    private static readonly Dictionary<StratumKind, (string Name, string Colour)> Looks = new()
    {
        [StratumKind.Aquifer] = ("Drains freely", "#f6e3a8"),
        [StratumKind.Clay] = ("Consolidates", "#c9a78c"),
        [StratumKind.Seal] = ("Incompressible, not an aquifer", "#cfd5dc"),
    };

    public override Markup Render(UnitSystem units)
    {
        var depth = new Scale(
            new Axis("Depth", Measure.Length) { IsDownward = true, IsTight = true }, units, [0, Layers[^1].Bottom], Bottom, Top);
        double greatest = Math.Max(1e-9, Layers.Max(layer => Math.Abs(layer.Compaction)));
        Markup Draw(LoggedLayer layer)
        {
            double top = depth[layer.Top], height = depth[layer.Bottom] - top, length = 130 * Math.Abs(layer.Compaction) / greatest;
            var labels = Of($"""
                <text x="{Left + 8}" y="{top + (height / 2) + 4}">{Shorten(layer.Name, 26)}</text>
                <text class="aside" x="{BarLeft + length + 5}" y="{top + (height / 2) + 4}"
                >{(Math.Abs(layer.Compaction) < 1e-7 ? "" : Measure.Settlement.In(units).Say(layer.Compaction))}</text>
                """);
            return Of($"""
                <rect x="{Left}" y="{top}" width="{LogRight - Left}" height="{height}"
                fill="{Looks[layer.Kind].Colour}" stroke="#fff" stroke-width="{Math.Min(1, height / 6)}"/>
                {(layer.HasInterbeds ? Stripes(LogRight - 30, top, height) : null)}
                <rect x="{BarLeft}" y="{top + (0.1 * height)}" width="{length}" height="{0.8 * height}"
                fill="{(layer.Compaction < 0 ? Palette.Green : Palette.Blue)}"/>
                {(height >= 11 ? labels : null)}
                """);
        }

        var ticks = depth.Ticks.Select(tick => Of($"""
            <path d="M{Left - 4} {tick.Pixel}h4" stroke="{Palette.Ink}"/>
            <text class="tick" x="{Left - 7}" y="{tick.Pixel + 4}" text-anchor="end">{tick.Text}</text>
            """));
        var drawing = Of($"""
            {Layers.Select(Draw)}
            {(EndsOnBedrock ? Of($"""<rect x="{Left}" y="{Bottom}" width="{LogRight - Left}" height="12" fill="{RockColour}"/>""") : null)}
            {ticks}
            <text transform="translate(13 {(Top + Bottom) / 2}) rotate(-90)" text-anchor="middle">{depth.Label}</text>
            """);
        return Frame(Height, drawing, Legend());
    }

    private static Markup Stripes(double left, double top, double height) => Of(
        $"""<path d="M{left + 12} {top}v{height}" stroke="{Looks[StratumKind.Clay].Colour}" stroke-width="24" stroke-dasharray="2 4"/>""");

    private IEnumerable<(string, Markup)> Legend()
    {
        static Markup Box(string colour) => Of($"""<rect width="24" height="12" fill="{colour}"/>""");
        return
        [
            .. Layers.Select(layer => layer.Kind).Distinct().Select(kind => (Looks[kind].Name, Box(Looks[kind].Colour))),
            .. Layers.Where(layer => layer.HasInterbeds).Take(1).Select(_ => ("Interbeds", Stripes(0, 0, 12))),
            .. EndsOnBedrock ? [("Bedrock", Box(RockColour))] : Array.Empty<(string, Markup)>(),
            ("Compaction", Box(Palette.Blue)),
            .. Layers.Where(layer => layer.Compaction < -1e-7).Take(1).Select(_ => ("Swelling", Box(Palette.Green))),
        ];
    }
}

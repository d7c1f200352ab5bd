using Subsidence.Core;
using Subsidence.Core.Explanations;
using Subsidence.Reports.Html;
using Subsidence.Reports.Units;
using Subsidence.V1;
using static Subsidence.Reports.Html.Markup;

namespace Subsidence.Reports.Plots;

/// <summary>A slope's layers, water, loads and slip, at one scale both ways.</summary>
internal sealed record SlopeDrawing(string Title, SlopeRequest Request, SlopeResult Result) : Plot(Title)
{
    private const double Left = 62, Top = 12, MostHeight = 480, LoadHeight = 14, ArrowLength = 36;

    private static readonly string[] Soils = ["#ead9a8", "#c3b091", "#b7c9a8", "#d8b4a0", "#cfc6dc", "#a9bcc4", "#dfc98a", "#b9b4ab"];

    private SlopeSection Section => Result.Section;

    public override Markup Render(UnitSystem units)
    {
        var (distances, surface) = (Section.DistancesM, Section.Layers[0].TopLevelsM);
        double span = distances[^1] - distances[0], low = Section.BaseLevelsM.Min();
        double high = surface.Concat(Section.WaterLevelsM).Concat(Request.LineLoads.Select(LevelOf)).Max();
        high += Math.Max((Request.LineLoads.Count > 0 ? 0.1 : 0.05) * span, 0.1 * (high - low));
        bool showsCentre = Result.Circle is { } circle && circle.CentreLevelM < high + (0.3 * span)
            && circle.CentreDistanceM > distances[0] && circle.CentreDistanceM < distances[^1];
        high = showsCentre ? Math.Max(high, Result.Circle.CentreLevelM + (0.03 * span)) : high;
        double scale = Math.Min((Width - 18 - Left) / span, MostHeight / (high - low)), right = Left + (scale * span);
        double bottom = Top + (scale * (high - low));
        var x = new Scale(new("Distance", Measure.Length) { IsTight = true }, units, distances, Left, right);
        var y = new Scale(new("Level", Measure.Length) { IsTight = true }, units, [low, high], bottom, Top);
        var area = new PlotArea(x, y, Left, Top, right, bottom);
        List<Trace> traces = [.. Ground(low), .. Slip(showsCentre)];
        var xTicks = x.Ticks.Select(tick => Of($"""
            <path d="M{tick.Pixel} {bottom}v4" stroke="{Palette.Ink}"/>
            <text class="tick" x="{tick.Pixel}" y="{bottom + 16}" text-anchor="middle">{tick.Text}</text>
            """));
        var yTicks = y.Ticks.Select(tick => Of($"""
            <path d="M{Left} {tick.Pixel}h-4" stroke="{Palette.Ink}"/>
            <text class="tick" x="{Left - 6}" y="{tick.Pixel + 4}" text-anchor="end">{tick.Text}</text>
            """));
        var drawing = Of($"""
            {traces.Select(trace => trace.Draw(area))}
            {Result.Slices.Select(slice => SliceSide(slice, area))}
            {Section.Loads.Where(load => load.ToM > distances[0] && load.FromM < distances[^1]).Select(load => Load(load, area, units))}
            {Request.LineLoads.Where(load => load.DistanceM >= distances[0] && load.DistanceM <= distances[^1])
                .Select(load => Force(load, area, units))}
            {xTicks}
            {yTicks}
            <path d="M{Left} {Top}V{bottom}H{right}" fill="none" stroke="{Palette.Ink}"/>
            <text x="{(Left + right) / 2}" y="{bottom + 36}" text-anchor="middle">{x.Label}</text>
            <text transform="translate(13 {(Top + bottom) / 2}) rotate(-90)" text-anchor="middle">{y.Label}</text>
            """);
        return Frame(
            bottom + 42, drawing, traces.Where(trace => trace.Name.Length > 0).Select(trace => (Shorten(trace.Name, 40), trace.Swatch!)));
    }

    private IEnumerable<Trace> Ground(double lowest)
    {
        var (distances, surface, water) = (Section.DistancesM, Section.Layers[0].TopLevelsM, Section.WaterLevelsM);
        foreach (var (index, layer) in Section.Layers.Index())
        {
            var below = index + 1 < Section.Layers.Count ? Section.Layers[index + 1].TopLevelsM : Section.BaseLevelsM;
            if (layer.TopLevelsM.Zip(below).Any(levels => levels.First > levels.Second))
            {
                yield return new Ribbon(layer.Name, distances, below, layer.TopLevelsM, Soils[index % Soils.Length], 1);
            }
        }

        if (water.Any(level => level > lowest))
        {
            yield return new Ribbon("", distances, surface, [.. surface.Zip(water, Math.Max)], Palette.Sky, 0.35);
            yield return new Line("Water", distances, water, Palette.Blue, IsDashed: true);
        }

        foreach (var (index, zone) in Request.CompactionPileZones.Index())
        {
            double[] along = [zone.FromM, .. distances.Where(at => at > zone.FromM && at < zone.ToM), zone.ToM];
            double[] tops = [.. along.Select(at => Math.Min(zone.TopLevelM, SurfaceAt(at)))];
            double[] bottoms = [.. tops.Select(top => Math.Min(top, zone.BottomLevelM))];
            yield return new Ribbon(index == 0 ? "Compaction piles" : "", along, bottoms, tops, Palette.Ink, 0.15);
        }

        yield return new Line("", distances, surface, Palette.Ink);
    }

    private IEnumerable<Trace> Slip(bool showsCentre)
    {
        var (left, right) = Result.Entry.DistanceM < Result.Exit.DistanceM ? (Result.Entry, Result.Exit) : (Result.Exit, Result.Entry);
        yield return new Line(
            $"Slip, with a safety factor of {Figure.Rounded(Result.SafetyFactor, 4)}",
            [left.DistanceM, .. Result.Slices.Select(slice => slice.DistanceM), right.DistanceM],
            [left.LevelM, .. Result.Slices.Select(slice => slice.BaseLevelM), right.LevelM],
            Palette.Vermilion);
        if (Result.SeamSlip is { } seam)
        {
            yield return new Line(
                $"Block on the seam, with {Figure.Rounded(seam.SafetyFactor, 4)}",
                [.. seam.Points.Select(point => point.DistanceM)],
                [.. seam.Points.Select(point => point.LevelM)],
                Palette.Ink,
                IsDashed: true);
        }

        if (showsCentre)
        {
            var centre = Result.Circle;
            yield return new Line(
                "",
                [left.DistanceM, centre.CentreDistanceM, right.DistanceM],
                [left.LevelM, centre.CentreLevelM, right.LevelM],
                "#b9c0c8",
                IsDashed: true);
            yield return new Dots("Its centre", [centre.CentreDistanceM], [centre.CentreLevelM], Palette.Vermilion);
        }
    }

    private double SurfaceAt(double distanceM) => Polyline.At(Section.DistancesM, Section.Layers[0].TopLevelsM, distanceM);

    private Markup SliceSide(SlopeSlice slice, PlotArea area) => Of($"""
        <path d="M{area.X[slice.DistanceM]} {area.Y[slice.BaseLevelM]}V{area.Y[SurfaceAt(slice.DistanceM)]}"
        stroke="{Palette.Vermilion}" opacity="0.3"/>
        """);

    private double LevelOf(LineLoad load) => load.HasLevelM ? load.LevelM : SurfaceAt(load.DistanceM);

    // An arrow along the force, whose head is where it acts.
    private Markup Force(LineLoad load, PlotArea area, UnitSystem units)
    {
        double x = area.X[load.DistanceM], y = area.Y[LevelOf(load)], angle = Math.Atan2(load.VerticalKnPerM, load.HorizontalKnPerM);
        string size = Measure.ForcePerLength.In(units).Say(double.Hypot(load.HorizontalKnPerM, load.VerticalKnPerM));
        return Of($"""
            <path d="M{-ArrowLength} 0H0m-8 -4l8 4l-8 4" transform="translate({x} {y}) rotate({double.RadiansToDegrees(angle)})"
            fill="none" stroke="{Palette.Ink}" stroke-width="2"/>
            <text class="aside halo" x="{x - (ArrowLength * Math.Cos(angle))}" y="{y - (ArrowLength * Math.Sin(angle)) - 6}"
            text-anchor="middle">{size}</text>
            """);
    }

    private Markup Load(StripLoad load, PlotArea area, UnitSystem units)
    {
        double from = Math.Max(load.FromM, Section.DistancesM[0]), to = Math.Min(load.ToM, Section.DistancesM[^1]);
        double middle = (from + to) / 2;
        int count = Math.Max(2, (int)((area.X[to] - area.X[from]) / 12));
        var arrows = Enumerable.Range(0, count + 1)
            .Select(index => double.Lerp(from, to, Math.Clamp((double)index / count, 1e-6, 1 - 1e-6)))
            .Select(at => Of($"M{area.X[at]} {area.Y[SurfaceAt(at)] - LoadHeight}v{LoadHeight}l-3 -5m3 5l3 -5"));
        return Of($"""
            <path d="{arrows}" fill="none" stroke="{Palette.Ink}"/>
            <text class="aside halo" x="{area.X[middle]}" y="{area.Y[SurfaceAt(middle)] - LoadHeight - 4}"
            text-anchor="middle">{Measure.Stress.In(units).Say(load.PressureKpa)}</text>
            """);
    }
}

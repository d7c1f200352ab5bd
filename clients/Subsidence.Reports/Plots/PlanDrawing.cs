using Subsidence.Reports.Html;
using Subsidence.Reports.Units;
using static Subsidence.Reports.Html.Markup;

namespace Subsidence.Reports.Plots;

/// <summary>Shapes, lines and points in plan, to scale.</summary>
internal sealed record PlanDrawing(string Title, IReadOnlyList<Trace> Traces) : Plot(Title)
{
    private const double Margin = 62, Top = 12, Tallest = 480;

    public override Markup Render(UnitSystem units)
    {
        var (xs, ys) = (Traces.SelectMany(trace => trace.Xs).ToList(), Traces.SelectMany(trace => trace.Ys).ToList());
        double rim = 0.06 * Math.Max(1, Math.Max(xs.Max() - xs.Min(), ys.Max() - ys.Min()));
        double[] across = [xs.Min() - rim, xs.Max() + rim], along = [ys.Min() - rim, ys.Max() + rim];
        double pixels = Math.Min((Width - Margin - 18) / (across[1] - across[0]), Tallest / (along[1] - along[0]));
        double left = (Margin + Width - 18 - (pixels * (across[1] - across[0]))) / 2, right = left + (pixels * (across[1] - across[0]));
        double bottom = Top + (pixels * (along[1] - along[0]));
        var area = new PlotArea(
            new Scale(new Axis("x", Measure.Length) { IsTight = true }, units, across, left, right),
            new Scale(new Axis("y", Measure.Length) { IsTight = true }, units, along, bottom, Top),
            left, Top, right, bottom);
        return Frame(
            bottom + 42,
            Of($"{area.Axes()}{Traces.Select(trace => trace.Draw(area))}"),
            Traces.Where(trace => trace.Swatch is not null && trace.Name.Length > 0).DistinctBy(trace => trace.Name)
                .Select(trace => (trace.Name, trace.Swatch!)));
    }
}

using Subsidence.Reports.Plots;
using Subsidence.Reports.Units;
using Subsidence.V1;

namespace Subsidence.Reports.Content;

/// <summary>Contours of the finite-element model's values within a section.</summary>
/// <param name="overlays">Drawn over every plot; they hide whatever is not soil.</param>
internal sealed class GroundFieldPlots(GroundField field, bool isToScale, params IReadOnlyList<Trace?> overlays)
{
    public static readonly Axis Distance = new("Distance", Measure.Length) { IsTight = true };
    public static readonly Axis Depth = new("Depth", Measure.Length) { IsDownward = true, ShowsZero = true };

    public ContourPlot Settlement(string name, Measure measure) => Of($"{name}, positive down", new(name, measure), field.SettlementM);

    public ContourPlot Sideways() =>
        Of("Horizontal movement, positive to the right", new("Movement", Measure.Settlement), field.HorizontalDisplacementM);

    public ContourPlot Strain() =>
        Of("Horizontal strain in the ground, tension positive", new("Strain", Measure.Percent), field.HorizontalStrain) with
        {
            Colour = Palette.Vermilion,
        };

    public ContourPlot? PorePressure() =>
        field.PorePressureKpa.Any(value => value != 0)
            ? Of("Pore pressure", new("Pore pressure", Measure.Stress), field.PorePressureKpa)
            : null;

    /// <summary>The section alone, for marks to be drawn on.</summary>
    public Chart Bare(string title, params IEnumerable<Trace?> marks) => new(
        title,
        Distance,
        Depth with { IsTight = true },
        [new Line("", [field.XM[0], field.XM[0], field.XM[^1]], [0, field.DepthsM[^1], field.DepthsM[^1]], Palette.Grid), .. marks,
            .. overlays]);

    private ContourPlot Of(string title, Axis value, IReadOnlyList<double> values) =>
        new(title, Distance, Depth, value, new(field.XM, field.DepthsM, values), overlays) { IsToScale = isToScale };
}

using Subsidence.Dewatering.Site;
using Subsidence.Dewatering.Solving;

namespace Subsidence.Dewatering.Section;

/// <summary>The cells of a section. They are numbered down each column, and columns from the left.</summary>
internal sealed class SectionGrid
{
    /// <param name="scale">1 for the coarsest grid; cells shrink in proportion.</param>
    public SectionGrid(FlowSite site, double scale)
    {
        var (section, strata, dig) = (site.Request.Section, site.Strata, site.Dig);
        double width = section.XMaxM - section.XMinM, highest = Highest(site), wet = Math.Max(strata.Depth - highest, strata.Depth / 20);
        double[] floors = [.. (dig?.Stages ?? []).Select(stage => stage.Floor).Where(floor => floor > 0).Distinct()];
        double deepest = floors.Concat(site.Pumps.Select(pump => pump.ScreenBottom)).Concat(EdgeDepths(site)).Append(highest + (wet / 4))
            .Max();
        double size = scale * Math.Min(wet, Math.Max(deepest - highest, wet / 10)) / 10;

        // Anisotropy stretches every pattern of flow sideways.
        double stretch =
            Math.Clamp(Math.Sqrt(strata.Aquifers.Min(body => body.Layers.Min(layer => layer.Horizontal / layer.Vertical))), 0.3, 3);
        var across = new GridLines(section.XMinM, section.XMaxM, 0.45 * scale, scale * width / 8);
        var down = new GridLines(0, strata.Depth, 0.45 * scale, strata.Depth);
        down.Focus(highest, deepest, size);
        foreach (var wall in section.Walls)
        {
            // Flow is singular at a toe, so cells there shrink faster than the rest.
            double embedded = floors.Append(0).Where(floor => floor < wall.ToeDepthM).Min(floor => wall.ToeDepthM - floor);
            bool isOpen = wall.ToeDepthM < strata.Depth && !strata.At(wall.ToeDepthM).IsAquitard
                && wall is not { HasResistanceDays: true, ResistanceDays: 0 };
            double toe = isOpen
                ? Math.Min(size, scale * scale * Math.Max(Math.Min(embedded, strata.Depth - wall.ToeDepthM), wet / 200) / 10)
                : size;
            across.Focus(wall.XM, stretch * toe);
            down.Focus(wall.ToeDepthM, isOpen ? toe : strata.Depth);
            down.Focus(floors.Append(0).Max(), Math.Max(toe, scale * embedded / 6));
            down.Anchor(wall.ToeDepthM, 1e-3);
        }

        double[] sides = [.. dig is null ? [] : new[] { dig.Left, dig.Right }];
        double[] shores =
        [
            .. section.Ponds.SelectMany(
                pond => new[] { pond.HasXMinM ? pond.XMinM : section.XMinM, pond.HasXMaxM ? pond.XMaxM : section.XMaxM }),
        ];
        foreach (double x in sides.Concat(shores).Where(x => x > section.XMinM && x < section.XMaxM))
        {
            across.Focus(x, stretch * size / 2);
        }

        across.Focus(section.XMinM, section.Left is { HasWaterDepthM: true } ? stretch * size / 2 : width);
        across.Focus(section.XMaxM, section.Right is { HasWaterDepthM: true } ? stretch * size / 2 : width);
        foreach (var pump in site.Pumps)
        {
            across.Focus(pump.Place.X, stretch * size / 2);
            across.Straddle(pump.Place.X, 0.9);
        }

        section.Walls.Select(wall => wall.XM).Concat(sides).Concat(shores).ToList().ForEach(across.Require);
        foreach (double depth in strata.Layers.Select(layer => layer.Bottom).Concat(floors.Where(floor => floor > highest)))
        {
            down.Anchor(depth, 1e-4);
        }

        site.Pumps.SelectMany(pump => new[] { pump.ScreenBottom, pump.ScreenTop }).Concat(EdgeDepths(site)).ToList()
            .ForEach(at => down.Anchor(at));
        (Xs, Depths) = (across.Build(), down.Build());
        Soils = [.. Enumerable.Range(0, Rows).Select(row => strata.At(Middle(row)))];
    }

    /// <summary>The sides of the columns.</summary>
    public double[] Xs { get; }

    /// <summary>The tops of the rows, and the bottom of the last.</summary>
    public double[] Depths { get; }

    /// <summary>The layer of each row.</summary>
    public Stratum[] Soils { get; }

    public int Columns => Xs.Length - 1;

    public int Rows => Depths.Length - 1;

    public double Width(int column) => Xs[column + 1] - Xs[column];

    public double Height(int row) => Depths[row + 1] - Depths[row];

    public double Centre(int column) => (Xs[column] + Xs[column + 1]) / 2;

    public double Middle(int row) => (Depths[row] + Depths[row + 1]) / 2;

    public int ColumnAt(double x) => IndexIn(Xs, x);

    public int RowAt(double depth) => IndexIn(Depths, depth);

    /// <summary>The side of a column that is nearest to a place.</summary>
    public int SideAt(double x) => ColumnAt(x) + (x > Centre(ColumnAt(x)) ? 1 : 0);

    private static int IndexIn(double[] lines, double at) =>
        Array.BinarySearch(lines, at) is var found ? Math.Clamp(found >= 0 ? found : ~found - 1, 0, lines.Length - 2) : 0;

    private static IEnumerable<double> EdgeDepths(FlowSite site) => new[] { site.Request.Section.Left, site.Request.Section.Right }
        .Where(edge => edge is { HasWaterDepthM: true }).Select(edge => Math.Clamp(edge.WaterDepthM, 0, site.Strata.Depth));

    // The least depth that water can reach. Above it a few tall cells will do.
    private static double Highest(FlowSite site) =>
        site.HasRecharge || site.Request.Section.Ponds.Count > 0 || site.Pumps.Any(pump => pump.Settings.Any(setting => setting.Rate < 0))
            ? 0
            : Math.Clamp(
                site.Strata.Aquifers.Select(body => body.FirstDepth).Concat(EdgeDepths(site)).Append(site.Strata.WaterTableDepth).Min(),
                0,
                site.Strata.Depth);
}

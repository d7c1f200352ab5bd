using Subsidence.Core;
using Subsidence.Forecasting.Column.Solver;
using Subsidence.V1;

namespace Subsidence.Forecasting.Theory;

/// <summary>Reads the first lane of a column against depth.</summary>
internal static class ColumnProfiles
{
    // A profile has about this many points, however many layers there are.
    private const int PointsInAll = 400;
    private const int MostPointsInLayer = 25;

    /// <summary>Subsidence is counted from the start.</summary>
    public static Profile Read(SoilColumn column, double year)
    {
        var (layout, overburden) = (column.Context.Layout, column.Context.Overburden);
        var stacks = layout.Stacks.Zip(
            column.Beds.OfType<ClayStack>(), (stack, bed) => (stack.FirstLayer, stack.LayerCount, Heads: bed.Heads())).ToList();
        int points = Math.Clamp(PointsInAll / layout.Layers.Length, 3, MostPointsInLayer) | 1;
        var profile = new Profile { Year = year };
        foreach (var (index, layer) in layout.Layers.Index())
        {
            var stratum = overburden.Strata[index];
            var (depths, heads) = stacks.Find(stack => index >= stack.FirstLayer && index < stack.FirstLayer + stack.LayerCount).Heads;
            for (int point = 0; point < points; point++)
            {
                // Closer at the faces, where pressure bends most.
                double share = (1 - Math.Cos(Math.PI * point / (points - 1))) / 2;
                double depth = stratum.Top[0] + (share * (stratum.Bottom[0] - stratum.Top[0]));
                double waterDepth = depths is null ? overburden.WaterDepths[layer.Head][0] : Polyline.At(depths, heads, depth);
                profile.DepthsM.Add(depth);
                profile.PorePressuresKpa.Add(Water.UnitWeight * Math.Max(0, depth - waterDepth));
                profile.EffectiveStressesKpa.Add(stratum.EffectiveStress(new Wide(depth), new Wide(waterDepth))[0]);
            }
        }

        profile.SubsidenceM.Add(CompactionBelow(column, [.. profile.DepthsM]));
        return profile;
    }

    /// <param name="depths">Never decreasing.</param>
    private static double[] CompactionBelow(SoilColumn column, double[] depths)
    {
        // A slice counts whole for every depth above it, which a running sum from the bottom adds at the end.
        double[] part = new double[depths.Length], whole = new double[depths.Length];
        var slices = column.Beds.SelectMany(bed => Enumerable.Range(0, bed.SliceCount).Select(bed.SliceAt))
            .Select(slice => (Top: slice.Top[0], Bottom: slice.Top[0] + slice.Thickness[0], Shortening: slice.Shortening[0]));
        foreach (var slice in slices)
        {
            int above = slice.Top < depths[0] ? -1 : Polyline.Locate(depths, slice.Top).Index;
            if (above >= 0)
            {
                whole[above] += slice.Shortening;
            }

            for (int index = above + 1; index < depths.Length && depths[index] < slice.Bottom; index++)
            {
                part[index] += slice.Shortening * (slice.Bottom - depths[index]) / (slice.Bottom - slice.Top);
            }
        }

        double below = 0;
        for (int index = depths.Length - 1; index >= 0; index--)
        {
            below += whole[index];
            part[index] += below;
        }

        return part;
    }
}

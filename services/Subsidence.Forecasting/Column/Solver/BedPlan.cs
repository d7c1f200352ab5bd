using Subsidence.Forecasting.Column.Layout;

namespace Subsidence.Forecasting.Column.Solver;

/// <summary>How to build one bed at any fineness.</summary>
/// <param name="LeastCells">The coarsest mesh whose comparison with one twice as fine says anything.</param>
/// <param name="Build">Takes a count of cells, and a number of pieces to cut each of them into.</param>
internal sealed record BedPlan(int LeastCells, Func<BedContext, int, int, Bed> Build)
{
    private const int LeastClayCells = 6;

    /// <summary>Every bed of a column, for a forecast that ends in the given year.</summary>
    public static BedPlan[] AllOf(ColumnLayout layout, double endYear)
    {
        List<BedPlan> plans = [.. layout.Stacks.Select(stack => ForStack(layout, stack))];
        for (int index = 0; index < layout.Layers.Length; index++)
        {
            var layer = layout.Layers[index];
            foreach (var zone in ZonesOf(layout, index, endYear))
            {
                if ((layer.DrainsFreely || zone == DepthZone.Dry) && layer.Law.Kind != LawKind.Rigid)
                {
                    plans.Add(Drained(index, null, layer.Law, zone));
                }

                plans.AddRange(layer.Interbeds.Select(family =>
                    family.Permeability is null || zone == DepthZone.Dry
                        ? Drained(index, family, family.Law, zone)
                        : Delayed(index, family, zone)));
            }
        }

        return [.. plans];
    }

    /// <summary>The zones of a layer that may move in some sample.</summary>
    private static IEnumerable<DepthZone> ZonesOf(ColumnLayout layout, int index, double endYear)
    {
        var above = layout.Layers[..index];
        int own = layout.Layers[index].Head;
        var head = layout.Heads[own];
        double top = above.Sum(layer => layer.Thickness.Central);
        bool thicknessVaries = Array.Exists(above, layer => layer.Thickness.Varies);

        // Dry soil moves only by creep, or when the weight on it does, as under a load or a perched water table.
        bool mayBeDry = head.Varies || thicknessVaries || head.CentralValues[0] > top;
        if (mayBeDry && (layout.Loads.Length > 0 || layout.Creeps
            || Array.Exists(above, layer => layer.WeightFollowsHead && layer.Head != own)))
        {
            yield return DepthZone.Dry;
        }

        double deepest = head.CentralValues.Max() + head.CentralSwing
            + (Math.Max(0, head.CentralRate) * Math.Max(0, endYear - head.Years[^1]));
        if (deepest > top || head.Varies || thicknessVaries)
        {
            yield return DepthZone.Fluctuating;
        }

        yield return DepthZone.Submerged;
    }

    /// <summary>Under a linear law, and wholly under water, soil at every depth behaves alike.</summary>
    private static bool IsUniform(SoilLaw law, DepthZone zone) => zone == DepthZone.Submerged && law.Kind != LawKind.Compression;

    private static BedPlan Drained(int layer, InterbedLayout? family, SoilLaw law, DepthZone zone)
    {
        // Strain has kinks with depth at the water table and at the preconsolidation stress, which too few points would miss.
        bool isSmooth = IsUniform(law, zone) || (zone == DepthZone.Submerged && !law.Remembers);
        return new BedPlan(isSmooth ? 1 : 6, (context, cells, split) => new DrainedBed(context, layer, family, zone, 2 * cells * split));
    }

    private static BedPlan ForStack(ColumnLayout layout, StackLayout stack)
    {
        double[] thicknesses = [.. layout.Layers.Skip(stack.FirstLayer).Take(stack.LayerCount).Select(layer => layer.Thickness.Central)];
        double thickest = thicknesses.Max();
        return new BedPlan(
            LeastClayCells,
            (context, cells, split) => new ClayStack(
                context, stack, [.. thicknesses.Select(thickness => split * (int)Math.Ceiling(cells * Math.Sqrt(thickness / thickest)))]));
    }

    private static BedPlan Delayed(int layer, InterbedLayout family, DepthZone zone)
    {
        double cellsPerSlice = zone == DepthZone.Fluctuating ? 4 : 12;
        return new BedPlan(LeastClayCells / 2, (context, cells, split) => new DelayedInterbeds(
            context, layer, family, zone, cells * split,
            IsUniform(family.Law, zone) ? 1 : 2 * split * (int)Math.Ceiling(cells / cellsPerSlice)));
    }
}

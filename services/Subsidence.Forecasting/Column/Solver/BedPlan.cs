using Subsidence.Forecasting.Column.Layout;

namespace Subsidence.Forecasting.Column.Solver;

/// <summary>How to build one bed at any fineness.</summary>
/// <param name="LeastCells">The coarsest mesh whose comparison with one twice as fine says anything.</param>
/// <param name="Build">Takes a count of cells, and a number of pieces to cut each of them into.</param>
internal sealed record BedPlan(int LeastCells, Func<BedContext, int, int, IBed> Build)
{
    private const int LeastClayCells = 6;

    /// <summary>Every bed of a column, for a forecast that ends in the given year.</summary>
    public static BedPlan[] AllOf(ColumnLayout layout, double endYear)
    {
        List<BedPlan> plans = [.. layout.Stacks.Select(stack => ForStack(layout, stack))];
        for (int index = 0; index < layout.Layers.Length; index++)
        {
            var layer = layout.Layers[index];
            if (layer.DrainsFreely && layer.Law.Kind != LawKind.Rigid)
            {
                plans.Add(Drained(index, null, isDryTop: false));
            }

            plans.AddRange(layer.Interbeds.Select(family =>
                family.Permeability is null ? Drained(index, family, isDryTop: false) : Delayed(layout, index, family, endYear)));

            // Dry soil moves only when the weight on it does, as under a perched water table.
            if (layout.Layers.Take(index).Any(above => above.WeightFollowsHead && above.Head != layer.Head))
            {
                plans.AddRange(layer.Interbeds.Select(family => Drained(index, family, isDryTop: true)));
                plans.AddRange(layer.Law.Kind == LawKind.Rigid ? [] : [Drained(index, null, isDryTop: true)]);
            }
        }

        return [.. plans];
    }

    private static BedPlan Drained(int layer, InterbedLayout? family, bool isDryTop) =>
        new(1, (context, cells, split) => new DrainedBed(context, layer, family, isDryTop, cells * split));

    private static BedPlan ForStack(ColumnLayout layout, StackLayout stack)
    {
        double[] thicknesses = [.. layout.Layers.Skip(stack.FirstLayer).Take(stack.LayerCount).Select(layer => layer.Thickness.Central)];
        double thickest = thicknesses.Max();
        return new BedPlan(
            LeastClayCells,
            (context, cells, split) => new ClayStack(
                context, stack, [.. thicknesses.Select(thickness => split * (int)Math.Ceiling(cells * Math.Sqrt(thickness / thickest)))]));
    }

    private static BedPlan Delayed(ColumnLayout layout, int layer, InterbedLayout family, double endYear)
    {
        // Under a linear law, and wholly under water, beds at every depth behave alike.
        var head = layout.Heads[layout.Layers[layer].Head];
        double top = layout.Layers.Take(layer).Sum(above => above.Thickness.Central);
        double deepest = head.CentralDepths.Max() + (Math.Max(0, head.CentralRate) * Math.Max(0, endYear - head.Years[^1]));
        bool mayDrain = deepest > top || head.FutureVaries || head.VaryingPoints.Count > 0;
        bool isUniform = family.Law.Kind != LawKind.Compression && !mayDrain;
        return new BedPlan(
            LeastClayCells / 2,
            (context, cells, split) => new DelayedInterbeds(context, layer, family, cells * split, isUniform ? 1 : split * ((cells + 2) / 3)));
    }
}

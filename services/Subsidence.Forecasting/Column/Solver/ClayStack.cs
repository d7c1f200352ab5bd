using System.Numerics;
using Subsidence.Core;
using Subsidence.Forecasting.Column.Layout;

namespace Subsidence.Forecasting.Column.Solver;

/// <summary>
/// Adjacent layers that consolidate together between two boundaries. Where the water above sinks into them, its head goes on
/// acting on their top, so the clay follows it down with delay; and it recharges them, so that a deeper aquifer cannot pull the
/// water table below where it is known to be.
/// </summary>
internal sealed class ClayStack : IBed
{
    private readonly BedContext _context;
    private readonly StackLayout _stack;
    private readonly LayerLayout[] _layers;
    private readonly CellRun[] _runs;
    private readonly Skeleton[] _skeletons;
    private readonly ClayCells _clay;

    /// <param name="cellCounts">For each layer.</param>
    public ClayStack(BedContext context, StackLayout stack, IReadOnlyList<int> cellCounts)
    {
        (_context, _stack) = (context, stack);
        _layers = context.Layout.Layers[stack.FirstLayer..(stack.FirstLayer + stack.LayerCount)];
        _runs = new CellRun[_layers.Length];
        for (int index = 0, first = 0; index < _runs.Length; first += cellCounts[index++])
        {
            _runs[index] = new CellRun(first, cellCounts[index], _layers[index].Law.Kind == LawKind.Compression);
        }

        _skeletons = new Skeleton[_layers.Length];
        _clay = new ClayCells(_runs, _layers[0].Path, context);
    }

    public IEnumerable<ClayCells> Clays => [_clay];

    private Span<Stratum> Strata => _context.Overburden.Strata.AsSpan(_stack.FirstLayer, _stack.LayerCount);

    private Wide TopWaterDepth => _stack.TopHead is int head ? _context.Overburden.WaterDepths[head] : BaseWaterDepth;

    // An aquifer that has drained below the clay cannot suck on it: the face seeps at zero pressure.
    private Wide BaseWaterDepth => _stack.BaseHead is int head ? Vector.MinNative(_context.Overburden.WaterDepths[head], Strata[^1].Bottom) : TopWaterDepth;

    public void Begin(Wide[] variables)
    {
        for (int index = 0; index < _layers.Length; index++)
        {
            _skeletons[index] = new Skeleton(_layers[index].Law, variables, _context.Failures);
            Divide(index, _layers[index].Permeability!.Value.In(variables));
        }

        Grading.Connect(_clay, _stack.TopHead is not null, _stack.BaseHead is not null);
        _clay.IsRecharged = false;
        Load();
        RestInSteadySeepage();
    }

    public void Advance(in TimeStep step)
    {
        Load();
        Recharge();
        _clay.Advance(step, TopWaterDepth, BaseWaterDepth);
    }

    public Wide Shortening() => Cell.Sum(_clay.Cells).Total;

    public void AddTo(Span<Compaction> parts)
    {
        for (int index = 0; index < _layers.Length; index++)
        {
            parts[_layers[index].Part] += Cell.Sum(CellsOf(index));
        }
    }

    public IEnumerable<Slice> Slices()
    {
        for (int index = 0; index < _clay.Cells.Length; index++)
        {
            double depth = _clay.Cells[index].Depth[0], half = _clay.Cells[index].Thickness[0] / 2;
            yield return new Slice(depth - half, depth + half, _clay.Cells[index].Shortening[0]);
        }
    }

    /// <summary>Depth to water at every face and centre, in the first lane.</summary>
    public (List<double> Depths, List<double> WaterDepths) Heads()
    {
        var cells = _clay.Cells;
        List<double> depths = [Strata[0].WetTop[0]], heads = [(_stack.TopHead is null ? cells[0].WaterDepth : TopWaterDepth)[0]];
        for (int index = 0; index < cells.Length; index++)
        {
            ref readonly var cell = ref cells[index];
            var beyond = index + 1 < cells.Length ? cells[index + 1].WaterDepth : BaseWaterDepth;
            depths.AddRange(cell.Depth[0], (cell.Depth + (cell.Thickness / 2))[0]);
            heads.AddRange(cell.WaterDepth[0], (cell.WaterDepth + ((beyond - cell.WaterDepth) * cell.Conductance * cell.HalfResistance))[0]);
        }

        return (depths, heads);
    }

    private Span<Cell> CellsOf(int layer) => _clay.Cells.Slice(_runs[layer].First, _runs[layer].Count);

    private void Divide(int index, Wide permeability)
    {
        ref readonly var stratum = ref Strata[index];
        Wide top = stratum.WetTop, thickness = stratum.Bottom - top;
        var middle = top + (thickness / 2);
        var buoyantWeight = stratum.SaturatedWeight - new Wide(Water.UnitWeight);
        var stress = Vector.MaxNative(stratum.EffectiveStress(middle, TopWaterDepth), buoyantWeight * thickness / 2);
        var reach = Grading.Reach(permeability, _skeletons[index].Compressibility(stress), _context.ResponseDays);
        bool topDrains = index > 0 || _stack.TopHead is not null, baseDrains = index < _layers.Length - 1 || _stack.BaseHead is not null;
        if (_skeletons[index].IsLogarithmic)
        {
            // Near the surface stress tends to zero, and strain changes fast however freely the clay drains.
            reach = Vector.MinNative(reach, top + (0.01 * thickness));
            topDrains = true;
        }

        Grading.Divide(CellsOf(index), thickness, permeability, reach, topDrains, baseDrains);
        foreach (ref var cell in CellsOf(index))
        {
            cell.Depth = top + (cell.Thickness / 2);
            top += cell.Thickness;
        }
    }

    private void Load()
    {
        var strata = Strata;
        for (int index = 0; index < strata.Length; index++)
        {
            ref readonly var stratum = ref strata[index];
            foreach (ref var cell in CellsOf(index))
            {
                cell.TotalStress = stratum.TotalStress(cell.Depth);
            }
        }

        _context.CheckHeave(_layers[0].Law, _stack.TopHead is null ? Wide.Zero : strata[0].EffectiveStress(strata[0].Top, TopWaterDepth));
        _context.CheckHeave(_layers[^1].Law, strata[^1].EffectiveStress(strata[^1].Bottom, BaseWaterDepth));
    }

    /// <summary>Head changes in step with the resistance below the upper water level.</summary>
    private void RestInSteadySeepage()
    {
        Wide top = TopWaterDepth, difference = BaseWaterDepth - top, total = new(double.Epsilon), passed = Wide.Zero;
        var seepageTop = _stack.TopHead is null ? Wide.Zero : top;
        foreach (ref readonly var cell in _clay.Cells)
        {
            total += ResistanceBelow(seepageTop, cell, 1);
        }

        for (int index = 0; index < _layers.Length; index++)
        {
            foreach (ref var cell in CellsOf(index))
            {
                cell.Rest(_skeletons[index], top + (difference * ((passed + ResistanceBelow(seepageTop, cell, 0.5)) / total)));
                passed += ResistanceBelow(seepageTop, cell, 1);
                _context.CheckHeave(_layers[index].Law, cell.Drive);
            }
        }
    }

    /// <summary>The resistance of the upper share of a cell, less what lies above a depth.</summary>
    private static Wide ResistanceBelow(Wide depth, in Cell cell, double share) =>
        2 * cell.HalfResistance * (new Wide(share) - WideMath.Clamp(((depth - cell.Depth) / cell.Thickness) + new Wide(0.5), Wide.Zero, new Wide(share)));

    /// <summary>Gives each cell whose upper neighbour lies above the water table the conductance that moves its boundary there.</summary>
    private void Recharge()
    {
        Wide table = TopWaterDepth, above = Strata[0].WetTop;
        bool mayDrainBelowTable = _stack.TopHead is not null && _stack.BaseHead is not null && _stack.TopHead != _stack.BaseHead;
        _clay.IsRecharged = mayDrainBelowTable && WideMath.Any(Vector.GreaterThan(table, above));
        if (!_clay.IsRecharged)
        {
            return;
        }

        foreach (ref var cell in _clay.Cells)
        {
            var conductivity = cell.Thickness / (2 * cell.HalfResistance);
            Wide toTable = Vector.MaxNative(cell.Depth - table, 1e-3 * cell.Thickness), toNeighbour = cell.Depth - above;
            cell.Recharge = Vector.ConditionalSelect(Vector.GreaterThan(table, above), WideMath.Positive((conductivity / toTable) - (conductivity / toNeighbour)), Wide.Zero);
            above = cell.Depth;
        }
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using Subsidence.Core;
using Subsidence.Forecasting.Column.Layout;

namespace Subsidence.Forecasting.Column.Solver;

/// <summary>
/// Adjacent layers that consolidate together between two boundaries. Where the water above sinks into them, its head goes on
/// acting on their top, so the clay follows it down with delay; and it recharges them, so that a deeper aquifer cannot pull the
/// water table below where it is known to be.
/// </summary>
internal sealed class ClayStack : Bed
{
    private readonly BedContext _context;
    private readonly StackLayout _stack;
    private readonly LayerLayout[] _layers;
    private readonly ClayCells _clay;
    private readonly Stratum[] _strata;
    private readonly bool _mayDrainBelowTable;
    private Wide _topWaterDepth;
    private Wide _baseWaterDepth;

    /// <param name="cellCounts">For each layer.</param>
    public ClayStack(BedContext context, StackLayout stack, IReadOnlyList<int> cellCounts)
    {
        (_context, _stack, _strata) = (context, stack, context.Overburden.Strata);
        _mayDrainBelowTable = stack.TopHead is not null && stack.BaseHead is not null && stack.TopHead != stack.BaseHead;
        _layers = context.Layout.Layers[stack.FirstLayer..(stack.FirstLayer + stack.LayerCount)];
        _clay = new ClayCells(cellCounts, stack.TopHead is not null, stack.BaseHead is not null, _layers[0].Path, context);
    }

    public override IEnumerable<ClayCells> Clays => [_clay];

    public override bool Creeps => Array.Exists(_layers, layer => layer.Law.CreepIndex is not null);

    public override int SliceCount => _clay.Cells.Length;

    private Span<Stratum> Strata => _strata.AsSpan(_stack.FirstLayer, _layers.Length);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Begin(Wide[] variables)
    {
        ReadHeads();
        for (int index = 0; index < _layers.Length; index++)
        {
            _clay.Soils[index] = new Skeleton(_layers[index].Law, variables, _context.Failures);
            Divide(index, _layers[index].Permeability!.Value.In(variables));
        }

        _clay.Connect();
        _clay.IsRecharged = false;
        Load();
        RestInSteadySeepage();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Advance(in TimeStep step)
    {
        ReadHeads();
        Load();
        if (_mayDrainBelowTable)
        {
            Recharge();
        }

        _clay.Advance(step, _topWaterDepth, _baseWaterDepth);
    }

    public override Wide Shortening() => _clay.Shortening();

    public override void AddTo(Span<Compaction> parts)
    {
        for (int index = 0; index < _layers.Length; index++)
        {
            parts[_layers[index].Part] += _clay.CompactionOf(index);
        }
    }

    public override Slice SliceAt(int index)
    {
        ref readonly var cell = ref _clay.Cells[index];
        return new Slice(cell.Depth - (0.5 * cell.Thickness), cell.Thickness, cell.Shortening);
    }

    /// <summary>Depth to water at every face and centre, in the first lane.</summary>
    public (List<double> Depths, List<double> WaterDepths) Heads()
    {
        var cells = _clay.Cells;
        List<double> depths = [Strata[0].WetTop[0]], heads = [(_stack.TopHead is null ? cells[0].WaterDepth : _topWaterDepth)[0]];
        for (int index = 0; index < cells.Length; index++)
        {
            ref readonly var cell = ref cells[index];
            var beyond = index + 1 < cells.Length ? cells[index + 1].WaterDepth : _baseWaterDepth;
            depths.AddRange(cell.Depth[0], (cell.Depth + (cell.Thickness / 2))[0]);
            heads.AddRange(
                cell.WaterDepth[0], (cell.WaterDepth + ((beyond - cell.WaterDepth) * cell.Conductance * cell.HalfResistance))[0]);
        }

        return (depths, heads);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Divide(int index, Wide permeability)
    {
        ref readonly var stratum = ref Strata[index];
        Wide top = stratum.WetTop, thickness = stratum.Bottom - top;
        var middle = top + (thickness / 2);
        var buoyantWeight = stratum.SaturatedWeight - new Wide(Water.UnitWeight);
        var stress = Vector.MaxNative(stratum.EffectiveStress(middle, _topWaterDepth), buoyantWeight * thickness / 2);
        var reach = Grading.Reach(permeability, _clay.Soils[index].Compressibility(stress), _context.ResponseDays);
        bool topDrains = index > 0 || _stack.TopHead is not null, baseDrains = index < _layers.Length - 1 || _stack.BaseHead is not null;
        if (_clay.Soils[index].IsLogarithmic)
        {
            // Near the surface stress tends to zero, and strain changes fast however freely the clay drains.
            reach = Vector.MinNative(reach, top + (0.01 * thickness));
            topDrains = true;
        }

        Grading.Divide(_clay.Run(index), thickness, permeability, reach, topDrains, baseDrains);
        foreach (ref var cell in _clay.Run(index))
        {
            cell.Depth = top + (cell.Thickness / 2);
            top += cell.Thickness;
        }
    }

    /// <summary>A closed face takes the other's head, which then starts the clay at rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ReadHeads()
    {
        // An aquifer that has drained below the clay cannot suck on it: the face seeps at zero pressure.
        var heads = _context.Overburden.WaterDepths;
        _baseWaterDepth = _stack.BaseHead is int below ? Vector.MinNative(heads[below], Strata[^1].Bottom) : heads[_stack.TopHead!.Value];
        _topWaterDepth = _stack.TopHead is int above ? heads[above] : _baseWaterDepth;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Load()
    {
        var strata = Strata;
        for (int index = 0; index < strata.Length; index++)
        {
            ref readonly var stratum = ref strata[index];
            Wide atSurface = stratum.StressAtSurface, saturated = stratum.SaturatedWeight, drained = -stratum.DrainedWeight,
            moistBottom = stratum.MoistBottom;
            foreach (ref var cell in _clay.Run(index))
            {
                var wet = Vector.FusedMultiplyAdd(saturated, cell.Depth, atSurface);
                cell.TotalStress = Vector.FusedMultiplyAdd(drained, Vector.MinNative(cell.Depth, moistBottom), wet);
            }
        }

        _context.CheckHeave(_layers[0].Law, _stack.TopHead is null ? Wide.Zero : strata[0].EffectiveStress(strata[0].Top, _topWaterDepth));
        _context.CheckHeave(_layers[^1].Law, strata[^1].EffectiveStress(strata[^1].Bottom, _baseWaterDepth));
    }

    /// <summary>Head changes in step with the resistance below the upper water level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RestInSteadySeepage()
    {
        Wide top = _topWaterDepth, difference = _baseWaterDepth - top, total = new(double.Epsilon), passed = Wide.Zero;
        var seepageTop = _stack.TopHead is null ? Wide.Zero : top;
        foreach (ref readonly var cell in _clay.Cells)
        {
            total += ResistanceBelow(seepageTop, cell, 1);
        }

        for (int index = 0; index < _layers.Length; index++)
        {
            foreach (ref var cell in _clay.Run(index))
            {
                cell.Rest(_clay.Soils[index], top + (difference * ((passed + ResistanceBelow(seepageTop, cell, 0.5)) / total)));
                passed += ResistanceBelow(seepageTop, cell, 1);
                _context.CheckHeave(_layers[index].Law, cell.Drive);
            }
        }
    }

    /// <summary>The resistance of the upper share of a cell, less what lies above a depth.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Wide ResistanceBelow(Wide depth, in Cell cell, double share) =>
        2 * cell.HalfResistance * (new Wide(share) - WideMath.Clamp(
            ((depth - cell.Depth) / cell.Thickness) + new Wide(0.5), Wide.Zero, new Wide(share)));

    /// <summary>Gives each cell whose upper neighbour lies above the water table the conductance that moves its boundary there.</summary>
    private void Recharge()
    {
        Wide table = _topWaterDepth, above = Strata[0].WetTop;
        _clay.IsRecharged = WideMath.Any(Vector.GreaterThan(table, above));
        if (!_clay.IsRecharged)
        {
            return;
        }

        foreach (ref var cell in _clay.Cells)
        {
            var conductivity = cell.Thickness / (2 * cell.HalfResistance);
            Wide toTable = Vector.MaxNative(cell.Depth - table, 1e-3 * cell.Thickness), toNeighbour = cell.Depth - above;
            cell.Recharge = Vector.ConditionalSelect(
                Vector.GreaterThan(table, above), WideMath.Positive((conductivity / toTable) - (conductivity / toNeighbour)), Wide.Zero);
            above = cell.Depth;
        }
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using Subsidence.Core;
using Subsidence.Forecasting.Column.Layout;

namespace Subsidence.Forecasting.Column.Solver;

/// <summary>One layer's place and weight at the present moment.</summary>
internal struct Stratum
{
    public Wide Top;
    public Wide Bottom;

    /// <summary>Above this depth the layer is never under water.</summary>
    public Wide WetTop;

    /// <summary>Below this depth it is always under water.</summary>
    public Wide SubmergedTop;

    public Wide SaturatedWeight;

    /// <summary>Saturated less moist unit weight.</summary>
    public Wide DrainedWeight;

    /// <summary>Above this depth the layer has its moist weight.</summary>
    public Wide MoistBottom;

    /// <summary>What total stress would be at the surface if the moist soil of this layer reached up to it.</summary>
    public Wide StressAtSurface;

    /// <summary>Total vertical stress in kPa.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Wide TotalStress(Wide depth) =>
        Vector.FusedMultiplyAdd(
            -DrainedWeight, Vector.MinNative(depth, MoistBottom), Vector.FusedMultiplyAdd(SaturatedWeight, depth, StressAtSurface));

    /// <summary>Effective stress under hydrostatic water. Suction is ignored.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Wide EffectiveStress(Wide depth, Wide waterDepth) =>
        TotalStress(depth) - (Water.UnitWeight * WideMath.Positive(depth - waterDepth));
}

/// <summary>What drives the column: heads and total stress. Neither depends on compaction, so every bed can be solved alone.</summary>
internal sealed class Overburden(ColumnLayout layout, double endYear)
{
    // A layer that is never under water keeps a sliver that is, so that no cell has zero thickness.
    private const double LeastWetShare = 1e-7;

    private readonly History.Realised[] _histories = new History.Realised[layout.Heads.Count];
    private readonly History.Realised[] _loads = new History.Realised[layout.Loads.Length];
    private readonly (double, double)[] _fixedRanges = [.. layout.Heads.Select(head => head.FixedRange(endYear))];
    private readonly (Wide Shallowest, Wide Deepest)[] _ranges = new (Wide, Wide)[layout.Heads.Count];

    public Stratum[] Strata { get; } = new Stratum[layout.Layers.Length];

    /// <summary>The present depth to water of each head.</summary>
    public Wide[] WaterDepths { get; } = new Wide[layout.Heads.Count];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin(Wide[] variables, double year, LaneFailures failures)
    {
        for (int head = 0; head < _histories.Length; head++)
        {
            _histories[head] = layout.Heads[head].In(variables);
            _ranges[head] = _histories[head].Range(endYear, _fixedRanges[head]);
        }

        for (int load = 0; load < _loads.Length; load++)
        {
            _loads[load] = layout.Loads[load].In(variables);
        }

        var top = Wide.Zero;
        for (int index = 0; index < Strata.Length; index++)
        {
            var layer = layout.Layers[index];
            ref var stratum = ref Strata[index];
            var thickness = layer.Thickness.In(variables);
            (stratum.Top, stratum.Bottom) = (top, top + thickness);
            stratum.WetTop = WideMath.Clamp(_ranges[layer.Head].Shallowest, top, stratum.Bottom - (LeastWetShare * thickness));
            stratum.SubmergedTop = WideMath.Clamp(_ranges[layer.Head].Deepest, stratum.WetTop, stratum.Bottom);
            stratum.SaturatedWeight = layer.SaturatedWeight.In(variables);
            stratum.DrainedWeight = stratum.SaturatedWeight - layer.MoistWeight.In(variables);
            stratum.MoistBottom = WideMath.Clamp(_histories[layer.Head].At(year), top, stratum.Bottom);
            failures.Flag(Vector.LessThan(stratum.DrainedWeight, Wide.Zero), layer.Path, "is heavier moist than saturated");
            failures.Flag(Vector.LessThanOrEqual(stratum.SaturatedWeight, new Wide(Water.UnitWeight)), layer.Path, "is lighter than water");
            top = stratum.Bottom;
        }

        MoveTo(year);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveTo(double year)
    {
        for (int head = 0; head < _histories.Length; head++)
        {
            WaterDepths[head] = _histories[head].At(year);
        }

        // Water standing on the ground weighs on it; an artesian head does not.
        var stress = layout.Layers[0].WeightFollowsHead
            ? Water.UnitWeight * WideMath.Positive(-WaterDepths[layout.SurfaceHead])
            : Wide.Zero;
        foreach (ref readonly var load in _loads.AsSpan())
        {
            stress += load.At(year);
        }

        for (int index = 0; index < Strata.Length; index++)
        {
            var layer = layout.Layers[index];
            ref var stratum = ref Strata[index];
            if (layer.WeightFollowsHead)
            {
                stratum.MoistBottom = WideMath.Clamp(WaterDepths[layer.Head], stratum.Top, stratum.Bottom);
            }

            stratum.StressAtSurface = stress - ((stratum.SaturatedWeight - stratum.DrainedWeight) * stratum.Top);
            stress = stratum.TotalStress(stratum.Bottom);
        }
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using Subsidence.Forecasting.Column.Layout;

namespace Subsidence.Forecasting.Column.Solver;

/// <summary>Soil that follows its head at once: an aquifer, its thin interbeds, or the dry top of any layer.</summary>
/// <param name="family">Null for the layer's own soil.</param>
internal sealed class DrainedBed(BedContext context, int layerIndex, InterbedLayout? family, DepthZone zone, int pointCount) : Bed
{
    private readonly LayerLayout _layer = context.Layout.Layers[layerIndex];
    private readonly Point[] _points = new Point[pointCount];
    private readonly bool _remembers = (family?.Law ?? context.Layout.Layers[layerIndex].Law).Remembers;
    private DepthPoints _depths;
    private Skeleton _skeleton;
    private Wide _share;

    public override IEnumerable<ClayCells> Clays => [];

    public override bool Creeps => Law.CreepIndex is not null;

    public override int SliceCount => pointCount;

    private SoilLaw Law => family?.Law ?? _layer.Law;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Begin(Wide[] variables)
    {
        ref readonly var stratum = ref context.Overburden.Strata[layerIndex];
        var waterDepth = context.Overburden.WaterDepths[_layer.Head];
        _skeleton = new Skeleton(Law, variables, context.Failures);
        _share = context.ShareOf(layerIndex, family, variables);
        _depths = new DepthPoints(stratum, zone, _points.Length);
        for (int index = 0; index < _points.Length; index++)
        {
            ref var point = ref _points[index];
            (point.Depth, point.Thickness) = _depths[index];
            point.InitialStress = point.Stress = stratum.EffectiveStress(point.Depth, waterDepth);
            point.PeakStress = _skeleton.Preconsolidation(point.Stress, point.Depth, waterDepth);
            point.YieldLoading = _skeleton.Loading(point.PeakStress, point.InitialStress);
            point.Crept = Wide.Zero;
        }

        context.CheckHeave(Law, stratum.EffectiveStress(_depths.Top, waterDepth));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Advance(in TimeStep step)
    {
        ref readonly var stratum = ref context.Overburden.Strata[layerIndex];
        var waterDepth = context.Overburden.WaterDepths[_layer.Head];
        foreach (ref var point in _points.AsSpan())
        {
            var stress = stratum.EffectiveStress(point.Depth, waterDepth);
            if (_skeleton.Creeps)
            {
                // The peak stays at the initial preconsolidation stress, from which creep is counted.
                Wide before = _skeleton.Loading(point.Stress, point.PeakStress), after = _skeleton.Loading(stress, point.PeakStress);
                point.Crept = _skeleton.Creep.Over(step.Days, point.Crept, before, after).Crept;
            }
            else
            {
                point.PeakStress = Vector.MaxNative(point.PeakStress, stress);
            }

            point.Stress = stress;
        }

        context.CheckHeave(Law, stratum.EffectiveStress(_depths.Top, waterDepth));
    }

    public override Wide Shortening() => Sum().Total;

    public override void AddTo(Span<Compaction> parts) => parts[family?.Part ?? _layer.Part] += Sum();

    public override Slice SliceAt(int index) => _depths.SliceAt(index, CompactionOf(_points[index]).Total);

    public override Action Save()
    {
        Point[] saved = [.. _points];
        return () => saved.CopyTo(_points, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Compaction Sum()
    {
        Compaction sum = default;
        foreach (ref readonly var point in _points.AsSpan())
        {
            sum += CompactionOf(point);
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Compaction CompactionOf(in Point point)
    {
        var soil = _share * point.Thickness;
        var virginLoading = _remembers ? _skeleton.Loading(point.PeakStress, point.InitialStress) - point.YieldLoading : Wide.Zero;
        var permanent = soil * (((_skeleton.VirginSlope - _skeleton.ElasticSlope) * virginLoading) + (_skeleton.Creep.Slope * point.Crept));
        return new Compaction(
            permanent + (soil * _skeleton.ElasticSlope * _skeleton.Loading(point.Stress, point.InitialStress)), permanent);
    }

    private struct Point
    {
        public Wide Depth;
        public Wide Thickness;
        public Wide InitialStress;
        public Wide YieldLoading;
        public Wide Stress;
        public Wide PeakStress;
        public Wide Crept;
    }
}

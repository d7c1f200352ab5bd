using System.Numerics;
using Subsidence.Forecasting.Column.Layout;

namespace Subsidence.Forecasting.Column.Solver;

/// <summary>Soil that follows its head at once: an aquifer, its thin interbeds, or the dry top of any layer.</summary>
/// <param name="family">Null for the layer's own soil.</param>
internal sealed class DrainedBed(BedContext context, int layerIndex, InterbedLayout? family, DepthZone zone, int pointCount) : IBed
{
    private readonly LayerLayout _layer = context.Layout.Layers[layerIndex];
    private readonly Point[] _points = new Point[pointCount];
    private DepthPoints _depths;
    private Skeleton _skeleton;
    private Wide _share;

    public IEnumerable<ClayCells> Clays => [];

    private SoilLaw Law => family?.Law ?? _layer.Law;

    public void Begin(Wide[] variables)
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
        }

        context.CheckHeave(Law, stratum.EffectiveStress(_depths.Top, waterDepth));
    }

    public void Advance(in TimeStep step)
    {
        ref readonly var stratum = ref context.Overburden.Strata[layerIndex];
        var waterDepth = context.Overburden.WaterDepths[_layer.Head];
        foreach (ref var point in _points.AsSpan())
        {
            point.Stress = stratum.EffectiveStress(point.Depth, waterDepth);
            point.PeakStress = Vector.MaxNative(point.PeakStress, point.Stress);
        }

        context.CheckHeave(Law, stratum.EffectiveStress(_depths.Top, waterDepth));
    }

    public Wide Shortening() => Sum().Total;

    public void AddTo(Span<Compaction> parts) => parts[family?.Part ?? _layer.Part] += Sum();

    public IEnumerable<Slice> Slices() => _depths.Slices(index => CompactionOf(_points[index]));

    private Compaction Sum()
    {
        Compaction sum = default;
        foreach (ref readonly var point in _points.AsSpan())
        {
            sum += CompactionOf(point);
        }

        return sum;
    }

    private Compaction CompactionOf(in Point point)
    {
        var soil = _share * point.Thickness;
        var virginLoading = _skeleton.Loading(point.PeakStress, point.InitialStress) - point.YieldLoading;
        var permanent = soil * (_skeleton.VirginSlope - _skeleton.ElasticSlope) * virginLoading;
        return new Compaction(permanent + (soil * _skeleton.ElasticSlope * _skeleton.Loading(point.Stress, point.InitialStress)), permanent);
    }

    private struct Point
    {
        public Wide Depth;
        public Wide Thickness;
        public Wide InitialStress;
        public Wide YieldLoading;
        public Wide Stress;
        public Wide PeakStress;
    }
}

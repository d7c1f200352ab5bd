using System.Numerics;
using Subsidence.Forecasting.Column.Layout;

namespace Subsidence.Forecasting.Column.Solver;

/// <summary>
/// Soil that follows its head at once: an aquifer, its thin interbeds, or the dry top of any layer. Strain is summed by
/// two-point Gauss rules over slices that are even in √depth, since stress changes fastest, in proportion, near the surface.
/// </summary>
/// <param name="family">Null for the layer's own soil.</param>
/// <param name="isDryTop">Covers the part of the layer that is never under water, instead of the rest.</param>
internal sealed class DrainedBed(BedContext context, int layerIndex, InterbedLayout? family, bool isDryTop, int sliceCount) : IBed
{
    private static readonly double GaussOffset = 0.5 / Math.Sqrt(3);

    private readonly LayerLayout _layer = context.Layout.Layers[layerIndex];
    private readonly Point[] _points = new Point[2 * sliceCount];
    private Skeleton _skeleton;
    private Wide _top;
    private Wide _share;

    public IEnumerable<ClayCells> Clays => [];

    private SoilLaw Law => family?.Law ?? _layer.Law;

    public void Begin(Wide[] variables)
    {
        ref readonly var stratum = ref context.Overburden.Strata[layerIndex];
        var waterDepth = context.Overburden.WaterDepths[_layer.Head];
        _skeleton = new Skeleton(Law, variables, context.Failures);
        _share = context.ShareOf(layerIndex, family, variables);
        _top = isDryTop ? stratum.Top : stratum.WetTop;
        var first = Vector.SquareRoot(_top);
        var width = (Vector.SquareRoot(isDryTop ? stratum.WetTop : stratum.Bottom) - first) / sliceCount;
        for (int index = 0; index < _points.Length; index++)
        {
            ref var point = ref _points[index];
            var root = first + (width * ((index / 2) + 0.5 + (index % 2 == 0 ? -GaussOffset : GaussOffset)));
            (point.Depth, point.Thickness) = (root * root, root * width);
            point.InitialStress = point.Stress = stratum.EffectiveStress(point.Depth, waterDepth);
            point.PeakStress = _skeleton.Preconsolidation(point.Stress, point.Depth, waterDepth);
            point.YieldLoading = _skeleton.Loading(point.PeakStress, point.InitialStress);
        }

        context.CheckHeave(Law, stratum.EffectiveStress(_top, waterDepth));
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

        context.CheckHeave(Law, stratum.EffectiveStress(_top, waterDepth));
    }

    public Wide Shortening() => Sum().Total;

    public void AddTo(Span<Compaction> parts) => parts[family?.Part ?? _layer.Part] += Sum();

    public IEnumerable<Slice> Slices()
    {
        double top = _top[0];
        foreach (var point in _points)
        {
            yield return new Slice(top, top += point.Thickness[0], CompactionOf(point).Total[0]);
        }
    }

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

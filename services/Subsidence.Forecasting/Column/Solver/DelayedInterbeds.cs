using Subsidence.Forecasting.Column.Layout;

namespace Subsidence.Forecasting.Column.Solver;

/// <summary>
/// A family of slow clay beds spread through an aquifer. At each of a few depths, half of one bed, drained at its face and
/// closed at its middle, stands for all the beds near that depth.
/// </summary>
internal sealed class DelayedInterbeds(
    BedContext context, int layerIndex, InterbedLayout family, DepthZone zone, int cellCount, int pointCount) : Bed
{
    private readonly int _head = context.Layout.Layers[layerIndex].Head;
    private readonly ClayCells[] _halfBeds =
        [.. Enumerable.Range(0, pointCount)
            .Select(_ => new ClayCells([cellCount], topDrains: true, baseDrains: false, family.Law.Path, context))];

    private DepthPoints _depths;
    private Wide _halfBedsPerMetre;

    public override IEnumerable<ClayCells> Clays => _halfBeds;

    public override bool Creeps => family.Law.CreepIndex is not null;

    public override int SliceCount => pointCount;

    public override void Begin(Wide[] variables)
    {
        ref readonly var stratum = ref context.Overburden.Strata[layerIndex];
        var waterDepth = context.Overburden.WaterDepths[_head];
        var skeleton = new Skeleton(family.Law, variables, context.Failures);
        Wide half = family.Thickness.In(variables) / 2, permeability = family.Permeability!.Value.In(variables);
        _halfBedsPerMetre = context.ShareOf(layerIndex, family, variables) / half;
        _depths = new DepthPoints(stratum, zone, pointCount);
        for (int point = 0; point < pointCount; point++)
        {
            var depth = _depths[point].Depth;
            var stress = stratum.EffectiveStress(depth, waterDepth);
            context.CheckHeave(family.Law, stress);
            var reach = Grading.Reach(permeability, skeleton.Compressibility(stress), context.ResponseDays);
            Grading.Divide(_halfBeds[point].Cells, half, permeability, reach, topDrains: true, baseDrains: false);
            _halfBeds[point].Soils[0] = skeleton;
            _halfBeds[point].Connect();
            foreach (ref var cell in _halfBeds[point].Cells)
            {
                (cell.Depth, cell.TotalStress) = (depth, stratum.TotalStress(depth));
                cell.Rest(skeleton, waterDepth);
            }
        }
    }

    public override void Advance(in TimeStep step)
    {
        ref readonly var stratum = ref context.Overburden.Strata[layerIndex];
        var waterDepth = context.Overburden.WaterDepths[_head];
        foreach (var halfBed in _halfBeds)
        {
            Wide depth = halfBed.Cells[0].Depth, totalStress = stratum.TotalStress(depth);
            context.CheckHeave(family.Law, stratum.EffectiveStress(depth, waterDepth));
            foreach (ref var cell in halfBed.Cells)
            {
                cell.TotalStress = totalStress;
            }

            halfBed.Advance(step, waterDepth, waterDepth);
        }
    }

    public override Wide Shortening()
    {
        var sum = Wide.Zero;
        for (int point = 0; point < pointCount; point++)
        {
            sum += ShorteningAt(point);
        }

        return sum;
    }

    public override void AddTo(Span<Compaction> parts)
    {
        for (int point = 0; point < pointCount; point++)
        {
            var (total, permanent) = _halfBeds[point].CompactionOf(0);
            parts[family.Part] += new Compaction(HalfBedsAt(point) * total, HalfBedsAt(point) * permanent);
        }
    }

    public override Slice SliceAt(int index) => _depths.SliceAt(index, ShorteningAt(index));

    private Wide HalfBedsAt(int point) => _halfBedsPerMetre * _depths[point].Thickness;

    private Wide ShorteningAt(int point) => HalfBedsAt(point) * _halfBeds[point].Shortening();
}

using Subsidence.Forecasting.Column.Layout;

namespace Subsidence.Forecasting.Column.Solver;

/// <summary>
/// A family of slow clay beds spread through an aquifer. At each of a few depths, half of one bed, drained at its face and
/// closed at its middle, stands for all the beds near that depth.
/// </summary>
internal sealed class DelayedInterbeds(BedContext context, int layerIndex, InterbedLayout family, DepthZone zone, int cellCount, int pointCount) : IBed
{
    private readonly int _head = context.Layout.Layers[layerIndex].Head;
    private readonly ClayCells[] _halfBeds =
    [
        .. Enumerable.Range(0, pointCount)
            .Select(_ => new ClayCells([new CellRun(0, cellCount, family.Law.Kind == LawKind.Compression)], family.Law.Path, context)),
    ];

    private DepthPoints _depths;
    private Wide _halfBedsPerMetre;

    public IEnumerable<ClayCells> Clays => _halfBeds;

    public void Begin(Wide[] variables)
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
            Grading.Connect(_halfBeds[point], topDrains: true, baseDrains: false);
            foreach (ref var cell in _halfBeds[point].Cells)
            {
                (cell.Depth, cell.TotalStress) = (depth, stratum.TotalStress(depth));
                cell.Rest(skeleton, waterDepth);
            }
        }
    }

    public void Advance(in TimeStep step)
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

    public Wide Shortening() => Sum().Total;

    public void AddTo(Span<Compaction> parts) => parts[family.Part] += Sum();

    public IEnumerable<Slice> Slices() => _depths.Slices(CompactionOf);

    private Compaction Sum()
    {
        Compaction sum = default;
        for (int point = 0; point < pointCount; point++)
        {
            sum += CompactionOf(point);
        }

        return sum;
    }

    private Compaction CompactionOf(int point)
    {
        var sum = Cell.Sum(_halfBeds[point].Cells);
        var count = _halfBedsPerMetre * _depths[point].Thickness;
        return new Compaction(count * sum.Total, count * sum.Permanent);
    }
}

using System.Numerics;
using Subsidence.Forecasting.Column.Layout;

namespace Subsidence.Forecasting.Column.Solver;

/// <summary>
/// A family of slow clay beds spread through an aquifer. The aquifer is cut into slices, and half of one bed, drained at its
/// face and closed at its middle, stands for all the beds of a slice under the stress at the slice's centre.
/// </summary>
internal sealed class DelayedInterbeds(BedContext context, int layerIndex, InterbedLayout family, int cellCount, int sliceCount) : IBed
{
    private readonly int _head = context.Layout.Layers[layerIndex].Head;
    private readonly Wide[] _boundaries = new Wide[sliceCount + 1];
    private readonly ClayCells[] _halfBeds =
    [
        .. Enumerable.Range(0, sliceCount)
            .Select(_ => new ClayCells([new CellRun(0, cellCount, family.Law.Kind == LawKind.Compression)], family.Law.Path, context)),
    ];

    private Wide _halfBedsPerMetre;

    public IEnumerable<ClayCells> Clays => _halfBeds;

    public void Begin(Wide[] variables)
    {
        ref readonly var stratum = ref context.Overburden.Strata[layerIndex];
        var waterDepth = context.Overburden.WaterDepths[_head];
        var skeleton = new Skeleton(family.Law, variables, context.Failures);
        Wide half = family.Thickness.In(variables) / 2, permeability = family.Permeability!.Value.In(variables);
        _halfBedsPerMetre = context.ShareOf(layerIndex, family, variables) / half;
        Wide first = Vector.SquareRoot(stratum.WetTop), width = (Vector.SquareRoot(stratum.Bottom) - first) / sliceCount;
        for (int index = 0; index <= sliceCount; index++)
        {
            _boundaries[index] = (first + (index * width)) * (first + (index * width));
        }

        for (int slice = 0; slice < sliceCount; slice++)
        {
            var depth = (_boundaries[slice] + _boundaries[slice + 1]) / 2;
            var stress = stratum.EffectiveStress(depth, waterDepth);
            context.CheckHeave(family.Law, stress);
            var reach = Grading.Reach(permeability, skeleton.Compressibility(stress), context.ResponseDays);
            Grading.Divide(_halfBeds[slice].Cells, half, permeability, reach, topDrains: true, baseDrains: false);
            Grading.Connect(_halfBeds[slice], topDrains: true, baseDrains: false);
            foreach (ref var cell in _halfBeds[slice].Cells)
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

    public IEnumerable<Slice> Slices() =>
        Enumerable.Range(0, sliceCount).Select(slice => new Slice(_boundaries[slice][0], _boundaries[slice + 1][0], CompactionOf(slice).Total[0]));

    private Compaction Sum()
    {
        Compaction sum = default;
        for (int slice = 0; slice < sliceCount; slice++)
        {
            sum += CompactionOf(slice);
        }

        return sum;
    }

    private Compaction CompactionOf(int slice)
    {
        var sum = Cell.Sum(_halfBeds[slice].Cells);
        var count = _halfBedsPerMetre * (_boundaries[slice + 1] - _boundaries[slice]);
        return new Compaction(count * sum.Total, count * sum.Permanent);
    }
}

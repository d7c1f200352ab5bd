using System.Numerics;
using Subsidence.Forecasting.Column.Solver;

namespace Subsidence.Forecasting.Column.Accuracy;

/// <summary>
/// How much a solution changes when its cells are halved, bed by bed, and when its steps are: each as a share of the movement
/// that the tolerance refers to, at the worst stop of the worst sample.
/// </summary>
internal sealed class ErrorEstimate
{
    private readonly ColumnProblem _problem;
    private readonly double _minorBedShare;

    /// <param name="holdsEachBed">Each bed is held to the tolerance as well as their sum, unless it moves under a tenth as much.</param>
    public ErrorEstimate(
        ColumnProblem problem, Resolution resolution, IEnumerable<Wide[]> bundles, bool holdsEachBed, CancellationToken cancellation)
    {
        _problem = problem;
        _minorBedShare = holdsEachBed ? 0.1 : double.PositiveInfinity;
        ByCells = new double[problem.Beds.Length];
        SoilColumn[] columns =
            [problem.Build(resolution), problem.Build(resolution with { CellSplit = 2 }), problem.Build(resolution with { StepSplit = 2 })];
        CellSteps = columns[0].StepCount * (double)columns[0].Beds.Sum(bed => 1 + bed.Clays.Sum(clay => clay.Cells.Length));
        foreach (var variables in bundles)
        {
            var runs = Array.ConvertAll(columns, column => ErrorScales.Run(problem, column, variables, cancellation));
            FirstLaneFailure ??= columns.Select(column => column.Failures[0]).FirstOrDefault(failure => failure is not null);
            Compare(runs[0], runs[1], runs[2], ~(columns[0].Failures.Mask | columns[1].Failures.Mask | columns[2].Failures.Mask));
        }
    }

    public double Worst { get; private set; }

    public double[] ByCells { get; }

    public double BySteps { get; private set; }

    /// <summary>The work of one solution.</summary>
    public double CellSteps { get; }

    public LaneFailure? FirstLaneFailure { get; }

    private void Compare(Wide[][] coarse, Wide[][] finerCells, Wide[][] finerSteps, Vector<long> sound)
    {
        var scales = ErrorScales.Of(_problem, finerCells);
        int datum = _problem.DatumStop;
        Wide Moved(Wide[][] run, int stop, int bed) => run[stop][bed] - run[datum][bed];
        double Greatest(Wide share) => Enumerable.Range(0, Wide.Count).Max(lane => sound[lane] != 0 ? share[lane] : 0);

        foreach (int direction in (ReadOnlySpan<int>)[1, -1])
        {
            var bedScales = new Wide[ByCells.Length];
            for (int stop = datum + direction; stop >= 0 && stop < coarse.Length; stop += direction)
            {
                var scale = scales[stop];
                Wide cellSum = Wide.Zero, stepSum = Wide.Zero;
                for (int bed = 0; bed < ByCells.Length; bed++)
                {
                    var byCells = Vector.Abs(Moved(finerCells, stop, bed) - Moved(coarse, stop, bed));
                    var bySteps = Moved(finerSteps, stop, bed) - Moved(coarse, stop, bed);
                    (cellSum, stepSum) = (cellSum + byCells, stepSum + bySteps);
                    bedScales[bed] = Vector.Max(bedScales[bed], Vector.Abs(Moved(finerCells, stop, bed)));
                    var bedScale = Vector.Max(bedScales[bed], _minorBedShare * scale);
                    ByCells[bed] = Math.Max(ByCells[bed], Greatest(byCells / Vector.Min(scale, bedScale)));
                    BySteps = Math.Max(BySteps, Greatest(Vector.Abs(bySteps) / bedScale));
                    Worst = Math.Max(Worst, Greatest((byCells + Vector.Abs(bySteps)) / bedScale));
                }

                BySteps = Math.Max(BySteps, Greatest(Vector.Abs(stepSum) / scale));
                Worst = Math.Max(Worst, Greatest((cellSum + Vector.Abs(stepSum)) / scale));
            }
        }
    }
}

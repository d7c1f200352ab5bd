using System.Numerics;
using System.Runtime.CompilerServices;
using Subsidence.Core;

namespace Subsidence.Forecasting.Column.Solver;

/// <summary>A run of cells under one law.</summary>
internal readonly record struct CellRun(int First, int Count, bool IsLogarithmic);

/// <summary>
/// Terzaghi consolidation through a line of cells, by Newton's method. Each cell keeps the shortening that balances the water
/// it has lost, so what an iteration leaves unbalanced is made up in the next step and never accumulates.
/// </summary>
internal sealed class ClayCells(CellRun[] runs, string path, BedContext context)
{
    // Plain Newton steps suffice nearly always; later ones are halved, which breaks a cycle around a kink of the law.
    private const int UndampedIterations = 12;

    private readonly Cell[] _cells = new Cell[runs.Sum(run => run.Count)];
    private readonly int _mostIterations = 200 + (2 * runs.Sum(run => run.Count));

    public Span<Cell> Cells => _cells;

    /// <summary>From the upper boundary to the first cell; 0 where closed.</summary>
    public Wide TopConductance { get; set; }

    /// <summary>Some lane has a cell with <see cref="Cell.Recharge"/>.</summary>
    public bool IsRecharged { get; set; }

    /// <summary>No disturbance in the first lane takes longer than this to fall by a factor e.</summary>
    public double SlowestDays()
    {
        double resistance = 0, storage = 0;
        foreach (var run in runs)
        {
            foreach (ref readonly var cell in _cells.AsSpan(run.First, run.Count))
            {
                resistance += 2 * cell.HalfResistance[0];
                storage += cell.VirginSlope[0] * (run.IsLogarithmic ? cell.Reference[0] : 1);
            }
        }

        return resistance * storage;
    }

    /// <summary>Takes one step, with each cell's total stress already at the step's end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(in TimeStep step, Wide topWaterDepth, Wide baseWaterDepth)
    {
        Wide top = Water.UnitWeight * topWaterDepth, bottom = Water.UnitWeight * baseWaterDepth;
        Predict(step);
        var active = ~context.Failures.Mask;
        for (int iteration = 1; ; iteration++)
        {
            Eliminate(step.Days, top);
            active &= Substitute(step.Days, top, bottom);
            if (!WideMath.Any(active) || iteration == _mostIterations)
            {
                break;
            }

            // A lane that has converged keeps its guess, so it repeats its answer bit for bit while the others go on.
            Relinearise(active, iteration < UndampedIterations ? 1 : 0.5);
        }

        context.Failures.Flag(active, path, LaneFailure.Unsolved);
        foreach (ref var cell in Cells)
        {
            cell.Permanent = Vector.MaxNative(cell.Permanent, (cell.Shortening - cell.YieldShortening) * cell.PermanentShare);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Predict(in TimeStep step)
    {
        Wide stretch = new(step.Stretch), momentum = new(step.Momentum);
        foreach (var run in runs)
        {
            foreach (ref var cell in _cells.AsSpan(run.First, run.Count))
            {
                var guess = Vector.FusedMultiplyAdd(stretch, cell.Drive - cell.PreviousDrive, cell.Drive);
                cell.Guess = run.IsLogarithmic ? AboveZero(guess, cell) : guess;
                cell.Carried = Vector.FusedMultiplyAdd(momentum, cell.Shortening - cell.PreviousShortening, cell.Shortening);
                (cell.PreviousDrive, cell.PreviousShortening) = (cell.Drive, cell.Shortening);
            }
        }
    }

    /// <summary>Linearises the law about the guess, and sweeps down. The sweep only adds, so a millionfold contrast loses no digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Eliminate(double days, Wide top)
    {
        Wide span = new(days), hold = span * TopConductance, load = hold * top;
        bool isRecharged = IsRecharged;
        foreach (var run in runs)
        {
            bool isLogarithmic = run.IsLogarithmic;
            foreach (ref var cell in _cells.AsSpan(run.First, run.Count))
            {
                var stress = Vector.MinNative(cell.Guess, cell.TotalStress);
                var loading = isLogarithmic ? WideMath.Log(stress * cell.Reference) : stress - cell.Reference;
                var loadingSlope = isLogarithmic ? Wide.One / stress : Wide.One;
                var elastic = Vector.FusedMultiplyAdd(cell.ElasticSlope, loading, cell.Permanent);
                var virgin = Vector.FusedMultiplyAdd(cell.VirginSlope, loading, cell.VirginIntercept);
                var shortening = Vector.MaxNative(elastic, virgin);
                var slope = Vector.ConditionalSelect(Vector.GreaterThanOrEqual(virgin, elastic), cell.VirginSlope, cell.ElasticSlope);
                var storage = Vector.ConditionalSelect(Vector.LessThanOrEqual(cell.Guess, cell.TotalStress), slope * loadingSlope, Wide.Zero);
                (cell.GuessLoading, cell.LoadingSlope, cell.GuessShortening, cell.Storage) = (loading, loadingSlope, shortening, storage);

                var level = cell.Guess - cell.Buoyant;
                hold += storage;
                load += Vector.FusedMultiplyAdd(storage, level, cell.Carried - shortening);
                if (isRecharged)
                {
                    var recharge = Vector.ConditionalSelect(Vector.GreaterThan(level, top), span * cell.Recharge, Wide.Zero);
                    hold += recharge;
                    load += recharge * top;
                }

                var below = span * cell.Conductance;
                var inverse = Wide.One / (hold + below);
                var pull = below * inverse;
                (cell.Pull, cell.Partial) = (pull, load * inverse);
                hold *= pull;
                load *= pull;
            }
        }
    }

    /// <summary>Sweeps up, and measures how far the law strays from its tangent at the new stresses.</summary>
    /// <returns>The lanes that have not converged.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector<long> Substitute(double days, Wide top, Wide bottom)
    {
        Wide level = bottom, unbalanced = Wide.Zero, moved = Wide.Zero;
        bool isRecharged = IsRecharged;
        for (int index = runs.Length - 1; index >= 0; index--)
        {
            var cells = _cells.AsSpan(runs[index].First, runs[index].Count);
            var curvature = new Wide(runs[index].IsLogarithmic ? -0.5 : 0);
            for (int order = cells.Length - 1; order >= 0; order--)
            {
                ref var cell = ref cells[order];
                level = Vector.FusedMultiplyAdd(cell.Pull, level, cell.Partial);
                var drive = level + cell.Buoyant;
                var shortening = Vector.FusedMultiplyAdd(cell.Storage, drive - cell.Guess, cell.GuessShortening);
                (cell.Drive, cell.Shortening) = (drive, shortening);

                var change = (Vector.MinNative(drive, cell.TotalStress) - Vector.MinNative(cell.Guess, cell.TotalStress)) * cell.LoadingSlope;
                var loading = Vector.FusedMultiplyAdd(change, Vector.FusedMultiplyAdd(change, curvature, Wide.One), cell.GuessLoading);
                var byLaw = Vector.MaxNative(
                    Vector.FusedMultiplyAdd(cell.ElasticSlope, loading, cell.Permanent),
                    Vector.FusedMultiplyAdd(cell.VirginSlope, loading, cell.VirginIntercept));
                unbalanced += Vector.Abs(byLaw - shortening);
                moved += Vector.Abs(shortening - cell.PreviousShortening);
                if (isRecharged)
                {
                    unbalanced += days * MisplacedRecharge(cell, level, top);
                }
            }
        }

        // A nanometre is below any meaning and above any rounding.
        return Vector.GreaterThan(unbalanced, Vector.FusedMultiplyAdd(moved, new Wide(context.IterationTolerance), new Wide(1e-9)));
    }

    private void Relinearise(Vector<long> active, double damping)
    {
        foreach (var run in runs)
        {
            foreach (ref var cell in _cells.AsSpan(run.First, run.Count))
            {
                // A cell in suction stores nothing and would leap far past the answer, so it stops where it becomes wet.
                var next = cell.Guess + (damping * (cell.Drive - cell.Guess));
                next = Vector.ConditionalSelect(Vector.GreaterThan(cell.Guess, cell.TotalStress), Vector.MaxNative(next, cell.TotalStress), next);
                cell.Guess = Vector.ConditionalSelect(active, run.IsLogarithmic ? AboveZero(next, cell) : next, cell.Guess);
            }
        }
    }

    /// <summary>The recharge that the guess let in, or kept out, against what the new level calls for.</summary>
    private static Wide MisplacedRecharge(in Cell cell, Wide level, Wide top)
    {
        var wasOpen = Vector.GreaterThan(cell.Guess - cell.Buoyant, top);
        return cell.Recharge * WideMath.Positive(Vector.ConditionalSelect(wasOpen, top - level, level - top) - new Wide(1e-9));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Wide AboveZero(Wide guess, in Cell cell) =>
        Vector.MaxNative(guess, Vector.FusedMultiplyAdd(Vector.MinNative(cell.Guess, cell.TotalStress), new Wide(0.2), new Wide(Skeleton.LeastStress)));
}

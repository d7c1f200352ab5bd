using System.Numerics;
using System.Runtime.CompilerServices;
using Subsidence.Core;

namespace Subsidence.Forecasting.Column.Solver;

/// <summary>
/// Terzaghi consolidation through a line of cells, by Newton's method. Each cell keeps the shortening that balances the water
/// it has lost, so what an iteration leaves unbalanced is made up in the next step and never accumulates.
/// </summary>
internal sealed class ClayCells
{
    // Plain Newton steps suffice nearly always; later ones are halved, which breaks a cycle around a kink of the law.
    private const int UndampedIterations = 12;

    private readonly AlignedArray<Cell> _cells;
    private readonly int[] _runStarts;
    private readonly BedContext _context;
    private readonly string _path;
    private readonly (bool Top, bool Base) _drains;
    private Wide _topConductance;

    /// <param name="cellCounts">For each run of cells of one soil.</param>
    public ClayCells(IReadOnlyList<int> cellCounts, bool topDrains, bool baseDrains, string path, BedContext context)
    {
        (_context, _path, _drains) = (context, path, (topDrains, baseDrains));
        _cells = new AlignedArray<Cell>(cellCounts.Sum());
        _runStarts = new int[cellCounts.Count + 1];
        Soils = new Skeleton[cellCounts.Count];
        for (int run = 0; run < cellCounts.Count; run++)
        {
            _runStarts[run + 1] = _runStarts[run] + cellCounts[run];
        }
    }

    public Span<Cell> Cells => _cells.Span;

    /// <summary>The soil of each run.</summary>
    public Skeleton[] Soils { get; }

    /// <summary>Some lane has a cell with <see cref="Cell.Recharge"/>.</summary>
    public bool IsRecharged { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Cell> Run(int run) => _cells.Span[_runStarts[run].._runStarts[run + 1]];

    /// <summary>Joins cells whose resistances are set to each other and to the boundaries.</summary>
    public void Connect()
    {
        var cells = Cells;
        _topConductance = _drains.Top ? Wide.One / cells[0].HalfResistance : Wide.Zero;
        cells[^1].Conductance = _drains.Base ? Wide.One / cells[^1].HalfResistance : Wide.Zero;
        for (int index = 0; index < cells.Length - 1; index++)
        {
            cells[index].Conductance = Wide.One / (cells[index].HalfResistance + cells[index + 1].HalfResistance);
        }
    }

    /// <summary>Of all the cells, since the start, in m.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Wide Shortening()
    {
        var sum = Wide.Zero;
        foreach (ref readonly var cell in Cells)
        {
            sum += cell.Shortening;
        }

        return sum;
    }

    public Compaction CompactionOf(int run)
    {
        ref readonly var soil = ref Soils[run];
        Compaction sum = default;
        foreach (ref readonly var cell in Run(run))
        {
            sum += new Compaction(
                cell.Shortening, soil.Creeps ? cell.Thickness * soil.Creep.Slope * cell.NextCrept : cell.PermanentNow(soil.PermanentShare));
        }

        return sum;
    }

    /// <summary>No disturbance in the first lane takes longer than this to fall by a factor e.</summary>
    public double SlowestDays()
    {
        double resistance = 0, storage = 0;
        for (int run = 0; run < Soils.Length; run++)
        {
            foreach (ref readonly var cell in Run(run))
            {
                resistance += 2 * cell.HalfResistance[0];
                storage += cell.VirginSlope[0] * (Soils[run].IsLogarithmic ? cell.Reference[0] : 1);
            }
        }

        return resistance * storage;
    }

    /// <summary>Takes one step, with each cell's total stress already at the step's end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(in TimeStep step, Wide topWaterDepth, Wide baseWaterDepth)
    {
        Predict(step);
        var active = ~_context.Failures.Mask;
        for (int iteration = 1; ; iteration++)
        {
            var sweeps = new Sweeps(
                step.FlowDays, Water.UnitWeight * topWaterDepth, _topConductance, Water.UnitWeight * baseWaterDepth, IsRecharged);
            Solve(ref sweeps, step.Days);

            // A nanometre is below any meaning and above any rounding.
            active &= Vector.GreaterThan(sweeps.Unbalanced, (sweeps.Moved * _context.IterationTolerance) + new Wide(1e-9));
            if (!WideMath.Any(active) || iteration == 200 + (2 * Cells.Length))
            {
                break;
            }

            // A lane that has converged keeps its guess, so it repeats its answer bit for bit while the others go on.
            Relinearise(active, iteration < UndampedIterations ? 1 : 0.5);
        }

        _context.Failures.Flag(active, _path, LaneFailure.Unsolved);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Wide AboveZero(Wide guess, in Cell cell) =>
        Vector.MaxNative(
            guess, Vector.FusedMultiplyAdd(Vector.MinNative(cell.Guess, cell.TotalStress), new Wide(0.2), new Wide(Skeleton.LeastStress)));

    /// <summary>Closes the last step, and extrapolates a first guess and the permeability that goes with it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Predict(in TimeStep step)
    {
        Wide stretch = new(step.Stretch), momentum = new(step.Momentum);
        bool tightens = false;
        for (int run = 0; run < Soils.Length; run++)
        {
            ref readonly var soil = ref Soils[run];
            var (isLogarithmic, permanentShare) = (soil.IsLogarithmic, soil.PermanentShare);
            if (soil.Creeps || soil.Tightens)
            {
                PredictCreepAndPermeability(Run(run), soil, stretch);
                tightens |= soil.Tightens;
            }

            foreach (ref var cell in Run(run))
            {
                Wide drive = cell.Drive, shortening = cell.Shortening,
                guess = Vector.FusedMultiplyAdd(stretch, drive - cell.PreviousDrive, drive);
                cell.Guess = isLogarithmic ? AboveZero(guess, cell) : guess;
                cell.Carried = Vector.FusedMultiplyAdd(momentum, shortening - cell.PreviousShortening, shortening);
                cell.Permanent = cell.PermanentNow(permanentShare);
                cell.PreviousDrive = drive;
                cell.PreviousShortening = shortening;
            }
        }

        if (tightens)
        {
            Connect();
        }
    }

    private static void PredictCreepAndPermeability(Span<Cell> cells, in Skeleton soil, Wide stretch)
    {
        foreach (ref var cell in cells)
        {
            (cell.Loading, cell.Crept) = (cell.NextLoading, cell.NextCrept);
            if (soil.Tightens)
            {
                var strain = Vector.FusedMultiplyAdd(stretch, cell.Shortening - cell.PreviousShortening, cell.Shortening) / cell.Thickness;
                cell.HalfResistance =
                    cell.InitialHalfResistance * WideMath.Exp(WideMath.Clamp(soil.Tightening * strain, new Wide(-30), new Wide(30)));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Solve(ref Sweeps sweeps, double days)
    {
        for (int run = 0; run < Soils.Length; run++)
        {
            ref readonly var soil = ref Soils[run];
            if (soil.Creeps)
            {
                sweeps.Down(Run(run), new CreepLaw(soil.Creep, days));
            }
            else if (soil.IsLogarithmic)
            {
                sweeps.Down(Run(run), default(LogarithmicLaw));
            }
            else
            {
                sweeps.Down(Run(run), default(LinearLaw));
            }
        }

        for (int run = Soils.Length - 1; run >= 0; run--)
        {
            ref readonly var soil = ref Soils[run];
            if (soil.Creeps)
            {
                sweeps.Up(Run(run), new CreepLaw(soil.Creep, days));
            }
            else if (soil.IsLogarithmic)
            {
                sweeps.Up(Run(run), default(LogarithmicLaw));
            }
            else
            {
                sweeps.Up(Run(run), default(LinearLaw));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Relinearise(Vector<long> active, double damping)
    {
        for (int run = 0; run < Soils.Length; run++)
        {
            bool isLogarithmic = Soils[run].IsLogarithmic;
            foreach (ref var cell in Run(run))
            {
                // A cell in suction stores nothing and would leap far past the answer, so it stops where it becomes wet.
                var next = cell.Guess + (damping * (cell.Drive - cell.Guess));
                next = Vector.ConditionalSelect(
                    Vector.GreaterThan(cell.Guess, cell.TotalStress), Vector.MaxNative(next, cell.TotalStress), next);
                cell.Guess = Vector.ConditionalSelect(active, isLogarithmic ? AboveZero(next, cell) : next, cell.Guess);
            }
        }
    }
}

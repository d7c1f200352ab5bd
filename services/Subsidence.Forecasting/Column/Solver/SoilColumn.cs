using System.Numerics;
using System.Runtime.CompilerServices;
using Subsidence.Core.Time;

namespace Subsidence.Forecasting.Column.Solver;

/// <summary>
/// The column at one fineness, with one sample in each lane. It allocates nothing once built, and serves one thread.
/// </summary>
internal sealed class SoilColumn
{
    /// <summary>Creep never ends, so what is still to come in a bed that creeps is counted over this long.</summary>
    public const double CreepHorizonYears = 100;

    private readonly Bed[] _beds;
    private readonly TimeGrid _grid;
    private int _stepsTaken;

    public SoilColumn(BedContext context, IEnumerable<Bed> beds, TimeGrid grid) => (Context, _beds, _grid) = (context, [.. beds], grid);

    public BedContext Context { get; }

    public IReadOnlyList<Bed> Beds => _beds;

    public LaneFailures Failures => Context.Failures;

    public int StepCount => _grid.Steps.Length;

    /// <summary>Sets the column at rest at the first head reading.</summary>
    public void Begin(Wide[] variables)
    {
        _stepsTaken = 0;
        Failures.Clear();
        Context.Overburden.Begin(variables, _grid.StartYear, Failures);
        foreach (var bed in _beds)
        {
            bed.Begin(variables);
        }
    }

    /// <summary>Moves on to a stop of the time grid. Stops come in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AdvanceTo(int stop, CancellationToken cancellation)
    {
        for (; _stepsTaken < _grid.StepsToStop[stop]; _stepsTaken++)
        {
            cancellation.ThrowIfCancellationRequested();
            ref readonly var step = ref _grid.Steps[_stepsTaken];
            Context.Overburden.MoveTo(step.Year);
            foreach (var bed in _beds)
            {
                bed.Advance(step);
            }
        }
    }

    /// <summary>Since the start, in m.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Wide Subsidence()
    {
        var sum = Wide.Zero;
        foreach (var bed in _beds)
        {
            sum += bed.Shortening();
        }

        return sum;
    }

    /// <summary>The shortening of the soil between two depths since the start, in m.</summary>
    public Wide CompactionBetween(double top, double bottom)
    {
        if (top == 0 && double.IsPositiveInfinity(bottom))
        {
            return Subsidence();
        }

        var sum = Wide.Zero;
        foreach (var bed in _beds)
        {
            for (int index = 0; index < bed.SliceCount; index++)
            {
                var slice = bed.SliceAt(index);
                var within = Vector.MinNative(slice.Top + slice.Thickness, new Wide(bottom)) - Vector.MaxNative(slice.Top, new Wide(top));
                sum += slice.Shortening * WideMath.Positive(within) / Vector.MaxNative(slice.Thickness, new Wide(1e-30));
            }
        }

        return sum;
    }

    /// <summary>The compaction of each layer's own soil and of each family of interbeds.</summary>
    public Compaction[] Parts()
    {
        var parts = new Compaction[Context.Layout.PartCount];
        Array.ForEach(_beds, bed => bed.AddTo(parts));
        return parts;
    }

    /// <summary>
    /// The subsidence of the first lane that would follow if the heads stayed where they are. Each clay is run to rest and then
    /// put back, since its middle may go on compacting for good even while its faces rebound.
    /// </summary>
    public double StillToCome(CancellationToken cancellation)
    {
        // Slow growth keeps the two-step formula from overshooting, which stress memory would make permanent.
        const double Growth = 1.12;
        double toCome = 0;
        foreach (var bed in _beds.Where(bed => bed.Creeps || bed.Clays.Any()))
        {
            cancellation.ThrowIfCancellationRequested();
            var restore = bed.Save();
            double before = bed.Shortening()[0];
            double horizon = bed.Creeps ? CreepHorizonYears : 16 * bed.Clays.Max(clay => clay.SlowestDays()) / Clock.DaysPerYear;
            double years = Math.Min(1e-4 * horizon, 0.01 * Context.ResponseDays / Clock.DaysPerYear);
            for (double left = horizon, previous = 0; left > 0; left -= years, (previous, years) = (years, Math.Min(left, years * Growth)))
            {
                bed.Advance(TimeStep.Of(double.NaN, years, previous));
            }

            toCome += bed.Shortening()[0] - before;
            restore();
        }

        return toCome;
    }
}

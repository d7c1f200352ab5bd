using Subsidence.Core.Time;

namespace Subsidence.Forecasting.Column.Solver;

/// <summary>The column at one fineness, with one realisation in each lane. It allocates nothing once built, and serves one thread.</summary>
internal sealed class SoilColumn
{
    private readonly IBed[] _beds;
    private readonly TimeGrid _grid;
    private int _stepsTaken;

    public SoilColumn(BedContext context, IEnumerable<IBed> beds, TimeGrid grid) => (Context, _beds, _grid) = (context, [.. beds], grid);

    public BedContext Context { get; }

    public IReadOnlyList<IBed> Beds => _beds;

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
    public Wide Subsidence()
    {
        var sum = Wide.Zero;
        foreach (var bed in _beds)
        {
            sum += bed.Shortening();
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
        foreach (var bed in _beds.Where(bed => bed.Clays.Any()))
        {
            cancellation.ThrowIfCancellationRequested();
            var saved = bed.Clays.Select(clay => (Clay: clay, Cells: clay.Cells.ToArray())).ToList();
            double before = bed.Shortening()[0], slowest = bed.Clays.Max(clay => clay.SlowestDays()) / Clock.DaysPerYear;
            double years = 1e-3 * Math.Min(slowest, 10 * Context.ResponseDays / Clock.DaysPerYear);
            for (double previous = 0; years < 2 * slowest; (previous, years) = (years, years * Growth))
            {
                bed.Advance(TimeStep.Of(double.NaN, years, previous));
            }

            toCome += bed.Shortening()[0] - before;
            saved.ForEach(state => state.Cells.CopyTo(state.Clay.Cells));
        }

        return toCome;
    }
}

using Subsidence.Core.Explanations;
using Subsidence.Dewatering.Site;
using Subsidence.V1;

namespace Subsidence.Dewatering.Solving;

/// <summary>Finite volumes through time: the two-step backward formula, and Newton's method on each cell's water balance.</summary>
internal abstract class GridModel(FlowSite site, int count) : FlowModel(site)
{
    // Shares of the water that flows: the balance of the whole is held far tighter than the sum of the cells' own errors.
    private const double NetTolerance = 2e-5, GrossTolerance = 2e-3;
    private const int MostIterations = 60, CalmedAfter = 5, MostCuts = 14;

    // Steps that grow faster make the two-step formula unstable.
    private const double MostGrowth = 2.3;

    private readonly double[] _target = new double[count];
    private readonly double[] _volumes = new double[count];
    private readonly double[] _volumesBefore = new double[count];
    private readonly List<(double Day, double[] Unknowns)> _past = [];
    private readonly double[] _lastSteps = new double[count];
    private readonly double[] _leashes = new double[count];
    private double[]? _rest;
    private double _firstVolume;
    private int _iterations;

    public override int CellCount => count;

    public override IReadOnlyList<IPumpState> Pumps => Bores;

    /// <summary>One for each of the site's pumps. A plan of pumping may change their settings between runs.</summary>
    public abstract IReadOnlyList<Bore> Bores { get; }

    /// <summary>False leaves the ground whole, as though there were no pit.</summary>
    public bool Digs { get; set; } = true;

    public double[] Unknowns { get; } = new double[count];

    /// <summary>The water in each cell, from any datum, as last evaluated.</summary>
    protected double[] Volumes { get; } = new double[count];

    /// <summary>What each cell loses and stores, less what it gains: 0 at the solution.</summary>
    protected double[] Residuals { get; } = new double[count];

    protected abstract IEnumerable<Account> Accounts { get; }

    public override IEnumerable<int> Run(Timeline timeline, CancellationToken cancellation) =>
        Run(timeline, 0, _rest ??= Rest(cancellation), cancellation);

    /// <summary>Takes up from a tick at which something changes, with the unknowns that an earlier run had there.</summary>
    public IEnumerable<int> Run(Timeline timeline, int first, double[] unknowns, CancellationToken cancellation)
    {
        Begin(timeline.Days[first], unknowns);
        yield return first;
        for (int tick = first + 1; tick < timeline.Ticks.Length; tick++)
        {
            if (timeline.IsSteady)
            {
                Settle(double.PositiveInfinity, cancellation);
            }
            else
            {
                Advance(timeline.Days[tick - 1], timeline.Ticks[tick], cancellation);
            }

            yield return tick;
        }
    }

    public override WaterBalance Balance() =>
        Ledger.Balance(Accounts.SelectMany(account => account.Terms).Prepend(("storage", _firstVolume - Vectors.Totals(_volumes).Net)));

    /// <summary>The unknowns before anything is pumped or dug.</summary>
    protected abstract double[] Rest(CancellationToken cancellation);

    /// <summary>Sets rivers, pumps and the floor to what they are just before a day; on day 0 nothing is pumped or dug.</summary>
    protected abstract void Prepare(double day);

    /// <summary>Fills the volumes, the residuals and each account's flow, and keeps what Newton's method needs.</summary>
    /// <param name="perDay">A cell stores at this rate for each unit of volume above its target.</param>
    /// <returns>The sum of the sizes of those rates.</returns>
    protected abstract double Evaluate(double perDay, double[] target);

    /// <summary>One step of Newton's method.</summary>
    /// <param name="reduction">By about how much the residuals must still fall.</param>
    /// <returns>The greatest change of head, in metres.</returns>
    protected abstract double Correct(int iteration, double reduction);

    /// <summary>
    /// Shortens the steps of unknowns that swing to and fro across a kink: each swing may be at most half the last, so that it
    /// closes in as bisection does. The first iterations are left alone.
    /// </summary>
    protected void Calm(double[] steps, int iteration)
    {
        double least = iteration >= CalmedAfter ? 0.01 * Vectors.Totals(steps).Greatest : 0;
        for (int at = 0; iteration >= CalmedAfter && at < steps.Length; at++)
        {
            bool turns = iteration > CalmedAfter && steps[at] * _lastSteps[at] < 0;
            _leashes[at] = iteration == CalmedAfter
                ? double.PositiveInfinity
                : (turns ? (Math.Abs(_lastSteps[at]) / 2) + least : 1.8 * _leashes[at]);
            _lastSteps[at] = steps[at] = Math.Clamp(steps[at], -_leashes[at], _leashes[at]);
        }
    }

    /// <summary>The steady flow on day 0, from these unknowns.</summary>
    protected double[] SteadyAtRest(double[] unknowns, CancellationToken cancellation)
    {
        Begin(0, unknowns);
        Settle(0, cancellation);
        return [.. Unknowns];
    }

    private void Begin(double day, double[] unknowns)
    {
        unknowns.CopyTo(Unknowns, 0);
        Prepare(day);
        Accounts.ToList().ForEach(account => account.Clear());
        Evaluate(0, _target);
        Volumes.CopyTo(_volumes, 0);
        _firstVolume = Vectors.Totals(_volumes).Net;
        _past.Clear();
        Remember(day);
    }

    private void Remember(double day)
    {
        double[] copy = _past.Count == 3 ? _past[0].Unknowns : new double[count];
        _past.RemoveRange(0, _past.Count / 3);
        Unknowns.CopyTo(copy, 0);
        _past.Add((day, copy));
    }

    private void Advance(double day, Tick tick, CancellationToken cancellation)
    {
        _past.RemoveRange(0, tick.Restarts ? _past.Count - 1 : 0);
        double longest = double.PositiveInfinity;
        for (int cuts = 0; tick.Day - day > 1e-11 * tick.Day;)
        {
            cancellation.ThrowIfCancellationRequested();
            double before = _past.Count > 1 ? _past[^1].Day - _past[^2].Day : double.PositiveInfinity;
            double parts = Math.Max(1, Math.Ceiling((tick.Day - day) / Math.Min(longest, MostGrowth * before)));
            double length = (tick.Day - day) / parts, end = parts == 1 ? tick.Day : day + length, ratio = length / before;
            double weight = (1 + ratio) / (1 + (2 * ratio)), memory = ratio * ratio / (1 + (2 * ratio));
            Vectors.Mix(_target, 1 + memory, _volumes, -memory, _volumesBefore);
            Predict(end, tick.Origin);
            Prepare(end);
            bool converges = Converge(1 / (weight * length), 1, cancellation);
            if (converges && memory > 0 && (Pit.HasCollapsed(before) || Bores.Any(bore => bore.Account.HasCollapsed(before))))
            {
                // The two-step formula would carry on a fall that has ended, and nothing would give that water back.
                _past.RemoveRange(0, _past.Count - 1);
            }
            else if (converges)
            {
                Accept(weight * length, memory);
                Remember(day = end);
                (longest, cuts) = (2 * longest, Math.Max(0, cuts - 1));
            }
            else
            {
                _past.RemoveRange(0, cuts > 0 ? _past.Count - 1 : 0);
                longest = ++cuts <= MostCuts ? length / 4 : throw new CalculationFailedException(
                    $"The flow did not converge on day {Figure.Rounded(day)}, even in very short steps. Look for an extreme rate or "
                    + "permeability, or for water that has nowhere to go.");
            }
        }
    }

    private void Accept(double days, double memory)
    {
        _volumes.CopyTo(_volumesBefore, 0);
        Volumes.CopyTo(_volumes, 0);
        foreach (var account in Accounts)
        {
            account.Count(days, memory);
        }
    }

    // Heads are smooth in the logarithm of time. After a hard step they are not, and the last state is the better guess.
    private void Predict(double day, double origin)
    {
        int used = Math.Min(_past.Count(state => state.Day > origin), _iterations <= 3 ? 3 : (_iterations <= 6 ? 2 : 1));
        var states = _past[^Math.Max(1, used)..];
        double Clock(double at) => Math.Log(at - origin);
        states[^1].Unknowns.CopyTo(Unknowns, 0);
        foreach (var (known, unknowns) in states[..^1])
        {
            double weight = states.Where(other => other.Day != known)
                .Aggregate(1.0, (product, other) => product * (Clock(day) - Clock(other.Day)) / (Clock(known) - Clock(other.Day)));
            Vectors.Mix(Residuals, 1, unknowns, -1, states[^1].Unknowns);
            Vectors.Mix(Unknowns, 1, Unknowns, weight, Residuals);
        }
    }

    // Steps that grow without bound reach the steady state through states that are all physical.
    private void Settle(double day, CancellationToken cancellation)
    {
        const double Longest = 1e12;
        Prepare(day);
        double length = 1e7;
        for (int step = 0; step < 200 && length > 1e-9; step++)
        {
            _volumes.CopyTo(_target, 0);
            if (!Converge(1 / length, length < Longest ? 1 : 0.2, cancellation))
            {
                _past[^1].Unknowns.CopyTo(Unknowns, 0);
                length /= 30;
                continue;
            }

            Vectors.Mix(_target, 1, Volumes, -1, _volumes);
            double stored = Vectors.Totals(_target).Gross / length;
            Volumes.CopyTo(_volumes, 0);
            Remember(0);
            if (length >= Longest && stored <= (1e-6 * Accounts.Sum(account => Math.Abs(account.Flow))) + 1e-10)
            {
                Accept(1, 0);
                _firstVolume = Vectors.Totals(_volumes).Net;
                return;
            }

            length = Math.Min(Longest, length * (_iterations <= 8 ? 1000 : 4));
        }

        throw new CalculationFailedException(
            "No steady state was found. Water that is added must have somewhere to go; give report_days to follow it through time.");
    }

    private bool Converge(double perDay, double strictness, CancellationToken cancellation)
    {
        double change = double.PositiveInfinity;
        for (_iterations = 0; _iterations <= MostIterations; _iterations++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var bore in Bores)
            {
                bore.IsSteered = _iterations > 0;
            }

            double flowing = (Evaluate(perDay, _target) + Accounts.Sum(account => Math.Abs(account.Flow))) / 2;
            var (net, gross, _) = Vectors.Totals(Residuals);
            double reduction = strictness * flowing / Math.Max(Math.Abs(net) / NetTolerance, gross / GrossTolerance);
            bool isTrue = !Bores.Any(bore => bore.IsForced);
            if (!double.IsFinite(gross))
            {
                return false;
            }

            if (isTrue && (gross == 0 || change < 1e-10 || (_iterations > 0 && reduction >= 1 && change < 1)))
            {
                return true;
            }

            change = Correct(_iterations, reduction);
        }

        return false;
    }
}

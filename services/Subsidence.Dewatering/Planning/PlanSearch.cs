using Subsidence.Dewatering.Solving;

namespace Subsidence.Dewatering.Planning;

/// <summary>
/// Finds rates by a sequence of linear programmes. Their slopes come from a coarse grid, and each is solved about a true run of the
/// flow, at last on the fine grid; so the slopes steer the search, but the plan is judged without them.
/// </summary>
internal sealed class PlanSearch
{
    private const int CoarseRounds = 4, MostRounds = 16, MostSecondLooks = 2;

    // A plan is kept when the next promises less than this share of its cost.
    private const double Gain = 0.004;

    private readonly PumpingProblem _problem;
    private readonly CancellationToken _cancellation;
    private double[]? _typical;
    private double[][]? _slopesAtRest;

    public PlanSearch(PumpingProblem problem, CancellationToken cancellation)
    {
        (_problem, _cancellation) = (problem, cancellation);
        Coarse = new PumpingModel(problem, PumpingModel.CoarseScale, cancellation);
        Fine = new PumpingModel(problem, PumpingModel.FineScale, cancellation);
        Rest = Fine.Run(new double[problem.RateCount]);
        Fine.Settle(Rest);
    }

    public PumpingModel Coarse { get; }

    public PumpingModel Fine { get; }

    /// <summary>With the plan's pumps off.</summary>
    public Trial Rest { get; }

    /// <returns>The best plan found, and whether the search came to rest.</returns>
    public (Trial Best, bool IsSettled) Find(Targets targets, bool heedsNeighbours)
    {
        if (targets.Shortfalls(Rest.Readings).Max() <= 0)
        {
            return (Rest, true);
        }

        _typical ??= TypicalRates(targets);
        double[][] slopes = _slopesAtRest ??= Coarse.Slopes(Rest.Rates, _typical);
        var plan = new LinearPlan(_problem, targets, heedsNeighbours, _typical);
        var trial = Rest;
        List<Trial> fine = [];
        double Total((double Objective, double Penalty) cost) => cost.Objective + cost.Penalty;
        double Cost(Trial known) => Total(plan.CostOf(known.Rates, known.Readings));
        (double Objective, double Penalty) Promised(double[] rates) => plan.CostOf(rates, Foreseen(trial, slopes, rates));

        // Null where no step promises enough.
        double[]? Step(int round)
        {
            double cushion = 0.002 * (1 + (fine.Count * fine.Count / 4.0));
            double[] far = plan.Solve(trial, slopes, cushion, double.PositiveInfinity, _cancellation);
            if (fine.Count > 0 && Cost(trial) - Total(Promised(far)) <= Gain * Cost(trial))
            {
                return null;
            }

            // Plans of like cost can lie far apart, and a search that leaps between them never lands.
            if (round > CoarseRounds && plan.Solve(trial, slopes, cushion, 0.4 * Math.Pow(0.55, fine.Count), _cancellation) is var near
                && Promised(near).Penalty <= 1.01 * Promised(far).Penalty)
            {
                return Cost(trial) - Total(Promised(near)) <= Gain * Cost(trial) / 2 ? null : near;
            }

            return far;
        }

        int secondLooks = 0;
        for (int round = 0; round < MostRounds; round++)
        {
            slopes = round is 2 or 8 or 12 ? Coarse.Slopes(trial.Rates, _typical) : slopes;
            double[]? next = Step(round);

            // A well through two aquifers moves the upper one only within a band of rates, which a small step can miss.
            if (next is null && targets.Shortfalls(fine.MinBy(Cost)!.Readings).Max() > 0 && secondLooks++ < MostSecondLooks)
            {
                slopes = Coarse.Slopes(trial.Rates, _typical, isWide: true);
                next = Step(round);
            }

            if (next is null)
            {
                return (fine.MinBy(Cost)!, true);
            }

            var model = round < CoarseRounds ? Coarse : Fine;
            trial = model.RunWithinYield(next);
            if (heedsNeighbours)
            {
                model.Settle(trial);
            }

            plan.UsualSettlement = round == 0 ? trial.Readings[_problem.SettlementAt(0, 0)..].Append(1e-4).Max() : plan.UsualSettlement;
            fine.AddRange(model == Fine ? [trial] : []);
        }

        return (fine.MinBy(Cost)!, false);
    }

    private static double[] Foreseen(Trial trial, double[][] slopes, double[] rates)
    {
        double[] readings = [.. trial.Readings];
        foreach (var (index, rate) in rates.Index())
        {
            Vectors.Mix(readings, 1, readings, rate - trial.Rates[index], slopes[index]);
        }

        return readings;
    }

    // For each group, its part in an even effort that about meets the targets. It sets the units and the steps of the differences.
    private double[] TypicalRates(Targets targets)
    {
        var site = _problem.Site;
        double resistance = site.Request.Section is { } section
            ? (section.XMaxM - section.XMinM) / 2
            : _problem.Groups.Sum(pumps => pumps.Length);
        double[] typical =
            [.. _problem.Groups.Select(pumps => pumps.Min(pump => _problem.HeadroomOf(site.Pumps[pump])) / (2 * resistance))];
        var (_, aquifer, target) =
            targets.All.MaxBy(entry => entry.Target.Depth - targets.DepthIn(Rest.Readings, entry.Checkpoint, entry.Aquifer));
        int last = _problem.Checkpoints.Length - 1;
        double Fall(double depth) =>
            _problem.Straightened(aquifer, -targets.DepthIn(Rest.Readings, last, aquifer)) - _problem.Straightened(aquifer, -depth);
        bool hasRunDry = false;
        for (int probe = 0; probe < 12; probe++)
        {
            var trial = Coarse.Run([.. Enumerable.Range(0, _problem.RateCount).Select(rate => typical[rate % typical.Length])]);
            double achieved = trial.Achieved.Sum() / trial.Rates.Sum();
            double wanted = Math.Max(0.05, Fall(target.Depth)) / Math.Max(1e-9, Fall(targets.DepthIn(trial.Readings, last, aquifer)));
            double factor = trial.RunsDry ? Math.Clamp(achieved / 2, 0.05, 0.5) : Math.Clamp(wanted, 0.02, hasRunDry ? 1 : 4);
            typical = [.. typical.Select(rate => rate * factor)];
            hasRunDry |= trial.RunsDry;
            if (!trial.RunsDry && factor is > 0.3 and < 2)
            {
                break;
            }
        }

        return [.. typical.Select((rate, group) => Math.Min(rate, _problem.CapacityOf(group)))];
    }
}

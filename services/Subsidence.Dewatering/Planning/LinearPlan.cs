using Subsidence.V1;

namespace Subsidence.Dewatering.Planning;

/// <summary>
/// The choice of rates as a linear programme about one trial. Every limit may be broken at a price, so there is always an answer,
/// and the prices rank the limits: wells, then the floor, then neighbours, then the objective.
/// </summary>
/// <param name="typical">For each group, the unit of its rates.</param>
internal sealed class LinearPlan(PumpingProblem problem, Targets targets, bool heedsNeighbours, double[] typical)
{
    /// <summary>The share of a well's first headroom that a plan leaves in it.</summary>
    public const double Reserve = 0.015;

    private const double WellPrice = 1e7, FloorPrice = 1e5, NeighbourPrice = 1e3, SettlementPrice = 100;

    private readonly (int Neighbour, DewaterLimit Kind, double Allowed)[] _limits =
    [
        .. problem.Footprints.Where(_ => heedsNeighbours)
            .SelectMany((footprint, neighbour) => footprint.Limits.Select(limit => (neighbour, limit.Kind, limit.Allowed))),
    ];

    private readonly double _usualVolume = Enumerable.Range(0, problem.RateCount)
        .Sum(rate => problem.VolumeOf(rate) * typical[rate % typical.Length]);

    /// <summary>The size of the settlements, which makes their price a pure number.</summary>
    public double UsualSettlement { get; set; } = 0.01;

    private bool SparesNeighbours => heedsNeighbours && problem.SparesNeighbours;

    /// <summary>What a plan costs, with the price of every limit that it breaks.</summary>
    public (double Objective, double Penalty) CostOf(double[] rates, double[] readings)
    {
        double water = rates.Select((rate, index) => rate * problem.VolumeOf(index)).Sum() / _usualVolume;
        double settlement = SparesNeighbours
            ? SettlementPrice * Math.Max(0, readings[problem.SettlementAt(0, 0)..].Max()) / UsualSettlement
            : 0;
        double excess = _limits.Sum(limit => Math.Max(0, (Enumerable.Range(0, problem.Stages.Length)
            .Max(stage =>
                problem.Footprints[limit.Neighbour].Measure(limit.Kind, Under(readings, stage, limit.Neighbour))) / limit.Allowed) - 1));
        return (water + settlement, (FloorPrice * targets.Shortfalls(readings).Sum()) + (NeighbourPrice * excess));
    }

    /// <param name="cushion">Levels are held this many metres, and neighbours this share, within their limits.</param>
    /// <param name="move">The share by which any rate may change; infinite for as far as the slopes can be trusted.</param>
    public double[] Solve(Trial trial, double[][] slopes, double cushion, double move, CancellationToken cancellation)
    {
        int count = problem.RateCount, floors = count, neighbours = floors + problem.Stages.Length, wells = neighbours + _limits.Length;
        int greatest = wells + problem.Groups.Length;
        double Unit(int rate) => typical[rate % typical.Length];
        double[] lows = [.. trial.Rates.Select((rate, index) => Math.Max(0, rate - (move * Math.Max(rate, Unit(index)))))];
        double[] highs = [.. trial.Rates.Select((rate, index) =>
            IsStranded(trial, index) ? 0 : Math.Min(problem.CapacityOf(index), rate + (Math.Min(move, 6) * Math.Max(rate, Unit(index)))))];
        var simplex = new Simplex(
        [
            .. lows.Select((_, rate) => problem.VolumeOf(rate) * Unit(rate) / _usualVolume), .. problem.Stages.Select(_ => FloorPrice),
            .. _limits.Select(_ => NeighbourPrice), .. problem.Groups.Select(_ => WellPrice), SettlementPrice,
        ]);

        // Σ weight·reading / size ≤ bound / size + slack. Slopes that are only the solver's noise would be pumped for at any cost.
        void Require(int first, double[] weights, double bound, double size, int slack)
        {
            double Sum(double[] values) => Solving.Vectors.Dot(weights, values.AsSpan(first, weights.Length)) / size;
            double[] row = new double[greatest + 1];
            Enumerable.Range(0, count).ToList().ForEach(rate => row[rate] = Sum(slopes[rate]) * Unit(rate));
            double noise = Math.Max(1e-5, 1e-3 * Solving.Vectors.Totals(row).Greatest), room = (bound / size) - Sum(trial.Readings);
            for (int rate = 0; rate < count; rate++)
            {
                row[rate] = Math.Abs(row[rate]) < noise ? 0 : row[rate];
                room -= row[rate] * (lows[rate] - trial.Rates[rate]) / Unit(rate);
            }

            row[slack] = -1;
            simplex.Require(row, room);
        }

        for (int rate = 0; rate < count; rate++)
        {
            double[] row = new double[greatest + 1];
            row[rate] = 1;
            simplex.Require(row, Math.Max(0, highs[rate] - lows[rate]) / Unit(rate));
        }

        foreach (var (checkpoint, aquifer, target) in targets.All)
        {
            // Water that is low enough with no pumping needs no cushion.
            var sheet = problem.Sheets[aquifer];
            double level = Math.Max(sheet.Base + 0.005, -target.Depth - (-target.Depth >= sheet.FirstLevel ? 0 : cushion));
            double size = Math.Max(0.02, sheet.PotentialAt(level).Slope / sheet.Transmissivity),
                bound = problem.Straightened(aquifer, level);
            for (int control = 0; control < problem.Controls.Length; control++)
            {
                Require(
                    problem.LevelAt(checkpoint, aquifer, control),
                    [1],
                    bound + 1e-10,
                    size,
                    floors + problem.Checkpoints[checkpoint].Floor);
            }
        }

        foreach (var (checkpoint, moment) in problem.Checkpoints.Index().Where(entry => entry.Item.Stage >= 0))
        {
            foreach (var (group, pumps) in problem.Groups.Index().Where(entry => highs[(moment.Stage * typical.Length) + entry.Index] > 0))
            {
                Array.ForEach(pumps, pump => Require(problem.RoomAt(checkpoint, pump), [-1], -Reserve, 1, wells + group));
            }
        }

        for (int stage = 0; stage < problem.Stages.Length; stage++)
        {
            foreach (var (index, (neighbour, kind, allowed)) in _limits.Index())
            {
                foreach (double[] weights in problem.Footprints[neighbour].Sums(kind, Under(trial.Readings, stage, neighbour)))
                {
                    Require(
                        problem.SettlementOf(stage, neighbour),
                        weights,
                        allowed * (1 - Math.Min(0.05, 2 * cushion)),
                        allowed,
                        neighbours + index);
                }
            }

            for (int footing = 0; SparesNeighbours && footing < problem.Footings.Length; footing++)
            {
                Require(problem.SettlementAt(stage, footing), [1], 0, UsualSettlement, greatest);
            }
        }

        double[] answer = simplex.Solve(cancellation);
        return [.. lows.Select((low, rate) => Math.Min(problem.CapacityOf(rate), low + (answer[rate] * Unit(rate))))
            .Select((value, rate) => value < 1e-5 * Unit(rate) ? 0 : value)];
    }

    // Other wells have taken the water below this one, which must not hold them back.
    private bool IsStranded(Trial trial, int rate) => trial.Rates[rate] == 0 && problem.RoomOf(trial, rate) < 3 * Reserve;

    private double[] Under(double[] readings, int stage, int neighbour)
    {
        int first = problem.SettlementOf(stage, neighbour);
        return readings[first..(first + problem.Footprints[neighbour].Places.Length)];
    }
}

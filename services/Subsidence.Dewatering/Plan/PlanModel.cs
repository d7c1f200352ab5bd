using System.Numerics;
using System.Runtime.CompilerServices;
using Subsidence.Core;
using Subsidence.Dewatering.Site;
using Subsidence.Dewatering.Solving;

namespace Subsidence.Dewatering.Plan;

/// <summary>Flow in plan, by Dupuit's assumption in each aquifer, with leakage between them.</summary>
internal sealed class PlanModel : GridModel
{
    // Leakage out of an aquifer fades as its last few centimetres drain.
    private const double Fading = 0.05;

    // Ties a node under a wet floor to it, for each unit of permeability ratio: a hundred times a square cell's link.
    private const double SumpConductance = 100;

    private readonly PlanGrid _grid;
    private readonly PlanSoil _soil;
    private readonly PlanBorders _borders;
    private readonly PlanWells _wells;
    private readonly Sheet[] _sheets;
    private readonly Multigrid _matrix;
    private readonly LinearFlow _solver;
    private readonly double[] _levels;
    private readonly double[] _transmissivities;
    private readonly double[] _steps;
    private readonly Account[] _rivers;
    private readonly Account _edges = new("edges_in", "edges_out");
    private readonly Account _recharge = new("recharge");
    private readonly Account _leakage = new("leakage");
    private readonly (double[] Days, double[] Depths)[] _riverRecords;
    private readonly double?[] _riverLevels;
    private double _floor;

    public PlanModel(FlowSite site, PlanGrid grid)
        : this(site, grid, new PlanSoil(site, grid))
    {
    }

    private PlanModel(FlowSite site, PlanGrid grid, PlanSoil soil)
        : base(site, grid.Count * soil.Sheets.Length)
    {
        (_grid, _soil, _sheets) = (grid, soil, soil.Sheets);
        _borders = new PlanBorders(site, grid, soil);
        _wells = new PlanWells(site, grid, soil, _borders, Unknowns);
        _matrix = new Multigrid(grid.Ys.Length, grid.Xs.Length * _sheets.Length, _sheets.Length);
        soil.East.CopyTo(_matrix.East, 0);
        soil.North.CopyTo(_matrix.North, 0);
        _solver = new LinearFlow(_matrix);
        (_levels, _transmissivities, _steps) = (new double[Unknowns.Length], new double[Unknowns.Length], new double[Unknowns.Length]);
        _rivers = [.. site.Rivers.Select(_ => new Account("rivers_in", "rivers_out"))];
        _riverLevels = new double?[_rivers.Length];
        _riverRecords = [.. site.Request.Rivers.Select(river =>
            (river.Levels.Select(level => level.Day).ToArray(), river.Levels.Select(level => level.WaterDepthM).ToArray()))];
    }

    public override IReadOnlyList<Bore> Bores => _wells.Bores;

    public override IReadOnlyList<Account> Boundaries => _rivers;

    /// <summary>What rises into the pit from the aquifer that holds its floor. The rest of its inflow runs out of its sides.</summary>
    public double FloorInflow { get; private set; }

    protected override IEnumerable<Account> Accounts =>
        [.. Bores.Select(bore => bore.Account), .. _rivers, _edges, _recharge, _leakage, Pit];

    /// <summary>Whether any part of a river lies within the grid.</summary>
    public bool Meets(int river) => _borders.Ties.Exists(tie => tie.River == river);

    public override Gauge InAquifer(Place place, int aquifer) => _wells.GaugeAt(place, aquifer + _soil.FirstAquifer);

    public override Gauge AtDepth(Place place, double depth)
    {
        Dictionary<int, Gauge> gauges = [];
        Gauge Of(int aquifer) => gauges.TryGetValue(aquifer, out var gauge) ? gauge
            : gauges[aquifer] = aquifer + _soil.FirstAquifer < 0 ? () => -Site.Strata.WaterTableDepth : InAquifer(place, aquifer);
        int within = Site.Strata.AquiferAtOrBelow(depth);
        return within >= 0 && Site.Strata.Aquifers[within].Top <= depth ? Of(within) : () =>
            Site.Strata.Between(depth, aquifer => Of(aquifer)());
    }

    protected override double[] Rest(CancellationToken cancellation)
    {
        double[] level = new double[Unknowns.Length];
        bool flows = Site.HasRecharge || Site.Request.Rivers.Any(river => river.HasWaterDepthM || river.Levels.Count > 0);
        return flows && Site.HasSource && !Site.Request.StartsLevel
            ? new PlanModel(Site with { Walls = [], Pumps = [], Dig = null }, _grid).SteadyAtRest(level, cancellation)
            : level;
    }

    protected override void Prepare(double day)
    {
        Array.ForEach(_wells.Bores, bore => bore.Prepare(day));
        _floor = Digs ? Site.Dig?.FloorBefore(day) ?? 0 : 0;
        foreach (var (index, river) in Site.Request.Rivers.Index())
        {
            var (days, depths) = _riverRecords[index];
            _riverLevels[index] = day == 0 && Site.Request.StartsLevel ? null
                : -(days.Length > 0 ? Polyline.At(days, depths, day) : Pump.Given(river.HasWaterDepthM, river.WaterDepthM));
        }
    }

    protected override double Evaluate(double perDay, double[] target)
    {
        Store(perDay, target);
        double stored = Vectors.Totals(Residuals).Gross;
        Vectors.AddOutflows(Residuals, _matrix.East, Unknowns, _sheets.Length);
        Vectors.AddOutflows(Residuals, _matrix.North, Unknowns, _matrix.Width);
        Array.Clear(_matrix.Exchange);
        Array.ForEach<Account>([.. _rivers, _edges, _recharge, _leakage, Pit], account => account.Flow = 0);
        for (int node = Site.HasRecharge ? 0 : _grid.Count; node < _grid.Count; node++)
        {
            Feed(_recharge, node * _sheets.Length, _soil.Recharge[node], 0);
        }

        Leak();
        MeetOpenWater();
        foreach (var bore in _wells.Bores)
        {
            Array.ForEach(bore.Inlets, inlet => inlet.Potential = Unknowns[inlet.Cell]);
            bore.Draw();
            Array.ForEach(bore.Inlets, inlet => Residuals[inlet.Cell] += inlet.Flow);
            bore.Linearise((inlet, slope) => _matrix.Lost[inlet.Cell] += slope, (from, to, slope) => Pass(from.Cell, to.Cell, slope));
        }

        return stored;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override double Correct(int iteration, double reduction)
    {
        // Close to the answer the matrix hardly changes, and the last cycle still serves.
        _solver.Solve(
            Residuals, _steps, Math.Clamp(reduction / 3, 2e-3, 0.05), iteration is 0 or > 2 || reduction < 0.01, isWary: iteration > 2);
        Calm(_steps, iteration);
        double[] potentials = Unknowns, steps = _steps;
        double greatest = 0;
        for (int index = 0; index < _sheets.Length; index++)
        {
            var sheet = _sheets[index];
            double dry = sheet.BasePotential, full = sheet.Body.IsCapped ? sheet.TopPotential : double.PositiveInfinity, most = 0;
            for (int at = index; at < potentials.Length; at += _sheets.Length)
            {
                double now = potentials[at], step = -steps[at], next = now + step;
                most = double.MaxNative(most, Math.Abs(step));
                if (now > full && next < full)
                {
                    // Storage leaps as a confined aquifer starts to drain, so the step stops just within.
                    next = Math.Max(next, full - (1e-6 * (full - dry)));
                }
                else if (step < -0.5 * (now - dry) && now > dry)
                {
                    // Near the base the water left is linear in head, not in potential.
                    next = Math.Max(dry, sheet.PotentialAt(_levels[at] + (step / _transmissivities[at])).Value);
                }

                potentials[at] = next;
            }

            greatest = Math.Max(greatest, most / sheet.Transmissivity);
        }

        return greatest;
    }

    private void Feed(Account account, int unknown, double flow, double slope)
    {
        account.Flow += flow;
        Residuals[unknown] -= flow;
        _matrix.Lost[unknown] += slope;
    }

    private void Pass(int from, int to, double slope) => _matrix.Exchange[(from * _sheets.Length) + (to % _sheets.Length)] += slope;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Store(double perDay, double[] target)
    {
        int width = Vector<double>.Count, count = _sheets.Length;
        var home = _sheets[0].Home;
        for (int at = 0; at < Unknowns.Length;)
        {
            // Most of a lone aquifer stays within the layer of its first level, and goes a whole vector at a time.
            if (count == 1 && at + width <= Unknowns.Length && new Vector<double>(Unknowns, at) is var potentials
                && Vector.GreaterThanAll(potentials, new(0.99 * home.Least)) && Vector.LessThanOrEqualAll(potentials, new(home.Most)))
            {
                var known = new Vector<double>(home.Transmissivity);
                var transmissivities = Vector.SquareRoot((known * known) + (2 * home.Permeability * potentials));
                var rises = 2 * potentials / (known + transmissivities);
                Vector<double> pores = new Vector<double>(_soil.Drainable, at) * home.Yield, elastic = new(_soil.Elastic, at);
                var slopes = pores + (elastic * (new Vector<double>(home.Storativity) + (home.Storage * rises)));
                var volumes = rises * (slopes - (elastic * rises * (home.Storage / 2)));
                (rises + new Vector<double>(home.Level)).CopyTo(_levels, at);
                transmissivities.CopyTo(_transmissivities, at);
                volumes.CopyTo(Volumes, at);
                (perDay * (volumes - new Vector<double>(target, at))).CopyTo(Residuals, at);
                (perDay * slopes / transmissivities).CopyTo(_matrix.Lost, at);
                at += width;
                continue;
            }

            ref readonly var reach = ref _sheets[at % count].ReachOf(Unknowns[at]);
            var (rise, transmissivity) = Sheet.Invert(reach, Unknowns[at]);
            (_levels[at], _transmissivities[at]) = (reach.Level + rise, transmissivity);
            Volumes[at] = (_soil.Drainable[at] * (reach.Drainable + (reach.Yield * rise)))
                + (_soil.Elastic[at] * (reach.Elastic + (rise * (reach.Storativity + (reach.Storage * rise / 2)))));
            Residuals[at] = perDay * (Volumes[at] - target[at]);
            double storativity = (_soil.Drainable[at] * reach.Yield) + (_soil.Elastic[at] * (reach.Storativity + (reach.Storage * rise)));
            _matrix.Lost[at] = perDay * storativity / transmissivity;
            at++;
        }
    }

    // Leakage follows the change from the first levels, which the region holds apart. A head below an aquitard draws no harder.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Leak()
    {
        for (int index = Site.HoldsCover ? 0 : 1; index < _sheets.Length; index++)
        {
            var (sheet, above) = (_sheets[index], _sheets[Math.Max(0, index - 1)]);
            double first = Math.Max(sheet.FirstLevel, sheet.Top);
            for (int at = index; at < Unknowns.Length; at += _sheets.Length)
            {
                double leakance = _soil.Leakance[at], fall = first - Math.Max(_levels[at], sheet.Top);
                double slope = _levels[at] > sheet.Top ? leakance / _transmissivities[at] : 0;
                if (index == 0)
                {
                    Feed(_leakage, at, leakance * fall, slope);
                    continue;
                }

                double drive = fall + _levels[at - 1] - above.FirstLevel, wet = (_levels[at - 1] - above.Base) / Fading;
                bool fades = drive > 0 && wet < 1;
                double flow = leakance * drive * (fades ? wet : 1), kept = fades ? Math.Max(0, wet) : 1;
                Residuals[at - 1] += flow;
                Residuals[at] -= flow;
                Pass(at - 1, at, leakance * (kept + (fades ? drive / Fading : 0)) / _transmissivities[at - 1]);
                Pass(at, at - 1, slope * kept);
            }
        }
    }

    private void MeetOpenWater()
    {
        foreach (var (at, river, conductance, throughBed) in _borders.Ties)
        {
            var (sheet, account) = (_sheets[at % _sheets.Length], river < 0 ? _edges : _rivers[river]);
            double? level = river < 0 ? null : _riverLevels[river];
            if (!throughBed)
            {
                Feed(account, at, conductance * ((level is double given ? sheet.OutletAt(given).Value : 0) - Unknowns[at]), conductance);
                continue;
            }

            double surface = Math.Max(sheet.Base, level ?? sheet.FirstLevel);
            double bed = Site.Request.Rivers[river] is { HasBedDepthM: true } known ? Math.Min(surface, -known.BedDepthM) : double.MinValue;
            Feed(
                account,
                at,
                conductance * (surface - Math.Max(_levels[at], bed)),
                _levels[at] >= bed ? conductance / _transmissivities[at] : 0);
        }

        // A floor on the very top of an aquifer has already opened it.
        FloorInflow = 0;
        foreach (var (index, sheet) in _sheets.Index().Where(entry => _floor > 0 && entry.Item.Body.Top <= _floor))
        {
            double floor = sheet.OutletAt(-_floor).Value, before = Pit.Flow;
            foreach (int node in _borders.PitNodes)
            {
                int at = (node * _sheets.Length) + index;
                double conductance = Unknowns[at] >= floor ? SumpConductance * _soil.PermeabilityRatio(node, index) : 0;
                Feed(Pit, at, conductance * (floor - Unknowns[at]), conductance);
            }

            FloorInflow += index >= _soil.FirstAquifer && sheet.Body.Bottom > _floor ? before - Pit.Flow : 0;
        }
    }
}

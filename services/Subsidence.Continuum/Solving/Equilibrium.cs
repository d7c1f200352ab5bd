namespace Subsidence.Continuum.Solving;

/// <summary>What one step asks of the ground.</summary>
/// <param name="Forces">All that does not depend on the step: loads on the movements, and water owed at the pore pressures.</param>
/// <param name="FlowDays">The weight of the outflow at the end of the step.</param>
internal sealed record Demand(double[] Forces, double FlowDays);

/// <summary>Iterates one step toward equilibrium.</summary>
internal sealed class Equilibrium(GroundModel model, Layout layout, Phase phase, Factorisation matrix)
{
    // A step is given up once this many iterations have not halved what is out of balance.
    private const int Patience = 15, MostIterations = 200;

    // A trial that leaves this many times the energy of the best has gone astray.
    private const double Astray = 100;

    private const double Momentum = 0.95;

    private readonly QuasiNewton _search = new(layout.Free.Length, layout.MovementCount);
    private readonly double[] _all = new double[model.UnknownCount], _force = new double[layout.Free.Length];
    private readonly double[] _trial = new double[layout.Free.Length], _correction = new double[layout.Free.Length];

    /// <summary>The energy that the matrix would store under some forces.</summary>
    public double EnergyOf(double[] forces)
    {
        for (int equation = 0; equation < _force.Length; equation++)
        {
            _force[equation] = forces[layout.Free[equation]];
        }

        matrix.Solve(_force, _correction);
        return Math.Abs(_search.Energy(_correction, _force));
    }

    /// <summary>Improves the step until little enough is out of balance, or it stops gaining. It is left at the best trial.</summary>
    /// <param name="allowed">The out-of-balance energy that counts as equilibrium, for a trial state.</param>
    /// <returns>The energy left, over that allowed.</returns>
    public double Seek(
        GroundState from, Demand demand, double[] step, GroundState to, Func<GroundState, double> allowed, CancellationToken cancellation)
    {
        double[] best = [.. step];
        double least = double.PositiveInfinity, mark = double.PositiveInfinity;
        _search.Restart();
        for (int iteration = 0, gained = 0; iteration - gained < Patience && iteration < MostIterations; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            Unbalance(from, demand, step, to);
            if (iteration % 8 == 3 && matrix.Refresh(to, demand.FlowDays, patience: 2))
            {
                _search.Restart();
            }

            // The first trial is a guess, which does not yet conserve water.
            bool conserves = iteration > 0 || !layout.IsCoupled;
            double left = EnergyOf(_all) / allowed(to);
            if (conserves && left <= 1)
            {
                return left;
            }

            if (conserves && left < least)
            {
                least = left;
                step.CopyTo(best, 0);
                (mark, gained) = left < mark / 2 ? (left, iteration) : (mark, gained);
            }
            else if (conserves && !(left < Astray * least))
            {
                best.CopyTo(step, 0);
                _search.Restart();
                continue;
            }

            for (int equation = 0; equation < _trial.Length; equation++)
            {
                _trial[equation] = step[layout.Free[equation]];
            }

            _search.Improve(_trial, _force, _correction);
            for (int equation = 0; equation < _trial.Length; equation++)
            {
                step[layout.Free[equation]] = _trial[equation];
            }

            if (!conserves)
            {
                _search.Restart();
            }
        }

        best.CopyTo(step, 0);
        Unbalance(from, demand, step, to);
        return least;
    }

    /// <summary>
    /// Lets the ground slide under what is out of balance, as a heavy body would, keeping all that it yields on the way. That passes the
    /// small snaps of non-associated flow, which stall a search. Only a mechanism keeps on sliding.
    /// </summary>
    /// <param name="state">Where the step has led; it moves on, as does the step.</param>
    /// <param name="allowed">The out-of-balance energy that is enough.</param>
    /// <returns>The energy left, over that allowed.</returns>
    public double Relax(ref GroundState state, Demand demand, double[] step, double allowed, int most, CancellationToken cancellation)
    {
        var next = state.Copy();
        double[] speed = new double[step.Length];
        for (int iteration = 0; ; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();

            // The equations of flow hold already, and every correction keeps them.
            Array.Clear(_all);
            Array.Copy(demand.Forces, _all, model.Framework.UnknownCount);
            Resistance.Add(model, layout, phase.WallsStand, state, speed, next, _all);
            (state, next) = (next, state);
            if (iteration % 16 == 8)
            {
                matrix.Refresh(state, demand.FlowDays, patience: 2);
            }

            double left = EnergyOf(_all) / allowed;
            if (!(left > 1) || iteration == most)
            {
                return left;
            }

            // It stops dead whenever the forces turn against it, so that it never overshoots far.
            double kept = _search.Energy(_trial, _force) > 0 && iteration > 0 ? Momentum : 0;
            for (int equation = 0; equation < _trial.Length; equation++)
            {
                step[layout.Free[equation]] += speed[layout.Free[equation]] = _trial[equation] = (kept * _trial[equation])
                    + _correction[equation];
            }
        }
    }

    private void Unbalance(GroundState from, Demand demand, double[] step, GroundState to)
    {
        demand.Forces.CopyTo(_all, 0);
        Resistance.Add(model, layout, phase.WallsStand, from, step, to, _all);
        Resistance.AddSwelling(layout, step, 1, _all);
        foreach (var term in layout.Conductance)
        {
            _all[term.Row] += demand.FlowDays * term.Value * to.Unknowns[term.Column];
        }
    }
}

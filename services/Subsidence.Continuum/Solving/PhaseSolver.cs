namespace Subsidence.Continuum.Solving;

/// <summary>
/// Takes a section through one phase. Whatever the changes put out of balance is released in steps, which halve where a step strays
/// from the trend of the one before or finds no equilibrium, and double where it is safe.
/// </summary>
internal sealed class PhaseSolver
{
    // Forces left out of balance, over those of the greatest phase, in the energy norm. What is left is carried on, so it does not add up.
    private const double Balance = 5e-4;

    // A step that stops gaining may leave this many times that energy.
    private const double Slack = 16;

    private const double StepError = 0.01;
    private const double LeastStep = 1.0 / 128;

    // A step no longer than this, that finds no equilibrium, is left to slide for so many iterations.
    private const double LongestSlide = 1.0 / 16;
    private const int MostSlides = 200;

    private readonly GroundModel _model;
    private readonly Phase _phase;
    private readonly Layout _layout;
    private readonly Factorisation _matrix;
    private readonly Equilibrium _equilibrium;
    private readonly double[] _loads, _released;
    private readonly bool _flows, _isLinear;
    private readonly double _firstStep;
    private double[] _lastStep;
    private double _lastSize;

    public PhaseSolver(GroundModel model, Phase before, Phase phase, bool isDrained)
    {
        (_model, _phase) = (model, phase);
        _layout = new(model, before, phase, isDrained);
        _matrix = new(model, _layout);
        _equilibrium = new(model, _layout, phase, _matrix);
        _loads = Loading.Of(model, _layout, phase);
        _released = [.. _loads];
        _lastStep = new double[model.UnknownCount];
        _flows = _layout.IsCoupled && phase.Days > 0;
        _isLinear = model.Soils.All(soil => soil.IsLinear) && !model.Section.Walls.Any(wall => double.IsFinite(wall.MomentCapacity));

        // Flow starts fastest after a sudden change.
        _firstStep = _flows ? (before.Days > phase.Days / 100 ? 1.0 / 16 : 1.0 / 32) : _isLinear ? 1 : 0.25;
    }

    public PhaseOutcome Solve(GroundState start, CancellationToken cancellation)
    {
        GroundState state = start.Copy(), trial = start.Copy();
        foreach (var (link, force) in _layout.Jacks)
        {
            state.Links[link] = trial.Links[link] = force;
        }

        if (_layout.Free.Length == 0)
        {
            return new(state, 1);
        }

        Resistance.Add(_model, _layout, _phase.WallsStand, state, _lastStep, trial, _released);
        double size = _firstStep, share = 0;
        _matrix.Refresh(state, _flows ? size * _phase.Days : 0);
        double released = _equilibrium.EnergyOf(_released),
            work = Math.Max(Math.Max(start.Work, released), (1e-6 * _matrix.Work(null, state)) + 1e-20);
        if (!_flows && released <= Balance * Balance * work)
        {
            return new(state, 1);
        }

        // A small change needs few steps, since errors are judged against all the movement so far.
        size = !_flows && released < 0.01 * work ? Math.Max(size, 0.5) : size;
        double Allowed(GroundState at) => Balance * Balance * (_flows ? Math.Max(work, _matrix.Work(start, at)) : work);
        while (share < 1)
        {
            double[] guess = Guess(state, share, size), step = [.. guess];
            var demand = DemandAt(share + size, size);
            _matrix.Refresh(state, demand.FlowDays);
            double left = _equilibrium.Seek(state, demand, step, trial, Allowed, cancellation);
            double error = _lastSize > 0 ? Error(guess, step, trial, (1 - share - size) / size) : 0;
            bool isTooLong = size > LeastStep && error > 2 * StepError, stalls = !(left <= Slack);

            // The phase's last step is the one that is read, so it aims for the full balance.
            double aim = share + size < 1 ? Slack / 2 : 1;
            if (!isTooLong && double.IsFinite(left) && (stalls ? size <= LongestSlide : aim == 1 && left > 1))
            {
                left = aim * _equilibrium.Relax(ref trial, demand, step, aim * Allowed(trial), MostSlides, cancellation);
            }

            if (isTooLong || !(left <= Slack) || RunsAway(trial))
            {
                if (size <= LeastStep)
                {
                    int node = Enumerable.Range(0, _model.Mesh.Nodes.Count)
                        .MaxBy(each => double.Hypot(step[2 * each], step[(2 * each) + 1]));
                    return new(state, share) { GivesWayAt = _model.Mesh.Nodes[node] };
                }

                size /= 2;
                continue;
            }

            (state, trial, share, _lastStep, _lastSize) = (trial, state, share + size, step, size);

            // Steps stay powers of two, so that they end on the phase's end and a matrix serves for several.
            size *= !stalls && error < StepError / 3 && share % (2 * size) == 0 && size < 0.25 ? 2 : 1;
        }

        state.Work = Math.Max(Math.Max(start.Work, released), _flows ? _matrix.Work(start, state) : 0);
        return new(state, 1);
    }

    private double[] Guess(GroundState state, double share, double gain)
    {
        double[] guess = [.. _lastStep.Select(change => _lastSize > 0 ? change * gain / _lastSize : 0)];
        foreach (var (unknown, from, to) in _layout.Drains)
        {
            guess[unknown] = double.Lerp(from, to, share + gain) - state.Unknowns[unknown];
        }

        return guess;
    }

    /// <summary>Flow is stepped by the second-order backward difference, which damps what a sudden change sets off.</summary>
    private Demand DemandAt(double share, double gain)
    {
        double[] forces = [.. _loads.Zip(_released, (load, released) => load - ((1 - share) * released))];
        if (!_flows || _lastSize == 0)
        {
            return new(forces, _flows ? gain * _phase.Days : 0);
        }

        Resistance.AddSwelling(_layout, _lastStep, -gain / (3 * _lastSize), forces);
        return new(forces, 2 * gain * _phase.Days / 3);
    }

    /// <summary>Half the step's departure from the trend (Abbo and Sloan, 1996), over the movement that the phase is heading for.</summary>
    private double Error(double[] guess, double[] step, GroundState at, double stepsLeft)
    {
        double departure = 0, scale = 1e-12;
        for (int unknown = 0; unknown < 2 * _model.Mesh.Nodes.Count; unknown++)
        {
            double heading = Math.Abs(at.Unknowns[unknown]) + (Math.Min(stepsLeft, 2) * Math.Abs(step[unknown]));
            departure += Math.Pow(step[unknown] - guess[unknown], 2);
            scale += heading * heading;
        }

        return Math.Sqrt(departure / scale) / 2;
    }

    private bool RunsAway(GroundState state) =>
        _model.Framework.WallNodes.SelectMany(nodes => nodes)
            .Any(node => double.Hypot(state.Unknowns[node.Sideways], state.Unknowns[node.Sideways + 1]) > _phase.WallMovementLimit)
        || (!_isLinear && state.Unknowns.Take(2 * _model.Mesh.Nodes.Count).Any(movement => Math.Abs(movement) > _model.Mesh.GreatestDepth));
}

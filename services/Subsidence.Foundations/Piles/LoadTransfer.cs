using Subsidence.V1;

namespace Subsidence.Foundations.Piles;

/// <summary>The ground at one time, at each node of a pile.</summary>
/// <param name="HoldKn">The most that the node's length of shaft can hold the pile up with.</param>
/// <param name="DragKn">The most that it can drag it down with.</param>
internal sealed record ShaftState(double[] SettlementM, double[] HoldKn, double[] DragKn, double TipKn)
{
    public double ResistanceKn => HoldKn.Sum() + TipKn;
}

/// <summary>
/// An elastic pile on springs whose far ends move with the ground. Shaft springs are elastic and then plastic, and remember their slip.
/// Each state minimises a convex energy, so Newton's method with a line search always finds it.
/// </summary>
/// <param name="depthsM">Increasing, from 0 to the tip.</param>
internal sealed class LoadTransfer(double[] depthsM, double axialStiffnessKn, double shaftMovementM, double tipMovementM)
{
    private const int MostIterations = 500;

    // The tip's curve in API RP 2GEO: shares of the full movement, and of the full resistance.
    private static readonly double[] TipMovements = [0, 0.02, 0.13, 0.42, 0.73, 1], TipShares = [0, 0.25, 0.5, 0.75, 0.9, 1];

    private readonly double[] _slipM = new double[depthsM.Length], _frictionKn = new double[depthsM.Length];
    private readonly double[] _residual = new double[depthsM.Length], _tangent = new double[depthsM.Length];
    private readonly double[] _step = new double[depthsM.Length], _ratio = new double[depthsM.Length];

    /// <summary>Of each node.</summary>
    public double[] SettlementM { get; } = new double[depthsM.Length];

    /// <summary>On each node's length of shaft, upward.</summary>
    public IReadOnlyList<double> FrictionKn => _frictionKn;

    public double TipKn { get; private set; }

    /// <summary>Moves on to the next state of the ground.</summary>
    /// <param name="loadKn">Less than the resistance.</param>
    public void Advance(ShaftState ground, double loadKn)
    {
        double allowance = 1e-7 * ground.ResistanceKn;
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            Slope(ground, loadKn, 0);
            double unbalanced = 0, rounding = 0;
            for (int node = 0; node < depthsM.Length; node++)
            {
                unbalanced += Math.Abs(_residual[node]);
                rounding += node > 0 ? 4e-16 * Math.Abs(SettlementM[node]) * Stiffness(node - 1) : 0;
            }

            if (unbalanced <= allowance + rounding)
            {
                Remember(ground);
                return;
            }

            SolveTangent();
            double share = LineSearch(ground, loadKn);
            for (int node = 0; node < depthsM.Length; node++)
            {
                SettlementM[node] += share * _step[node];
            }
        }

        throw new CalculationFailedException("The load transfer along the pile did not converge.");
    }

    /// <summary>The forces of the last state, with the neutral plane where the force in the pile is greatest.</summary>
    public DowndragState Forces(ShaftState ground, double loadKn)
    {
        double force = loadKn, greatest = loadKn;
        int lastDragged = -1;
        for (int node = 0; node < depthsM.Length; node++)
        {
            force -= _frictionKn[node];
            (greatest, lastDragged) = force > greatest + (1e-7 * ground.ResistanceKn) ? (force, node) : (greatest, lastDragged);
        }

        double depth = lastDragged < 0 ? 0 : depthsM[lastDragged];
        if (lastDragged >= 0 && lastDragged + 1 < depthsM.Length)
        {
            // Between the two nodes, where the springs' stretch passes through zero.
            double Stretch(int node) => SettlementM[node] - ground.SettlementM[node] - _slipM[node];
            double above = Stretch(lastDragged), below = Math.Max(0, Stretch(lastDragged + 1));
            depth += (depthsM[lastDragged + 1] - depth) * above / (above - below);
        }

        return new()
        {
            NeutralPlaneDepthM = depth,
            DragLoadKn = greatest - loadKn,
            GreatestForceKn = greatest,
            ShaftResistanceKn = _frictionKn.Skip(lastDragged + 1).Sum(),
            TipForceKn = TipKn,
        };
    }

    private double Stiffness(int element) => axialStiffnessKn / (depthsM[element + 1] - depthsM[element]);

    // Sets the forces at a share of the step, and gives the slope of the energy along it.
    private double Slope(ShaftState ground, double loadKn, double share)
    {
        int last = depthsM.Length - 1;
        double above = loadKn, slope = 0;
        for (int node = 0; node <= last; node++)
        {
            double settlement = SettlementM[node] + (share * _step[node]), relative = settlement - ground.SettlementM[node];
            double spring = ground.HoldKn[node] / shaftMovementM, elastic = spring * (relative - _slipM[node]);
            _frictionKn[node] = Math.Clamp(elastic, -ground.DragKn[node], ground.HoldKn[node]);

            // A trace of stiffness in a sliding spring keeps the tangent regular; it changes the path, not the answer.
            _tangent[node] = _frictionKn[node] == elastic ? spring : 1e-5 * spring;
            double below = node < last
                ? Stiffness(node) * (settlement - SettlementM[node + 1] - (share * _step[node + 1]))
                : Tip(ground.TipKn, relative);
            _residual[node] = _frictionKn[node] + below - above;
            slope += _residual[node] * _step[node];
            above = below;
        }

        return slope;
    }

    private double Tip(double resistanceKn, double penetrationM)
    {
        double share = penetrationM / tipMovementM;
        var (index, along) = Core.Polyline.Locate(TipMovements, share);
        bool rising = share is >= 0 and < 1;
        double gain = rising ? TipShares[index + 1] - TipShares[index] : 0;
        _tangent[^1] += resistanceKn / tipMovementM * (rising ? gain / (TipMovements[index + 1] - TipMovements[index]) : 1e-5);
        return TipKn = resistanceKn * (TipShares[index] + (along * gain));
    }

    // Springs in series from the tip up, which loses no digits however stiff the pile is beside them.
    private void SolveTangent()
    {
        for (int node = depthsM.Length - 1; node > 0; node--)
        {
            _ratio[node] = Stiffness(node - 1) / (Stiffness(node - 1) + _tangent[node]);
            _tangent[node - 1] += _ratio[node] * _tangent[node];
            _residual[node - 1] += _ratio[node] * _residual[node];
        }

        _step[0] = -_residual[0] / _tangent[0];
        for (int node = 1; node < depthsM.Length; node++)
        {
            _step[node] = _ratio[node] * (_step[node - 1] - (_residual[node] / Stiffness(node - 1)));
        }
    }

    private double LineSearch(ShaftState ground, double loadKn)
    {
        double start = Math.Abs(Slope(ground, loadKn, 0)), low = 0, high = 1;
        if (Slope(ground, loadKn, 1) <= 1e-6 * start)
        {
            return 1;
        }

        for (int halving = 0; halving < 60; halving++)
        {
            double middle = (low + high) / 2, slope = Slope(ground, loadKn, middle);
            if (Math.Abs(slope) < 0.05 * start)
            {
                return middle;
            }

            (low, high) = slope < 0 ? (middle, high) : (low, middle);
        }

        return high;
    }

    private void Remember(ShaftState ground)
    {
        for (int node = 0; node < depthsM.Length; node++)
        {
            double stretch = ground.HoldKn[node] > 0 ? shaftMovementM * _frictionKn[node] / ground.HoldKn[node] : 0;
            _slipM[node] = SettlementM[node] - ground.SettlementM[node] - stretch;
        }
    }
}

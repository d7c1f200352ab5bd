namespace Subsidence.Foundations.Plates;

/// <summary>A beam or a plate on springs that only push. Each node's first freedom is its deflection, positive down.</summary>
/// <param name="structure">Its stiffness without the springs.</param>
/// <param name="springs">kN/m at each node.</param>
/// <param name="ground">How far the foot of each spring has sunk.</param>
internal sealed class SpringBed(Skyline structure, double[] springs, double[] ground)
{
    // A lifted spring keeps this much, so that a passing contact along one line leaves the matrix solvable.
    private const double Residual = 1e-9;
    private const int MostRounds = 80;

    private readonly int _freedoms = structure.Size / springs.Length;

    // The next load most often has the same contact as the last, and then needs no new factor.
    private (bool[] Pressed, Skyline Factor)? _last;

    public double[] Ground => ground;

    public double ForceAt(int node, double[] movement) => springs[node] * Math.Max(0, movement[node * _freedoms] - ground[node]);

    /// <summary>The movement under these loads; null where no contact can balance them.</summary>
    public double[]? Solve(double[] loads, CancellationToken cancellation)
    {
        bool[] pressed = _last?.Pressed ?? [.. springs.Select(_ => true)];
        double[]? movement = null, elastic = null;
        for (int round = 0; round < MostRounds; round++)
        {
            if (Linear(pressed, loads, cancellation) is not var (next, nextElastic))
            {
                return null;
            }

            if (Agrees(pressed, next))
            {
                double load = 0, held = 0;
                for (int node = 0; node < springs.Length; node++)
                {
                    (load, held) = (load + loads[node * _freedoms], held + ForceAt(node, next));
                }

                // What only the lifted springs hold is not held at all.
                return Math.Abs(held - load) <= (1e-3 * Math.Abs(load)) + 1e-6 ? next : null;
            }

            // Going only as far as the energy falls keeps the contact from swinging between two states.
            double share = movement is null ? 1 : Descent(loads, movement, elastic!, next, nextElastic);
            movement = movement is null ? next : [.. movement.Zip(next, (from, to) => from + (share * (to - from)))];
            elastic = elastic is null ? nextElastic : [.. elastic.Zip(nextElastic, (from, to) => from + (share * (to - from)))];
            pressed = [.. Enumerable.Range(0, springs.Length).Select(node => movement[node * _freedoms] >= ground[node])];
        }

        throw new V1.CalculationFailedException("The contact between the foundation and the ground did not settle. Try another mesh size.");
    }

    private bool Agrees(bool[] pressed, double[] movement)
    {
        for (int node = 0; node < springs.Length; node++)
        {
            double squeeze = movement[node * _freedoms] - ground[node];
            if (springs[node] > 0 && (pressed[node] ? squeeze < -1e-10 : squeeze > 1e-10))
            {
                return false;
            }
        }

        return true;
    }

    // The movement with a given contact, and the structure's own forces K·u in that state.
    private (double[] Movement, double[] Elastic)? Linear(bool[] pressed, double[] loads, CancellationToken cancellation)
    {
        double Stiffness(int node) => springs[node] * (pressed[node] ? 1 : Residual);

        if (_last is not var (known, factor) || !known.AsSpan().SequenceEqual(pressed))
        {
            (factor, _last) = (structure.Copy(), null);
            for (int node = 0; node < springs.Length; node++)
            {
                factor.Add(node * _freedoms, node * _freedoms, Stiffness(node));
            }

            if (!factor.Factorise(cancellation))
            {
                return null;
            }

            _last = (pressed, factor);
        }

        double[] movement = [.. loads], elastic = [.. loads];
        for (int node = 0; node < springs.Length; node++)
        {
            movement[node * _freedoms] += Stiffness(node) * ground[node];
        }

        factor.Solve(movement);
        for (int node = 0; node < springs.Length; node++)
        {
            elastic[node * _freedoms] -= Stiffness(node) * (movement[node * _freedoms] - ground[node]);
        }

        return (movement, elastic);
    }

    private double Descent(double[] loads, double[] from, double[] fromElastic, double[] to, double[] toElastic)
    {
        double atStart = 0, growth = 0;
        for (int index = 0; index < loads.Length; index++)
        {
            atStart += (to[index] - from[index]) * (fromElastic[index] - loads[index]);
            growth += (to[index] - from[index]) * (toElastic[index] - fromElastic[index]);
        }

        double Slope(double share)
        {
            double slope = atStart + (share * growth);
            for (int node = 0; node < springs.Length; node++)
            {
                double step = to[node * _freedoms] - from[node * _freedoms],
                    squeeze = from[node * _freedoms] + (share * step) - ground[node];
                slope += step * springs[node] * squeeze * (squeeze >= 0 ? 1 : Residual);
            }

            return slope;
        }

        double low = 0, high = 1;
        for (int halving = 0; halving < 50 && (halving > 0 || Slope(1) > 0); halving++)
        {
            double middle = (low + high) / 2;
            (low, high) = Slope(middle) < 0 ? (middle, high) : (low, middle);
        }

        return high;
    }
}

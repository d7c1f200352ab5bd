using Subsidence.Dewatering.Solving;

namespace Subsidence.Dewatering.Plan;

/// <summary>
/// Solves the linear flow of a plan by conjugate residuals on multigrid cycles. What it makes least is a cycle's own estimate of
/// the error in potential, which tight ground cannot hide as it can a residual.
/// </summary>
internal sealed class LinearFlow(Multigrid grid)
{
    private const int MostDirections = 50;

    // Entries of the band that the direct solver may take: 400 MB.
    private const long MostEntries = 50_000_000;

    private readonly int _count = grid.Lost.Length;
    private readonly double[] _error = new double[grid.Lost.Length];
    private readonly double[] _outflows = new double[grid.Lost.Length];
    private readonly List<(double[] Step, double[] Effect, double Square)> _directions = [];
    private BandMatrix? _direct;
    private int _stalls;

    /// <param name="reduction">The share of the first error that may remain.</param>
    /// <param name="isNew">The matrix has changed much since the last solution.</param>
    /// <param name="isWary">Earlier solutions did not serve. Cycles can overstate the error within a ring of wall, and so hide the
    /// rest.</param>
    public void Solve(double[] loads, double[] answers, double reduction, bool isNew, bool isWary)
    {
        bool fits = 2L * _count * grid.Width <= MostEntries;
        if ((_stalls >= 3 && fits) || (!Iterate(loads, answers, reduction, isNew, isWary) && fits))
        {
            _stalls++;
            grid.Fill(_direct ??= new BandMatrix(_count, grid.Width), whole: true);
            loads.CopyTo(answers, 0);
            _direct.Solve(answers, 0, _count);
        }
    }

    private bool Iterate(double[] loads, double[] answers, double reduction, bool isNew, bool isWary)
    {
        if (isNew)
        {
            grid.Prepare();
        }

        grid.Cycle(loads, _error);
        Array.Clear(answers);
        double first = Vectors.Dot(_error, _error), present = first, gain = 1;
        for (int count = 0; present * gain > reduction * reduction * first || (isWary && !Balances(loads, answers)); count++)
        {
            if (count == MostDirections)
            {
                return false;
            }

            if (count == _directions.Count)
            {
                _directions.Add((new double[_count], new double[_count], 0));
            }

            var (step, effect, _) = _directions[count];
            _error.CopyTo(step, 0);
            grid.Multiply(step, _outflows);
            grid.Cycle(_outflows, effect);
            foreach (var earlier in _directions.Take(count))
            {
                double overlap = Vectors.Dot(effect, earlier.Effect) / earlier.Square;
                Vectors.Mix(effect, 1, effect, -overlap, earlier.Effect);
                Vectors.Mix(step, 1, step, -overlap, earlier.Step);
            }

            double square = Vectors.Dot(effect, effect), length = Vectors.Dot(effect, _error) / square;
            if (!double.IsFinite(length))
            {
                return false;
            }

            _directions[count] = (step, effect, square);
            Vectors.Mix(answers, 1, answers, length, step);
            Vectors.Mix(_error, 1, _error, -length, effect);

            // The estimate of the error is added at the end, which gains about as much as an iteration.
            present = Vectors.Dot(_error, _error);
            gain = Math.Clamp(Math.Pow(present / first, 1.0 / (count + 1)), 0.01, 1);
        }

        Vectors.Mix(answers, 1, answers, isWary ? 0 : 1, _error);
        return true;
    }

    private bool Balances(double[] loads, double[] answers)
    {
        grid.Multiply(answers, _outflows);
        Vectors.Mix(_outflows, 1, _outflows, -1, loads);
        return Vectors.Totals(_outflows).Gross <= 0.1 * Vectors.Totals(loads).Gross;
    }
}

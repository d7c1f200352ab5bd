using Subsidence.Dewatering.Solving;
using Subsidence.V1;

namespace Subsidence.Dewatering.Planning;

/// <summary>
/// Makes c·x least, with A·x ≤ b, x ≥ 0 and no cost negative. Then x = 0 is the cheapest, and the dual method starts there.
/// </summary>
internal sealed class Simplex(double[] costs)
{
    private const double Slack = 1e-9;

    // Each row holds its weights and then its bound: a basic variable equals the bound less the weighted others.
    private readonly List<double[]> _rows = [];

    public void Require(double[] weights, double bound)
    {
        double size = Math.Max(Vectors.Totals(weights).Greatest, 1e-300);
        _rows.Add([.. weights.Select(weight => weight / size), bound / size]);
    }

    /// <summary>It can be called once. The rows must be such that some x meets them.</summary>
    public double[] Solve(CancellationToken cancellation)
    {
        int count = costs.Length;
        int[] basic = [.. Enumerable.Range(count, _rows.Count)], free = [.. Enumerable.Range(0, count)];

        // Costs that differ a little cannot tie, so the method cannot cycle.
        double[] prices = [.. costs.Select((cost, index) => (cost * (1 + (1e-6 * Math.Sin(index + 1)))) + 1e-12)];
        for (int pivots = 0; _rows.Index().MinBy(entry => entry.Item[count]) is (int leaving, { } row) && row[count] < -Slack; pivots++)
        {
            cancellation.ThrowIfCancellationRequested();
            int entering = -1;
            double least = 1e-9 * Vectors.Totals(row.AsSpan(0, count)).Greatest;
            for (int column = 0; column < count; column++)
            {
                bool isCheaper = entering < 0 || prices[column] * -row[entering] < prices[entering] * -row[column];
                entering = row[column] < -least && isCheaper ? column : entering;
            }

            if (entering < 0 && row[count] > -1e-5)
            {
                row[count] = 0;
                continue;
            }

            if (entering < 0 || pivots > 200 * (count + 50))
            {
                throw new CalculationFailedException("The search for a plan of pumping broke down. Put wells in groups, or merge stages.");
            }

            double pivot = row[entering];
            row[entering] = 1;
            Vectors.Mix(row, 1 / pivot, row, 0, row);
            foreach (double[] other in _rows.Append(prices).Where(other => other != row && other[entering] != 0))
            {
                double factor = other[entering];
                other[entering] = 0;
                Vectors.Mix(other, 1, other, -factor, row);
            }

            (basic[leaving], free[entering]) = (free[entering], basic[leaving]);
        }

        double[] answer = new double[count];
        foreach (var (index, variable) in basic.Index().Where(entry => entry.Item < count))
        {
            answer[variable] = Math.Max(0, _rows[index][count]);
        }

        return answer;
    }
}

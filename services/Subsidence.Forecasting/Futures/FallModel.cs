using System.Numerics;
using Subsidence.Forecasting.Column;
using Subsidence.Forecasting.Column.Accuracy;
using Subsidence.Reliability.Models;

namespace Subsidence.Forecasting.Futures;

/// <summary>
/// For each sample, the rate of fall at which subsidence just reaches a limit. Subsidence grows with the rate, so each lane halves its own
/// bracket.
/// </summary>
/// <param name="ownCount">The variables before the rates.</param>
/// <param name="endStop">Where the limit applies.</param>
/// <param name="rates">The fastest rise and fall that are tried. A sample beyond them is given the nearer.</param>
internal sealed class FallModel(
    ColumnProblem problem, Resolution resolution, IPosterior? posterior, int ownCount, int endStop, double limit,
    (double Least, double Greatest) rates) : IBatchModel
{
    /// <summary>Both ends and the halvings. A straight line across the last bracket is then good to the tolerance.</summary>
    public const int Runs = 12;

    private readonly ColumnModel _column = new(problem, resolution, posterior);
    private readonly Wide[] _variables = new Wide[problem.Central.Length];

    public int OutputCount => 1;

    public void Evaluate(Batch batch, CancellationToken cancellation)
    {
        for (int first = 0; first < batch.Count; first += Wide.Count)
        {
            ColumnModel.Load(batch, first, _variables.AsSpan(0, ownCount), posterior);
            Wide Excess(Wide rate)
            {
                _variables.AsSpan(ownCount).Fill(rate);
                return _column.Run(batch, first, _variables, cancellation)[endStop] - new Wide(limit);
            }

            Wide low = new(rates.Least), high = new(rates.Greatest), atLow = Excess(low), atHigh = Excess(high);
            Vector<long> never = Vector.GreaterThan(atLow, Wide.Zero), always = Vector.LessThanOrEqual(atHigh, Wide.Zero);
            for (int run = 2; run < Runs; run++)
            {
                Wide middle = 0.5 * (low + high), excess = Excess(middle);
                var over = Vector.GreaterThan(excess, Wide.Zero);
                (high, atHigh) = (Vector.ConditionalSelect(over, middle, high), Vector.ConditionalSelect(over, excess, atHigh));
                (low, atLow) = (Vector.ConditionalSelect(over, low, middle), Vector.ConditionalSelect(over, atLow, excess));
            }

            var found = low + ((high - low) * atLow / (atLow - atHigh));
            found = Vector.ConditionalSelect(
                never, new Wide(rates.Least), Vector.ConditionalSelect(always, new Wide(rates.Greatest), found));
            for (int lane = 0; lane < Math.Min(Wide.Count, batch.Count - first); lane++)
            {
                batch.Output(0)[first + lane] = found[lane];
            }
        }
    }
}

using MathNet.Numerics.Statistics;
using Subsidence.Assessment.Deciding;
using Subsidence.Jobs;
using Subsidence.V1;

namespace Subsidence.Assessment.Screening;

/// <summary>
/// Costs summed over parcels within each sample. A bad future is bad for all at once, so the sums keep their spread.
/// </summary>
internal sealed class CityTotals(int scenarios, int samples)
{
    // For each scenario the loss without measures, then the cost with them.
    private readonly double[][] _sums = [.. Enumerable.Range(0, 2 * scenarios).Select(_ => new double[samples])];

    /// <returns>The parcel's expected loss without measures; null, and nothing added, where prices do not settle it.</returns>
    public double? Add(int scenario, Conclusion conclusion, double[] subsidence)
    {
        if (conclusion.ByCost is not { Pick: { } pick, Baseline: { } baseline, Cost: not null, BaselineCost: double stableCost })
        {
            return null;
        }

        var (unprotected, chosen) = (new Response(pick.Central.Design, baseline.Central.Foundation), pick.Central);
        double stableLoss = baseline.Central.LossUnder(0), outlay = chosen.InitialCost + chosen.Foundation.MaintenanceCost - stableCost,
            total = 0;
        for (int row = 0; row < subsidence.Length; row++)
        {
            double loss = unprotected.LossUnder(subsidence[row]) - stableLoss;
            total += loss;
            _sums[2 * scenario][row] += loss;
            _sums[(2 * scenario) + 1][row] += outlay + chosen.LossUnder(subsidence[row]);
        }

        return total / subsidence.Length;
    }

    public void Write(BinaryWriter writer) => Array.ForEach(_sums, sums => writer.WriteNumbers(sums));

    public void Merge(BinaryReader reader)
    {
        foreach (double[] sums in _sums)
        {
            foreach (var (row, part) in reader.ReadNumbers().Index())
            {
                sums[row] += part;
            }
        }
    }

    public void Describe(int scenario, CityOutcome outcome)
    {
        static CityTotal Total(IEnumerable<double> sums) => new()
        {
            Expected = sums.Average(),
            P05 = sums.Quantile(0.05),
            P95 = sums.Quantile(0.95),
        };
        CityTotal? Avoided(int kind) =>
            scenario == 0 ? null : Total(_sums[kind].Zip(_sums[(2 * scenario) + kind], (first, own) => first - own));
        (outcome.Loss, outcome.CostWithMeasures) = (Total(_sums[2 * scenario]), Total(_sums[(2 * scenario) + 1]));
        (outcome.LossAvoided, outcome.CostAvoided) = (Avoided(0), Avoided(1));
    }
}

using Subsidence.Reliability.Analysis;
using Subsidence.Reliability.Models;
using Subsidence.Reliability.Sampling;
using Subsidence.V1;

namespace Subsidence.Reliability.Methods;

/// <summary>
/// Shares of the output's variance, by Saltelli's estimator for the first order and Jansen's for the total. Sixteen scrambled Sobol
/// designs give the intervals. Correlated inputs are taken as one, since the shares are defined only between independent groups.
/// </summary>
internal static class SobolIndices
{
    /// <param name="typical">Any output of the model.</param>
    /// <returns>Empty when the output does not vary, or too few runs could be computed.</returns>
    public static async Task<List<SobolIndex>> RunAsync(Inquiry inquiry, double typical, Effort effort)
    {
        var study = inquiry.Study;
        int size = (study.SensitivitySamples + Guess.Repeats - 1) / Guess.Repeats;
        var repeats = (await inquiry.RunAsync(new VarianceWork(size, typical), effort)).Values.Where(sums => sums[0] > 0).ToList();
        double Mean(Func<double[], double> sum) => repeats.Sum(sum) / repeats.Sum(sums => sums[0]);
        double mean = Mean(sums => sums[1]);
        double Squares(double[] sums) => sums[2] - (2 * mean * sums[1]) + (mean * mean * sums[0]);
        double variance = Mean(Squares);
        if (repeats.Count < Guess.Repeats || !(Math.Sqrt(variance) > 1e-14 * Math.Abs(typical + mean)))
        {
            return [];
        }

        (double Value, double Lower, double Upper) Share(Func<double[], double> part)
        {
            // The error of a ratio, from each repeat's residual about it.
            double share = Mean(part) / variance, samples = repeats.Average(sums => sums[0]);
            double error = Guess.ErrorOfMean(repeats.ConvertAll(sums => (part(sums) - (share * Squares(sums))) / variance / samples));
            double reach = Guess.StudentT * error;
            return (Math.Clamp(share, 0, 1), Math.Clamp(share - reach, 0, 1), Math.Clamp(share + reach, 0, 1));
        }

        return
        [
            .. study.Inputs.Copula.Groups(study.Inputs.Groups.Leaders).Select((members, group) =>
            {
                int at = VarianceWork.SumsEach * (group + 1);
                var index = new SobolIndex { Name = string.Join(" & ", members.Select(member => study.Inputs.Variables[member].Path)) };
                (index.FirstOrder, index.FirstOrderLower, index.FirstOrderUpper) = Share(sums => sums[at] - (mean * sums[at + 1]));
                (index.TotalOrder, index.TotalOrderLower, index.TotalOrderUpper) = Share(sums => sums[at + 2]);

                // The first order is part of the total, whose estimate is much the steadier for a small share.
                index.FirstOrder = Math.Min(index.FirstOrder, index.TotalOrder);
                index.FirstOrderLower = Math.Min(index.FirstOrderLower, index.TotalOrderLower);
                index.FirstOrderUpper = Math.Min(index.FirstOrderUpper, index.TotalOrderUpper);
                return index;
            }),
        ];
    }
}

/// <summary>
/// Runs two independent samples, a and b, and for each group the mix m: a with that group's values from b. A repeat's sums are
/// n, Σ (a + b) / 2 and Σ (a² + b²) / 2, and then for each group Σ b (m − a), Σ (m − a) and Σ (m − a)² / 2.
/// </summary>
/// <param name="Size">The base samples of each repeat.</param>
internal sealed record VarianceWork(int Size, double Origin) : Work<SortedDictionary<int, double[]>>
{
    public const int SumsEach = 3;

    public override string Stage() => "Sharing out the variance";

    public override int ChunkCount(Study study) => Guess.Repeats * Parts(Size, RowsInChunk(study));

    protected override SortedDictionary<int, double[]> Run(Evaluator model, int chunk)
    {
        var study = model.Study;
        int[][] groups = study.Inputs.Copula.Groups(study.Inputs.Groups.Leaders);
        ulong[] streams = [.. Enumerable.Range(0, 2 * study.Dimension).Select(dimension => Philox.StreamOf($"[variance {dimension}]"))];
        var design = new Design(ReliabilityMethod.Sobol, study.Inputs.Seed, streams, Size, (ulong)(chunk % Guess.Repeats));
        Batch[] samples = [new(study.Dimension, 0, Evaluator.Capacity), new(study.Dimension, 0, Evaluator.Capacity)];
        double[] sums = new double[SumsEach * (groups.Length + 1)];
        int start = chunk / Guess.Repeats * RowsInChunk(study), end = Math.Min(Size, start + RowsInChunk(study));
        for (int first = start; first < end; first += Evaluator.Capacity)
        {
            foreach (var (side, sample) in samples.Index())
            {
                sample.Reset(Math.Min(Evaluator.Capacity, end - first));
                for (int variable = 0; variable < study.Dimension; variable++)
                {
                    design.Fill((2 * variable) + side, first, sample.Input(variable));
                }

                study.Inputs.FromUniform(sample);
            }

            double[] Mix(Func<int, bool> isFromB)
            {
                model.Batch.Reset(samples[0].Count);
                for (int variable = 0; variable < study.Dimension; variable++)
                {
                    samples[isFromB(variable) ? 1 : 0].Input(variable).CopyTo(model.Batch.Input(variable));
                }

                return [.. model.Run()];
            }

            Add(sums, Mix(_ => false), Mix(_ => true), [.. groups.Select(group => Mix(group.Contains))]);
        }

        return new() { [chunk % Guess.Repeats] = sums };
    }

    protected override void Join(SortedDictionary<int, double[]> sum, SortedDictionary<int, double[]> next)
    {
        foreach (var (repeat, sums) in next.Where(entry => !sum.TryAdd(entry.Key, entry.Value)))
        {
            Numerics.Lanes.AddScaled(sum[repeat], 1, sums);
        }
    }

    private static int RowsInChunk(Study study) => Math.Max(4, study.ChunkRuns / (study.Dimension + 2));

    private void Add(double[] sums, double[] first, double[] second, double[][] mixes)
    {
        for (int row = 0; row < first.Length; row++)
        {
            double a = first[row] - Origin, b = second[row] - Origin;
            if (double.IsNaN(a + b) || Array.Exists(mixes, mix => double.IsNaN(mix[row])))
            {
                continue;
            }

            (sums[0], sums[1], sums[2]) = (sums[0] + 1, sums[1] + ((a + b) / 2), sums[2] + (((a * a) + (b * b)) / 2));
            for (int group = 0, at = SumsEach; group < mixes.Length; group++, at += SumsEach)
            {
                double change = mixes[group][row] - first[row];
                (sums[at], sums[at + 1], sums[at + 2]) =
                    (sums[at] + (b * change), sums[at + 1] + change, sums[at + 2] + (change * change / 2));
            }
        }
    }
}

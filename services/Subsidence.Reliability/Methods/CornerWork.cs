using Subsidence.Reliability.Analysis;
using Subsidence.Reliability.Summaries;

namespace Subsidence.Reliability.Methods;

/// <summary>A variable's two values. Bit k of a corner's number picks the k-th variable's.</summary>
/// <param name="HighWeight">For point estimates: the probability at the high value.</param>
internal sealed record TwoPoints(int Variable, double Low, double High, double HighWeight = 0.5)
{
    /// <summary>The others of its group, which take the same side.</summary>
    public List<TwoPoints> Followers { get; init; } = [];
}

/// <summary>What a correlation adds to the weight of corners where two of the points agree, and takes from the others.</summary>
internal sealed record Coupling(int First, int Second, double Weight);

/// <param name="Sums">The failing corners; then, for point estimates, the weighted offsets from the origin and their squares.</param>
internal sealed record CornerRound(Tally Tally, double[] Sums);

/// <summary>Streams every corner through the model. Other variables stand at their medians.</summary>
/// <param name="Couplings">Null unless the corners are weighted.</param>
/// <param name="Origin">An output near the mean, from which weighted moments are measured so that they keep their digits.</param>
internal sealed record CornerWork(List<TwoPoints> Points, List<Coupling>? Couplings = null, double Origin = 0) : Work<CornerRound>
{
    /// <summary>Puts consecutive corners into the model's batch.</summary>
    public static void Fill(Evaluator model, IReadOnlyList<TwoPoints> points, double[] medians, int first, int count)
    {
        model.Batch.Reset(count);
        for (int variable = 0; variable < medians.Length; variable++)
        {
            model.Batch.Input(variable).Fill(medians[variable]);
        }

        for (int bit = 0; bit < points.Count; bit++)
        {
            for (int member = -1; member < points[bit].Followers.Count; member++)
            {
                var point = member < 0 ? points[bit] : points[bit].Followers[member];
                var column = model.Batch.Input(point.Variable);
                ReadOnlySpan<double> ends = [point.Low, point.High];
                for (int row = 0; row < column.Length; row++)
                {
                    column[row] = ends[((first + row) >> bit) & 1];
                }
            }
        }
    }

    public override string Stage() => $"Running {1 << Points.Count} corners";

    public override int ChunkCount(Study study) => Parts(1 << Points.Count, study.ChunkRuns);

    protected override CornerRound Run(Evaluator model, int chunk)
    {
        var (study, round, medians) = (model.Study, new CornerRound(new Tally(1), new double[3]), model.Study.Medians);
        int end = Math.Min(1 << Points.Count, (chunk + 1) * study.ChunkRuns);
        for (int first = chunk * study.ChunkRuns; first < end; first += Evaluator.Capacity)
        {
            Fill(model, Points, medians, first, Math.Min(Evaluator.Capacity, end - first));
            var outputs = model.Run();
            round.Tally.Add(model.Batch);
            round.Sums[0] += PlainWork.CountFailures(study, outputs);
            for (int row = 0; Couplings is not null && row < outputs.Length; row++)
            {
                double weight = Weight(first + row, Couplings), offset = outputs[row] - Origin;
                round.Sums[1] += weight * offset;
                round.Sums[2] += weight * offset * offset;
            }
        }

        return round;
    }

    protected override void Join(CornerRound sum, CornerRound next)
    {
        sum.Tally.Merge(next.Tally.ToBytes());
        Numerics.Lanes.AddScaled(sum.Sums, 1, next.Sums);
    }

    private double Weight(int corner, List<Coupling> couplings)
    {
        double weight = 1;
        for (int bit = 0; bit < Points.Count; bit++)
        {
            weight *= ((corner >> bit) & 1) == 1 ? Points[bit].HighWeight : 1 - Points[bit].HighWeight;
        }

        foreach (var (first, second, change) in couplings)
        {
            weight += (((corner >> first) ^ (corner >> second)) & 1) == 0 ? change : -change;
        }

        return weight;
    }
}

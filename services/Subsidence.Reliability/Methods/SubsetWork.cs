using Subsidence.Reliability.Analysis;
using Subsidence.Reliability.Numerics;
using Subsidence.Reliability.Sampling;

namespace Subsidence.Reliability.Methods;

/// <param name="Bound">What the probability is likely under, if it came out as 0.</param>
/// <param name="WasCutShort">It ran out of runs before it reached the threshold.</param>
internal sealed record SubsetRepeat(double Probability, double Bound, int Levels, long Runs, double LostShare, bool WasCutShort);

internal sealed record SubsetRound(List<SubsetRepeat> Repeats, List<double[]> FailingPoints);

/// <summary>Whole repeats of subset simulation.</summary>
/// <param name="Allowance">The most runs for each.</param>
internal sealed record SubsetWork(int First, int Count, int Population, long Allowance) : Work<SubsetRound>
{
    /// <summary>The share of each level that seeds the next.</summary>
    public const double SeedShare = 0.2;

    // No engineering decision turns on less.
    private const double LeastProbability = 1e-15;
    private const double WantedAcceptance = 0.42;
    private const int MostLevels = 40;
    private const int MostFailingPoints = 32;

    public override string Stage() => $"Running {Count} subset simulations";

    public override int ChunkCount(Study study) => Parts(Count, RepeatsInChunk(study));

    protected override SubsetRound Run(Evaluator model, int chunk)
    {
        var round = new SubsetRound([], []);
        int size = RepeatsInChunk(model.Study);
        for (int repeat = chunk * size; repeat < Math.Min(Count, (chunk + 1) * size); repeat++)
        {
            Join(round, Simulate(model, new NormalStream(model.Study.Inputs.Seed, "subset", First + repeat)));
        }

        return round;
    }

    protected override void Join(SubsetRound sum, SubsetRound next)
    {
        sum.Repeats.AddRange(next.Repeats);
        sum.FailingPoints.AddRange(next.FailingPoints.Take(MostFailingPoints - sum.FailingPoints.Count));
    }

    /// <summary>
    /// Steps from each point by a rule that keeps the standard normal law (conditional sampling, Papaioannou and others, 2015).
    /// </summary>
    private static double[][] Propose(ReadOnlySpan<Sample> from, double spread, int dimension, NormalStream random)
    {
        double[] scores = new double[from.Length * dimension];
        random.Fill(scores);
        Lanes.Scale(scores, spread, 0);
        double[][] points = new double[from.Length][];
        for (int chain = 0; chain < points.Length; chain++)
        {
            points[chain] = scores[(chain * dimension)..((chain + 1) * dimension)];
            Lanes.AddScaled(points[chain], Math.Sqrt(1 - (spread * spread)), from[chain].Point);
        }

        return points;
    }

    private int RepeatsInChunk(Study study) => Math.Clamp(study.ChunkRuns / (16 * Population), 1, 64);

    private SubsetRound Simulate(Evaluator model, NormalStream random)
    {
        long start = model.Effort.Runs;
        int dimension = model.Study.Dimension;
        double[][] points = Propose([.. Enumerable.Repeat(new Sample(new double[dimension], 0), Population)], 1, dimension, random);
        Sample[] samples =
            [.. points.Zip(model.Margins(points), (point, margin) => new Sample(point, margin)).Where(each => !double.IsNaN(each.Margin))];
        double probability = 1, reach = 1.3, lost = 1 - ((double)samples.Length / Population);
        for (int levels = 1; ; levels++)
        {
            // Seeds lie strictly within the level, so their share is unbiased whatever the ties, and a plateau leaves none.
            double level = samples.Select(sample => sample.Margin).Order().ElementAtOrDefault((int)(SeedShare * samples.Length));
            var seeds = Array.FindAll(samples, sample => sample.Margin < level);
            var failing = Array.FindAll(samples, sample => sample.Margin < 0);
            bool isOver = level <= 0 || seeds.Length == failing.Length || probability < LeastProbability || levels == MostLevels;
            if (isOver || model.Effort.Runs - start + Population - seeds.Length > Allowance)
            {
                // After the first level, only about one sample a chain is independent.
                double share = (double)failing.Length / Math.Max(1, samples.Length);
                double bound = probability * Guess.OfCount(0, samples.Length * (levels == 1 ? 1 : SeedShare)).Upper;
                return new SubsetRound(
                    [new SubsetRepeat(probability * share, bound, levels, model.Effort.Runs - start, lost, !isOver)],
                    [.. failing.TakeLast(2).Select(sample => sample.Point)]);
            }

            probability *= (double)seeds.Length / samples.Length;
            samples = Grow(model, random, seeds, level, -StandardNormal.Quantile(probability), ref reach);
        }
    }

    /// <summary>Runs a Markov chain from each seed, within the level, until the population is whole again.</summary>
    /// <param name="depth">The level's reliability index. A level is about 1 / depth thick, and steps are sized to that.</param>
    private Sample[] Grow(Evaluator model, NormalStream random, Sample[] seeds, double level, double depth, ref double reach)
    {
        var samples = new Sample[Population];
        seeds.CopyTo(samples, 0);
        double thickness = 1 / Math.Sqrt(1 + (depth * depth));
        for (int filled = seeds.Length; filled < Population; filled += seeds.Length)
        {
            var from = samples.AsSpan(filled - seeds.Length, Math.Min(seeds.Length, Population - filled));
            double[][] points = Propose(from, Math.Min(1, reach * thickness), model.Study.Dimension, random);
            double[] margins = model.Margins(points);
            int accepted = 0;
            for (int chain = 0; chain < points.Length; chain++)
            {
                samples[filled + chain] = margins[chain] < level ? new Sample(points[chain], margins[chain]) : from[chain];
                accepted += margins[chain] < level ? 1 : 0;
            }

            // The pseudo-counts keep a few chains from swinging the step size.
            double acceptance = (accepted + (10 * WantedAcceptance)) / (points.Length + 10);
            reach = Math.Min(1 / thickness, reach * Math.Sqrt(acceptance / WantedAcceptance));
        }

        return samples;
    }

    private readonly record struct Sample(double[] Point, double Margin);
}

using Subsidence.Reliability.Analysis;
using Subsidence.Reliability.Numerics;
using Subsidence.Reliability.Sampling;
using Subsidence.V1;

namespace Subsidence.Reliability.Methods;

/// <summary>
/// Samples a mixture of unit normal laws, one round each way to fail that the search found. A share of the samples comes from one
/// wide law instead, which bounds the weights and gives a region that the search missed a chance to show.
/// </summary>
internal sealed class ImportanceSampling : Estimator
{
    private const double WideShare = 0.15;
    private const double LeastShare = 0.03;

    private readonly List<Component> _mixture;
    private Counts _total;

    public ImportanceSampling(Inquiry inquiry, DesignSearch search)
        : base(inquiry, ReliabilityMethod.ImportanceSampling)
    {
        Effort.Add(search.Effort);
        double[] origin = new double[Study.Dimension];
        var centres = search.MediansFail ? [] : search.Centres.Select(centre => (Scores: centre, Distance: Lanes.Norm(centre))).ToList();
        if (centres.Count == 0)
        {
            _mixture = [new Component(origin, 1, 1)];
            return;
        }

        double nearest = centres.Min(centre => centre.Distance);
        double[] shares =
            [.. centres.Select(centre => Math.Max(LeastShare, StandardNormal.Below(-centre.Distance) / StandardNormal.Below(-nearest)))];
        _mixture =
        [
            .. centres.Select((centre, index) => new Component(centre.Scores, 1, (1 - WideShare) * shares[index] / shares.Sum())),
            new Component(origin, Math.Sqrt(1 + (nearest * nearest / Study.Dimension)), WideShare),
        ];
    }

    public override Task StartAsync(long budget) =>
        ExtendAsync((int)Math.Clamp(budget - Effort.Runs, 1, Study.Samples ?? Study.RunsIn(0.5, 1024, 16384)), budget);

    public override Answer Conclude(StopReason stop)
    {
        var explanation = Inquiry.Explanation;
        explanation.Section("Importance sampling");
        explanation.Step("Centres of the sampling law", "", "one for each way to fail that was found", _mixture.Count - 1);
        explanation.Step("Samples", "n", $"seed {Study.Inputs.Seed}", _total.Runs);
        explanation.Step("Those that fail", "k", "", _total.Failures);
        explanation.Step("Probability of failure", "Pf", "Σ φ(u) / q(u) over failures / n", Guess.Probability);
        return base.Conclude(stop);
    }

    protected override async Task ExtendAsync(int runs, long left)
    {
        foreach (var stretch in (await Inquiry.RunAsync(new ImportanceWork(_mixture, (int)_total.Runs, runs), Effort)).Values)
        {
            _total += stretch;
            Guess = Estimate();
            History.Add((_total.Runs, Guess));
        }

        LostShare = Math.Min(1, _total.Lost / _total.Runs);
    }

    private Guess Estimate()
    {
        if (_mixture.Count == 1 || _total.Sound <= 0)
        {
            return Guess.OfCount(_total.Failures, _total.Sound);
        }

        if (_total.Sum == 0)
        {
            // No weight exceeds what the wide law allows at the origin.
            double greatestWeight = Math.Pow(_mixture[^1].Spread, Study.Dimension) / WideShare;
            return new Guess(0, 0, 0, Math.Min(1, greatestWeight * Guess.OfCount(0, _total.Runs).Upper));
        }

        double error = Math.Sqrt(Math.Max(0, _total.Squares - (_total.Sum * _total.Sum / (_total.Runs + 1.0)))) / _total.Sound;
        return Guess.OfSkewed(_total.Sum / _total.Sound, error, Guess.NormalZ);
    }
}

/// <summary>A normal law in standard normal space, with its share of a mixture.</summary>
internal sealed record Component(double[] Centre, double Spread, double Share);

internal sealed record ImportanceWork(List<Component> Mixture, int First, int Count) : Work<SortedDictionary<int, Counts>>
{
    public override string Stage() => $"Running {Count} samples near failure";

    public override int ChunkCount(Study study) => Parts(Count, ChunkRuns(study));

    protected override SortedDictionary<int, Counts> Run(Evaluator model, int chunk)
    {
        SortedDictionary<int, Counts> stretches = [];
        int start = First + (chunk * ChunkRuns(model.Study)), end = Math.Min(First + Count, start + ChunkRuns(model.Study));
        var random = new NormalStream(model.Study.Inputs.Seed, "importance", start);
        double[][] points = [.. Enumerable.Range(0, Evaluator.Capacity).Select(_ => new double[model.Study.Dimension])];
        double[] picks = new double[points.Length], scores = new double[points.Length * model.Study.Dimension];
        for (int first = start; first < end; first += points.Length)
        {
            random.FillUniform(picks);
            random.Fill(scores);
            for (int row = 0; row < points.Length; row++)
            {
                var component = Pick(picks[row]);
                component.Centre.CopyTo(points[row], 0);
                Lanes.AddScaled(points[row], component.Spread, scores.AsSpan(row * points[row].Length, points[row].Length));
            }

            double[] margins = model.Margins(points[..Math.Min(points.Length, end - first)]);
            var counts = new Counts(margins.Length, 0, 0, 0, 0);
            for (int row = 0; row < margins.Length; row++)
            {
                double weight = margins[row] >= 0 ? 0 : Weight(points[row]);
                counts += margins[row] < 0 ? new Counts(0, 1, 0, weight, weight * weight) : new Counts(0, 0, weight, 0, 0);
            }

            Counts.Add(stretches, Counts.StretchOf(first), counts);
        }

        return stretches;
    }

    protected override void Join(SortedDictionary<int, Counts> sum, SortedDictionary<int, Counts> next) => Counts.Add(sum, next);

    private static int ChunkRuns(Study study) => Math.Min(study.ChunkRuns, 1 << 18);

    private Component Pick(double probability)
    {
        int index = 0;
        while (index < Mixture.Count - 1 && (probability -= Mixture[index].Share) > 0)
        {
            index++;
        }

        return Mixture[index];
    }

    /// <summary>The standard normal density over the mixture's.</summary>
    private double Weight(double[] point)
    {
        double squared = Lanes.Dot(point, point), ratio = 0;
        foreach (var (centre, spread, share) in Mixture)
        {
            double distance = squared - (2 * Lanes.Dot(point, centre)) + Lanes.Dot(centre, centre);
            ratio += share * Math.Exp(
                ((squared - (distance / (spread * spread))) / 2) - (spread == 1 ? 0 : point.Length * Math.Log(spread)));
        }

        return 1 / ratio;
    }
}

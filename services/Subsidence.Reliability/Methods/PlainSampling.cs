using Subsidence.Reliability.Analysis;
using Subsidence.Reliability.Inputs;
using Subsidence.Reliability.Numerics;
using Subsidence.Reliability.Summaries;
using Subsidence.V1;

namespace Subsidence.Reliability.Methods;

/// <summary>
/// Monte Carlo, Latin hypercube or Sobol sampling. The points of the last two are not independent, so each of their rounds is
/// sixteen independent designs, and the error comes from the scatter between those.
/// </summary>
internal sealed class PlainSampling(Inquiry inquiry, ReliabilityMethod method) : Estimator(inquiry, method)
{
    // With fewer failures or survivals than this the scatter says little, and the error of independent samples is the safe one.
    private const int FewEvents = 30;

    private Counts _total;
    private double _failureVariance;

    public Tally Tally { get; } = new(1);

    public int FirstSamples => Study.RunsIn(1, 1024, 65536);

    protected override long LeastStep => Method == ReliabilityMethod.MonteCarlo ? 1 : Guess.Repeats;

    public override Task StartAsync(long budget) => ExtendAsync((int)Math.Min(budget, Study.Samples ?? FirstSamples), budget);

    public override Answer Conclude(StopReason stop)
    {
        var answer = base.Conclude(stop);
        if (Tally.Outputs[0] is { Count: > 0 } outputs)
        {
            (answer.Estimate.Mean, answer.Estimate.StandardDeviation) = (outputs.Mean, outputs.StandardDeviation);
            Inquiry.Explanation.Section($"Sampling by {Method.Words()}");
            Inquiry.Explanation.Step("Samples that could be computed", "n", $"seed {Study.Inputs.Seed}", outputs.Count);
            Inquiry.Explanation.Step("Those that fail", "k", "", _total.Failures);
            Inquiry.Explanation.Step(
                Guess.SawFailure ? "Probability of failure" : "Bound on the probability of failure, at 95 %",
                "Pf",
                Guess.SawFailure ? "k / n" : "1 − 0.05^(1/n)",
                answer.Estimate.FailureProbability);
        }

        return answer;
    }

    protected override async Task ExtendAsync(int runs, long left)
    {
        var round = await Inquiry.RunAsync(new PlainWork(Method, (int)_total.Runs, runs), Effort);
        Tally.Merge(round.Tally.ToBytes());
        List<Counts> groups = [.. round.Groups.Values];
        if (Method != ReliabilityMethod.MonteCarlo && groups.Count > 1)
        {
            // A count is whole, so equal counts still leave the variance of their rounding.
            double share = groups.Sum(group => group.Failures) / Math.Max(1, groups.Sum(group => group.Sound));
            double error = groups.Count * Guess.ErrorOfMean(groups.ConvertAll(group => group.Failures - (share * group.Sound)));
            _failureVariance += Math.Max(error * error, groups.Count / 12.0);
        }

        foreach (var group in groups)
        {
            _total += group;
            Guess = Guess.OfCount(_total.Failures, _total.Sound);
            if (_failureVariance > 0 && Math.Min(_total.Failures, _total.Sound - _total.Failures) >= FewEvents)
            {
                // Part of the way through a round, the variance for each sample is taken as that at its end.
                Guess = Guess.OfSkewed(
                    Guess.Probability, Math.Sqrt(_failureVariance * _total.Runs / Effort.Runs) / _total.Sound, Guess.StudentT);
            }

            History.Add((_total.Runs, Guess));
        }

        LostShare = _total.Lost / _total.Runs;
    }
}

/// <param name="Groups">By design, or for Monte Carlo by stretch.</param>
internal sealed record PlainRound(Tally Tally, SortedDictionary<int, Counts> Groups);

/// <param name="First">How many samples earlier rounds took.</param>
internal sealed record PlainWork(ReliabilityMethod Method, int First, int Count) : Work<PlainRound>
{
    private int Designs => Method == ReliabilityMethod.MonteCarlo ? 1 : Math.Min(Count, Guess.Repeats);

    public static int CountFailures(Study study, ReadOnlySpan<double> outputs) => study.FailsAbove
        ? Lanes.CountWithin(outputs, Math.BitIncrement(study.Threshold), double.MaxValue)
        : Lanes.CountWithin(outputs, double.MinValue, Math.BitDecrement(study.Threshold));

    public override string Stage() => $"Running {Count} samples";

    public override int ChunkCount(Study study) => Designs * Parts(Parts(Count, Designs), study.ChunkRuns);

    protected override PlainRound Run(Evaluator model, int chunk)
    {
        var (study, batch, round) = (model.Study, model.Batch, new PlainRound(new Tally(1), []));
        bool isRandom = Method == ReliabilityMethod.MonteCarlo;
        int repeat = chunk % Designs, size = (Count / Designs) + (repeat < Count % Designs ? 1 : 0), offset = isRandom ? First : 0;
        var design = study.Inputs.DesignOf(Method, size, isRandom ? 0 : ((ulong)Method << 56) + ((ulong)First << 8) + (ulong)repeat);
        int start = chunk / Designs * study.ChunkRuns, end = Math.Min(size, start + study.ChunkRuns);
        for (int first = start; first < end; first += Evaluator.Capacity)
        {
            batch.Reset(Math.Min(Evaluator.Capacity, end - first));
            for (int variable = 0; variable < study.Dimension; variable++)
            {
                design.Fill(variable, offset + first, batch.Input(variable));
            }

            study.Inputs.FromUniform(batch);
            var outputs = model.Run();
            round.Tally.Add(batch);
            int failures = CountFailures(study, outputs);
            int lost = batch.HasFailures ? batch.Count - Lanes.CountWithin(outputs, double.MinValue, double.MaxValue) : 0;
            Counts.Add(
                round.Groups, isRandom ? Counts.StretchOf(offset + first) : repeat, new(batch.Count, failures, lost, failures, failures));
        }

        return round;
    }

    protected override void Join(PlainRound sum, PlainRound next)
    {
        sum.Tally.Merge(next.Tally.ToBytes());
        Counts.Add(sum.Groups, next.Groups);
    }
}

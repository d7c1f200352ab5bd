using Subsidence.Core.Explanations;
using Subsidence.Reliability.Analysis;
using Subsidence.V1;

namespace Subsidence.Reliability.Methods;

/// <summary>
/// Subset simulation (Au and Beck, 2001), as the mean of independent repeats. The usual formula for its error leaves out the
/// correlation between levels and is too hopeful; the scatter of the repeats leaves out nothing. Repeats also need no exchange
/// between workers.
/// </summary>
internal sealed class SubsetSimulation(Inquiry inquiry) : Estimator(inquiry, ReliabilityMethod.SubsetSimulation)
{
    private const int LeastPopulation = 50;
    private const int MostPopulation = 4000;

    private readonly List<SubsetRepeat> _repeats = [];
    private int _population;

    /// <summary>Some failing points, in standard normal space.</summary>
    public List<double[]> FailingPoints { get; } = [];

    protected override long LeastStep => _repeats.Max(repeat => repeat.Runs);

    protected override bool IsExhausted => !Guess.SawFailure && !_repeats.Exists(repeat => repeat.WasCutShort);

    public override async Task StartAsync(long budget)
    {
        // With no number given, a small budget is spread over the eight or so levels of a small probability.
        long samples = Study.Samples ?? Math.Min(Study.RunsIn(0.2, 3200, 16000), budget / 8);
        int repeats = (int)Math.Max(Guess.Repeats, (samples + MostPopulation - 1) / MostPopulation);
        _population = (int)Math.Min(budget / repeats, Math.Max(LeastPopulation, samples / repeats));
        await RunAsync(repeats, budget);
    }

    public override Answer Conclude(StopReason stop)
    {
        var explanation = Inquiry.Explanation;
        explanation.Section("Subset simulation");
        explanation.Step("Independent repeats", "R", $"seed {Study.Inputs.Seed}", _repeats.Count);
        explanation.Step("Samples at each level of a repeat", "N", $"{Figure.Percent(SubsetWork.SeedShare)} seed the next", _population);
        explanation.Step("Levels, on average", "m", "", _repeats.Average(repeat => repeat.Levels));
        explanation.Step("Probability of failure", "Pf", "mean over repeats of Π P(level | level before)", Guess.Probability);
        return base.Conclude(stop);
    }

    protected override Task ExtendAsync(int runs, long left) =>
        RunAsync((int)Math.Clamp(runs / _repeats.Average(repeat => repeat.Runs), 1, left / LeastStep), left);

    private async Task RunAsync(int count, long left)
    {
        int known = _repeats.Count;
        var round = await Inquiry.RunAsync(new SubsetWork(known, count, _population, left / count), Effort);
        _repeats.AddRange(round.Repeats);
        FailingPoints.AddRange(known == 0 ? round.FailingPoints : []);
        LostShare = _repeats.Average(repeat => repeat.LostShare);
        for (int taken = Math.Max(4, known + 1); taken < _repeats.Count; taken += 1 + (taken / 4))
        {
            History.Add((_repeats.Take(taken).Sum(repeat => repeat.Runs), Estimate(_repeats[..taken])));
        }

        Guess = Estimate(_repeats);
        History.Add((Effort.Runs, Guess));
    }

    private static Guess Estimate(List<SubsetRepeat> repeats)
    {
        var sound = repeats.FindAll(repeat => repeat.LostShare < 1);
        var shares = sound.ConvertAll(repeat => repeat.Probability);
        if (sound.Count < 2)
        {
            return Guess.Unknown;
        }

        // Where every sample of the first level fails, or none does and no level follows, the samples are plain ones.
        if (sound.TrueForAll(repeat => repeat.Levels == 1) && (shares.Max() == 0 || shares.Min() == 1))
        {
            double samples = Math.Round(sound.Sum(repeat => repeat.Runs * (1 - repeat.LostShare)));
            return Guess.OfCount((long)(shares[0] * samples), samples);
        }

        double width = MathNet.Numerics.Distributions.StudentT.InvCDF(0, 1, Math.Min(sound.Count - 1, 1000), 0.975);
        return shares.Max() > 0
            ? Guess.OfSkewed(shares.Average(), Guess.ErrorOfMean(shares), width)
            : new Guess(0, 0, 0, sound.Max(repeat => repeat.Bound));
    }
}

using System.Numerics;
using Google.Protobuf;
using Subsidence.Core.Explanations;
using Subsidence.Forecasting.Column;
using Subsidence.Forecasting.Column.Accuracy;
using Subsidence.Jobs;
using Subsidence.Reliability;
using Subsidence.Reliability.Inputs;
using Subsidence.Reliability.Models;
using Subsidence.Reliability.Sampling;
using Subsidence.Reliability.Summaries;
using Subsidence.V1;

namespace Subsidence.Forecasting.Theory;

/// <summary>
/// A forecast with uncertainty. The first round solves the central column and, beside it, finds a resolution from pilot samples;
/// the second runs every sample at that resolution, so that no sample's result depends on any other.
/// </summary>
internal sealed class SampledForecast : IJob
{
    // Work is counted in beds × coarsest steps, each about a fifth of a microsecond for one sample.
    private const double SmallWork = 1e6;
    private const double ChunkWork = 1.5e6;

    private const int LeastPilot = 16;
    private const int MostPilot = 256;

    // Up to this many samples, the accuracy of the central calculation costs nothing worth saving.
    private const int FewSamples = 256;

    private readonly ForecastStudy _study;
    private readonly UncertainInputs _inputs;
    private readonly ColumnProblem _problem;
    private readonly Sampler _sampler;

    public SampledForecast(ForecastStudy study, UncertainInputs inputs)
    {
        (_study, _inputs, _problem) = (study, inputs, study.ProblemAt(study.ReportYears));
        double work = (_problem.Beds.Length + 1.0) * (_problem.GridFor(_problem.Coarsest).Steps.Length + 1) * Math.Max(1, 0.01 / study.Tolerance);
        IsSmall = work * inputs.Count <= SmallWork;
        _sampler = new Sampler(inputs, (int)BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(ChunkWork / work, 16, 16384)));
    }

    public bool IsSmall { get; }

    public Round FirstRound { get; } = new(0, "Solving the central column", 2);

    public ByteString RunChunk(Round round, int index, CancellationToken cancellation) => (round.Number, index) switch
    {
        (0, 0) => CentralForecast.Run(_study, cancellation).ToByteString(),
        (0, _) => FindResolution(cancellation).ToBytes(),
        _ => _sampler.RunChunk(new ColumnModel(_problem, Resolution.FromBytes(round.Plan)), index, cancellation),
    };

    public IMerge BeginMerge(Round round) => round.Number == 0 ? new Planning(this) : new Sampling(this, round.Carry);

    internal Resolution FindResolution(CancellationToken cancellation)
    {
        // A large odd stride varies the high bits of a corner's number as much as the low. The first and last are the extreme corners.
        int count = Math.Min(_inputs.Count, Math.Clamp(_inputs.Count / 32, LeastPilot, MostPilot));
        int[] samples = [.. Enumerable.Range(0, count).Select(order => (int)(order * 2654435761L % _inputs.Count))];
        samples[^1] = count < _inputs.Count ? _inputs.Count - 1 : samples[^1];

        var batch = new Batch(_inputs.Variables.Count, 0, count);
        Sampler.Fill(batch, _inputs, samples);
        List<Wide[]> pilot = [];
        for (int first = 0; first < count; first += Wide.Count)
        {
            pilot.Add(new Wide[_inputs.Variables.Count]);
            ColumnModel.Load(batch, first, pilot[^1]);
        }

        var resolution = Refinement.ForSamples(_problem, pilot, cancellation);
        return _inputs.Count <= FewSamples ? resolution.Doubled : resolution;
    }

    private ForecastResult Complete(ForecastResult result, Tally tally)
    {
        int[] stops = [.. _study.ReportYears.Select(_problem.StopAt)];
        var spread = new Spread(_inputs, tally, stops[^1]);
        double[][] quantiles = [.. stops.Select(stop => spread.Quantiles(stop, [0.05, 0.25, 0.5, 0.75, 0.95]))];
        result.Distribution = spread.Describe("subsidence", "m");
        result.Band = new Band
        {
            Years = { _study.ReportYears },
            MeanM = { stops.Select(stop => tally.Outputs[stop].Mean) },
            P05M = { quantiles.Select(at => at[0]) },
            P25M = { quantiles.Select(at => at[1]) },
            P50M = { quantiles.Select(at => at[2]) },
            P75M = { quantiles.Select(at => at[3]) },
            P95M = { quantiles.Select(at => at[4]) },
        };

        var explanation = new Explanation();
        explanation.Include(result.Findings, result.Steps);
        SamplingAccount.Explain(_inputs, tally, result.Distribution, explanation);
        ReportVariables(explanation);
        result.Findings.Clear();
        result.Findings.Add(explanation.Findings);
        result.Steps.Clear();
        result.Steps.Add(explanation.Steps);
        return result;
    }

    private void ReportVariables(Explanation explanation)
    {
        foreach (var variable in _study.IdleVariables)
        {
            explanation.Warn("variable_has_no_effect", $"The column does not use {variable.Path}, so varying it changes nothing.").About(variable.Path);
        }

        var heads = _study.Layout.Heads.Where((head, index) => head.IsRecorded && _study.Layout.Uses(index)).ToList();
        if (heads.Exists(head => _study.ReportYears[^1] > head.LastReadingYear) && !heads.Exists(head => head.FutureVaries))
        {
            explanation.Warn(
                    "future_fall_not_uncertain",
                    "The future fall of groundwater is the largest uncertainty of a forecast, but it is not among the variables, so the spread is too "
                    + $"narrow. Add one such as ground.aquifers[{heads[0].Name}].future.decline_m_per_year.")
                .Citing(SubsidenceCode.Clause("4-6-3"))
                .About("uncertainty.variables");
        }
    }

    private sealed class Planning(SampledForecast job) : IMerge
    {
        private readonly List<ByteString> _chunks = [];

        public void Add(ByteString chunk) => _chunks.Add(chunk);

        public Outcome Finish(CancellationToken cancellation)
        {
            string stage = $"Running {job._inputs.Count} {(job._inputs.Method == ReliabilityMethod.ExpertSets ? "corners" : "samples")}";
            return new Outcome.NextRound(new Round(1, stage, job._sampler.ChunkCount) { Carry = _chunks[0], Plan = _chunks[1] });
        }
    }

    private sealed class Sampling(SampledForecast job, ByteString central) : IMerge
    {
        private readonly Tally _tally = new(job._problem.Stops.Length);

        public void Add(ByteString chunk) => _tally.Merge(chunk);

        public Outcome Finish(CancellationToken cancellation) => new Outcome.Finished(job.Complete(ForecastResult.Parser.ParseFrom(central), _tally));
    }
}

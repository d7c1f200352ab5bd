using System.Numerics;
using Subsidence.Forecasting.Calibrating;
using Subsidence.Forecasting.Column;
using Subsidence.Forecasting.Column.Accuracy;
using Subsidence.Jobs;
using Subsidence.Reliability.Inputs;
using Subsidence.Reliability.Models;
using Subsidence.Reliability.Sampling;
using Subsidence.Reliability.Summaries;
using Subsidence.V1;

namespace Subsidence.Forecasting.Theory;

/// <summary>
/// The samples of a column. One resolution is found from pilot samples and then serves them all, so that no sample's result
/// depends on any other.
/// </summary>
internal sealed class SampledForecast
{
    // Work is counted in beds × coarsest steps, each about a tenth of a microsecond for one sample.
    private const double ChunkWork = 2e6;

    private const int LeastPilot = 16;
    private const int MostPilot = 256;

    // Up to this many samples, the accuracy of the central calculation costs nothing worth saving.
    private const int FewSamples = 256;

    // Coarsening may take about this share of the samples' own work.
    private const double TuningShare = 0.03;
    private const int LeastTrials = 10;
    private const int MostTrials = 80;

    private readonly ForecastStudy _study;
    private readonly UncertainInputs _inputs;
    private readonly CalibrationStages? _calibration;
    private readonly double _sampleWork;

    /// <param name="calibration">Its members take the samples in turn.</param>
    public SampledForecast(ForecastStudy study, UncertainInputs inputs, CalibrationStages? calibration = null)
    {
        (_study, _inputs, _calibration, Problem) = (study, inputs, calibration, study.ProblemAt(study.ReportYears));
        _sampleWork =
            (Problem.Beds.Length + 1.0) * (Problem.GridFor(Problem.Coarsest).Steps.Length + 1) * Math.Max(1, 0.01 / study.Tolerance);
    }

    public ColumnProblem Problem { get; }

    public double Work => _sampleWork * _inputs.Count;

    public string Plural => _inputs.Method == ReliabilityMethod.ExpertSets ? "corners" : "samples";

    /// <param name="runsPerSample">How many times the model solves the column for each sample.</param>
    public Sampler SamplerFor(int runsPerSample = 1) =>
        new(_inputs, (int)BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(ChunkWork / (_sampleWork * runsPerSample), 16, 16384)));

    public IPosterior? PosteriorOf(StageOutputs outputs) =>
        _calibration is null ? null : new Posterior(_study.Parameters, _calibration.Members(outputs), _inputs.Seed);

    public Resolution FindResolution(CancellationToken cancellation, IPosterior? posterior = null)
    {
        var pilot = Pilot(posterior);
        var resolution = Refinement.ForSamples(Problem, pilot, cancellation);
        int trials = (int)Math.Min(MostTrials, TuningShare * _inputs.Count / MostPilot);
        return _inputs.Count <= FewSamples ? resolution.Doubled
            : trials >= LeastTrials ? Coarsening.Of(Problem, resolution, pilot, trials, cancellation)
            : resolution;
    }

    /// <summary>The variables of some samples, a bundle at a time. Those that the study's caller sets keep their central values.</summary>
    public List<Wide[]> Pilot(IPosterior? posterior)
    {
        // A large odd stride varies the high bits of a corner's number as much as the low. The first and last are the extreme corners.
        int count = Math.Min(_inputs.Count, Math.Clamp(_inputs.Count / 64, LeastPilot, MostPilot));
        int[] samples = [.. Enumerable.Range(0, count).Select(order => (int)(order * 2654435761L % _inputs.Count))];
        samples[^1] = count < _inputs.Count ? _inputs.Count - 1 : samples[^1];

        var batch = new Batch(_inputs.Variables.Count, 0, count);
        Sampler.Fill(batch, _inputs, samples);
        List<Wide[]> pilot = [];
        for (int first = 0; first < count; first += Wide.Count)
        {
            pilot.Add(_study.Central);
            ColumnModel.Load(batch, first, pilot[^1].AsSpan(0, _study.FirstParameter + _study.Parameters.Count), posterior);
        }

        return pilot;
    }

    public (Distribution Distribution, Band Band) Describe(Tally tally) =>
        Bands.Of(_inputs, tally, _study.ReportYears, [.. _study.ReportYears.Select(Problem.StopAt)]);
}

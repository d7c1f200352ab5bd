using Google.Protobuf;
using Subsidence.Forecasting.Calibrating;
using Subsidence.Forecasting.Column;
using Subsidence.Forecasting.Column.Accuracy;
using Subsidence.Jobs;
using Subsidence.Reliability.Summaries;
using Subsidence.V1;

namespace Subsidence.Forecasting.Theory;

/// <summary>One future of a column as stages of a job: the central calculation, the pilot, then the samples.</summary>
internal sealed class ForecastStages
{
    private readonly SampledForecast? _samples;
    private readonly Stage _central;
    private readonly Stage? _sampling;

    /// <param name="solveCentral">Is given the study at its best fit.</param>
    /// <param name="label">Ends the name of each stage.</param>
    public ForecastStages(
        ForecastStudy study,
        CalibrationStages? calibration,
        Func<ForecastStudy, CancellationToken, ForecastResult> solveCentral,
        string label)
    {
        var samples = _samples = study.Inputs is null ? null : new SampledForecast(study, study.Inputs, calibration);
        _central = new Stage(
            $"Solving the central column{label}",
            1,
            (outputs, _, cancellation) => solveCentral(calibration is null ? study : study.At(calibration.BestFit(outputs)), cancellation).ToByteString())
        {
            Needs = [calibration?.Weighing],
        };
        Stages = [_central];
        if (samples is null)
        {
            return;
        }

        var resolving = new Stage(
            $"Running pilot {samples.Plural}{label}",
            1,
            (outputs, _, cancellation) => samples.FindResolution(cancellation, samples.PosteriorOf(outputs)).ToBytes())
        {
            Needs = [calibration?.Fitting],
        };
        var sampler = samples.SamplerFor();
        _sampling = new Stage(
            $"Running {study.Inputs!.Count} {samples.Plural}{label}",
            sampler.ChunkCount,
            (outputs, index, cancellation) => sampler.RunChunk(
                new ColumnModel(samples.Problem, Resolution.FromBytes(outputs[resolving][0]), samples.PosteriorOf(outputs)), index, cancellation))
        {
            Needs = [resolving, calibration?.Fitting],
            Fold = () => new TallyFold(samples.Problem.Stops.Length),
        };
        Stages = [_central, resolving, _sampling];
    }

    public IReadOnlyList<Stage> Stages { get; }

    public double Work => _samples?.Work ?? 0;

    /// <returns>The tally is null where nothing was sampled.</returns>
    public (ForecastResult Result, Tally? Tally) Read(StageOutputs outputs)
    {
        var result = ForecastResult.Parser.ParseFrom(outputs[_central][0]);
        if (_samples is null)
        {
            return (result, null);
        }

        var tally = TallyFold.Read(outputs[_sampling!], _samples.Problem.Stops.Length);
        (result.Distribution, result.Band) = _samples.Describe(tally);
        return (result, tally);
    }
}

using Google.Protobuf;
using Subsidence.Core;
using Subsidence.Core.Explanations;
using Subsidence.Forecasting.Column.Accuracy;
using Subsidence.Forecasting.Records;
using Subsidence.Forecasting.Residuals;
using Subsidence.Forecasting.Theory;
using Subsidence.Jobs;
using Subsidence.Reliability;
using Subsidence.Reliability.Sampling;
using Subsidence.V1;

namespace Subsidence.Forecasting.Trends;

/// <summary>A forecast from the trend of measurements alone, as a job: size the curve's errors beside the hindcast, then sample.</summary>
internal sealed class TrendForecast
{
    private const int ChunkSize = 16384;
    private const double SmallWork = 2e6;

    private readonly TrendStudy _study;
    private readonly Lazy<TrendFit> _chosen;
    private readonly Stage _weighing;
    private readonly Stage _sampling;

    private TrendForecast(TrendStudy study)
    {
        _study = study;
        _chosen = new(() => TrendAccount.Choose(study, study.FitsTo(study.Record)) ?? throw new InvalidInputException(
            study.Settings.Model == EmpiricalModel.Unspecified ? study.Record.Path : "empirical.model",
            $"gives no curve that fits '{study.Record.Name}' and stays finite until {Figure.Year(study.ReportYears[^1])}."));
        _weighing = new Stage(
            "Fitting the trends", 2, (_, index, cancellation) => index == 0 ? Weigh(cancellation) : Hindcast(cancellation));
        var sampler = new Sampler(study.Inputs, ChunkSize);
        _sampling = new Stage($"Running {study.Inputs.Count} samples", sampler.ChunkCount, (outputs, index, cancellation) =>
        {
            using var reader = Packing.Open(outputs[_weighing][0]);
            double[] rivalSpread = reader.ReadNumbers();
            Drift[] drifts = [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => Drift.Read(reader))];
            return sampler.RunChunk(new TrendModel(study, _chosen.Value, drifts, rivalSpread), index, cancellation);
        })
        {
            Needs = [_weighing],
            Fold = () => new TallyFold(study.ReportYears.Length),
        };
    }

    public static IJob Create(ForecastRequest request)
    {
        var study = new TrendStudy(request);
        var job = new TrendForecast(study);
        bool isSmall = (double)study.Inputs.Count * study.ReportYears.Length <= SmallWork;
        return new StagedJob([job._weighing, job._sampling], isSmall, (outputs, _) => job.Assemble(outputs));
    }

    private ByteString Weigh(CancellationToken cancellation) => Packing.Pack(writer =>
    {
        var drifts = new TrendErrors(_chosen.Value, _study.Record, _study.Central, _study.Inputs.Seed, cancellation).Drifts;
        writer.WriteNumbers(
            RivalForms.Spread(_chosen.Value, _study.FitsTo(_study.Record), _study.DatumYear, _study.ReportYears, _study.Central));
        writer.Write(drifts.Length);
        Array.ForEach(drifts, drift => drift.Write(writer));
    });

    /// <summary>The form is chosen afresh from the early readings, as it would have been then. Empty where there is no test.</summary>
    private ByteString Hindcast(CancellationToken cancellation)
    {
        if (_study.Split is not { } split || TrendAccount.Choose(_study, _study.FitsTo(split.Seen)) is not { } fit)
        {
            return ByteString.Empty;
        }

        var errors = new TrendErrors(fit, split.Seen, _study.Central, _study.Inputs.Seed, cancellation);
        var curve = fit.At(split.Withheld.Years, _study.Central);
        double[] rivalSpread =
            RivalForms.Spread(fit, _study.FitsTo(split.Seen), split.Seen.Years[^1], split.Withheld.Years, _study.Central);
        return split.Score(index => Array.ConvertAll(
            errors.ReadingAt(split.Withheld.Years[index]), error =>
                (curve[index][0] + fit.Datum + error.Mean, double.Hypot(error.Deviation, rivalSpread[index])))).ToByteString();
    }

    private ForecastResult Assemble(StageOutputs outputs)
    {
        var (fit, explanation) = (_chosen.Value, new Explanation());
        var tally = TallyFold.Read(outputs[_sampling], _study.ReportYears.Length);
        var result = new ForecastResult
        {
            Subsidence = TrendAccount.Series(_study, fit),
            DatumYear = _study.DatumYear,
            Empirical = TrendAccount.Fits(_study, fit, explanation),
            Hindcast = outputs[_weighing][1].IsEmpty ? null : HindcastResult.Parser.ParseFrom(outputs[_weighing][1]),
            Comparisons =
            {
                _study.Records.Select(record => record.Where(year => year >= _study.OnsetYear)).Where(record => record.Count >= 2)
                    .Select(record => Compare(record, explanation)),
            },
            Provenance = Origin.Of(_study.Written),
        };
        (result.Distribution, result.Band) =
            Bands.Of(_study.Inputs, tally, _study.ReportYears, [.. Enumerable.Range(0, _study.ReportYears.Length)]);
        Observations.Explain(_study.Request, explanation);
        TrendAccount.ReportLimits(_study, fit, explanation);
        HindcastSplit.Explain(result.Hindcast, _study.Request.Hindcast, explanation);
        SamplingAccount.Explain(_study.Inputs, tally, result.Distribution, explanation);
        ExplainDriver(fit, result, explanation);
        result.Findings.Add(explanation.Findings);
        result.Steps.Add(explanation.Steps);
        return result;
    }

    private Comparison Compare(Record record, Explanation explanation)
    {
        double[] curve = Array.ConvertAll(_chosen.Value.At(record.Years, _study.Central), value => value[0]);
        var comparison = Comparisons.Of(record, year => Polyline.At(record.Years, curve, year) - curve[0]);
        Comparisons.Judge(record, comparison, "The curve does not describe this record.", explanation);
        return comparison;
    }

    private void ExplainDriver(TrendFit fit, ForecastResult result, Explanation explanation)
    {
        if (fit.Driver is HeadDecline { Head: var head })
        {
            result.Aquifers.Add(new Turns(head, _study.Central, head.Years[0], [_study.ReportYears[^1]]).Describe(head.LastReadingYear));
            HeadFindings.ReportFuture(head, _study.Request.Ground.Aquifers.First(aquifer => aquifer.Name == head.Name).Future, explanation);
            HeadFindings.ReportCertainFuture([head], _study.ReportYears[^1], explanation);
        }
        else if (fit.Driver is not null && !_study.Settings.HasFuturePumpingM3PerYear)
        {
            explanation.Warn(
                "future_pumping_assumed",
                "Pumping goes on at the rate of its last period. That is a default: give empirical.future_pumping_m3_per_year.")
                .About("empirical.future_pumping_m3_per_year");
        }

        bool IsOfDriver(string path) =>
            fit.Driver is not null && path.StartsWith(fit.Driver is HeadDecline ? "ground." : "empirical.", StringComparison.Ordinal);
        foreach (var variable in _study.Inputs.Variables.Where(variable => !_study.Reads(variable.Field) || !IsOfDriver(variable.Path)))
        {
            explanation.Warn(
                "variable_has_no_effect",
                $"The {TrendAccount.NameOf(fit.Model)} curve does not use {variable.Path}, so varying it changes nothing.")
                    .About(variable.Path);
        }
    }
}

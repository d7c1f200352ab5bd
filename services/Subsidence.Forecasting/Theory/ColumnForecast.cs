using Google.Protobuf;
using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Forecasting.Calibrating;
using Subsidence.Forecasting.Futures;
using Subsidence.Forecasting.Records;
using Subsidence.Forecasting.Trends;
using Subsidence.Jobs;
using Subsidence.Reliability;
using Subsidence.V1;

namespace Subsidence.Forecasting.Theory;

/// <summary>All that a request asks of a column, as one job: hindcast, calibration, forecast, scenarios and the allowable fall.</summary>
internal sealed class ColumnForecast
{
    // In the units of SampledForecast.Work: about half a second.
    private const double SmallWork = 1e6;

    private readonly ForecastStudy _study;
    private readonly CalibrationStages? _calibration;
    private readonly List<Stage> _hindcast = [];
    private readonly ForecastStages _forecast;
    private readonly List<(string Name, ForecastStages Stages)> _scenarios;
    private readonly FallStages? _fall;
    private readonly TrendStudy? _trends;

    private ColumnForecast(ForecastStudy study)
    {
        _study = study;
        var request = study.Request;
        var faults = new Faults();
        if (request.Calibration is not null)
        {
            _calibration = PlanCalibration(faults);
        }
        else if (request.Hindcast is { Skip: false })
        {
            faults.Add("hindcast", "tests a fit, but nothing is fitted. List the inputs to fit under calibration.");
        }

        faults.ThrowIfAny();
        _trends = request.Empirical is null ? null : TrendStudy.Beside(study);
        _forecast = new ForecastStages(study, _calibration, SolveCentral, "");
        _scenarios =
        [
            .. request.Scenarios.Select(
                (scenario, index) => (Name: ScenarioStudies.NameOf(scenario, index), Study: ScenarioStudies.StudyOf(study, scenario)))
                .Select(each => (each.Name, new ForecastStages(each.Study, _calibration, CentralForecast.Run, $": {each.Name}"))),
        ];
        _fall = request.Limit is null ? null : new FallStages(study, _calibration);
    }

    public static IJob Create(ForecastRequest request)
    {
        var job = new ColumnForecast(new ForecastStudy(request));
        List<Stage> stages =
        [
            .. job._hindcast,
            .. job._calibration is { } calibration
                ? [calibration.Searching, calibration.Weighing, calibration.Fitting]
                : Array.Empty<Stage>(),
            .. job._forecast.Stages,
            .. job._scenarios.SelectMany(scenario => scenario.Stages.Stages),
            .. job._fall?.Stages ?? [],
        ];
        double work = job._forecast.Work + job._scenarios.Sum(scenario => scenario.Stages.Work) + (job._fall?.Work ?? 0);
        return new StagedJob(stages, job._calibration is null && work <= SmallWork, (outputs, _) => job.Assemble(outputs));
    }

    private CalibrationStages? PlanCalibration(Faults faults)
    {
        var usable = new UsableRecords(_study);
        usable.CheckForCalibration(faults);
        foreach (var parameter in _study.Parameters.Where(parameter => !_study.Reads(parameter.Field)))
        {
            faults.Add("calibration.parameters", $"names {parameter.Path}, which the column does not use.");
        }

        if (faults.Any)
        {
            return null;
        }

        var records = usable.Records;
        var leading = Record.Leading(records.FindAll(record => record.Count >= HindcastSplit.LeastSeen));
        if (HindcastSplit.Of(leading, _study.Request.Hindcast, faults) is { } split)
        {
            var seen = records.Select(record => record.Where(year => year <= split.CutoffYear)).Where(record => record.Count >= 2);
            var early = new CalibrationStages(_study, new FittedRecords(seen, leading.Name), " for the hindcast");
            var scoring = new Stage("Testing the hindcast", 1, (outputs, _, cancellation) => early.Hindcast(split, outputs, cancellation).ToByteString())
            {
                Needs = [early.Weighing, early.Fitting],
            };
            _hindcast.AddRange(early.Searching, early.Weighing, early.Fitting, scoring);
        }

        return new CalibrationStages(_study, new FittedRecords(records, leading.Name), "");
    }

    private ForecastResult SolveCentral(ForecastStudy central, CancellationToken cancellation)
    {
        var result = CentralForecast.Run(central, cancellation);
        var explanation = new Explanation();
        string advice = _calibration is null
            ? "Calibrate the column before relying on its forecast."
            : "Even the best fit is poor: widen the ranges, or look for what the column lacks.";
        result.Comparisons.Add(new UsableRecords(central).Compare(advice, explanation, cancellation));
        result.Findings.Add(explanation.Findings);
        return result;
    }

    private ForecastResult Assemble(StageOutputs outputs)
    {
        var (result, tally) = _forecast.Read(outputs);
        var explanation = new Explanation();
        Observations.Explain(_study.Request, explanation);
        if (_calibration is not null)
        {
            result.Calibration = CalibrationAccount.Of(_study, _calibration, outputs, result.Comparisons, explanation);
            result.Hindcast = _hindcast is [.., var scoring] ? HindcastResult.Parser.ParseFrom(outputs[scoring][0]) : null;
            HindcastSplit.Explain(result.Hindcast, _study.Request.Hindcast, explanation);
        }

        explanation.Include(result.Findings, result.Steps);
        if (tally is not null)
        {
            SamplingAccount.Explain(_study.Inputs!, tally, result.Distribution, explanation);
            ReportVariables(explanation);
        }

        result.Scenarios.Add(
            _scenarios.Select(scenario => ScenarioStudies.Describe(scenario.Name, scenario.Stages.Read(outputs).Result, explanation)));
        result.AllowableFall = _fall?.Read(outputs, explanation);
        result.Empirical = _trends is null ? null : TrendAccount.Fits(_trends, chosen: null, explanation);
        result.Findings.Clear();
        result.Findings.Add(explanation.Findings);
        result.Steps.Clear();
        result.Steps.Add(explanation.Steps);
        result.Provenance = Origin.Of(_study.Written);
        return result;
    }

    private void ReportVariables(Explanation explanation)
    {
        foreach (var variable in _study.Inputs!.Variables.Where(variable => !_study.Reads(variable.Field)))
        {
            explanation.Warn("variable_has_no_effect", $"The column does not use {variable.Path}, so varying it changes nothing.")
                .About(variable.Path);
        }

        HeadFindings.ReportCertainFuture(
            [.. _study.Layout.Heads.Where((head, index) => head.IsRecorded && _study.Layout.Uses(index))],
            _study.ReportYears[^1],
            explanation);
    }
}

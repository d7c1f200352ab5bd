using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Subsidence.Core.Explanations;
using Subsidence.Forecasting.Residuals;
using Subsidence.Forecasting.Theory;
using Subsidence.Jobs;
using Subsidence.V1;

namespace Subsidence.Forecasting.Calibrating;

/// <summary>What a calibration found, and what it could not.</summary>
internal static class CalibrationAccount
{
    // The outer 2.5 % of the prior.
    private const double EdgeScore = 1.96;
    private const double TiedCorrelation = 0.9;
    private const int MostPairs = 5;

    /// <param name="comparisons">Of the best fit with the records that were fitted.</param>
    public static CalibrationResult Of(
        ForecastStudy study, CalibrationStages stages, StageOutputs outputs, IReadOnlyList<Comparison> comparisons, Explanation explanation)
    {
        var (members, best, sizes) = (stages.Members(outputs), stages.BestFit(outputs), stages.CentreOf(outputs).Sizes);
        double[][] scores = [.. Enumerable.Range(0, best.Length).Select(index => members.Select(member => member.Scores[index]).ToArray())];
        int readings = comparisons.Sum(comparison => comparison.Readings);
        var result = new CalibrationResult
        {
            RmseM = Math.Sqrt(comparisons.Sum(comparison => comparison.Readings * comparison.RmseM * comparison.RmseM) / readings),
            Readings = readings,
            Members = members.Count,
            Parameters = { study.Parameters.Select((parameter, index) => Describe(parameter, best[index], scores[index])) },
            Errors =
            {
                stages.Records.Records.Select((record, index) => Describe(record.Source.Name, [.. sizes.Select(draw => draw[index])])),
            },
        };

        explanation.Section("Calibration");
        foreach (var (parameter, fitted) in study.Parameters.Zip(result.Parameters))
        {
            explanation.Step($"Best fit of {parameter.Path}", "", $"least squares; beforehand {parameter.Prior}", fitted.BestFit);
        }

        explanation.Step(
            $"Misfit over {readings} readings",
            "RMSE",
            "√(Σ (computed − measured − datum)² / n)",
            result.RmseM,
            "m",
            SubsidenceCode.Clause("4-5"));
        ReportParameters(study, result, scores, explanation);
        return result;
    }

    private static CalibratedParameter Describe(Parameter parameter, double best, double[] scores)
    {
        double spread = scores.StandardDeviation();
        return new CalibratedParameter
        {
            Input = parameter.Path,
            BestFit = parameter.ValueAt(best),
            P05 = parameter.ValueAt(scores.Quantile(0.05)),
            P50 = parameter.ValueAt(scores.Median()),
            P95 = parameter.ValueAt(scores.Quantile(0.95)),
            PriorP05 = parameter.ValueAt(Normal.InvCDF(0, 1, 0.05)),
            PriorP95 = parameter.ValueAt(Normal.InvCDF(0, 1, 0.95)),
            SpreadLeft = spread,
            Determined = spread * spread <= 0.5,
        };
    }

    private static ResidualErrors Describe(string name, ErrorSizes[] draws)
    {
        var median = ErrorChain.Median(draws);
        return new ResidualErrors
        {
            Name = name,
            ReadingM = median.Reading,
            PassingM = median.Passing,
            PassingYears = median.PassingYears,
            AccumulatingM = draws.Select(sizes => double.Hypot(sizes.Level, sizes.Rate)).Median(),
        };
    }

    private static void ReportParameters(ForecastStudy study, CalibrationResult result, double[][] scores, Explanation explanation)
    {
        var loose = result.Parameters.Where(parameter => !parameter.Determined).Select(parameter => parameter.Input).ToList();
        if (loose.Count > 0)
        {
            explanation.Warn(
                    "parameters_undetermined",
                    $"The measurements cannot determine {string.Join(", ", loose)}. The best fit is arbitrary there, "
                    + "and the forecast's band "
                    + "rests on the ranges given.")
                .About("calibration.parameters");
        }

        foreach (var (parameter, own) in result.Parameters.Zip(scores).Where(each => Math.Abs(each.Second.Median()) > EdgeScore))
        {
            explanation.Warn(
                    "parameter_at_edge",
                    $"The measurements press {parameter.Input} against the {(own.Median() < 0 ? "bottom" : "top")} of its range, at "
                    + $"{Figure.Rounded(parameter.P50)}. Widen the range, or look for what the column lacks.")
                .About(parameter.Input);
        }

        var pairs = Enumerable.Range(0, scores.Length)
            .SelectMany(
                first => Enumerable.Range(0, first).Select(
                    second => (first, second, Correlation: MathNet.Numerics.Statistics.Correlation.Pearson(scores[first], scores[second]))))
            .Where(pair => Math.Abs(pair.Correlation) > TiedCorrelation);
        foreach (var (first, second, correlation) in pairs.Take(MostPairs))
        {
            explanation.Note(
                "parameters_tied",
                $"The measurements fix only a combination of {result.Parameters[second].Input} and {result.Parameters[first].Input} "
                + $"(correlation {Figure.Rounded(correlation, 2)}). Measuring one would settle the other.");
        }

        foreach (var variable in study.Inputs!.Variables.Where(
            variable => !variable.Path.Contains("].future.", StringComparison.Ordinal) && study.Reads(variable.Field)))
        {
            explanation.Warn(
                    "variable_not_calibrated",
                    $"{variable.Path} is sampled without regard to the measurements. If it acted in the past, "
                    + "list it under calibration instead.")
                .About(variable.Path);
        }
    }
}

using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Core.Time;
using Subsidence.Forecasting.Column.Layout;
using Subsidence.Forecasting.Theory;
using Subsidence.Reliability.Inputs;
using Subsidence.V1;

namespace Subsidence.Forecasting.Futures;

/// <summary>The same column under other futures of its groundwater.</summary>
internal static class ScenarioStudies
{
    private const int MostSamples = 10_000;

    public static string NameOf(Scenario scenario, int index) => scenario.Name.Length > 0 ? scenario.Name : scenario.Kind switch
    {
        ScenarioKind.TrendContinues => "trend continues",
        ScenarioKind.PumpingHalts => "pumping halts",
        ScenarioKind.Recovery => "recovery",
        _ => $"scenario {index + 1}",
    };

    public static ForecastStudy StudyOf(ForecastStudy study, Scenario scenario) => new(WithFutures(
        study,
        aquifer => scenario.Aquifers.FirstOrDefault(entry => entry.Name == aquifer.Name)?.Future.Clone()
            ?? FutureOf(scenario.Kind, aquifer.WaterDepth),
        MostSamples));

    /// <summary>
    /// The request with some futures replaced, and without the variables that lay within those. A floor and a swing stay, unless the new
    /// future has its own.
    /// </summary>
    /// <param name="futureOf">Null keeps the aquifer's own.</param>
    public static ForecastRequest WithFutures(ForecastStudy study, Func<Aquifer, FutureHeads?> futureOf, int mostSamples)
    {
        var request = study.Request.Clone();
        HashSet<object> replaced = new(ReferenceEqualityComparer.Instance);
        var owners = (study.Inputs?.Variables ?? []).ToDictionary(
            variable => variable.Path, variable =>
                FieldPath.TryFindNumber(request, variable.Path, out var field, out _) ? field.Owner : null);
        foreach (var aquifer in request.Ground.Aquifers)
        {
            if (futureOf(aquifer) is not { } future)
            {
                continue;
            }

            if (!future.HasFloorDepthM && aquifer.Future is { HasFloorDepthM: true })
            {
                future.FloorDepthM = aquifer.Future.FloorDepthM;
            }

            if (future is { HasSeasonalSwingM: false, WaterDepth: null } && aquifer.Future is { HasSeasonalSwingM: true })
            {
                future.SeasonalSwingM = aquifer.Future.SeasonalSwingM;
            }

            replaced.UnionWith(new object?[] { aquifer.Future, aquifer.Future?.WaterDepth }.OfType<object>());
            aquifer.Future = future;
        }

        request.Uncertainty = Narrow(request.Uncertainty, input => !replaced.Contains(owners[input]!), study.Inputs, mostSamples);
        request.Scenarios.Clear();
        request.Observations.Clear();
        (request.Limit, request.Empirical) = (null, null);
        return request;
    }

    public static ScenarioResult Describe(string name, ForecastResult forecast, Explanation explanation)
    {
        if (forecast.Distribution is { FailedEvaluations: > 0 } distribution)
        {
            explanation.Warn(
                "scenario_samples_failed",
                $"Under '{name}', {distribution.FailedEvaluations} of {distribution.Evaluations} samples could not be computed; "
                + "its band is of the rest.");
        }

        return new ScenarioResult
        {
            Name = name,
            Subsidence = forecast.Subsidence,
            Distribution = forecast.Distribution,
            Band = forecast.Band,
        };
    }

    private static Uncertainty? Narrow(Uncertainty? uncertainty, Func<string, bool> keeps, UncertainInputs? inputs, int mostSamples)
    {
        if (uncertainty is null || (uncertainty.Variables.Count > 0 && !uncertainty.Variables.Any(variable => keeps(variable.Input))))
        {
            return null;
        }

        var narrowed = UncertainInputs.Restrict(uncertainty, keeps);
        narrowed.Method = inputs!.Method;
        if (inputs.Method != ReliabilityMethod.ExpertSets)
        {
            narrowed.Samples = Math.Min(inputs.Count, mostSamples);
        }

        return narrowed;
    }

    private static FutureHeads? FutureOf(ScenarioKind kind, LengthSeries record)
    {
        double last = record.Years[^1], trend = record.Trend(last - History.DefaultTrendYears, last);
        double highest = record.ValuesM.Min(), wait = (record.ValuesM[^1] - highest) / Math.Abs(trend);
        return kind switch
        {
            ScenarioKind.Unspecified => null,
            ScenarioKind.TrendContinues when record.Years.Count > 1 => new FutureHeads { PastTrendYears = History.DefaultTrendYears },
            ScenarioKind.Recovery when wait is > 1e-6 and < 1e6 => new FutureHeads
            {
                WaterDepth = new LengthSeries { Years = { last + wait }, ValuesM = { highest } },
            },
            _ => new FutureHeads { DeclineMPerYear = 0 },
        };
    }
}

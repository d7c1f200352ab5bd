using Subsidence.Forecasting.Records;
using Subsidence.Forecasting.Theory;
using Subsidence.Forecasting.Trends;
using Subsidence.Jobs;
using Subsidence.V1;

namespace Subsidence.Forecasting;

public static class ForecastJob
{
    /// <summary>By a soil column where the ground has layers, and otherwise by the trend of the observations.</summary>
    /// <exception cref="InvalidInputException">With every fault of the request.</exception>
    public static IJob Create(ForecastRequest request) =>
        request.Ground is { Layers.Count: > 0 } ? ColumnForecast.Create(request) : TrendForecast.Create(request);

    /// <summary>Where an empirical forecast of these checked observations starts. Null where there is none to follow.</summary>
    public static double? OnsetOf(IEnumerable<Observation> observations, Empirical? settings) =>
        settings is { HasOnsetYear: true } ? settings.OnsetYear : TrendStudy.FittedOf(Observations.Read(observations), settings)?.Years[0];
}

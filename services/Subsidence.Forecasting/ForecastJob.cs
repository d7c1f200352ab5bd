using Subsidence.Forecasting.Theory;
using Subsidence.Jobs;
using Subsidence.V1;

namespace Subsidence.Forecasting;

public static class ForecastJob
{
    /// <exception cref="InvalidInputException">With every fault of the request.</exception>
    public static IJob Create(ForecastRequest request)
    {
        var study = new ForecastStudy(request);
        return study.Inputs is null ? Job.Of(cancellation => CentralForecast.Run(study, cancellation)) : new SampledForecast(study, study.Inputs);
    }
}

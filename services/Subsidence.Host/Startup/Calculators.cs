using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;
using Subsidence.Assessment;
using Subsidence.Forecasting;
using Subsidence.Forecasting.Strain;
using Subsidence.Forecasting.Theory;
using Subsidence.Jobs;
using Subsidence.Reliability;
using Subsidence.V1;

namespace Subsidence.Host.Startup;

/// <summary>The one place where the host meets the engineering: a line for each calculation, and one for each service.</summary>
internal static class Calculators
{
    public static JobCatalog Jobs()
    {
        var jobs = new JobCatalog();
        return jobs
            .Add<AssessRequest>(AssessJob.Create)
            .Add<ForecastRequest>(ForecastJob.Create)
            .Add<ReliabilityRequest>(request => ReliabilityJob.Create(request, jobs, SubsidenceModel.Offer))
            .Add<StrainRequest>(StrainJob.Create);
    }

    public static void MapCalculators(this IEndpointRouteBuilder routes)
    {
        routes.MapGrpcService<AssessmentEndpoint>();
        routes.MapGrpcService<ForecastingEndpoint>();
        routes.MapGrpcService<ReliabilityEndpoint>();
    }
}

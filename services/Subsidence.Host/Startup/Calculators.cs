using Subsidence.Assessment;
using Subsidence.Dewatering;
using Subsidence.Dewatering.Excavation;
using Subsidence.Forecasting;
using Subsidence.Forecasting.Strain;
using Subsidence.Forecasting.Theory;
using Subsidence.Foundations;
using Subsidence.Foundations.Caissons;
using Subsidence.Foundations.Footings;
using Subsidence.Foundations.Improvement;
using Subsidence.Foundations.Piles;
using Subsidence.Foundations.Rafts;
using Subsidence.Foundations.Slopes;
using Subsidence.Host.Calls;
using Subsidence.Jobs;
using Subsidence.Reliability;
using Subsidence.V1;

namespace Subsidence.Host.Startup;

/// <summary>The one place where the host meets the engineering: a line for each calculation, and one for each service.</summary>
internal static class Calculators
{
    public static IReadOnlyList<Service> Services { get; } =
    [
        Service.Of<AssessmentEndpoint>("assessment", AssessmentService.Descriptor),
        Service.Of<DewateringEndpoint>("dewatering", DewateringService.Descriptor),
        Service.Of<ForecastingEndpoint>("forecasting", ForecastingService.Descriptor),
        Service.Of<FoundationEndpoint>("foundations", FoundationService.Descriptor),
        Service.Of<ReliabilityEndpoint>("reliability", ReliabilityService.Descriptor),
        Service.Of<RunEndpoint>("runs", RunService.Descriptor),
    ];

    public static JobCatalog Jobs()
    {
        var jobs = new JobCatalog();
        return jobs
            .Add<AssessRequest>(request => SeepageFeed.Before(request, AssessJob.Create))
            .Add<CaissonRequest>(CaissonJob.Create)
            .Add<DewaterRequest>(DewaterJob.Create)
            .Add<FootingRequest>(FootingJob.Create)
            .Add<ExcavationRequest>(ExcavationJob.Create)
            .Add<ForecastRequest>(request => SeepageFeed.Before(request, ForecastJob.Create))
            .Add<ImproveRequest>(ImproveJob.Create)
            .Add<PileRequest>(PileJob.Create)
            .Add<PumpingTestRequest>(PumpingTestJob.Create)
            .Add<RaftRequest>(RaftJob.Create)
            .Add<ReliabilityRequest>(request => ReliabilityJob.Create(
                request, jobs, SubsidenceModel.Offer, SeepageModel.Offer, FootingModel.Offer, SlopeModel.Offer))
            .Add<ScreenRequest>(ScreenJob.Create)
            .Add<SeepageRequest>(SeepageJob.Create)
            .Add<SlopeRequest>(SlopeJob.Create)
            .Add<StrainRequest>(StrainJob.Create);
    }
}

using Google.Protobuf;
using Google.Protobuf.Collections;
using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Dewatering.Feeding;
using Subsidence.Jobs;
using Subsidence.V1;

namespace Subsidence.Dewatering;

/// <summary>Puts a model of flow in front of a forecast or an assessment that asks for one.</summary>
public static class SeepageFeed
{
    /// <param name="create">Makes the job of a request with no seepage.</param>
    public static IJob Before(ForecastRequest request, Func<ForecastRequest, IJob> create)
    {
        if (request.Seepage is null)
        {
            return create(request);
        }

        var faults = new Faults();
        if (request.Scenarios.Count > 0 || request.Limit is not null)
        {
            faults.Add(
                request.Limit is null ? "scenarios" : "limit", "would replace the future heads that seepage gives. Remove one of the two.");
        }

        double? first = request.ReportYears.Concat(request.ProfileYears).Concat(request.HasDatumYear ? [request.DatumYear] : [])
            .Min(year => (double?)year);
        return Compose<ForecastResult>(
            new FedGround(request.Seepage, request.Ground, request.Uncertainty, first, faults),
            ground => create(new(request) { Ground = ground, Seepage = null }),
            (result, findings) =>
            {
                result.Provenance = Origin.Of(request);
                Merge(result.Findings, findings);
            });
    }

    /// <inheritdoc cref="Before(ForecastRequest, Func{ForecastRequest, IJob})"/>
    public static IJob Before(AssessRequest request, Func<AssessRequest, IJob> create)
    {
        if (request.Seepage is null)
        {
            return create(request);
        }

        var faults = new Faults();
        if (request.Subsidence is not null)
        {
            faults.Add("seepage", "would drive a forecast, but subsidence is given. Remove one of the two.");
        }

        double? first = request.Building is { HasConstructionYear: true } building ? building.ConstructionYear : null;
        return Compose<AssessResult>(
            new FedGround(request.Seepage, request.Ground, request.Uncertainty, first, faults),
            ground => create(new(request) { Ground = ground, Seepage = null }),
            (result, findings) =>
            {
                result.Provenance = Origin.Of(request);
                Merge(result.Findings, findings);
            });
    }

    private static FedJob Compose<TResult>(FedGround fed, Func<Ground, IJob> create, Action<TResult, IEnumerable<Finding>> finish)
        where TResult : IMessage => new(fed, create(fed.With(null)), flow => create(fed.With(flow)).Then<TResult>((result, _) =>
        {
            finish(result, fed.Findings(flow));
            return result;
        }));

    // The code's demand for a seepage analysis has now been met.
    private static void Merge(RepeatedField<Finding> findings, IEnumerable<Finding> more)
    {
        List<Finding> all =
        [
            .. findings.Where(finding => finding.Code != "seepage_analysis_needed").Concat(more)
                .OrderByDescending(finding => finding.Severity),
        ];
        findings.Clear();
        findings.Add(all);
    }
}

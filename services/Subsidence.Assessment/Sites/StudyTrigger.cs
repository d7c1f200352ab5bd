using Subsidence.Assessment.Deciding;
using Subsidence.Assessment.Inputs;
using Subsidence.Core.Explanations;
using Subsidence.Core.Time;
using Subsidence.Forecasting.Records;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;
using static Subsidence.Core.Explanations.SubsidenceCode;

namespace Subsidence.Assessment.Sites;

/// <summary>Whether the code requires a subsidence study [1-4-2, 2-1], and from whom [8-2].</summary>
internal static class StudyTrigger
{
    public const double RadiusM = 1000;

    private const double RateMPerYear = 0.01;
    private const double FallM = 5;
    private const double LargeLandM2 = 1e6;
    private const double Decade = 10;

    // Yearly readings that are a few weeks short of ten years still make a ten-year record.
    private const double DecadeSlack = 0.1;

    /// <summary>Null stands for not known, which never leads to "not required".</summary>
    public static StudyNeed NeedOf(double? rateMPerYear, double? tenYearFallM, bool signsNearby) =>
        rateMPerYear?.Exceeds(RateMPerYear) == true || tenYearFallM?.Exceeds(FallM) == true ? StudyNeed.Required
        : rateMPerYear is not null && tenYearFallM is not null ? StudyNeed.NotRequired
        : rateMPerYear is null && signsNearby ? StudyNeed.SurveyNeeded
        : StudyNeed.NotEnoughData;

    public static int? ConsultantGrade(double? rateMPerYear, double? tenYearFallM, double? areaM2) =>
        areaM2 > LargeLandM2 || rateMPerYear?.Exceeds(2 * RateMPerYear) == true || tenYearFallM?.Exceeds(2 * FallM) == true ? 1
        : areaM2 is not null && rateMPerYear is not null && tenYearFallM is not null ? 3
        : null;

    public static bool SpansDecade(double years) => years >= Decade - DecadeSlack;

    public static StudyRequirement Check(AssessRequest request, Explanation explanation)
    {
        var (site, evidence) = (request.Site, request.Site.Evidence ?? new());
        double? rate = request.Observations.Where(observation => observation.DistanceM <= RadiusM)
            .Select(observation => RateOf(observation.Vertical()))
            .Append(evidence.SubsidenceMPerYear.If(evidence.HasSubsidenceMPerYear)).Max();
        double? fall = (request.Ground?.Aquifers ?? []).Select(aquifer => FallOf(aquifer.WaterDepth))
            .Append(evidence.TenYearWaterFallM.If(evidence.HasTenYearWaterFallM)).Max();
        bool signs = evidence.SignsNearby || site.Fissures.Count > 0 || site.Features.Contains(SiteFeature.FissuresNearby);
        var study = new StudyRequirement { Need = NeedOf(rate, fall, signs) };
        rate.Into(value => study.SubsidenceMPerYear = value);
        fall.Into(value => study.TenYearWaterFallM = value);
        if (ConsultantGrade(rate, fall, site.AreaM2.If(site.HasAreaM2)) is int grade)
        {
            study.ConsultantGrade = grade;
        }

        study.Summary = Summarise(study);
        explanation.Section("Need for a study");
        rate.Into(value => explanation.Step("Greatest rate of subsidence within 1 km", "", "limit 0.01", value, "m/year", Clause("1-4-2")));
        fall.Into(value => explanation.Step("Greatest fall of groundwater in ten years", "", "limit 5", value, "m", Clause("1-4-2")));
        _ = study.Need switch
        {
            StudyNeed.Required => explanation.Note("study_required", study.Summary).Citing(Clause("1-4-2")),
            StudyNeed.NotRequired => explanation.Note("study_not_required", study.Summary).Citing(Clause("1-4-2")),
            StudyNeed.SurveyNeeded => explanation.Warn("survey_needed", study.Summary).Citing(Clause("2-1-2")).About("site.evidence"),
            _ => explanation.Note("study_need_unknown", study.Summary).Citing(Clause("1-4-2")).About("site.evidence"),
        };
        return study;
    }

    // The faster of the last ten and the last five years, so that a late start is not averaged away. Under a year is only a season.
    private static double? RateOf(LengthSeries record)
    {
        double last = record.Years[^1];
        return last - record.Years[0] < 1 - DecadeSlack
            ? null
            : Math.Max(record.Trend(last - Decade, last), record.Trend(last - (Decade / 2), last));
    }

    // A shorter record can show that the limit was passed, but not that it was not.
    public static double? FallOf(LengthSeries depth)
    {
        double last = depth.Years[^1], span = Math.Min(Decade, last - depth.Years[0]);
        double fallM = Math.Max(depth.Trend(last - span, last) * span, depth.ValuesM[^1] - depth.At(last - span));
        return SpansDecade(span) || fallM.Exceeds(FallM) ? fallM : null;
    }

    private static string Summarise(StudyRequirement study)
    {
        string rate = study.HasSubsidenceMPerYear
            ? $"the ground within 1 km sinks by {Rounded(100 * study.SubsidenceMPerYear)} cm a year (limit 1)"
            : "no rate of subsidence is known within 1 km";
        string fall = study.HasTenYearWaterFallM
            ? $"groundwater fell by {Rounded(study.TenYearWaterFallM)} m in ten years (limit 5)"
            : "the fall of groundwater over ten years is not known";
        string consultant = study.HasConsultantGrade
            ? $"The consultant needs geotechnical grade {study.ConsultantGrade}."
            : "The consultant needs geotechnical grade 1 if the land exceeds 100 ha, the rate 2 cm a year or the fall 10 m; "
                + "otherwise grade 3.";
        return study.Need switch
        {
            StudyNeed.Required => $"A subsidence study is required: {rate}, and {fall}. {consultant}",
            StudyNeed.NotRequired => $"The code requires no subsidence study: {rate}, and {fall}.",
            StudyNeed.SurveyNeeded =>
                $"There are signs of subsidence nearby but {rate}, so an InSAR survey is needed before deciding on a study.",
            _ => $"The data do not show whether a study is required: {rate}, and {fall}.",
        };
    }
}

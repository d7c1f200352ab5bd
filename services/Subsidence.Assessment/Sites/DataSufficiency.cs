using Subsidence.Assessment.Inputs;
using Subsidence.Core.Explanations;
using Subsidence.Forecasting.Records;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;
using static Subsidence.Core.Explanations.SubsidenceCode;

namespace Subsidence.Assessment.Sites;

/// <summary>The code's rules on how much data a study needs [3-2, 3-5, 3-6, 4-3]. Each shortfall is also a finding.</summary>
internal static class DataSufficiency
{
    private const double GreatestErrorM = 0.010;
    private const double GreatestProfileSpacingM = 150;
    private const double GreatestBoreholeSpacingM = 500;
    private const double EconomicBoreholeM = 60;
    private const double SmallPlotM2 = 300;

    // Surveys are not made on the same day each year.
    private const double YearlyGap = 1.25;
    private const double CalibrationGap = 5.1;

    public static List<DataCheck> Check(AssessRequest request, ForecastResult? forecast, Explanation explanation)
    {
        var investigation = request.Site.Investigation ?? new();
        List<LengthSeries> nearby =
            [.. request.Observations.Where(each => each.DistanceM <= StudyTrigger.RadiusM).Select(each => each.Vertical())];
        bool calibrates =
            nearby.Exists(record => Runs(record, CalibrationGap).Any(run => StudyTrigger.SpansDecade(run.Years) && run.Count >= 3));
        List<DataCheck> checks =
        [
            YearlyRecord(request, nearby),
            Rule(
                "calibration_record",
                "3-2-8",
                "A theoretical model is calibrated on three or more cumulative values over 10 years, at most 5 years apart.",
                !request.HasColumn() && nearby.Count == 0 ? null : calibrates,
                calibrates ? "A record within 1 km has them." : "No record within 1 km has them."),
            Accuracy(request),
            WaterRecord(request.Ground),
            Bedrock(request, investigation),
            Profiles(request.Site, investigation),
            Spacing("borehole_spacing", "Boreholes and geophysical lines", investigation.BoreholeSpacingM, GreatestBoreholeSpacingM),
            BoreholeDepth(investigation, forecast),
        ];
        foreach (var check in checks.Where(check => check.Status == CheckStatus.NotMet))
        {
            explanation.Warn(check.Code, $"This rule is not met: “{check.Requirement}” {check.Detail}").Citing(check.Clause);
        }

        if (request.HasColumn() && !calibrates && forecast?.Distribution is null)
        {
            explanation.Critical(
                    "reliability_mandatory",
                    "Measurements are too few to calibrate the column, so a reliability analysis of the ground is mandatory.")
                .Citing(Clause("4-5-4")).About("uncertainty");
        }

        if (investigation.BoreholesDiffer)
        {
            explanation.Warn(
                    "boreholes_differ",
                    "The boreholes differ. On a small plot, use the one that subsides most; on large land, assess each profile.")
                .Citing(Clause("4-2-6")).About("site.investigation.boreholes_differ");
        }

        FlagFeatures(request.Site, explanation);
        return checks;
    }

    private static DataCheck Rule(string code, string clause, string requirement, bool? met, string detail) => new()
    {
        Code = code,
        Clause = Clause(clause),
        Requirement = requirement,
        Status = met switch { true => CheckStatus.Met, false => CheckStatus.NotMet, null => CheckStatus.Unknown },
        Detail = met is null ? "The request does not say." : detail,
    };

    /// <summary>The stretches of a record that have no longer gap, in order.</summary>
    private static IEnumerable<(double Years, int Count)> Runs(LengthSeries record, double longestGap)
    {
        int start = 0;
        for (int next = 1; next <= record.Years.Count; next++)
        {
            if (next == record.Years.Count || record.Years[next] - record.Years[next - 1] > longestGap)
            {
                yield return (record.Years[next - 1] - record.Years[start], next - start);
                start = next;
            }
        }
    }

    private static DataCheck YearlyRecord(AssessRequest request, List<LengthSeries> nearby)
    {
        double years = nearby.Select(record => Runs(record, YearlyGap).Last().Years).DefaultIfEmpty(0).Max();
        bool modelled = request.HasColumn();
        return Rule(
            "yearly_record",
            "4-3-5",
            "A forecast from measurements alone needs yearly values over the latest 10 years; with fewer, a theoretical model "
            + "is needed too.",
            modelled || nearby.Count > 0 ? modelled || StudyTrigger.SpansDecade(years) : null,
            $"Yearly values within 1 km cover the latest {Rounded(years)} years{(modelled ? ", and a theoretical model is used" : "")}.");
    }

    private static DataCheck Accuracy(AssessRequest request)
    {
        var remote = request.Observations.Where(each => each.Method is SurveyMethod.Insar or SurveyMethod.Gnss).ToList();
        double worstM = remote.Select(each => each.ErrorM).DefaultIfEmpty(0).Max();
        bool known = request.Observations.Count > 0
            && request.Observations.All(each => each.Method != SurveyMethod.Unspecified) && remote.TrueForAll(each => each.HasErrorM);
        return Rule(
            "measurement_error",
            "3-2-10",
            "The error of InSAR and GNSS is at most 10 mm.",
            worstM > GreatestErrorM ? false : known ? true : null,
            remote.Count == 0 ? "Neither is used." : $"The greatest is {Rounded(1000 * worstM)} mm.");
    }

    private static DataCheck WaterRecord(Ground? ground)
    {
        double years = (ground?.Aquifers ?? []).Select(aquifer => aquifer.WaterDepth.Years[^1] - aquifer.WaterDepth.Years[0])
            .DefaultIfEmpty(0).Min();
        return Rule(
            "groundwater_record",
            "3-5",
            "The record of groundwater covers 10 years where possible.",
            ground is null ? null : StudyTrigger.SpansDecade(years),
            $"The shortest covers {Rounded(years)} years.");
    }

    private static DataCheck Bedrock(AssessRequest request, Investigation investigation)
    {
        bool reaches = request.Ground?.Layers.LastOrDefault()?.Bedrock == true, assumed = investigation.BedrockAssumed;
        bool varied = (request.Uncertainty?.Variables ?? [])
            .Any(variable => ForecastPlan.IsOfGround(variable.Input) && variable.Input.EndsWith("].thickness_m", StringComparison.Ordinal));
        return Rule(
            "profile_to_bedrock",
            "4-2-6",
            "The profile reaches bedrock, and an assumed depth to it is an uncertain input.",
            !request.HasColumn() && !assumed ? null : reaches && (!assumed || varied),
            (reaches, assumed, varied) switch
            {
                (true, false, _) => "The last layer is bedrock.",
                (true, true, true) => "The depth is assumed, and a thickness is uncertain.",
                (_, true, false) => "The depth is assumed, and no thickness is uncertain.",
                _ => "No layer is bedrock, so whatever compacts below the profile is left out.",
            });
    }

    private static DataCheck Profiles(Site site, Investigation investigation)
    {
        var check = Spacing("profile_spacing", "On large land, soil profiles", investigation.ProfileSpacingM, GreatestProfileSpacingM);
        check.Clause = Clause("4-2-6");
        if (!investigation.HasProfileSpacingM && site.HasAreaM2
            && site.AreaM2 is <= SmallPlotM2 or > GreatestProfileSpacingM * GreatestProfileSpacingM)
        {
            (check.Status, check.Detail) = site.AreaM2 <= SmallPlotM2
                ? (CheckStatus.Met, "The plot is small, so one profile serves.")
                : (CheckStatus.NotMet, $"One profile stands for {Rounded(site.AreaM2 / 1e4)} ha.");
        }

        return check;
    }

    private static DataCheck Spacing(string code, string what, double spacingM, double mostM) =>
        Rule(
            code,
            "3-6",
            $"{what} lie at most {Exact(mostM)} m apart.",
            spacingM > 0 ? spacingM <= mostM : null,
            $"They lie {Exact(spacingM)} m apart.");

    private static DataCheck BoreholeDepth(Investigation investigation, ForecastResult? forecast)
    {
        double? waterM = forecast?.Aquifers.SelectMany(aquifer => aquifer.WaterDepth.ValuesM).Max(depth => (double?)depth);
        double depthM = investigation.BoreholeDepthM;
        return Rule(
            "borehole_depth",
            "3-6",
            "Boreholes cover the depths through which water fell and will fall, though beyond 60 m that is seldom economic.",
            !investigation.HasBoreholeDepthM ? null : depthM >= EconomicBoreholeM ? true : waterM is null ? null : depthM >= waterM,
            $"The deepest reaches {Exact(depthM)} m{(waterM is double deepest ? $", and water falls to {Rounded(deepest)} m" : "")}.");
    }

    private static void FlagFeatures(Site site, Explanation explanation)
    {
        const string Seepage = "so heads vary across it: a seepage analysis must supply the heads that drive consolidation.";
        foreach (var feature in site.Features.Distinct())
        {
            var (code, clause, message) = feature switch
            {
                SiteFeature.WellsOnOneSide => ("seepage_analysis_needed", "4-3-7", $"Wells lie on one side of the site, {Seepage}"),
                SiteFeature.RiverOrSea => ("seepage_analysis_needed", "4-3-7", $"A river or sea lies beside the site, {Seepage}"),
                SiteFeature.PerchedAquifer => ("perched_aquifer", "3-5-7", "A perched aquifer makes settlement uneven. Map its extent."),
                SiteFeature.Qanat =>
                    ("qanat", "3-6-6", "A qanat under the building may collapse as the ground moves. Divert or strengthen it."),
                SiteFeature.MoistureSensitiveSoil =>
                    ("moisture_sensitive_soil", "3-6", "The forecast leaves out collapse, swelling and solution. Study them apart."),
                SiteFeature.BedrockRelief =>
                    ("bedrock_relief", "3-6-8", "Relief in the bedrock makes subsidence uneven. Check strain across it."),
                SiteFeature.Fault => ("fault", "3-6-8", "A fault makes subsidence uneven. Locate it, and check strain across it."),
                SiteFeature.FissuresNearby =>
                    ("fissures_nearby", "5-6", "Fissures nearby show high strain. Check whether they may reach the plot."),
                _ => ("", "", ""),
            };
            if (code.Length > 0)
            {
                explanation.Warn(code, message).Citing(Clause(clause)).About("site.features");
            }
        }
    }
}

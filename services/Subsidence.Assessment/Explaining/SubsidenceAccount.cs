using Subsidence.Assessment.Deciding;
using Subsidence.Assessment.Inputs;
using Subsidence.Core.Explanations;
using Subsidence.V1;
using static Subsidence.Assessment.Explaining.Wording;
using static Subsidence.Core.Explanations.Figure;
using static Subsidence.Core.Explanations.SubsidenceCode;

namespace Subsidence.Assessment.Explaining;

/// <summary>SUB, and where it came from.</summary>
internal static class SubsidenceAccount
{
    // Beyond anything on record, so most likely centimetres written as metres.
    public const double ImplausibleM = 15;

    public static void AddTo(AssessResult result, AssessRequest request, Ensemble ensemble, Explanation explanation)
    {
        var curve = ensemble.Central.Subsidence;
        var outlook = new SubsidenceOutlook
        {
            Exceedance = { curve.Points.Select(point => new ExceedancePoint { ValueM = point.Value, Probability = point.Probability }) },
            Certain = curve.IsCertain,
            P05M = curve.ExceededWith(0.95),
            P95M = curve.ExceededWith(0.05),
            AtAllowableProbabilityM = curve.ExceededWith(ensemble.Central.Allowed.Probability),
            ServiceLifeYears = CaseReader.ServiceLifeOf(request.Building),
        };
        (result.Forecast?.DatumYear ?? request.Building.ConstructionYear.If(request.Building.HasConstructionYear))
            .Into(year => outlook.ConstructionYear = year);
        (result.Subsidence, result.DesignSubsidenceM) = (outlook, curve.Median);

        explanation.Section("Design subsidence");
        string source = !curve.IsCertain ? "exceeded with probability 0.5" : result.Forecast is null ? "given" : "forecast";
        explanation.Step(
            $"Subsidence in the {Exact(outlook.ServiceLifeYears)} years from construction",
            "SUB",
            source,
            curve.Median,
            "m",
            Clause("4-6-9"));
        ExplainPeriod(request.Building, result, explanation);
        ExplainSpread(request, ensemble, explanation);
        if (result.Forecast is not null && LifePeak.ReboundOf(result.Forecast) is var (year, rebound))
        {
            explanation.Warn(
                    "subsidence_peaks_early",
                    $"The ground has sunk furthest about {Year(Math.Round(year))}, and rebounds by {Millimetres(rebound)} before the end "
                    + "of the building's life. The design is for that peak.")
                .With("year", year).With("rebound_m", rebound);
        }

        if (curve.Median < 0)
        {
            explanation.Warn(
                    "uplift",
                    $"The ground rises by {Metres(-curve.Median)}. That is treated as subsidence of the same size. Check the sign.")
                .Citing(Clause("5-2-7"));
        }

        if (Math.Abs(curve.Median) > ImplausibleM)
        {
            explanation.Warn(
                "subsidence_implausible",
                $"{Metres(curve.Median)} in one service life is beyond experience. Check the units.");
        }
    }

    private static void ExplainPeriod(Building building, AssessResult result, Explanation explanation)
    {
        if (!building.HasServiceLifeYears)
        {
            explanation.Note("service_life_default", "The service life is not given, so it is the 50 years of the code's example.")
                .Citing(Clause("7-1-1")).About("building.service_life_years");
        }

        if (result.Forecast is not null && !building.HasConstructionYear)
        {
            explanation.Warn(
                    "construction_year_default",
                    "The year of construction is not given, so subsidence counts from the last reading, "
                    + $"{Year(result.Forecast.DatumYear)}.")
                .Citing(Clause("7-1-1")).About("building.construction_year");
        }
    }

    private static void ExplainSpread(AssessRequest request, Ensemble ensemble, Explanation explanation)
    {
        var curve = ensemble.Central.Subsidence;
        if (curve.IsCertain)
        {
            string effect = ensemble.Samples.Length > 1 ? "probabilities leave out its spread" : "every probability here is 0 or 1";
            string remedy = request.Ground is null
                ? "Give an exceedance curve."
                : "Make the future fall of groundwater an uncertain input, at the least.";
            explanation.Warn(
                    "subsidence_certain",
                    $"Subsidence is taken as certain, so {effect}. The code demands a real probability of exceeding the allowable "
                    + $"value. {remedy}")
                .Citing(Clause("4-6-4")).About("uncertainty");
        }

        if (request.Subsidence?.Exceedance is [var first, .., var last] && (first.Probability < 1 || last.Probability > 0))
        {
            explanation.Warn(
                    "curve_continued",
                    $"The curve of subsidence runs only from probability {Exact(first.Probability)} to {Exact(last.Probability)}. It is "
                    + $"continued straight, to 1 at {Metres(curve.Points.First().Value)} and 0 at {Metres(curve.Points.Last().Value)}; a "
                    + "real tail may be longer.")
                .About("subsidence.exceedance");
        }
    }
}

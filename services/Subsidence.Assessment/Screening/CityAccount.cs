using Subsidence.Assessment.Explaining;
using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;
using static Subsidence.Core.Explanations.SubsidenceCode;

namespace Subsidence.Assessment.Screening;

/// <summary>The city as a whole: counts, totals, the worst parcels, and what the screening assumed.</summary>
internal static class CityAccount
{
    private const int WorstListed = 20;
    private const double StaleYears = 5;

    public static void Complete(ScreenResult result, City city, CityTotals totals)
    {
        var parcels = result.Parcels;
        bool isPriced = parcels.Any(parcel => parcel.HasExpectedLoss);
        foreach (var (index, scenario) in city.Scenarios.Index())
        {
            var counts = parcels.CountBy(
                parcel => index == 0 || parcel.Scenarios.Count == 0 ? parcel.Verdict : parcel.Scenarios[index - 1].Verdict).ToDictionary();
            var outcome = new CityOutcome
            {
                Name = scenario.Name,
                Verdicts =
                {
                    Enum.GetValues<ParcelVerdict>().Skip(1)
                        .Select(verdict => new VerdictCount { Verdict = verdict, Parcels = counts.GetValueOrDefault(verdict) }),
                },
            };
            result.Scenarios.Add(outcome);
            if (isPriced)
            {
                totals.Describe(index, outcome);
            }
        }

        result.WorstParcels.Add(parcels.Index().Where(entry => entry.Item.HasSubsidenceM)
            .OrderByDescending(entry => (entry.Item.ExpectedLoss, entry.Item.SubsidenceM)).Take(WorstListed).Select(entry => entry.Index));
        result.Headline = Headline(result.Scenarios[0], parcels.Count);
        (result.Currency, result.Provenance) = (city.Request.Costs?.Currency ?? "", Origin.Of(city.Request));

        var explanation = new Explanation();
        ReportParcels(result, isPriced, explanation);
        ReportPiezometers(city, explanation);
        ReportAssumptions(city, explanation);
        WriteSteps(city, result, explanation);
        result.Findings.Add(explanation.Findings);
        result.Steps.Add(explanation.Steps);
    }

    private static string Headline(CityOutcome design, int parcels)
    {
        var counts = design.Verdicts.Where(count => count.Parcels > 0).GroupBy(count => count.Verdict switch
        {
            ParcelVerdict.Build => "can be built on as stable land",
            ParcelVerdict.BuildWithMeasures => "can be built on with measures",
            ParcelVerdict.DoNotBuild => "should not be built on",
            ParcelVerdict.NotEnoughData => "cannot be judged for lack of data",
            ParcelVerdict.Error => "cannot be judged for a fault",
            _ => "could not be decided",
        });
        var parts = counts.Select(group => $"{group.Sum(count => count.Parcels):n0} {group.Key}");
        return $"Of {parcels:n0} {(parcels == 1 ? "parcel" : "parcels")}, {string.Join("; ", parts)}.";
    }

    private static void ReportParcels(ScreenResult result, bool isPriced, Explanation explanation)
    {
        void Report(string code, Func<ParcelResult, bool> holds, Func<ParcelResult, string> message)
        {
            if (result.Parcels.Where(holds).ToList() is [var first, ..] found)
            {
                explanation.Warn(code, $"{found.Count:n0} of {result.Parcels.Count:n0} parcels {message(first)}")
                    .With("parcels", found.Count);
            }
        }

        Report(
            "parcels_faulty",
            parcel => parcel.Verdict == ParcelVerdict.Error,
            first => $"could not be assessed. The first is '{first.Name}': {first.Reason}");
        Report(
            "parcels_without_data",
            parcel => parcel.Verdict == ParcelVerdict.NotEnoughData,
            _ => "have no measurement near enough. That does not make them safe, and the totals leave them out.");
        Report(
            "rates_only",
            parcel => parcel.Basis == ForecastBasis.RateOnly,
            _ => "have no borehole and piezometer nearby, so their measured rate is carried forward. That is a first screening only: "
                + "it cannot see delay or a change of soil.");
        Report(
            "column_not_conditioned",
            parcel => parcel.Basis == ForecastBasis.ColumnOnly,
            _ => "have no measured rate nearby, so nothing checks their column.");
        Report(
            "strain_not_checked",
            parcel => parcel is { HasSubsidenceM: true, HasHorizontalStrain: false },
            _ => "have no horizontal strain, which needs rates all round and the depth to bedrock.");
        Report(
            "parcels_undecided",
            parcel => parcel.Verdict == ParcelVerdict.Undecided,
            _ => "are undecided: stiff foundations cannot be judged without site.modulus_kpa.");
        Report(
            "parcels_not_priced",
            parcel => isPriced && parcel is { HasSubsidenceM: true, HasExpectedLoss: false },
            _ => "lack a price for their foundation, and the totals leave them out.");
        Report(
            "lengthwise_exceeds",
            parcel => parcel.Reason.Contains(ParcelScreener.TooSuppleLengthwise, StringComparison.Ordinal),
            _ => "have a foundation that passes across the building, as in the code's example, but would settle too unevenly along it.");
        var names = result.Parcels.CountBy(parcel => parcel.Name).ToDictionary();
        Report("names_repeated", parcel => names[parcel.Name] > 1, first => $"share their name with another, such as '{first.Name}'.");
        if (!isPriced)
        {
            explanation.Warn(
                "costs_missing",
                "Prices are missing, so no loss is added up. Give costs for the floor and for each kind of foundation.").About("costs");
        }

        ReportRates(result, explanation);
    }

    private static void ReportRates(ScreenResult result, Explanation explanation)
    {
        if (result.Parcels.MaxBy(parcel => Math.Abs(parcel.SubsidenceM)) is { } worst
            && Math.Abs(worst.SubsidenceM) > SubsidenceAccount.ImplausibleM)
        {
            explanation.Critical(
                "subsidence_implausible",
                $"Parcel '{worst.Name}' moves by {Rounded(Math.Abs(worst.SubsidenceM))} m in one service life, which is beyond experience. "
                + "Check the units of the rates, the heads and the soil.");
        }

        int rising = result.Parcels.Count(parcel => parcel.RateMPerYear < -0.005),
            sinking = result.Parcels.Count(parcel => parcel.RateMPerYear > 0.005);
        if (rising > sinking)
        {
            explanation.Critical(
                "rate_sign_doubtful",
                $"The rates have {rising:n0} parcels rising and {sinking:n0} sinking. Is their sign right? Subsidence is positive down; "
                + "InSAR products mostly count up.")
                .About("rates_m_per_year");
        }
    }

    private static void ReportPiezometers(City city, Explanation explanation)
    {
        var wells = city.Request.Piezometers;
        void Report(string code, Func<Piezometer, bool> holds, string message)
        {
            if (wells.Index().Where(entry => holds(entry.Item)).ToList() is [var first, ..] found)
            {
                explanation.Warn(code, $"{found.Count} of {wells.Count} piezometers {message}")
                    .About(FieldPath.Element("piezometers", first.Item.Name, first.Index));
            }
        }

        Report(
            "head_records_short",
            well => !CityHeads.ShowsTrend(well),
            $"were read for under {CityHeads.LeastYears} years, which shows no trend, and are left out.");
        Report(
            "head_records_old",
            well => CityHeads.ShowsTrend(well) && well.WaterDepth.Years[^1] < city.Years.Construction - StaleYears,
            $"were last read over {StaleYears} years before construction. Their old trend is carried on.");
        Report(
            "piezometers_unused",
            well => city.Columns.Count > 0 && !city.Columns.Exists(column => column.Aquifers.Contains(CityHeads.AquiferOf(well))),
            "read an aquifer that no borehole's layer names, so its fall causes no subsidence here.");
    }

    private static void ReportAssumptions(City city, Explanation explanation)
    {
        var request = city.Request;
        explanation.Note(
            "screening_only",
            "A screening ranks parcels from regional data. It does not check bearing or punching, "
            + "nor credit piles with escaping subsidence, "
            + "and does not replace the study of a site.");
        explanation.Note("coordinates", $"The parcels are in {city.Frame.Parcels}, and distances are measured in {city.Frame.Working}.");
        if (request.Scenarios.Count == 0)
        {
            explanation.Note(
                "scenarios_default",
                "No scenario is given. The design takes each place's trend of the last ten years to continue, give or take 30 %.")
                    .About("scenarios");
        }

        if (request.RatesMPerYear is not null && city.Columns.Count > 0 && request.Survey is not { HasFromYear: true, HasToYear: true })
        {
            explanation.Warn(
                "survey_period_assumed",
                $"The rates are taken to be of {Year(city.Years.RateFrom)} to {Year(city.Years.RateTo)}. "
                + "Give survey.from_year and to_year.").About("survey");
        }

        if (city.Columns.Count > 0 && !request.Building.HasConstructionYear)
        {
            explanation.Note("construction_year_default", $"Subsidence counts from the last reading, {Year(city.Years.Construction)}.")
                .Citing(Clause("7-1-1")).About("building.construction_year");
        }

        if (request.PlainEdge is null
            && request.Site is not ({ HasF2: true } or { Setting.Position: not PlainPosition.Unspecified } or { CrackSurvey.Count: > 0 }))
        {
            explanation.Warn("f2_default",
                "Nothing is known of the plain's edge, so F2 is 1/10, the top of its range, wherever a parcel does not give it.")
                    .Citing(Clause("5-5-7")).About("plain_edge");
        }

        if (request.Site?.Soil is null or SoilKind.Unspecified)
        {
            explanation.Note(
                "soil_default",
                "Where a parcel does not name its soil it is taken as sand, which allows 20 mm of differential settlement.")
                    .About("site.soil");
        }

        if (request.Fissures is not null && !request.HasFissureDepthM)
        {
            explanation.Note("fissures_not_priced",
                "The depth of the fissures is not given, so they raise F2 but their grouting is not priced.").Citing(Clause("7-5"))
                    .About("fissure_depth_m");
        }
    }

    private static void WriteSteps(City city, ScreenResult result, Explanation explanation)
    {
        explanation.Section("Each parcel's forecast");
        explanation.Step("Samples", "n", "SUB = A · column + u · years of rate", city.Samples);
        explanation.Step("Service life", "", "", city.Years.End - city.Years.Construction, "years", Clause("7-1-1"));
        explanation.Step("Error of a rate, at the least", "", "grows to half the rate at 1 km from the data", city.RateError, "m/year");
        explanation.Step(
            "Deviation of ln A, the amount of soil, at a borehole",
            "",
            $"grows by up to {Exact(LocalForecast.FarAmountSpread)} in quadrature, over {Exact(LocalForecast.AmountRangeM)} m",
            LocalForecast.AmountSpread);
        explanation.Step("Deviation of ln permeability", "", "", BoreholeColumn.PermeabilitySpread);
        explanation.Step(
            "Deviation of u, the unexplained rate, as a share of the measured",
            "",
            "before A and u are updated by the measured rate",
            LocalForecast.UnexplainedShare);
        explanation.Step(
            "Deviation of ln years of rate",
            "",
            $"about life · share + {Exact(LocalForecast.LagYears)} · (1 − share)",
            LocalForecast.PersistenceSpread);
        explanation.Section("The city");
        foreach (var outcome in result.Scenarios.Where(outcome => outcome.Loss is not null))
        {
            explanation.Step(
                $"Expected loss without measures: {outcome.Name}",
                "",
                "mean over samples of the sum over parcels",
                outcome.Loss.Expected,
                result.Currency,
                Clause("6-2-9-7"));
        }
    }
}

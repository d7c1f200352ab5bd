using Subsidence.Core.Explanations;
using Subsidence.Reports.Documents;
using Subsidence.Reports.Plots;
using Subsidence.Reports.Units;
using Subsidence.V1;
using static Subsidence.Reports.Content.Cells;

namespace Subsidence.Reports.Content;

internal static class AssessmentDocument
{
    public static Document Of(AssessRequest request, AssessResult result)
    {
        var measure = result.Forecast is null ? Measure.Subsidence([result.Subsidence.P95M]) : ForecastBlocks.MeasureOf(result.Forecast);
        var foundations = new FoundationBlocks(result);
        return new Document($"Subsidence assessment to {SubsidenceCode.Name}", request.Title, result.Decision.Headline, result.Provenance)
        {
            Tone = result.Decision.Outcome switch
            {
                BuildOutcome.Build => Tone.Good,
                BuildOutcome.DoNotBuild => Tone.Bad,
                _ => Tone.Caution,
            },
            Sentences = result.Decision.Sentences,
            Figures = [.. Figures(result, measure)],
            Sections =
            [
                Outlook(result, measure),
                foundations.Options(),
                foundations.Verdicts(),
                .. result.Forecast is { } forecast ? FitBlocks.Evidence(request.Ground, forecast) : [],
                Dewatering.FlowInputs.Of(request.Seepage, request.Ground),
                new(
                    "Horizontal strain",
                    [Said("At the site", result.SiteStrain?.Summary), .. result.Strain is null
                        ? []
                        : StrainDocument.Blocks(result.Strain, Shown.InReport)]),
                Site(result),
                Foundations.CheckBlocks.NotChecked(result.NotChecked),
            ],
            Findings = result.Findings,
            Steps = result.Steps,
        };
    }

    private static IEnumerable<KeyFigure> Figures(AssessResult result, Measure measure)
    {
        var outlook = result.Subsidence;
        yield return new($"Design subsidence in {Figure.Rounded(outlook.ServiceLifeYears)} years", result.DesignSubsidenceM, measure);
        if (!outlook.Certain)
        {
            yield return new(
                "Nine times in ten",
                units => $"{Figure.Rounded(outlook.P05M / measure.In(units).Size)} to {measure.In(units).Say(outlook.P95M)}");
        }

        var recommended = result.Options.FirstOrDefault(option => option.Name == result.Decision.RecommendedOption);
        yield return new("Recommended foundation", recommended?.Name ?? "none");
        if (recommended is not null)
        {
            yield return new("Its chance of too much differential settlement", Figure.Percent(recommended.ExceedanceProbability, 2));
        }

        if (result.ProbabilityVerdict.HasExtraCost)
        {
            yield return new("Extra cost of subsidence", result.ProbabilityVerdict.ExtraCost, Measure.Fixed(result.Currency));
        }
        else if (result.Choice.ByLifeCycleCost.Length > 0)
        {
            yield return new("Least life-cycle cost", result.Choice.ByLifeCycleCost);
        }

        if (result.HasBestStoreys)
        {
            yield return new("Storeys of least cost by floor area", $"{result.BestStoreys}");
        }
    }

    private static Section Outlook(AssessResult result, Measure measure)
    {
        var forecast = result.Forecast;
        List<CurvePoint> curve =
            [.. result.Subsidence.Exceedance.Select(point => new CurvePoint { Value = point.ValueM, Probability = point.Probability })];
        var recommended = result.Options.FirstOrDefault(option => option.Name == result.Decision.RecommendedOption);

        // The samples are of the life's end, which the curve then is not.
        bool peaksEarly = result.Findings.Any(finding => finding.Code == "subsidence_peaks_early");
        var exceedance = DistributionBlocks.Exceedance(
            "Chance of exceeding a subsidence during the service life",
            new Axis("Subsidence", measure) { ShowsZero = true },
            curve,
            peaksEarly ? [] : forecast?.Distribution?.EmpiricalExceedance ?? [],
            new Rule("Design value", result.DesignSubsidenceM, IsUpright: true),
            new Rule("Allowable probability", result.Basis.Criteria.AllowableProbability, IsUpright: false),
            recommended?.AllowableSubsidenceM < 2 * result.Subsidence.P95M
                ? new Rule("Foundation's limit", recommended.AllowableSubsidenceM, IsUpright: true, Row: 1)
                : null);
        return new Section(
            "Subsidence",
            [
                forecast is null ? null : ForecastBlocks.History(forecast, "Construction"),
                exceedance with { IsWide = forecast is null },
                .. forecast is null ? [] : ForecastBlocks.Spread(forecast).Append(ForecastBlocks.Years(forecast, Shown.InFiles)),
                DistributionBlocks.Curve("Subsidence", measure, curve),
            ]);
    }

    private static Section Site(AssessResult result) => new(
        "Site, building and data",
        Table.Of("basis", "The building and its criteria", [result.Basis])
            .Number("Width", Measure.Length, basis => basis.WidthM)
            .Number("Length", Measure.Length, basis => basis.LengthM)
            .Label("Storeys", basis => basis.Storeys)
            .Number("Floor", Measure.Area, basis => basis.FloorAreaM2)
            .Text("Occupancy", basis => Words(basis.Occupancy))
            .Text("Soil", basis => Words(basis.Soil))
            .Number("Es", Measure.Stress, basis => If(basis.HasSoilModulusKpa, basis.SoilModulusKpa), style: NumberStyle.Significant)
            .Number("Own settlement", Measure.Settlement, basis => basis.OwnSettlementM)
            .Number("Δa", Measure.Settlement, basis => basis.Criteria.AllowableDifferentialSettlementM)
            .Number("F2", Measure.Plain, _ => result.F2.Value, style: NumberStyle.Significant).Build(),
        Said("Need for a study", result.Study?.Summary),
        Said("Unevenness", result.F2.Summary),
        Said("Joints", result.Joints?.Summary),
        Said("Fissures", result.Fissures?.Summary),
        Said("Flood level", result.Flood?.Summary),
        Table.Of("crack-survey", "F2 from buildings nearby", result.F2.Buildings)
            .Text("Building", building => building.Name)
            .Label("Grade", building => building.DamageGrade)
            .Number("Δ", Measure.Settlement, building => building.DifferentialSettlementM)
            .Number("F2", Measure.Plain, building => building.F2)
            .Number("Least", Measure.Plain, building => building.Low)
            .Number("Greatest", Measure.Plain, building => building.High).Build(),
        Table.Of("data-checks", "Whether the data suffice", result.DataChecks)
            .Prose("Rule", check => check.Requirement)
            .Text("Status", check => Words(check.Status))
            .Prose("Found", check => check.Detail)
            .Text("Clause", check => check.Clause).Build());

    private static Paragraph? Said(string lead, string? text) => string.IsNullOrEmpty(text) ? null : new Paragraph(text, lead);
}

using Subsidence.Assessment.Deciding;
using Subsidence.Assessment.Explaining;
using Subsidence.Assessment.Inputs;
using Subsidence.Assessment.Sites;
using Subsidence.Core.Explanations;
using Subsidence.Forecasting.Strain;
using Subsidence.Reliability.Inputs;
using Subsidence.V1;

namespace Subsidence.Assessment;

/// <summary>The code's steps after the forecast: set criteria, choose the foundation, decide whether and how high to build.</summary>
/// <param name="original">As it was sent.</param>
/// <param name="request">Checked, with a site, costs and criteria, and with medians for uncertain inputs left out.</param>
internal sealed class Assessor(AssessRequest original, AssessRequest request, UncertainInputs? inputs, Carrier? carrier)
{
    public AssessResult Assess(ForecastResult? forecast, CancellationToken cancellation)
    {
        var explanation = new Explanation();
        var result = new AssessResult { Currency = request.Costs.Currency, Provenance = Origin.Of(original) };
        result.Study = StudyTrigger.Check(request, explanation);
        result.DataChecks.Add(DataSufficiency.Check(request, forecast, explanation));
        var design = ReadCase(forecast, result, explanation, cancellation);
        var ensemble = OtherVariables.Sample(request, design, explanation, cancellation);
        SubsidenceAccount.AddTo(result, request, ensemble, explanation);
        result.F2 = F2Account.Of(request, explanation);
        result.Basis = BasisAccount.Of(request, design, explanation);
        result.SiteStrain = GroundStrain.Check(request, design, result.Strain, explanation);
        result.Fissures = FissureGrouting.Check(request.Site, request.Costs, explanation);

        var words = new Wording(request);
        var conclusion = new Conclusion(ensemble, request.Site);
        var ranking = conclusion.Ranking;
        OptionAccount.AddTo(result, ranking, words, explanation);
        result.Choice = ChoiceAccount.Of(ranking, words, explanation);
        VerdictAccount.AddTo(result, conclusion, words, explanation);
        var heights = conclusion.Heights(request.Building, lifeCycleOnly: false, cancellation);
        StoreyAccount.AddTo(result, heights, conclusion.TooHeavy, request.Building, words, explanation);

        var chosen = ranking.Options[ranking.Recommended ?? ranking.ByLifeCycleCost ?? ranking.Stiffest];
        result.Joints = SeparationJoints.Check(request.Building, (chosen.Central, words.Name(chosen)), explanation);
        result.Flood = FloodLevel.Explain(conclusion, request.Site, explanation);
        result.NotChecked.Add(Omissions.Of(request, result));
        result.Findings.Add(explanation.Findings);
        result.Steps.Add(explanation.Steps);
        result.Decision = DecisionAccount.Of(result, conclusion, words);
        return result;
    }

    private DesignCase ReadCase(ForecastResult? forecast, AssessResult result, Explanation explanation, CancellationToken cancellation)
    {
        if (forecast is not null)
        {
            explanation.Include(forecast.Findings, forecast.Steps);
            forecast.Findings.Clear();
            forecast.Steps.Clear();
            result.Forecast = forecast;
        }

        if (request.Strain is not null)
        {
            result.Strain = StrainJob.Calculate(request.Strain, CaseReader.AllowancesOf(request).Strain);
            explanation.Include(
                result.Strain.Findings.Select(finding => finding.About($"strain.{finding.Path}".TrimEnd('.'))),
                result.Strain.Steps);
            result.Strain.Findings.Clear();
            result.Strain.Steps.Clear();
        }

        var curve = forecast is not null
            ? LifePeak.CurveOf(forecast)
            : OtherVariables.CurveOfGivenValue(inputs, explanation) ?? CaseReader.CurveOf(request.Subsidence);
        var relief = forecast is null ? null : PileGround.ReliefOf(forecast, request, curve.Median, cancellation);
        return CaseReader.Read(request, curve, relief, GroundStrain.At(request), carrier);
    }
}

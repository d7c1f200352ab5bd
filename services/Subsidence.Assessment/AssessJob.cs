using Subsidence.Assessment.Inputs;
using Subsidence.Core.Inputs;
using Subsidence.Forecasting.Records;
using Subsidence.Jobs;
using Subsidence.Reliability.Inputs;
using Subsidence.V1;

namespace Subsidence.Assessment;

/// <summary>An assessment as a job: the forecast, where there is one to make, and then the decision.</summary>
public static class AssessJob
{
    public static IJob Create(AssessRequest request)
    {
        var faults = new Faults();
        var filled = request.Clone();
        filled.Site ??= new();
        filled.Costs ??= new();
        filled.Criteria ??= new();
        var inputs = filled.Uncertainty is { Variables.Count: > 0 } ? UncertainInputs.Bind(filled, filled.Uncertainty, faults) : null;
        UncertainInputs.RequireVariables(request.IsForecast() ? null : request.Uncertainty, faults);
        FieldLimits.Check(filled, "", faults);
        Observations.Check(filled.Observations, faults);
        RequestRules.CheckScope(filled, faults);
        RequestRules.CheckValues(filled, faults);
        RefuseUncertainLife(filled, faults);
        OtherVariables.RefuseCorrelationsAcross(filled, faults);
        var forecast = !request.IsForecast() ? null : ForecastPlan.CreateJob(request, faults);
        var carrier = OwnLoad.Read(filled, faults);
        faults.ThrowIfAny();

        // What follows reads the ground as that of a forecast.
        filled.Ground = OwnLoad.IsAllGroundIsFor(filled) ? null : filled.Ground;
        var assessor = new Assessor(request, filled, inputs, carrier);
        return forecast?.Then<ForecastResult>(assessor.Assess) ?? Job.Of(cancellation => assessor.Assess(null, cancellation));
    }

    private static void RefuseUncertainLife(AssessRequest request, Faults faults)
    {
        foreach (var (index, variable) in (request.Uncertainty?.Variables ?? []).Index())
        {
            if (variable.Input == "building.service_life_years")
            {
                faults.Add(
                    $"uncertainty.variables[{index}].input",
                    $"is '{variable.Input}', but all samples share one clock. Assess each life apart.");
            }
        }
    }
}

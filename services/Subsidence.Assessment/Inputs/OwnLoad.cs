using Subsidence.Assessment.Deciding;
using Subsidence.Core.Inputs;
using Subsidence.Foundations.Buildings;
using Subsidence.V1;

namespace Subsidence.Assessment.Inputs;

/// <summary>
/// The building's own load on the ground's layers. Giving both asks for bearing, punching and the building's own settlement.
/// </summary>
internal static class OwnLoad
{
    /// <summary>Beside a given subsidence the layers serve this purpose alone.</summary>
    public static bool IsAllGroundIsFor(AssessRequest request) => IsAskedFor(request) && request.Subsidence is not null;

    public static bool IsAskedFor(AssessRequest request) => request.HasColumn() && request.Building is { HasFloorLoadKpa: true };

    /// <summary>Null where it was not asked for, or the request has a fault.</summary>
    public static Carrier? Read(AssessRequest request, Faults faults)
    {
        if (!IsAskedFor(request))
        {
            return null;
        }

        BuildingGround.Check(request.Ground, Carrier.DepthOf(request.Building), "building.foundation_depth_m", faults);
        foreach (var (index, variable) in (request.Uncertainty?.Variables ?? []).Index())
        {
            if (IsAllGroundIsFor(request) && ForecastPlan.IsOfGround(variable.Input))
            {
                faults.Add(
                    $"uncertainty.variables[{index}].input",
                    $"is '{variable.Input}', but the building's own settlement takes the ground as written. To vary it, put the "
                    + "assessment under `calculation` in a study for `subsidence reliability`.");
            }
        }

        return faults.Any ? null : new Carrier(new BuildingGround(request.Ground, request.Site.ModulusKpa.If(request.Site.HasModulusKpa)));
    }
}

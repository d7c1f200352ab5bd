using Subsidence.Foundations.Loads;
using Subsidence.V1;

namespace Subsidence.Foundations.BuildingCode;

/// <summary>How far two adjacent columns part, over the combinations that are added.</summary>
internal sealed class PairMovement(Support first, Support second)
{
    private string _inService = "", _inEarthquake = "";

    public Support First => first;

    public Support Second => second;

    public ColumnPair Result { get; } = new() { First = first.Name, Second = second.Name, DistanceM = first.DistanceTo(second) };

    /// <param name="apart">The difference of their settlements, in metres.</param>
    public void Add(double apart, bool isService, string combination)
    {
        apart = Math.Abs(apart) < 1e-10 ? 0 : Math.Abs(apart);
        if (isService && (apart > Result.DifferentialSettlementM || _inService.Length == 0))
        {
            (Result.DifferentialSettlementM, Result.Rotation, _inService) = (apart, apart / Result.DistanceM, combination);
        }
        else if (!isService && (apart / Result.DistanceM > Result.SeismicRotation || !Result.HasSeismicRotation))
        {
            (Result.SeismicRotation, _inEarthquake) = (apart / Result.DistanceM, combination);
        }
    }

    /// <param name="withRotation">A rigid raft is judged by its tilt instead.</param>
    public void Check(CheckSheet sheet, SettlementLimits limits, bool withRotation = true)
    {
        string Where(string combination) => $"{first.Name} to {second.Name}: {combination}";

        sheet.Add(Guideline.Differential, 1000 * Result.DifferentialSettlementM, 1000 * limits.Differential, Where(_inService));
        if (withRotation)
        {
            sheet.Add(Guideline.Cracking, Result.Rotation, SettlementLimits.CrackingRotation, Where(_inService));
        }

        if (withRotation && Result.HasSeismicRotation)
        {
            sheet.Add(Guideline.Failure, Result.SeismicRotation, SettlementLimits.FailureRotation, Where(_inEarthquake));
        }
    }
}

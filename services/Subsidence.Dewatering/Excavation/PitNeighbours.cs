using Subsidence.Core;
using Subsidence.Dewatering.Settling;
using Subsidence.V1;

namespace Subsidence.Dewatering.Excavation;

/// <summary>A neighbour's measures as for dewatering, with the horizontal strain that only a model in two dimensions gives.</summary>
internal static class PitNeighbours
{
    public static NeighbourSettlement Measure(Neighbour neighbour, double day, Func<double, double> settlementAt, double strain)
    {
        var footprint = new Footprint(neighbour, 0);
        var result = footprint.Judge([[.. footprint.Places.Select(place => settlementAt(place.X))]], [day]);
        result.HorizontalStrain = strain;
        return Graded(result);
    }

    /// <summary>Each measure at its worst in any phase.</summary>
    public static NeighbourSettlement Worst(Neighbour neighbour, IReadOnlyList<NeighbourSettlement> phases)
    {
        var result = new Footprint(neighbour, 0).Judge(
            [.. phases.Select(phase => phase.Points.Select(point => point.SettlementM).ToArray())], [.. phases.Select(phase => phase.Day)]);
        result.HorizontalStrain = phases.Select(phase => phase.HorizontalStrain).MaxBy(Math.Abs);
        return Graded(result);
    }

    private static NeighbourSettlement Graded(NeighbourSettlement result)
    {
        result.DamageGrade = DamageScale.GradeOf(result.DifferentialSettlementM, result.HorizontalStrain);
        result.Damage = DamageScale.Grades[result.DamageGrade].Name;
        return result;
    }
}

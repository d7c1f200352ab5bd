using Subsidence.Core;
using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Dewatering.Excavation;

/// <summary>What the reader should know of the plan to be built: the limits that it breaks, and the harm that it does.</summary>
internal static class PlanFindings
{
    // Walls and finishes start to crack at about this angular distortion (Skempton and MacDonald, 1956).
    private const double CrackingDistortion = 1.0 / 300;

    public static void Add(Works works, ExcavationPlan plan, Explanation explanation)
    {
        ExplainStructures(works, plan, explanation);
        ExplainNeighbours(works, plan, explanation);
    }

    public static string Millimetres(double metres) => $"{Rounded(Math.Round(1000 * metres, 2))} mm";

    private static void ExplainStructures(Works works, ExcavationPlan plan, Explanation explanation)
    {
        foreach (var support in works.Supports)
        {
            if (plan.Phases.FirstOrDefault(phase => phase.Supports.Any(force => force.Name == support.Name && force.Yielding)) is { } phase)
            {
                explanation.Critical(
                    "support_yields",
                    $"'{support.Name}' reaches its capacity in '{phase.Name}'. The model lets it hold that force as it gives way.")
                    .About(support.Path);
            }
        }

        foreach (var (index, wall) in works.Walls.Index())
        {
            if (plan.Phases.FirstOrDefault(
                phase => phase.Walls[index].GreatestMomentKnMPerM >= wall.Beam.MomentCapacity * (1 - 1e-4)) is { } phase)
            {
                explanation.Critical("wall_yields", $"'{wall.Name}' reaches its moment capacity in '{phase.Name}', and a hinge forms.")
                    .About(wall.Path);
            }
        }

        if (plan.GreatestDeflectionM > 0.01 * works.LastFloor)
        {
            explanation.Warn(
                    "wall_movement_large",
                    $"The wall moves by {Percent(plan.GreatestDeflectionM / works.LastFloor, 2)} of the pit's depth. "
                    + "Walls that move more than 1 % are often near failure.")
                .With("deflection_m", plan.GreatestDeflectionM);
        }
    }

    private static void ExplainNeighbours(Works works, ExcavationPlan plan, Explanation explanation)
    {
        foreach (var (index, neighbour) in plan.Neighbours.Index())
        {
            string path = FieldPath.Element("neighbours", neighbour.Name, index);
            string figures =
                $"It settles by up to {Millimetres(neighbour.GreatestSettlementM)}, unevenly by "
                + $"{Millimetres(neighbour.DifferentialSettlementM)}, "
                + $"with a horizontal strain of {Percent(neighbour.HorizontalStrain, 2)}.";
            if (!neighbour.WithinLimits)
            {
                explanation.Critical("neighbour_limit_exceeded", $"'{neighbour.Name}' moves more than it is allowed to. {figures}")
                    .About(path);
            }
            else if (neighbour.DamageGrade > 0)
            {
                explanation.Warn(
                    "neighbour_damaged", $"Damage to '{neighbour.Name}' is {DamageScale.Grades[neighbour.DamageGrade].Name}. {figures}")
                    .Citing(SubsidenceCode.Clause("5-6-10-8")).About(path);
            }

            if (neighbour.AngularDistortion > CrackingDistortion && !works.Request.Neighbours[index].HasAllowableDistortion)
            {
                explanation.Warn(
                        "neighbour_distorted",
                        $"'{neighbour.Name}' is distorted by 1 in {Rounded(1 / neighbour.AngularDistortion, 2)}, which its grade of damage "
                        + "does not count. Walls start to crack at about 1 in 300: give it an allowable distortion.")
                    .About($"{path}.allowable_distortion");
            }
        }
    }
}

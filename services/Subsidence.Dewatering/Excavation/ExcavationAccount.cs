using Subsidence.Core;
using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Dewatering.Excavation;

/// <summary>Sets the plans side by side, and says what they mean.</summary>
internal static class ExcavationAccount
{
    /// <param name="runs">Each plan's phases, with what the flow of its water found.</param>
    public static ExcavationResult Of(Works works, IReadOnlyList<(ExcavationPlan Plan, IReadOnlyList<Finding> Findings)> runs)
    {
        var explanation = new Explanation();
        foreach (var (plan, _) in runs)
        {
            Total(works, plan);
        }

        var built = runs[^1].Plan;
        var result = new ExcavationResult
        {
            Collapsed = built.Collapse is not null,
            Plans = { runs.Select(run => run.Plan) },
            Layers =
            {
                works.Layers.Select(layer => new ModelledLayer
                {
                    Name = layer.Name,
                    TopDepthM = layer.Top,
                    BottomDepthM = layer.Bottom,
                    Model = layer.Model,
                    Consolidates = layer.Consolidates && works.HasWater,
                }),
            },
            Supports = { works.Supports.Select(support => Describe(works, support)) },
            ElementCount = works.Mesh.ElementCount,
            StandingDepthM = StandingDepth(works, built),
            Provenance = Origin.Of(works.Request),
        };
        if (built.Collapse is null)
        {
            result.GreatestSettlementM = built.GreatestSettlementM;
        }

        if (built.HasGreatestDeflectionM)
        {
            (result.GreatestDeflectionM, result.GreatestMomentKnmPerM) = (built.GreatestDeflectionM, built.GreatestMomentKnmPerM);
        }

        foreach (var plan in result.Plans.Where(plan => plan.Collapse is not null))
        {
            string message = runs.Count > 1 ? $"{Phrase(plan.Plan)}: {plan.Collapse.Description}" : plan.Collapse.Description;
            (plan == built ? explanation.Critical("collapse", message) : explanation.Warn("other_plan_collapses", message))
                .With("floor_depth_m", plan.Collapse.FloorDepthM).With("share", plan.Collapse.Share);
        }

        ExplainStructures(works, built, explanation);
        ExplainGround(works, built, explanation);
        explanation.Include(runs[^1].Findings, []);
        InputAccount.Add(works, explanation);
        result.Summary = Summarise(result, built);
        result.Findings.Add(explanation.Findings);
        result.Steps.Add(explanation.Steps);
        return result;
    }

    private static string Millimetres(double metres) => $"{Rounded(Math.Round(1000 * metres, 2))} mm";

    private static string Phrase(WaterPlan plan) => plan switch
    {
        WaterPlan.Dry => "In dry ground",
        WaterPlan.AllAtOnce => "With the water lowered all at once",
        WaterPlan.Staged => "With the water lowered by stages",
        _ => "With the water as given",
    };

    private static double StandingDepth(Works works, ExcavationPlan plan) => plan.Collapse is { } collapse
        ? double.Lerp(plan.Phases.LastOrDefault()?.FloorDepthM ?? 0, collapse.FloorDepthM, collapse.Share)
        : works.LastFloor;

    private static void Total(Works works, ExcavationPlan plan)
    {
        if (plan.Collapse is not null)
        {
            return;
        }

        plan.GreatestSettlementM = plan.Phases.Max(phase => phase.GreatestSettlementM);
        plan.Neighbours.Add(
            works.Request.Neighbours.Select(
                (neighbour, index) => PitNeighbours.Worst(neighbour, [.. plan.Phases.Select(phase => phase.Neighbours[index])])));
        if (plan.Phases.SelectMany(phase => phase.Walls).ToList() is { Count: > 0 } walls)
        {
            plan.GreatestDeflectionM = walls.Max(wall => wall.GreatestDeflectionM);
            plan.GreatestMomentKnmPerM = walls.Max(wall => wall.GreatestMomentKnmPerM);
        }
    }

    private static ModelledSupport Describe(Works works, PitSupport support)
    {
        var course = support.Course(works.Walls[support.Row.Wall].X);
        return new()
        {
            Name = support.Name,
            XM = { course.Select(place => place.X) },
            DepthsM = { course.Select(place => place.Depth) },
            Stage = support.Stay.From < works.Dig.Stages.Length ? works.Dig.Stages[support.Stay.From].Name : "",
        };
    }

    private static string Summarise(ExcavationResult result, ExcavationPlan built)
    {
        List<string> sentences =
            [built.Collapse?.Description ?? $"Every phase stands. The ground settles by up to {Millimetres(built.GreatestSettlementM)}."];
        if (built.HasGreatestDeflectionM)
        {
            sentences.Add(
                $"The wall moves by up to {Millimetres(built.GreatestDeflectionM)}, and its greatest moment is "
                + $"{Rounded(Math.Round(built.GreatestMomentKnmPerM, 1))} kN·m/m.");
        }

        if (built.Neighbours.MaxBy(neighbour => neighbour.DamageGrade) is { } worst)
        {
            sentences.Add($"Damage to '{worst.Name}' is {worst.Damage} (grade {worst.DamageGrade}).");
        }

        if (result.Plans.Count > 1)
        {
            sentences[0] = $"{Phrase(built.Plan)}, {char.ToLowerInvariant(sentences[0][0])}{sentences[0][1..]}";
        }

        sentences.AddRange(result.Plans.SkipLast(1).Reverse().Select(plan => plan.Collapse is { } collapse
            ? $"{Phrase(plan.Plan)}, it collapses in '{collapse.Phase}'."
            : $"{Phrase(plan.Plan)}, the ground would settle by {Millimetres(plan.GreatestSettlementM)}."));
        return string.Join(" ", sentences);
    }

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
                phase => phase.Walls[index].GreatestMomentKnmPerM >= wall.Beam.MomentCapacity * (1 - 1e-4)) is { } phase)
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
                    + "Walls that move more than 1 % are "
                    + "often near failure.")
                .With("deflection_m", plan.GreatestDeflectionM);
        }
    }

    private static void ExplainGround(Works works, ExcavationPlan plan, Explanation explanation)
    {
        foreach (var (index, neighbour) in plan.Neighbours.Index())
        {
            string path = FieldPath.Element("neighbours", neighbour.Name, index);
            string figures =
                $"It settles by up to {Millimetres(neighbour.GreatestSettlementM)}, unevenly by {Millimetres(neighbour.DifferentialM)}, "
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
        }

        var section = works.Request.Section;
        double room = works.Sides.Min(side => side == works.Dig.Right ? section.XMaxM - side : side - section.XMinM);
        if (room < 2 * works.LastFloor)
        {
            explanation.Warn(
                    "section_narrow",
                    $"The section ends {Rounded(room)} m from the pit, less than twice its depth. The edge cannot move sideways, "
                    + "which holds the "
                    + "ground back: widen the section and compare.")
                .About("section");
        }
    }
}

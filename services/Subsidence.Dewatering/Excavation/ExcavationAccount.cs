using Subsidence.Core.Explanations;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;
using static Subsidence.Dewatering.Excavation.PlanFindings;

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
            (result.GreatestDeflectionM, result.GreatestMomentKnMPerM) = (built.GreatestDeflectionM, built.GreatestMomentKnMPerM);
        }

        foreach (var plan in result.Plans.Where(plan => plan.Collapse is not null))
        {
            string message = runs.Count > 1 ? $"{Phrase(plan.Plan)}: {plan.Collapse.Description}" : plan.Collapse.Description;
            (plan == built ? explanation.Critical("collapse", message) : explanation.Warn("other_plan_collapses", message))
                .With("floor_depth_m", plan.Collapse.FloorDepthM).With("share", plan.Collapse.Share);
        }

        PlanFindings.Add(works, built, explanation);
        explanation.Include(runs[^1].Findings, []);
        InputAccount.Add(works, explanation);
        result.Summary = Summarise(works, result, built);
        result.Findings.Add(explanation.Findings);
        result.Steps.Add(explanation.Steps);
        return result;
    }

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
            plan.GreatestMomentKnMPerM = walls.Max(wall => wall.GreatestMomentKnMPerM);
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

    private static string Summarise(Works works, ExcavationResult result, ExcavationPlan built)
    {
        // The finding of a collapse says how it comes about.
        List<string> sentences =
        [
            built.Collapse switch
            {
                null => $"The ground settles by up to {Millimetres(built.GreatestSettlementM)}.",
                { Stage.Length: > 0 } collapse => $"The pit stands to about {Rounded(result.StandingDepthM, 2)} m of its "
                    + $"{Exact(works.LastFloor)} m, and collapses in '{collapse.Stage}'.",
                var collapse => $"The ground fails in the phase '{collapse.Phase}', with nothing dug.",
            },
        ];
        if (built.HasGreatestDeflectionM)
        {
            sentences.Add(
                $"The wall moves by up to {Millimetres(built.GreatestDeflectionM)}, and its greatest moment is "
                + $"{Rounded(Math.Round(built.GreatestMomentKnMPerM, 1))} kN·m/m.");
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
            : $"{Phrase(plan.Plan)}, it would settle by {Millimetres(plan.GreatestSettlementM)}."));
        return string.Join(" ", sentences);
    }
}

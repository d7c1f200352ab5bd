using Subsidence.Core.Explanations;
using Subsidence.V1;
using static Subsidence.Assessment.Explaining.Wording;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Assessment.Explaining;

/// <summary>What the sinking ground does to the piles of the options.</summary>
internal static class DragAccount
{
    // Uncased piles are allowed 0.2·fc, and crush at 0.85·fc.
    private const double WorkingShare = 0.2 / 0.85;
    private const double NoticedGapM = 0.05;

    /// <summary>Empty where there is nothing to say.</summary>
    public static string Sentence(PileDrag? drag) => drag is null ? ""
        : drag.AtWorst is not { } worst ? "Its piles cannot carry the building alone, so the raft must bear on the ground."
        : $"The ground will sink about {Millimetres(Math.Max(0, worst.GroundGapM))} away from the building, and drag on each edge "
            + $"pile with {Rounded(worst.DragLoadKn)} kN{(drag.StrengthAssumed ? ", if its strength is typical" : "")}.";

    public static void AddSteps(PileDrag? drag, Explanation steps)
    {
        if (drag is null)
        {
            return;
        }

        steps.Step("Load on a pile", "Q", "(floors + raft)/n, rounded up to 25", drag.LoadKn, "kN");
        steps.Step("Its ultimate resistance", "Ru", "shaft + tip", drag.ResistanceKn, "kN");
        if (drag.AtWorst is { } worst)
        {
            string balance = $"Rs + Rt − Q = {Rounded(worst.ShaftResistanceKn, 5)} + {Rounded(worst.TipForceKn, 5)} − {Exact(drag.LoadKn)}";
            steps.Step("Neutral plane", "zn", "by load transfer", worst.NeutralPlaneDepthM, "m");
            steps.Step("Drag load", "Qn", balance, worst.DragLoadKn, "kN");
            steps.Step("Force that crushes the pile", "", "0.85·fc·A", drag.CrushingKn, "kN");
            steps.Step("The ground sinks away by", "", "the surface's subsidence less the head's", worst.GroundGapM, "m");
        }
    }

    public static void AddFindings(IList<OptionResult> options, Building building, Explanation explanation)
    {
        var piled = options.Where(option => option.PileDrag is not null).ToList();
        string Names(Func<PileDrag, bool> holds) =>
            Join(piled.Where(option => holds(option.PileDrag)).Select(option => $"'{option.Name}'"));
        if (piled.Count > 0 && !(building.HasFloorLoadKpa && building.HasConcreteStrengthKpa))
        {
            explanation.Note("pile_load_default", "For the drag on piles, floors weigh 12 kPa and concrete has 25 MPa, unless given.")
                .About(building.HasFloorLoadKpa ? "building.concrete_strength_kpa" : "building.floor_load_kpa");
        }

        if (piled.Count > 0)
        {
            explanation.Note(
                "piles_taken_as_driven",
                "Piles are given the resistance of driven ones. That is cautious for drag, but a bored tip in sand resists far less: "
                + "design the chosen piles with 'subsidence pile'.");
        }

        if (piled.Exists(option => option.PileDrag.StrengthAssumed))
        {
            explanation.Warn(
                    "pile_strength_assumed",
                    "A layer along the piles has no strength and no blow count, so their drag assumes 25° in clay and 32° in sand. "
                    + "It is shown, but decides nothing until those are given.")
                .About("ground.layers");
        }

        if (Names(drag => drag.AtWorst is null) is { Length: > 0 } plunging)
        {
            explanation.Warn(
                "piles_cannot_carry",
                $"The piles of {plunging} cannot carry the building alone, so the raft bears on the ground and sinks with it.");
        }

        if (Names(drag => drag.AtWorst?.GreatestForceKn > WorkingShare * drag.CrushingKn) is { Length: > 0 } stressed)
        {
            explanation.Warn(
                    "pile_drag_high",
                    $"With drag, the piles of {stressed} carry more than a fifth of their concrete's strength. "
                    + "Design their section for it.")
                .Citing("Publication 634 4-1-10");
        }

        if (Names(drag => drag.AtWorst?.GroundGapM > NoticedGapM) is { Length: > 0 } parting)
        {
            double most = piled.Max(option => option.PileDrag.AtWorst?.GroundGapM ?? 0);
            explanation.Warn(
                    "ground_sinks_away",
                    $"The ground sinks away from {parting} by up to {Millimetres(most)}. The raft must span between piles, and pipes and "
                    + "steps must follow the ground.")
                .With("ground_gap_m", most);
        }
    }
}

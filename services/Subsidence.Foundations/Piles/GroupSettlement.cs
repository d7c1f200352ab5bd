using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Foundations.CoastalManual;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;
using static Subsidence.Foundations.CoastalManual.Worksheet;

namespace Subsidence.Foundations.Piles;

/// <summary>
/// The compression of the soil under a group. An equivalent raft at the neutral plane spreads the load at 2 in 1. Above the tips the piles
/// stiffen the soil, so it is left out.
/// </summary>
internal static class GroupSettlement
{
    private const string Clause = "4-1-12";

    /// <summary>A settlement that is checked against a limit must be whole.</summary>
    public static void Check(PileCase design, Faults faults)
    {
        if (design.Block is null || !design.Request.Downdrag.HasAllowableSettlementM)
        {
            return;
        }

        foreach (var bed in Unknown(design))
        {
            faults.Add(
                $"{bed.Path}.elastic.modulus_kpa",
                "is missing, and the group's settlement is checked. Give it, compression or skeletal_storage, "
                + "or mark the layer incompressible.");
        }

        faults.Require(
            design.Soil!.Strata.BottomM >= NeededM(design),
            "ground.layers",
            $"ends too near the tips for the group's settlement to be checked. Describe it to {Rounded(NeededM(design))} m, "
            + "or to bedrock.");
    }

    public static void Add(PileCase design, SinkingGround ground, DowndragResponse response, Worksheet sheet)
    {
        if (design.Block is not { } block)
        {
            return;
        }

        var (strata, tips) = (design.Soil!.Strata, design.Section.LengthM);
        List<string> gaps = [.. Unknown(design).Select(bed => $"'{bed.Name}' has no law of compression")];
        gaps.AddRange(strata.BottomM < NeededM(design) ? [$"the ground is described only to {Rounded(strata.BottomM)} m"] : []);
        if (gaps.Count > 0)
        {
            string reason = string.Join(", and ", gaps);
            sheet.Omit("group_settlement", Clause, $"Part of the compression under the group: {reason}.");
            sheet.Warn("group_settlement_partial", Clause, $"The head settles more than is shown: {reason}.").About("ground.layers");
        }

        double raft = Math.Max(response.AtWorst.NeutralPlaneDepthM, 2 * tips / 3);
        double Added(double depth) => block.Count * response.LoadKn / ((block.WidthM + depth - raft) * (block.LengthM + depth - raft));
        double settlement = strata.Integral(tips, DeepestM(design), (bed, depth) => bed.Strain(ground.FinalStressKpa(depth), Added(depth)));
        string formula = $"Σ strain × Δz below the tips, under {block.Count} × {N(response.LoadKn)} kN spread at 2 in 1 from {N(raft)} m";
        response.GroupSettlementM = sheet.Step("Settlement of the group", "Sg", formula, settlement, "m", "");
        foreach (var state in response.States)
        {
            state.HeadSettlementM += settlement;
        }
    }

    // As deep as boreholes must go [4-7-3].
    private static double NeededM(PileCase design) => design.Section.LengthM + design.Block!.WidthM - 1e-9;

    private static double DeepestM(PileCase design) =>
        Math.Min(design.Soil!.Strata.SoilBottomM, design.Section.LengthM + (10 * design.Block!.LengthM));

    private static IEnumerable<Bed> Unknown(PileCase design) =>
        design.Soil!.Strata.Between(design.Section.LengthM, DeepestM(design)).Where(bed => !bed.HasCompressibility);
}

using Subsidence.Assessment.Deciding;
using Subsidence.Core.Explanations;
using Subsidence.V1;
using static Subsidence.Assessment.Explaining.Wording;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Assessment.Explaining;

/// <summary>How the options carry the building's own weight.</summary>
internal static class LoadAccount
{
    private const int MostNamed = 5;

    public static void AddSteps(in Response response, Explanation steps)
    {
        if (response.Carrying is not { } carrying)
        {
            return;
        }

        if (carrying.FootingWidthM > 0)
        {
            steps.Step(
                "Width under an inner column", "b", "the least that bears, and settles within the limit", carrying.FootingWidthM, "m");
        }

        string deep = response.Foundation.Below.LengthM > 0 ? ", with the piles or columns where the raft alone falls short" : "";
        foreach (var check in carrying.Checks())
        {
            string how = check.Name == "bearing" ? $"q_ult / 3, by Hansen{deep}" : "0.75·vc";
            steps.Step(
                check.Description,
                "",
                $"under {check.GoverningCombination}; {Rounded(check.Capacity, 4)} allowed, as {how}",
                check.Demand,
                check.Unit,
                check.Clause);
        }

        if (response.IsOwnSettlementComputed)
        {
            string method = response.Foundation.Family switch
            {
                FoundationFamily.Raft => "at the raft's centre",
                FoundationFamily.ImprovedGround => "at the raft's centre, the treated depth times Es / Em",
                FoundationFamily.PiledRaft => "of a raft at 2/3 of the piles' length, and their shortening",
                _ => "of an inner footing, with the stress of all the others",
            };
            steps.Step("Settlement under its own load", "S", $"Steinbrenner and consolidation, {method}", carrying.SettlementM!.Value, "m");
        }
    }

    public static void AddFindings(Ranking ranking, Wording words, Explanation explanation)
    {
        var design = ranking.Design;
        if (design.Carrier is not { } carrier)
        {
            return;
        }

        explanation.Note(
                "own_load_model",
                $"The building weighs {Rounded(design.FloorLoadKpa * design.FloorAreaM2)} kN, on {Metres(design.ColumnSizeM)} columns "
                + $"{Metres(design.ColumnSpacingM)} apart, founded {Metres(design.FoundationDepthM)} down. Bearing and punching are "
                + "checked at an inner column under gravity alone, with the ground as written. Design the chosen foundation with 'footing' "
                + "or 'raft'.")
            .About("building");

        // Those that pass come first, since one of them will be built.
        string Lacking(Func<Response, bool> lacks)
        {
            var names = ranking.Options.Where(option => lacks(option.Central)).OrderByDescending(option => option.Passes)
                .Select(option => $"'{words.Name(option)}'").ToList();
            return Join(names.Count > MostNamed ? [.. names.Take(MostNamed - 1), $"{names.Count - MostNamed + 1} more"] : names);
        }

        var soil = carrier.Ground.Soil;
        bool IsBelowLog(Response response) => design.FoundationDepthM + response.Foundation.Below.LengthM > soil.StatedBottomM;
        if (double.IsInfinity(soil.BedrockDepthM) && Lacking(IsBelowLog) is { Length: > 0 } deep)
        {
            explanation.Warn(
                    "foundation_below_log",
                    $"The ground is described to {Metres(soil.StatedBottomM)}. Its last layer is taken to go on beneath {deep}.")
                .About("ground.layers");
        }

        if (Lacking(response => response.Carrying!.AllowableKpa is null) is { Length: > 0 } unborne)
        {
            explanation.Warn("bearing_not_checked", $"A layer that would shear has no strength, so bearing is not checked for {unborne}.")
                .About("ground.layers");
        }

        if (Lacking(response => !response.IsOwnSettlementComputed && !response.IsOwnSettlementGiven) is { Length: > 0 } unsettled)
        {
            explanation.Warn(
                    "own_settlement_default",
                    "A layer that would settle has no elastic modulus, and neither has the site, so the building's own settlement counts "
                    + $"as 0 for {unsettled}, which flatters them.")
                .Citing(SubsidenceCode.Clause("5-2-1"))
                .About("site.modulus_kpa");
        }

        bool SettlesTooFar(Appraisal option) =>
            option.Central is var response && response.Carrying!.SettlementM > carrier.Ground.AllowableSettlement(
            design.FoundationDepthM, response.Foundation.HasRaft ? design.WidthM : 2, response.Foundation.HasRaft);

        var sinking = ranking.Options.Where(option => option.Passes && SettlesTooFar(option))
            .Select(option => $"'{words.Name(option)}' ({Millimetres(option.Central.Carrying!.SettlementM!.Value)})");
        if (Join(sinking) is { Length: > 0 } sunk)
        {
            explanation.Warn(
                "own_settlement_above_limit",
                $"These pass on differential settlement, but settle more in all under their own load than the building code allows: "
                + $"{sunk}.");
        }
    }
}

using Subsidence.Assessment.Deciding;
using Subsidence.Core.Explanations;
using Subsidence.V1;
using static Subsidence.Assessment.Explaining.Wording;
using static Subsidence.Core.Explanations.Figure;
using static Subsidence.Core.Explanations.SubsidenceCode;

namespace Subsidence.Assessment.Explaining;

/// <summary>What the reader should know of the options as a set.</summary>
internal static class OptionFindings
{
    public static void Add(Ranking ranking, Wording words, Explanation explanation)
    {
        if (ranking.Design.Listed.Count == 0)
        {
            ExplainSearch(ranking.Design, explanation);
        }
        else
        {
            ExplainList(ranking, words, explanation);
        }

        ExplainPiles(ranking, explanation);
        ExplainPrices(ranking, explanation);
        if (ranking.Recommended is int index)
        {
            ExplainRecommended(ranking.Options[index], words, explanation);
        }
    }

    private static void ExplainSearch(DesignCase design, Explanation explanation)
    {
        var families = design.Families;
        List<FoundationFamily> searched = [.. SizeSearch.FamiliesFor(design)];
        var parts = searched.Select(family => family switch
        {
            FoundationFamily.Raft => $"rafts {Exact(families.ThinnestRaftM)} to {Exact(families.ThickestRaftM)} m thick",
            FoundationFamily.ImprovedGround =>
                $"columns of {Exact(families.ColumnDiameterM)} m and {Exact(families.ColumnModulusKpa / 1000)} MPa on a "
                + $"{Exact(families.ColumnSpacingM)} m grid, up to {Exact(families.LongestColumnM)} m long",
            _ =>
                $"piles of {Exact(families.PileDiameterM)} m about {Exact(families.PileSpacingM)} m apart, up to "
                + $"{Exact(families.LongestPileM)} m long",
        });
        explanation.Note(
                "options_generated",
                $"No options are listed, so these were tried: pads; {string.Join("; ", parts.DefaultIfEmpty("the thinnest raft"))}. "
                + $"Concrete has {Exact(families.ConcreteModulusKpa / 1000)} MPa. The best sizes of each family are shown.")
            .Citing(Clause("6-1")).About("search");
        if (searched.Count == 2)
        {
            var (what, price) = searched.Contains(FoundationFamily.PiledRaft)
                ? ("Improved ground", "column_per_m")
                : ("Piling", "pile_per_m");
            explanation.Warn("family_not_priced", $"{what} has no price, so it was left out. The code asks for it to be compared.")
                .Citing(Clause("6-1")).About($"costs.{price}");
        }
    }

    private static void ExplainList(Ranking ranking, Wording words, Explanation explanation)
    {
        var listed = ranking.Design.Listed;
        (bool Lacks, string What)[] wanted =
        [
            (listed.All(option => option.HasRaft), "pads or strips"),
            (listed.Count(option => option.Family == FoundationFamily.Raft) < 2, "both a flexible and a rigid raft"),
            (listed.Count(option => option.Family == FoundationFamily.PiledRaft) < 2, "piles of several lengths"),
            (listed.Count(option => option.Family == FoundationFamily.ImprovedGround) < 2, "improved ground of several depths"),
        ];
        if (Join(wanted.Where(family => family.Lacks).Select(family => family.What)) is { Length: > 0 } lacking)
        {
            explanation.Warn("families_missing", $"The code also asks to compare {lacking}. With no options listed, all are generated.")
                .Citing(Clause("6-1")).About("options");
        }

        var thin = ranking.Options.Where(option => HasThinPiledRaft(option.Central.Foundation)).Select(option => $"'{words.Name(option)}'");
        if (Join(thin) is { Length: > 0 } names)
        {
            string message = $"Piles need a raft at least 1 m thick. The raft is thinner in {names}, ranked all the same.";
            bool recommended = ranking.Recommended is int index && HasThinPiledRaft(listed[index]);
            (recommended ? explanation.Critical("piled_raft_thin", message) : explanation.Warn("piled_raft_thin", message))
                .Citing(Clause("5-4-6")).About("options");
        }
    }

    private static bool HasThinPiledRaft(Foundation foundation) =>
        foundation is { Family: FoundationFamily.PiledRaft, ThicknessM: < Foundation.LeastPiledRaftM };

    private static void ExplainPiles(Ranking ranking, Explanation explanation)
    {
        if (ranking.Options.All(option => option.Central.Foundation.Family != FoundationFamily.PiledRaft))
        {
            return;
        }

        const string Rule = "Piles reduce subsidence itself only if their tips stay below the water table";
        string table = ranking.Design.Relief is { } relief
            ? $"within the service life it may fall to {Metres(relief.DeepestWaterTableM)}"
            : "";
        bool relieved = ranking.Options.Any(option => option.Central.SubsidenceShare < 1);
        (relieved
            ? explanation.Note(
                    "piles_reduce_subsidence",
                    $"{Rule}; {table}. Longer piles undergo what compacts below 2/3 of their length, or more if load transfer shows it.")
            : explanation.Note(
                "piles_only_stiffen",
                $"{Rule}{(table.Length > 0 ? $"; {table}" : ", which only a forecast can show")}. Here piles count only as stiffness."))
            .Citing(Clause("6-1-3"));
    }

    private static void ExplainPrices(Ranking ranking, Explanation explanation)
    {
        var prices = ranking.Design.Prices;
        var needed = ranking.Options.Where(option => !option.Central.IsPriced).Select(option => option.Central.Foundation).ToList();
        var improved = needed.FindAll(option => option.Family == FoundationFamily.ImprovedGround);
        (bool Lacks, string Field)[] fields =
        [
            (prices.FloorPerM2 is null, "floor_per_m2"),
            (prices.RaftPerM3 is null && needed.Count > 0, "raft_per_m3"),
            (prices.PilePerM is null && needed.Exists(option => option.Family == FoundationFamily.PiledRaft), "pile_per_m"),
            (prices.ColumnPerM is null && improved.Exists(option => !option.Below.IsBlock), "column_per_m"),
            (prices.BlockPerM3 is null && improved.Exists(option => option.Below.IsBlock), "improvement_per_m3"),
        ];
        if (Join(fields.Where(field => field.Lacks).Select(field => field.Field)) is { Length: > 0 } lacking)
        {
            explanation.Warn(
                    "prices_missing",
                    $"No price is given for {lacking}. A method picks nothing where a missing price could change its pick.")
                .Citing(Clause("6-2")).About("costs");
        }
    }

    private static void ExplainRecommended(Appraisal option, Wording words, Explanation explanation)
    {
        var (response, design) = (option.Central, option.Central.Design);
        if (!response.Foundation.HasRaft && design.Subsidence.Median != 0)
        {
            explanation.Warn(
                    "footings_discouraged",
                    $"'{words.Name(option)}' passes, but the code discourages pads and strips on subsiding land.")
                .Citing(Clause("6-1"));
        }

        if (response.ExceedsLengthwise)
        {
            explanation.Warn(
                    "lengthwise_exceeds",
                    $"Stiffness is judged across the building, as in the code's example. Along it, '{words.Name(option)}' has F1 = "
                    + $"{Rounded(response.F1Lengthwise)} and would settle unevenly by {Millimetres(response.DifferentialLengthwiseM)}, "
                    + "over the limit.")
                .Citing(Clause("5-4")).With("differential_settlement_m", response.DifferentialLengthwiseM);
        }
    }
}

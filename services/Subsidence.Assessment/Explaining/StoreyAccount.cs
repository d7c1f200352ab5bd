using Subsidence.Assessment.Deciding;
using Subsidence.Core.Explanations;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;
using static Subsidence.Core.Explanations.SubsidenceCode;

namespace Subsidence.Assessment.Explaining;

/// <summary>How high to build [7-4].</summary>
internal static class StoreyAccount
{
    public static void AddTo(
        AssessResult result, List<Height> heights, List<int> tooHeavy, Building building, Wording words, Explanation explanation)
    {
        if (tooHeavy.Count > 0)
        {
            explanation.Warn("storeys_too_heavy", $"No foundation carries the building at {Wording.Join(tooHeavy.Select(Count))}.")
                .About("building.storey_counts");
        }

        if (heights.Count == 0)
        {
            return;
        }

        explanation.Section("How high to build");
        foreach (var row in heights.Select(height => Message(height, words)))
        {
            result.Storeys.Add(row);
            string formula = $"{Rounded(row.LifeCycleCost, 5)} / {Rounded(row.FloorAreaM2, 6)} m²";
            string unit = result.Currency.Length > 0 ? $"{result.Currency}/m²" : "1/m²";
            explanation.Step(
                $"Life-cycle cost of floor at {Count(row.Storeys)}, on '{row.Option}'",
                "",
                formula,
                row.LifeCycleCostPerM2,
                unit,
                Clause("7-4"));
        }

        result.BestStoreys = Height.Cheapest(heights, result.Basis.Storeys).Design.Storeys;
        bool scaled = (building.StoreyCounts.Count == 0 || building.StoreyCounts.Any(count => !count.HasOwnSettlementM))
            && !heights.Exists(height => height.Best.Central.IsOwnSettlementComputed);
        string sized = heights[0].Design.Carrier is null ? "sized for settlement, not for load" : "checked afresh under each weight";
        bool tallest = heights.Count > 1 && tooHeavy.Count == 0 && result.BestStoreys == heights[^1].Design.Storeys;
        explanation.Note(
                "storeys_compared",
                $"At other heights, floor area{(scaled ? ", rent and the building's own settlement" : " and rent")} go in proportion to "
                + $"the storeys, and foundations are {sized}."
                + (tallest ? " The best is the tallest compared; the code sets no maximum, so a taller one may be better still." : ""))
            .Citing(Clause("7-4")).About("building.storey_counts");
    }

    public static string Count(int storeys) => storeys == 1 ? "1 storey" : $"{storeys} storeys";

    private static StoreyResult Message(Height height, Wording words)
    {
        var response = height.Best.Central;
        var row = new StoreyResult
        {
            Storeys = height.Design.Storeys,
            FloorAreaM2 = height.Design.FloorAreaM2,
            OwnSettlementM = response.OwnSettlementM,
            Option = words.Name(height.Best),
            DifferentialSettlementM = response.DifferentialM,
            DamageGrade = response.Grade,
            ExceedanceProbability = height.Best.Probability,
            InitialCost = response.InitialCost,
            LifeCycleCost = response.LifeCycleCost,
            LifeCycleCostPerM2 = height.CostPerM2,
            PassingOption = height.Passing is { } passing ? words.Name(passing) : "",
        };
        if (height.Passing is { Central.IsPriced: true } priced)
        {
            row.PassingLifeCycleCostPerM2 = priced.Central.LifeCycleCost / row.FloorAreaM2;
        }

        return row;
    }
}

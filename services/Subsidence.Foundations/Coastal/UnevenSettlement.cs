using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Foundations.CoastalManual;
using Subsidence.V1;
using static Subsidence.Foundations.CoastalManual.Inputs;
using static Subsidence.Foundations.CoastalManual.Worksheet;

namespace Subsidence.Foundations.Coastal;

/// <summary>The differential settlement of reclaimed land, as a share of its mean [5-5].</summary>
internal static class UnevenSettlement
{
    public static void Check(CoastalSettings settings, Faults faults)
    {
        if (settings.ReclaimedLand is not { } land)
        {
            return;
        }

        faults.Require(
            land.HasRatio || land is { Inhomogeneous: true, DistanceM: 50 },
            "coastal.reclaimed_land.ratio",
            "is missing. Of the manual's chart only one point is built in: 0.12 for inhomogeneous ground at 50 m.");
        faults.Require(
            land.HasMeanSettlementM || settings.Settlement is not null,
            "coastal.reclaimed_land.mean_settlement_m",
            "is missing. Give it, or coastal.settlement.");
    }

    public static void AddTo(CoastalResult result, CoastalSettings settings, Worksheet sheet)
    {
        if (settings.ReclaimedLand is not { } land)
        {
            return;
        }

        sheet.Section("Reclaimed land");
        double ratio = Given(land.HasRatio, land.Ratio) ?? 0.12;
        double mean = Given(land.HasMeanSettlementM, land.MeanSettlementM) ?? (result.ImmediateSettlementM + result.PrimarySettlementM);
        result.DifferentialSettlementM = sheet.Step(
            $"Mean differential settlement over {N(land.DistanceM)} m", "", $"{N(ratio)} × {N(mean)}", ratio * mean, "m", "5-5");
        sheet.Warn(
            "differential_ratio_rough",
            "5-5",
            $"The differential settlement of reclaimed land is rough: {N(ratio)} of the mean"
            + (land.HasMeanSettlementM ? ". " : ", with no creep. ")
            + "The coastal manual would correct that share for the period and the clay's thickness, but states no rule, and no limit.")
            .About("coastal.reclaimed_land");
    }
}

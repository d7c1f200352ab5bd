using Subsidence.Reports.Documents;
using Subsidence.Reports.Plots;
using Subsidence.Reports.Units;
using Subsidence.V1;
using static Subsidence.Reports.Content.Cells;
using static Subsidence.Reports.Content.Foundations.ManualBlocks;

namespace Subsidence.Reports.Content.Foundations;

/// <summary>A footing by the coastal manual.</summary>
internal static class CoastalBlocks
{
    public static Section Of(CoastalSettings? settings, CoastalResult? result) =>
        new("By the coastal manual", result is null ? [] : Blocks(result, settings is { Settlement.ReportDays.Count: > 0 }));

    private static Block?[] Blocks(CoastalResult result, bool daysAsked) =>
    [
        Row(
            "coastal-bearing",
            "The coastal manual's allowable pressure, and safety factors",
            ("Allowable", Measure.Stress, result.AllowablePressureKpa),
            ("By formula", Measure.Stress, result.FormulaPressureKpa),
            ("Its net form", Measure.Stress, If(result.HasNetFormulaPressureKpa, result.NetFormulaPressureKpa)),
            ("By circles", Measure.Stress, If(result.HasCirclePressureKpa, result.CirclePressureKpa)),
            ("By squeezing", Measure.Stress, If(result.HasSqueezingPressureKpa, result.SqueezingPressureKpa)),
            ("Inclined load", Measure.Plain, If(result.HasInclinedSafetyFactor, result.InclinedSafetyFactor)),
            ("Sliding", Measure.Plain, If(result.HasSlidingSafetyFactor, result.SlidingSafetyFactor))) with { Shown = Shown.InSummary },
        !result.HasPrimarySettlementM && !result.HasDifferentialSettlementM ? null : Row(
            "coastal-settlement",
            "The coastal manual's settlement, before creep",
            ("Immediate", Measure.Settlement, If(result.HasImmediateSettlementM, result.ImmediateSettlementM)),
            ("Primary, final", Measure.Settlement, If(result.HasPrimarySettlementM, result.PrimarySettlementM)),
            ("Differential", Measure.Settlement,
                If(result.HasDifferentialSettlementM, result.DifferentialSettlementM))) with { Shown = Shown.InSummary },
        result.Settlements.Count == 0 ? null : new Chart(
            "Settlement against time",
            new Axis("Time", Days) { IsLogarithmic = true },
            new Axis("Settlement", Measure.Settlement) { IsDownward = true, ShowsZero = true },
            LineOf("In all", result.Settlements, point => point.TimeDays, point => point.TotalM, Palette.Blue),
            LineOf("Primary", result.Settlements, point => point.TimeDays, point => point.PrimaryM, Palette.Sky, isDashed: true)),
        result.Movements.Count == 0 ? null : new Chart(
            "Outward movement of the ground",
            new Axis("Movement", Measure.Settlement) { ShowsZero = true },
            Depth with { Name = "Below the base" },
            LineOf("", result.Movements, point => point.MovementM, point => point.DepthM, Palette.Blue)),
        !result.HasBoreholeDepthM ? null : Row(
            "boreholes",
            "Boreholes",
            ("Below the base", Measure.Length, result.BoreholeDepthM),
            ("Spacing", Measure.Length, result.BoreholeSpacingM),
            ("For the seismic class", Measure.Length,
                If(result.HasSeismicBoreholeDepthM, result.SeismicBoreholeDepthM))) with { Shown = Shown.InSummary },
        Table.Of("coastal-sublayers", "Slices of clay", result.Sublayers)
            .Text("Layer", slice => slice.Layer)
            .Number("Depth", Measure.Length, slice => slice.DepthM)
            .Number("Thickness", Measure.Length, slice => slice.ThicknessM)
            .Number("Added stress", Measure.Stress, slice => slice.AddedStressKpa)
            .Number("Settlement", Measure.Settlement, slice => slice.SettlementM).Build(),
        Table.Of(
                "coastal-settlement-in-time",
                "The coastal manual's settlement against time",
                result.Settlements,
                daysAsked ? Shown.InSummary : Shown.InFiles)
            .Number("Time", Days, point => point.TimeDays)
            .Number("Primary", Measure.Settlement, point => point.PrimaryM)
            .Number("Secondary", Measure.Settlement, point => point.SecondaryM)
            .Number("In all", Measure.Settlement, point => point.TotalM).Build(),
        Table.Of("lateral-movement", "Outward movement", result.Movements, Shown.InFiles)
            .Number("Below the base", Measure.Length, point => point.DepthM)
            .Number("Movement", Measure.Settlement, point => point.MovementM).Build(),
    ];
}

using Subsidence.Reports.Documents;
using Subsidence.Reports.Plots;
using Subsidence.Reports.Units;
using Subsidence.V1;
using static Subsidence.Reports.Content.Cells;
using static Subsidence.Reports.Content.Foundations.ManualBlocks;

namespace Subsidence.Reports.Content.Foundations;

internal static class ImproveDocument
{
    public static Document Of(ImproveRequest request, ImproveResult result)
    {
        KeyFigure?[] figures =
        [
            Key("Settlement by the end of preloading", result.Preloading?.SettlementM, Measure.Settlement),
            Key("Final settlement, if the fill stays", result.Preloading?.FinalSettlementM, Measure.Settlement),
            Key("Gain of strength", result.Preloading?.StrengthGainKpa, Measure.Stress),
            Key("Spacing of drains", result.Drains?.SpacingM, Measure.Length),
            Key("Consolidation by the drains", result.Drains?.DegreeOfConsolidation, Measure.Percent),
            Key("Allowable compression", result.DeepMixing?.CompressionKpa, Measure.Stress),
            Key("Spacing of compaction piles", result.CompactionInSand?.SpacingM, Measure.Length),
            Key(
                "Settlement with piles",
                result.CompactionInClay is { HasSettlementM: true } clay ? clay.SettlementM : null,
                Measure.Settlement),
            Key("Thrust of the fill", result.EarthPressure?.ThrustKnPerM, Measure.ForcePerLength),
            Key("Thrust of the treated zone", result.TreatedBackfill?.ThrustKnPerM, Measure.ForcePerLength),
        ];
        string headline = Headline("The design", result.Checks, "These are design values; no limit is checked.");
        return new Document("Ground improvement", request.Title, headline, result.Provenance)
        {
            Tone = ToneOf(result.Checks),
            Sentences = [result.Summary],
            Figures = [.. figures.OfType<KeyFigure>()],
            Sections =
            [
                CheckBlocks.Checks(result.Checks),
                new("Preloading", result.Preloading is null ? null : Stages(result.Preloading)),
                new("Vertical drains", result.Drains is null ? [] : Drains(result.Drains)),
                new("Treated ground", Treated(result)),
                new("Fills", Fills(result)),
                new(
                    "Earth pressure",
                    [.. Pressure("earth-pressure", "The fill", result.EarthPressure, result.SlagFill?.HardenedPressure), .. Pressure(
                        "treated-backfill", "The treated zone", result.TreatedBackfill, null)]),
                CheckBlocks.NotChecked(result.NotChecked),
                ShallowBlocks.Ground(request.Ground),
                GivenBlocks.Of("What was given", request),
            ],
            Findings = result.Findings,
            Steps = result.Steps,
        };
    }

    private static Table Stages(PreloadOutcome preload) => Table.Of("stages", "At the end of each stage", preload.Stages, Shown.InSummary)
        .Number("Height", Measure.Length, stage => stage.HeightM)
        .Number("Virgin stress", Measure.Stress, stage => stage.AddedStressKpa)
        .Number("Consolidation", Measure.Percent, stage => stage.DegreeOfConsolidation)
        .Number("Settlement", Measure.Settlement, stage => stage.SettlementM)
        .Number("Strength gained", Measure.Stress, stage => stage.StrengthGainKpa)
        .Number("Safety of the lift", Measure.Plain, stage => If(stage.HasSafetyFactor, stage.SafetyFactor));

    private static Block?[] Drains(DrainOutcome drains) =>
    [
        new Chart(
            "Consolidation round the drains",
            new Axis("Time", Days) { IsTight = true },
            new Axis("Consolidation", Measure.Percent) { IsDownward = true },
            LineOf("", drains.Curve, point => point.TimeDays, point => point.DegreeOfConsolidation, Palette.Blue),
            new Dots("The design", [drains.TimeDays], [drains.DegreeOfConsolidation], Palette.Vermilion)),
        Table.Of("consolidation", "Consolidation against time", drains.Curve, Shown.InFiles)
            .Number("Time", Days, point => point.TimeDays)
            .Number("Consolidation", Measure.Percent, point => point.DegreeOfConsolidation)
            .Number("Settlement", Measure.Settlement, point => If(point.HasSettlementM, point.SettlementM)).Build(),
    ];

    private static Block?[] Treated(ImproveResult result) =>
    [
        result.DeepMixing is not { } mixing ? null : Row(
            "deep-mixing",
            "Deep mixing: the allowable stresses, and the body",
            ("Compression", Measure.Stress, mixing.CompressionKpa),
            ("Shear", Measure.Stress, mixing.ShearKpa),
            ("Tension", Measure.Stress, mixing.TensionKpa),
            ("Edge pressure", Measure.Stress, If(mixing.HasEdgePressureKpa, mixing.EdgePressureKpa))),
        result.CompactionInSand is not { } sand ? null : Row(
            "compaction-in-sand",
            "Compaction piles in sand",
            ("Void ratio before", Measure.Plain, sand.VoidRatioBefore),
            ("After", Measure.Plain, sand.VoidRatioAfter),
            ("Area ratio", Measure.Percent, sand.AreaRatio),
            ("Spacing", Measure.Length, sand.SpacingM)),
        result.CompactionInClay is not { } clay ? null : Row(
            "compaction-in-clay",
            "Compaction piles in clay",
            ("μc", Measure.Plain, clay.ClayStressShare),
            ("μs", Measure.Plain, clay.PileStressShare),
            ("Consolidation", Measure.Percent, clay.DegreeOfConsolidation),
            ("Strength gained", Measure.Stress, clay.StrengthGainKpa),
            ("Shear strength", Measure.Stress, If(clay.HasShearStrengthKpa, clay.ShearStrengthKpa)),
            ("Untreated settlement", Measure.Settlement, If(clay.HasUntreatedSettlementM, clay.UntreatedSettlementM)),
            ("Settlement", Measure.Settlement, If(clay.HasSettlementM, clay.SettlementM))),
    ];

    private static Block?[] Fills(ImproveResult result) =>
    [
        result.Replacement is not { } sand ? null : Row(
            "replacement", "Replacement sand", ("Friction angle", Degrees, sand.FrictionAngleDeg),
            ("Blow count", Measure.Plain, sand.BlowCount)),
        result.LightweightFill is not { } light ? null : Row(
            "lightweight-fill",
            "Lightweight fill",
            ("Cohesion", Measure.Stress, light.CohesionKpa),
            ("Yield stress", Measure.Stress, light.YieldStrengthKpa),
            ("Residual strength", Measure.Stress, light.ResidualStrengthKpa),
            ("Least modulus", Measure.Stress, light.LeastModulusKpa),
            ("Greatest modulus", Measure.Stress, light.GreatestModulusKpa),
            ("Poisson's ratio", Measure.Plain, light.PoissonRatio)),
        result.SlagFill is not { } slag ? null : Row(
            "slag-fill", "Slag, while granular", ("Friction angle", Degrees, slag.FrictionAngleDeg),
            ("Ka", Measure.Plain, slag.ActiveCoefficient)),
        result.PremixedFill is not { } premix ? null : Row(
            "premixed-fill",
            "Premixed fill",
            ("Friction angle", Degrees, premix.FrictionAngleDeg),
            ("Cohesion", Measure.Stress, premix.CohesionKpa),
            ("Field strength", Measure.Stress, premix.StrengthKpa),
            ("Laboratory, from", Measure.Stress, premix.LeastLaboratoryStrengthKpa),
            ("To", Measure.Stress, premix.GreatestLaboratoryStrengthKpa)),
    ];

    private static Block?[] Pressure(string name, string what, ActivePressure? pressure, ActivePressure? hardened) =>
        pressure is null ? [] :
    [
        new Chart(
            $"{what}: active pressure",
            new Axis("Pressure", Measure.Stress) { ShowsZero = true },
            Depth,
            LineOf(
                hardened is null ? "" : "Slag granular", pressure.Points, point => point.PressureKpa, point => point.DepthM, Palette.Blue),
            hardened is null
                ? null
                : LineOf(
                    "Slag hardened", hardened.Points, point => point.PressureKpa, point => point.DepthM, Palette.Green, isDashed: true)),
        Table.Of(name, $"{what}: pressure against depth", pressure.Points, Shown.InFiles)
            .Number("Depth", Measure.Length, point => point.DepthM)
            .Number("Pressure", Measure.Stress, point => point.PressureKpa)
            .Number("Slip", Degrees, point => point.SlipAngleDeg)
            .Text("Mode", point => point.Mode == WedgeMode.Unspecified ? "" : Words(point.Mode)).Build(),
    ];
}

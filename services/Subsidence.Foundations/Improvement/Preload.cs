using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Foundations.CoastalManual;
using Subsidence.Foundations.Slopes;
using Subsidence.V1;
using static Subsidence.Foundations.CoastalManual.Worksheet;

namespace Subsidence.Foundations.Improvement;

/// <summary>The settlement and gain of strength under a fill, stage by stage [7-3-2].</summary>
internal sealed class Preload(Preloading fill, TreatedClay clay, Strata? strata)
{
    private const string Clause = "7-3-2";
    private const double UsualDegree = 0.8;

    public double PressureKpa => fill.UnitWeightKnPerM3 * fill.Stages[^1].HeightM * (fill.HasStressRatio ? fill.StressRatio : 1);

    public void Check(Faults faults)
    {
        clay.CheckSettles(faults);
        for (int index = 1; index < fill.Stages.Count; index++)
        {
            faults.Require(
                fill.Stages[index].HeightM >= fill.Stages[index - 1].HeightM,
                $"preloading.stages[{index}].height_m",
                "is less than the height before it. It is the height of the whole fill.");
        }

        foreach (var bed in fill.Embankment is null ? [] : strata?.Beds.Where(bed => !bed.Layer.Bedrock) ?? [])
        {
            faults.Require(
                SlopeSoil.Of(bed, new()) is not null, $"{bed.Path}.strength", "is missing, and the embankment's stability needs it.");
        }
    }

    /// <param name="byDrains">The degree of consolidation that drains reach, where there are any.</param>
    public PreloadOutcome Solve(double? byDrains, Worksheet sheet, CancellationToken cancellation)
    {
        var result = new PreloadOutcome();
        foreach (var (index, stage) in fill.Stages.Index())
        {
            sheet.Section($"Preloading, stage {index + 1}");
            var outcome = new PreloadStageOutcome { HeightM = stage.HeightM };
            if (fill.Embankment is { } shape && strata is not null)
            {
                var slope = SlopeJob.Calculate(Section(shape, stage.HeightM, result.StrengthGainKpa), cancellation);
                outcome.SafetyFactor = sheet.Step(
                    "Safety factor as the lift goes on",
                    "Fs",
                    $"modified Fellenius, with {N(result.StrengthGainKpa)} kPa gained under the crest",
                    slope.SafetyFactor,
                    "",
                    "6-2-1");
                double required = shape.HasRequiredSafetyFactor ? shape.RequiredSafetyFactor : 1.3;
                sheet.CheckFactor($"stage_{index + 1}_stability", $"of stage {index + 1}", required, slope.SafetyFactor, "6-2-1");
            }

            double Added(double depth) => Share(depth, stage.HeightM) * fill.UnitWeightKnPerM3 * stage.HeightM;
            double degree = outcome.DegreeOfConsolidation = Degree(index, byDrains, sheet);
            outcome.AddedStressKpa = sheet.Step(
                "Stress beyond preconsolidation", "Δp", "the mean of max(0, p0′ + α·γ′·h − pc)", clay.VirginKpa(Added), "kPa", Clause);
            result.FinalSettlementM = sheet.Step("Final settlement", "Sf", clay.SettlementFormula, clay.SettlementM(Added), "m", Clause);

            // Each stage consolidates its share of all that is still to come.
            string Toward(double before, double final) =>
                index == 0 ? $"{N(final)} × {N(degree)}" : $"{N(before)} + ({N(final)} − {N(before)}) × {N(degree)}";
            double full = fill.StrengthGainRatio * outcome.AddedStressKpa;
            outcome.StrengthGainKpa = result.StrengthGainKpa = sheet.Step(
                "Gain of strength",
                "Δc",
                $"(Δc/Δp)·Δp·U = {Toward(result.StrengthGainKpa, full)}",
                double.Lerp(result.StrengthGainKpa, full, degree),
                "kPa",
                Clause);
            outcome.SettlementM = result.SettlementM = sheet.Step(
                "Settlement",
                "S",
                $"Sf·U = {Toward(result.SettlementM, result.FinalSettlementM)}",
                double.Lerp(result.SettlementM, result.FinalSettlementM, degree),
                "m",
                Clause);
            result.Stages.Add(outcome);
        }

        if (fill.Embankment is null || strata is null)
        {
            sheet.Omit(
                "fill_stability", Clause, "A circular slip at each stage: give preloading.embankment, and the ground with its strengths.");
        }
        else if (fill.Embankment.RequiredSafetyFactor is > 0 and < 1.3)
        {
            sheet.Warn(
                "needs_monitoring",
                "6-2-1",
                "A factor under 1.3 is allowed only with reliable data and monitored construction, and none under 1.1.")
                .About("preloading.embankment.required_safety_factor");
        }

        sheet.Note(
            "preload_crest",
            Clause,
            "Make the fill's crest wider than the ground to be improved. Settlement that takes the fill under water lightens it.");
        return result;
    }

    private double Degree(int index, double? byDrains, Worksheet sheet)
    {
        var (stage, path) = (fill.Stages[index], $"preloading.stages[{index}].degree_of_consolidation");
        if (!stage.HasDegreeOfConsolidation)
        {
            double degree = index == fill.Stages.Count - 1 ? byDrains ?? UsualDegree : Math.Min(UsualDegree, byDrains ?? 1);
            return sheet.Step(
                "Degree of consolidation", "U", degree == byDrains ? "as the drains reach" : "the default", degree, "", Clause);
        }

        if (byDrains is double reached && stage.DegreeOfConsolidation > reached + 0.005)
        {
            sheet.Warn(
                "stage_outruns_drains",
                Clause,
                $"Stage {index + 1} counts on {Figure.Percent(stage.DegreeOfConsolidation)} of consolidation, but the drains reach "
                + $"{Figure.Percent(reached)} in their time.").About(path);
        }

        return stage.DegreeOfConsolidation;
    }

    // Lower stages have the same toes, and so a wider crest.
    private double HalfCrestM(Embankment shape, double heightM) =>
        (shape.CrestWidthM / 2) + (shape.SideSlope * (fill.Stages[^1].HeightM - heightM));

    // Osterberg's sum of Boussinesq's line loads under the middle of a trapezoid.
    private double Share(double depthM, double heightM)
    {
        if (fill.HasStressRatio || fill.Embankment is not { } shape)
        {
            return fill.HasStressRatio ? fill.StressRatio : 1;
        }

        double crest = HalfCrestM(shape, heightM), toe = crest + (shape.SideSlope * heightM);
        return 2 / Math.PI * ((toe * Math.Atan2(toe, depthM)) - (crest * Math.Atan2(crest, depthM))) / (toe - crest);
    }

    // Each treated layer is followed by a stronger copy of itself, which rises to the layer's top only under the crest.
    private SlopeRequest Section(Embankment shape, double heightM, double gainKpa)
    {
        static SlopePoint At(double distance, double level) => new() { DistanceM = distance, LevelM = level };
        double crest = HalfCrestM(shape, heightM), toe = crest + (shape.SideSlope * heightM);
        var ground = new Ground();
        var request = new SlopeRequest
        {
            Ground = ground,
            Drainage = SlopeDrainage.Undrained,
            Surface = { At(-toe, 0), At(-crest, heightM), At(crest, heightM), At(toe, 0) },
            Search = new() { EntryFromM = -crest, EntryToM = toe, ExitFromM = toe, MinDepthM = heightM / 2, Trials = 2000 },
        };
        ground.Layers.Add(new Layer
        {
            Name = "fill",
            ThicknessM = heightM,
            UnitWeightKnPerM3 = Math.Max(1, fill.UnitWeightKnPerM3),
            SaturatedUnitWeightKnPerM3 = Math.Min(50, fill.UnitWeightKnPerM3 + Strata.WaterWeight),
            Strength = new() { FrictionAngleDeg = shape.FrictionAngleDeg, CohesionKpa = shape.CohesionKpa },
        });
        Inputs.Set(double.IsFinite(strata!.WaterTableM) ? heightM + strata.WaterTableM : null, depth => ground.WaterTableDepthM = depth);
        foreach (var (index, bed) in strata.Beds.Index())
        {
            var layer = bed.Layer.Clone();
            (layer.Name, layer.Aquifer) = ($"layer {index}", "");
            ground.Layers.Add(layer);
            if (gainKpa > 0 && bed.IsClay && clay.Beds.Contains(bed))
            {
                layer.ThicknessM /= 2;
                var stronger = layer.Clone();
                stronger.Name += " under the crest";
                stronger.Strength = new()
                {
                    UndrainedStrengthKpa = bed.UndrainedKpa(bed.TopM) + gainKpa,
                    UndrainedStrengthGainKpaPerM = bed.GainKpaPerM,
                };
                ground.Layers.Add(stronger);
                request.LayerTops.Add(new LayerTop
                {
                    Name = stronger.Name,
                    Points = { At(-crest, -bed.BottomM), At(-crest, -bed.TopM), At(crest, -bed.TopM), At(crest, -bed.BottomM) },
                });
            }
        }

        return request;
    }
}

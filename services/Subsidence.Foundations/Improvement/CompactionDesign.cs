using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Foundations.CoastalManual;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;
using static Subsidence.Foundations.CoastalManual.Inputs;
using static Subsidence.Foundations.CoastalManual.Worksheet;

namespace Subsidence.Foundations.Improvement;

/// <summary>Sand compaction piles: in sand [7-9], and in clay [7-10].</summary>
internal static class CompactionDesign
{
    public static void Check(SandCompaction sand, Strata? strata, Faults faults)
    {
        var (blows, stress) = Before(sand, strata);
        faults.Require(
            sand.Layer.Length == 0 || LayerOf(sand, strata) is not null,
            "compaction_in_sand.layer",
            $"is '{sand.Layer}', but the ground has no such soil.");
        faults.Require(blows is not null, "compaction_in_sand.blow_count", "is missing. Give it, or a layer that has one.");
        faults.Require(stress is not null, "compaction_in_sand.effective_stress_kpa", "is missing. Give it, or a layer.");
        faults.Require(
            !(sand.TargetBlowCount <= blows), "compaction_in_sand.target_blow_count", "must be more than the blow count before.");
    }

    public static void Check(ClayCompaction design, TreatedClay clay, Faults faults)
    {
        if (design.HasTimeDays)
        {
            clay.CheckDrains(faults);
            faults.Require(design.HasDiameterM, "compaction_in_clay.diameter_m", "is missing.");
            faults.Require(
                design.HasConsolidationFactor,
                "compaction_in_clay.consolidation_factor",
                "is missing. The manual's chart of how piles slow consolidation is not built in, so it must be given.");
        }

        faults.Require(!(design.DepthM > clay.ThicknessM && clay.ThicknessM > 0), "compaction_in_clay.depth_m", "is below the clay.");
    }

    public static SandCompactionOutcome InSand(SandCompaction sand, Strata? strata, Worksheet sheet)
    {
        const string Clause = "7-9";
        sheet.Section("Compaction piles in sand");
        var (blows, stress) = Before(sand, strata);
        double fines = sand.FinesPercent, loosest = 1 + (0.02 * fines), densest = 0.6 + (0.008 * fines);
        double Density(double count) => 0.21 * Math.Sqrt(100 * count / (70 + stress!.Value));
        double Voids(string when, double count) => sheet.Step(
            $"Void ratio {when}", "e", $"emax − Dr·(emax − emin) = {N(loosest)} − {N(Density(count))} × {N(loosest - densest)}",
            loosest - (Density(count) * (loosest - densest)), "", Clause);
        double gain = sheet.Step(
            "Share of the gain that the fines leave", "β", "1 − 0.5·log Fc", fines > 1 ? 1 - (0.5 * Math.Log10(fines)) : 1, "", Clause);
        var result = new SandCompactionOutcome
        {
            CorrectedBlowCount = sheet.Step(
                "Target with no fines",
                "N1′",
                "N0 + (N1 − N0)/β",
                blows!.Value + ((sand.TargetBlowCount - blows.Value) / gain),
                "",
                Clause),
            VoidRatioBefore = Voids("before", blows.Value),
        };
        result.VoidRatioAfter = Voids("after", result.CorrectedBlowCount);
        if (result.VoidRatioAfter <= 0)
        {
            Refuse("compaction_in_sand.target_blow_count", "would leave the sand no voids at all. With these fines it is out of reach.");
        }

        result.AreaRatio = sheet.Step(
            "Area ratio",
            "as",
            "(e0 − e1)/(1 + e0)",
            (result.VoidRatioBefore - result.VoidRatioAfter) / (1 + result.VoidRatioBefore),
            "",
            Clause);
        bool triangular = sand.Pattern == GridPattern.Triangular;
        double served = Math.PI * sand.DiameterM * sand.DiameterM / 4 / result.AreaRatio;
        result.SpacingM = sheet.Step(
            "Spacing",
            "x",
            triangular ? "√(2·As/(√3·as))" : "√(As/as)",
            Math.Sqrt(triangular ? 2 * served / Math.Sqrt(3) : served),
            "m",
            Clause);
        if (Density(result.CorrectedBlowCount) > 1)
        {
            sheet.Warn(
                "density_above_full",
                Clause,
                $"The target asks for a relative density of {Percent(Density(result.CorrectedBlowCount))}, "
                + "which is unlikely to be reached.")
                .About("compaction_in_sand.target_blow_count");
        }

        _ = fines > 20
            ? sheet.Warn(
                "field_trial_needed",
                Clause,
                "With over 20 % of fines the manual's experience ends, and a field trial is required.")
                .About("compaction_in_sand.fines_percent")
            : sheet.Note("field_trial_advised", Clause, "A field trial is required in silty soil, or where there is no precedent.");
        return result;
    }

    public static ClayCompactionOutcome InClay(ClayCompaction design, TreatedClay clay, Worksheet sheet)
    {
        const string Clause = "7-10";
        sheet.Section("Compaction piles in clay");
        var piles = design.Piles.Clone();
        if (design.HasTimeDays)
        {
            double n = Math.Max(Barron.LeastRatio, 1 / Math.Sqrt(piles.AreaRatio));
            double ch = design.ConsolidationFactor * clay.Consolidation(design.AddedStressKpa, sheet);
            double degree = Barron.Degree(ch * design.TimeDays / Math.Pow(n * design.DiameterM, 2), n);
            sheet.Step("Degree of consolidation", "U", $"Barron's, with n = 1/√as = {N(n)} and ch = {N(ch)}", degree, "", "7-10-5");
            piles.DegreeOfConsolidation = piles.HasDegreeOfConsolidation ? piles.DegreeOfConsolidation : degree;
        }

        var composite = new CompositeClay(piles);
        string gain = $"μc·Δσ·(Δc/Δp)·U = {N(composite.ClayShare)} × {N(design.AddedStressKpa)} × {N(piles.StrengthGainRatio)} × "
            + $"{N(piles.DegreeOfConsolidation)}";
        var result = new ClayCompactionOutcome
        {
            DegreeOfConsolidation = piles.DegreeOfConsolidation,
            ClayStressShare = sheet.Step(
                "Stress on the clay over the mean",
                "μc",
                $"1/(1 + (n − 1)·as), with n = {N(composite.StressRatio)}",
                composite.ClayShare,
                "",
                Clause),
            PileStressShare = sheet.Step("Stress on the piles over the mean", "μs", "n·μc", composite.PileShare, "", Clause),
            StrengthGainKpa =
                sheet.Step("The clay's gain of strength", "Δc", gain, composite.GainKpa(design.AddedStressKpa), "kPa", "7-10-5"),
        };
        double depth = Given(design.HasDepthM, design.DepthM) ?? (clay.ThicknessM / 2);
        bool high = piles.AreaRatio >= CompositeClay.HighRatio;
        if (clay.StrengthKpa(depth) is double strength)
        {
            string formula = $"{(high ? "" : $"(1 − as)·({N(strength)} + Δc) + ")}(γs·z + μs·Δσ)·as·tan φs·cos²θ";
            result.ShearStrengthKpa = sheet.Step(
                $"Shear strength {N(depth)} m down",
                "τ",
                formula,
                composite.StrengthKpa(strength, depth, design.AddedStressKpa, Degrees.Cos(design.SlipAngleDeg)),
                "kPa",
                "7-10-3");
        }

        if (clay.CanSettle)
        {
            result.UntreatedSettlementM = sheet.Step(
                "Settlement with no piles", "Sf0", clay.SettlementFormula, clay.SettlementM(_ => design.AddedStressKpa), "m", "7-10-5");
            result.SettlementM = sheet.Step(
                "Settlement with them",
                "Sf",
                high ? "(1 − as)·Sf0" : "μc·Sf0",
                (high ? 1 - piles.AreaRatio : composite.ClayShare) * result.UntreatedSettlementM,
                "m",
                "7-10-5");
        }

        if (high)
        {
            sheet.Note(
                "high_area_ratio",
                Clause,
                "From an area ratio of 0.7 the clay's strength is dropped, and settlement is cut by 1 − as. "
                + "The manual gives no threshold for the latter.");
        }

        sheet.Warn(
            "piles_slow_consolidation",
            "7-10-5",
            "Clay between compaction piles consolidates more slowly than theory says, and more so as the area ratio rises.");
        sheet.Omit(
            "composite_stability", "7-10-4", "Circular slips, in service and during the work: use slope, with compaction_pile_zones.");
        return result;
    }

    private static Bed? LayerOf(SandCompaction sand, Strata? strata) =>
        sand.Layer.Length == 0 ? null : strata?.Beds.FirstOrDefault(bed => bed.Layer.Name == sand.Layer && !bed.Layer.Bedrock);

    private static (double? Blows, double? StressKpa) Before(SandCompaction sand, Strata? strata)
    {
        var bed = LayerOf(sand, strata);
        double? stress = bed is null ? null : strata!.EffectiveStress((bed.TopM + bed.BottomM) / 2);
        return (Given(sand.HasBlowCount, sand.BlowCount) ?? bed?.BlowCount, Given(sand.HasEffectiveStressKpa, sand.EffectiveStressKpa)
            ?? stress);
    }
}

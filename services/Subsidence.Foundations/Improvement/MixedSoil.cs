using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Foundations.CoastalManual;
using Subsidence.V1;
using static Subsidence.Foundations.CoastalManual.Inputs;
using static Subsidence.Foundations.CoastalManual.Worksheet;

namespace Subsidence.Foundations.Improvement;

/// <summary>Deep mixing: the allowable stresses, and the treated body as a rigid structure [7-4].</summary>
internal static class MixedSoil
{
    private const string Clause = "7-4";
    private const double MostFactor = 999;

    public static void Check(DeepMixing mixing, Faults faults)
    {
        faults.Require(
            mixing.HasFieldStrengthKpa || mixing.HasLaboratoryStrengthKpa,
            "deep_mixing.field_strength_kpa",
            "is missing. Give it, or laboratory_strength_kpa.");
        if (mixing.Body is not { } body)
        {
            return;
        }

        faults.Require(
            body.HasBaseFriction || body.HasBaseAdhesionKpa,
            "deep_mixing.body.base_friction",
            "is missing. Give it, or base_adhesion_kpa.");
        faults.Require(mixing.Pattern != MixingPattern.Walls || body.HasWallShare, "deep_mixing.body.wall_share", "is missing.");
        faults.Require(
            body.AtRestKnPerM <= body.PassiveKnPerM, "deep_mixing.body.at_rest_kn_per_m", "is more than the passive resistance.");
        foreach (var (index, force) in body.Forces.Index())
        {
            faults.Require(
                force.HorizontalKnPerM == 0 || force.HasHeightM,
                $"{FieldPath.Element("deep_mixing.body.forces", force.Name, index)}.height_m",
                "is missing.");
        }
    }

    public static MixingOutcome Of(DeepMixing mixing, LoadCondition condition, Worksheet sheet)
    {
        sheet.Section("Deep mixing");
        double ratio = Given(mixing.HasFieldRatio, mixing.FieldRatio) ?? 1;
        double field = Given(mixing.HasFieldStrengthKpa, mixing.FieldStrengthKpa) ?? (ratio * mixing.LaboratoryStrengthKpa);
        double factor = sheet.SafetyFactor(
            Given(mixing.HasSafetyFactor, mixing.SafetyFactor),
            condition == LoadCondition.Earthquake ? 2 : 3,
            "deep_mixing.safety_factor",
            Clause);
        string formula =
            $"α·β·γ·quf/F = {N(mixing.SectionFactor)} × {N(mixing.OverlapFactor)} × {N(mixing.ScatterFactor)} × {N(field)} / {N(factor)}";
        double compression = sheet.Step(
            "Allowable compression",
            "σca",
            formula,
            mixing.SectionFactor * mixing.OverlapFactor * mixing.ScatterFactor * field / factor,
            "kPa",
            Clause);
        var result = new MixingOutcome
        {
            CompressionKpa = compression,
            ShearKpa = sheet.Step("Allowable shear", "τa", "σca/2", compression / 2, "kPa", Clause),
            TensionKpa = sheet.Step("Allowable tension", "σta", "min(0.15·σca, 200)", Math.Min(0.15 * compression, 200), "kPa", Clause),
        };
        double laboratory = Given(mixing.HasLaboratoryStrengthKpa, mixing.LaboratoryStrengthKpa) ?? (field / ratio);
        sheet.Usual(mixing.OverlapFactor, 0.8, 0.9, "The overlap factor", "deep_mixing.overlap_factor", Clause);
        sheet.Usual(
            compression / laboratory, 0.1, 1.0 / 6, "The allowable compression over the laboratory strength", "deep_mixing", Clause);
        if (mixing.Pattern == MixingPattern.Columns)
        {
            sheet.Warn(
                "mixing_pattern_not_covered",
                Clause,
                "The method is for blocks and walls under gravity structures, not for separate columns.").About("deep_mixing.pattern");
        }

        if (mixing.Body is { } body)
        {
            AddBody(body, result, sheet);
        }
        else
        {
            sheet.Omit("treated_body", Clause, "The treated body's stability and stresses: give deep_mixing.body.");
        }

        sheet.Omit(
            "treated_body_movement",
            Clause,
            "Displacement of the treated body, circular slips under it, and soil squeezing out between walls.");
        return result;
    }

    /// <summary>The greatest pressure under a rigid base that cannot pull.</summary>
    internal static double EdgePressureKpa(double verticalKn, double widthM, double eccentricityM) => eccentricityM <= widthM / 6
        ? verticalKn / widthM * (1 + (6 * eccentricityM / widthM))
        : 2 * verticalKn / (3 * ((widthM / 2) - eccentricityM));

    private static void AddBody(MixedBody body, MixingOutcome result, Worksheet sheet)
    {
        sheet.Section("The treated body");
        var (width, area) = (body.WidthM, body.WidthM * body.HeightM);
        double weight = area * (body.UnitWeightKnPerM3 - (body.Submerged ? Seawater.UnitWeight : 0));
        double inertia = body.SeismicCoefficient * area * body.UnitWeightKnPerM3;
        double arm = Given(body.HasPassiveHeightM, body.PassiveHeightM) ?? (body.HeightM / 3);

        // The two adhesions are a couple, which resists overturning.
        double vertical = sheet.Step(
            "Vertical load",
            "V",
            $"{N(weight)} of its own, and the forces",
            weight + body.Forces.Sum(force => force.VerticalKnPerM),
            "kN/m",
            Clause);
        double horizontal = sheet.Step(
            "Horizontal load",
            "H",
            $"{N(inertia)} of inertia, and the forces",
            inertia + body.Forces.Sum(force => force.HorizontalKnPerM),
            "kN/m",
            Clause);
        double holding = (weight * width / 2) + (body.AdhesionKpa * area)
            + body.Forces.Sum(force => force.VerticalKnPerM * (force.HasDistanceM ? force.DistanceM : width / 2));
        double tipping = (inertia * body.HeightM / 2) + body.Forces.Sum(force => force.HorizontalKnPerM * force.HeightM);
        double grip = (Math.Max(0, vertical) * body.BaseFriction) + (width * body.BaseAdhesionKpa) + body.PassiveKnPerM;
        static double Ratio(double resistance, double action) => action > 0 ? Math.Clamp(resistance / action, 0, MostFactor) : MostFactor;
        result.SlidingSafetyFactor = sheet.Step(
            "Against sliding", "Fs", $"(μ·V + c·B + Pp)/H = {N(grip)} / {N(horizontal)}", Ratio(grip, Math.Abs(horizontal)), "", Clause);
        string moments = $"about the toe: ({N(holding)} + {N(body.PassiveKnPerM * arm)}) / {N(tipping)}";
        result.OverturningSafetyFactor =
            sheet.Step("Against overturning", "Fs", moments, Ratio(holding + (body.PassiveKnPerM * arm), tipping), "", Clause);
        sheet.CheckFactor("body_sliding", "against sliding", body.SlidingSafetyFactor, result.SlidingSafetyFactor, Clause);
        sheet.CheckFactor("body_overturning", "against overturning", body.OverturningSafetyFactor, result.OverturningSafetyFactor, Clause);

        double eccentricity = vertical > 0 ? Math.Abs((width / 2) - ((holding + (body.AtRestKnPerM * arm) - tipping) / vertical)) : width;
        sheet.Check("body_resultant", "Eccentricity of the resultant against half the width", eccentricity, 0.499 * width, "m", Clause);
        if (eccentricity > 0.499 * width)
        {
            return;
        }

        string edge = $"{(eccentricity <= width / 6 ? "(V/B)·(1 + 6·e/B)" : "2·V/(3·(B/2 − e))")}, with e = {N(eccentricity)} m";
        result.EdgePressureKpa =
            sheet.Step("Pressure at the edge", "t", edge, EdgePressureKpa(vertical, width, eccentricity), "kPa", Clause);
        double share = Given(body.HasWallShare, body.WallShare) ?? 1;
        double shear = 1.5 * Math.Abs(horizontal - Math.Min(body.AtRestKnPerM, Math.Max(0, horizontal))) / (width * share);
        sheet.Check(
            "body_compression",
            "Stress at the edge against the allowable compression",
            result.EdgePressureKpa / share,
            result.CompressionKpa,
            "kPa",
            Clause);
        sheet.Check(
            "body_shear", "Peak shear across the body, 1.5 times the mean, against the allowable", shear, result.ShearKpa, "kPa", Clause);
        if (body.HasAllowablePressureKpa)
        {
            sheet.Check(
                "body_bearing",
                "Pressure at the edge against the ground's allowable",
                result.EdgePressureKpa / share,
                body.AllowablePressureKpa,
                "kPa",
                Clause);
        }
        else
        {
            sheet.Omit("body_bearing", Clause, "The ground under the treated body: give deep_mixing.body.allowable_pressure_kpa.");
        }
    }
}

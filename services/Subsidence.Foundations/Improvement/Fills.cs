using Subsidence.Core.Explanations;
using Subsidence.Foundations.CoastalManual;
using Subsidence.V1;
using static Subsidence.Foundations.CoastalManual.Inputs;
using static Subsidence.Foundations.CoastalManual.Worksheet;

namespace Subsidence.Foundations.Improvement;

/// <summary>The design values of replacement sand [7-2], lightweight fill [7-5] and slag [7-6].</summary>
internal static class Fills
{
    public const double SlagSubmergedWeight = 7;

    public static double FrictionOf(SlagFill slag) => Given(slag.HasFrictionAngleDeg, slag.FrictionAngleDeg) ?? 35;

    public static double WeightOf(SlagFill slag) => Given(slag.HasUnitWeightKnPerM3, slag.UnitWeightKnPerM3) ?? 13;

    public static ReplacementOutcome Replacement(SandReplacement sand, LoadCondition condition, Worksheet sheet)
    {
        const string Clause = "7-2";
        sheet.Section("Sand replacement");
        var result = new ReplacementOutcome
        {
            FrictionAngleDeg = sheet.Step(
                "Friction angle",
                "φ",
                sand.HasFrictionAngleDeg ? "given" : "the manual's",
                Given(sand.HasFrictionAngleDeg, sand.FrictionAngleDeg) ?? 30,
                "°",
                Clause),
            BlowCount = sheet.Step(
                "Blow count to expect",
                "N",
                sand.Placement == SandPlacement.Pumped ? "less than this" : "about this",
                sand.Placement == SandPlacement.Dumped ? 10 : 5,
                "",
                Clause),
        };
        sheet.Warn(
            "replacement_loose",
            Clause,
            "The sand may lie very loose, and be weaker than this. Use a well-graded one, and compact it if its blow count is too low.");
        if (sand.HasFinesPercent)
        {
            sheet.Check("replacement_fines", "Fines against the limit", sand.FinesPercent, 15, "%", Clause);
        }

        if (sand.HasFaceAngleDeg)
        {
            result.FaceSafetyFactor = sheet.Step(
                "Safety of the face",
                "F",
                "tan φ / tan α",
                Degrees.Tan(result.FrictionAngleDeg) / Degrees.Tan(sand.FaceAngleDeg),
                "",
                "6-2-2");
            sheet.CheckFactor("replacement_face", "of the face, with no earthquake", 1.2, result.FaceSafetyFactor, "6-2-2");
        }

        string quake = condition == LoadCondition.Earthquake ? " That includes the face in an earthquake." : "";
        sheet.Omit(
            "replacement_stability",
            Clause,
            $"Circular slips (use slope), composite slips along walls, anchors or a sloping base, "
            + $"and settlement of clay left in place.{quake}");
        return result;
    }

    public static LightweightProperties Lightweight(LightweightFill fill, Worksheet sheet)
    {
        const string Clause = "7-5";
        sheet.Section("Lightweight fill");
        double strength = fill.StrengthKpa;
        var result = new LightweightProperties
        {
            CohesionKpa = sheet.Step("Cohesion", "c", "qu/2", strength / 2, "kPa", Clause),
            YieldStrengthKpa = sheet.Step("Yield stress", "py", "1.4·qu", 1.4 * strength, "kPa", Clause),
            ResidualStrengthKpa = sheet.Step("Residual strength", "", "0.7·qu", 0.7 * strength, "kPa", Clause),
            LeastModulusKpa = sheet.Step("Least modulus", "E50", "100·qu", 100 * strength, "kPa", Clause),
            GreatestModulusKpa = sheet.Step("Greatest modulus", "E50", "200·qu", 200 * strength, "kPa", Clause),
            PoissonRatio = fill.Beads ? 0.15 : 0.1,
            LeastLaboratoryStrengthKpa = 2 * strength,
            GreatestLaboratoryStrengthKpa = 3 * strength,
        };
        sheet.Usual(fill.UnitWeightKnPerM3, 6, 15, "The unit weight in kN/m³", "lightweight_fill.unit_weight_kn_per_m3", Clause);
        sheet.Usual(strength, 100, 500, "The strength in kPa", "lightweight_fill.strength_kpa", Clause);
        sheet.Note("lightweight_base_friction", Clause, "Its coefficient of friction is 0.55 to 0.60 on sand, and 0.75 to 0.80 on rubble.");
        if (fill.UnitWeightKnPerM3 < Seawater.UnitWeight)
        {
            sheet.Warn("fill_floats", Clause, "The fill is lighter than seawater, so it floats if it is flooded.")
                .About("lightweight_fill.unit_weight_kn_per_m3");
        }

        if (fill.AppliedStressKpa > result.YieldStrengthKpa)
        {
            sheet.Warn(
                "fill_yields",
                Clause,
                $"The stress on the fill is over its yield stress of {N(result.YieldStrengthKpa)} kPa, so it compresses sharply.")
                    .About("lightweight_fill.applied_stress_kpa");
        }

        return result;
    }

    public static SlagProperties Slag(SlagFill slag, Worksheet sheet)
    {
        const string Clause = "7-6";
        sheet.Section("Slag");
        (bool Has, double Value, double Least, double Most, string What, string Field)[] ranges =
        [
            (true, WeightOf(slag), 8, 13, "The unit weight in kN/m³", "unit_weight_kn_per_m3"),
            (slag.HasGreatestGrainM, 1000 * slag.GreatestGrainM, 0, 4.75, "The largest grain in millimetres", "greatest_grain_m"),
            (slag.HasUniformityCoefficient, slag.UniformityCoefficient, 2.5, 4.2, "The uniformity coefficient", "uniformity_coefficient"),
            (slag.HasCurvatureCoefficient, slag.CurvatureCoefficient, 0.9, 1.4, "The curvature coefficient", "curvature_coefficient"),
        ];
        foreach (var range in ranges.Where(range => range.Has))
        {
            sheet.Usual(range.Value, range.Least, range.Most, range.What, $"slag_fill.{range.Field}", Clause);
        }

        sheet.Note(
            "slag_hardens",
            Clause,
            "Slag may take six months to harden, and can liquefy until then. Its permeability then falls from 0.1 to 1 cm/s to about 0.01 "
            + "cm/s. It hardly creeps.");
        return new()
        {
            FrictionAngleDeg = FrictionOf(slag),
            ActiveCoefficient = sheet.Step(
                "Active coefficient while granular",
                "Ka",
                $"tan²(45° − {N(FrictionOf(slag))}°/2)",
                Degrees.Active(FrictionOf(slag)),
                "",
                Clause),
        };
    }
}

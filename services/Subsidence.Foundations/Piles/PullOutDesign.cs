using Subsidence.Core.Explanations;
using Subsidence.Foundations.CoastalManual;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;
using static Subsidence.Foundations.CoastalManual.Inputs;
using static Subsidence.Foundations.CoastalManual.Worksheet;

namespace Subsidence.Foundations.Piles;

/// <summary>What a pile holds in tension [4-2].</summary>
internal static class PullOutDesign
{
    private const string Clause = "4-2";

    public static PullOutCapacity Of(PileCase design, Worksheet sheet)
    {
        var (pull, section) = (design.Request.PullOut ?? new(), design.Section);
        sheet.Section("Pull-out");
        double least = design.Request.Condition == LoadCondition.Earthquake ? 2.5 : 3;
        double factor = sheet.SafetyFactor(Given(pull.HasSafetyFactor, pull.SafetyFactor), least, "pull_out.safety_factor", Clause);
        double depth = Math.Max(
            0, section.Pile.Joints.Where(joint => !joint.InspectedWeld).Select(joint => joint.DepthM).Append(section.LengthM).Min());
        double weight = Given(pull.HasPileWeightKn, pull.PileWeightKn)
            ?? section.BuoyantWeightKn(depth, design.Soil?.Strata.WaterTableM ?? double.MinValue);
        string source = pull.HasPileWeightKn ? "given" : $"{N(section.AreaM2)} m² at {N(section.UnitWeight)} kN/m³, less buoyancy";
        var result = new PullOutCapacity
        {
            SafetyFactor = factor,
            PileWeightKn = sheet.Step("Weight of the pile", "Wp", source, weight, "kN", Clause),
        };
        if (depth < section.LengthM)
        {
            sheet.Note("pull_out_above_joint", Clause, $"Only the pile above the joint at {Exact(depth)} m counts in tension.")
                .About("pile.joints");
        }

        result.UltimateKn = pull.HasTestLoadKn ? pull.TestLoadKn : Estimate(design, pull, depth, result, sheet);
        double soil = result.UltimateKn - (pull.HasTestLoadKn ? weight : 0);
        string formula = $"{(pull.HasTestLoadKn ? "Wp + (Rut − Wp)/F" : "Wp + Rut/F")} = {N(weight)} + {N(soil)} / {N(factor)}";
        result.AllowableKn = sheet.Step(
            "Allowed by the soil",
            "Rat",
            formula,
            Math.Min(weight, pull.HasTestLoadKn ? pull.TestLoadKn : weight) + (Math.Max(0, soil) / factor),
            "kN",
            Clause);
        if (design.Block is { } block && depth > 0)
        {
            double heavy = block.UnitWeight(design.Soil!.Strata, depth) * block.AreaM2 * depth;
            double sides = block.ShearKpa(design.Soil.Strata, depth) * block.PerimeterM * depth;
            string each = $"(W + s·U·L/F)/n = ({N(heavy)} + {N(sides)} / {N(factor)}) / {block.Count}";
            result.GroupAllowableKn =
                sheet.Step("Allowed by the block", "Rat", each, (heavy + (sides / factor)) / block.Count, "kN", Clause);
            result.AllowableKn = Math.Min(result.AllowableKn, result.GroupAllowableKn);
        }

        if (section.AllowableTensionKpa is double stress)
        {
            result.MaterialAllowableKn = sheet.Step(
                "Allowed by the material", "Rat", $"σa·Ae = {N(stress)} × {N(section.AreaM2)}", stress * section.AreaM2, "kN", Clause);
            result.AllowableKn = Math.Min(result.AllowableKn, result.MaterialAllowableKn);
        }
        else
        {
            sheet.Omit("pile_tension", Clause, "The tensile stress in the pile: give pile.allowable_tension_kpa.");
        }

        sheet.Omit("uplift_movement", Clause, "How far the pile lifts, which only a test shows.");
        if (pull.HasLoadKn)
        {
            sheet.Check("pull_out", "Pull against the allowable tension", pull.LoadKn, result.AllowableKn, "kN", Clause);
        }

        return result;
    }

    private static double Estimate(PileCase design, PullOut pull, double depthM, PullOutCapacity result, Worksheet sheet)
    {
        var (strata, perimeter) = (design.Soil!.Strata, design.Section.PerimeterM);
        sheet.Warn(
            "no_pull_test",
            Clause,
            "No pull test is given. The manual trusts the friction of compression for tension only in fairly soft clay.")
            .About("pull_out.test_load_kn");
        result.ShaftFrictionKn =
            sheet.Step("Shaft friction, as in compression", "Rut", "Σ (2·N or ca)·As", design.Soil.ShaftKn(0, depthM), "kN", Clause);
        if (!pull.HasFrictionCoefficient && strata.Between(0, depthM).Any(bed => !bed.IsClay && !bed.Layer.Bedrock && bed.FrictionDeg == 0))
        {
            sheet.Note(
                "terzaghi_not_estimated", Clause, "Terzaghi's estimate needs the sand's friction angle, or pull_out.friction_coefficient.");
            return result.ShaftFrictionKn;
        }

        double ks = Given(pull.HasEarthPressureCoefficient, pull.EarthPressureCoefficient) ?? 0.5;
        sheet.Usual(ks, 0.3, 0.7, "Ks", "pull_out.earth_pressure_coefficient", Clause);
        double Grip(Bed sand) => Given(pull.HasFrictionCoefficient, pull.FrictionCoefficient) ?? Degrees.Tan(2 * sand.FrictionDeg / 3);
        double sum = strata.Integral(
            0, depthM, (bed, at) => bed.IsClay ? PileSoil.FrictionKpa(bed, at) : ks * strata.EffectiveStress(at) * Grip(bed));
        string formula = $"u·Σ(ca + Ks·q·μ)·l = {N(perimeter)} × {N(sum)}, with Ks = {N(ks)}";
        result.TerzaghiKn = sheet.Step("Terzaghi's estimate", "Rut", formula, perimeter * sum, "kN", Clause);
        return Math.Min(result.ShaftFrictionKn, result.TerzaghiKn);
    }
}

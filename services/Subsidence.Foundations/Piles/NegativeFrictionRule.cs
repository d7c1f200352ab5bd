using Subsidence.Core.Explanations;
using Subsidence.Foundations.CoastalManual;
using Subsidence.V1;
using static Subsidence.Foundations.CoastalManual.Worksheet;

namespace Subsidence.Foundations.Piles;

/// <summary>The manual's bound on drag: all the settling ground hangs on the pile [4-1-10].</summary>
internal static class NegativeFrictionRule
{
    private const string Clause = "4-1-10";

    /// <summary>Null where none is given and the pile passes no clay.</summary>
    public static double? SettlingDepthM(PileCase design) => design.Request.NegativeFriction.HasSettlingDepthM
        ? design.Request.NegativeFriction.SettlingDepthM
        : design.Soil!.Strata.Between(0, design.Section.LengthM)
            .LastOrDefault(bed => bed.IsClay && bed.BottomM <= design.Section.LengthM + 1e-9)?.BottomM;

    public static NegativeFrictionLimit Of(PileCase design, Worksheet sheet)
    {
        var (soil, section) = (design.Soil!, design.Section);
        double depth = Math.Min(SettlingDepthM(design)!.Value, section.LengthM);
        double hanging = soil.Strata.Integral(0, depth, PileSoil.ShearKpa);
        sheet.Section("Negative skin friction");
        var result = new NegativeFrictionLimit { SettlingDepthM = depth };
        string single = $"u·(2·Ns·Ls + qu·Lc/2) = {N(section.PerimeterM)} × {N(hanging)}, down to {N(depth)} m";
        result.DragLoadKn = result.SingleKn = sheet.Step("Drag on a pile alone", "Rnf", single, section.PerimeterM * hanging, "kN", Clause);
        if (design.Block is { } block)
        {
            double shear = block.ShearKpa(soil.Strata, depth), weight = block.SoilWeight(soil.Strata, depth);
            string formula =
                $"(s·U + Ag·γ)·H/n = ({N(shear)} × {N(block.PerimeterM)} + {N(block.AreaM2)} × {N(weight)}) × {N(depth)} / {block.Count}";
            double each = ((shear * block.PerimeterM) + (block.AreaM2 * weight)) * depth / block.Count;
            result.GroupKn = sheet.Step("Drag on each pile of the block", "Rnf", formula, each, "kN", Clause);
            result.DragLoadKn = Math.Min(result.SingleKn, each);
        }

        double shaft = soil.RockStrengthKpa is null ? soil.ShaftKn(depth, section.LengthM) : 0;
        result.BearingKn =
            sheet.Step("Resistance below the settling ground", "Rp", $"{N(soil.TipKn)} + {N(shaft)}", soil.TipKn + shaft, "kN", Clause);
        string limit = $"Rp/1.2 − Rnf = {N(result.BearingKn)} / 1.2 − {N(result.DragLoadKn)}";
        result.SoilLimitKn =
            sheet.Step("Load that the soil allows", "Ra", limit, (result.BearingKn / 1.2) - result.DragLoadKn, "kN", Clause);
        if (section.YieldKpa is double yield)
        {
            string formula = $"σf·Ae − Rnf = {N(yield)} × {N(section.AreaM2)} − {N(result.DragLoadKn)}";
            result.MaterialLimitKn =
                sheet.Step("Load that the material allows", "Ra", formula, (yield * section.AreaM2) - result.DragLoadKn, "kN", Clause);
        }
        else
        {
            sheet.Omit("negative_friction_stress", Clause, "The stress under negative friction: give pile.yield_strength_kpa.");
        }

        sheet.Note(
            "drag_upper_bound",
            Clause,
            "The manual's drag is an upper bound, with no neutral plane and no settlement. The part downdrag gives both.")
            .About("negative_friction");
        return result;
    }

    /// <summary>Null in an earthquake: the rule is for normal loads.</summary>
    public static double? Limit(NegativeFrictionLimit drag, PileCase design, Worksheet sheet)
    {
        if (design.Request.Condition == LoadCondition.Earthquake)
        {
            sheet.Note("drag_not_with_earthquake", Clause, "Negative friction limits normal loads only, so it does not limit this one.");
            return null;
        }

        return Math.Min(drag.SoilLimitKn, drag.HasMaterialLimitKn ? drag.MaterialLimitKn : double.MaxValue);
    }
}

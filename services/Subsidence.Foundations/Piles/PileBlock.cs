using Subsidence.Core.Inputs;
using Subsidence.Foundations.CoastalManual;
using Subsidence.V1;
using static Subsidence.Foundations.CoastalManual.Worksheet;

namespace Subsidence.Foundations.Piles;

/// <summary>A group of piles as one block with the soil between them [4-1-9].</summary>
internal sealed class PileBlock(PileGroup group, PileSection section)
{
    public int Count => group.Rows * group.Columns;

    public double RowSpacingM => group.HasRowSpacingM ? group.RowSpacingM : group.SpacingM;

    public double WidthM => Math.Min(AlongM, AcrossM);

    public double LengthM => Math.Max(AlongM, AcrossM);

    public double AreaM2 => AlongM * AcrossM;

    public double PerimeterM => 2 * (AlongM + AcrossM);

    private double AlongM => ((group.Columns - 1) * group.SpacingM) + section.DepthM;

    private double AcrossM => ((group.Rows - 1) * RowSpacingM) + section.WidthM;

    private BasePlan Plan => new(WidthM, WidthM / LengthM, section.LengthM);

    /// <summary>The mean along the sides, from the surface to a depth.</summary>
    public double ShearKpa(Strata strata, double depthM) =>
        group.HasShearStrengthKpa ? group.ShearStrengthKpa : strata.Integral(0, depthM, PileSoil.ShearKpa) / depthM;

    /// <summary>The mean effective unit weight of the soil alone, from the surface to a depth.</summary>
    public double SoilWeight(Strata strata, double depthM) =>
        group.HasUnitWeightKnPerM3 ? group.UnitWeightKnPerM3 : strata.MeanWeight(0, depthM);

    /// <summary>The same with the piles, which weigh what their material does in place of soil.</summary>
    public double UnitWeight(Strata strata, double depthM)
    {
        double wet = Math.Clamp(1 - (strata.WaterTableM / depthM), 0, 1);
        double share = group.HasUnitWeightKnPerM3 ? 0 : Count * section.AreaM2 / AreaM2;
        return ((1 - share) * SoilWeight(strata, depthM)) + (share * (section.UnitWeight - (wet * Strata.WaterWeight)));
    }

    public void CheckBase(PileSoil soil, Faults faults)
    {
        UnderlyingLayer.Check(soil.Strata, section.LengthM, UnderlyingLayer.ReachWidths * WidthM, faults);
        if (!group.HasBasePressureKpa && soil.RockStrengthKpa is null && !soil.Strata.At(section.LengthM).IsClay)
        {
            BaseBearing.Check(soil.Strata, Plan, " Or give group.base_pressure_kpa.", faults);
        }
    }

    public GroupCapacity Capacity(PileSoil soil, double safetyFactor, Worksheet sheet)
    {
        const string Clause = "4-1-9";
        var (strata, depth) = (soil.Strata, section.LengthM);
        var bed = strata.At(depth);
        double shear = ShearKpa(strata, depth), unitWeight = UnitWeight(strata, depth);
        sheet.Section("The group as a block");
        double sides = sheet.Step(
            "Shear on the sides", "", $"s·U·L = {N(shear)} × {N(PerimeterM)} × {N(depth)}", shear * PerimeterM * depth, "kN", Clause);
        double weight = sheet.Step(
            "Weight", "", $"γ2·Ag·L = {N(unitWeight)} × {N(AreaM2)} × {N(depth)}", unitWeight * AreaM2 * depth, "kN", Clause);
        double Each(double baseKpa) => ((baseKpa * AreaM2) + sides - weight) / (Count * safetyFactor);

        var result = new GroupCapacity { WidthM = WidthM, LengthM = LengthM };
        var (pressure, formula) = (group.BasePressureKpa, "given");
        if (!group.HasBasePressureKpa && soil.RockStrengthKpa is double rock)
        {
            (pressure, formula) = (5 * rock, $"5·qu = 5 × {N(rock)}");
        }
        else if (!group.HasBasePressureKpa && bed.IsClay)
        {
            double strength = bed.UndrainedKpa(depth);
            pressure = 5.7 * strength * (1 + (0.3 * Plan.Aspect));
            formula = $"5.7·c·(1 + 0.3·B/B1) = 5.7 × {N(strength)} × (1 + 0.3 × {N(Plan.Aspect)})";
            if (strength > 0 && bed.GainKpaPerM * WidthM / strength <= ShallowBearing.MostGain(Plan.Aspect))
            {
                result.GeneralAllowableKn = Each(BaseBearing.Of(strata, Plan).AllowableKpa(1));
            }
        }
        else if (!group.HasBasePressureKpa)
        {
            var bearing = BaseBearing.Of(strata, Plan);
            (pressure, formula) = (bearing.AllowableKpa(1), $"{bearing.Formula}, + {N(bearing.OverburdenKpa)}");
        }

        sheet.Step("Ultimate pressure under the block", "qd", formula, pressure, "kPa", Clause);
        double overburden = strata.EffectiveStress(depth);
        if (UnderlyingLayer.Under(strata, Plan) is { } weak && weak.ResistanceKpa + overburden < pressure)
        {
            string spread = $"{weak.Formula}, + {N(overburden)}";
            pressure = sheet.Step("Pressure that a weaker layer resists", "qd", spread, weak.ResistanceKpa + overburden, "kPa", "");
            weak.Warn("block", Clause, sheet);
        }

        string each =
            $"(qd·Ag + s·U·L − γ2·Ag·L)/(n·F) = ({N(pressure * AreaM2)} + {N(sides)} − {N(weight)}) / ({Count} × {N(safetyFactor)})";
        result.AllowableKn = sheet.Step("Allowable load on each pile", "Ra", each, Each(pressure), "kN", Clause);
        return result;
    }
}

using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Foundations.CoastalManual;
using Subsidence.V1;
using static Subsidence.Foundations.CoastalManual.Inputs;
using static Subsidence.Foundations.CoastalManual.Worksheet;

namespace Subsidence.Foundations.Piles;

/// <summary>Hiley's formula [4-6-1], and the buckling of a pipe under the hammer [4-6-5].</summary>
internal static class DrivingControl
{
    public static void Check(PileDriving record, PileSection section, Faults faults)
    {
        bool full = record.HasElasticCompressionM, fromHammer = !record.HasEnergyKnM;
        faults.Require(full != record.HasReboundM, "driving", "needs exactly one of rebound_m and elastic_compression_m.");
        faults.Require(section.IsSteel || !record.HasReboundM, "driving.rebound_m", "is for steel piles only. Give elastic_compression_m.");
        faults.Require(!full || record.HasEfficiency, "driving.efficiency", "is missing.");
        faults.Require(!full || record.HasRestitution, "driving.restitution", "is missing.");
        faults.Require(!(full || fromHammer) || record.HasHammerWeightKn, "driving.hammer_weight_kn", "is missing.");
        faults.Require(!fromHammer || record.HasDropM, "driving.drop_m", "is missing. Give it, or energy_kn_m.");
        bool doubleActing = fromHammer && record.Hammer == PileHammer.DoubleActing;
        faults.Require(!doubleActing || record.HasCylinderAreaM2, "driving.cylinder_area_m2", "is missing.");
        faults.Require(!doubleActing || record.HasCylinderPressureKpa, "driving.cylinder_pressure_kpa", "is missing.");
    }

    public static DrivingResistance Of(PileCase design, PileSupport support, Worksheet sheet)
    {
        const string Clause = "4-6-1";
        var (record, section) = (design.Request.Driving, design.Section);
        sheet.Section("Driving");
        var (energy, source) = record switch
        {
            { HasEnergyKnM: true } => (record.EnergyKnM, "given"),
            { Hammer: PileHammer.Diesel } => (2 * record.HammerWeightKn * record.DropM, "2·WH·h"),
            { Hammer: PileHammer.DoubleActing } =>
                (((record.CylinderAreaM2 * record.CylinderPressureKpa) + record.HammerWeightKn) * record.DropM, "(a·p + WH)·h"),
            _ => (record.HammerWeightKn * record.DropM, "WH·h"),
        };
        var result = new DrivingResistance { EnergyKnM = sheet.Step("Energy of a blow", "E", source, energy, "kN·m", Clause) };
        double efficiency = Given(record.HasEfficiency, record.Efficiency) ?? 0.5, impact = 1;
        if (record.HasElasticCompressionM)
        {
            double pile = Given(record.HasPileWeightKn, record.PileWeightKn)
                ?? (section.UnitWeight * section.AreaM2 * section.WholeLengthM);
            impact = (record.HammerWeightKn + (record.Restitution * record.Restitution * pile)) / (record.HammerWeightKn + pile);
            sheet.Step("Share left after impact", "", $"(WH + e²·Wp)/(WH + Wp), with Wp = {N(pile)}", impact, "", Clause);
            sheet.Usual(efficiency, 0.6, 1, "The hammer's efficiency", "driving.efficiency", Clause);
        }

        double elastic = record.HasReboundM ? record.ReboundM : record.ElasticCompressionM;
        string formula = $"ef·E/(S + C/2) × share = {N(efficiency)} × {N(energy)} / ({N(record.SetM)} + {N(elastic)}/2) × {N(impact)}";
        result.UltimateKn =
            sheet.Step("Driving resistance", "Rdu", formula, efficiency * energy * impact / (record.SetM + (elastic / 2)), "kN", Clause);
        result.AllowableKn = sheet.Step("Allowable", "Rda", "Rdu/3", result.UltimateKn / 3, "kN", Clause);
        sheet.Note(
            "driving_control_only", Clause, "A driving formula only controls construction. It is never used here as a design capacity.");
        if (support is PileSupport.FrictionInClay or PileSupport.FrictionInSand || design.Soil?.Strata.At(section.LengthM).IsClay == true)
        {
            sheet.Warn("driving_formula_unsuited", Clause, "The driving formula is unreliable in clay, and for friction piles in sand.")
                .About("driving");
        }

        if (section is { IsSteel: true, IsRound: true, Pile.HasWallThicknessM: true })
        {
            CheckBuckling(record, section, result, sheet);
        }

        return result;
    }

    private static void CheckBuckling(PileDriving record, PileSection section, DrivingResistance result, Worksheet sheet)
    {
        const string Clause = "4-6-5";
        if (section.YieldKpa is not double yield)
        {
            sheet.Omit("pipe_buckling", Clause, "Buckling of the wall under the hammer: give pile.yield_strength_kpa.");
            return;
        }

        double ratio = section.Pile.WallThicknessM / (section.WidthM / 2);
        string formula = $"σy·min(1, 0.69 + 2.2·t/r) = {N(yield)} × min(1, 0.69 + 2.2 × {N(ratio)})";
        result.BucklingStressKpa = sheet.Step("Buckling stress", "σpy", formula, yield * Math.Min(1, 0.69 + (2.2 * ratio)), "kPa", Clause);
        double stress = Given(record.HasDrivingStressKpa, record.DrivingStressKpa) ?? (result.UltimateKn / section.AreaM2);
        sheet.Check("pipe_buckling", "Driving stress against the wall's buckling stress", stress, result.BucklingStressKpa, "kPa", Clause);
        string estimated = record.HasDrivingStressKpa ? ""
            : " The stress is the driving resistance over the section; the peak of the wave may be more.";
        sheet.Warn(
            "buckling_chart_lost",
            Clause,
            $"The manual's chart of permitted stress against wall thickness is not built in, and is not applied.{estimated}")
            .About("driving.driving_stress_kpa");
    }
}

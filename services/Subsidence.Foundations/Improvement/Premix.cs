using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Foundations.CoastalManual;
using Subsidence.V1;
using static Subsidence.Foundations.CoastalManual.Degrees;
using static Subsidence.Foundations.CoastalManual.Worksheet;

namespace Subsidence.Foundations.Improvement;

/// <summary>Premixed sand: its strength, and its sliding with the wall in an earthquake [7-7].</summary>
internal static class Premix
{
    private const string Clause = "7-7";

    public static double FrictionOf(PremixedFill fill) =>
        fill.HasTriaxialFrictionAngleDeg ? fill.TriaxialFrictionAngleDeg - 10 : fill.FrictionAngleDeg;

    public static void Check(ImproveRequest request, Faults faults)
    {
        var fill = request.PremixedFill;
        faults.Require(!fill.Clayey, "premixed_fill.clayey", "is true, but premixing is for sandy soil only.");
        faults.Require(fill.HasFrictionAngleDeg || fill.HasTriaxialFrictionAngleDeg, "premixed_fill.friction_angle_deg", "is missing.");
        faults.Require(
            fill.BinderPercent < 10 || fill.HasTriaxialFrictionAngleDeg,
            "premixed_fill.triaxial_friction_angle_deg",
            "is missing. With 10 % of binder or more the untreated angle does not hold.");
        faults.Require(
            fill.HasStrengthKpa || fill.HasTargetPressureKpa, "premixed_fill.strength_kpa", "is missing. Give it, or target_pressure_kpa.");
        faults.Require(
            !fill.HasTargetPressureKpa
                || request.EarthPressure?.Layers.Any(layer => layer is { Material: FillMaterial.Premixed, HasCohesionKpa: false }) == true,
            "premixed_fill.target_pressure_kpa",
            "needs a layer of earth_pressure whose material is premixed, with no cohesion of its own.");
        if (fill.Sliding is { } sliding)
        {
            const string Path = "premixed_fill.sliding", Heavier = "is more than the total weight.";
            faults.Require(sliding.Liquefies || sliding.HasActiveCoefficient, $"{Path}.active_coefficient", "is missing.");
            faults.Require(!sliding.HasClayCohesionKpa || sliding.HasBlockLengthM, $"{Path}.block_length_m", "is missing.");
            faults.Require(
                sliding.WallBuoyantWeightKnPerM <= sliding.WallWeightKnPerM, $"{Path}.wall_buoyant_weight_kn_per_m", Heavier);
            faults.Require(
                sliding.BlockBuoyantWeightKnPerM <= sliding.BlockWeightKnPerM, $"{Path}.block_buoyant_weight_kn_per_m", Heavier);
        }
    }

    public static PremixedProperties Of(ImproveRequest request, Worksheet sheet)
    {
        var fill = request.PremixedFill;
        sheet.Section("Premixed fill");
        var result = new PremixedProperties { FrictionAngleDeg = FrictionOf(fill) };
        double ratio = 2 * Tan(45 + (result.FrictionAngleDeg / 2));
        if (fill.HasTargetPressureKpa)
        {
            result.RequiredCohesionKpa = sheet.Step(
                "Cohesion for the target pressure",
                "c",
                "the least that keeps the active pressure within it",
                RequiredCohesion(request),
                "kPa",
                Clause);
        }

        result.StrengthKpa = sheet.Step(
            "Strength in the field",
            "qu",
            fill.HasStrengthKpa ? "given" : "2·c·tan(45° + φ/2)",
            fill.HasStrengthKpa ? fill.StrengthKpa : ratio * result.RequiredCohesionKpa,
            "kPa",
            Clause);
        result.CohesionKpa = sheet.Step(
            "Cohesion", "c", $"qu/(2·tan(45° + φ/2)), with φ = {N(result.FrictionAngleDeg)}°", result.StrengthKpa / ratio, "kPa", Clause);
        (result.LeastLaboratoryStrengthKpa, result.GreatestLaboratoryStrengthKpa) = (1.1 * result.StrengthKpa, 2.2 * result.StrengthKpa);
        if (fill is { HasStrengthKpa: true, HasTargetPressureKpa: true })
        {
            sheet.Check(
                "premixed_cohesion", "Cohesion required against that given", result.RequiredCohesionKpa, result.CohesionKpa, "kPa", Clause);
        }

        if (result.StrengthKpa < 100)
        {
            sheet.Warn("premix_may_liquefy", Clause, "Under 100 kPa of strength the fill may liquefy. Cyclic triaxial tests are needed.")
                .About("premixed_fill.strength_kpa");
        }

        if (fill.Sliding is { } sliding)
        {
            result.SlidingSafetyFactor = Slide(sliding, sheet);
        }
        else
        {
            sheet.Omit("premixed_sliding", Clause, "Sliding of wall and block in an earthquake: give premixed_fill.sliding.");
        }

        sheet.Omit("premixed_stability", Clause, "Circular slips: use slope.");
        return result;
    }

    private static double RequiredCohesion(ImproveRequest request)
    {
        bool Enough(double cohesion) =>
            new Backfill(request, cohesion).GreatestIn(FillMaterial.Premixed) <= request.PremixedFill.TargetPressureKpa;
        double low = 0, high = Enough(0) ? 0 : 1e5;
        while (high - low > 1e-5)
        {
            (low, high) = Enough((low + high) / 2) ? (low, (low + high) / 2) : ((low + high) / 2, high);
        }

        return high;
    }

    private static double Slide(PremixedSliding given, Worksheet sheet)
    {
        sheet.Section("Sliding of wall and premixed block");
        var (k, back, square) = (given.SeismicCoefficient, given.BackAngleDeg, given.HeightM * given.HeightM);
        double friction = (given.HasBackFrictionDeg ? given.BackFrictionDeg : 15) + back, water = Seawater.UnitWeight;
        double front = sheet.Step(
            "Still water in front", "Pw1", "γw·h1²/2", water * given.FrontWaterDepthM * given.FrontWaterDepthM / 2, "kN/m", Clause);
        double suction = sheet.Step("Its dynamic pull", "Pw2", "(7/12)·k·γw·h1²", 7.0 / 6 * k * front, "kN/m", Clause);
        double inertia =
            sheet.Step("Inertia", "H1 + H2", "k·(W1 + W2)", k * (given.WallWeightKnPerM + given.BlockWeightKnPerM), "kN/m", Clause);
        double thrust = given.Liquefies
            ? sheet.Step(
                "Thrust of the liquefied soil",
                "Ph",
                "γ·h2²/2 + (7/12)·k·γ·h2²",
                given.SoilUnitWeightKnPerM3 * square * (0.5 + (7 * k / 12)),
                "kN/m",
                Clause)
            : sheet.Step(
                "Thrust of the soil",
                "Ph",
                "Ka·γ′·h2²·cos(δ + ψ)/(2·cos ψ)",
                given.ActiveCoefficient * (given.SoilUnitWeightKnPerM3 - water) * square * Cos(friction) / (2 * Cos(back)),
                "kN/m",
                Clause);
        double behind = given.Liquefies ? 0 : sheet.Step("Water behind", "Pw3", "γw·h2²/2", water * square / 2, "kN/m", Clause);
        double pressing = given.Liquefies ? (thrust - (water * square / 2)) * Tan(back) : thrust * Tan(friction);
        double block = given.HasClayCohesionKpa
            ? sheet.Step("Grip under the block", "R2", "c × length", given.ClayCohesionKpa * given.BlockLengthM, "kN/m", Clause)
            : sheet.Step(
                "Grip under the block",
                "R2",
                $"f2·(W2′ + {N(pressing)})",
                (given.HasBlockFriction ? given.BlockFriction : 0.6) * Math.Max(0, given.BlockBuoyantWeightKnPerM + pressing),
                "kN/m",
                Clause);
        double wall = sheet.Step("Grip under the wall", "R1", "f1·W1′", given.WallFriction * given.WallBuoyantWeightKnPerM, "kN/m", Clause);
        string formula = $"(R1 + R2 + Pw1)/(H1 + H2 + Ph + Pw2{(given.Liquefies ? "" : " + Pw3")})";
        double factor =
            sheet.Step("Safety factor", "Fs", formula, (wall + block + front) / (inertia + thrust + suction + behind), "", Clause);
        sheet.CheckFactor("premixed_sliding", "of wall and block against sliding", 1, factor, Clause);
        return factor;
    }
}

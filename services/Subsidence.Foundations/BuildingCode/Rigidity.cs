using Subsidence.Core;
using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Foundations.Concrete;
using Subsidence.Foundations.Settlement;
using Subsidence.Foundations.Soil;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Foundations.BuildingCode;

/// <summary>The soil's side of the test of a foundation's rigidity.</summary>
/// <param name="ShearModulus">G, in kPa.</param>
/// <param name="Source">How G was found.</param>
internal sealed record Rigidity(double ShearModulus, double PoissonRatio, string Source)
{
    private static readonly double[] Accelerations = [0.2, 0.25, 0.3, 0.35];

    // G / G0 for ground types I to IV.
    private static readonly double[][] Ratios =
        [[0.98, 0.98, 0.97, 0.96], [0.88, 0.85, 0.82, 0.78], [0.77, 0.70, 0.63, 0.57], [0.42, 0.33, 0.23, 0.14]];

    public static void Check(SoilShearModulus? given, bool hasGround, Faults faults)
    {
        const string Path = "design.shear_modulus";
        if (given is null or { HasValueKpa: true })
        {
            return;
        }

        if (given.MeasureCase == SoilShearModulus.MeasureOneofCase.None)
        {
            faults.Add(Path, "needs one of value_kpa, shear_wave_velocity_m_per_s and corrected_blow_count.");
        }
        else if (!given.HasGroundType || !given.HasPeakAcceleration)
        {
            faults.Add(
                $"{Path}.{(given.HasGroundType ? "peak_acceleration" : "ground_type")}", "is missing. It sets how far shaking softens G.");
        }
        else if (!hasGround && !(given.HasCorrectedBlowCount && given.HasMeanEffectiveStressKpa))
        {
            faults.Add(Path, "needs the ground's layers for their weight. Give them, or value_kpa.");
        }
    }

    /// <summary>Null where nothing tells the soil's stiffness.</summary>
    public static Rigidity? Of(SoilShearModulus? given, SoilProfile? soil, SettlingBase? settling, double depth, double width)
    {
        double nu = soil is null ? 0.3 : SettlementSite.PoissonRatioOf(soil.At(depth));
        if (given is null)
        {
            return settling is null ? null : new(settling.Modulus / (2 * (1 + nu)), nu, "Es / 2(1 + ν), since no shear modulus was given");
        }

        if (given.HasValueKpa)
        {
            return new(given.ValueKpa, nu, "given");
        }

        double ratio = Polyline.At(Accelerations, Ratios[given.GroundType - 1], given.PeakAcceleration);
        if (given.HasShearWaveVelocityMPerS)
        {
            var stratum = soil!.At(depth);
            double weight = depth >= soil.WaterDepthM ? stratum.SaturatedUnitWeight : stratum.UnitWeight,
                speed = given.ShearWaveVelocityMPerS;
            return new(
                ratio * weight * speed * speed / soil.WaterUnitWeight, nu, $"{Rounded(ratio)} × {Rounded(weight)} × {Exact(speed)}² / g");
        }

        double stress = given.HasMeanEffectiveStressKpa ? given.MeanEffectiveStressKpa : MeanStressAtRest(soil!, depth + (width / 2));
        double constant = given.HasBlowCountConstant ? given.BlowCountConstant : 4375;
        return new(
            ratio * constant * Math.Cbrt(given.CorrectedBlowCount) * Math.Sqrt(stress), nu,
            $"{Rounded(ratio)} × {Exact(constant)} × ∛{Exact(given.CorrectedBlowCount)} × √{Rounded(stress)}");
    }

    /// <summary>Ksv in kN/m³. It serves this test alone.</summary>
    public double VerticalStiffness(double width) => 1.3 * ShearModulus / (width * (1 - PoissonRatio));

    /// <summary>The two sides of the test; the foundation is rigid where its own is the greater.</summary>
    /// <param name="span">The longest between adjacent columns.</param>
    public (double Foundation, double Soil) Sides(Section section, double width, double span) =>
        (section.Modulus * width * Math.Pow(section.Thickness, 3) / 12 / Math.Pow(span, 4), 2.0 / 3 * VerticalStiffness(width) * width);

    public bool Holds(Section section, double width, double span) =>
        Sides(section, width, span) is var sides && sides.Foundation > sides.Soil;

    public void Steps(Explanation explanation, Section section, double width, double span)
    {
        var (foundation, soil) = Sides(section, width, span);
        string clause = Guideline.Clause("appendix 1");
        explanation.Step("Shear modulus of the soil", "G", Source, ShearModulus, "kPa", clause);
        explanation.Step(
            "Its vertical stiffness", "Ksv", $"1.3·G / ({Rounded(width)} × (1 − ν))", VerticalStiffness(width), "kN/m³", clause);
        explanation.Step("The foundation's stiffness", "", $"Ef·B·t³/12 / {Rounded(span)}⁴", foundation, "kPa", clause);
        explanation.Step(
            $"It is {(foundation > soil ? "rigid, being above" : "flexible, not being above")}", "", "2/3 × Ksv × B", soil, "kPa");
    }

    // K0 = 1 − sin φ.
    private static double MeanStressAtRest(SoilProfile soil, double depth) => soil.EffectiveStress(depth)
        * (3 - (2 * Math.Sin(double.DegreesToRadians(soil.At(depth).Layer.Strength?.FrictionAngleDeg ?? 30)))) / 3;
}

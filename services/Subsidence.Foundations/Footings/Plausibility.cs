using Subsidence.Core.Explanations;
using Subsidence.Foundations.Soil;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Foundations.Footings;

/// <summary>Warns of input outside the usual ranges of Bowles and Das, which is most often a slip of units.</summary>
internal static class Plausibility
{
    public static void OfLayer(Explanation explanation, Stratum stratum)
    {
        void Usual(string field, bool given, double value, double least, double most) =>
            Warn(explanation, $"{stratum.Path}.{field}", given, value, least, most);

        var layer = stratum.Layer;
        Usual("unit_weight_kn_per_m3", layer.HasUnitWeightKnPerM3, layer.UnitWeightKnPerM3, 13, 23);
        Usual("saturated_unit_weight_kn_per_m3", layer.HasSaturatedUnitWeightKnPerM3, layer.SaturatedUnitWeightKnPerM3, 13, 23);
        if (layer.Strength is { } strength)
        {
            // An angle in radians would pass for a very weak soil.
            Usual("strength.friction_angle_deg", strength.FrictionAngleDeg > 0, strength.FrictionAngleDeg, 1, 45);
            Usual("strength.cohesion_kpa", true, strength.CohesionKpa, 0, 400);
            Usual("strength.undrained_strength_kpa", true, strength.UndrainedStrengthKpa, 0, 400);
        }

        if (layer.Elastic is { } elastic)
        {
            Usual("elastic.modulus_kpa", true, elastic.ModulusKpa, 2000, 300000);
            Usual("elastic.poisson_ratio", elastic.HasPoissonRatio, elastic.PoissonRatio, 0.1, 0.5);
        }

        if (layer.Compression is { } law)
        {
            Usual("compression.compression_index", true, law.CompressionIndex, 0.05, 1.5);
            Usual("compression.recompression_index", true, law.RecompressionIndex, 0.05 * law.CompressionIndex, 0.3 * law.CompressionIndex);
            Usual("compression.void_ratio", true, law.VoidRatio, 0.3, 3);
            Usual("compression.overconsolidation_ratio", law.HasOverconsolidationRatio, law.OverconsolidationRatio, 1, 20);
        }
    }

    public static void OfSettings(Explanation explanation, BearingSettings? bearing, SettlementSettings? settlement)
    {
        if (bearing is not null)
        {
            Warn(explanation, "bearing.ultimate_kpa", bearing.HasUltimateKpa, bearing.UltimateKpa, 50, 20000);
            Warn(explanation, "bearing.safety_factor", bearing.HasSafetyFactor, bearing.SafetyFactor, 2, 5);
            Warn(explanation, "bearing.friction_reduction", bearing.HasFrictionReduction, bearing.FrictionReduction, 0.5, 1);
            Warn(explanation, "bearing.cohesion_reduction", bearing.HasCohesionReduction, bearing.CohesionReduction, 0.5, 1);
        }

        if (settlement is not null)
        {
            double reloading = settlement.ReloadingModulusRatio;
            Warn(explanation, "settlement.reloading_modulus_ratio", settlement.HasReloadingModulusRatio, reloading, 1, 30);
            Warn(explanation, "settlement.isobar", settlement.HasIsobar, settlement.Isobar, 0.05, 0.2);
            Warn(explanation, "settlement.modulus_kpa", settlement.HasModulusKpa, settlement.ModulusKpa, 2000, 300000);
        }
    }

    public static void OfDesign(Explanation explanation, FoundationDesign design)
    {
        Warn(explanation, "design.subgrade_modulus_kn_per_m3", design.HasSubgradeModulusKnPerM3, design.SubgradeModulusKnPerM3, 300, 5e5);
        if (design.ShearModulus is { } shear)
        {
            Warn(explanation, "design.shear_modulus.value_kpa", shear.HasValueKpa, shear.ValueKpa, 1000, 2e6);
        }

        if (design.Concrete is { } concrete)
        {
            Warn(explanation, "design.concrete.modulus_kpa", concrete.HasModulusKpa, concrete.ModulusKpa, 5e6, 6e7);
        }
    }

    private static void Warn(Explanation explanation, string path, bool given, double value, double least, double most)
    {
        if (given && (value < least * (1 - 1e-9) || value > most * (1 + 1e-9)))
        {
            explanation.Warn(
                "unusual_input", $"{path} is {Exact(value)}, outside the usual {Exact(least)} to {Exact(most)}. Check it and its unit.")
                .About(path)
                .With("value", value);
        }
    }
}

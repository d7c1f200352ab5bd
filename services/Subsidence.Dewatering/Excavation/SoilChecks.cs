using Subsidence.Continuum;
using Subsidence.Core.Inputs;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Dewatering.Excavation;

/// <summary>The rules for the ground of an excavation.</summary>
internal static class SoilChecks
{
    public static void Check(Ground ground, Faults faults)
    {
        ModelChecks.CheckLayers(ground, faults);
        if (ground.WaterTableDepthM < 0 || ground.Aquifers.Any(aquifer => aquifer is { Unconfined: true, WaterDepth.ValuesM: [.., < 0] }))
        {
            faults.Add(
                ground.WaterTableDepthM < 0 ? "ground.water_table_depth_m" : "ground.aquifers",
                "puts water on the ground, which the model does not take.");
        }

        if (ground.SurfaceLoads.Count > 0)
        {
            faults.Add("ground.surface_loads", "are for a forecast. Give loads beside a pit as surcharges.");
        }

        foreach (var (index, layer) in ground.Layers.Index())
        {
            string path = FieldPath.Element("ground.layers", layer.Name, index);
            if (!layer.Bedrock)
            {
                CheckBody(layer, path, faults);
                CheckLaw(layer, path, faults);
            }
            else if (index == 0 || index < ground.Layers.Count - 1)
            {
                faults.Add($"{path}.bedrock", "is true, but bedrock ends the profile: it must be the last layer, with soil above it.");
            }
        }
    }

    private static void CheckBody(Layer layer, string path, Faults faults)
    {
        if (!layer.HasThicknessM)
        {
            faults.Add($"{path}.thickness_m", "is missing.");
        }

        if (!layer.HasUnitWeightKnPerM3 && !layer.HasSaturatedUnitWeightKnPerM3)
        {
            faults.Add($"{path}.unit_weight_kn_per_m3", "is missing. Give it, or saturated_unit_weight_kn_per_m3, or both.");
        }
        else if (layer.HasSaturatedUnitWeightKnPerM3 && layer.UnitWeightKnPerM3 > layer.SaturatedUnitWeightKnPerM3)
        {
            faults.Add(
                $"{path}.unit_weight_kn_per_m3",
                $"is {Exact(layer.UnitWeightKnPerM3)}, but must be at most the saturated unit weight, "
                + $"{Exact(layer.SaturatedUnitWeightKnPerM3)}.");
        }

        if (layer.Strength is { FrictionAngleDeg: 0, CohesionKpa: 0, UndrainedStrengthKpa: 0, UndrainedStrengthGainKpaPerM: 0 })
        {
            faults.Add($"{path}.strength", "gives the soil none. Give friction, cohesion or an undrained strength.");
        }
        else if (layer.Strength is { HasUndrainedStrengthGainKpaPerM: true, HasUndrainedStrengthKpa: false })
        {
            faults.Add($"{path}.strength.undrained_strength_kpa", "is missing, though its gain with depth is given.");
        }
        else if (layer.Strength is { } strength && strength.DilationAngleDeg > strength.FrictionAngleDeg)
        {
            faults.Add(
                $"{path}.strength.dilation_angle_deg",
                $"is {Exact(strength.DilationAngleDeg)}, but must be at most the friction angle, {Exact(strength.FrictionAngleDeg)}.");
        }
    }

    private static void CheckLaw(Layer layer, string path, Faults faults)
    {
        if (layer.HardeningSoil is { } hardening)
        {
            if (layer.Strength is not { FrictionAngleDeg: >= 1 })
            {
                faults.Add(
                    $"{path}.strength.friction_angle_deg",
                    "must be at least 1 for hardening_soil. For a soil with no friction, give elastic.");
            }

            if (hardening.HasUnloadingModulusKpa && hardening.UnloadingModulusKpa < 2 * hardening.SecantModulusKpa)
            {
                faults.Add(
                    $"{path}.hardening_soil.unloading_modulus_kpa",
                    $"is {Exact(hardening.UnloadingModulusKpa)}, but must be at least twice the secant modulus, "
                    + $"{Exact(hardening.SecantModulusKpa)}.");
            }

            if (hardening is { HasOverconsolidationRatio: true, HasPreoverburdenKpa: true })
            {
                faults.Add($"{path}.hardening_soil", "has overconsolidation_ratio and preoverburden_kpa, but takes only one of them.");
            }
        }
        else if (layer is { Elastic: null, Compression: null, SkeletalStorage: null })
        {
            faults.Add(path, "has no stiffness. Give hardening_soil, elastic or compression.");
        }
        else if (layer is { Elastic: null, Strength: not null } and not { Compression: not null, Strength.FrictionAngleDeg: >= 1 })
        {
            faults.Add(
                $"{path}.elastic",
                "is missing. A layer with a strength needs it, or hardening_soil, or compression with a friction angle.");
        }
    }
}

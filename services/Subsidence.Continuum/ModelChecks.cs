using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.V1;

namespace Subsidence.Continuum;

/// <summary>What the model refuses or doubts, whichever calculation uses it.</summary>
public static class ModelChecks
{
    private const int MostLayers = 60;

    // A larger mesh would take hours, and gigabytes to factorise.
    private const int MostElements = 40_000;

    // Hardly any peat is softer.
    private const double LeastLikelyModulusKpa = 300;

    public static void CheckLayers(Ground ground, Faults faults)
    {
        if (ground.Layers.Count is 0 or > MostLayers)
        {
            faults.Add("ground.layers", $"has {ground.Layers.Count} layers, but the model takes 1 to {MostLayers}.");
        }

        foreach (var (index, layer) in ground.Layers.Index().Where(entry => entry.Item.Interbeds.Count > 0))
        {
            faults.Add($"{PathOf(layer, index)}.interbeds", "are not part of the model. Give the beds as layers of their own.");
        }
    }

    public static void CheckMesh(int elementCount, Faults faults)
    {
        if (elementCount > MostElements)
        {
            faults.Add(
                "mesh_refinement", $"gives {elementCount} elements, but at most {MostElements} are allowed. Lower it, or join layers.");
        }
    }

    /// <summary>A modulus in MPa that lacks its unit would otherwise pass for ground that fails.</summary>
    public static void DoubtModuli(Ground ground, Explanation explanation)
    {
        foreach (var (index, layer) in ground.Layers.Index())
        {
            var (field, modulus) = layer.HardeningSoil is { } hardening
                ? ("hardening_soil.secant_modulus_kpa", hardening.SecantModulusKpa)
                : ("elastic.modulus_kpa", layer.Elastic?.ModulusKpa ?? 0);
            if (modulus is > 0 and < LeastLikelyModulusKpa)
            {
                string given = Figure.Exact(modulus);
                explanation.Warn("modulus_unlikely", $"A modulus of {given} kPa is softer than peat. If it is in MPa, write '{given} MPa'.")
                    .About($"{PathOf(layer, index)}.{field}");
            }
        }
    }

    private static string PathOf(Layer layer, int index) => FieldPath.Element("ground.layers", layer.Name, index);
}

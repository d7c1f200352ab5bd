using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.V1;

namespace Subsidence.Foundations.Soil;

/// <summary>A layer in its place. The last one has no bottom, unless bedrock lies under it.</summary>
public sealed record Stratum(Layer Layer, int Index, double TopM, double BottomM)
{
    public string Path => FieldPath.Element("ground.layers", Layer.Name, Index);

    public string Name => Layer.Name.Length > 0 ? Layer.Name : $"layer {Index + 1}";

    public double UnitWeight => Layer.HasUnitWeightKnPerM3 ? Layer.UnitWeightKnPerM3 : Layer.SaturatedUnitWeightKnPerM3;

    public double SaturatedUnitWeight => Layer.HasSaturatedUnitWeightKnPerM3 ? Layer.SaturatedUnitWeightKnPerM3 : Layer.UnitWeightKnPerM3;

    /// <summary>How much of it lies between two depths.</summary>
    public double Within(double topM, double bottomM) => Math.Max(0, Math.Min(bottomM, BottomM) - Math.Max(topM, TopM));
}

/// <summary>
/// The ground as a foundation sees it: strata, one still water table, and the stresses at rest. Depths in m, stresses in kPa.
/// </summary>
public sealed class SoilProfile
{
    /// <summary>kN/m³: the figure that design manuals work with.</summary>
    public const double UsualWaterUnitWeight = 9.81;

    private readonly Stratum[] _strata;
    private readonly double _firstWaterDepthM;

    /// <param name="ground">It has passed <see cref="Check"/>.</param>
    public SoilProfile(Ground ground, double waterUnitWeight = UsualWaterUnitWeight)
    {
        var layers = ground.Layers;
        bool onRock = layers[^1].Bedrock;
        _strata = new Stratum[layers.Count - (onRock ? 1 : 0)];
        for (int index = 0; index < _strata.Length; index++)
        {
            double top = StatedBottomM;
            StatedBottomM += layers[index].ThicknessM;
            _strata[index] = new Stratum(layers[index], index, top, index == layers.Count - 1 ? double.PositiveInfinity : StatedBottomM);
        }

        BedrockDepthM = onRock ? StatedBottomM : double.PositiveInfinity;
        WaterDepthM = WaterDepthOf(ground);
        _firstWaterDepthM = WaterTableAquifer(ground)?.WaterDepth.ValuesM[0] ?? WaterDepthM;
        WaterUnitWeight = waterUnitWeight;
    }

    /// <summary>From the surface down, without the bedrock.</summary>
    public IReadOnlyList<Stratum> Strata => _strata;

    /// <summary>Where the described soil ends.</summary>
    public double StatedBottomM { get; }

    /// <summary>Infinite where there is none.</summary>
    public double BedrockDepthM { get; }

    /// <summary>Infinite in dry ground; negative under standing water.</summary>
    public double WaterDepthM { get; }

    public double WaterUnitWeight { get; }

    /// <summary>What every foundation asks of the ground: layers with a thickness and a weight. Declared limits are the caller's.</summary>
    public static void Check(Ground? ground, Faults faults, double waterUnitWeight = UsualWaterUnitWeight)
    {
        if (ground is null || ground.Layers.Count == 0 || ground.Layers[0].Bedrock)
        {
            faults.Add("ground.layers", "has no soil. Give the layers from the ground surface down.");
            return;
        }

        double bottom = 0, water = WaterDepthOf(ground);
        for (int index = 0; index < ground.Layers.Count; index++)
        {
            var layer = ground.Layers[index];
            bool isLast = index == ground.Layers.Count - 1;
            bottom += layer.ThicknessM;
            double submerged = layer.HasSaturatedUnitWeightKnPerM3 ? layer.SaturatedUnitWeightKnPerM3 : layer.UnitWeightKnPerM3;
            string? field = null, problem = null;
            if (layer.Bedrock)
            {
                (field, problem) = isLast ? default : ("bedrock", "is set, but bedrock ends the profile: it must be the last layer.");
            }
            else if (!layer.HasThicknessM)
            {
                (field, problem) = ("thickness_m", "is missing.");
            }
            else if (!layer.HasUnitWeightKnPerM3 && !layer.HasSaturatedUnitWeightKnPerM3)
            {
                (field, problem) = ("unit_weight_kn_per_m3", "is missing.");
            }
            else if (submerged <= waterUnitWeight && (bottom > water || (isLast && double.IsFinite(water))))
            {
                field = layer.HasSaturatedUnitWeightKnPerM3 ? "saturated_unit_weight_kn_per_m3" : "unit_weight_kn_per_m3";
                problem = $"is {Figure.Exact(submerged)}, but under the water table soil must weigh more than water, "
                    + $"{Figure.Exact(waterUnitWeight)}. Give the total weight, not the submerged one.";
            }

            if (field is not null)
            {
                faults.Add($"{FieldPath.Element("ground.layers", layer.Name, index)}.{field}", problem!);
            }
        }
    }

    /// <summary>
    /// The aquifer whose last reading is the water table, where no depth is given: an unconfined one, or else the highest.
    /// </summary>
    public static Aquifer? WaterTableAquifer(Ground ground)
    {
        if (ground.HasWaterTableDepthM || ground.Aquifers.Count == 0)
        {
            return null;
        }

        var recorded = ground.Aquifers.Where(aquifer => aquifer.WaterDepth is { ValuesM.Count: > 0 });
        return recorded.OrderBy(aquifer => !aquifer.Unconfined).ThenBy(aquifer => aquifer.WaterDepth.ValuesM[^1]).FirstOrDefault();
    }

    /// <summary>On a boundary, the stratum below it; in the bedrock, the last.</summary>
    public Stratum At(double depthM)
    {
        foreach (var stratum in _strata)
        {
            // Thicknesses that add up to the depth may miss it by a rounding.
            if (depthM < stratum.BottomM - 1e-9)
            {
                return stratum;
            }
        }

        return _strata[^1];
    }

    /// <summary>The strata with more than a rounding between two depths.</summary>
    public IEnumerable<Stratum> Between(double topM, double bottomM) => _strata.Where(stratum => stratum.Within(topM, bottomM) > 1e-9);

    /// <summary>With the weight of any standing water.</summary>
    public double TotalStress(double depthM) => EffectiveStress(depthM) + PorePressure(depthM);

    public double PorePressure(double depthM) => WaterUnitWeight * Math.Max(0, depthM - WaterDepthM);

    public double EffectiveStress(double depthM) => EffectiveStress(depthM, WaterDepthM);

    /// <summary>At the first reading of a water table that has moved since. A layer's overconsolidation is stated against this.</summary>
    public double FirstEffectiveStress(double depthM) => EffectiveStress(depthM, _firstWaterDepthM);

    private double EffectiveStress(double depthM, double waterDepthM)
    {
        double stress = 0;
        for (int index = 0; index < _strata.Length && _strata[index].TopM < depthM; index++)
        {
            var stratum = _strata[index];
            double all = stratum.Within(0, depthM), dry = stratum.Within(0, Math.Min(depthM, waterDepthM));
            stress += (dry * stratum.UnitWeight) + ((all - dry) * (stratum.SaturatedUnitWeight - WaterUnitWeight));
        }

        return stress;
    }

    private static double WaterDepthOf(Ground ground) => ground.HasWaterTableDepthM
        ? ground.WaterTableDepthM
        : WaterTableAquifer(ground)?.WaterDepth.ValuesM[^1] ?? double.PositiveInfinity;
}

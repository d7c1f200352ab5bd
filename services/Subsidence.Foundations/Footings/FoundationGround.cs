using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Foundations.Bearing;
using Subsidence.Foundations.BuildingCode;
using Subsidence.Foundations.Settlement;
using Subsidence.Foundations.Soil;
using Subsidence.Foundations.Stresses;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Foundations.Footings;

/// <summary>The ground under a shallow foundation, and which of bearing and settlement it has the properties for.</summary>
/// <param name="Bearing">Null where the layers give no strength and no capacity was given.</param>
/// <param name="Settlement">Null where they give no stiffness.</param>
internal sealed record FoundationGround(
    SoilProfile? Soil, BearingSite? Bearing, SettlementSite? Settlement, SettlementSettings? SettlementSettings)
{
    /// <summary>Settings that are given insist on their calculation; without them it is made if the layer under the base allows.</summary>
    /// <param name="ground">It has passed <see cref="Check"/>.</param>
    public static FoundationGround Of(
        Ground? ground, BearingSettings? bearing, SettlementSettings? settlement, double depth, double? gravity)
    {
        var soil = ground is null ? null : new SoilProfile(ground, gravity ?? SoilProfile.UsualWaterUnitWeight);
        var under = soil?.At(depth).Layer;
        return new FoundationGround(
            soil,
            bearing is not null || under?.Strength is not null ? new BearingSite(soil, bearing ?? new()) : null,
            soil is not null && (settlement is not null || under!.Elastic is not null)
                ? new SettlementSite(soil, settlement ?? new())
                : null,
            settlement);
    }

    public static void Check(
        Ground? ground, BearingSettings? bearing, SettlementSettings? settlement, (double Value, string Path) depth, double? gravity,
        Faults faults)
    {
        if (ground is null)
        {
            if (bearing is { HasUltimateKpa: false }
                || (settlement is not null && !settlement.Equals(new() { AllowableM = settlement.AllowableM })))
            {
                faults.Add(
                    "ground", $"is missing, and the settings under '{(settlement is null ? "bearing" : "settlement")}' need its layers.");
            }

            return;
        }

        SoilProfile.Check(ground, faults, gravity ?? SoilProfile.UsualWaterUnitWeight);
        foreach (var (index, layer) in ground.Layers.Index())
        {
            CheckLayer(layer, FieldPath.Element("ground.layers", layer.Name, index), faults);
        }

        double soilDepth = ground.Layers.Where(layer => !layer.Bedrock).Sum(layer => layer.ThicknessM);
        if (ground.Layers.Count > 1 && ground.Layers[^1].Bedrock && depth.Value > soilDepth - 1e-3 && soilDepth > 0)
        {
            faults.Add(depth.Path, $"is {Exact(depth.Value)}, but the base must lie above the bedrock at {Exact(soilDepth)} m.");
        }

        if (settlement is not null)
        {
            CheckSettlement(settlement, ground, faults);
        }
    }

    /// <summary>Westergaard's stress never fades in soil that keeps its volume.</summary>
    public void CheckSpread(StressMethod method, double depth, string path, Faults faults)
    {
        if (method == StressMethod.Westergaard && Soil is not null && SettlementSite.PoissonRatioOf(Soil.At(depth)) >= 0.5)
        {
            faults.Add(path, "is westergaard, which needs a Poisson's ratio below 0.5 in the layer under the base.");
        }
    }

    /// <summary>Refuses what a foundation of this plan needs and the layers lack.</summary>
    /// <returns>The same ground, without settlement if that was not asked for and a deeper layer has no stiffness.</returns>
    public FoundationGround Checked(Footprint footprint, Faults faults)
    {
        Bearing?.Unchecked(footprint).Check(faults);
        CheckSpread(SettlementSettings?.IsobarStress ?? default, footprint.Depth, "settlement.isobar_stress", faults);
        CheckSpread(SettlementSettings?.Consolidation?.Stress ?? default, footprint.Depth, "settlement.consolidation.stress", faults);
        if (Settlement is null || faults.Any)
        {
            return this;
        }

        double bottom = footprint.Depth + Settlement.InfluenceDepthOf(footprint.Plan, footprint.Depth);
        if (SettlementSettings is null && Settlement.Lacking(footprint.Depth, bottom).Any())
        {
            return this with { Settlement = null };
        }

        Settlement.Require(footprint.Depth, bottom, faults);
        return this;
    }

    public static void LimitFindings(Explanation explanation, SettlementLimits limits, bool soilIsAssumed)
    {
        string soil = limits.Soil == SoilKind.Clay ? "clay" : "sand", form = limits.IsRaft ? "a raft" : "a footing";
        if (limits.Total > limits.CodeTotal * (1 + 1e-9))
        {
            explanation.Warn(
                    "allowable_settlement_above_code",
                    $"A settlement of {Rounded(1000 * limits.Total)} mm is allowed here, above the code's "
                    + $"{Rounded(1000 * limits.CodeTotal)} mm for {form} on {soil}.")
                .Citing(Guideline.Clause("8, table 4"))
                .About("settlement.allowable_m");
        }
        else if (soilIsAssumed && limits.Total == limits.CodeTotal)
        {
            explanation.Note(
                    "allowable_settlement_by_soil",
                    $"The ground counts as {soil}, on which {form} may settle {Rounded(1000 * limits.Total)} mm.")
                .Citing(Guideline.Clause("8, table 4"));
        }
    }

    /// <summary>Input that can be computed with, but is unusual; and what of the ground a foundation leaves aside.</summary>
    public void Findings(Explanation explanation, Ground? ground, Rectangle plan, double depth)
    {
        Plausibility.OfSettings(explanation, Bearing?.Settings, SettlementSettings);
        if (Soil is null)
        {
            return;
        }

        foreach (var stratum in Soil.Between(0, depth + (Settlement?.InfluenceDepthOf(plan, depth) ?? (2 * plan.Width))))
        {
            Plausibility.OfLayer(explanation, stratum);
        }

        if (SoilProfile.WaterTableAquifer(ground!) is { } aquifer)
        {
            explanation.Note(
                "water_table_from_aquifer",
                $"The water table is the last reading of '{aquifer.Name}', {Rounded(Soil.WaterDepthM)} m down.");
        }
        else if (!ground!.HasWaterTableDepthM)
        {
            explanation.Note("dry_ground", "No water table was given, so the ground is taken as dry.").About("ground.water_table_depth_m");
        }

        if (ground!.SurfaceLoads.Count > 0)
        {
            explanation.Warn(
                "surface_loads_left_out", "The ground's surface loads are not counted here. 'forecast' gives their settlement.")
                .About("ground.surface_loads");
        }
    }

    private static void CheckLayer(Layer layer, string path, Faults faults)
    {
        if (layer.UscsGroup.Length > 0 && !SoilClass.IsUscsGroup(layer.UscsGroup))
        {
            faults.Add(
                $"{path}.uscs_group", $"is '{layer.UscsGroup}', but must be a group such as GW, SP-SM or CL. For rock, set bedrock.");
        }

        if (layer.Compression is not { } law)
        {
            return;
        }

        if (law.HasCompressionIndex && law.RecompressionIndex > law.CompressionIndex)
        {
            faults.Add(
                $"{path}.compression.recompression_index",
                $"is {Exact(law.RecompressionIndex)}, but must be at most the compression index, {Exact(law.CompressionIndex)}.");
        }

        if (new[] { law.HasOverconsolidationRatio, law.HasPreoverburdenKpa, law.HasPreconsolidationStressKpa }.Count(given => given) > 1)
        {
            faults.Add($"{path}.compression", "has more than one measure of preconsolidation. Give one.");
        }
    }

    private static void CheckSettlement(SettlementSettings settlement, Ground ground, Faults faults)
    {
        var profile = settlement.ModulusProfile;
        if (settlement.HasModulusKpa && profile.Count > 0)
        {
            faults.Add("settlement.modulus_profile", "is given beside modulus_kpa. Give one of the two.");
        }

        foreach (int index in Enumerable.Range(1, Math.Max(0, profile.Count - 1))
            .Where(index => profile[index].DepthM <= profile[index - 1].DepthM))
        {
            faults.Add(
                $"settlement.modulus_profile[{index}].depth_m",
                $"is {Exact(profile[index].DepthM)}, but must be deeper than the {Exact(profile[index - 1].DepthM)} before it.");
        }

        List<string> clays = [.. ground.Layers.Where(layer => layer.Compression is not null).Select(layer => layer.Name)];
        foreach (var layer in settlement.Consolidation?.Layers.Where(layer => !clays.Contains(layer.Name)) ?? [])
        {
            faults.Add(
                $"settlement.consolidation.layers[{layer.Name}]",
                $"names no layer that has compression{(clays.Count > 0 ? $"; {Spelling.Suggest(layer.Name, clays)}" : "")}.");
        }
    }
}

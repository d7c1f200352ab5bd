using Subsidence.Core.Explanations;
using Subsidence.Foundations.Soil;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Foundations.Settlement;

/// <summary>The steps and findings of a footing's settlement.</summary>
internal static class SettlementAccount
{
    public static void Findings(Explanation explanation, SettlingBase settling)
    {
        var (site, plan) = (settling.Site, settling.Plan);
        double top = settling.Footprint.Depth, bottom = top + settling.InfluenceDepth;
        if (bottom > site.Soil.StatedBottomM + 1e-6)
        {
            explanation.Warn(
                    "influence_below_log",
                    $"The footing settles the ground to {Rounded(bottom)} m, but the layers end at {Rounded(site.Soil.StatedBottomM)} m. "
                    + "The last is taken to go on.")
                .About("ground.layers");
        }

        if (site.ByDas && bottom >= site.Soil.BedrockDepthM - 1e-9)
        {
            explanation.Warn(
                    "das_over_bedrock",
                    "Bedrock lies within the depth of influence, which Das's method cannot see, so it overstates settlement.")
                .About("settlement.elastic_method");
        }

        if (site.ByDas && settling.IsRigid && plan.Length > 1.001 * ElasticFactors.LongestRigidRatio * plan.Width)
        {
            explanation.Warn("rigid_table_ends", "Das's table for rigid footings ends at L/B = 100. Its last value is used.");
        }

        var strata = site.Soil.Between(top, bottom).ToList();
        if (strata.Find(stratum => stratum.Layer is { SkeletalStorage: not null } or { Interbeds.Count: > 0 }) is { } stored)
        {
            explanation.Warn(
                    "consolidation_left_out",
                    $"'{stored.Name}' has a skeletal storage or interbeds, which a footing does not use. Only a layer's own compression "
                    + "consolidates.")
                .About(stored.Path);
        }

        if (strata.Find(stratum => IsClayWithoutCompression(stratum.Layer)) is { } clay)
        {
            explanation.Warn(
                    "clay_without_compression",
                    $"'{clay.Name}' is clay with no compression, so only its elastic settlement is counted. Give its compression, "
                    + "unless its modulus is the drained one.")
                .About($"{clay.Path}.compression");
        }

        if (site.Settings is { HasModulusKpa: false, ModulusProfile.Count: 0 } && settling.ModulusByLayers() is double layered
            && settling.Modulus > 1.2 * layered)
        {
            const string Code = "mean_modulus_hides_soft_layer";
            string message = $"The layers' mean modulus is {Rounded(settling.Modulus)} kPa, but layer by layer they act as "
                + $"{Rounded(layered)} kPa, which gives {Rounded(settling.Modulus / layered, 2)} times the elastic settlement. "
                + "Give that as settlement.modulus_kpa.";
            (settling.Modulus > 2 * layered ? explanation.Critical(Code, message) : explanation.Warn(Code, message))
                .With("layered_modulus_kpa", layered);
        }

        Excavation(explanation, site.Settings, settling.Slices.Count > 0);
        Slices(explanation, settling);
    }

    /// <summary>Soil that is put back loads the clay again, which may settle far more than in a pit that stays open.</summary>
    public static void OpenPitFinding(Explanation explanation, SettlingBase settling, FootingSettlement at)
    {
        var site = settling.Site with { IsRefilled = true };
        double refilled = settling.IsInOpenPit ? site.Under(settling.Footprint).Centre.Total(at.PressureKpa) : 0;
        if (refilled > 1.1 * at.TotalM)
        {
            explanation.Warn(
                    "pit_taken_as_open",
                    $"A spread footing's pit is taken as wide and never refilled. If it is narrow or refilled, the footing settles "
                    + $"{Rounded(1000 * refilled)} mm at {Rounded(at.PressureKpa)} kPa, not {Rounded(1000 * at.TotalM)} mm. For that, "
                    + "give it a length and the type continuous.")
                .About("footing.type")
                .With("refilled_settlement_m", refilled);
        }
    }

    public static void Steps(Explanation explanation, SettlingBase settling, FootingSettlement at, string title = "Settlement")
    {
        var (site, plan, depth) = (settling.Site, settling.Plan, settling.Footprint.Depth);
        var spread = site.Spread(site.Settings.IsobarStress, depth);
        explanation.Section($"{title}, at {Rounded(at.PressureKpa, 4)} kPa");
        explanation.Step(
            $"Depth of the {Percent(site.Isobar)} isobar", "", $"{spread.Name}, under the centre", spread.DepthOf(site.Isobar, plan), "m");
        if (site.Settings.HasDepthInWidths)
        {
            explanation.Step("Depth by width", "", $"{Exact(site.Settings.DepthInWidths)} × B", site.ReachOf(plan, depth), "m");
        }

        if (double.IsFinite(site.Soil.BedrockDepthM))
        {
            explanation.Step("Depth to bedrock", "", "below the base", site.Soil.BedrockDepthM - depth, "m");
        }

        string rule = site.Settings.HasDepthInWidths ? "by width" : "by the isobar";
        explanation.Step("Depth of influence", "Z", $"{rule}, and no deeper than bedrock", settling.InfluenceDepth, "m");
        string source = site.Settings.HasModulusKpa ? "given" : site.Settings.ModulusProfile.Count > 0 ? "∫ Es dz / Z" : "Σ Hi·Esi / Z";
        explanation.Step("Young's modulus", "Es", source, settling.Modulus, "kPa");
        explanation.Step("Poisson's ratio", "ν", "Σ Hi·νi / Z", settling.PoissonRatio);
        explanation.Step("Stress removed by digging", "quf", "σ′(D)", settling.Unloading, "kPa");
        double straining = settling.Straining(at.PressureKpa);
        explanation.Step(
            "Pressure that strains the ground", "qe",
            straining == at.PressureKpa ? "q" : "min(qa, quf)·Es/Er + max(qa − quf, 0), qa = q − u·quf", straining, "kPa");
        explanation.Step("Elastic settlement", "Se", ElasticSteps(explanation, settling), 1000 * at.ElasticM, "mm");
        if (settling.Slices.Count > 0)
        {
            string start = site.Settings.Consolidation is { IgnoreExcavation: true } ? "σ′"
                : settling.IsInOpenPit ? "σ′ − quf" : "σ′ − quf·I";
            explanation.Step(
                $"Consolidation of {settling.Slices.Count} sublayers, by {settling.Spread.Name}", "Sc",
                $"{Rounded(site.ConsolidationShare)} × Σ Hc/(1 + e0)·[Cs·log(P′c/P′0) + Cc·log((P′0 + Δq)/P′c)], Cs alone below P′c; "
                + $"P′0 = {start}",
                1000 * at.ConsolidationM, "mm");
        }

        explanation.Step("Total settlement", "S", "Se + Sc", 1000 * at.TotalM, "mm");
    }

    public static void SubgradeSteps(Explanation explanation, SettlingBase settling, SubgradeModulus modulus)
    {
        explanation.Section("Subgrade modulus");
        explanation.Step("Pressure", "qk", "min(q_ult, q_set)", modulus.PressureKpa, "kPa");
        explanation.Step("Settlement of the centre", "S", "at qk", 1000 * settling.Centre.Total(modulus.PressureKpa), "mm");
        if (modulus.HasCornerKnPerM3)
        {
            explanation.Step("Settlement of a corner", "S", "at qk", 1000 * settling.Corner.Total(modulus.PressureKpa), "mm");
            explanation.Step("At the centre", "ks", "qk / S", modulus.CentreKnPerM3, "kN/m³");
            explanation.Step("At a corner", "ks", "qk / S", modulus.CornerKnPerM3, "kN/m³");
        }

        if (modulus.HasMeanKnPerM3)
        {
            explanation.Step("For springs", "ks", settling.IsRigid ? "qk / S" : "(4 × centre + corner) / 5", modulus.MeanKnPerM3, "kN/m³");
        }
    }

    private static bool IsClayWithoutCompression(Layer layer) =>
        layer is { Compression: null, SkeletalStorage: null, Incompressible: false } && SoilClass.IsClay(layer);

    private static string ElasticSteps(Explanation explanation, SettlingBase settling)
    {
        double ratio = settling.Plan.Length / settling.Plan.Width, nu = settling.PoissonRatio;
        if (settling.Site.ByDas)
        {
            explanation.Step(
                "Das's factor", "α", settling.IsRigid ? "table for a rigid footing" : "2·[asinh(m) + m·asinh(1/m)] / π, m = L/B",
                settling.IsRigid ? ElasticFactors.RigidAlpha(ratio) : ElasticFactors.Alpha(ratio));
            return "qe·B·(1 − ν²)·α / Es";
        }

        double depthRatio = 2 * settling.InfluenceDepth / settling.Plan.Width;
        var (first, second) = ElasticFactors.Steinbrenner(ratio, depthRatio);
        explanation.Step("Length over width", "M", "L / B", ratio);
        explanation.Step("Depth over half the width", "N", "Z / (B/2)", depthRatio);
        explanation.Step(
            "Steinbrenner's first factor", "I1",
            "[M·ln((1 + A)·√(M² + N²) / (M·(1 + C))) + ln((M + A)·√(1 + N²) / (M + C))] / π; A = √(M² + 1), C = √(M² + N² + 1)", first);
        explanation.Step("Steinbrenner's second factor", "I2", "N·atan(M / (N·C)) / 2π", second);
        explanation.Step("Together", "Isf", "I1 + I2·(1 − 2ν)/(1 − ν)", first + (second * (1 - (2 * nu)) / (1 - nu)));
        explanation.Step("Fox's depth factor", "IF", "closed form of Fox (1948), from B, L, D and ν", settling.DepthFactor);
        return $"{(settling.IsRigid ? "0.93 × " : "")}qe·(1 − ν²)·IF·4·(B/2)·Isf / Es";
    }

    private static void Excavation(Explanation explanation, SettlementSettings settings, bool consolidates)
    {
        bool compensated = settings.CompensatedShare > 0, reloaded = settings.ReloadingModulusRatio > 1;
        if (compensated)
        {
            explanation.Warn(
                    "compensated_weight",
                    "Part of the dug-out weight is taken to cause no settlement. Real ground heaves when dug and settles again when "
                    + "loaded.")
                .About("settlement.compensated_share");
        }

        if (compensated && reloaded)
        {
            explanation.Warn("excavation_counted_twice", "The compensated share and the reloading modulus both count the excavation.")
                .About("settlement.reloading_modulus_ratio");
        }

        if ((compensated || reloaded) && consolidates && settings.Consolidation is { IgnoreExcavation: true })
        {
            explanation.Warn("excavation_contradicted", "The excavation is counted in elastic settlement, but ignored in consolidation.")
                .About("settlement.consolidation.ignore_excavation");
        }
    }

    private static void Slices(Explanation explanation, SettlingBase settling)
    {
        double width = settling.Plan.Width;
        foreach (var layer in settling.Centre.Slices.GroupBy(loaded => loaded.Slice.Stratum))
        {
            if (layer.Any(loaded => loaded.Slice.Top < width && loaded.Slice.Thickness > width / 2))
            {
                explanation.Warn(
                        "sublayers_too_thick",
                        $"'{layer.Key.Name}' is near the base, where stress changes fast, and its sublayers are thicker than half the "
                        + "width. Give it more.")
                    .About(layer.Key.Path);
            }

            if (layer.Any(loaded => loaded.Slice.Preconsolidation < loaded.Initial * (1 - 1e-9)))
            {
                explanation.Warn(
                        "preconsolidation_below_stress",
                        $"In '{layer.Key.Name}' the preconsolidation stress is less than the stress already there, which is used instead.")
                    .About($"{layer.Key.Path}.compression");
            }

            if (layer.Any(loaded => loaded.Initial <= 0))
            {
                throw new InvalidInputException(layer.Key.Path, "has no effective stress once the pit is dug, so it cannot consolidate.");
            }
        }
    }
}

using Subsidence.Core.Explanations;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Foundations.Bearing;

/// <summary>The steps and findings of a bearing capacity.</summary>
internal static class BearingAccount
{
    public static void Findings(Explanation explanation, BearingBed bed)
    {
        var (site, footprint) = (bed.Site, bed.Footprint);
        if (site.IsGiven)
        {
            explanation.Note(
                    "capacity_given",
                    $"The ultimate pressure of {Exact(site.Settings.UltimateKpa)} kPa is the one given. It is not changed for the "
                    + "footing's size or for an inclined load.")
                .About("bearing.ultimate_kpa");
            return;
        }

        var soil = site.Soil!;
        if (site.Settings.Method == BearingMethod.Unspecified)
        {
            explanation.Note("bearing_method_assumed", "No method was named, so Hansen's is used.").About("bearing.method");
        }

        if (soil.WaterDepthM < footprint.Depth)
        {
            explanation.Warn(
                    "water_above_base",
                    $"The water table stands {Rounded(footprint.Depth - soil.WaterDepthM)} m above the base. Submerged weights are used, "
                    + "and uplift needs its own check.")
                .With("water_above_base_m", footprint.Depth - soil.WaterDepthM);
        }

        if (Array.Exists(bed.States, state => state.Wedge.IsCut))
        {
            explanation.Warn("bedrock_in_wedge", "Bedrock cuts the failure wedge. Only the soil above it is averaged, as if it went on.");
        }

        if (footprint.Embedment < footprint.Depth)
        {
            explanation.Note(
                "embedment_by_thickness",
                $"A spread footing is confined only over its thickness, so the surcharge and the depth factors take "
                + $"{Rounded(footprint.Embedment)} m, not the depth of {Rounded(footprint.Depth)} m.");
        }

        if (bed.States.Length > 1)
        {
            explanation.Note("drained_and_undrained", "A layer has both a drained and an undrained strength. The lower capacity governs.");
        }

        if (bed.WeakLayer is { } weak)
        {
            explanation.Warn(
                    "weak_layer",
                    $"'{weak.Stratum.Name}' {(weak.IsSqueezed ? "is squeezed out" : "fails alone")} under a central load of "
                    + $"{Rounded(weak.Ultimate)} kPa, spread at 2:1. Averaging the layers gives "
                    + $"{Rounded(bed.Under(default).Ultimate)} kPa. The allowable pressure and the checks take the lower figure, but the "
                    + "method's ultimate pressure and safety factor do not.")
                .About(weak.Stratum.Path)
                .With("ultimate_kpa", weak.Ultimate);
        }
    }

    public static void Steps(Explanation explanation, BearingSite site, in Capacity capacity, string title = "Bearing capacity")
    {
        explanation.Section(site.IsGiven ? title : $"{title}, by {capacity.Method}");
        var effective = capacity.Base;
        if (effective.Load is not { EccentricityWidth: 0, EccentricityLength: 0 })
        {
            explanation.Step("Effective width", "B′", "the shorter of B − 2·eB and L − 2·eL", effective.Width, "m");
            explanation.Step("Effective area", "A′", "B′ × L′", effective.Area, "m²");
        }

        if (!site.IsGiven && !capacity.HasNone)
        {
            GroundSteps(explanation, site, capacity.Ground);
            FactorSteps(explanation, capacity);
        }

        string source = site.IsGiven ? "given" : capacity.HasNone ? "none: the base slides or overturns"
            : capacity.Stated is null ? "the sum of the three terms" : "the zone's cap";
        explanation.Step("Ultimate pressure", "q_ult", source, capacity.Ultimate, "kPa");
    }

    private static void GroundSteps(Explanation explanation, BearingSite site, in BearingGround ground)
    {
        var (wedge, footprint) = (ground.Wedge, ground.Footprint);
        var (onFriction, onCohesion) = BearingGround.Reductions(site.Settings);
        double water = site.Soil!.WaterDepthM - footprint.Depth, degrees = double.RadiansToDegrees(wedge.Friction);
        string state = wedge.IsUndrained ? ", undrained" : "";
        explanation.Step(
            "Height of the wedge", "H", $"0.5 × {Rounded(footprint.Width, 5)} × tan(45° + {Rounded(degrees, 5)}° / 2)", wedge.Height, "m");
        explanation.Step($"Friction angle over H{state}", "φ", "atan(Σ Hi·tan φi / Σ Hi)", degrees, "°");
        explanation.Step($"Cohesion over H{state}", "c", "Σ Hi·ci / Σ Hi", wedge.Cohesion, "kPa");
        explanation.Step("Unit weight over H", "γ", "Σ Hi·γi / Σ Hi", wedge.UnitWeight, "kN/m³");
        explanation.Step(
            "Reduced friction angle", "φd", $"atan({Rounded(onFriction, 4)} × tan φ)", double.RadiansToDegrees(ground.Friction), "°");
        explanation.Step("Reduced cohesion", "cd", $"{Rounded(onCohesion, 4)} × c", ground.Cohesion, "kPa");
        bool byDas = site.Settings.WaterCorrection == WaterCorrection.Das;
        string correction = water >= (byDas ? footprint.Width : wedge.Height) ? "γ: no water within reach"
            : $"{(byDas ? "Das: γ′ + (dw / B)(γ − γ′)" : "Bowles: [(2H − dw)·dw·γ + (H − dw)²·γ′] / H²")}, "
                + $"dw = {Rounded(Math.Max(0, water), 4)}";
        explanation.Step("Unit weight with water", "γe", correction, ground.UnitWeight, "kN/m³");
        explanation.Step("Confining depth", "De", footprint.Type == FootingType.Spread ? "min(D, T)" : "D", footprint.Embedment, "m");
        explanation.Step("Surcharge", "q̄", "σ′(D) − σ′(D − De)", ground.Surcharge, "kPa");
    }

    private static void FactorSteps(Explanation explanation, in Capacity capacity)
    {
        void Add(string what, string letter, Terms values, FactorFormulas formulas)
        {
            explanation.Step($"{what}, cohesion", $"{letter}c", formulas.Cohesion, values.Cohesion);
            explanation.Step($"{what}, surcharge", $"{letter}q", formulas.Surcharge, values.Surcharge);
            explanation.Step($"{what}, weight", $"{letter}γ", formulas.Weight, values.Weight);
        }

        var (ground, method) = (capacity.Ground, capacity.Method);
        bool frictional = ground.Friction > 0;
        Add("Bearing factor", "N", capacity.Factors, FactorFormulas.Capacity(method, frictional));
        explanation.Step("Width over length", "r", "B′ / L′", capacity.Base.Ratio);
        Add("Shape factor", "s", capacity.Shape, FactorFormulas.Shape(method, frictional, ground.Footprint.Shape == FootingShape.Circle));
        Add("Depth factor", "d", capacity.Depth, FactorFormulas.Depth(method, frictional));
        if (capacity.Base.Load.Horizontal > 0)
        {
            explanation.Step("Horizontal load", "Hh", "√(HB² + HL²)", capacity.Base.Load.Horizontal, ground.Footprint.ForceUnit);
            Add("Inclination factor", "i", capacity.Inclination, FactorFormulas.Inclination(method, frictional));
        }

        explanation.Step("Large-footing factor", "rγ", ground.SizeFactor < 1 ? "1 − 0.25·log(B / 2 m)" : "not applied", ground.SizeFactor);
        string first = method == BearingMethod.Hansen && !frictional ? "cd·Nc·(sc + dc + ic − 2)" : "cd·Nc·sc·dc·ic";
        explanation.Step("Term of cohesion", "", first, capacity.Parts.Cohesion, "kPa");
        explanation.Step("Term of surcharge", "", "q̄·Nq·sq·dq·iq", capacity.Parts.Surcharge, "kPa");
        explanation.Step("Term of weight", "", "0.5·γe·B′·Nγ·sγ·dγ·iγ·rγ", capacity.Parts.Weight, "kPa");
    }
}

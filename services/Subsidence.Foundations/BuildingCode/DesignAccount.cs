using Subsidence.Core.Explanations;
using Subsidence.Foundations.Footings;
using Subsidence.V1;

namespace Subsidence.Foundations.BuildingCode;

/// <summary>What a design of footings or of a raft assumed, and what it left unchecked.</summary>
internal static class DesignAccount
{
    public static void Findings(DesignSite site, Explanation explanation)
    {
        explanation.Note(
            "code_edition",
            $"Checked by {(site.Loading.ByFactors ? "load and resistance factors" : "allowable stress")} to {Guideline.Edition}. "
            + "Later editions are not covered.");
        site.Loading.Findings(explanation);
        FoundationGround.LimitFindings(explanation, site.Limits, site.Design.Soil == SoilKind.Unspecified);
        Plausibility.OfDesign(explanation, site.Design);
        var section = site.SectionOf(0);
        if (section.Materials is not { HasStrengthKpa: true, HasYieldStrengthKpa: true, HasCoverMm: true, HasBarDiameterMm: true })
        {
            explanation.Note(
                    "materials_assumed",
                    $"Some materials are defaults. The design takes concrete of {Figure.Exact(section.StrengthMpa)} MPa and "
                    + $"{Figure.Exact(section.BarMm)} mm bars of {Figure.Exact(section.YieldMpa)} MPa, "
                    + $"under {Figure.Exact(section.CoverMm)} mm of cover.")
                .About("design.concrete");
        }

        if (!section.Materials.HasShrinkageSteelRatio)
        {
            explanation.Note(
                    "unconfirmed_shrinkage_steel",
                    $"The guideline prints no ratio of shrinkage steel. ACI's {Figure.Percent(section.ShrinkageRatio)} is used, "
                    + "unconfirmed against Topic 9.")
                .Citing("ACI 318M-11 7.12.2.1")
                .About("design.concrete.shrinkage_steel_ratio");
        }

        if (site.Design.ShearModulus is { HasCorrectedBlowCount: true, HasBlowCountConstant: false })
        {
            explanation.Warn(
                "unconfirmed_shear_modulus", "G0 = 4375·∛N·√σ is FEMA 356's formula in kPa, unconfirmed against the guideline.")
                .About("design.shear_modulus.blow_count_constant");
        }

        if (site.Loading.HasHorizontalLoad && site.Stability.KnowsSliding && site.Design.Sliding is not { HasFrictionAngleDeg: true })
        {
            explanation.Note(
                "base_friction_assumed", "The base grips with two thirds of the soil's friction angle, or its undrained strength.")
                .About("design.sliding.friction_angle_deg");
        }

        if (site.Zone is { } zone)
        {
            explanation.Note(
                    "zone_caps",
                    $"In zone '{zone.Name}' the ultimate pressure is held to {Figure.Exact(zone.UltimateKpa)} kPa, and the subgrade "
                    + $"modulus to {Figure.Exact(zone.SubgradeModulusKnPerM3)} kN/m³.")
                .Citing(Guideline.Clause("appendix 8"));
        }

        if (site.WaterPressure > 0)
        {
            explanation.Note(
                "buoyancy_not_credited",
                "Buoyancy counts against sliding and overturning. It is not taken off the pressure on the ground, "
                + "since the water may fall.");
        }
    }

    public static void StripSteelFinding(DesignSite site, Explanation explanation)
    {
        if (site.Design.Concrete is not { HasStripSteelRatio: true, HasReducedStripSteelRatio: true })
        {
            explanation.Note(
                    "unconfirmed_strip_steel",
                    "A strip's least tension steel is taken as 0.25 % of b·d, or a third more than is computed but at least 0.15 %. "
                    + "Those figures are unconfirmed.")
                .Citing("Topic 9 9-20-5-2")
                .About("design.concrete.strip_steel_ratio");
        }
    }

    /// <summary>A design may pass without one of its main checks, which the reader must not miss.</summary>
    public static void OmissionFindings(DesignSite site, Explanation explanation, IEnumerable<OmittedCheck> omissions)
    {
        foreach (var omitted in omissions)
        {
            if (omitted.Name is "bearing" or "settlement" || (omitted.Name == "sliding" && site.Loading.HasHorizontalLoad))
            {
                explanation.Warn($"{omitted.Name}_not_checked", $"The check of {omitted.Name} was not made. {omitted.Reason}")
                    .Citing(omitted.Clause);
            }
        }
    }

    /// <summary>The code's modes of failure that this design does not cover.</summary>
    public static IEnumerable<OmittedCheck> Omissions(DesignSite site, bool hasSettlement)
    {
        (bool Omitted, string Name, string Reason, string Clause)[] modes =
        [
            (site.Bearing is null, "bearing", "Give the layers' strength, or bearing.ultimate_kpa.", "7"),
            (!hasSettlement, "settlement", "Give the layers' elastic modulus, down to the depth of influence.", "8"),
            (!site.Stability.KnowsSliding, "sliding", "Give the soil's strength, or design.sliding.friction_angle_deg.", "7"),
            (!site.Design.HasOverallSafetyFactor && site.Design.Slope is null, "overall_stability",
                "Give the site's section as design.slope, or design.overall_safety_factor.", "6"),
            (!site.Design.HasExitGradient, "piping", "Where water flows under the base, run 'seepage' and give design.exit_gradient.",
                "7, table 1"),
            (site.Zone is null && site.Bearing is null or { IsGiven: true }, "zoning",
                "A capacity that no site investigation backs must stay within the city's cap. Give design.zoning.", "appendix 8"),
            (true, "joint_failure", "The code gives no method for the ground and the structure failing together.", "6"),
            (true, "heave", "The code gives no method for swelling or frost.", "6"),
            (true, "vibration", "The code gives no method.", "6"),
            (true, "anchorage", "The development of bars, dowels and the bearing of columns on the concrete are left to detailing.",
                "10, step 8"),
        ];
        return modes.Where(mode => mode.Omitted)
            .Select(mode => new OmittedCheck { Name = mode.Name, Reason = mode.Reason, Clause = Guideline.Clause(mode.Clause) });
    }
}

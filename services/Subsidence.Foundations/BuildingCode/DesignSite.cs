using Subsidence.Core.Explanations;
using Subsidence.Foundations.Bearing;
using Subsidence.Foundations.Concrete;
using Subsidence.Foundations.Footings;
using Subsidence.Foundations.Loads;
using Subsidence.Foundations.Settlement;
using Subsidence.Foundations.Soil;
using Subsidence.V1;

namespace Subsidence.Foundations.BuildingCode;

/// <summary>What the code's checks of footings and of a raft both start from.</summary>
internal sealed class DesignSite
{
    // For the fill on a footing, where no ground is described.
    private const double UsualFillWeight = 18;

    /// <param name="width">About that of the foundation: the soil is classed over this depth.</param>
    public DesignSite(FoundationGround ground, FoundationDesign design, Loading loading, double depth, double width, bool isRaft)
    {
        (Design, Loading, Depth, Soil, Settlement) = (design, loading, depth, ground.Soil, ground.Settlement);
        Zone = design.Zoning?.Zones.First(zone => zone.Name == design.Zoning.Zone);
        Bearing = ground.Bearing is null ? null : ground.Bearing with { Cap = Zone?.UltimateKpa ?? double.PositiveInfinity };
        var soil = design.Soil == SoilKind.Unspecified ? SoilClass.Under(Soil, depth, width) : design.Soil;
        Limits = SettlementLimits.Of(soil, isRaft, ground.SettlementSettings);
        Stability = new Stability(this);
    }

    public FoundationDesign Design { get; }

    public Loading Loading { get; }

    /// <summary>Of the base.</summary>
    public double Depth { get; }

    public SoilProfile? Soil { get; }

    /// <summary>Null where bearing cannot be checked.</summary>
    public BearingSite? Bearing { get; }

    /// <summary>Null where the ground gives no stiffness.</summary>
    public SettlementSite? Settlement { get; }

    public ZoneCaps? Zone { get; }

    public SettlementLimits Limits { get; }

    public Stability Stability { get; }

    public double WaterPressure => Soil?.PorePressure(Depth) ?? 0;

    /// <summary>Whether the soil is purely cohesive, where a given capacity leaves no wedge to tell. Clay of unknown strength is.</summary>
    public bool IsCohesive => Soil?.At(Depth) is { Layer.Strength: not null } stratum
        ? Wedge.StrengthOf(stratum, Depth, Bearing?.Settings.Drainage != BearingDrainage.Drained).Degrees == 0
        : Limits.Soil == SoilKind.Clay;

    public Section SectionOf(double thickness) => new(Design.Concrete ?? new(), thickness);

    /// <summary>kPa: the concrete, and the fill over it where it is buried.</summary>
    public double WeightOf(Section section, bool isBuried)
    {
        double cover = isBuried ? Math.Max(0, Depth - section.Thickness) : 0;
        return Design.LoadsIncludeFoundationWeight
            ? 0
            : (section.UnitWeight * section.Thickness) + (Soil?.TotalStress(cover) ?? UsualFillWeight * cover);
    }

    /// <summary>The mean modulus for springs, within the zone's cap; null where nothing gives one.</summary>
    public double? SubgradeModulus(BearingBed? bed, SettlingBase? settling)
    {
        if (Design.HasSubgradeModulusKnPerM3 || settling is null)
        {
            return Design.HasSubgradeModulusKnPerM3 ? Design.SubgradeModulusKnPerM3 : null;
        }

        var estimate = Estimate(bed, settling);
        return estimate.HasMeanKnPerM3 ? Math.Min(estimate.MeanKnPerM3, Zone?.SubgradeModulusKnPerM3 ?? double.PositiveInfinity) : null;
    }

    public SubgradeModulus Estimate(BearingBed? bed, SettlingBase settling) => FootingLimits.Subgrade(
        settling, Math.Min(bed?.Under(default).Ultimate ?? double.PositiveInfinity, settling.Centre.PressureFor(Limits.Total)));

    public void Findings(Explanation explanation)
    {
        explanation.Note(
            "code_edition",
            $"Checked by {(Loading.ByFactors ? "load and resistance factors" : "allowable stress")} to {Guideline.Edition}. "
            + "Later editions are not covered.");
        Loading.Findings(explanation);
        FoundationGround.LimitFindings(explanation, Limits, Design.Soil == SoilKind.Unspecified);
        var section = SectionOf(0);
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

        if (Design.ShearModulus is { HasCorrectedBlowCount: true, HasBlowCountConstant: false })
        {
            explanation.Warn(
                "unconfirmed_shear_modulus", "G0 = 4375·∛N·√σ is FEMA 356's formula in kPa, unconfirmed against the guideline.")
                .About("design.shear_modulus.blow_count_constant");
        }

        if (Loading.HasHorizontalLoad && Stability.KnowsSliding && Design.Sliding is not { HasFrictionAngleDeg: true })
        {
            explanation.Note(
                "base_friction_assumed", "The base grips with two thirds of the soil's friction angle, or its undrained strength.")
                .About("design.sliding.friction_angle_deg");
        }

        if (Zone is not null)
        {
            explanation.Note(
                    "zone_caps",
                    $"In zone '{Zone.Name}' the ultimate pressure is held to {Figure.Exact(Zone.UltimateKpa)} kPa, and the subgrade "
                    + $"modulus to {Figure.Exact(Zone.SubgradeModulusKnPerM3)} kN/m³.")
                .Citing(Guideline.Clause("appendix 8"));
        }

        if (WaterPressure > 0)
        {
            explanation.Note(
                "buoyancy_not_credited",
                "Buoyancy counts against sliding and overturning. It is not taken off the pressure on the ground, "
                + "since the water may fall.");
        }
    }

    public void StripSteelFinding(Explanation explanation)
    {
        if (Design.Concrete is not { HasStripSteelRatio: true, HasReducedStripSteelRatio: true })
        {
            explanation.Note(
                    "unconfirmed_strip_steel",
                    "A strip's least tension steel is taken as 0.25 % of b·d, or a third more than is computed but at least 0.15 %. "
                    + "Those figures are unconfirmed.")
                .Citing("Topic 9 9-20-5-2")
                .About("design.concrete.strip_steel_ratio");
        }
    }

    /// <summary>The code's modes of failure that this design does not cover.</summary>
    public IEnumerable<OmittedCheck> Omissions(bool hasSettlement)
    {
        (bool Omitted, string Name, string Reason, string Clause)[] modes =
        [
            (Bearing is null, "bearing", "Give the layers' strength, or bearing.ultimate_kpa.", "7"),
            (!hasSettlement, "settlement", "Give the layers' elastic modulus, down to the depth of influence.", "8"),
            (!Stability.KnowsSliding, "sliding", "Give the soil's strength, or design.sliding.friction_angle_deg.", "7"),
            (!Design.HasOverallSafetyFactor && Design.Slope is null, "overall_stability",
                "Give the site's section as design.slope, or design.overall_safety_factor.", "6"),
            (!Design.HasExitGradient, "piping", "Where water flows under the base, run 'seepage' and give design.exit_gradient.",
                "7, table 1"),
            (Zone is null && Bearing is null or { IsGiven: true }, "zoning",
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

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
        (Design, Loading, Depth, Soil) = (design, loading, depth, ground.Soil);
        Settlement = ground.Settlement is null ? null : ground.Settlement with { IsRefilled = true };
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

    public bool IsCohesive => Bearing?.IsCohesiveAt(Depth) ?? Limits.Soil == SoilKind.Clay;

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
}

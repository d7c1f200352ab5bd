using Subsidence.Foundations.Footings;
using Subsidence.Foundations.Stresses;
using Subsidence.V1;

namespace Subsidence.Foundations.Settlement;

/// <summary>The ground that settles under one footing: all that does not depend on the point or the pressure.</summary>
internal sealed class SettlingBase
{
    private readonly double _relief;

    public SettlingBase(SettlementSite site, Footprint footprint)
    {
        (Site, Footprint, Plan) = (site, footprint, footprint.Plan);
        double depth = footprint.Depth;
        InfluenceDepth = site.InfluenceDepthOf(Plan, depth);
        PoissonRatio = site.PoissonRatio(depth, depth + InfluenceDepth);
        Modulus = site.ByLayers ? ModulusByLayers() : site.Modulus(depth, depth + InfluenceDepth);
        DepthFactor = site.ByDas ? 1 : ElasticFactors.Fox(Plan.Width, Plan.Length, depth, PoissonRatio);
        (Unloading, _relief) = (site.Soil.EffectiveStress(depth), site.ReliefAt(depth));
        Spread = site.Spread(site.ConsolidationStress, depth);
        Slices = ClaySlice.Between(site.Soil, site.Settings.Consolidation, depth, 0, InfluenceDepth, Plan.Width);
        Centre = At(0, 0);
    }

    public SettlementSite Site { get; }

    public Footprint Footprint { get; }

    public Rectangle Plan { get; }

    /// <summary>Z, below the base.</summary>
    public double InfluenceDepth { get; }

    public double Modulus { get; }

    public double PoissonRatio { get; }

    /// <summary>Fox's IF.</summary>
    public double DepthFactor { get; }

    /// <summary>quf: the effective stress that digging takes off the base.</summary>
    public double Unloading { get; }

    public StressSpread Spread { get; }

    public IReadOnlyList<ClaySlice> Slices { get; }

    /// <summary>Where a footing is judged.</summary>
    public SettlingPoint Centre { get; }

    public SettlingPoint Corner => At(Plan.Right, Plan.Far);

    public bool IsRigid => Site.Settings.Rigid;

    /// <summary>Its pit is much wider than it is and stays open, so all that was dug out unloads the clay at any depth.</summary>
    public bool IsInOpenPit => Footprint.Type == FootingType.Spread && !Site.IsRefilled;

    /// <summary>A point from the centre, along the width and along the length. A rigid footing's are all alike.</summary>
    public SettlingPoint At(double x, double y)
    {
        (x, y) = IsRigid ? (0, 0) : (x, y);
        double depth = Site.ByDas ? double.PositiveInfinity : InfluenceDepth;
        double length = IsRigid && Site.ByDas
            ? Plan.Width * ElasticFactors.RigidAlpha(Plan.Length / Plan.Width)
            : (IsRigid ? ElasticFactors.RigidShare : 1)
                * Plan.ByCorners(x, y, (side, other) => ElasticFactors.UnderCorner(side, other, depth, PoissonRatio));
        var slices = new LoadedSlice[Slices.Count];
        for (int index = 0; index < slices.Length; index++)
        {
            slices[index] = Load(Slices[index], x, y);
        }

        return new SettlingPoint(this, (1 - (PoissonRatio * PoissonRatio)) * DepthFactor * length / Modulus, slices);
    }

    public LoadedSlice Load(ClaySlice slice, double x, double y)
    {
        double middle = Spread.At(Plan, x, y, slice.Middle);
        double influence = Site.Settings.Consolidation is { Simpson: true }
            ? (Spread.At(Plan, x, y, slice.Top) + (4 * middle) + Spread.At(Plan, x, y, slice.Bottom)) / 6
            : middle;
        return new LoadedSlice(slice, slice.Natural - (_relief * (IsInOpenPit ? 1 : middle)), influence);
    }

    /// <summary>The part of a gross pressure that causes settlement.</summary>
    public double Acting(double pressure) => Math.Max(0, pressure - (Site.Settings.CompensatedShare * Unloading));

    /// <summary>The acting pressure, with the part that only reloads the ground weighed by its greater stiffness.</summary>
    public double Straining(double pressure)
    {
        double acting = Acting(pressure), reloading = Math.Min(acting, Unloading);
        return (reloading / (Site.Settings.HasReloadingModulusRatio ? Site.Settings.ReloadingModulusRatio : 1)) + acting - reloading;
    }

    /// <summary>The one modulus under which the centre settles as the layers do, by Steinbrenner's differences.</summary>
    public double ModulusByLayers()
    {
        double top = Footprint.Depth, bottom = top + InfluenceDepth;
        double Down(double depth) => ElasticFactors.UnderCorner(Plan.Width / 2, Plan.Length / 2, depth - top, PoissonRatio);
        return (Down(bottom) - Down(top)) / Site.Soil.Between(top, bottom).Sum(stratum =>
            (Down(Math.Min(bottom, stratum.BottomM)) - Down(Math.Max(top, stratum.TopM))) / stratum.Layer.Elastic.ModulusKpa);
    }
}

/// <param name="Initial">P′0 under one point.</param>
/// <param name="Influence">I there.</param>
internal readonly record struct LoadedSlice(ClaySlice Slice, double Initial, double Influence);

/// <summary>Settlement in metres against gross pressure in kPa, at one point. It never falls as the pressure grows.</summary>
/// <param name="Compliance">Elastic settlement for each kPa.</param>
internal sealed record SettlingPoint(SettlingBase Base, double Compliance, LoadedSlice[] Slices)
{
    public double Elastic(double pressure) => Compliance * Base.Straining(pressure);

    public double Consolidation(double pressure)
    {
        double sum = 0, acting = Base.Acting(pressure);
        foreach (var (slice, initial, influence) in Slices)
        {
            sum += slice.Settlement(initial, acting * influence);
        }

        return Base.Site.ConsolidationShare * sum;
    }

    public double Total(double pressure) => Elastic(pressure) + Consolidation(pressure);

    /// <summary>The pressure that gives this settlement.</summary>
    public double PressureFor(double settlement)
    {
        // Elastic settlement alone reaches it by here.
        double high = (2 * Base.Unloading) + (settlement / Compliance), low = 0;
        while (high - low > 1e-11 * high)
        {
            double middle = (low + high) / 2;
            (low, high) = Total(middle) <= settlement ? (middle, high) : (low, middle);
        }

        return low;
    }
}

using Subsidence.Foundations.Bearing;
using Subsidence.Foundations.BuildingCode;
using Subsidence.Foundations.Concrete;
using Subsidence.Foundations.Footings;
using Subsidence.Foundations.Loads;
using Subsidence.Foundations.Plates;
using Subsidence.Foundations.Settlement;
using Subsidence.Foundations.Stresses;
using Subsidence.V1;

namespace Subsidence.Foundations.Sizing;

/// <summary>One footing at one size. It works in its own axes: about its centre, with its columns along x.</summary>
internal sealed class FootingTrial
{
    private const double ConcretePoissonRatio = 0.2;

    private readonly Lazy<StripBeam?> _beam;

    /// <param name="settling">The ground under this plan, which is the same for every thickness.</param>
    public FootingTrial(DesignSite site, FootingGroup group, FootingType type, Rectangle plan, double thickness, SettlingBase? settling)
    {
        (Site, Group, Plan, Settling) = (site, group, plan, settling);
        Section = site.SectionOf(thickness);
        Weight = site.WeightOf(Section, isBuried: true);
        Own = group.Turn(Rectangle.Around(0, 0, plan.SizeX, plan.SizeY));
        Columns =
        [
            .. group.Supports.Select(support =>
                group.Turn(Rectangle.Around(support.Plan.X - plan.X, support.Plan.Y - plan.Y, support.Plan.SizeX, support.Plan.SizeY))),
        ];
        Bed = site.Bearing!.Under(Footprint.Of(type, plan, site.Depth, thickness));
        _beam = new(() => Columns.Length > 1 && site.SubgradeModulus(Bed, settling) is double modulus
            ? new StripBeam(Own, Rigidities.OfBeam(Section.Modulus, ConcretePoissonRatio, Own.SizeY, thickness), modulus)
            : null);
    }

    public DesignSite Site { get; }

    public FootingGroup Group { get; }

    /// <summary>In the building's axes.</summary>
    public Rectangle Plan { get; }

    /// <summary>The plan in its own axes.</summary>
    public Rectangle Own { get; }

    /// <summary>In its own axes.</summary>
    public Rectangle[] Columns { get; }

    public Section Section { get; }

    /// <summary>kPa of concrete and fill, unfactored.</summary>
    public double Weight { get; }

    public BearingBed Bed { get; }

    public SettlingBase? Settling { get; }

    /// <summary>Null under one column, or where nothing gives the springs' modulus.</summary>
    public StripBeam? Beam => _beam.Value;

    public Rigidity? Rigidity => Rigidity.Of(Site.Design.ShearModulus, Site.Soil, Settling, Site.Depth, Own.SizeY);

    public bool IsRigid => Columns.Length == 1 || Rigidity?.Holds(Section, Own.SizeY, Group.LongestSpan) == true;

    public double Volume => Plan.Area * Section.Thickness;

    /// <summary>A column's load at the base, in its own axes.</summary>
    public ColumnLoad LoadOf(int column, Combination combination)
    {
        var load = combination.Loads[Group.Supports[column].Index].Below(Section.Thickness);
        return Group.IsAlongY ? load.Turned : load;
    }

    public BaseForces Forces(Combination combination)
    {
        var forces = default(BaseForces);
        forces.Add(new ColumnLoad(combination.OnDead * Weight * Own.Area), Own);
        for (int column = 0; column < Columns.Length; column++)
        {
            forces.Add(LoadOf(column, combination), Columns[column]);
        }

        return forces;
    }

    /// <summary>The mean gross pressure.</summary>
    public double Pressure(Combination combination) => Math.Max(0, Forces(combination).Net.Force / Own.Area);

    public StripBeam.Bent? Bend(Combination combination) =>
        Beam?.Under(Columns.Select((column, index) => (column, LoadOf(index, combination))), combination.OnDead * Weight);

    /// <param name="widest">The ultimate pressure with the building's width, where that applies.</param>
    public void CheckStability(CheckSheet sheet, IEnumerable<Combination> combinations, double widest)
    {
        var (isRigid, bearing) = (IsRigid, Site.Stability.Bearing(Bed, widest));
        foreach (var combination in combinations)
        {
            var forces = Forces(combination);
            var pressure = Stability.Balances(sheet, Own, forces, combination.Name) ? RigidBase.Of(Own, forces.Net) : null;
            if (pressure is not null)
            {
                bearing.Add(sheet, forces.On(Own), pressure.Mean, isRigid ? pressure.Peak : 0, combination.Name);
            }

            Site.Stability.SlidingAndOverturning(sheet, Own, Resultant.Even(1, Own), forces, pressure?.ContactArea ?? 0, combination.Name);
            if (sheet.IsDecided)
            {
                return;
            }
        }

        Site.Stability.Uplift(sheet, Own.Area, Group.Supports.Sum(Site.Loading.DeadOn) + (Weight * Own.Area));
    }
}

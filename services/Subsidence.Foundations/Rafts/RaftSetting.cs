using Subsidence.Foundations.Bearing;
using Subsidence.Foundations.BuildingCode;
using Subsidence.Foundations.Concrete;
using Subsidence.Foundations.Footings;
using Subsidence.Foundations.Loads;
using Subsidence.Foundations.Plates;
using Subsidence.Foundations.Settlement;
using Subsidence.Foundations.Stresses;
using Subsidence.V1;

namespace Subsidence.Foundations.Rafts;

/// <summary>What the building code decides of a raft before it is solved: its rigidity, its springs, its theory; and its mesh.</summary>
internal sealed class RaftSetting
{
    public const int MostNodes = 20_000;

    private const double UsualNodes = 3000, ThickFromSpan = 0.15;

    public RaftSetting(RaftRequest request, RaftPlan plan, DesignSite site)
    {
        (Request, Plan, Site) = (request, plan, site);
        var (slab, supports) = (request.Raft, site.Loading.Supports);
        Section = site.SectionOf(slab.ThicknessM);
        Movement = new GroundMovement(request.Subsidence, request.Fissures);
        Pairs = SettlementLimits.Adjacent(supports);
        Whole = site.Bearing?.Under(Footprint.Of(FootingType.Mat, plan.Outline, site.Depth, slab.ThicknessM));
        Strip = plan.IsGrid ? site.Bearing?.Under(Footprint.Of(FootingType.Spread, plan.Strip, site.Depth, slab.ThicknessM)) : null;
        Settling = site.Settlement?.Under(SettlingFootprint(plan, site.Depth, slab.ThicknessM));
        MeanModulus = site.SubgradeModulus(plan.ActsAsMat ? Whole : Strip, Settling)
            ?? throw new InvalidInputException(
                "design.subgrade_modulus_kn_per_m3",
                "is missing, and the ground cannot give it. Give it, or the elastic modulus of the layers.");

        var spans = Pairs.Select(pair => pair.First.DistanceTo(pair.Second)).DefaultIfEmpty(plan.Outline.Length).ToList();
        (LongestSpan, ShortestSpan) = (spans.Max(), spans.Min());
        TestedWidth = plan.IsGrid ? plan.Strip.Width : Math.Min(ShortestSpan, plan.Outline.Width);
        Rigidity = Rigidity.Of(site.Design.ShearModulus, site.Soil, Settling, site.Depth, TestedWidth);
        IsRigid = Rigidity?.Holds(Section, TestedWidth, LongestSpan) == true;
        IsThick = slab.Theory == PlateTheory.Unspecified
            ? slab.ThicknessM > ThickFromSpan * ShortestSpan * (1 + 1e-9)
            : slab.Theory == PlateTheory.Thick;
        Springs = new SpringZones(
            plan,
            request.Springs is { HasZones: true } ? request.Springs.Zones : IsRigid ? 1 : 3,
            MeanModulus,
            request.Springs?.KeepMean == true);

        StiffnessRadius = Math.Pow(Rigidities.OfPlate(Section.Modulus, PoissonRatio, slab.ThicknessM, IsThick).Bending / MeanModulus, 0.25);
        double fine =
            Math.Min(Math.Min(StiffnessRadius / 6, LongestSpan / 10), plan.IsGrid ? plan.Strip.Width / 3 : plan.Outline.Width / 4);
        MeshSize = request.HasMeshSizeM ? request.MeshSizeM : Math.Max(fine, Math.Sqrt(plan.Area.Force / UsualNodes));
        (Xs, Ys) = plan.Outline.Length / MeshSize > MostNodes ? ([], []) : (LinesAcross(isX: true), LinesAcross(isX: false));
        NodeCount = Xs.Length == 0 ? double.PositiveInfinity : (double)Xs.Length * Ys.Length * plan.Area.Force / plan.Outline.Area;
    }

    public RaftRequest Request { get; }

    public RaftPlan Plan { get; }

    public DesignSite Site { get; }

    public Section Section { get; }

    public GroundMovement Movement { get; }

    public List<(Support First, Support Second)> Pairs { get; }

    /// <summary>The ground under the whole outline; null where bearing is not checked.</summary>
    public BearingBed? Whole { get; }

    /// <summary>The ground under one strip of a grid.</summary>
    public BearingBed? Strip { get; }

    public SettlingBase? Settling { get; }

    public double MeanModulus { get; }

    public double LongestSpan { get; }

    public double ShortestSpan { get; }

    /// <summary>B of the test of rigidity. It cancels, so the longest span in either direction decides for both.</summary>
    public double TestedWidth { get; }

    public Rigidity? Rigidity { get; }

    public bool IsRigid { get; }

    public bool IsThick { get; }

    public SpringZones Springs { get; }

    /// <summary>ℓ = (D / ks)^¼: the distance over which the plate spreads a load.</summary>
    public double StiffnessRadius { get; }

    public double MeshSize { get; }

    public double[] Xs { get; }

    public double[] Ys { get; }

    /// <summary>About how many nodes the mesh has.</summary>
    public double NodeCount { get; }

    public double PoissonRatio => Request.Raft.HasPoissonRatio ? Request.Raft.PoissonRatio : 0.2;

    /// <summary>kPa of dead load over the concrete. A grid is buried; the top of a mat is a floor.</summary>
    public double SpreadDead => Site.WeightOf(Section, isBuried: Plan.IsGrid) + Request.Raft.DeadKpa;

    public static Footprint SettlingFootprint(RaftPlan plan, double depth, double thickness) =>
        Footprint.Of(plan.ActsAsMat ? FootingType.Mat : FootingType.Spread, plan.ActsAsMat ? plan.Outline : plan.Strip, depth, thickness);

    /// <summary>kPa over the concrete.</summary>
    public double Spread(Combination combination) =>
        (combination.OnDead * SpreadDead) + (combination.Factors[LoadCases.Live] * Request.Raft.LiveKpa);

    public ColumnLoad LoadOf(Support support, Combination combination) => combination.Loads[support.Index].Below(Section.Thickness);

    public BaseForces Forces(Combination combination)
    {
        var (forces, area) = (default(BaseForces), Plan.Area);
        forces.Add(
            new ColumnLoad(Spread(combination) * area.Force), Rectangle.Around(area.TimesX / area.Force, area.TimesY / area.Force, 0, 0));
        foreach (var support in Site.Loading.Supports)
        {
            forces.Add(LoadOf(support, combination), support.Plan);
        }

        return forces;
    }

    private double[] LinesAcross(bool isX)
    {
        IEnumerable<double> Sides(IEnumerable<Rectangle> areas) =>
            areas.SelectMany(area => isX ? new[] { area.Left, area.Right } : [area.Near, area.Far]);

        var (slab, columns) = (Request.Raft, Site.Loading.Supports.Select(support => support.Plan));
        double side = isX ? slab.SizeXM : slab.SizeYM;
        var needed = Sides([Plan.Outline, .. Plan.Concrete, .. slab.LiftPits.SelectMany(pit => RaftModel.BordersOf(pit, slab.ThicknessM))]);
        var wanted = slab.Walls.SelectMany(wall => isX ? new[] { wall.FromXM, wall.ToXM } : [wall.FromYM, wall.ToYM])
            .Concat(columns.Select(column => isX ? column.X : column.Y)).Concat(Movement.Edges(isX)).Concat(Sides(columns))
            .Concat(Sides(Springs.Borders));
        return PlateMesh.Lines(needed, wanted.Where(place => place > 0 && place < side), MeshSize);
    }
}

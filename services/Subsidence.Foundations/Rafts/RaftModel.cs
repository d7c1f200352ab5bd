using Subsidence.Foundations.Concrete;
using Subsidence.Foundations.Loads;
using Subsidence.Foundations.Plates;
using Subsidence.Foundations.Stresses;
using Subsidence.V1;

namespace Subsidence.Foundations.Rafts;

/// <summary>A raft as a meshed plate on its springs, before and after the ground moves.</summary>
internal sealed class RaftModel
{
    // A deep pit's walls keep this share of the slab's bending stiffness: a hinge that still carries shear.
    private const double HingeShare = 1e-3, HingeWidthM = 0.2;

    private readonly RaftSetting _setting;
    private readonly Plate _plate;
    private readonly (SpringBed Bed, double[] Soil, double[] Supported)[] _grounds;

    public RaftModel(RaftSetting setting)
    {
        _setting = setting;
        var (slab, section) = (setting.Request.Raft, setting.Section);
        Mesh = new PlateMesh(setting.Xs, setting.Ys, setting.Plan.IsConcrete);
        _plate = new Plate(Mesh, RigiditiesOf);
        foreach (var wall in slab.Walls)
        {
            _plate.AddBeam(
                Nearest(wall.FromXM, wall.FromYM), Nearest(wall.ToXM, wall.ToYM),
                Rigidities.OfBeam(section.Modulus, setting.PoissonRatio, wall.ThicknessM, wall.HeightM));
        }

        _grounds = setting.Movement.Moves ? [GroundOf(null), GroundOf(setting.Movement)] : [GroundOf(null)];
    }

    public PlateMesh Mesh { get; }

    /// <summary>How far the ground has sunk under each node, once it has moved.</summary>
    public double[] Subsidence => _grounds[^1].Bed.Ground;

    /// <summary>The borders of a pit, and of the hinges inside a deep one.</summary>
    public static IEnumerable<Rectangle> BordersOf(LiftPit pit, double thickness) =>
        IsDeep(pit, thickness) ? [RaftPlan.AreaOf(pit), RaftPlan.AreaOf(pit).Grown(-HingeWidthM)] : [RaftPlan.AreaOf(pit)];

    /// <summary>The slab's section at its thinnest within an area.</summary>
    public Section SectionWithin(Rectangle area)
    {
        double whole = _setting.Section.Thickness;
        double recess = _setting.Request.Raft.LiftPits.Where(pit => !IsDeep(pit, whole) && RaftPlan.AreaOf(pit).Overlap(area).Area > 1e-9)
            .Select(pit => pit.DepthM).DefaultIfEmpty().Max();
        return _setting.Section with { Thickness = whole - recess };
    }

    /// <summary>Null where the springs cannot balance the loads.</summary>
    public RaftResponse? Under(Combination combination, bool subsided, CancellationToken cancellation)
    {
        var (bed, soil, supported) = _grounds[subsided ? 1 : 0];
        double spread = _setting.Spread(combination);
        double[] loads =
            _plate.Loads(_setting.Site.Loading.Supports.Select(support => (support.Plan, _setting.LoadOf(support, combination))), spread);
        if (bed.Solve(loads, cancellation) is not { } movement)
        {
            return null;
        }

        var nodes = Enumerable.Range(0, Mesh.NodeCount);
        double[] deflection = [.. nodes.Select(node => movement[Plate.Freedoms * node])];
        return new RaftResponse(
            Mesh, subsided ? $"{combination.Name}, subsided" : combination.Name, deflection,
            [.. nodes.Select(node => soil[node] > 0 ? soil[node] * Math.Max(0, deflection[node] - bed.Ground[node]) / supported[node] : 0)],
            supported,
            new Lazy<PlateForces>(() => _plate.Forces(movement)), nodes.Sum(node => loads[Plate.Freedoms * node]),
            nodes.Sum(node => bed.ForceAt(node, movement)));
    }

    private static bool IsDeep(LiftPit pit, double thickness) => pit.DepthM >= thickness;

    private (int I, int J) Nearest(double x, double y) => (PlateMesh.Nearest(Mesh.Xs, x), PlateMesh.Nearest(Mesh.Ys, y));

    private Rigidities RigiditiesOf(Rectangle cell)
    {
        var centre = Rectangle.Around(cell.X, cell.Y, 1e-3, 1e-3);
        var plate = Rigidities.OfPlate(_setting.Section.Modulus, _setting.PoissonRatio, SectionWithin(centre).Thickness, _setting.IsThick);
        bool isHinge = _setting.Request.Raft.LiftPits.Any(pit => IsDeep(pit, _setting.Section.Thickness)
            && RaftPlan.AreaOf(pit).Holds(cell.X, cell.Y) && !RaftPlan.AreaOf(pit).Grown(-HingeWidthM).Holds(cell.X, cell.Y));
        return isHinge ? plate with { Bending = HingeShare * plate.Bending } : plate;
    }

    private (SpringBed, double[], double[]) GroundOf(GroundMovement? movement)
    {
        double[] soil = new double[Mesh.NodeCount], supported = new double[Mesh.NodeCount];
        foreach (var (cell, corner) in Mesh.Cells.SelectMany(cell => Enumerable.Range(0, 4).Select(corner => (cell, corner))))
        {
            var quarter = cell.Quarter(corner);
            double area = quarter.Area * (movement?.Supported(quarter) ?? 1);
            supported[cell.Nodes[corner]] += area;
            soil[cell.Nodes[corner]] += _setting.Springs.ModulusAt(quarter.X, quarter.Y) * area;
        }

        double[] springs = [.. soil];
        foreach (var pile in _setting.Request.Springs?.Piles ?? [])
        {
            var cell = Mesh.Touching(Rectangle.Around(pile.XM, pile.YM, 2e-6, 2e-6)).First();
            for (int corner = 0; corner < 4; corner++)
            {
                springs[cell.Nodes[corner]] += pile.StiffnessKnPerM * Math.Max(0, cell.Share(corner, pile.XM, pile.YM));
            }
        }

        double[] sunk = [.. Enumerable.Range(0, Mesh.NodeCount).Select(Mesh.PlaceOf).Select(place => movement?.At(place.X, place.Y) ?? 0)];
        return (new SpringBed(_plate.Stiffness, springs, sunk), soil, supported);
    }
}

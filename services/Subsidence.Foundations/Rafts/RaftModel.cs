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
    private readonly (SpringBed Bed, double[] Soil)[] _grounds;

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
        var (bed, soil) = _grounds[subsided ? 1 : 0];
        double spread = _setting.Spread(combination);
        double[] loads = _plate.Loads(_setting.Site.Loading.Supports.Select(support => (support.Plan, _setting.LoadOf(support, combination))), spread);
        if (bed.Solve(loads, cancellation) is not { } movement)
        {
            return null;
        }

        var nodes = Enumerable.Range(0, Mesh.NodeCount);
        double[] deflection = [.. nodes.Select(node => movement[Plate.Freedoms * node])];
        return new RaftResponse(
            Mesh, subsided ? $"{combination.Name}, subsided" : combination.Name, deflection,
            [.. nodes.Select(node => soil[node] * Math.Max(0, deflection[node] - bed.Ground[node]) / Mesh.Areas[node])],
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

    private (SpringBed, double[]) GroundOf(GroundMovement? movement)
    {
        double[] soil = new double[Mesh.NodeCount];
        foreach (var (cell, corner) in Mesh.Cells.SelectMany(cell => Enumerable.Range(0, 4).Select(corner => (cell, corner))))
        {
            var quarter = cell.Quarter(corner);
            soil[cell.Nodes[corner]] += _setting.Springs.ModulusAt(quarter.X, quarter.Y) * quarter.Area * (movement?.Supported(quarter) ?? 1);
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
        return (new SpringBed(_plate.Stiffness, springs, sunk), soil);
    }
}

/// <summary>A raft under one combination. Its arrays hold a value for each node.</summary>
internal sealed record RaftResponse(
    PlateMesh Mesh, string Name, double[] Deflection, double[] Pressure, Lazy<PlateForces> Forces, double Load, double Reaction) : ISoilReaction
{
    public double ContactArea => Mesh.Areas.Where((_, node) => Pressure[node] > 0).Sum();

    /// <summary>The steepest slope of the plane that best fits a nodal field, and the range of what that plane leaves.</summary>
    public static (double Tilt, double Distortion) Shape(PlateMesh mesh, double[] field)
    {
        double Mean(Func<double, double, double, double> value) =>
            field.Select((own, node) => mesh.Areas[node] * value(mesh.PlaceOf(node).X, mesh.PlaceOf(node).Y, own)).Sum() / mesh.Areas.Sum();

        double cx = Mean((x, _, _) => x), cy = Mean((_, y, _) => y);
        double xx = Mean((x, _, _) => (x - cx) * (x - cx)), yy = Mean((_, y, _) => (y - cy) * (y - cy)), xy = Mean((x, y, _) => (x - cx) * (y - cy));
        double xw = Mean((x, _, w) => (x - cx) * w), yw = Mean((_, y, w) => (y - cy) * w);
        double alongX = ((xw * yy) - (yw * xy)) / ((xx * yy) - (xy * xy)), alongY = ((yw * xx) - (xw * xy)) / ((xx * yy) - (xy * xy));
        var left = field.Select((own, node) => own - (alongX * mesh.PlaceOf(node).X) - (alongY * mesh.PlaceOf(node).Y)).ToList();
        return (Math.Round(double.Hypot(alongX, alongY), 10), left.Max() - left.Min());
    }

    public Resultant Over(Rectangle area)
    {
        var sum = default(Resultant);
        foreach (var cell in Mesh.Touching(area))
        {
            for (int corner = 0; corner < 4; corner++)
            {
                sum += Resultant.Even(Pressure[cell.Nodes[corner]], cell.Quarter(corner).Overlap(area));
            }
        }

        return sum;
    }

    public RaftState ToMessage()
    {
        var forces = Forces.Value;
        IEnumerable<double> Rows(double[] field) => Mesh.InRows(node => field[node], 0);

        return new RaftState
        {
            Combination = Name,
            MaxDeflectionM = Deflection.Max(),
            MinDeflectionM = Deflection.Min(),
            MaxPressureKpa = Pressure.Max(),
            MaxSaggingKnMPerM = Math.Max(0, Math.Max(forces.MomentX.Max(), forces.MomentY.Max())),
            MaxHoggingKnMPerM = Math.Max(0, -Math.Min(forces.MomentX.Min(), forces.MomentY.Min())),
            MaxShearKnPerM = forces.ShearX.Concat(forces.ShearY).Max(Math.Abs),
            ContactShare = ContactArea / Mesh.Areas.Sum(),
            Tilt = Shape(Mesh, Deflection).Tilt,
            LoadKn = Load,
            ReactionKn = Reaction,
            DeflectionM = { Rows(Deflection) },
            PressureKpa = { Rows(Pressure) },
            MomentXKnMPerM = { Rows(forces.MomentX) },
            MomentYKnMPerM = { Rows(forces.MomentY) },
            TwistKnMPerM = { Rows(forces.Twist) },
            ShearXKnPerM = { Rows(forces.ShearX) },
            ShearYKnPerM = { Rows(forces.ShearY) },
        };
    }
}

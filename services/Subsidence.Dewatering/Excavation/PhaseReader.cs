using Subsidence.Continuum;
using Subsidence.Continuum.Soils;
using Subsidence.Core;
using Subsidence.V1;

namespace Subsidence.Dewatering.Excavation;

/// <summary>
/// Turns the model's state after a phase into its part of the result. Digits that mean nothing are dropped from long lists.
/// </summary>
internal sealed class PhaseReader(Works works, WorkPhase phase, Phase part, Reading reading)
{
    private double Floor => works.Mesh.LevelOf(phase.Floor);

    /// <summary>The surface on each side of the pit.</summary>
    public static IEnumerable<LevelMovements> Surface(Works works, Reading reading) => works.Sides.Select(side =>
        side == works.Dig.Left ? reading.Along(works.Request.Section.XMinM, side, 0) : reading.Along(side, works.Request.Section.XMaxM, 0));

    public ExcavationPhase Read()
    {
        var sides = Surface(works, reading).ToList();
        return new()
        {
            Name = phase.Name,
            Stage = phase.Stage < 0 ? "" : works.Dig.Stages[phase.Stage].Name,
            Work = phase.Work,
            EndDay = phase.EndDay,
            FloorDepthM = phase.Floor,
            GreatestSettlementM = Math.Max(0, sides.Max(side => side.Down.Max())),
            GreatestHeaveM = Math.Max(0, -reading.Along(works.Dig.Left, works.Dig.Right, Floor).Down.Min()),
            TroughXM = { sides.SelectMany(side => side.Xs).Select(x => Math.Round(x, 4)) },
            TroughSettlementM = { sides.SelectMany(side => side.Down).Select(down => Math.Round(down, 7)) },
            Walls = { works.Walls.Select(ReadWall) },
            Supports = { part.Supports.Order().Select(ReadSupport) },
            Neighbours = { works.Request.Neighbours.Select(ReadNeighbour) },
            Points = { works.Request.Points.Where(point => !works.IsDug(new(point.XM, point.DepthM), Floor)).Select(ReadPoint) },
            PlasticPoints = { Plastic(Yielding.Failure, Yielding.Tension) },
        };
    }

    /// <summary>What is kept of the last phase alone.</summary>
    public ExcavationPlan ReadGround() => new()
    {
        Field = reading.Field(works.Mesh.Uprights, works.Mesh.Levels, x => part.IsDug(new(x, 0)) ? Floor : 0),
        PlasticPoints = { Plastic(Yielding.Failure, Yielding.Tension, Yielding.Hardening, Yielding.Cap) },
    };

    private IEnumerable<PlasticPoints> Plastic(params Yielding[] kinds) =>
        reading.Points.Where(point => kinds.Contains(point.Yielding)).GroupBy(point => point.Yielding).OrderByDescending(group => group.Key)
            .Select(group => new PlasticPoints
            {
                Kind = group.Key switch
                {
                    Yielding.Failure => SoilYield.Failure,
                    Yielding.Tension => SoilYield.Tension,
                    Yielding.Hardening => SoilYield.Hardening,
                    _ => SoilYield.Cap,
                },
                XM = { group.Select(point => Math.Round(point.Place.X, 2)) },
                DepthsM = { group.Select(point => Math.Round(point.Place.Depth, 2)) },
            });

    private WallResponse ReadWall(PitWall wall, int index)
    {
        var along = reading.Wall(index).ToList();
        return new()
        {
            Name = wall.Name,
            GreatestDeflectionM = along.Max(at => Math.Abs(at.Sideways)),
            GreatestMomentKnMPerM = along.Max(at => Math.Abs(at.Moment)),
            DepthsM = { along.Select(at => Math.Round(at.Depth, 4)) },
            DeflectionM = { along.Select(at => Math.Round(-wall.Side * at.Sideways, 7)) },
            MomentKnMPerM = { along.Select(at => Math.Round(wall.Side * at.Moment, 3)) },
            ShearKnPerM = { along.Select(at => Math.Round(wall.Side * at.Shear, 3)) },
            AxialForceKnPerM = { along.Select(at => Math.Round(at.Axial, 3)) },
        };
    }

    private SupportForce ReadSupport(int index)
    {
        var (support, force) = (works.Supports[index], reading.SupportForce(index));
        return new() { Name = support.Name, ForceKn = force * support.Spacing, Yielding = force >= support.Row.Capacity * (1 - 1e-4) };
    }

    private PointMovement ReadPoint(SeepagePoint point)
    {
        // On a side of the pit, it belongs to the soil that stays.
        var (section, dig) = (works.Request.Section, works.Dig);
        var (from, to) = works.IsInPit(point.XM) ? (dig.Left, dig.Right) : point.XM <= dig.Left
            ? (section.XMinM, dig.Left)
            : (dig.Right, section.XMaxM);
        var level = reading.Along(from, to, point.DepthM);
        return new()
        {
            Name = point.Name,
            SettlementM = Polyline.At(level.Xs, level.Down, point.XM),
            HorizontalDisplacementM = Polyline.At(level.Xs, level.Sideways, point.XM),
            PorePressureKpa = reading.PorePressure(new(Math.Clamp(point.XM, level.Xs[0] + 1e-5, level.Xs[^1] - 1e-5), point.DepthM)),
        };
    }

    private NeighbourSettlement ReadNeighbour(Neighbour neighbour)
    {
        var under = reading.Along(neighbour.XMinM, neighbour.XMaxM, works.FoundationOf(neighbour));
        double strain = (under.Sideways[^1] - under.Sideways[0]) / (neighbour.XMaxM - neighbour.XMinM);
        return PitNeighbours.Measure(neighbour, phase.EndDay, x => Polyline.At(under.Xs, under.Down, x), strain);
    }
}

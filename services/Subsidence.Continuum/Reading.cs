using Subsidence.Continuum.Meshing;
using Subsidence.Continuum.Soils;
using Subsidence.V1;

namespace Subsidence.Continuum;

/// <summary>A wall at one depth, for each metre of its length.</summary>
/// <param name="Sideways">Toward greater x.</param>
/// <param name="Moment">Positive where the face toward less x is in tension.</param>
/// <param name="Axial">Compression positive.</param>
public readonly record struct WallReading(double Depth, double Sideways, double Moment, double Shear, double Axial);

/// <summary>Movements along a level line: toward greater x, and down.</summary>
public sealed record LevelMovements(double[] Xs, double[] Sideways, double[] Down);

/// <summary>Reads a state as an engineer would: movements, stresses and forces at places.</summary>
/// <param name="phase">The one that led to the state.</param>
public sealed class Reading(GroundModel model, GroundState state, Phase phase)
{
    /// <summary>Every integration point of the soil that stands, with how it last yielded.</summary>
    public IEnumerable<(Place Place, Yielding Yielding)> Points => model.Points.Places.Index()
        .Where(point => !phase.IsDug(model.Mesh.Elements[point.Index / Quad.Points].Centre))
        .Select(point => (point.Item, state.Points[point.Index].Yielding));

    /// <summary>Toward greater x, and down. Nothing moves where there is no soil.</summary>
    public (double X, double Depth) Movement(Place place)
    {
        if (model.Mesh.Locate(place) is not { } spot)
        {
            return (0, 0);
        }

        var shares = model.Mesh.Elements[spot.Element].Nodes.Select(
            (node, local) => (Node: node, Share: Quad.Shape(local, spot.Across, spot.Down))).ToList();
        return (shares.Sum(each => each.Share * state.Unknowns[2 * each.Node]), shares.Sum(
            each => each.Share * state.Unknowns[(2 * each.Node) + 1]));
    }

    /// <summary>
    /// Read above the integration points, and in a straight line from them to the two ends. Where soil yields, the middle of an
    /// element's side can zigzag against its corners, which those points do not see.
    /// </summary>
    public LevelMovements Along(double from, double to, double depth)
    {
        var columns = model.Mesh.Lines.Zip(model.Mesh.Lines.Skip(1)).Where(column => column.Second > from && column.First < to).ToList();
        double Across((double First, double Second) column) => (column.Second - column.First) / 2;
        double[] inner =
        [
            .. columns.SelectMany(
                column => new[] { 1 - Quad.Gauss, 1 + Quad.Gauss }.Select(share => column.First + (share * Across(column)))),
        ];
        var moved = inner.Select(x => Movement(new(x, depth))).ToList();
        double[] xs = [from, .. inner.Where(x => x > from && x < to), to];
        double[] Read(List<double> values) => [.. xs.Select(x =>
        {
            int at = Math.Min(Core.Polyline.Locate(inner, x).Index, inner.Length - 2);
            return double.Lerp(values[at], values[at + 1], (x - inner[at]) / (inner[at + 1] - inner[at]));
        })];

        return new(xs, Read([.. moved.Select(each => each.X)]), Read([.. moved.Select(each => each.Depth)]));
    }

    /// <summary>Tension positive.</summary>
    internal double HorizontalStrain(Place place) => model.Mesh.Locate(place) is not { } spot ? 0 : IntegrationPoints.At(spot, point =>
        model.Mesh.Elements[spot.Element].Nodes.Select((node, local) => model.Points.Slopes(point)[2 * local] * state.Unknowns[2 * node])
            .Sum());

    internal Stress EffectiveStress(Place place)
    {
        double Part(Func<Stress, double> of) =>
            model.Mesh.Locate(place) is { } spot ? IntegrationPoints.At(spot, point => of(state.Points[point].Stress)) : 0;
        return new(Part(stress => stress.X), Part(stress => stress.Y), Part(stress => stress.Z), Part(stress => stress.Shear));
    }

    /// <summary>Negative for suction, which soil that consolidates can hold.</summary>
    public double PorePressure(Place place)
    {
        if (model.Mesh.Locate(place) is not { } spot || model.StratumOf(spot.Element).Permeability is null)
        {
            return phase.Water.Pressure(place);
        }

        return model.Section.Water.Pressure(place) + model.Mesh.Elements[spot.Element].Nodes.Take(Quad.Corners)
            .Select((node, corner) => Quad.CornerShape(corner, spot.Across, spot.Down) * state.Unknowns[model.Seepage.UnknownOf(node)])
            .Sum();
    }

    /// <summary>Values on a grid, for contours.</summary>
    /// <param name="floorAt">The depth at which the soil starts.</param>
    public GroundField Field(IReadOnlyList<double> xs, IReadOnlyList<double> depths, Func<double, double> floorAt)
    {
        var field = new GroundField { XM = { xs }, DepthsM = { depths } };
        foreach (var place in depths.SelectMany(
            depth => xs.Select(x => new Place(x, Math.Min(Math.Max(depth, floorAt(x)), model.Mesh.BaseAt(x))))))
        {
            // Rounded, since the digits beyond these would treble the size of a result as text.
            var (sideways, down) = Movement(place);
            field.SettlementM.Add(Math.Round(down, 6));
            field.HorizontalDisplacementM.Add(Math.Round(sideways, 6));
            field.HorizontalStrain.Add(Math.Round(HorizontalStrain(place), 8));
            field.PorePressureKpa.Add(Math.Round(PorePressure(place), 2));
        }

        return field;
    }

    /// <summary>For each metre of wall, positive where it holds the wall back.</summary>
    public double SupportForce(int support) => Math.Max(0, state.Links[model.Framework.SupportLinks[support]]);

    /// <summary>At the top, middle and bottom of each beam, so a depth between two beams comes twice: shear jumps at a support.</summary>
    public IEnumerable<WallReading> Wall(int wall)
    {
        var nodes = model.Framework.WallNodes[wall];
        double capacity = model.Section.Walls[wall].MomentCapacity;
        for (int first = 0, link = model.Framework.WallLinks[wall]; first + 2 < nodes.Length; first += 2, link += 6)
        {
            for (int at = -1; at <= 1; at++)
            {
                double Force(int kind) => double.Lerp(state.Links[link + kind], state.Links[link + 3 + kind], (1 + (at / Quad.Gauss)) / 2);

                // The moment is a parabola whose slope is the shear; a line through the two points would miss its peaks.
                double half = (nodes[first + 2].Depth - nodes[first].Depth) / 2;
                double bulge = -half * (state.Links[link + 4] - state.Links[link + 1]) / (4 * Quad.Gauss) * ((at * at) - (1.0 / 3));
                var node = nodes[first + 1 + at];
                yield return new(
                    node.Depth, state.Unknowns[node.Sideways], Math.Clamp(Force(2) + bulge, -capacity, capacity), -Force(1), -Force(0));
            }
        }
    }
}

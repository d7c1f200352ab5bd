using Subsidence.Continuum.Meshing;

namespace Subsidence.Continuum.Solving;

/// <summary>One entry of a sparse matrix, which counts while its element has not been dug out.</summary>
internal readonly record struct Term(int Element, int Row, int Column, double Value);

/// <summary>Biot's terms for the strata that consolidate. Their unknowns are changes of pore pressure at the corners of elements.</summary>
internal sealed class Seepage
{
    // Water is all but incompressible, 1/kPa. This trace of storage lets undrained equations be factorised in any order.
    private const double Compressibility = 1e-10;

    private readonly Dictionary<int, int> _unknowns = [];
    private readonly int _first;

    public Seepage(GroundModel model)
    {
        _first = model.Framework.UnknownCount;
        foreach (var (index, element) in model.Mesh.Elements.Index())
        {
            if (model.StratumOf(index).Permeability is { } permeability)
            {
                Add(model, index, element, permeability);
            }
        }

        foreach (var contact in model.Framework.Contacts.Where(each => model.StratumOf(each.Spot.Element).Permeability is not null))
        {
            for (int corner = 0; corner < Quad.Corners; corner++)
            {
                int pressure = UnknownOf(model.Mesh.Elements[contact.Spot.Element].Nodes[corner]);
                double push = contact.Side * contact.Length * Quad.CornerShape(corner, contact.Spot.Across, contact.Spot.Down);
                if (push != 0)
                {
                    Coupling.Add(new(contact.Spot.Element, contact.Soil, pressure, push));
                    Coupling.Add(new(contact.Spot.Element, contact.Wall, pressure, -push));
                }
            }
        }
    }

    /// <summary>For each unknown, its node and a place just inside its element, which tells one side of a wall from the other.</summary>
    public List<(int Node, Place Inside)> Nodes { get; } = [];

    /// <summary>The force on a movement from a pressure; transposed, the swelling at a pressure's node from a movement.</summary>
    public List<Term> Coupling { get; } = [];

    /// <summary>The outflow in a day from a pressure.</summary>
    public List<Term> Conductance { get; } = [];

    public List<Term> Storage { get; } = [];

    public int UnknownOf(int node) => _unknowns[node];

    private void Add(GroundModel model, int index, Element element, (double Horizontal, double Vertical) permeability)
    {
        for (int corner = 0; corner < Quad.Corners; corner++)
        {
            if (_unknowns.TryAdd(element.Nodes[corner], _first + Nodes.Count))
            {
                Nodes.Add((element.Nodes[corner], element.At(Quad.Across[corner] * 0.999, Quad.Down[corner] * (1 - 1e-7))));
            }
        }

        for (int corner = 0; corner < Quad.Corners; corner++)
        {
            double[] forces = new double[2 * Quad.Nodes], flows = new double[Quad.Corners];
            for (int local = 0, point = index * Quad.Points; local < Quad.Points; local++, point++)
            {
                var (across, down) = Quad.Point(local);
                double area = model.Points.Areas[point];
                for (int slope = 0; slope < forces.Length; slope++)
                {
                    forces[slope] += area * Quad.CornerShape(corner, across, down) * model.Points.Slopes(point)[slope];
                }

                var own = element.Gradient(Quad.CornerSlope(corner, across, down), across, down);
                for (int other = 0; other < Quad.Corners; other++)
                {
                    var (x, depth) = element.Gradient(Quad.CornerSlope(other, across, down), across, down);
                    flows[other] += area * ((permeability.Horizontal * own.X * x)
                        + (permeability.Vertical * own.Depth * depth)) / Core.Water.UnitWeight;
                }
            }

            int pressure = UnknownOf(element.Nodes[corner]);
            Coupling.AddRange(
                forces.Select((force, slope) => new Term(index, (2 * element.Nodes[slope / 2]) + (slope % 2), pressure, force)));
            Conductance.AddRange(flows.Select((flow, other) => new Term(index, UnknownOf(element.Nodes[other]), pressure, flow)));
            Storage.Add(new(index, pressure, pressure, Compressibility * element.Area(0)));
        }
    }
}

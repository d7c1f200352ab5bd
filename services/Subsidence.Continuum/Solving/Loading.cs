using Subsidence.Continuum.Meshing;

namespace Subsidence.Continuum.Solving;

/// <summary>The forces of a phase that do not depend on how the ground moves.</summary>
internal static class Loading
{
    public static double[] Of(GroundModel model, Layout layout, Phase phase)
    {
        double[] forces = new double[model.UnknownCount];
        foreach (int element in layout.Elements)
        {
            AddWeightAndWater(model, phase, element, forces);
        }

        foreach (var contact in layout.Contacts.Select(index => model.Framework.Contacts[index]))
        {
            // From the element's own points, so that the two agree on the pressure between them.
            double push = contact.Side * contact.Length * IntegrationPoints.At(contact.Spot, point => GivenPressure(model, phase, point));
            forces[contact.Soil] += push;
            forces[contact.Wall] -= push;
        }

        foreach (var (wall, nodes) in phase.WallsStand ? model.Section.Walls.Zip(model.Framework.WallNodes) : [])
        {
            for (int first = 0; first + 2 < nodes.Length; first += 2)
            {
                double weight = wall.Weight * (nodes[first + 2].Depth - nodes[first].Depth);
                for (int node = 0; node < 3; node++)
                {
                    forces[nodes[first + node].Sideways + 1] += weight * (node == 1 ? 4 : 1) / 6;
                }
            }
        }

        foreach (var (index, force) in layout.Jacks)
        {
            foreach (var (unknown, weight) in model.Framework.Links[index].Unknowns.Zip(model.Framework.Links[index].Weights))
            {
                forces[unknown] -= force * weight;
            }
        }

        foreach (var load in phase.Loads)
        {
            AddStrip(model.Mesh, load, forces);
        }

        return forces;
    }

    /// <summary>Soil that consolidates keeps its first pressure here; its changes are unknowns.</summary>
    private static double GivenPressure(GroundModel model, Phase phase, int point) =>
        (model.StratumOf(point / Quad.Points).Permeability is null ? phase.Water : model.Section.Water)
            .Pressure(model.Points.Places[point]);

    private static void AddWeightAndWater(GroundModel model, Phase phase, int element, double[] forces)
    {
        int[] nodes = model.Mesh.Elements[element].Nodes;
        for (int local = 0, point = element * Quad.Points; local < Quad.Points; local++, point++)
        {
            var (across, down) = Quad.Point(local);
            double weight = model.Points.Areas[point] * Overburden.UnitWeight(model, phase.Water, point);
            double push = model.Points.Areas[point] * GivenPressure(model, phase, point);
            var slopes = model.Points.Slopes(point);
            for (int node = 0; node < Quad.Nodes; node++)
            {
                forces[2 * nodes[node]] += push * slopes[2 * node];
                forces[(2 * nodes[node]) + 1] += (push * slopes[(2 * node) + 1]) + (weight * Quad.Shape(node, across, down));
            }
        }
    }

    private static void AddStrip(Mesh mesh, StripPressure load, double[] forces)
    {
        foreach (var (left, right) in mesh.Lines.Zip(mesh.Lines.Skip(1)))
        {
            double from = Math.Max(left, load.From), half = (Math.Min(right, load.To) - from) / 2;
            foreach (double at in half > 0 ? new[] { -Quad.Gauss, Quad.Gauss } : [])
            {
                if (mesh.Locate(new(from + (half * (1 + at)), load.Depth)) is { } spot)
                {
                    foreach (var (local, node) in mesh.Elements[spot.Element].Nodes.Index())
                    {
                        forces[(2 * node) + 1] += load.Pressure * half * Quad.Shape(local, spot.Across, spot.Down);
                    }
                }
            }
        }
    }
}

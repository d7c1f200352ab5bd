using System.Runtime.CompilerServices;
using Subsidence.Continuum.Meshing;
using Subsidence.Continuum.Soils;

namespace Subsidence.Continuum.Solving;

/// <summary>The forces with which soil, structures and pore water answer a step of the unknowns.</summary>
internal static class Resistance
{
    /// <summary>Adds them to <paramref name="forces"/>, and leaves the state that the step leads to in <paramref name="to"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(
        GroundModel model, Layout layout, bool wallsStand, GroundState from, double[] step, GroundState to, double[] forces)
    {
        for (int unknown = 0; unknown < step.Length; unknown++)
        {
            to.Unknowns[unknown] = from.Unknowns[unknown] + step[unknown];
        }

        foreach (int element in layout.Elements)
        {
            AddSoil(model, element, from, step, to, forces);
        }

        foreach (int index in layout.Contacts)
        {
            var contact = model.Framework.Contacts[index];
            var traction = to.Contacts[index] = contact.Moved(from.Contacts[index], step, wallsStand);
            double push = contact.Side * contact.Length * contact.Pressure(traction), drag = contact.Length * traction.Shear;
            forces[contact.Soil] += push;
            forces[contact.Wall] -= push;
            forces[contact.Soil + 1] -= drag;
            forces[contact.Wall + 1] += drag;
        }

        foreach (int index in layout.Links)
        {
            var link = model.Framework.Links[index];
            double force = link.Force(to.Links[index] = link.Stretched(from.Links[index], step));
            for (int end = 0; end < link.Unknowns.Length; end++)
            {
                forces[link.Unknowns[end]] -= force * link.Weights[end];
            }
        }

        foreach (var term in layout.Coupling)
        {
            forces[term.Row] += term.Value * to.Unknowns[term.Column];
        }
    }

    /// <summary>Adds the water that each node takes in over a step, times a factor.</summary>
    public static void AddSwelling(Layout layout, double[] step, double factor, double[] volumes)
    {
        foreach (var term in layout.Coupling)
        {
            volumes[term.Column] += factor * term.Value * step[term.Row];
        }

        foreach (var term in layout.Storage)
        {
            volumes[term.Row] += factor * term.Value * step[term.Column];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddSoil(GroundModel model, int element, GroundState from, double[] step, GroundState to, double[] forces)
    {
        int[] nodes = model.Mesh.Elements[element].Nodes;
        for (int point = element * Quad.Points; point < (element + 1) * Quad.Points; point++)
        {
            var slopes = model.Points.Slopes(point);
            double x = 0, y = 0, shear = 0;
            for (int node = 0; node < Quad.Nodes; node++)
            {
                double along = step[2 * nodes[node]], down = step[(2 * nodes[node]) + 1];
                x -= slopes[2 * node] * along;
                y -= slopes[(2 * node) + 1] * down;
                shear -= (slopes[(2 * node) + 1] * along) + (slopes[2 * node] * down);
            }

            to.Points[point] = model.Soils[point].Strained(from.Points[point], new Strain(x, y, shear));
            var stress = to.Points[point].Stress;
            double area = model.Points.Areas[point];
            for (int node = 0; node < Quad.Nodes; node++)
            {
                forces[2 * nodes[node]] += area * ((slopes[2 * node] * stress.X) + (slopes[(2 * node) + 1] * stress.Shear));
                forces[(2 * nodes[node]) + 1] += area * ((slopes[(2 * node) + 1] * stress.Y) + (slopes[2 * node] * stress.Shear));
            }
        }
    }
}

using Subsidence.Foundations.Plates;
using Subsidence.Foundations.Stresses;
using Subsidence.V1;

namespace Subsidence.Foundations.Rafts;

/// <summary>A raft under one combination. Its arrays hold a value for each node.</summary>
/// <param name="Supported">The part of its area that has ground under it.</param>
internal sealed record RaftResponse(
    PlateMesh Mesh, string Name, double[] Deflection, double[] Pressure, double[] Supported, Lazy<PlateForces> Forces, double Load,
    double Reaction) : ISoilReaction
{
    public double ContactArea => Supported.Where((_, node) => Pressure[node] > 0).Sum();

    /// <summary>The steepest slope of the plane that best fits a nodal field, and the range of what that plane leaves.</summary>
    public static (double Tilt, double Distortion) Shape(PlateMesh mesh, double[] field)
    {
        double Mean(Func<double, double, double, double> value) =>
            field.Select((own, node) => mesh.Areas[node] * value(mesh.PlaceOf(node).X, mesh.PlaceOf(node).Y, own)).Sum() / mesh.Areas.Sum();

        double cx = Mean((x, _, _) => x), cy = Mean((_, y, _) => y);
        double xx = Mean((x, _, _) => (x - cx) * (x - cx)), yy = Mean((_, y, _) => (y - cy) * (y - cy)),
            xy = Mean((x, y, _) => (x - cx) * (y - cy));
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
                int node = cell.Nodes[corner];
                sum += Resultant.Even(Pressure[node] * Supported[node] / Mesh.Areas[node], cell.Quarter(corner).Overlap(area));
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
            GreatestDeflectionM = Deflection.Max(),
            LeastDeflectionM = Deflection.Min(),
            GreatestPressureKpa = Pressure.Max(),
            GreatestSaggingKnMPerM = Math.Max(0, Math.Max(forces.MomentX.Max(), forces.MomentY.Max())),
            GreatestHoggingKnMPerM = Math.Max(0, -Math.Min(forces.MomentX.Min(), forces.MomentY.Min())),
            GreatestShearKnPerM = forces.ShearX.Concat(forces.ShearY).Max(Math.Abs),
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

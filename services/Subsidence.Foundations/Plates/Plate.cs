using Subsidence.Foundations.Loads;
using Subsidence.Foundations.Stresses;

namespace Subsidence.Foundations.Plates;

/// <summary>A plate's forces at each node, for each metre. Moments are positive where they stretch the bottom.</summary>
internal sealed record PlateForces(double[] MomentX, double[] MomentY, double[] Twist, double[] ShearX, double[] ShearY);

/// <summary>A meshed plate: its stiffness, its loads, and the forces in it. Each node has a deflection and two slopes.</summary>
internal sealed class Plate
{
    public const int Freedoms = 3;

    private readonly PlateMesh _mesh;
    private readonly (double[] Matrix, Rigidities Rigidities)[] _elements;

    public Plate(PlateMesh mesh, Func<Rectangle, Rigidities> rigiditiesOf)
    {
        _mesh = mesh;
        int[] first = [.. Enumerable.Range(0, Freedoms * mesh.NodeCount)];
        Dictionary<(double, double, Rigidities), double[]> alike = [];
        _elements = new (double[], Rigidities)[mesh.Cells.Length];
        foreach (var (index, cell) in mesh.Cells.Index())
        {
            var key = (Math.Round(cell.Area.SizeX, 12), Math.Round(cell.Area.SizeY, 12), rigiditiesOf(cell.Area));
            alike[key] = alike.GetValueOrDefault(key) ?? Elements.Plate(cell.Area.SizeX, cell.Area.SizeY, key.Item3);
            _elements[index] = (alike[key], key.Item3);
            Array.ForEach(FreedomsOf(cell), freedom => first[freedom] = Math.Min(first[freedom], Freedoms * cell.Nodes.Min()));
        }

        Stiffness = new Skyline(first);
        foreach (var (index, cell) in mesh.Cells.Index())
        {
            Elements.Assemble(Stiffness, _elements[index].Matrix, FreedomsOf(cell));
        }
    }

    public Skyline Stiffness { get; }

    /// <summary>Stiffens it along one line of the mesh, where that lies on concrete.</summary>
    public void AddBeam((int I, int J) from, (int I, int J) to, Rigidities beam)
    {
        var (stepI, stepJ, slope) = from.J == to.J ? (1, 0, 1) : (0, 1, 2);
        for (int i = Math.Min(from.I, to.I), j = Math.Min(from.J, to.J); i
            + j < Math.Max(from.I + from.J, to.I + to.J); i += stepI, j += stepJ)
        {
            double x = (_mesh.Xs[i] + _mesh.Xs[i + stepI]) / 2, y = (_mesh.Ys[j] + _mesh.Ys[j + stepJ]) / 2;
            if (_mesh.Touching(new Rectangle(x, x, y, y)).Any())
            {
                int start = Freedoms * _mesh.NodeAt(i, j), end = Freedoms * _mesh.NodeAt(i + stepI, j + stepJ);
                double length = _mesh.Xs[i + stepI] - _mesh.Xs[i] + _mesh.Ys[j + stepJ] - _mesh.Ys[j];
                Elements.Assemble(Stiffness, Elements.Beam(length, beam), [start, start + slope, end, end + slope]);
            }
        }
    }

    /// <summary>Nodal loads. A column presses on its own area, in a plane that gives its force and both moments.</summary>
    /// <param name="pressure">Spread over all the concrete.</param>
    public double[] Loads(IEnumerable<(Rectangle Column, ColumnLoad Load)> columns, double pressure)
    {
        double[] loads = new double[Stiffness.Size];
        for (int node = 0; node < _mesh.NodeCount; node++)
        {
            loads[Freedoms * node] = pressure * _mesh.Areas[node];
        }

        foreach (var (column, load) in columns)
        {
            foreach (var cell in _mesh.Touching(column))
            {
                var part = cell.Area.Overlap(column);
                foreach (var (x, y) in Elements.Gauss.SelectMany(
                    u => Elements.Gauss.Select(v => (part.Left + (u * part.SizeX), part.Near + (v * part.SizeY)))))
                {
                    double force = part.Area / 4 / column.Area * (load.Vertical
                        + (12 * load.MomentX * (x - column.X) / (column.SizeX * column.SizeX))
                        + (12 * load.MomentY * (y - column.Y) / (column.SizeY * column.SizeY)));
                    for (int corner = 0; corner < 4; corner++)
                    {
                        loads[Freedoms * cell.Nodes[corner]] += force * cell.Share(corner, x, y);
                    }
                }
            }
        }

        return loads;
    }

    /// <summary>
    /// Bending and shear are read from the elements' nodal forces and not from their strains, so the sum along any line of the mesh is
    /// in exact balance with the loads beyond it.
    /// </summary>
    public PlateForces Forces(double[] movement)
    {
        int count = _mesh.NodeCount;
        var forces = new PlateForces(new double[count], new double[count], new double[count], new double[count], new double[count]);
        double[] widthsX = new double[count], widthsY = new double[count];
        Span<double> own = stackalloc double[12], nodal = stackalloc double[12];
        foreach (var (index, cell) in _mesh.Cells.Index())
        {
            var (matrix, plate) = _elements[index];
            for (int freedom = 0; freedom < 12; freedom++)
            {
                own[freedom] = movement[(Freedoms * cell.Nodes[freedom / Freedoms]) + (freedom % Freedoms)];
            }

            nodal.Clear();
            for (int entry = 0; entry < matrix.Length; entry++)
            {
                nodal[entry / 12] += matrix[entry] * own[entry % 12];
            }

            double twist = ((own[7] + own[10] - own[1] - own[4]) / cell.Area.SizeY)
                + ((own[5] + own[11] - own[2] - own[8]) / cell.Area.SizeX);
            for (int corner = 0; corner < 4; corner++)
            {
                int node = cell.Nodes[corner], signX = (2 * Elements.Corners[corner].X) - 1, signY = (2 * Elements.Corners[corner].Y) - 1;
                forces.MomentX[node] -= signX * nodal[(Freedoms * corner) + 1];
                forces.MomentY[node] -= signY * nodal[(Freedoms * corner) + 2];
                forces.ShearX[node] += signX * nodal[Freedoms * corner];
                forces.ShearY[node] += signY * nodal[Freedoms * corner];
                forces.Twist[node] -= plate.Bending * (1 - plate.PoissonRatio) * twist / 4 * cell.Area.Area / 4 / _mesh.Areas[node];
                widthsX[node] += cell.Area.SizeY / 2;
                widthsY[node] += cell.Area.SizeX / 2;
            }
        }

        for (int node = 0; node < count; node++)
        {
            (forces.MomentX[node], forces.ShearX[node]) = (forces.MomentX[node] / widthsX[node], forces.ShearX[node] / widthsX[node]);
            (forces.MomentY[node], forces.ShearY[node]) = (forces.MomentY[node] / widthsY[node], forces.ShearY[node] / widthsY[node]);
        }

        return forces;
    }

    private static int[] FreedomsOf(PlateCell cell) => [.. cell.Nodes.SelectMany(node => Enumerable.Range(Freedoms * node, Freedoms))];
}

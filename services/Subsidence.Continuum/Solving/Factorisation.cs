using CSparse;
using CSparse.Double;
using CSparse.Double.Factorization;
using CSparse.Ordering;
using CSparse.Storage;
using Subsidence.Continuum.Meshing;
using Subsidence.Continuum.Soils;

namespace Subsidence.Continuum.Solving;

/// <summary>
/// The symmetric matrix that steers the iteration, as L·D·Lᵀ. With pore pressures it is not positive, but its two diagonal blocks are
/// definite and of opposite signs, so it needs no pivoting.
/// </summary>
internal sealed class Factorisation(GroundModel model, Layout layout)
{
    // The matrix is made again once the stiffness of the ground as a whole has drifted by about this factor.
    private const double MostDrift = 0.25;

    private readonly Stiffness[] _stiffness = new Stiffness[model.Soils.Length];
    private CoordinateStorage<double> _terms = new(1, 1, 1);
    private SparseLDL? _factors;
    private int[]? _order;
    private double _flowDays;

    /// <summary>Factorises anew unless the last matrix still serves.</summary>
    /// <param name="flowDays">The weight of the outflow at the end of the step.</param>
    /// <returns>Whether it did.</returns>
    public bool Refresh(GroundState state, double flowDays, double patience = 1)
    {
        if (_factors is not null && flowDays == _flowDays && Drift(state) <= patience * MostDrift)
        {
            return false;
        }

        _flowDays = flowDays;
        _terms = new(layout.Free.Length, layout.Free.Length, (layout.Elements.Length * 256) + (3 * layout.Coupling.Length) + 1);
        AddSoil(state);
        AddStructures();
        AddWater();
        var matrix = SparseMatrix.OfIndexed(_terms, true);
        _order ??= AMD.Generate(matrix, ColumnOrdering.MinimumDegreeAtPlusA);
        _factors = SparseLDL.Create(matrix, _order);
        return true;
    }

    public void Solve(double[] forces, double[] movements) => _factors!.Solve(forces, movements);

    /// <summary>
    /// Twice the elastic energy of a change of stress, roughly. Unlike work done, it stays bounded as the ground collapses.
    /// </summary>
    public double Work(GroundState? from, GroundState to)
    {
        double work = 0;
        foreach (int element in layout.Elements)
        {
            for (int point = element * Quad.Points; point < (element + 1) * Quad.Points; point++)
            {
                Stress before = from?.Points[point].Stress ?? default, after = to.Points[point].Stress;
                double x = after.X - before.X, y = after.Y - before.Y, shear = after.Shear - before.Shear;
                work += model.Points.Areas[point] * ((x * x) + (y * y) + (2 * shear * shear)) / _stiffness[point].XX;
            }
        }

        return work;
    }

    /// <summary>A mean that heeds the points that have changed most, since a few that are far out slow the whole iteration.</summary>
    private double Drift(GroundState state)
    {
        double sum = 0;
        foreach (int element in layout.Elements)
        {
            for (int point = element * Quad.Points; point < (element + 1) * Quad.Points; point++)
            {
                double ratio = model.Soils[point].StiffnessAt(state.Points[point]).YY / _stiffness[point].YY;
                double change = Math.Max(ratio, 1 / ratio) - 1;
                sum += change * change;
            }
        }

        return Math.Sqrt(sum / (layout.Elements.Length * Quad.Points));
    }

    private void Add(int row, int column, double value)
    {
        if (layout.Equations[row] >= 0 && layout.Equations[column] >= 0)
        {
            _terms.At(layout.Equations[row], layout.Equations[column], value);
        }
    }

    private void AddSoil(GroundState state)
    {
        const int Size = 2 * Quad.Nodes;
        Span<double> matrix = stackalloc double[Size * Size];
        foreach (int element in layout.Elements)
        {
            matrix.Clear();
            for (int point = element * Quad.Points; point < (element + 1) * Quad.Points; point++)
            {
                var soil = _stiffness[point] = model.Soils[point].StiffnessAt(state.Points[point]);
                var slopes = model.Points.Slopes(point);
                for (int row = 0; row < Size; row += 2)
                {
                    double x = model.Points.Areas[point] * slopes[row], y = model.Points.Areas[point] * slopes[row + 1];
                    for (int column = 0, at = row * Size; column < Size; column += 2, at += 2)
                    {
                        matrix[at] += (x * soil.XX * slopes[column]) + (y * soil.Shear * slopes[column + 1]);
                        matrix[at + 1] += (x * soil.XY * slopes[column + 1]) + (y * soil.Shear * slopes[column]);
                        matrix[at + Size] += (y * soil.XY * slopes[column]) + (x * soil.Shear * slopes[column + 1]);
                        matrix[at + Size + 1] += (y * soil.YY * slopes[column + 1]) + (x * soil.Shear * slopes[column]);
                    }
                }
            }

            int[] nodes = model.Mesh.Elements[element].Nodes;
            for (int at = 0; at < matrix.Length; at++)
            {
                var (row, column) = Math.DivRem(at, Size);
                Add((2 * nodes[row / 2]) + (row % 2), (2 * nodes[column / 2]) + (column % 2), matrix[at]);
            }
        }
    }

    private void AddStructures()
    {
        foreach (var contact in layout.Contacts.Select(index => model.Framework.Contacts[index]))
        {
            AddSpring([contact.Soil, contact.Wall], [1, -1], contact.Length * contact.NormalStiffness);
            AddSpring([contact.Soil + 1, contact.Wall + 1], [1, -1], contact.Length * contact.ShearStiffness);
        }

        foreach (var link in layout.Links.Select(index => model.Framework.Links[index]))
        {
            AddSpring(link.Unknowns, link.Weights, link.Stiffness);
        }
    }

    private void AddSpring(int[] unknowns, double[] weights, double stiffness)
    {
        for (int row = 0; row < unknowns.Length; row++)
        {
            for (int column = 0; column < unknowns.Length; column++)
            {
                Add(unknowns[row], unknowns[column], stiffness * (weights[row] * weights[column]));
            }
        }
    }

    private void AddWater()
    {
        foreach (var term in layout.Coupling)
        {
            Add(term.Row, term.Column, -term.Value);
            Add(term.Column, term.Row, -term.Value);
        }

        foreach (var term in layout.Storage)
        {
            Add(term.Row, term.Column, -term.Value);
        }

        foreach (var term in layout.Conductance)
        {
            Add(term.Row, term.Column, -_flowDays * term.Value);
        }
    }
}

using System.Numerics;
using System.Runtime.InteropServices;

namespace Subsidence.Foundations.Plates;

/// <summary>
/// A symmetric, positive definite matrix, stored by rows from each row's first entry to the diagonal. Finding a contact factorises
/// it again and again, and on a regular mesh that is all long dot products.
/// </summary>
internal sealed class Skyline
{
    private readonly int[] _first;
    private readonly int[] _start;
    private readonly double[] _values;

    /// <param name="first">The first column of each row that may hold a value.</param>
    public Skyline(int[] first)
    {
        _first = first;
        _start = new int[first.Length + 1];
        for (int row = 0; row < first.Length; row++)
        {
            _start[row + 1] = _start[row] + row - first[row] + 1;
        }

        _values = new double[_start[^1]];
    }

    public int Size => _first.Length;

    public Skyline Copy()
    {
        var copy = new Skyline(_first);
        _values.CopyTo(copy._values, 0);
        return copy;
    }

    /// <summary>Entries above the diagonal are ignored, so a whole symmetric block may be added.</summary>
    public void Add(int row, int column, double value)
    {
        if (column <= row)
        {
            _values[_start[row] + column - _first[row]] += value;
        }
    }

    /// <summary>Cholesky's factor, in place. False where the matrix is singular to rounding.</summary>
    public bool Factorise(CancellationToken cancellation)
    {
        for (int row = 0; row < Size; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            int first = _first[row];
            var own = Row(row);
            for (int column = first; column < row; column++)
            {
                var other = Row(column);
                int from = Math.Max(first, _first[column]);
                own[column - first] =
                    (own[column - first] - Dot(own[(from - first)..(column - first)], other[(from - _first[column])..^1])) / other[^1];
            }

            double pivot = own[^1] - Dot(own[..^1], own[..^1]);
            if (!(pivot > 1e-15 * own[^1]))
            {
                return false;
            }

            own[^1] = Math.Sqrt(pivot);
        }

        return true;
    }

    /// <summary>With the factor: turns loads into displacements, in place.</summary>
    public void Solve(Span<double> vector)
    {
        for (int row = 0; row < Size; row++)
        {
            var own = Row(row);
            vector[row] = (vector[row] - Dot(own[..^1], vector[_first[row]..row])) / own[^1];
        }

        for (int row = Size - 1; row >= 0; row--)
        {
            var own = Row(row);
            var above = vector[_first[row]..row];
            double value = vector[row] /= own[^1];
            for (int index = 0; index < above.Length; index++)
            {
                above[index] -= value * own[index];
            }
        }
    }

    private static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        var wideLeft = MemoryMarshal.Cast<double, Vector<double>>(left);
        var wideRight = MemoryMarshal.Cast<double, Vector<double>>(right);
        Vector<double> even = default, odd = default;
        int index = 0;
        for (; index + 1 < wideLeft.Length; index += 2)
        {
            even += wideLeft[index] * wideRight[index];
            odd += wideLeft[index + 1] * wideRight[index + 1];
        }

        double sum = Vector.Sum(even + odd);
        for (index *= Vector<double>.Count; index < left.Length; index++)
        {
            sum += left[index] * right[index];
        }

        return sum;
    }

    private Span<double> Row(int row) => _values.AsSpan(_start[row], _start[row + 1] - _start[row]);
}

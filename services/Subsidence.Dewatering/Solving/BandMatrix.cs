using System.Numerics;
using System.Runtime.CompilerServices;

namespace Subsidence.Dewatering.Solving;

/// <summary>A banded matrix and its LU factors. It does not pivot: a matrix of conserved flow is diagonally dominant by columns.</summary>
internal sealed class BandMatrix(int count, int reach)
{
    // Each row ends in zeros, so that whole vectors can run past its last entry.
    private readonly int _stride = (2 * reach) + Vector<double>.Count;
    private readonly double[] _entries = new double[(count + 1) * ((2 * reach) + Vector<double>.Count)];
    private readonly double[] _inversePivots = new double[count];

    public ref double this[int row, int column] => ref _entries[(row * _stride) + reach + column - row];

    public void Clear() => Array.Clear(_entries);

    /// <summary>Adds a flow from one unknown to another that grows by this much with the first.</summary>
    public void Pass(int from, int to, double slope)
    {
        this[from, from] += slope;
        this[to, from] -= slope;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Factor()
    {
        double[] entries = _entries;
        for (int row = 0; row < count; row++)
        {
            _inversePivots[row] = this[row, row];
        }

        for (int pivot = 0; pivot < count; pivot++)
        {
            // A body of water that is all but closed leaves a pivot of rounding alone.
            int diagonal = (pivot * _stride) + reach;
            double inverse = _inversePivots[pivot] = 1 / Math.Max(entries[diagonal], (1e-14 * _inversePivots[pivot]) + 1e-200);
            ref double source = ref entries[diagonal + 1];
            for (int below = 1; below <= reach && pivot + below < count; below++)
            {
                ref double target = ref entries[diagonal + (below * (_stride - 1))];
                if (Math.Abs(target) < 1e-150)
                {
                    target = 0;
                    continue;
                }

                var factor = new Vector<double>(-(target *= inverse));
                for (nuint at = 0; at < (nuint)reach; at += (nuint)Vector<double>.Count)
                {
                    Vector.MultiplyAddEstimate(factor, Vector.LoadUnsafe(ref source, at), Vector.LoadUnsafe(ref target, at + 1))
                        .StoreUnsafe(ref target, at + 1);
                }
            }
        }
    }

    /// <summary>Solves in place for a run of rows that is coupled to no others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(double[] values, int first, int length)
    {
        for (int row = first + 1; row < first + length; row++)
        {
            int width = Math.Min(reach, row - first);
            values[row] -= Dot(_entries.AsSpan((row * _stride) + reach - width, width), values.AsSpan(row - width, width));
        }

        for (int row = first + length - 1; row >= first; row--)
        {
            int width = Math.Min(reach, first + length - 1 - row);
            double known = Dot(_entries.AsSpan((row * _stride) + reach + 1, width), values.AsSpan(row + 1, width));
            values[row] = (values[row] - known) * _inversePivots[row];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        if (first.Length >= 8)
        {
            return Vectors.Dot(first, second);
        }

        double sum = 0;
        for (int at = 0; at < first.Length; at++)
        {
            sum += first[at] * second[at];
        }

        return sum;
    }
}

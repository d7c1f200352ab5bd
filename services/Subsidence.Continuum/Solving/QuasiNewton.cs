using System.Numerics;
using System.Runtime.CompilerServices;

namespace Subsidence.Continuum.Solving;

/// <summary>
/// Anderson's acceleration. Each new trial is the mix of the last ones that leaves the least out-of-balance energy, so that a matrix
/// which knows nothing of yielding still leads to equilibrium in few iterations.
/// </summary>
/// <param name="movements">How many of the equations, from the first, balance forces. The rest are linear, and hold in every mix.</param>
internal sealed class QuasiNewton(int size, int movements)
{
    private const int Memory = 30;

    // Changes between successive trials, orthogonal in the energy norm. Each holds forces, their correction, and where that leads.
    private readonly List<double[]> _changes = [];
    private readonly double[] _energies = new double[Memory], _last = new double[3 * size];
    private int _count = -1;

    public void Restart() => _count = -1;

    /// <summary>Moves the trial on, given its out-of-balance forces and the matrix's answer to them.</summary>
    public void Improve(double[] trial, double[] force, double[] correction)
    {
        AddTimes(1, correction, trial);
        _count = _count == Memory ? 0 : _count;
        if (_count >= 0)
        {
            Remember(trial, force, correction);
        }

        _count = Math.Max(_count, 0);
        Gather(trial, force, correction, _last);
        for (int index = 0; index < _count; index++)
        {
            AddTimes(-Energy(_changes[index].AsSpan(size), force) / _energies[index], _changes[index].AsSpan(2 * size), trial);
        }
    }

    /// <summary>Written out, since a library's sum changes its last bits with where the arrays lie in memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Energy(ReadOnlySpan<double> correction, ReadOnlySpan<double> force)
    {
        var sums = Vector<double>.Zero;
        int index = 0;
        for (; index <= movements - Vector<double>.Count; index += Vector<double>.Count)
        {
            sums += new Vector<double>(correction[index..]) * new Vector<double>(force[index..]);
        }

        double sum = Vector.Sum(sums);
        for (; index < movements; index++)
        {
            sum += correction[index] * force[index];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddTimes(double factor, ReadOnlySpan<double> values, Span<double> sums)
    {
        int index = 0;
        for (; index <= sums.Length - Vector<double>.Count; index += Vector<double>.Count)
        {
            (new Vector<double>(sums[index..]) + (factor * new Vector<double>(values[index..]))).CopyTo(sums[index..]);
        }

        for (; index < sums.Length; index++)
        {
            sums[index] += factor * values[index];
        }
    }

    private void Gather(double[] target, double[] force, double[] correction, double[] all)
    {
        force.CopyTo(all, 0);
        correction.CopyTo(all, size);
        target.CopyTo(all, 2 * size);
    }

    private void Remember(double[] target, double[] force, double[] correction)
    {
        if (_changes.Count == _count)
        {
            _changes.Add(new double[3 * size]);
        }

        double[] latest = _changes[_count];
        Gather(target, force, correction, latest);
        AddTimes(-1, _last, latest);
        double whole = Energy(latest.AsSpan(size), latest);
        for (int index = 0; index < _count; index++)
        {
            AddTimes(-Energy(_changes[index].AsSpan(size), latest) / _energies[index], _changes[index], latest);
        }

        // A change that adds nothing new is left out.
        _energies[_count] = Energy(latest.AsSpan(size), latest);
        _count += _energies[_count] > Math.Max(0, 1e-10 * whole) ? 1 : 0;
    }
}

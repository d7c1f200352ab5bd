using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Subsidence.Reliability.Numerics;

/// <summary>A function of one number, a bundle at a time. No lane's result may depend on another lane.</summary>
internal interface IUnary
{
    Wide Of(Wide value);
}

/// <summary>A function of two numbers, likewise.</summary>
internal interface IBinary
{
    static abstract Wide Of(Wide left, Wide right);
}

/// <summary>Loops over columns in SIMD bundles. The part-filled last bundle goes through the same code, and so gets the same bits.</summary>
internal static class Lanes
{
    /// <param name="results">May be <paramref name="values"/> itself.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Map<TFunction>(TFunction function, ReadOnlySpan<double> values, Span<double> results)
        where TFunction : struct, IUnary
    {
        var from = MemoryMarshal.Cast<double, Wide>(values);
        var to = MemoryMarshal.Cast<double, Wide>(results)[..from.Length];
        for (int bundle = 0; bundle < from.Length; bundle++)
        {
            to[bundle] = function.Of(from[bundle]);
        }

        for (int rest = from.Length * Wide.Count; rest < values.Length; rest++)
        {
            results[rest] = function.Of(new Wide(values[rest]))[0];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Map<TFunction>(ReadOnlySpan<double> left, ReadOnlySpan<double> right, Span<double> results)
        where TFunction : struct, IBinary
    {
        var to = MemoryMarshal.Cast<double, Wide>(results);
        var first = MemoryMarshal.Cast<double, Wide>(left)[..to.Length];
        var second = MemoryMarshal.Cast<double, Wide>(right)[..to.Length];
        for (int bundle = 0; bundle < to.Length; bundle++)
        {
            to[bundle] = TFunction.Of(first[bundle], second[bundle]);
        }

        for (int rest = to.Length * Wide.Count; rest < results.Length; rest++)
        {
            results[rest] = TFunction.Of(new Wide(left[rest]), new Wide(right[rest]))[0];
        }
    }

    public static void Scale(Span<double> values, double factor, double offset) => Map(new Line(factor, offset), values, values);

    /// <summary>sums += factor × values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Span<double> sums, double factor, ReadOnlySpan<double> values)
    {
        var to = MemoryMarshal.Cast<double, Wide>(sums);
        var from = MemoryMarshal.Cast<double, Wide>(values)[..to.Length];
        for (int bundle = 0; bundle < to.Length; bundle++)
        {
            to[bundle] = Vector.FusedMultiplyAdd(from[bundle], new Wide(factor), to[bundle]);
        }

        for (int rest = to.Length * Wide.Count; rest < sums.Length; rest++)
        {
            sums[rest] = Math.FusedMultiplyAdd(values[rest], factor, sums[rest]);
        }
    }

    /// <summary>How many values lie from one bound to the other, both included. NaN lies nowhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int CountWithin(ReadOnlySpan<double> values, double least, double greatest)
    {
        var bundles = MemoryMarshal.Cast<double, Wide>(values);
        var counts = Vector<long>.Zero;
        foreach (var bundle in bundles)
        {
            counts -= Vector.GreaterThanOrEqual(bundle, new Wide(least)) & Vector.LessThanOrEqual(bundle, new Wide(greatest));
        }

        int count = (int)Vector.Sum(counts);
        foreach (double value in values[(bundles.Length * Wide.Count)..])
        {
            count += value >= least && value <= greatest ? 1 : 0;
        }

        return count;
    }

    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        double sum = 0;
        for (int index = 0; index < left.Length; index++)
        {
            sum += left[index] * right[index];
        }

        return sum;
    }

    public static double Norm(ReadOnlySpan<double> vector) => Math.Sqrt(Dot(vector, vector));

    private readonly struct Line(double factor, double offset) : IUnary
    {
        public Wide Of(Wide value) => Vector.FusedMultiplyAdd(value, new Wide(factor), new Wide(offset));
    }
}

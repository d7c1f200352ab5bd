using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Subsidence.Reliability.Numerics;

/// <summary>A function of one number that is quick over a domain. No lane's result may depend on another lane.</summary>
internal interface IKernel
{
    static abstract double Least { get; }

    static abstract double Greatest { get; }

    static abstract Quad Within(Quad value);

    static abstract double Beyond(double value);
}

/// <summary>A function of two numbers, lane by lane.</summary>
internal interface IBinary
{
    static abstract Wide Of(Wide left, Wide right);
}

/// <summary>
/// Loops over columns in SIMD bundles. The part-filled last bundle goes through the same code, and so gets the same bits.
/// </summary>
internal static class Lanes
{
    // A loop that is inlined into its caller uses up the compiler's allowance, and its own arithmetic then stays as calls.
    public const MethodImplOptions HotLoop = MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization;

    /// <summary>
    /// Numbers that start on a cache line, so that no bundle straddles two. If the collector moves them they are only slower.
    /// </summary>
    public static ArraySegment<double> Aligned(int count)
    {
        double[] numbers = new double[count + 8];
        return new(numbers, (int)(-Unsafe.ByteOffset(ref Unsafe.NullRef<double>(), ref numbers[0]) & 63) / sizeof(double), count);
    }

    /// <param name="results">May be <paramref name="values"/> itself.</param>
    [MethodImpl(HotLoop)]
    public static void Apply<TKernel>(ReadOnlySpan<double> values, Span<double> results)
        where TKernel : struct, IKernel
    {
        var from = MemoryMarshal.Cast<double, Quad>(values);
        var to = MemoryMarshal.Cast<double, Quad>(results)[..from.Length];
        for (int quad = 0; quad < from.Length; quad++)
        {
            if (from[quad].LiesWithin(new Wide(TKernel.Least), new Wide(TKernel.Greatest)))
            {
                to[quad] = TKernel.Within(from[quad]);
            }
            else
            {
                ApplyWithCare<TKernel>(values.Slice(quad * Quad.Count, Quad.Count), results[(quad * Quad.Count)..]);
            }
        }

        if (values.Length > from.Length * Quad.Count)
        {
            ApplyWithCare<TKernel>(values[(from.Length * Quad.Count)..], results[(from.Length * Quad.Count)..]);
        }
    }

    [MethodImpl(HotLoop)]
    public static void Map<TFunction>(ReadOnlySpan<double> left, ReadOnlySpan<double> right, Span<double> results)
        where TFunction : struct, IBinary
    {
        var to = MemoryMarshal.Cast<double, Quad>(results);
        var first = MemoryMarshal.Cast<double, Quad>(left)[..to.Length];
        var second = MemoryMarshal.Cast<double, Quad>(right)[..to.Length];
        for (int quad = 0; quad < to.Length; quad++)
        {
            to[quad] = Quad.Apply<TFunction>(first[quad], second[quad]);
        }

        for (int rest = to.Length * Quad.Count; rest < results.Length; rest++)
        {
            results[rest] = TFunction.Of(new Wide(left[rest]), new Wide(right[rest]))[0];
        }
    }

    /// <summary>values = values × factor + offset.</summary>
    [MethodImpl(HotLoop)]
    public static void Scale(Span<double> values, double factor, double offset)
    {
        foreach (ref var quad in MemoryMarshal.Cast<double, Quad>(values))
        {
            quad = quad.Step(factor, offset);
        }

        foreach (ref double value in values[(values.Length / Quad.Count * Quad.Count)..])
        {
            value = Math.FusedMultiplyAdd(value, factor, offset);
        }
    }

    /// <summary>sums += factor × values.</summary>
    [MethodImpl(HotLoop)]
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
    [MethodImpl(HotLoop)]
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

    // For one quad or less, whose values may lie beyond the kernel's domain.
    [MethodImpl(HotLoop)]
    private static void ApplyWithCare<TKernel>(ReadOnlySpan<double> values, Span<double> results)
        where TKernel : struct, IKernel
    {
        Span<Quad> quad = stackalloc Quad[1];
        var lanes = MemoryMarshal.Cast<Quad, double>(quad);
        lanes.Fill(0.5);
        values.CopyTo(lanes);
        quad[0] = TKernel.Within(quad[0]);
        for (int lane = 0; lane < values.Length; lane++)
        {
            results[lane] = values[lane] >= TKernel.Least && values[lane] <= TKernel.Greatest ? lanes[lane] : TKernel.Beyond(values[lane]);
        }
    }
}

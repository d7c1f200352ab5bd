using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Subsidence.Dewatering.Solving;

/// <summary>Arithmetic on whole arrays.</summary>
internal static class Vectors
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        ReadOnlySpan<Vector<double>> left = Lanes(first), right = Lanes(second);
        var sums = Vector<double>.Zero;
        for (int at = 0; at < left.Length; at++)
        {
            sums += left[at] * right[at];
        }

        double sum = Vector.Sum(sums);
        for (int at = left.Length * Vector<double>.Count; at < first.Length; at++)
        {
            sum += first[at] * second[at];
        }

        return sum;
    }

    /// <summary>The sum, the sum of sizes and the greatest size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double Net, double Gross, double Greatest) Totals(ReadOnlySpan<double> values)
    {
        Vector<double> nets = default, grosses = default, peaks = default;
        foreach (var lanes in Lanes(values))
        {
            (nets, grosses, peaks) = (nets + lanes, grosses + Vector.Abs(lanes), Vector.MaxNative(peaks, Vector.Abs(lanes)));
        }

        double net = Vector.Sum(nets), gross = Vector.Sum(grosses), greatest = 0;
        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            greatest = Math.Max(greatest, peaks[lane]);
        }

        foreach (double value in values[(values.Length - (values.Length % Vector<double>.Count))..])
        {
            (net, gross, greatest) = (net + value, gross + Math.Abs(value), Math.Max(greatest, Math.Abs(value)));
        }

        return (net, gross, greatest);
    }

    /// <summary>result = a·first + b·second. The result may be either of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Mix(Span<double> result, double a, ReadOnlySpan<double> first, double b, ReadOnlySpan<double> second)
    {
        ReadOnlySpan<Vector<double>> left = Lanes(first), right = Lanes(second);
        var sums = MemoryMarshal.Cast<double, Vector<double>>(result);
        for (int at = 0; at < sums.Length; at++)
        {
            sums[at] = (a * left[at]) + (b * right[at]);
        }

        for (int at = sums.Length * Vector<double>.Count; at < result.Length; at++)
        {
            result[at] = (a * first[at]) + (b * second[at]);
        }
    }

    /// <summary>sum += first·second, element by element.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddProducts(Span<double> sum, ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        ReadOnlySpan<Vector<double>> left = Lanes(first), right = Lanes(second);
        var sums = MemoryMarshal.Cast<double, Vector<double>>(sum);
        for (int at = 0; at < sums.Length; at++)
        {
            sums[at] += left[at] * right[at];
        }

        for (int at = sums.Length * Vector<double>.Count; at < sum.Length; at++)
        {
            sum[at] += first[at] * second[at];
        }
    }

    /// <summary>Adds to each outflow what passes along its links to the values a stride before and after it.</summary>
    /// <param name="links">The conductance from each value to the one a stride after.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddOutflows(double[] outflows, double[] links, double[] values, int stride)
    {
        int width = Vector<double>.Count, at = 0;
        void One(int index) => outflows[index] += (index >= stride ? links[index - stride] * (values[index] - values[index - stride]) : 0)
            + (index + stride < values.Length ? links[index] * (values[index] - values[index + stride]) : 0);
        for (; at < Math.Min(stride, values.Length); at++)
        {
            One(at);
        }

        for (; at + width + stride <= values.Length; at += width)
        {
            var own = new Vector<double>(values, at);
            var back = new Vector<double>(links, at - stride) * (own - new Vector<double>(values, at - stride));
            var forth = new Vector<double>(links, at) * (own - new Vector<double>(values, at + stride));
            (new Vector<double>(outflows, at) + back + forth).CopyTo(outflows, at);
        }

        for (; at < values.Length; at++)
        {
            One(at);
        }
    }

    private static ReadOnlySpan<Vector<double>> Lanes(ReadOnlySpan<double> values) => MemoryMarshal.Cast<double, Vector<double>>(values);
}

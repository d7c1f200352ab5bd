using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Subsidence.Reliability.Summaries;

/// <summary>What is kept of one output's values: moments, extremes and a histogram.</summary>
public sealed class Summary
{
    private readonly Histogram _histogram = new();
    private double _squaredDeviations;

    public int Count { get; private set; }

    public double Mean { get; private set; }

    public double Min { get; private set; } = double.PositiveInfinity;

    public double Max { get; private set; } = double.NegativeInfinity;

    /// <summary>Divides by n - 1.</summary>
    public double StandardDeviation => Count > 1 ? Math.Sqrt(_squaredDeviations / (Count - 1)) : 0;

    /// <summary>The values in increasing order, each to the histogram's error, with how often it came.</summary>
    public IEnumerable<(double Value, int Count)> Values =>
        _histogram.Buckets.Select(
            bucket => (bucket.Low <= Min ? Min : (bucket.High >= Max ? Max : (bucket.Low + bucket.High) / 2), bucket.Count));

    public void Add(double value) => Add([value]);

    /// <param name="values">Finite, and few: a batch.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<double> values)
    {
        if (values.IsEmpty)
        {
            return;
        }

        // Measuring from one of the values keeps the digits of a small spread, and leaves a constant exact.
        var bundles = MemoryMarshal.Cast<double, Wide>(values);
        Wide origin = new(values[0]), least = origin, greatest = origin, sums = Wide.Zero, squares = Wide.Zero;
        foreach (var bundle in bundles)
        {
            var offset = bundle - origin;
            (sums, squares) = (sums + offset, Vector.FusedMultiplyAdd(offset, offset, squares));
            (least, greatest) = (Vector.MinNative(least, bundle), Vector.MaxNative(greatest, bundle));
        }

        double sum = Vector.Sum(sums), square = Vector.Sum(squares), min = values[0], max = values[0];
        for (int lane = 0; lane < Wide.Count; lane++)
        {
            (min, max) = (Math.Min(min, least[lane]), Math.Max(max, greatest[lane]));
        }

        foreach (double value in values[(bundles.Length * Wide.Count)..])
        {
            double offset = value - values[0];
            (sum, square, min, max) = (sum + offset, square + (offset * offset), Math.Min(min, value), Math.Max(max, value));
        }

        Combine(values.Length, values[0] + (sum / values.Length), Math.Max(0, square - (sum * sum / values.Length)), min, max);
        _histogram.Add(values);
    }

    /// <summary>The share of the values that lie under each of some increasing ones.</summary>
    internal double[] Shares(IReadOnlyList<double> values)
    {
        double[] shares = [.. values.Select(_ => 1.0)];
        int next = 0, below = 0;
        foreach (var (low, high, count) in _histogram.Buckets)
        {
            for (; next < shares.Length && values[next] < high; next++)
            {
                shares[next] = (below + (count * Math.Max(0, (values[next] - low) / (high - low)))) / Count;
            }

            below += count;
        }

        return shares;
    }

    /// <param name="probabilities">Increasing, from 0 to 1.</param>
    public double[] Quantiles(IReadOnlyList<double> probabilities)
    {
        double[] quantiles = new double[probabilities.Count];
        int next = 0, below = 0;
        foreach (var (low, high, count) in _histogram.Buckets)
        {
            double from = Math.Max(low, Min), to = Math.Min(high, Max);
            for (; next < quantiles.Length && probabilities[next] * Count <= below + count; next++)
            {
                quantiles[next] = Math.Min(to, from + ((to - from) * ((probabilities[next] * Count) - below) / count));
            }

            below += count;
        }

        return quantiles;
    }

    internal void Write(BinaryWriter writer)
    {
        writer.Write(Count);
        foreach (double value in (ReadOnlySpan<double>)[Mean, _squaredDeviations, Min, Max])
        {
            writer.Write(value);
        }

        _histogram.Write(writer);
    }

    internal void Merge(BinaryReader reader)
    {
        Combine(reader.ReadInt32(), reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble());
        _histogram.Merge(reader);
    }

    // Chan's update, which loses no digits when the spread is small beside the mean.
    private void Combine(int count, double mean, double squaredDeviations, double min, double max)
    {
        if (count == 0)
        {
            return;
        }

        double shift = mean - Mean, share = count / ((double)Count + count);
        _squaredDeviations += squaredDeviations + (shift * shift * Count * share);
        Mean += shift * share;
        Count += count;
        Min = Math.Min(Min, min);
        Max = Math.Max(Max, max);
    }
}

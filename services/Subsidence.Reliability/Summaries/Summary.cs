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
        _histogram.Buckets.Select(bucket => (bucket.Low <= Min ? Min : (bucket.High > Max ? Max : (bucket.Low + bucket.High) / 2), bucket.Count));

    public void Add(double value)
    {
        Combine(1, value, 0, value, value);
        _histogram.Add(value);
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

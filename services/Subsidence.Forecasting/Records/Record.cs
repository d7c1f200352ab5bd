namespace Subsidence.Forecasting.Records;

/// <summary>An observation as vertical movement, positive down, on a datum of its own.</summary>
/// <param name="ErrorM">The standard error of one reading, if known.</param>
/// <param name="Bottom">Infinite where the whole profile is seen.</param>
internal sealed record Record(string Name, string Path, double[] Years, double[] Values, double? ErrorM, double Top, double Bottom)
{
    /// <summary>Finer than any plot shows.</summary>
    public const int MostPointsShown = 500;

    public int Count => Years.Length;

    public double Span => Years[^1] - Years[0];

    /// <summary>At least a millimetre, so that a still record has a scale too.</summary>
    public double Range => Math.Max(1e-3, Values.Max() - Values.Min());

    /// <summary>The longest of the records that run into the last fifth of their joint span; ties go by name.</summary>
    public static Record Leading(IReadOnlyCollection<Record> records)
    {
        double end = records.Max(record => record.Years[^1]), start = records.Min(record => record.Years[0]);
        return records.Where(record => record.Years[^1] >= end - (0.2 * (end - start)))
            .OrderByDescending(record => record.Span)
            .ThenBy(record => record.Name, StringComparer.Ordinal)
            .First();
    }

    public Record Where(Func<double, bool> keepsYear) => At([.. Enumerable.Range(0, Count).Where(index => keepsYear(Years[index]))]);

    /// <summary>At most this many readings, spread evenly, the first and last among them.</summary>
    public Record Thinned(int most) =>
        Count <= most ? this : At([.. Enumerable.Range(0, most).Select(order => (int)((Count - 1L) * order / (most - 1)))]);

    /// <summary>
    /// The readings averaged within equal periods, where there are more of them than periods. Close readings share most of their
    /// error, so little is lost.
    /// </summary>
    public BinnedRecord Binned()
    {
        const int MostBins = 150;
        var bins = Enumerable.Range(0, Count)
            .GroupBy(index => Count <= MostBins ? index : Math.Min(MostBins - 1, (int)(MostBins * (Years[index] - Years[0]) / Span)))
            .ToList();
        return new BinnedRecord(
            this,
            [.. bins.Select(bin => bin.Average(index => Years[index]))],
            [.. bins.Select(bin => bin.Average(index => Values[index]))],
            [.. bins.Select(bin => bin.Count())]);
    }

    private Record At(int[] indices) =>
        this with { Years = Array.ConvertAll(indices, index => Years[index]), Values = Array.ConvertAll(indices, index => Values[index]) };
}

/// <param name="Counts">How many readings each value is the mean of.</param>
internal sealed record BinnedRecord(Record Source, double[] Years, double[] Values, int[] Counts)
{
    /// <summary>Each reading of the source, as a record of its own bins.</summary>
    public static BinnedRecord Singly(Record record) => new(record, record.Years, record.Values, [.. record.Years.Select(_ => 1)]);
}

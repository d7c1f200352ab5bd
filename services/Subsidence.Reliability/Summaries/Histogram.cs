namespace Subsidence.Reliability.Summaries;

/// <summary>
/// Counts values in buckets that are under 0.1 % of their own size wide, so that any quantile is known to that error, memory does
/// not grow with the count, and two histograms merge exactly. A bucket is the leading bits of the floating-point number.
/// </summary>
internal sealed class Histogram
{
    private const int PageBits = 10;
    private const int PageSize = 1 << PageBits;
    private const int DroppedBits = 52 - PageBits;

    // A page is one power of two.
    private readonly Dictionary<int, int[]> _pages = [];

    /// <summary>The buckets in use, lowest first.</summary>
    public IEnumerable<(double Low, double High, int Count)> Buckets =>
        Counts.Select(bucket => (Edge(bucket.Key), Edge(bucket.Key + 1), bucket.Count));

    private IEnumerable<(int Key, int Count)> Counts
    {
        get
        {
            foreach (var (page, counts) in _pages.OrderBy(entry => entry.Key))
            {
                for (int slot = 0; slot < PageSize; slot++)
                {
                    if (counts[slot] > 0)
                    {
                        yield return ((page << PageBits) + slot, counts[slot]);
                    }
                }
            }
        }
    }

    public void Add(double value)
    {
        int size = (int)(BitConverter.DoubleToInt64Bits(Math.Abs(value)) >> DroppedBits);
        Add(value < 0 ? ~size : size, 1);
    }

    public void Write(BinaryWriter writer)
    {
        int previous = 0;
        foreach (var (key, count) in Counts)
        {
            writer.Write7BitEncodedInt(count);
            writer.Write7BitEncodedInt(key - previous);
            previous = key;
        }

        writer.Write7BitEncodedInt(0);
    }

    /// <summary>Adds the counts that <see cref="Write"/> wrote.</summary>
    public void Merge(BinaryReader reader)
    {
        int key = 0;
        for (int count = reader.Read7BitEncodedInt(); count > 0; count = reader.Read7BitEncodedInt())
        {
            key += reader.Read7BitEncodedInt();
            Add(key, count);
        }
    }

    private static double Edge(int key) => Math.Sign(key) * BitConverter.Int64BitsToDouble((long)Math.Abs(key) << DroppedBits);

    private void Add(int key, int count)
    {
        if (!_pages.TryGetValue(key >> PageBits, out int[]? counts))
        {
            _pages[key >> PageBits] = counts = new int[PageSize];
        }

        counts[key & (PageSize - 1)] += count;
    }
}

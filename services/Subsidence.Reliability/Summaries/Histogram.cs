using System.Runtime.CompilerServices;

namespace Subsidence.Reliability.Summaries;

/// <summary>
/// Counts values in buckets, so that memory does not grow with the count and two histograms merge exactly. A bucket is the leading
/// bits of the floating-point number: never wider than 0.1 % of its value, and narrower for as long as the values fit in a few
/// thousand buckets, so that 1,000,000 ± 1 is seen as sharply as 0 ± 1. The width follows from the set of values, not their order.
/// </summary>
internal sealed class Histogram
{
    private const int PageBits = 8;
    private const int PageSize = 1 << PageBits;
    private const int MostFinePages = 16;
    private const int MostDroppedBits = 42;
    private const int RecentPages = 128;

    private readonly (long Page, int[]? Counts)[] _recent = new (long, int[]?)[RecentPages];
    private Dictionary<long, int[]> _pages = [];
    private int _droppedBits;

    /// <summary>The buckets in use, lowest first.</summary>
    public IEnumerable<(double Low, double High, int Count)> Buckets =>
        CountsOf(_pages).Select(bucket => (Edge(bucket.Key), Edge(bucket.Key + 1), bucket.Count));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<double> values)
    {
        if (_pages.Count == 0)
        {
            // Looking ahead saves widening the buckets again and again.
            _droppedBits += BitsToDrop([.. values.ToArray().Select(value => Rank(value) >> (_droppedBits + PageBits))]);
        }

        var recent = _recent;
        foreach (double value in values)
        {
            long key = Rank(value) >> _droppedBits;
            var (page, counts) = recent[(key >> PageBits) & (RecentPages - 1)];
            if (page == key >> PageBits && counts is not null)
            {
                counts[key & (PageSize - 1)]++;
            }
            else
            {
                Add(key, 1);
            }
        }
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write((byte)_droppedBits);
        long previous = 0;
        foreach (var (key, count) in CountsOf(_pages))
        {
            writer.Write7BitEncodedInt(count);
            writer.Write7BitEncodedInt64(key - previous);
            previous = key;
        }

        writer.Write7BitEncodedInt(0);
    }

    /// <summary>Adds the counts that <see cref="Write"/> wrote.</summary>
    public void Merge(BinaryReader reader)
    {
        int theirs = reader.ReadByte();
        Widen(theirs - _droppedBits);
        long key = 0;
        for (int count = reader.Read7BitEncodedInt(); count > 0; count = reader.Read7BitEncodedInt())
        {
            key += reader.Read7BitEncodedInt64();
            Add(key >> (_droppedBits - theirs), count);
        }
    }

    // A whole number that sorts as the values do. Adding zero takes the sign off -0.
    private static long Rank(double value)
    {
        long bits = BitConverter.DoubleToInt64Bits(value + 0.0);
        return bits ^ ((bits >> 63) >>> 1);
    }

    private static IEnumerable<(long Key, int Count)> CountsOf(Dictionary<long, int[]> pages)
    {
        foreach (var (page, counts) in pages.OrderBy(entry => entry.Key))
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

    private double Edge(long key) => Math.Sign(key) * BitConverter.Int64BitsToDouble(Math.Abs(key) << _droppedBits);

    /// <summary>How many more bits must go for these pages to be few enough.</summary>
    private int BitsToDrop(long[] pages)
    {
        Array.Sort(pages);
        for (int bits = 0; ; bits++)
        {
            int distinct = 1;
            for (int index = 1; index < pages.Length && distinct <= MostFinePages; index++)
            {
                distinct += pages[index] >> bits == pages[index - 1] >> bits ? 0 : 1;
            }

            if (distinct <= MostFinePages || _droppedBits + bits == MostDroppedBits)
            {
                return bits;
            }
        }
    }

    private void Add(long key, int count)
    {
        bool isNew = !_pages.TryGetValue(key >> PageBits, out int[]? counts);
        counts ??= _pages[key >> PageBits] = new int[PageSize];
        _recent[(key >> PageBits) & (RecentPages - 1)] = (key >> PageBits, counts);
        counts[key & (PageSize - 1)] += count;
        if (isNew && _pages.Count > MostFinePages && _droppedBits < MostDroppedBits)
        {
            Widen(BitsToDrop([.. _pages.Keys]));
        }
    }

    private void Widen(int bits)
    {
        if (bits <= 0)
        {
            return;
        }

        var old = _pages;
        (_pages, _droppedBits) = ([], _droppedBits + bits);
        Array.Clear(_recent);
        foreach (var (key, count) in CountsOf(old))
        {
            Add(key >> bits, count);
        }
    }
}

namespace Subsidence.Core;

/// <summary>Straight lines through points whose abscissae never decrease, level beyond both ends.</summary>
public static class Polyline
{
    public static double At(IReadOnlyList<double> xs, IReadOnlyList<double> ys, double x)
    {
        var (index, share) = Locate(xs, x);
        return share == 0 ? ys[index] : ys[index] + (share * (ys[index + 1] - ys[index]));
    }

    /// <summary>The last point at or before x, and the share of the way from it to the next; the share is 0 beyond the ends.</summary>
    public static (int Index, double Share) Locate(IReadOnlyList<double> xs, double x)
    {
        int low = 0, high = xs.Count - 1;
        if (x < xs[low] || x >= xs[high])
        {
            return (x < xs[low] ? low : high, 0);
        }

        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            (low, high) = xs[middle] <= x ? (middle, high) : (low, middle);
        }

        return (low, (x - xs[low]) / (xs[high] - xs[low]));
    }

    /// <summary>The same for an array, without a call for each point looked at.</summary>
    public static (int Index, double Share) Locate(double[] xs, double x)
    {
        if (x < xs[0] || x >= xs[^1])
        {
            return (x < xs[0] ? 0 : xs.Length - 1, 0);
        }

        int low = 0;
        for (int length = xs.Length - 1; length > 1; length -= length / 2)
        {
            low += xs[low + (length / 2)] <= x ? length / 2 : 0;
        }

        return (low, (x - xs[low]) / (xs[low + 1] - xs[low]));
    }

    /// <summary>
    /// The points strictly between two that must stay so that no dropped point is further than the allowance, measured along y,
    /// from the line that remains (Douglas and Peucker). In no particular order.
    /// </summary>
    public static IEnumerable<int> Corners(IReadOnlyList<double> xs, IReadOnlyList<double> ys, int first, int last, double allowance)
    {
        // Long spans are halved whatever their shape, which keeps the work linear in a long periodic record.
        const int LongestSearched = 4096;
        Stack<(int From, int To)> spans = new([(first, last)]);
        while (spans.TryPop(out var span))
        {
            double slope = (ys[span.To] - ys[span.From]) / (xs[span.To] - xs[span.From]), greatest = allowance;
            int furthest = -1;
            for (int index = span.From + 1; index < span.To; index++)
            {
                double distance = Math.Abs(ys[index] - ys[span.From] - (slope * (xs[index] - xs[span.From])));
                (greatest, furthest) = distance > greatest ? (distance, index) : (greatest, furthest);
            }

            if (furthest >= 0)
            {
                furthest = span.To - span.From > LongestSearched ? (span.From + span.To) / 2 : furthest;
                yield return furthest;
                spans.Push((span.From, furthest));
                spans.Push((furthest, span.To));
            }
        }
    }
}

namespace Subsidence.Assessment.Geography;

internal readonly record struct Sample(Spot At, double Value);

/// <summary>Values at places, in square buckets for finding those nearby. The order of a search follows from the values alone.</summary>
internal sealed class Scatter
{
    private readonly Dictionary<(int, int), Sample[]> _buckets;
    private readonly double _bucketM;

    /// <param name="leastSpacingM">Closer values are averaged, which bounds the work of a search and loses nothing that a building
    /// feels.</param>
    public Scatter(IEnumerable<Sample> samples, double leastSpacingM)
    {
        Samples = [.. samples.GroupBy(sample => Key(sample.At, leastSpacingM)).Select(Mean)];

        // The spacing of the values, were they spread evenly over the squares that hold a few of them.
        double side = 4 * leastSpacingM;
        int Squares() => Samples.Select(sample => Key(sample.At, side)).Distinct().Count();
        while (side < 1e5 && Samples.Length < 9 * Squares() && Squares() > 1)
        {
            side *= 2;
        }

        SpacingM = Samples.Length == 0 ? leastSpacingM : side * Math.Sqrt((double)Squares() / Samples.Length);
        _bucketM = 4 * SpacingM;
        _buckets = Samples.GroupBy(sample => Key(sample.At, _bucketM)).ToDictionary(bucket => bucket.Key, bucket => bucket.ToArray());
    }

    public Sample[] Samples { get; }

    public double SpacingM { get; }

    /// <summary>Replaces the list's contents.</summary>
    public void Within(Spot centre, double radiusM, List<Sample> found)
    {
        found.Clear();
        var (left, bottom) = Key(new Spot(centre.X - radiusM, centre.Y - radiusM), _bucketM);
        var (right, top) = Key(new Spot(centre.X + radiusM, centre.Y + radiusM), _bucketM);
        for (int column = left; column <= right; column++)
        {
            for (int row = bottom; row <= top; row++)
            {
                foreach (var sample in _buckets.GetValueOrDefault((column, row), []))
                {
                    double east = sample.At.X - centre.X, north = sample.At.Y - centre.Y;
                    if ((east * east) + (north * north) <= radiusM * radiusM)
                    {
                        found.Add(sample);
                    }
                }
            }
        }
    }

    /// <summary>
    /// A weighted mean of the nearest values, which never extrapolates, and the distance to the nearest. Null where none is in reach.
    /// </summary>
    public (double Value, double DistanceM)? Near(Spot centre, double reachM, List<Sample> scratch)
    {
        for (double radius = Math.Min(reachM, 2 * SpacingM); ; radius = Math.Min(reachM, 2 * radius))
        {
            Within(centre, radius, scratch);
            if (scratch.Count >= 4 || radius >= reachM)
            {
                break;
            }
        }

        double Weight(Sample sample) => 1 / (Math.Pow(sample.At.DistanceTo(centre), 2) + (0.1 * SpacingM * SpacingM));
        return scratch.Count == 0
            ? null
            : (scratch.Sum(sample => Weight(sample) * sample.Value) / scratch.Sum(Weight), scratch.Min(
                sample => sample.At.DistanceTo(centre)));
    }

    private static (int, int) Key(Spot spot, double side) => ((int)Math.Floor(spot.X / side), (int)Math.Floor(spot.Y / side));

    private static Sample Mean(IEnumerable<Sample> samples)
    {
        double x = 0, y = 0, value = 0, count = 0;
        foreach (var sample in samples)
        {
            (x, y, value, count) = (x + sample.At.X, y + sample.At.Y, value + sample.Value, count + 1);
        }

        return new Sample(new Spot(x / count, y / count), value / count);
    }
}

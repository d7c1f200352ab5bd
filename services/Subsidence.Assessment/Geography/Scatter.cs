namespace Subsidence.Assessment.Geography;

internal readonly record struct Measurement(Spot At, double Value);

/// <summary>Values at places, in square buckets for finding those nearby. The order of a search follows from the values alone.</summary>
internal sealed class Scatter
{
    private readonly Dictionary<(int, int), Measurement[]> _buckets;
    private readonly double _bucketM;

    /// <param name="leastSpacingM">Closer values are averaged, which bounds the work of a search and loses nothing that a building
    /// feels.</param>
    public Scatter(IEnumerable<Measurement> measurements, double leastSpacingM)
    {
        Measurements = [.. measurements.GroupBy(measurement => Key(measurement.At, leastSpacingM)).Select(Mean)];

        // The spacing of the values, were they spread evenly over the squares that hold a few of them.
        double side = 4 * leastSpacingM;
        int Squares() => Measurements.Select(measurement => Key(measurement.At, side)).Distinct().Count();
        while (side < 1e5 && Measurements.Length < 9 * Squares() && Squares() > 1)
        {
            side *= 2;
        }

        SpacingM = Measurements.Length == 0 ? leastSpacingM : side * Math.Sqrt((double)Squares() / Measurements.Length);
        _bucketM = 4 * SpacingM;
        _buckets = Measurements.GroupBy(measurement => Key(measurement.At, _bucketM)).ToDictionary(bucket => bucket.Key, bucket => bucket.ToArray());
    }

    public Measurement[] Measurements { get; }

    public double SpacingM { get; }

    /// <summary>Replaces the list's contents.</summary>
    public void Within(Spot centre, double radiusM, List<Measurement> found)
    {
        found.Clear();
        var (left, bottom) = Key(new Spot(centre.X - radiusM, centre.Y - radiusM), _bucketM);
        var (right, top) = Key(new Spot(centre.X + radiusM, centre.Y + radiusM), _bucketM);
        for (int column = left; column <= right; column++)
        {
            for (int row = bottom; row <= top; row++)
            {
                foreach (var measurement in _buckets.GetValueOrDefault((column, row), []))
                {
                    double east = measurement.At.X - centre.X, north = measurement.At.Y - centre.Y;
                    if ((east * east) + (north * north) <= radiusM * radiusM)
                    {
                        found.Add(measurement);
                    }
                }
            }
        }
    }

    /// <summary>
    /// A weighted mean of the nearest values, which never extrapolates, and the distance to the nearest. Null where none is in reach.
    /// </summary>
    public (double Value, double DistanceM)? Near(Spot centre, double reachM, List<Measurement> scratch)
    {
        for (double radius = Math.Min(reachM, 2 * SpacingM); ; radius = Math.Min(reachM, 2 * radius))
        {
            Within(centre, radius, scratch);
            if (scratch.Count >= 4 || radius >= reachM)
            {
                break;
            }
        }

        double Weight(Measurement measurement) => 1 / (Math.Pow(measurement.At.DistanceTo(centre), 2) + (0.1 * SpacingM * SpacingM));
        return scratch.Count == 0
            ? null
            : (scratch.Sum(measurement => Weight(measurement) * measurement.Value) / scratch.Sum(Weight), scratch.Min(
                measurement => measurement.At.DistanceTo(centre)));
    }

    private static (int, int) Key(Spot spot, double side) => ((int)Math.Floor(spot.X / side), (int)Math.Floor(spot.Y / side));

    private static Measurement Mean(IEnumerable<Measurement> measurements)
    {
        double x = 0, y = 0, value = 0, count = 0;
        foreach (var measurement in measurements)
        {
            (x, y, value, count) = (x + measurement.At.X, y + measurement.At.Y, value + measurement.Value, count + 1);
        }

        return new Measurement(new Spot(x / count, y / count), value / count);
    }
}

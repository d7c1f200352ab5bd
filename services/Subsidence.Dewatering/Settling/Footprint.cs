using Subsidence.Core;
using Subsidence.Core.Inputs;
using Subsidence.Dewatering.Site;
using Subsidence.V1;

namespace Subsidence.Dewatering.Settling;

/// <summary>The points under a neighbour, and the measures of their settlement.</summary>
internal sealed class Footprint
{
    private const int MostPoints = 200;

    private readonly Course _course;

    // The weights that give the slope of the whole along x and along y.
    private readonly double[][] _slopes;

    public Footprint(Neighbour neighbour, int index)
    {
        (Neighbour, Path) = (neighbour, FieldPath.Element("neighbours", neighbour.Name, index));
        _course = neighbour.Outline.Count > 0
            ? Course.Ring(neighbour.Outline)
            : new([new(neighbour.XMinM, 0), new(neighbour.XMaxM, 0)], false);
        double usual = _course.Segments.Max(side => side.Length) / (_course.IsClosed ? 4 : 12);
        Places = [.. _course.Every(Math.Max(_course.Length / MostPoints, neighbour.HasPointSpacingM ? neighbour.PointSpacingM : usual))];
        double[] xs = Centred(place => place.X), ys = Centred(place => place.Y);
        double xx = Dot(xs, xs), xy = Dot(xs, ys), yy = Dot(ys, ys), determinant = (xx * yy) - (xy * xy);
        _slopes = _course.IsClosed
            ? [Sum(yy / determinant, xs, -xy / determinant, ys), Sum(xx / determinant, ys, -xy / determinant, xs)]
            : [Difference(Places.Length - 1, 0, 1 / _course.Length), new double[Places.Length]];
    }

    public Neighbour Neighbour { get; }

    public string Path { get; }

    /// <summary>In order along it.</summary>
    public Place[] Places { get; }

    public IEnumerable<(DewaterLimit Kind, double Allowed)> Limits => new[]
    {
        (Kind: DewaterLimit.Settlement, Allowed: Neighbour.AllowableSettlementM),
        (Kind: DewaterLimit.Differential, Allowed: Neighbour.AllowableDifferentialSettlementM),
        (Kind: DewaterLimit.Distortion, Allowed: Neighbour.AllowableDistortion),
        (Kind: DewaterLimit.Tilt, Allowed: Neighbour.AllowableTilt),
    }.Where(limit => limit.Allowed > 0);

    public static double Dot(double[] first, double[] second) => Solving.Vectors.Dot(first, second);

    public static double ValueIn(NeighbourSettlement result, DewaterLimit kind) => kind switch
    {
        DewaterLimit.Settlement => result.GreatestSettlementM,
        DewaterLimit.Differential => result.DifferentialSettlementM,
        DewaterLimit.Distortion => result.AngularDistortion,
        _ => result.Tilt,
    };

    /// <summary>A measure is the greatest of these weighted sums of the settlements, near the ones given.</summary>
    public IEnumerable<double[]> Sums(DewaterLimit kind, double[] settlements)
    {
        var points = Enumerable.Range(0, Places.Length);
        int most = points.MaxBy(point => settlements[point]), least = points.MinBy(point => settlements[point]);
        double alongX = Dot(_slopes[0], settlements), alongY = Dot(_slopes[1], settlements), angle = Math.Atan2(alongY, alongX);
        return kind switch
        {
            DewaterLimit.Settlement => points.Select(point => Difference(point, -1, 1)),
            DewaterLimit.Differential => points.SelectMany(point => new[] { Difference(most, point, 1), Difference(point, least, 1) }),
            DewaterLimit.Distortion => points.Take(Places.Length - (_course.IsClosed ? 0 : 1)).SelectMany(Rotations),
            _ => Enumerable.Range(0, 8).Select(turn => angle + (turn * Math.PI / 4))
                .Select(way => Sum(Math.Cos(way), _slopes[0], Math.Sin(way), _slopes[1])),
        };
    }

    public double Measure(DewaterLimit kind, double[] settlements) => Sums(kind, settlements).Max(weights => Dot(weights, settlements));

    /// <param name="byDay">For each report day, the settlement of each point.</param>
    /// <param name="days">Empty in a steady state.</param>
    public NeighbourSettlement Judge(double[][] byDay, double[] days)
    {
        double Worst(DewaterLimit kind) => byDay.Max(settlements => Measure(kind, settlements));
        static double Variance(double[] values) =>
            values.Average() is var mean ? values.Average(value => (value - mean) * (value - mean)) : 0;
        int worst = Enumerable.Range(0, byDay.Length).Reverse().MaxBy(day => byDay[day].Max(Math.Abs));
        var result = new NeighbourSettlement
        {
            Name = Neighbour.Name,
            Points = { Places.Zip(byDay[worst], (place, value) => new SettledPoint { XM = place.X, YM = place.Y, SettlementM = value }) },
            GreatestSettlementM = Worst(DewaterLimit.Settlement),
            DifferentialSettlementM = Worst(DewaterLimit.Differential),
            AngularDistortion = Worst(DewaterLimit.Distortion),
            Tilt = Worst(DewaterLimit.Tilt),
            VarianceM2 = byDay.Max(Variance),
        };
        result.DamageGrade = DamageScale.GradeOf(result.DifferentialSettlementM);
        result.Damage = DamageScale.Grades[result.DamageGrade].Name;
        result.WithinLimits = Limits.All(limit => ValueIn(result, limit.Kind) <= limit.Allowed);
        if (days.Length > 0)
        {
            result.Day = days[worst];
        }

        return result;
    }

    private static double[] Sum(double a, double[] first, double b, double[] second) => [.. first.Zip(second, (x, y) => (a * x) + (b * y))];

    private double[] Centred(Func<Place, double> coordinate) =>
        Places.Average(coordinate) is var mean ? [.. Places.Select(place => coordinate(place) - mean)] : [];

    private double[] Difference(int plus, int minus, double weight) =>
        [.. Enumerable.Range(0, Places.Length).Select(point => (point == plus ? weight : 0) - (point == minus ? weight : 0))];

    // The slope from a point to the next, less that of the whole, both ways.
    private double[][] Rotations(int point)
    {
        int next = (point + 1) % Places.Length;
        double length = Places[point].DistanceTo(Places[next]);
        double[] whole =
            Sum((Places[next].X - Places[point].X) / length, _slopes[0], (Places[next].Y - Places[point].Y) / length, _slopes[1]);
        return [Sum(1, Difference(next, point, 1 / length), -1, whole), Sum(-1, Difference(next, point, 1 / length), 1, whole)];
    }
}

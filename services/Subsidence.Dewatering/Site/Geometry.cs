using Subsidence.V1;

namespace Subsidence.Dewatering.Site;

/// <summary>A place in plan; in section Y is 0.</summary>
internal readonly record struct Place(double X, double Y)
{
    public double DistanceTo(Place other) => Math.Sqrt(((X - other.X) * (X - other.X)) + ((Y - other.Y) * (Y - other.Y)));

    public Place Toward(Place other, double share) => new(X + (share * (other.X - X)), Y + (share * (other.Y - Y)));

    /// <summary>The coordinate along axis 0 (x) or 1 (y).</summary>
    public double On(int axis) => axis == 0 ? X : Y;
}

internal readonly record struct Segment(Place From, Place To)
{
    public double Length => From.DistanceTo(To);

    /// <summary>Positive to the left, and in proportion to the distance from the line.</summary>
    public double Side(Place place) => ((To.X - From.X) * (place.Y - From.Y)) - ((To.Y - From.Y) * (place.X - From.X));

    /// <summary>How far along the foot of the perpendicular from a place lies.</summary>
    public double ShareOf(Place place) =>
        (((place.X - From.X) * (To.X - From.X)) + ((place.Y - From.Y) * (To.Y - From.Y))) / (Length * Length);

    public Place Nearest(Place place) => From.Toward(To, Math.Clamp(ShareOf(place), 0, 1));

    public bool Crosses(Segment other) => Side(other.From) > 0 != Side(other.To) > 0 && other.Side(From) > 0 != other.Side(To) > 0;
}

/// <summary>An open line or a closed ring.</summary>
internal sealed class Course
{
    public Course(IEnumerable<Place> corners, bool isClosed)
    {
        Place[] given = [.. corners];
        IsClosed = isClosed;
        Segments =
        [
            .. given.Zip(given.Skip(1).Concat(isClosed ? given.Take(1) : []), (from, to) => new Segment(from, to))
                .Where(segment => segment.Length > 1e-9),
        ];
        Corners = [.. Segments.Select(segment => segment.From), .. isClosed ? [] : given.TakeLast(1)];
    }

    public bool IsClosed { get; }

    public Segment[] Segments { get; }

    public Place[] Corners { get; }

    public double Length => Segments.Sum(segment => segment.Length);

    public bool IsSlanted => Segments.Any(side => Math.Min(Math.Abs(side.To.X - side.From.X), Math.Abs(side.To.Y - side.From.Y)) > 1e-6);

    /// <summary>Positive for a ring that runs anticlockwise.</summary>
    public double SignedArea => Segments.Sum(segment => segment.Side(Corners[0])) / 2;

    public static Course Ring(IEnumerable<PlanVertex> outline) => new(outline.Select(corner => new Place(corner.XM, corner.YM)), true);

    /// <summary>The outline where there is one, and otherwise the line.</summary>
    public static Course Of(IEnumerable<PlanVertex> line, IList<PlanVertex> outline) =>
        outline.Count > 0 ? Ring(outline) : new(line.Select(corner => new Place(corner.XM, corner.YM)), false);

    public Place Nearest(Place place) => Segments.Select(segment => segment.Nearest(place)).MinBy(place.DistanceTo);

    public double DistanceTo(Place place) => Nearest(place).DistanceTo(place);

    public bool Contains(Place place)
    {
        bool inside = false;
        foreach (var (from, to) in IsClosed ? Segments : [])
        {
            inside ^= from.Y > place.Y != to.Y > place.Y && place.X < from.X + ((place.Y - from.Y) * (to.X - from.X) / (to.Y - from.Y));
        }

        return inside;
    }

    /// <summary>Whether two sides that do not meet at a corner cross.</summary>
    /// <summary>Of two rings. Those that only touch, to within a centimetre, do not.</summary>
    public bool Overlaps(Course other)
    {
        static bool Enters(Course ring, Course into) =>
            ring.Every(ring.Length / 100).Any(place => into.Contains(place) && into.DistanceTo(place) > 0.01);
        return Enters(this, other) || Enters(other, this);
    }

    public bool CrossesItself() => Segments.Index().Any(first => Segments.Skip(first.Index + 2)
        .Any(second => second.To != first.Item.From && first.Item.Crosses(second)));

    /// <summary>Every corner, and places between them no further apart than this.</summary>
    public IEnumerable<Place> Every(double spacing) => Segments.SelectMany(segment =>
    {
        int count = Math.Max(1, (int)Math.Ceiling((segment.Length / spacing) - 1e-9));
        return Enumerable.Range(0, count).Select(step => segment.From.Toward(segment.To, (double)step / count));
    }).Concat(IsClosed ? [] : Corners.TakeLast(1));
}

internal readonly record struct Box(Place Least, Place Greatest)
{
    public double Size => Math.Max(Greatest.X - Least.X, Greatest.Y - Least.Y);

    public static Box Around(IReadOnlyCollection<Place> places) => new(
        new(places.Min(place => place.X), places.Min(place => place.Y)), new(places.Max(place => place.X), places.Max(place => place.Y)));

    public Box Widened(double by) => new(new(Least.X - by, Least.Y - by), new(Greatest.X + by, Greatest.Y + by));

    public Place Clamp(Place place) => new(Math.Clamp(place.X, Least.X, Greatest.X), Math.Clamp(place.Y, Least.Y, Greatest.Y));

    public bool Holds(Place place) => Clamp(place) == place;
}

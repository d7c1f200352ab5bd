namespace Subsidence.Dewatering.Solving;

/// <summary>Lays lines along one axis: close at each focus, further apart away from them, and through each anchor that has room.</summary>
/// <param name="growth">How much a cell grows for each metre from a focus.</param>
internal sealed class GridLines(double first, double last, double growth, double largest)
{
    private readonly List<(double From, double To, double Size)> _foci = [];
    private readonly List<(double At, double Room)> _anchors = [];
    private readonly List<(double At, double Share)> _gaps = [];
    private readonly List<double> _required = [];

    /// <summary>No focus makes cells smaller than this.</summary>
    public double Smallest { get; set; }

    public void Focus(double at, double size) => _foci.Add((at, at, size));

    public void Focus(double from, double to, double size) => _foci.Add((from, to, size));

    /// <summary>Earlier anchors come first.</summary>
    /// <param name="room">It is left out where another line is within this share of a cell.</param>
    public void Anchor(double at, double room = 0.3) => _anchors.Add((at, room));

    /// <summary>A line that comes before all others.</summary>
    public void Require(double at) => _required.Add(at);

    /// <summary>Puts a line close on each side, and none on the place itself.</summary>
    /// <param name="share">Of a cell, between the two.</param>
    public void Straddle(double at, double share) => _gaps.Add((at, share));

    public double[] Build()
    {
        List<double> marks = [first, last];
        bool HasRoom(double at, double room) => at > first && at < last && marks.TrueForAll(mark => Math.Abs(mark - at) > room);
        _required.ForEach(at => marks.AddRange(HasRoom(at, 1e-3 * SizeAt(at)) ? [at] : []));
        foreach (var (gap, share) in _gaps)
        {
            double half = share * SizeAt(gap) / 2;
            marks.AddRange(new[] { gap - half, gap + half }.Where(flank => HasRoom(flank, half / 2)).ToList());
        }

        foreach (var (at, room) in _anchors)
        {
            double least = room * SizeAt(at);
            if (HasRoom(at, least) && _gaps.TrueForAll(gap => Math.Abs(gap.At - at) > least))
            {
                marks.Add(at);
            }
        }

        marks.Sort();
        return [.. marks.Zip(marks.Skip(1)).SelectMany(span => Fill(span.First, span.Second)), last];
    }

    private double SizeAt(double at)
    {
        double size = largest;
        foreach (var focus in _foci)
        {
            size = Math.Min(size, Math.Max(Smallest, focus.Size) + (growth * Math.Max(0, Math.Max(focus.From - at, at - focus.To))));
        }

        // Lines any closer would be lost in the rounding of their coordinates.
        return Math.Max(size, 1e-11 * (Math.Abs(at) + last - first));
    }

    // The lines are even in the count of cells, ∫dx/size.
    private IEnumerable<double> Fill(double from, double to)
    {
        List<double> places = [from], counts = [0];
        while (places[^1] < to)
        {
            double at = places[^1], next = Math.Min(to, at + (SizeAt(at) / 4));
            places.Add(next);
            counts.Add(counts[^1] + ((next - at) / SizeAt((at + next) / 2)));
        }

        int cells = Math.Max(1, (int)Math.Ceiling(counts[^1] - 0.05));
        return Enumerable.Range(0, cells).Select(cell => Core.Polyline.At(counts, places, counts[^1] * cell / cells));
    }
}

using Subsidence.V1;
using static Subsidence.Foundations.CoastalManual.Inputs;

namespace Subsidence.Foundations.Slopes;

/// <summary>A slip by its ends' lengths along the surface and its bulge.</summary>
/// <param name="Family">Which of the search's pairs of stretches it belongs to.</param>
internal readonly record struct Trial(int Family, double Entry, double Exit, double Bulge, double SafetyFactor = double.PositiveInfinity);

/// <summary>
/// Finds the critical slip: a grid of ends and bulges, with arcs that touch each boundary, and then a pattern search from the best of
/// them that lie apart.
/// </summary>
internal sealed class SlipFinder
{
    public const int DefaultTrials = 5000;

    private const int Starts = 8, MostTangents = 12;
    private const double LeastBulge = 0.01;

    private static readonly (int Entry, int Exit, int Bulge, bool Slides)[] Moves =
    [
        (0, 0, 1, false), (1, 0, 0, false), (0, 1, 0, false), (1, 0, 0, true), (0, 1, 0, true), (1, 1, 0, true), (1, -1, 0, true),
        (1, 1, 0, false),
    ];

    private readonly SlopeGeometry _section;
    private readonly SlopeMethod _method;
    private readonly SurfacePath _path;
    private readonly Family[] _families;

    /// <param name="leastDepthM">In place of the request's.</param>
    public SlipFinder(SlopeGeometry section, double? leastDepthM = null)
    {
        (_section, _method, _path, Slicer) = (section, section.Method, new(section), new(section));
        var search = section.Request.Search ?? new();
        LeastDepthM = leastDepthM ?? Given(search.HasMinDepthM, search.MinDepthM)
            ?? (_method == SlopeMethod.Planar || section.Gravity is not null ? 0 : section.ScaleM / 20);
        var (exitFrom, exitTo) = (Given(search.HasExitFromM, search.ExitFromM), Given(search.HasExitToM, search.ExitToM));
        Family Of(double? a, double? b, double? c, double? d) =>
            new(_path.Between(a, b), _path.Between(c, d), IsFree: (a ?? b ?? c ?? d) is null);
        if (section.Gravity is { } wall)
        {
            Family onward = Of(wall.FromM, wall.FromM, Math.Max(wall.ToM, exitFrom ?? wall.ToM), exitTo);
            Family back = Of(wall.ToM, wall.ToM, exitFrom, Math.Min(wall.FromM, exitTo ?? wall.FromM));
            _families = wall.Direction > 0 ? [onward] : (wall.Direction < 0 ? [back] : [onward, back]);
        }
        else
        {
            _families = section.Request.Plane is { } plane
                ? [Of(plane.EntryM, plane.EntryM, plane.ExitM, plane.ExitM)]
                : [Of(Given(search.HasEntryFromM, search.EntryFromM), Given(search.HasEntryToM, search.EntryToM), exitFrom, exitTo)];
        }

        _families = Array.FindAll(_families, family => family.Exit.From <= family.Exit.To);
    }

    public Slicer Slicer { get; }

    public double LeastDepthM { get; }

    /// <summary>How many slips have had a safety factor.</summary>
    public int Count { get; private set; }

    public static int TrialsOf(SlopeRequest request) => request.Search is { HasTrials: true } search ? search.Trials : DefaultTrials;

    /// <summary>The refined slips, the critical one first. Empty where no slip has a safety factor.</summary>
    public List<Trial> Search(int trials, CancellationToken cancellation)
    {
        var rough = Enumerable.Range(0, _families.Length).SelectMany(family => Scan(family, trials / _families.Length, cancellation))
            .Select(start => Refine(start, 0.1, 0.01, cancellation)).OrderBy(trial => trial.SafetyFactor).ToList();
        var fine = rough.Select(
            trial => trial.SafetyFactor < 1.03 * rough[0].SafetyFactor ? Refine(trial, 0.01, 1e-4, cancellation) : trial);
        return [.. fine.OrderBy(trial => trial.SafetyFactor)];
    }

    /// <summary>With its safety factor, and brought within the limits. The slicer then holds it.</summary>
    public Trial Try(Trial trial)
    {
        if (trial.Family >= _families.Length)
        {
            return trial with { SafetyFactor = double.PositiveInfinity };
        }

        trial = Within(trial);
        int direction = _families[trial.Family].IsFree ? 0 : Math.Sign(trial.Exit - trial.Entry);
        double factor = Slicer.Cut(SlipOf(trial), direction, LeastDepthM) ? Slicer.SafetyFactor(_method) : double.NaN;
        Count += factor >= 0 ? 1 : 0;
        return trial with { SafetyFactor = factor >= 0 ? factor : double.PositiveInfinity };
    }

    /// <summary>A slip from a slightly different section, or the arc between its ends that touches a boundary if that is worse.</summary>
    public Trial TryNear(Trial trial) => trial.Family < _families.Length ? BestBetween(Try(trial), 0) : Try(trial);

    public Slip SlipOf(Trial trial) => _method == SlopeMethod.Planar ? Chord(trial) : Chord(trial).Bent(trial.Bulge);

    /// <summary>Whether an end lies on a limit that it could otherwise pass.</summary>
    public bool IsAtLimit(Trial trial)
    {
        static bool At(double end, (double From, double To) stretch) =>
            stretch.To > stretch.From && (end == stretch.From || end == stretch.To);
        return _section.Request.Plane is null
            && (At(trial.Entry, _families[trial.Family].Entry) || At(trial.Exit, _families[trial.Family].Exit));
    }

    /// <param name="first">The first step, as a share of the slip's length.</param>
    /// <param name="last">The smallest.</param>
    public Trial Refine(Trial best, double first, double last, CancellationToken cancellation)
    {
        for (int sweep = 0; first > last && sweep < 400; sweep++)
        {
            cancellation.ThrowIfCancellationRequested();
            var before = best;
            foreach (var move in Moves)
            {
                if (_method != SlopeMethod.Planar || !(move.Slides || move.Bulge != 0))
                {
                    _ = Improve(ref best, Moved(best, move, first)) || Improve(ref best, Moved(best, move, -first));
                }
            }

            // Going on the way that the sweep went follows a valley that lies askew.
            var (entry, exit, bulge) = (best.Entry - before.Entry, best.Exit - before.Exit, best.Bulge - before.Bulge);
            Trial Onward(Trial from, double by) =>
                new(from.Family, from.Entry + (by * entry), from.Exit + (by * exit), from.Bulge + (by * bulge));
            double stride = 1;
            while (Improve(ref best, Onward(best, stride)))
            {
                stride *= 2;
            }

            first *= best.SafetyFactor < before.SafetyFactor * (1 - (0.1 * last)) ? 1 : 0.4;
        }

        return best;
    }

    // An arc that is too shallow is bent down to the least depth, so that the search can move along that limit.
    private Trial Deepened(Trial trial)
    {
        for (int attempt = 0; attempt < 3 && _method != SlopeMethod.Planar && double.IsInfinity(trial.SafetyFactor); attempt++)
        {
            if (Slicer.DepthM <= 0 || Slicer.DepthM >= LeastDepthM || trial.Bulge == 1)
            {
                break;
            }

            var slip = SlipOf(trial);
            double middle = (slip.Left.X + slip.Right.X) / 2, sag = ((slip.Left.Y + slip.Right.Y) / 2) - slip.LevelAt(middle);
            trial = Try(trial with { Bulge = trial.Bulge * (1 + (((1.0002 * LeastDepthM) - Slicer.DepthM) / sag)) });
        }

        return trial;
    }

    private bool Improve(ref Trial best, Trial next, bool deepens = true)
    {
        next = Within(next);
        if (double.IsNaN(next.Bulge) || (next.Entry == best.Entry && next.Exit == best.Exit && next.Bulge == best.Bulge))
        {
            return false;
        }

        next = deepens ? Deepened(Try(next)) : Try(next);
        bool better = next.SafetyFactor < best.SafetyFactor;
        best = better ? next : best;
        return better;
    }

    // A move that slides keeps the arc at its distance from the boundary below, so that it can follow a weak layer or the firm base.
    private Trial Moved(Trial from, (int Entry, int Exit, int Bulge, bool Slides) move, double share)
    {
        double step = share * Math.Abs(from.Exit - from.Entry);
        var to = Within(
            new(from.Family, from.Entry + (move.Entry * step), from.Exit + (move.Exit * step), from.Bulge + (move.Bulge * share)));
        if (!move.Slides || (to.Entry == from.Entry && to.Exit == from.Exit))
        {
            return to;
        }

        var slip = SlipOf(from);
        var (least, slope) = (double.MaxValue, 0.0);
        for (int index = _section.PanelAt(slip.Left.X); index <= _section.PanelAt(slip.Right.X); index++)
        {
            var panel = _section.Panels[index];
            foreach (var top in panel.Tops.AsSpan(1))
            {
                double x = slip.Centre.X + (slip.RadiusM * top.Slope / Slip.Length(1, top.Slope));
                double gap = Math.Abs(slip.LevelAt(x) - top.At(x));
                (least, slope) = x >= panel.FromM && x <= panel.ToM && gap < least ? (gap, top.Slope) : (least, slope);
            }
        }

        return to with { Bulge = Chord(to).BulgeTouching(slip.Tangent(slope)) };
    }

    private List<Trial> Scan(int index, int trials, CancellationToken cancellation)
    {
        var family = _families[index];
        int bulges = _method == SlopeMethod.Planar ? 1 : Math.Max(4, (int)(0.4 * Math.Cbrt(trials)));
        double pairs = (family.IsFree ? 2.0 : 1) * trials / bulges;
        bool both = family.Entry.To > family.Entry.From && family.Exit.To > family.Exit.From;
        int count = Math.Clamp((int)(both ? Math.Sqrt(pairs) : pairs / 4), 8, 2000);
        double[] entries = _path.Places(family.Entry, count), exits = family.IsFree ? entries : _path.Places(family.Exit, count);
        List<(int Entry, int Exit, Trial Best)> found = [];
        for (int entry = 0; entry < entries.Length; entry++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int exit = family.IsFree ? entry + 1 : 0; exit < exits.Length; exit++)
            {
                if (BestBetween(new(index, entries[entry], exits[exit], -1), bulges) is { SafetyFactor: < double.MaxValue } best)
                {
                    found.Add((entry, exit, best));
                }
            }
        }

        // First the bottom of each hollow in the grid, so that one wide hollow cannot take every start; then others that lie apart.
        var factors = found.ToDictionary(each => (each.Entry, each.Exit), each => each.Best.SafetyFactor);
        bool IsHollow(int entry, int exit) => Enumerable.Range(0, 9).All(near =>
            factors.GetValueOrDefault((entry + (near / 3) - 1, exit + (near % 3) - 1), double.MaxValue) >= factors[(entry, exit)]);
        found.Sort((one, other) => one.Best.SafetyFactor.CompareTo(other.Best.SafetyFactor));
        var starts = found.Where(each => IsHollow(each.Entry, each.Exit)).Take(Starts).ToList();
        foreach (var each in found.TakeWhile(_ => starts.Count < 2 * Starts))
        {
            if (starts.TrueForAll(
                start => Math.Max(Math.Abs(start.Entry - each.Entry), Math.Abs(start.Exit - each.Exit)) > 1 + (count / 30)))
            {
                starts.Add(each);
            }
        }

        return starts.ConvertAll(start => start.Best);
    }

    private Trial BestBetween(Trial best, int bulges)
    {
        for (int index = 0; index < bulges; index++)
        {
            Improve(ref best, best with { Bulge = (index + 0.7) / bulges }, deepens: index == 0);
        }

        var chord = Chord(best);
        var tops = _section.Panels[_section.PanelAt((chord.Left.X + chord.Right.X) / 2)].Tops;
        for (int layer = tops.Length - 1; layer > 0 && _method != SlopeMethod.Planar; layer -= 1 + (tops.Length / MostTangents))
        {
            if (chord.BulgeTouching(tops[layer]) is > LeastBulge and < 1 and double bulge)
            {
                Improve(ref best, best with { Bulge = bulge * (1 - 1e-9) }, deepens: false);
            }
        }

        return best;
    }

    private Trial Within(Trial trial) => trial with
    {
        Entry = Math.Clamp(trial.Entry, _families[trial.Family].Entry.From, _families[trial.Family].Entry.To),
        Exit = Math.Clamp(trial.Exit, _families[trial.Family].Exit.From, _families[trial.Family].Exit.To),
        Bulge = Math.Clamp(trial.Bulge, LeastBulge, 1),
    };

    private Slip Chord(Trial trial) => new(_path.At(Math.Min(trial.Entry, trial.Exit)), _path.At(Math.Max(trial.Entry, trial.Exit)));

    /// <param name="IsFree">Nothing limits either end, so a slip moves the way that it is driven.</param>
    private sealed record Family((double From, double To) Entry, (double From, double To) Exit, bool IsFree);
}

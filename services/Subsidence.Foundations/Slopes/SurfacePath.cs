using Subsidence.Core;

namespace Subsidence.Foundations.Slopes;

/// <summary>The surface by length along it, so that a slip may end anywhere on a vertical face. 0 is its first given point.</summary>
internal sealed class SurfacePath
{
    private const int Probes = 1000;

    private readonly SlopeGeometry _section;
    private readonly double[] _lengths, _xs, _levels;

    public SurfacePath(SlopeGeometry section)
    {
        _section = section;
        var (surface, search) = (section.Surface, section.Request.Search ?? new());
        double[] given = [search.EntryFromM, search.EntryToM, search.ExitFromM, search.ExitToM];
        bool[] has = [search.HasEntryFromM, search.HasEntryToM, search.HasExitFromM, search.HasExitToM];
        double[] marks =
        [
            .. section.Panels.Skip(1).Select(panel => panel.FromM), .. section.Forces.Select(force => force.X),
            .. given.Where((_, index) => has[index]),
            .. section.Request.Plane is { } plane ? [plane.EntryM, plane.ExitM] : Array.Empty<double>(),
        ];

        // Far enough for a circle that reaches the firm base, unless that is very deep.
        double size = section.Strips.Select(strip => strip.ToM - strip.FromM).Append(section.ScaleM).Max();
        double margin = Math.Max(4 * size, Math.Min(30 * size, 3 * section.Strata.SoilBottomM));
        _xs = [marks.Min() - margin, .. surface.Xs, marks.Max() + margin];
        _levels = [surface.Levels[0], .. surface.Levels, surface.Levels[^1]];
        _lengths = new double[_xs.Length];
        _lengths[0] = _xs[0] - _xs[1];
        for (int index = 2; index < _xs.Length; index++)
        {
            _lengths[index] = _lengths[index - 1] + Slip.Length(_xs[index] - _xs[index - 1], _levels[index] - _levels[index - 1]);
        }
    }

    public Spot At(double length)
    {
        var (index, share) = Polyline.Locate(_lengths, length);
        return share == 0
            ? new(_xs[index], _levels[index])
            : new(_xs[index] + (share * (_xs[index + 1] - _xs[index])), _levels[index] + (share * (_levels[index + 1] - _levels[index])));
    }

    /// <summary>The stretch between two distances, any vertical faces at them included. Null is no limit.</summary>
    public (double From, double To) Between(double? fromM, double? toM) =>
        (fromM is double from ? (Array.IndexOf(_xs, from) is >= 0 and int corner ? _lengths[corner] : LengthAt(from)) : _lengths[0],
            toM is double to ? LengthAt(to) : _lengths[^1]);

    /// <summary>About this many places in a stretch: its corners and the edges of its loads, and others that crowd toward those.</summary>
    public double[] Places((double From, double To) stretch, int count)
    {
        if (stretch.To <= stretch.From)
        {
            return [stretch.From];
        }

        double Heading(int index) => Math.Atan2(_levels[index + 1] - _levels[index], _xs[index + 1] - _xs[index]);
        var corners = Enumerable.Range(1, _xs.Length - 2)
            .Select(index => (Length: _lengths[index], Turn: Math.Abs(Heading(index) - Heading(index - 1))))
            .Where(corner => corner.Turn > 1e-6).OrderByDescending(corner => corner.Turn).Select(corner => corner.Length);
        var loads = _section.Strips.SelectMany(strip => new[] { strip.FromM, strip.ToM }).Concat(_section.Forces.Select(force => force.X));
        double[] marks = [.. corners.Take(count / 2).Concat(loads.Select(LengthAt)).Distinct().DefaultIfEmpty(0)];
        double near = _section.Strips.Select(strip => strip.ToM - strip.FromM).Append(_section.ScaleM).Min() / 2;

        // Probes go out from the stretch's start in steps that grow with the distance from what matters.
        List<double> lengths = [stretch.From], weights = [0];
        while (lengths[^1] < stretch.To)
        {
            double at = lengths[^1], gap = marks.Min(mark => Math.Abs(mark - at));
            int piece = Math.Min(Polyline.Locate(_lengths, at).Index, _xs.Length - 2);
            double spacing = near + (_levels[piece] == _levels[piece + 1] ? gap : Math.Min(gap, _section.ScaleM / 2));
            lengths.Add(Math.Min(stretch.To, at + Math.Max(spacing / 8, (stretch.To - stretch.From) / (100 * Probes))));
            weights.Add(weights[^1] + ((lengths[^1] - at) / spacing));
        }

        var spread = Enumerable.Range(0, count).Select(index => Polyline.At(weights, lengths, weights[^1] * index / (count - 1)));
        return [.. spread.Concat(marks.Where(mark => mark > stretch.From && mark < stretch.To)).Distinct().Order()];
    }

    private double LengthAt(double x) => Polyline.At(_xs, _lengths, x);
}

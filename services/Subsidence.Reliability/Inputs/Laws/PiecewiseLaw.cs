using Subsidence.Reliability.Numerics;

namespace Subsidence.Reliability.Inputs.Laws;

/// <summary>A range with its probability. One of no width is a single value.</summary>
internal readonly record struct Piece(double Min, double Max, double Weight);

/// <summary>A mixture of uniform ranges and single values: a range, scenarios, a random set, or any law with no spread.</summary>
internal sealed class PiecewiseLaw : Law
{
    // The corners of the cumulative curve, which is straight between them.
    private readonly double[] _values;
    private readonly double[] _levels;

    /// <param name="pieces">Their weights need not sum to 1.</param>
    public PiecewiseLaw(params IReadOnlyList<Piece> pieces)
    {
        double total = pieces.Sum(piece => piece.Weight);
        Pieces = [.. pieces.Select(piece => piece with { Weight = piece.Weight / total })];
        var ends = Pieces.SelectMany(piece => (double[])[piece.Min, piece.Max]).Distinct().Order().ToList();
        _values = [.. ends.SelectMany(end => (double[])[end, end])];
        _levels = [.. ends.Select(Split).SelectMany(split => (double[])[split.Below, 1 - split.Above])];
        (_levels[0], _levels[^1]) = (0, 1);
        for (int corner = 1; corner < _levels.Length; corner++)
        {
            _levels[corner] = Math.Clamp(_levels[corner], _levels[corner - 1], 1);
        }
    }

    public Piece[] Pieces { get; }

    public (double Min, double Max) Bounds => (_values[0], _values[^1]);

    public static PiecewiseLaw Fixed(double value) => new(new Piece(value, value, 1));

    public override double Quantile(double below, double above)
    {
        // The first corner at or above the level.
        int low = 1, high = _levels.Length - 1;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = _levels[middle] < below ? (middle + 1, high) : (low, middle);
        }

        double rise = _levels[low] - _levels[low - 1], share = rise > 0 ? (below - _levels[low - 1]) / rise : 0;
        return Math.Min(_values[low], _values[low - 1] + (share * (_values[low] - _values[low - 1])));
    }

    public override (double Below, double Above) Split(double value)
    {
        static double Share(double length, Piece piece) => length <= 0 ? 0 : piece.Weight * Math.Min(1, length / (piece.Max - piece.Min));
        return (Pieces.Sum(piece => Share(value - piece.Min, piece)), Pieces.Sum(piece => Share(piece.Max - value, piece)));
    }

    public override void FromUniform(Span<double> values)
    {
        if (Pieces is [var only])
        {
            Lanes.Scale(values, only.Max - only.Min, only.Min);
            return;
        }

        // A table would smooth over the jumps.
        foreach (ref double value in values)
        {
            value = Quantile(value, 1 - value);
        }
    }

    public override Law? Truncate(double min, double max)
    {
        Piece Cut(Piece piece)
        {
            double from = Math.Max(min, piece.Min), to = Math.Min(max, piece.Max);
            return new Piece(from, to, to < from ? 0 : piece.Weight * (piece.Max > piece.Min ? (to - from) / (piece.Max - piece.Min) : 1));
        }

        return Pieces.Select(Cut).Where(piece => piece.Weight > 0).ToList() is { Count: > 0 } left ? new PiecewiseLaw(left) : null;
    }

    // Two Gauss points carry a uniform range's first three moments exactly.
    public override (double Mean, double Deviation, double Skewness) Moments() => MomentsOf(
    [
        .. from piece in Pieces
           from side in (double[])[-1, 1]
           select (piece.Min + ((piece.Max - piece.Min) * (0.5 + (side / Math.Sqrt(12)))), piece.Weight / 2),
    ]);
}

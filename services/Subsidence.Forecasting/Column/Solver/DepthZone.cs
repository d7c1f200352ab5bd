using System.Numerics;

namespace Subsidence.Forecasting.Column.Solver;

/// <summary>A part of a layer within which strain is smooth enough with depth to be summed from a few points.</summary>
internal enum DepthZone
{
    /// <summary>Never under water.</summary>
    Dry,

    /// <summary>Between the highest and the lowest water level.</summary>
    Fluctuating,

    /// <summary>Always under water.</summary>
    Submerged,
}

/// <summary>
/// Two-point Gauss rules over slices of a zone. The slices are even in the square root of the distance from where strain changes
/// fastest: the ground surface, where stress tends to zero, or the highest water level.
/// </summary>
internal readonly struct DepthPoints
{
    private static readonly double GaussOffset = 0.5 / Math.Sqrt(3);

    private readonly int _count;
    private readonly Wide _origin;
    private readonly Wide _firstRoot;
    private readonly Wide _rootPerSlice;

    /// <param name="count">Even, or 1 for the midpoint rule.</param>
    public DepthPoints(in Stratum stratum, DepthZone zone, int count)
    {
        (Top, var bottom) = zone switch
        {
            DepthZone.Dry => (stratum.Top, stratum.WetTop),
            DepthZone.Fluctuating => (stratum.WetTop, stratum.SubmergedTop),
            _ => (stratum.SubmergedTop, stratum.Bottom),
        };
        (_count, _origin) = (count, zone == DepthZone.Fluctuating ? Top : Wide.Zero);
        _firstRoot = Vector.SquareRoot(Top - _origin);
        _rootPerSlice = (Vector.SquareRoot(bottom - _origin) - _firstRoot) / ((count + 1) / 2);
    }

    public Wide Top { get; }

    /// <summary>A point, and the thickness that it stands for.</summary>
    public (Wide Depth, Wide Thickness) this[int index]
    {
        get
        {
            double offset = _count == 1 ? 0 : (index % 2 == 0 ? -GaussOffset : GaussOffset);
            var root = _firstRoot + (_rootPerSlice * ((index / 2) + 0.5 + offset));
            return (_origin + (root * root), root * _rootPerSlice * (_count == 1 ? 2 : 1));
        }
    }

    /// <summary>The depths that a point stands for.</summary>
    public Slice SliceAt(int index, Wide shortening)
    {
        var root = _firstRoot + (_rootPerSlice * (index / 2));
        return new Slice(
            _origin + (root * root) + (index % 2 == 0 ? Wide.Zero : this[index - 1].Thickness), this[index].Thickness, shortening);
    }
}

using Subsidence.Reliability.Numerics;

namespace Subsidence.Reliability.Inputs.Laws;

/// <summary>The mathematics of one law. A probability travels with its complement, so that both tails keep their digits.</summary>
internal abstract class Law
{
    // Beyond this score a normal probability underflows.
    private const double GreatestScore = 37;

    // Threads that race to make it make the same.
    private QuantileTable? _table;

    /// <summary>The midpoint rule over standard normal scores, which is exact to rounding for a smooth integrand.</summary>
    public static (double Score, double Weight)[] Quadrature { get; } =
    [
        .. Enumerable.Range(-384, 768).Select(step => (step + 0.5) / 32)
            .Select(score => (score, Math.Exp(-score * score / 2) / Math.Sqrt(2 * Math.PI) / 32)),
    ];

    public abstract double Quantile(double below, double above);

    /// <summary>The probabilities of a lesser and of a greater value.</summary>
    public abstract (double Below, double Above) Split(double value);

    /// <summary>Turns probabilities into values.</summary>
    public virtual void FromUniform(Span<double> values) => (_table ??= new QuantileTable(Quantile)).Apply(values);

    /// <summary>Turns standard normal scores into the values with the same probability.</summary>
    public virtual void FromNormal(Span<double> values)
    {
        foreach (ref double value in values)
        {
            double tail = StandardNormal.Below(-Math.Min(Math.Abs(value), GreatestScore));
            value = value < 0 ? Quantile(tail, 1 - tail) : Quantile(1 - tail, tail);
        }
    }

    /// <summary>Null when next to nothing is left.</summary>
    public virtual Law? Truncate(double min, double max) => TruncatedLaw.Of(this, min, max);

    public virtual (double Mean, double Deviation, double Skewness) Moments()
    {
        double[] values = AtQuadrature();
        return MomentsOf([.. values.Zip(Quadrature, (value, node) => (value, node.Weight))]);
    }

    public double[] AtQuadrature()
    {
        double[] values = [.. Quadrature.Select(node => node.Score)];
        FromNormal(values);
        return values;
    }

    protected static (double Mean, double Deviation, double Skewness) MomentsOf(List<(double Value, double Weight)> points)
    {
        double origin = points[points.Count / 2].Value, mean = origin + points.Sum(point => point.Weight * (point.Value - origin));
        double deviation = Math.Sqrt(points.Sum(point => point.Weight * Math.Pow(point.Value - mean, 2)));
        return (mean, deviation, deviation > 0 ? points.Sum(point => point.Weight * Math.Pow((point.Value - mean) / deviation, 3)) : 0);
    }
}

/// <summary>What is left of a continuous law between two cuts.</summary>
internal sealed class TruncatedLaw : Law
{
    private const double LeastKept = 1e-12;

    private readonly Law _whole;
    private readonly (double Min, double Max) _cuts;
    private readonly (double Below, double Above) _lost;
    private readonly double _kept;

    private TruncatedLaw(Law whole, double min, double max)
    {
        var low = double.IsFinite(min) ? whole.Split(min) : (Below: 0, Above: 1);
        var high = double.IsFinite(max) ? whole.Split(max) : (Below: 1, Above: 0);
        (_whole, _cuts, _lost) = (whole, (min, max), (low.Below, high.Above));
        _kept = low.Below < 0.5 ? high.Below - low.Below : low.Above - high.Above;
    }

    public static Law? Of(Law whole, double min, double max) =>
        new TruncatedLaw(whole, min, max) is { _kept: >= LeastKept } law ? law : null;

    public override double Quantile(double below, double above) =>
        Math.Clamp(_whole.Quantile(_lost.Below + (below * _kept), _lost.Above + (above * _kept)), _cuts.Min, _cuts.Max);

    public override (double Below, double Above) Split(double value)
    {
        var (below, above) = _whole.Split(Math.Clamp(value, _cuts.Min, _cuts.Max));
        return ((below - _lost.Below) / _kept, (above - _lost.Above) / _kept);
    }
}

using Subsidence.Reliability.Inputs.Laws;

namespace Subsidence.Reliability.Inputs;

/// <summary>
/// Ties the correlation of two inputs to that of their normal scores. By Mehler's formula the first is a power series in the second,
/// whose terms are products of the two laws' coefficients in Hermite polynomials.
/// </summary>
internal sealed class NatafSeries
{
    private const int Terms = 60;

    private readonly double[] _coefficients = new double[Terms];

    // The share of the variance beyond the last term, which only a law with jumps has.
    private readonly double _rest;

    public NatafSeries(Law law)
    {
        double[] values = law.AtQuadrature();
        double median = values[values.Length / 2], mean = 0, variance = 0;
        foreach (var (value, (_, weight)) in values.Zip(Law.Quadrature))
        {
            mean += weight * (value - median);
        }

        foreach (var (value, (score, weight)) in values.Zip(Law.Quadrature))
        {
            double offset = value - median - mean, previous = 1, hermite = score;
            variance += weight * offset * offset;
            for (int order = 1; order <= Terms; order++)
            {
                _coefficients[order - 1] += weight * offset * hermite;
                (previous, hermite) = (hermite, ((score * hermite) - (Math.Sqrt(order) * previous)) / Math.Sqrt(order + 1));
            }
        }

        _coefficients = [.. _coefficients.Select(coefficient => variance > 0 ? coefficient / Math.Sqrt(variance) : 0)];
        _rest = Math.Max(0, 1 - _coefficients.Sum(coefficient => coefficient * coefficient));
    }

    /// <summary>Pearson's coefficient between this input and another, when their scores have the given one.</summary>
    public double Pearson(NatafSeries other, double ofScores)
    {
        // The tails beyond the last term overlap as far as the last terms do.
        var (mine, theirs) = (_coefficients[(Terms / 2)..], other._coefficients[(Terms / 2)..]);
        double overlap = mine.Select((term, order) => term * theirs[order] * (ofScores < 0 && order % 2 == 0 ? -1 : 1)).Sum();
        double sizes = Numerics.Lanes.Norm(mine) * Numerics.Lanes.Norm(theirs), sum = 0;
        for (int order = Terms - 1; order >= 0; order--)
        {
            sum = (sum + (_coefficients[order] * other._coefficients[order])) * ofScores;
        }

        return sum + (sizes > 0 ? overlap / sizes * Math.Sqrt(_rest * other._rest) * Math.Pow(ofScores, 4 * Terms) : 0);
    }

    /// <summary>The inverse of <see cref="Pearson"/>: -1 or 1 where the coefficient is out of reach.</summary>
    public double OfScores(NatafSeries other, double pearson)
    {
        double low = -1, high = 1;
        for (int halving = 0; halving < 44; halving++)
        {
            double middle = (low + high) / 2;
            (low, high) = Pearson(other, middle) < pearson ? (middle, high) : (low, middle);
        }

        return Math.Round((low + high) / 2, 10);
    }
}

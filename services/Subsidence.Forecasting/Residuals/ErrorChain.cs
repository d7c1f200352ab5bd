using MathNet.Numerics.LinearAlgebra;
using Subsidence.Forecasting.Records;

namespace Subsidence.Forecasting.Residuals;

/// <summary>A record's residuals, and how they would change with each parameter of its model.</summary>
/// <param name="Residuals">Readings less the model, with every parameter at its prior median by the linear terms.</param>
/// <param name="Sensitivities">For each parameter, the model's change for one prior standard deviation.</param>
/// <param name="Misfit">Of the best fit, where it says something of the errors.</param>
internal sealed record LinearisedRecord(BinnedRecord Record, double[] Residuals, double[][] Sensitivities, double? Misfit = null);

/// <summary>
/// Draws the sizes of each record's errors from what the residuals allow, by a Metropolis chain. The model's parameters are
/// integrated out, so that fitting them does not make the errors look smaller than they are.
/// </summary>
internal sealed class ErrorChain
{
    private const int WarmUpSweeps = 150;

    private readonly IReadOnlyList<LinearisedRecord> _records;
    private readonly bool _rateIsUnknown;
    private readonly Draws _draws;
    private readonly (double Low, double High)[][] _bounds;
    private readonly double[][] _logs;
    private readonly Evidence[] _evidence;
    private double _logDensity;

    private ErrorChain(IReadOnlyList<LinearisedRecord> records, bool rateIsUnknown, Draws draws)
    {
        (_records, _rateIsUnknown, _draws) = (records, rateIsUnknown, draws);
        _bounds = [.. records.Select(each => ErrorSizes.LogBounds(each.Record, each.Misfit))];
        _logs = [.. _bounds.Select(bounds => Array.ConvertAll(bounds, bound => (bound.Low + bound.High) / 2))];
        _evidence = [.. Enumerable.Range(0, records.Count).Select(EvidenceOf)];
        _logDensity = LogDensity();
    }

    /// <returns>For each draw, the sizes of each record.</returns>
    public static ErrorSizes[][] Sample(
        IReadOnlyList<LinearisedRecord> records, bool rateIsUnknown, int count, Draws draws, CancellationToken cancellation)
    {
        var chain = new ErrorChain(records, rateIsUnknown, draws);
        var samples = new ErrorSizes[count][];
        int sweepsApart = Math.Max(1, 512 / count);
        for (int sweep = -WarmUpSweeps; sweep < count * sweepsApart; sweep++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int record = 0; record < records.Count; record++)
            {
                chain.Move(record);
            }

            samples[Math.Max(0, sweep) / sweepsApart] = [.. chain._logs.Select(logs => ErrorSizes.FromLogs(logs))];
        }

        return samples;
    }

    /// <summary>The median of each size of one record.</summary>
    public static ErrorSizes Median(IEnumerable<ErrorSizes> draws)
    {
        var all = draws.ToList();
        double Middle(Func<ErrorSizes, double> size) => all.Select(size).Order().ElementAt(all.Count / 2);
        return new ErrorSizes(
            Middle(sizes => sizes.Reading), Middle(sizes => sizes.Passing), Middle(sizes => sizes.PassingYears),
            Middle(sizes => sizes.Level), Middle(sizes => sizes.Rate));
    }

    private void Move(int record)
    {
        foreach (var (size, (low, high)) in _bounds[record].Index())
        {
            // Strides of every length, since a size may be pinned to a tenth or free over a thousandfold.
            var (was, evidence) = (_logs[record][size], _evidence[record]);
            double proposed = was + (0.08 * Math.Pow(50, _draws.Uniform()) * _draws.Normal()), threshold = Math.Log(_draws.Uniform());
            if (proposed < low || proposed > high)
            {
                continue;
            }

            _logs[record][size] = proposed;
            _evidence[record] = EvidenceOf(record);
            double logDensity = LogDensity();
            if (logDensity - _logDensity > threshold)
            {
                _logDensity = logDensity;
            }
            else
            {
                (_logs[record][size], _evidence[record]) = (was, evidence);
            }
        }
    }

    private Evidence EvidenceOf(int index)
    {
        var (record, residuals, sensitivities, _) = _records[index];
        var sizes = ErrorSizes.FromLogs(_logs[index]);
        var filter = new ResidualFilter(record, sizes, _rateIsUnknown);
        double[][] columns = [.. sensitivities.Append(residuals).Select(column => column.ToArray())];
        Array.ForEach(columns, column => filter.Whiten(column));
        return new Evidence(Gram.Of(columns), sizes.LogPrior(record.Source) - (filter.LogDeterminant / 2));
    }

    /// <summary>
    /// With whitened sensitivities J and residuals r, this is −½·[ln det(I + JᵀJ) + rᵀ(I + JJᵀ)⁻¹r] and each record's own part.
    /// Both terms come from the Cholesky factor of I + [J r]ᵀ[J r].
    /// </summary>
    private double LogDensity()
    {
        int size = _evidence[0].Products.RowCount;
        var factor = _evidence.Aggregate(Matrix<double>.Build.DenseIdentity(size), (sum, each) => sum + each.Products);
        if (!Gram.TryFactor(factor))
        {
            return double.NegativeInfinity;
        }

        return _evidence.Sum(each => each.LogWeight) - (Math.Pow(factor[size - 1, size - 1], 2) / 2)
            - Enumerable.Range(0, size - 1).Sum(index => Math.Log(factor[index, index]));
    }

    private sealed record Evidence(Matrix<double> Products, double LogWeight);
}

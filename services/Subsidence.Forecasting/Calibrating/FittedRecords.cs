using MathNet.Numerics.Statistics;
using Subsidence.Forecasting.Records;
using Subsidence.Forecasting.Residuals;

namespace Subsidence.Forecasting.Calibrating;

/// <summary>The records of a calibration, binned and laid end to end, and the two ways of weighing their residuals.</summary>
internal sealed class FittedRecords
{
    // With no stated error, the plain fit treats a record as good to this share of its range.
    private const double PlainError = 0.003;

    // The model is read at the very same times, each of which costs it a step.
    private const int MostReadings = 450;

    private readonly Range[] _places;

    /// <param name="leading">The record whose errors are carried forward.</param>
    public FittedRecords(IEnumerable<Record> records, string leading)
    {
        // In an order of their own, so that the order in which they were listed changes nothing.
        Records =
        [
            .. records.OrderBy(record => record.Years[0]).ThenBy(record => record.Values.Sum())
                .ThenBy(record => record.Name, StringComparer.Ordinal).Select(record => record.Thinned(MostReadings).Binned()),
        ];
        Leading = Array.FindIndex(Records, record => record.Source.Name == leading);
        Data = [.. Records.SelectMany(record => record.Values)];
        _places = new Range[Records.Length];
        for (int index = 0, start = 0; index < Records.Length; start += Records[index++].Years.Length)
        {
            _places[index] = start..(start + Records[index].Years.Length);
        }
    }

    public BinnedRecord[] Records { get; }

    public int Leading { get; }

    public double[] Data { get; }

    /// <summary>Ordinary least squares about each record's mean, which gives the least root mean square error.</summary>
    public void WeighPlainly(double[] residuals)
    {
        foreach (var (record, place) in Records.Zip(_places))
        {
            var own = residuals.AsSpan(place);
            double mean = 0, error = record.Source.ErrorM ?? (PlainError * record.Source.Range);
            for (int index = 0; index < own.Length; index++)
            {
                mean += own[index] * record.Counts[index] / record.Source.Count;
            }

            for (int index = 0; index < own.Length; index++)
            {
                own[index] = (own[index] - mean) * Math.Sqrt((double)record.Counts[index] * own.Length / record.Source.Count) / error;
            }
        }
    }

    /// <summary>Generalised least squares, for errors of these sizes.</summary>
    public Action<double[]> Whitening(ErrorSizes[] sizes)
    {
        ResidualFilter[] filters = [.. Records.Zip(sizes, (record, own) => new ResidualFilter(record, own, rateIsUnknown: false))];
        return residuals => Array.ForEach([.. filters.Zip(_places)], each => each.First.Whiten(residuals.AsSpan(each.Second)));
    }

    /// <summary>The leading record's filter, and the state in which a model leaves it.</summary>
    public (ResidualFilter Filter, (double Level, double Rate, double Passing) State) Follow(double[] readings, ErrorSizes[] sizes)
    {
        var filter = new ResidualFilter(Records[Leading], sizes[Leading], rateIsUnknown: false);
        double[] residuals = [.. Records[Leading].Values.Zip(readings[_places[Leading]], (measured, computed) => measured - computed)];
        return (filter, filter.Whiten(residuals));
    }

    /// <summary>Each record's deviation about a fit. Null where the readings are so few that the fit could take up any error.</summary>
    public double?[] Misfits(Trial best)
    {
        int spare = Data.Length - Records.Length - best.Scores.Length;
        return
        [
            .. Records.Zip(_places, (record, place) => spare < 3 || record.Years.Length < 4
                ? (double?)null
                : Math.Sqrt((double)Data.Length / spare) * record.Values.Zip(
                    best.Readings[place], (measured, computed) => measured - computed).PopulationStandardDeviation()),
        ];
    }

    public List<LinearisedRecord> Linearise(Trial at, double[][] sensitivities, double?[] misfits)
    {
        double[] residuals =
        [
            .. Data.Select((measured, index) => measured - at.Readings[index]
                + sensitivities.Zip(at.Scores, (slope, score) => slope[index] * score).Sum()),
        ];
        return
        [
            .. _places.Select(
                (place, index) => new LinearisedRecord(
                    Records[index], residuals[place], Array.ConvertAll(sensitivities, slope => slope[place]), misfits[index])),
        ];
    }
}

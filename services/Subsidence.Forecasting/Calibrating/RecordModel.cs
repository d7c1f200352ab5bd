using Subsidence.Core.Inputs;
using Subsidence.Forecasting.Column.Accuracy;
using Subsidence.Forecasting.Column.Solver;
using Subsidence.Forecasting.Records;
using Subsidence.Forecasting.Theory;

namespace Subsidence.Forecasting.Calibrating;

/// <summary>What each record would have read, for any scores of the parameters. The records' bins lie end to end in one array.</summary>
internal sealed class RecordModel
{
    private readonly ForecastStudy _study;
    private readonly List<(int Place, Record Record, double Weight)>[] _readingsAtStop;
    private readonly int _readingCount;

    public RecordModel(ForecastStudy study, IReadOnlyList<BinnedRecord> records)
    {
        _study = study;
        Problem = study.ProblemForRecords(records.SelectMany(record => record.Source.Years));
        _readingsAtStop = [.. Problem.Stops.Select(_ => new List<(int, Record, double)>())];
        foreach (var record in records)
        {
            // The model is averaged as the readings are. Otherwise its quick wiggles would count as error, and the fit would flatten them.
            int reading = 0;
            foreach (int count in record.Counts)
            {
                foreach (double year in record.Source.Years.AsSpan(reading, count))
                {
                    _readingsAtStop[Problem.StopAt(year)].Add((_readingCount, record.Source, 1.0 / count));
                }

                (reading, _readingCount) = (reading + count, _readingCount + 1);
            }
        }
    }

    public ColumnProblem Problem { get; }

    /// <summary>A resolution that meets the tolerance at each of these scores.</summary>
    public Resolution ResolutionFor(IEnumerable<double[]> scores, CancellationToken cancellation, double slack = 1) =>
        Refinement.ForSamples(Problem, [.. scores.Chunk(Wide.Count).Select(VariablesOf)], cancellation, slack);

    /// <returns>For each set of scores, the readings; null where it lies outside physics or cannot be solved.</returns>
    public Func<IReadOnlyList<double[]>, double[]?[]> At(Resolution resolution, CancellationToken cancellation)
    {
        var column = Problem.Build(resolution);
        return scores => [.. scores.Chunk(Wide.Count).SelectMany(bundle => Run(column, bundle, cancellation))];
    }

    private Wide[] VariablesOf(double[][] bundle)
    {
        var variables = _study.Central;
        foreach (var (index, parameter) in _study.Parameters.Index())
        {
            double ValueIn(int lane) => parameter.ValueAt(bundle[Math.Min(lane, bundle.Length - 1)][index]);
            variables[_study.FirstParameter + index] = new Wide(
                [.. Enumerable.Range(0, Wide.Count).Select(ValueIn)
                    .Select(value => parameter.Field.Limits.Allows(value) ? value : parameter.ValueAt(0))]);
        }

        return variables;
    }

    private IEnumerable<double[]?> Run(SoilColumn column, double[][] bundle, CancellationToken cancellation)
    {
        double[][] readings = [.. bundle.Select(_ => new double[_readingCount])];
        column.Begin(VariablesOf(bundle));
        for (int stop = 0; stop < _readingsAtStop.Length; stop++)
        {
            column.AdvanceTo(stop, cancellation);
            foreach (var (place, record, weight) in _readingsAtStop[stop])
            {
                var compaction = column.CompactionBetween(record.Top, record.Bottom);
                for (int lane = 0; lane < bundle.Length; lane++)
                {
                    readings[lane][place] += weight * compaction[lane];
                }
            }
        }

        bool IsSound(int lane) => column.Failures[lane] is null
            && Array.TrueForAll(readings[lane], double.IsFinite)
            && _study.Parameters.Zip(bundle[lane]).All(each => each.First.Field.Limits.Allows(each.First.ValueAt(each.Second)));
        return [.. Enumerable.Range(0, bundle.Length).Select(lane => IsSound(lane) ? readings[lane] : null)];
    }
}

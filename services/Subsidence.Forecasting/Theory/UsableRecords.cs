using Subsidence.Core;
using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Forecasting.Column.Accuracy;
using Subsidence.Forecasting.Records;
using Subsidence.V1;

namespace Subsidence.Forecasting.Theory;

/// <summary>The readings of each observation that a column can be set beside: those from the years whose heads are known.</summary>
internal sealed class UsableRecords
{
    private const int MostStops = 8000;

    // Surveys and head readings are not made on the same day.
    private const double YearsOfGrace = 0.5;

    private readonly ForecastStudy _study;
    private readonly List<(Record Whole, Record Usable)> _records;
    private readonly double _endYear;

    public UsableRecords(ForecastStudy study)
    {
        // Under a steady water table the heads are known for all time.
        (_study, _endYear) =
            (study, study.Request.Ground.Aquifers.Count > 0 ? study.LastReadingYear + YearsOfGrace : double.PositiveInfinity);
        _records = Observations.Read(study.Request.Observations)
            .ConvertAll(record => (record, record.Where(year => year >= study.StartYear && year <= _endYear)));
    }

    /// <summary>One reading is spent on the datum, so a record needs two.</summary>
    public List<Record> Records => [.. _records.Select(each => each.Usable).Where(record => record.Count >= 2)];

    /// <summary>A calibration needs more than a comparison does.</summary>
    public void CheckForCalibration(Faults faults)
    {
        if (_records.Count == 0)
        {
            faults.Add("observations", "is missing, and a calibration has nothing to fit without it.");
        }
        else if (Records.TrueForAll(record => record.Count < HindcastSplit.LeastSeen))
        {
            _records.ForEach(
                each => faults.Add(
                    each.Whole.Path, $"{Shortfall(each.Whole, each.Usable)} A calibration needs at least {HindcastSplit.LeastSeen}."));
        }

        double depth = _study.Layout.Layers.Sum(layer => layer.Thickness.Central);
        foreach (var record in Records.Where(record => record.Top >= depth))
        {
            faults.Add(
                $"{record.Path}.top_depth_m",
                $"is {Figure.Exact(record.Top)}, at or below the base of the profile at {Figure.Exact(depth)} m.");
        }
    }

    /// <summary>Each record beside the central column. They have runs of their own, so that they cannot move the forecast.</summary>
    public List<Comparison> Compare(string advice, Explanation explanation, CancellationToken cancellation)
    {
        foreach (var (whole, usable) in _records.Where(each => each.Usable.Count < Math.Max(2, each.Whole.Count)))
        {
            string message = $"'{whole.Name}' {Shortfall(whole, usable)}";
            (usable.Count < 2
                ? explanation.Warn("observation_not_compared", $"{message} It says nothing about the model.")
                : explanation.Note("readings_left_out", $"{message} The rest are left out.")).About(whole.Path);
        }

        return Records.ConvertAll(record =>
        {
            var comparison = Comparisons.Of(record, Compute(record, cancellation));
            Comparisons.Judge(record, comparison, advice, explanation);
            return comparison;
        });
    }

    private string Shortfall(Record whole, Record usable)
    {
        string runs = $"runs from {Figure.Year(whole.Years[0])} to {Figure.Year(whole.Years[^1])}";
        string heads = $"{Figure.Year(_study.StartYear)} to {Figure.Year(_study.LastReadingYear)}";
        return whole switch
        {
            _ when usable.Count == whole.Count => $"has only {whole.Count} {(whole.Count == 1 ? "reading" : "readings")}.",
            _ when whole.Years[^1] < _study.StartYear =>
                $"{runs}, all before the first head reading: it has no dates in common with the heads ({heads}).",
            _ when usable.Count == 0 => $"{runs}, and has no dates in common with the heads ({heads}).",
            _ => $"{runs}, so only {usable.Count} of its {whole.Count} readings fall between the first head reading and the last "
                + $"({heads}).",
        };
    }

    private Func<double, double> Compute(Record record, CancellationToken cancellation)
    {
        var problem = _study.ProblemForRecords(record.Thinned(MostStops).Years);
        var column = problem.Build(Refinement.ForCentral(problem, cancellation).Resolution);
        double[] compaction = new double[problem.Stops.Length];
        column.Begin(problem.Central);
        for (int stop = 0; stop < compaction.Length; stop++)
        {
            column.AdvanceTo(stop, cancellation);
            compaction[stop] = column.CompactionBetween(record.Top, record.Bottom)[0];
        }

        Refinement.ThrowIfFailed(column.Failures[0]);
        return year => Polyline.At(problem.Stops, compaction, year) - compaction[0];
    }
}

using Subsidence.Core;
using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Forecasting.Column.Accuracy;
using Subsidence.V1;

namespace Subsidence.Forecasting.Theory;

/// <summary>Sets each observation beside the central column. It has a run of its own, so that observations cannot move the forecast.</summary>
internal static class Comparisons
{
    private const int MostStops = 8000;
    private const int MostPointsShown = 500;

    // Beyond this share of the measured change, a model has not reproduced the record.
    private const double PoorFit = 0.25;

    public static List<Comparison> Make(ForecastStudy study, Explanation explanation, CancellationToken cancellation)
    {
        List<Comparison> comparisons = [];
        foreach (var (index, observation) in study.Request.Observations.Index())
        {
            string path = FieldPath.Element("observations", observation.Name, index);
            string name = observation.Name.Length > 0 ? observation.Name : $"observation {index + 1}";
            var readings = Overlap(study, observation.Subsidence);
            if (readings.Count < 2)
            {
                explanation.Warn(
                        "observation_not_compared",
                        $"'{name}' has fewer than two readings from the first head reading ({Figure.Year(study.StartYear)}) to the last report year "
                        + $"({Figure.Year(study.ReportYears[^1])}), so it says nothing about the model.")
                    .About(path);
                continue;
            }

            var comparison = Compare(name, readings, Compute(study, observation, readings, cancellation));
            comparisons.Add(comparison);
            Judge(comparison, path, explanation);
        }

        return comparisons;
    }

    /// <summary>Readings taken after the heads' record would be compared with a guess at the heads, so they count only when there are no others.</summary>
    private static List<(double Year, double Value)> Overlap(ForecastStudy study, LengthSeries series)
    {
        List<(double Year, double Value)> all = [.. series.Years.Zip(series.ValuesM).Where(reading => reading.First >= study.StartYear)];
        var withHeads = all.FindAll(reading => reading.Year <= study.LastReadingYear + 0.5);
        return withHeads.Count >= 2 ? withHeads : all.FindAll(reading => reading.Year <= study.ReportYears[^1]);
    }

    private static Func<double, double> Compute(
        ForecastStudy study, Observation observation, List<(double Year, double Value)> readings, CancellationToken cancellation)
    {
        var problem = study.ProblemAt(Thin(readings, MostStops).Select(reading => reading.Year));
        var column = problem.Build(Refinement.ForCentral(problem, cancellation).Resolution);
        double[] range = [observation.TopDepthM, observation.HasBottomDepthM ? observation.BottomDepthM : double.MaxValue];
        double[] compaction = new double[problem.Stops.Length];
        column.Begin(problem.Central);
        for (int stop = 0; stop < compaction.Length; stop++)
        {
            column.AdvanceTo(stop, cancellation);
            double[] below = ColumnProfiles.CompactionBelow(column, range);
            compaction[stop] = below[0] - below[1];
        }

        Refinement.ThrowIfFailed(column.Failures[0]);
        return year => Polyline.At(problem.Stops, compaction, year) - compaction[problem.DatumStop];
    }

    private static Comparison Compare(string name, List<(double Year, double Value)> readings, Func<double, double> computed)
    {
        double shift = computed(readings[0].Year) - readings[0].Value;
        var shown = Thin(readings, MostPointsShown).ToList();
        return new Comparison
        {
            Name = name,
            Measured = new LengthSeries { Years = { shown.Select(point => point.Year) }, ValuesM = { shown.Select(point => point.Value + shift) } },
            Computed = new LengthSeries { Years = { shown.Select(point => point.Year) }, ValuesM = { shown.Select(point => computed(point.Year)) } },
            MeasuredChangeM = readings[^1].Value - readings[0].Value,
            ComputedChangeM = computed(readings[^1].Year) - computed(readings[0].Year),
            RmseM = Math.Sqrt(readings.Average(reading => Math.Pow(computed(reading.Year) - reading.Value - shift, 2))),
            Readings = readings.Count,
        };
    }

    private static void Judge(Comparison comparison, string path, Explanation explanation)
    {
        double measured = comparison.MeasuredChangeM, computed = comparison.ComputedChangeM;
        string facts = $"From {Figure.Year(comparison.Measured.Years[0])} to {Figure.Year(comparison.Measured.Years[^1])}, '{comparison.Name}' measured "
            + $"{Figure.Rounded(1000 * measured)} mm and the model gives {Figure.Rounded(1000 * computed)} mm "
            + $"(root mean square difference {Figure.Rounded(1000 * comparison.RmseM, 2)} mm).";
        double range = comparison.Measured.ValuesM.Max() - comparison.Measured.ValuesM.Min();
        bool isPoor = Math.Max(Math.Abs(computed - measured), comparison.RmseM) > Math.Max(0.005, PoorFit * range);
        string advice = measured * computed < 0
            ? "They move in opposite directions: is the record positive downward?"
            : "Calibrate the column before relying on its forecast.";
        (isPoor ? explanation.Warn("model_misses_observation", $"{facts} {advice}") : explanation.Note("model_matches_observation", facts))
            .Citing(SubsidenceCode.Clause("4-2-6"))
            .About(path)
            .With("measured_change_m", measured)
            .With("computed_change_m", computed)
            .With("rmse_m", comparison.RmseM);
    }

    private static IEnumerable<T> Thin<T>(List<T> items, int most) =>
        items.Count <= most ? items : Enumerable.Range(0, most).Select(order => items[(int)((items.Count - 1L) * order / (most - 1))]);
}

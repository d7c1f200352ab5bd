using Subsidence.Core.Explanations;
using Subsidence.V1;

namespace Subsidence.Forecasting.Records;

/// <summary>Sets a record beside a model.</summary>
internal static class Comparisons
{
    // Beyond this share of the measured movement, a model has not reproduced the record.
    private const double PoorFit = 0.25;

    /// <param name="computed">The model's movement at any year of the record.</param>
    public static Comparison Of(Record record, Func<double, double> computed)
    {
        double[] misses = [.. record.Years.Zip(record.Values, (year, value) => computed(year) - value)];
        double shift = misses.Average();
        var shown = record.Thinned(Record.MostPointsShown);
        return new Comparison
        {
            Name = record.Name,
            Measured = new LengthSeries { Years = { shown.Years }, ValuesM = { shown.Values.Select(value => value + shift) } },
            Computed = new LengthSeries { Years = { shown.Years }, ValuesM = { shown.Years.Select(computed) } },
            MeasuredChangeM = record.Values[^1] - record.Values[0],
            ComputedChangeM = computed(record.Years[^1]) - computed(record.Years[0]),
            RmseM = Math.Sqrt(misses.Average(miss => (miss - shift) * (miss - shift))),
            Readings = record.Count,
        };
    }

    /// <param name="advice">What to do about a poor fit.</param>
    public static void Judge(Record record, Comparison comparison, string advice, Explanation explanation)
    {
        double measured = comparison.MeasuredChangeM, computed = comparison.ComputedChangeM;
        string facts = $"From {Figure.Year(record.Years[0])} to {Figure.Year(record.Years[^1])}, '{record.Name}' measured "
            + $"{Figure.Rounded(1000 * measured)} mm and the model gives {Figure.Rounded(1000 * computed)} mm "
            + $"(root mean square difference {Figure.Rounded(1000 * comparison.RmseM, 2)} mm).";
        double allowed = Math.Max(Math.Max(0.005, 4 * record.ErrorM ?? 0), PoorFit * record.Range);
        bool isPoor = Math.Max(Math.Abs(computed - measured), comparison.RmseM) > allowed;
        (isPoor ? explanation.Warn("model_misses_observation", $"{facts} {advice}") : explanation.Note("model_matches_observation", facts))
            .About(record.Path)
            .With("measured_change_m", measured)
            .With("computed_change_m", computed)
            .With("rmse_m", comparison.RmseM);
    }
}

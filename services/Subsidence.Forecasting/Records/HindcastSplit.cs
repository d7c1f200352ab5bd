using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.V1;

namespace Subsidence.Forecasting.Records;

/// <summary>A record cut in two: the readings that a forecast may see, and those that test it.</summary>
internal sealed record HindcastSplit(double CutoffYear, Record Seen, Record Withheld)
{
    public const int LeastSeen = 3;

    private const double SeenShare = 2.0 / 3;
    private const int MostWithheld = 4000;

    private static readonly double[] Normals = [.. Enumerable.Range(0, 1024).Select(rank => Normal.InvCDF(0, 1, (rank + 0.5) / 1024))];

    /// <summary>Null where the test is skipped, or the record is too short for one that was not asked for.</summary>
    public static HindcastSplit? Of(Record record, Hindcast? settings, Faults faults)
    {
        if (settings is { Skip: true })
        {
            return null;
        }

        double cutoff = settings is { HasCutoffYear: true } ? settings.CutoffYear : record.Years[0] + (SeenShare * record.Span);
        var split = new HindcastSplit(
            cutoff, record.Where(year => year <= cutoff), record.Where(year => year > cutoff).Thinned(MostWithheld));
        if (split.Seen.Count >= LeastSeen && split.Withheld.Count > 0)
        {
            return split;
        }

        if (settings is not null)
        {
            faults.Add(
                "hindcast.cutoff_year",
                $"is {Figure.Year(cutoff)}, which leaves {split.Seen.Count} readings of '{record.Name}' before it and "
                + $"{split.Withheld.Count} after. "
                + $"At least {LeastSeen} and 1 are needed; its usable readings run from {Figure.Year(record.Years[0])} to "
                + $"{Figure.Year(record.Years[^1])}.");
        }

        return null;
    }

    public static void Explain(HindcastResult? result, Hindcast? settings, Explanation explanation)
    {
        if (result is null)
        {
            if (settings is not { Skip: true })
            {
                explanation.Warn(
                    "forecast_untested", "The record is too short to withhold any of it, so the forecast's error has not been tested.");
            }

            return;
        }

        string facts = $"Fitted to the readings up to {Figure.Year(result.CutoffYear)} alone, "
            + $"the forecast misses the {result.Readings} later ones of "
            + $"'{result.Observation}' by {Figure.Rounded(1000 * result.RmseM)} mm (root mean square; a straight line misses by "
            + $"{Figure.Rounded(1000 * result.StraightLineRmseM)} mm), and {Figure.Percent(result.Coverage, 2)} of them lie within its 90 "
            + "% band.";
        (result.Coverage < 0.6
                ? explanation.Warn("hindcast_outside_band", $"{facts} The band of the forecast is likely too narrow as well.")
                : explanation.Note("hindcast", facts))
            .With("rmse_m", result.RmseM)
            .With("coverage", result.Coverage);
    }

    /// <param name="predictions">For each withheld reading, equally likely normal forecasts of it.</param>
    public HindcastResult Score(Func<int, (double Mean, double Deviation)[]> predictions)
    {
        double datum = Seen.Values[0];
        double[][] quantiles = [.. Enumerable.Range(0, Withheld.Count).Select(index => Quantiles(predictions(index)))];
        var (line, halfWidth) = StraightLine();
        var rows = Enumerable.Range(0, Withheld.Count).ToList();
        var shown = rows.Where(row => row % (1 + (rows.Count / Record.MostPointsShown)) == 0 || row == rows.Count - 1).ToList();
        var whole = (Seen with { Years = [.. Seen.Years, .. Withheld.Years], Values = [.. Seen.Values, .. Withheld.Values] })
            .Thinned(Record.MostPointsShown);
        IEnumerable<double> Level(int order) => shown.Select(row => quantiles[row][order] - datum);
        double Miss(Func<int, double> forecast) => Math.Sqrt(rows.Average(row => Math.Pow(forecast(row) - Withheld.Values[row], 2)));
        double Share(Func<int, bool> holds) => (double)rows.Count(holds) / rows.Count;
        return new HindcastResult
        {
            Observation = Seen.Name,
            CutoffYear = CutoffYear,
            Readings = Withheld.Count,
            RmseM = Miss(row => quantiles[row][2]),
            Coverage = Share(row => Withheld.Values[row] >= quantiles[row][0] && Withheld.Values[row] <= quantiles[row][4]),
            StraightLineRmseM = Miss(row => line(Withheld.Years[row])),
            StraightLineCoverage =
                Share(row => Math.Abs(line(Withheld.Years[row]) - Withheld.Values[row]) <= halfWidth(Withheld.Years[row])),
            Measured = new LengthSeries { Years = { whole.Years }, ValuesM = { whole.Values.Select(value => value - datum) } },
            StraightLine = new LengthSeries
            {
                Years = { whole.Years[0], whole.Years[^1] },
                ValuesM = { line(whole.Years[0]) - datum, line(whole.Years[^1]) - datum },
            },
            Band = new Band
            {
                Years = { shown.Select(row => Withheld.Years[row]) },
                P05M = { Level(0) },
                P25M = { Level(1) },
                P50M = { Level(2) },
                P75M = { Level(3) },
                P95M = { Level(4) },
                MeanM = { Level(5) },
            },
        };
    }

    /// <returns>The band's five levels of a mixture, then its mean.</returns>
    private static double[] Quantiles((double Mean, double Deviation)[] mixture)
    {
        // Each normal is stood for by values of equal probability, at levels that differ from one normal to the next.
        int each = Math.Max(1, Normals.Length / mixture.Length);
        double[] values = new double[each * mixture.Length];
        for (int index = 0; index < values.Length; index++)
        {
            var (mean, deviation) = mixture[index % mixture.Length];
            values[index] = mean + (deviation * Normals[(int)((index + 0.5) * Normals.Length / values.Length)]);
        }

        Array.Sort(values);
        return
        [
            .. Bands.Levels.Select(
                level => (values[(int)(level * values.Length)] + values[(int)Math.Ceiling(level * values.Length) - 1]) / 2),
            mixture.Average(part => part.Mean),
        ];
    }

    /// <summary>The least-squares line, and half the width of its 90 % prediction band if errors were independent.</summary>
    private (Func<double, double> Line, Func<double, double> HalfWidth) StraightLine()
    {
        double middle = Seen.Years.Average(), inertia = Seen.Years.Sum(year => (year - middle) * (year - middle));
        var (level, rate) = Fit.Line([.. Seen.Years.Select(year => year - middle)], Seen.Values);
        double Line(double year) => level + (rate * (year - middle));
        double scatter = Math.Sqrt(Seen.Years.Zip(Seen.Values, (year, value) => Math.Pow(Line(year) - value, 2)).Sum() / (Seen.Count - 2));
        double factor = StudentT.InvCDF(0, 1, Math.Min(1000, Seen.Count - 2), 0.95) * scatter;
        return (Line, year => factor * Math.Sqrt(1 + (1.0 / Seen.Count) + ((year - middle) * (year - middle) / inertia)));
    }
}

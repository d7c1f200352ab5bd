using Subsidence.Core.Explanations;
using Subsidence.V1;
using static Subsidence.Core.Explanations.SubsidenceCode;

namespace Subsidence.Forecasting.Trends;

/// <summary>The ranked fits, and the code's limits on them.</summary>
internal static class TrendAccount
{
    /// <summary>In m. A curve that passes this is no forecast at all.</summary>
    private const double Absurd = 1000;
    private const double RunawayFactor = 5;

    /// <summary>The form that was asked for, or the best that stays finite. Null where there is none.</summary>
    public static TrendFit? Choose(TrendStudy study, IEnumerable<TrendFit> ranked) =>
        ranked.FirstOrDefault(fit => (study.Settings.Model == EmpiricalModel.Unspecified || fit.Model == study.Settings.Model)
            && Series(study, fit) is not null);

    public static string NameOf(EmpiricalModel model) => model switch
    {
        EmpiricalModel.HeadDecline => "head decline",
        EmpiricalModel.PumpedVolume => "pumped volume",
        _ => model.ToString().ToLowerInvariant(),
    };

    public static LengthSeries? Series(TrendStudy study, TrendFit fit)
    {
        double[] values = Array.ConvertAll(TrendModel.Subsidence(study, fit, study.Central), value => value[0]);
        return Array.TrueForAll(values, value => Math.Abs(value) <= Absurd)
            ? new LengthSeries { Years = { study.ReportYears }, ValuesM = { values } }
            : null;
    }

    /// <param name="chosen">Null where the forecast is a column's.</param>
    public static EmpiricalResult Fits(TrendStudy study, TrendFit? chosen, Explanation explanation)
    {
        var ranked = study.FitsTo(study.Record);
        var result = new EmpiricalResult
        {
            Observation = study.Record.Name,
            OnsetYear = study.OnsetYear,
            Model = chosen?.Model ?? EmpiricalModel.Unspecified,
        };
        explanation.Section($"Empirical fits to '{study.Record.Name}', t in years since {Figure.Year(study.OnsetYear)}");
        foreach (var fit in ranked)
        {
            result.Fits.Add(Describe(study, fit));
            explanation.Step(
                $"Misfit of the {NameOf(fit.Model)} form",
                "RMSE",
                fit.Formula,
                fit.Rmse,
                "m",
                Clause(fit.Driver is null ? "4-1" : "4-1-9"));
            if (result.Fits[^1].RunsAway)
            {
                string message = $"The {NameOf(fit.Model)} curve runs away: by {Figure.Year(study.ReportYears[^1])} its rate is over "
                    + $"{RunawayFactor} times today's, "
                    + "which no aquifer sustains.";
                (fit == chosen
                    ? explanation.Critical("trend_runs_away", $"{message} Choose another under empirical.model, or use a soil column.")
                    : explanation.Note("trend_runs_away", message))
                    .Citing(Clause("4-1"));
            }
        }

        int dropped = ranked.Max(fit => fit.Dropped);
        if (dropped > 0 || ranked.Count(fit => fit.Driver is null) < 3)
        {
            string what = dropped > 0
                ? $"leave out {dropped} of the {study.Record.Count} readings"
                : "are not made, for want of readings above the onset's level";
            explanation.Note(
                "readings_without_logarithm",
                $"Zero and negative values have no logarithm, so the power and exponential fits {what}.").Citing(Clause("4-1"));
        }

        study.UnusedDrivers.ForEach(
            fault => explanation.Warn("driver_not_fitted", $"No fit is made against {fault.Path}: it {fault.Description}")
                .About(fault.Path));
        return result;
    }

    /// <summary>The limits that hold when the forecast rests on the fits alone.</summary>
    public static void ReportLimits(TrendStudy study, TrendFit chosen, Explanation explanation)
    {
        var record = study.Record;
        double ahead = study.ReportYears[^1] - record.Years[^1];
        explanation.Note(
                "empirical_forecast",
                $"With no soil column, the forecast follows the {NameOf(chosen.Model)} curve of '{record.Name}'. It cannot foresee "
                + $"{(chosen.Driver is null ? "a change in pumping" : "delayed compaction")}, "
                + "and layered ground of varying soils calls for a column.")
            .Citing(Clause("4-3-4"));
        double longestGap = Enumerable.Range(1, record.Count - 1).Where(index => record.Years[index] > record.Years[^1] - 10)
            .Max(index => record.Years[index] - record.Years[index - 1]);
        if (record.Span < 9.9 || longestGap > 1.25)
        {
            explanation.Warn(
                    "record_too_short",
                    $"'{record.Name}' covers {Figure.Rounded(record.Span)} years, with gaps of up to {Figure.Rounded(longestGap, 2)} in "
                    + "the latest ten. An "
                    + "empirical forecast needs yearly values over ten; with fewer, a theoretical model is needed too.")
                .Citing(Clause("4-3-5")).About(record.Path);
        }

        if (ahead > record.Span / 2)
        {
            explanation.Warn(
                    "beyond_half_the_record",
                    $"The forecast reaches {Figure.Rounded(ahead)} years past a record of {Figure.Rounded(record.Span)}. "
                    + "Going further than half the record's length is discouraged.")
                .Citing(Clause("4-1-7"));
        }

        if (!study.Settings.HasOnsetYear && chosen.Driver is null)
        {
            string message = $"Subsidence is taken to have begun at the first reading, {Figure.Year(study.OnsetYear)}.";
            (ahead > record.Span / 2
                    ? explanation.Warn(
                        "onset_assumed", $"{message} A forecast this long needs the approximate onset: give empirical.onset_year.")
                    : explanation.Note("onset_assumed", message))
                .Citing(Clause("4-1-8")).About("empirical.onset_year");
        }

        if (record.Top > 0 || double.IsFinite(record.Bottom))
        {
            explanation.Warn(
                "part_of_profile",
                $"'{record.Name}' sees only a range of depths, so the forecast leaves out whatever compacts beyond it.").About(record.Path);
        }
    }

    private static EmpiricalFit Describe(TrendStudy study, TrendFit fit)
    {
        double last = study.Record.Years[^1], end = Math.Max(last, study.ReportYears[^1]);
        double[] near = Array.ConvertAll(fit.At([last, last + 0.01], study.Central), value => value[0]),
            far = Array.ConvertAll(fit.At([end, end + 0.01], study.Central), value => value[0]);
        var described = new EmpiricalFit
        {
            Model = fit.Model,
            Formula = fit.Formula,
            B = fit.B,
            RmseM = fit.Rmse,
            RunsAway = fit.Driver is null && !(Math.Abs(far[1] - far[0]) <= (RunawayFactor * Math.Abs(near[1] - near[0])) + 1e-12),
            Subsidence = Series(study, fit),
        };
        if (fit.Model is EmpiricalModel.Power or EmpiricalModel.Exponential)
        {
            described.X = fit.X;
        }

        if (fit.HasFittedDatum)
        {
            described.A = fit.Datum;
        }

        return described;
    }
}

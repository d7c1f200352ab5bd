using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Forecasting.Column.Layout;
using Subsidence.Forecasting.Records;
using Subsidence.V1;

namespace Subsidence.Forecasting.Trends;

/// <summary>What a forecast without layers needs, and what it cannot honour.</summary>
internal static class TrendChecks
{
    public static void Check(ForecastRequest request, Faults faults)
    {
        if (request.Observations.Count == 0)
        {
            faults.Add(
                request.Empirical is not null ? "observations" : (request.Ground is null ? "ground" : "ground.layers"),
                "is missing. A forecast needs the layers of the ground, or observations whose trend it can follow.");
        }

        (bool IsGiven, string Path)[] ofColumn =
        [
            (request.Calibration is not null, "calibration"),
            (request.Scenarios.Count > 0, "scenarios"),
            (request.Limit is not null, "limit"),
            (request.ProfileYears.Count > 0, "profile_years"),
            (request.Ground?.SurfaceLoads.Count > 0, "ground.surface_loads"),
        ];
        foreach (var (_, path) in ofColumn.Where(entry => entry.IsGiven))
        {
            faults.Add(path, "needs a soil column, but the ground has no layers.");
        }

        if (request.Uncertainty?.Method == ReliabilityMethod.ExpertSets)
        {
            faults.Add(
                "uncertainty.method",
                "is expert_sets, but the error of a trend has no corners. Use monte_carlo, which samples each range evenly.");
        }

        Observations.Check(request.Observations, faults);
        GroundChecks.CheckFutures(request.Ground ?? new Ground(), faults);
        if (request.Empirical is { } settings)
        {
            CheckName(settings.Observation, "observation", request.Observations.Select(each => each.Name), faults);
            CheckName(settings.Aquifer, "aquifer", (request.Ground?.Aquifers ?? []).Select(each => each.Name), faults);
            CheckPumping(settings, faults);
        }
    }

    private static void CheckName(string name, string field, IEnumerable<string> known, Faults faults)
    {
        if (name.Length > 0 && !known.Contains(name))
        {
            faults.Add(
                $"empirical.{field}",
                $"is '{name}', but no {field} has that name; {Spelling.Suggest(name, known.Where(each => each.Length > 0))}.");
        }
    }

    private static void CheckPumping(Empirical settings, Faults faults)
    {
        var periods = settings.Pumping;
        if (periods.Count == 1 || (periods.Count == 0 && settings.HasFuturePumpingM3PerYear))
        {
            faults.Add("empirical.pumping", $"has {periods.Count} entries, but at least two are needed to tell how long a period is.");
        }

        foreach (int index in Enumerable.Range(0, periods.Count).Skip(1).Where(index => periods[index].Year <= periods[index - 1].Year))
        {
            faults.Add(
                $"empirical.pumping[{index}].year",
                $"is {Figure.Exact(periods[index].Year)}, but must be greater than the {Figure.Exact(periods[index - 1].Year)} before it.");
        }

        if (settings.CountedFromOnset && !settings.HasOnsetYear)
        {
            faults.Add("empirical.onset_year", "is missing, although the values are said to count from it.");
        }
    }
}

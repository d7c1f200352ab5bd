using Subsidence.Core.Explanations;
using Subsidence.Forecasting.Column.Accuracy;
using Subsidence.Forecasting.Column.Layout;
using Subsidence.V1;

namespace Subsidence.Forecasting.Theory;

/// <summary>What a forecast assumed of the groundwater.</summary>
internal static class HeadFindings
{
    private const double DeepestFloodM = 0.5;

    public static void Report(ForecastStudy study, ColumnProblem problem, ForecastResult result, Explanation explanation)
    {
        var layout = study.Layout;
        foreach (var (index, aquifer) in study.Request.Ground.Aquifers.Index())
        {
            string path = $"ground.aquifers[{aquifer.Name}]";
            if (!layout.Uses(index))
            {
                explanation.Warn("aquifer_unused", $"No layer names the aquifer '{aquifer.Name}', so its heads have no effect.")
                    .About(path);
                continue;
            }

            ReportRecord(study, layout.Heads[index], path, explanation);
            if (study.ReportYears[^1] > layout.Heads[index].LastReadingYear)
            {
                ReportFuture(layout.Heads[index], aquifer.Future, explanation);
            }

            double flood = -result.Aquifers[index].WaterDepth.ValuesM.Min();
            if (aquifer.Unconfined && flood > DeepestFloodM)
            {
                explanation.Warn(
                        "water_above_ground",
                        $"The water table '{aquifer.Name}' stands up to {Figure.Rounded(flood)} m above the ground, "
                        + "and is taken as a lake. "
                        + "Depth to water is positive down; an artesian aquifer is confined.")
                    .About($"{path}.water_depth");
            }

            ReportDrainage(layout, index, result.Aquifers[index].WaterDepth.ValuesM.Max(), result, path, explanation);
        }

        if (layout.SurfaceHeadIsAssumed)
        {
            double depth = layout.Heads[layout.SurfaceHead].CentralValues[0];
            explanation.Note(
                    "water_table_assumed",
                    $"No water table is given above the confined aquifers, so it is held at {Figure.Rounded(depth)} m, "
                    + "from the first level of the uppermost. "
                    + "Give water_table_depth_m, or an unconfined aquifer, if it is known.")
                .About("ground.water_table_depth_m")
                .With("water_table_depth_m", depth);
        }

        if (problem.Stops[^1] > study.StartYear && layout.Loads.Length == 0 && !layout.Creeps
            && result.Aquifers.All(heads => heads.WaterDepth.ValuesM.Distinct().Count() == 1))
        {
            explanation.Warn("heads_never_move", "No head moves during the forecast, so nothing drives subsidence.")
                .About("ground.aquifers");
        }
    }

    private static void ReportRecord(ForecastStudy study, History head, string path, Explanation explanation)
    {
        if (head.Years[0] > study.StartYear + 1 && head.Years.Length > 1)
        {
            explanation.Warn(
                    "head_record_starts_late",
                    $"The record of '{head.Name}' starts in {Figure.Year(head.Years[0])}; "
                    + $"its first level is taken to hold from {Figure.Year(study.StartYear)}.")
                .About($"{path}.water_depth");
        }
    }

    /// <summary>For a forecast with a spread, none of which comes from the future of its heads.</summary>
    public static void ReportCertainFuture(List<History> heads, double endYear, Explanation explanation)
    {
        if (heads.Exists(head => endYear > head.LastReadingYear) && !heads.Exists(head => head.FutureVaries))
        {
            explanation.Warn(
                    "future_fall_not_uncertain",
                    "The future fall of groundwater is the largest uncertainty of a forecast, but it is not among the variables, "
                    + "so the spread is too "
                    + $"narrow. Add one such as ground.aquifers[{heads[0].Name}].future.decline_m_per_year.")
                .Citing(SubsidenceCode.Clause("4-6-3"))
                .About("uncertainty.variables");
        }
    }

    public static void ReportFuture(History head, FutureHeads? future, Explanation explanation)
    {
        string path = $"ground.aquifers[{head.Name}]";
        string after = $"After {Figure.Year(head.LastReadingYear)} the water in '{head.Name}'";
        if (head.Future == FutureKind.Held)
        {
            explanation.Warn(
                "future_heads_held", $"{after} is held level, since the record is too short for a trend. Say what follows under future.")
                .About($"{path}.future");
        }
        else if (head.Future == FutureKind.PastTrend)
        {
            string message = $"{after} goes on {(head.CentralRate < 0 ? "rising" : "falling")} at "
                + $"{Figure.Rounded(Math.Abs(head.CentralRate))} m a year, "
                + $"the trend of its last {Figure.Rounded(head.TrendYears)} years.";
            (future is null
                    ? explanation.Warn("future_heads_assumed", $"{message} That is a default: say what follows under future.")
                    : explanation.Note("future_heads_by_trend", message))
                .Citing(SubsidenceCode.Clause("4-5"))
                .About($"{path}.future")
                .With("decline_m_per_year", head.CentralRate);
        }

        if (head.CentralSwing > 0 && future is not { HasSeasonalSwingM: true })
        {
            explanation.Note(
                    "seasons_continued",
                    $"{after} goes on swinging by {Figure.Rounded(head.CentralSwing, 2)} m each year, as it did in its last years. "
                    + "Set seasonal_swing_m to change that.")
                .About($"{path}.future.seasonal_swing_m")
                .With("seasonal_swing_m", head.CentralSwing);
        }

        double last = head.CentralValues[Array.IndexOf(head.Years, head.LastReadingYear)];
        if (future is { HasFloorDepthM: true } && future.FloorDepthM < last)
        {
            explanation.Warn(
                    "floor_already_passed",
                    $"The last reading of '{head.Name}', {Figure.Rounded(last)} m, is already below its floor of "
                    + $"{Figure.Exact(future.FloorDepthM)} m, so it falls no further.")
                .About($"{path}.future.floor_depth_m");
        }
    }

    private static void ReportDrainage(
        ColumnLayout layout, int head, double deepest, ForecastResult result, string path, Explanation explanation)
    {
        string name = layout.Heads[head].Name;
        var own = layout.Layers.Index().Where(entry => entry.Item.DrainsFreely && entry.Item.Head == head)
            .Select(entry => result.Layers[entry.Index]).ToList();
        if (own.Count > 0 && deepest > own[^1].BottomDepthM && own[^1] == result.Layers[^1])
        {
            explanation.Warn(
                    "water_below_profile",
                    $"The water in '{name}' falls to {Figure.Rounded(deepest)} m, below the base of the profile at "
                    + $"{Figure.Rounded(own[^1].BottomDepthM)} m. "
                    + "Soil that has drained compacts no further. Give a floor_depth_m, or the deeper layers.")
                .About(path)
                .With("water_depth_m", deepest);
        }
        else if (own.Count > 0 && deepest > own[0].TopDepthM && !layout.Heads[head].IsUnconfined)
        {
            explanation.Note(
                    "confined_head_below_top",
                    $"'{name}' is taken as confined, so its fall changes pore pressure alone, "
                    + $"although its head goes below the top of '{own[0].Name}'. "
                    + "If soil there drains and grows lighter, set unconfined: true.")
                .About($"{path}.unconfined");
        }
    }
}

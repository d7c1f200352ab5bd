using Subsidence.Core.Inputs;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Dewatering.Site;

/// <summary>The rules for wells and rows of wells.</summary>
internal static class PumpChecks
{
    public static void CheckSettings(SeepageRequest request, Faults faults)
    {
        foreach (var (index, well) in request.Wells.Index())
        {
            CheckSettings(
                FieldPath.Element("wells", well.Name, index),
                "rate_m3_per_day",
                well.HasRateM3PerDay || well.HasWaterDepthM,
                (Pump.Given(well.HasStartDay, well.StartDay), Pump.Given(well.HasEndDay, well.EndDay)),
                [.. well.Schedule.Select(Pump.SettingOf)],
                faults);
        }

        foreach (var (index, row) in (request.Section?.WellRows ?? []).Index())
        {
            CheckSettings(
                FieldPath.Element("section.well_rows", row.Name, index),
                "rate_m3_per_day_per_m",
                row.HasRateM3PerDayPerM || row.HasWaterDepthM,
                (Pump.Given(row.HasStartDay, row.StartDay), Pump.Given(row.HasEndDay, row.EndDay)),
                [.. row.Schedule.Select(Pump.SettingOf)],
                faults);
        }
    }

    public static void CheckDays(string path, string field, double[] days, Faults faults)
    {
        foreach (int index in Enumerable.Range(0, days.Length).Where(index => index > 0 && days[index] < days[index - 1] + 1e-7))
        {
            faults.Add($"{path}[{index}].{field}", $"is {Exact(days[index])}, but must be after the {Exact(days[index - 1])} before it.");
        }
    }

    public static void CheckPlaces(FlowSite site, Faults faults)
    {
        foreach (var (index, pump) in site.Pumps.Index())
        {
            if (pump.ScreenBottom <= pump.ScreenTop || !site.Strata.Aquifers.Any(pump.Taps))
            {
                string aquifers = string.Join(
                    ", ", site.Strata.Aquifers.Select(body => $"'{body.Name}' from {Exact(body.Top)} to {Exact(body.Bottom)} m"));
                faults.Add(
                    pump.Path,
                    $"has a screen from {Exact(pump.ScreenTop)} to {Exact(pump.ScreenBottom)} m, which meets no aquifer: {aquifers}.");
            }

            foreach (var setting in pump.Settings.Where(setting => Math.Abs(setting.Rate ?? 0) > pump.Capacity * (1 + 1e-9)))
            {
                faults.Add(pump.Path, $"has a rate of {Exact(setting.Rate!.Value)}, but a capacity of only {Exact(pump.Capacity)}.");
            }

            foreach (var setting in pump.Settings.Where(setting => setting.WaterDepth > pump.ScreenBottom))
            {
                faults.Add(
                    pump.Path,
                    $"lowers its water to {Exact(setting.WaterDepth!.Value)} m, below its bottom at {Exact(pump.ScreenBottom)} m.");
            }

            bool Clashes(Pump other) => other.Place.DistanceTo(pump.Place) < other.Radius + pump.Radius
                && other.ScreenTop < pump.ScreenBottom && pump.ScreenTop < other.ScreenBottom;
            if (site.Pumps.Take(index).FirstOrDefault(Clashes) is { } earlier)
            {
                faults.Add(pump.Path, $"is in the same place as '{earlier.Name}'. Move it, or give one of them a schedule.");
            }

            bool isInWall = site.Walls.Any(wall => wall.DistanceTo(pump.Place) < pump.Radius)
                || (site.Request.Section?.Walls ?? []).Any(wall => Math.Abs(wall.XM - pump.Place.X) < pump.Radius);
            bool isInRiver = site.Rivers.Zip(site.Request.Rivers).Any(river => !river.Second.HasBedResistanceDays
                && pump.Taps(site.Strata.Aquifers[0]) && river.First.DistanceTo(pump.Place) < pump.Radius);
            if (isInWall || isInRiver)
            {
                faults.Add(
                    pump.Path, $"stands on {(isInWall ? "a wall" : "the bank of a river")}. Move it to one side, by at least its radius.");
            }
        }
    }

    /// <summary>For a study in which no plan chooses the rates.</summary>
    public static void RequireSettings(FlowSite site, Faults faults)
    {
        foreach (var pump in site.Pumps.Where(pump => pump.Settings.Length == 0))
        {
            faults.Add(pump.Path, $"needs rate_m3_per_day{(site.IsSection ? "_per_m" : "")}, water_depth_m or a schedule.");
        }
    }

    public static void CheckClosedForm(FlowSite site, Faults faults)
    {
        var request = site.Request;
        (bool IsThere, string What)[] obstacles =
        [
            (site.Strata.Aquifers.Length > 1, "more than one aquifer"),
            (site.Strata.Aquifers[0].Saturated <= 0, "an aquifer that starts dry"),
            (site.Strata.Cover is not null && !site.HoldsCover, "a cover that drains"),
            (request.Extent is not null, "an extent"),
            (request.Zones.Count > 0, "zones"),
            (site.HasRecharge, "recharge"),
            (site.Dig is not null, "a pit"),
            (site.Rivers.Length + site.Walls.Length > 1, "more than one boundary"),
            (site.Rivers.Concat(site.Walls).Any(course => course.Segments.Length > 1), "a boundary that is not one straight line"),
            (request.Rivers.Any(river => river.HasWaterDepthM || river.Levels.Count > 0 || river.HasBedResistanceDays),
                "a river with its own level or bed"),
            (request.Walls.Any(wall => wall.HasResistanceDays || (wall.HasToeDepthM && wall.ToeDepthM < site.Strata.Aquifers[0].Bottom)),
                "a wall that water can pass"),
            (site.Pumps.Any(pump => pump.Settings.Any(setting => setting.WaterDepth is not null)), "a well that runs by level"),
        ];
        if (obstacles.Where(obstacle => obstacle.IsThere).Select(obstacle => obstacle.What).ToList() is { Count: > 0 } found)
        {
            faults.Add("method", $"is closed_form, which cannot take {string.Join(", or ", found)}. Use grid.");
        }
    }

    private static void CheckSettings(
        string path, string rate, bool isSteady, (double? Start, double? End) days, Duty[] schedule, Faults faults)
    {
        if (schedule.Length > 0 && (isSteady || days.Start is not null))
        {
            faults.Add($"{path}.schedule", $"is given beside {rate}, water_depth_m or start_day. Put those in the schedule.");
        }
        else if (!isSteady && schedule.Length == 0 && (days.Start ?? days.End) is not null)
        {
            faults.Add(path, $"has a start_day or end_day, but no {rate} or water_depth_m.");
        }

        double start = schedule.Length > 0 ? schedule[^1].Day : days.Start ?? 0;
        if (days.End <= start)
        {
            faults.Add($"{path}.end_day", $"is {Exact(days.End.Value)}, but must be after the last start_day, {Exact(start)}.");
        }

        CheckDays($"{path}.schedule", "start_day", [.. schedule.Select(setting => setting.Day)], faults);
        foreach (int index in Enumerable.Range(0, schedule.Length).Where(index => schedule[index] is { Rate: null, WaterDepth: null }))
        {
            faults.Add($"{path}.schedule[{index}]", $"needs {rate} or water_depth_m.");
        }
    }
}

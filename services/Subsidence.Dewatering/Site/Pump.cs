using Subsidence.Core.Inputs;
using Subsidence.V1;

namespace Subsidence.Dewatering.Site;

/// <summary>How a pump runs from one day on.</summary>
/// <param name="Rate">Null where only a level is given.</param>
internal readonly record struct Duty(double Day, double? Rate, double? WaterDepth);

/// <summary>A well in plan, or one metre of a row of wells in section.</summary>
internal sealed record Pump(string Name, string Path, Place Place, double Radius, double ScreenTop, double ScreenBottom, Duty[] Settings)
{
    public double Capacity { get; init; } = double.PositiveInfinity;

    /// <summary>Between the wells of a row.</summary>
    public double Spacing { get; init; }

    public string Group { get; init; } = "";

    public static Pump Of(Well well, int index, Strata strata) => new(
        well.Name,
        FieldPath.Element("wells", well.Name, index),
        new(well.XM, well.YM),
        well.HasRadiusM ? well.RadiusM : 0.15,
        well.ScreenTopDepthM,
        BottomOf(well.ScreenTopDepthM, Given(well.HasScreenBottomDepthM, well.ScreenBottomDepthM), strata),
        SettingsOf(
            new(well.StartDay, Given(well.HasRateM3PerDay, well.RateM3PerDay), Given(well.HasWaterDepthM, well.WaterDepthM)),
            well.Schedule.Select(SettingOf),
            Given(well.HasEndDay, well.EndDay)))
    {
        Capacity = well.HasCapacityM3PerDay ? well.CapacityM3PerDay : double.PositiveInfinity,
        Group = well.Group,
    };

    public static Pump Of(WellRow row, int index, Strata strata) => new(
        row.Name,
        FieldPath.Element("section.well_rows", row.Name, index),
        new(row.XM, 0),
        row.HasRadiusM ? row.RadiusM : 0.1,
        row.ScreenTopDepthM,
        BottomOf(row.ScreenTopDepthM, Given(row.HasScreenBottomDepthM, row.ScreenBottomDepthM), strata),
        SettingsOf(
            new(row.StartDay, Given(row.HasRateM3PerDayPerM, row.RateM3PerDayPerM), Given(row.HasWaterDepthM, row.WaterDepthM)),
            row.Schedule.Select(SettingOf),
            Given(row.HasEndDay, row.EndDay)))
    {
        Capacity = row.HasCapacityM3PerDayPerM ? row.CapacityM3PerDayPerM : double.PositiveInfinity,
        Spacing = row.HasSpacingM ? row.SpacingM : 1,
    };

    public static Duty SettingOf(WellSetting line) =>
        new(line.StartDay, Given(line.HasRateM3PerDay, line.RateM3PerDay), Given(line.HasWaterDepthM, line.WaterDepthM));

    public static Duty SettingOf(WellRowSetting line) =>
        new(line.StartDay, Given(line.HasRateM3PerDayPerM, line.RateM3PerDayPerM), Given(line.HasWaterDepthM, line.WaterDepthM));

    public static double? Given(bool isGiven, double value) => isGiven ? value : null;

    public static Duty[] SettingsOf(Duty steady, IEnumerable<Duty> schedule, double? endDay)
    {
        var settings = steady is { Rate: null, WaterDepth: null } ? schedule.ToList() : [steady];
        return endDay is double end && settings.Count > 0 ? [.. settings.Where(line => line.Day < end), new(end, 0, null)] : [.. settings];
    }

    /// <summary>The setting in force just before a day.</summary>
    public Duty Before(double day)
    {
        int count = Settings.Length;
        while (count > 0 && Settings[count - 1].Day >= day)
        {
            count--;
        }

        return count > 0 ? Settings[count - 1] : new(0, 0, null);
    }

    public bool Taps(WaterBody aquifer) => ScreenTop < aquifer.Bottom && ScreenBottom > aquifer.Top;

    // A well that goes on below its lowest aquifer draws no more for that.
    private static double BottomOf(double top, double? bottom, Strata strata)
    {
        double given = bottom ?? strata.Depth;
        return Math.Min(given, strata.Aquifers.LastOrDefault(aquifer => aquifer.Top < given && aquifer.Bottom > top)?.Bottom ?? given);
    }
}

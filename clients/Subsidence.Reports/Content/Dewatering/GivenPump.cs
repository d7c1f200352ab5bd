using Subsidence.Reports.Documents;
using Subsidence.Reports.Units;
using Subsidence.V1;
using static Subsidence.Reports.Content.Cells;

namespace Subsidence.Reports.Content.Dewatering;

/// <summary>A well in plan, or a row of wells in section, as it was given.</summary>
internal sealed record GivenPump(string Name, double X)
{
    private double? Y { get; init; }

    private double? Spacing { get; init; }

    private (double? Radius, double? Top, double? Bottom) Screen { get; init; }

    private Setting Steady { get; init; }

    private Setting[] Schedule { get; init; } = [];

    private double? EndDay { get; init; }

    private double? Capacity { get; init; }

    private string Group { get; init; } = "";

    public static Block?[] Tables(FlowScene scene)
    {
        List<GivenPump> pumps = [.. scene.Section?.WellRows.Select(Of) ?? scene.Wells.Select(Of)];
        var (kind, caption) = scene.Section is null ? ("Well", "Wells, as given") : ("Row", "Rows of wells, as given");
        return
        [
            Table.Of("given-wells", caption, pumps)
                .Text(kind, pump => pump.Name)
                .Number("x", Measure.Length, pump => pump.X)
                .Number("y", Measure.Length, pump => pump.Y)
                .Number("Spacing", Measure.Length, pump => pump.Spacing)
                .Number("Radius", Measure.Length, pump => pump.Screen.Radius)
                .Number("Screen from", Measure.Length, pump => pump.Screen.Top)
                .Number("Screen to", Measure.Length, pump => pump.Screen.Bottom)
                .Number("Rate", scene.Rate, pump => pump.Steady.Rate)
                .Number("Level", Measure.Length, pump => pump.Steady.Level)
                .Number("Capacity", scene.Rate, pump => pump.Capacity)
                .Label("From day", pump => pump.Steady.Day)
                .Label("To day", pump => pump.EndDay)
                .Text("Group", pump => pump.Group).Build(),
            Table.Of("given-schedules", "Schedules", pumps.SelectMany(pump => pump.Schedule, (pump, step) => (pump.Name, Step: step)))
                .Text(kind, row => row.Name)
                .Label("From day", row => row.Step.Day)
                .Number("Rate", scene.Rate, row => row.Step.Rate)
                .Number("Level", Measure.Length, row => row.Step.Level).Build(),
        ];
    }

    private static GivenPump Of(Well well) => new(well.Name, well.XM)
    {
        Y = well.YM,
        Screen = (
            If(well.HasRadiusM, well.RadiusM),
            If(well.HasScreenTopDepthM, well.ScreenTopDepthM),
            If(well.HasScreenBottomDepthM, well.ScreenBottomDepthM)),
        Steady = new(
            If(well.HasStartDay, well.StartDay), If(well.HasRateM3PerDay, well.RateM3PerDay), If(well.HasWaterDepthM, well.WaterDepthM)),
        Schedule = [.. well.Schedule.Select(step =>
            new Setting(step.StartDay, If(step.HasRateM3PerDay, step.RateM3PerDay), If(step.HasWaterDepthM, step.WaterDepthM)))],
        EndDay = If(well.HasEndDay, well.EndDay),
        Capacity = If(well.HasCapacityM3PerDay, well.CapacityM3PerDay),
        Group = well.Group,
    };

    private static GivenPump Of(WellRow row) => new(row.Name, row.XM)
    {
        Spacing = If(row.HasSpacingM, row.SpacingM),
        Screen = (
            If(row.HasRadiusM, row.RadiusM),
            If(row.HasScreenTopDepthM, row.ScreenTopDepthM),
            If(row.HasScreenBottomDepthM, row.ScreenBottomDepthM)),
        Steady = new(
            If(row.HasStartDay, row.StartDay), If(row.HasRateM3PerDayPerM, row.RateM3PerDayPerM), If(row.HasWaterDepthM, row.WaterDepthM)),
        Schedule = [.. row.Schedule.Select(step =>
            new Setting(step.StartDay, If(step.HasRateM3PerDayPerM, step.RateM3PerDayPerM), If(step.HasWaterDepthM, step.WaterDepthM)))],
        EndDay = If(row.HasEndDay, row.EndDay),
        Capacity = If(row.HasCapacityM3PerDayPerM, row.CapacityM3PerDayPerM),
    };

    private readonly record struct Setting(double? Day, double? Rate, double? Level);
}

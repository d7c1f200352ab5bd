using Google.Protobuf.Collections;
using Subsidence.Core.Explanations;
using Subsidence.Reports.Documents;
using Subsidence.Reports.Units;
using Subsidence.V1;
using static Subsidence.Reports.Content.Cells;

namespace Subsidence.Reports.Content.Dewatering;

/// <summary>The tables of a result of flow.</summary>
internal sealed class FlowTables(FlowScene scene, SeepageResult result)
{
    public static readonly Measure Variance = new(new("mm²", 1e-6), new("cm²", 1e-4), new("in²", 0.0254 * 0.0254));

    private const int MostInSummary = 30;

    private IEnumerable<int> Reports => Rows(Math.Max(1, result.Days.Count));

    public static string Ratio(double slope) => slope > 1e-5 ? $"1/{Figure.Rounded(1 / slope)}" : "under 1/100000";

    public static Table Balance(WaterBalance balance, Measure volume, string caption) => Table.Of("water-balance", caption, balance.Terms)
        .Text("Term", term => term.Name.Replace('_', ' '))
        .Number("In", volume, term => If(term.VolumeM3 > 0, term.VolumeM3))
        .Number("Out", volume, term => If(term.VolumeM3 < 0, -term.VolumeM3));

    public Table Balance() => Balance(
        result.Balance,
        scene.Volume,
        $"{(result.Days.Count == 0 ? "The water of one day" : "The water of the whole time")}, "
        + $"closed to {Figure.Percent(result.Balance.Error, 1)}");

    /// <summary>Where the water came from and went, and the records that only the files hold.</summary>
    public Block?[] Water(Shown shown) => [Wells(shown), Boundaries(shown), Balance(), Hydrographs(), .. Maps()];

    public Table Points(Shown shown) => Table.Of("points", "Water at the points", ByDay(result.Points), Within(shown, result.Points.Count))
        .Text("Point", row => row.Item.Name)
        .Label("Day", row => DayOf(row.Report))
        .Number("Drawdown", Measure.Length, row => row.Item.DrawdownM[row.Report])
        .Number("Depth to water", Measure.Length, row => row.Item.WaterDepthM[row.Report])
        .Number("Settlement", Measure.Settlement, row => At(row.Item.SettlementM, row.Report));

    public Table Aquifers() => Table.Of(
            "aquifers",
            "Drawdown in each aquifer",
            ByDay(result.Points.Where(point => point.Aquifers.Count > 1)
                .SelectMany(point => point.Aquifers, (point, aquifer) => (point.Name, Aquifer: aquifer))))
        .Text("Point", row => row.Item.Name)
        .Text("Aquifer", row => row.Item.Aquifer.Name)
        .Label("Day", row => DayOf(row.Report))
        .Number("Drawdown", Measure.Length, row => row.Item.Aquifer.DrawdownM[row.Report]);

    public Table Hydrographs() => Table.Of(
            "hydrographs", "Hydrographs", result.Points.SelectMany(point => Rows(point.HydrographM.Count), (point, at) => (point, at)),
            Shown.InFiles)
        .Text("Point", row => row.point.Name)
        .Number("Day", Measure.Plain, row => result.HydrographDays[row.at])
        .Number("Drawdown", Measure.Length, row => row.point.HydrographM[row.at]);

    public Table Wells(Shown shown)
    {
        var wells = result.Wells.Select(well => (well.Name, Rates: well.RateM3PerDay, well.WaterDepthM, well.RanDry))
            .Concat(result.WellRows.Select(row => (row.Name, Rates: row.RateM3PerDayPerM, row.WaterDepthM, row.RanDry))).ToList();
        return Table.Of("wells", "Wells", ByDay(wells), Within(shown, wells.Count))
            .Text("Well", row => row.Item.Name)
            .Label("Day", row => DayOf(row.Report))
            .Number("Rate achieved", scene.Rate, row => row.Item.Rates[row.Report])
            .Number("Depth to water in it", Measure.Length, row => row.Item.WaterDepthM[row.Report])
            .Text("Note", row => row.Item.RanDry ? "runs dry at some time" : "");
    }

    public Table Boundaries(Shown shown)
    {
        var boundaries = result.Rivers.Select(river => (river.Name, Inflows: river.InflowM3PerDay))
            .Concat(result.Boundaries.Select(edge => (edge.Name, Inflows: edge.InflowM3PerDayPerM))
                .Where(edge => edge.Inflows.Any(flow => flow != 0))).ToList();
        return Table.Of("boundaries", "Flow from rivers and edges into the ground", ByDay(boundaries), Within(shown, boundaries.Count))
            .Text("Boundary", row => row.Item.Name)
            .Label("Day", row => DayOf(row.Report))
            .Number("Inflow", scene.Rate, row => row.Item.Inflows[row.Report]);
    }

    /// <summary>A factor falls short, as against a check that was only left out.</summary>
    public static bool Fails(IEnumerable<Finding> findings) => findings.Any(finding => finding.Code is "piping" or "heave" or "uplift");

    public Table Floor(Shown shown)
    {
        var rows = result.Safety.Select((safety, report) => (Safety: safety, Report: (int?)report)).ToList();
        if (result.LeastSafety is { HasDay: true, Safe: false } least && !result.Days.Contains(least.Day))
        {
            rows.Insert(result.Days.Count(day => day < least.Day), (least, null));
        }

        return Table.Of(
                "floor",
                result.Pit is null ? "Safety of the ground surface" : "The floor, and its safety factors",
                rows.Where(row => result.Pit is not null || row.Safety.ExitGradient > 0),
                shown)
            .Label("Day", row => If(row.Safety.HasDay, row.Report is null ? Math.Round(row.Safety.Day, 3) : row.Safety.Day))
            .Number("Floor", Measure.Length, row => At(result.Pit?.FloorDepthM, row.Report))
            .Number("Water under it", Measure.Length, row => At(result.Pit?.WaterDepthM, row.Report))
            .Number(
                "Inflow", scene.Rate, row => At(result.Pit?.InflowM3PerDay, row.Report) ?? At(result.Pit?.InflowM3PerDayPerM, row.Report))
            .Number("Exit gradient", Measure.Plain, row => If(row.Safety.HasExitGradient, row.Safety.ExitGradient))
            .Number(
                "Piping",
                Measure.Plain,
                row => If(row.Safety.HasPipingSafetyFactor, row.Safety.PipingSafetyFactor),
                style: NumberStyle.Significant)
            .Number(
                "Heave",
                Measure.Plain,
                row => If(row.Safety.HasHeaveSafetyFactor, row.Safety.HeaveSafetyFactor),
                style: NumberStyle.Significant)
            .Number(
                "Uplift",
                Measure.Plain,
                row => If(row.Safety.HasUpliftSafetyFactor, row.Safety.UpliftSafetyFactor),
                style: NumberStyle.Significant)
            .Text("Safe", row => row.Safety.NotChecked.Count > 0
                ? $"{string.Join(" and ", row.Safety.NotChecked)} not checked"
                : YesNo(row.Safety.Safe))
            .Mark(row => !row.Safety.Safe);
    }

    public static Table Neighbours(IEnumerable<(string Plan, NeighbourSettlement Settled)> rows) =>
        Table.Of("neighbours", "The neighbours, at their worst", rows, Shown.InSummary)
            .Text("Neighbour", row => row.Settled.Name)
            .Text("Plan", row => row.Plan)
            .Number("Settlement", Measure.Settlement, row => row.Settled.GreatestSettlementM)
            .Number("Differential", Measure.Settlement, row => row.Settled.DifferentialSettlementM)
            .Text("Distortion", row => Ratio(row.Settled.AngularDistortion))
            .Text("Tilt", row => Ratio(row.Settled.Tilt))
            .Number("Variance", Variance, row => row.Settled.VarianceM2, Shown.InReport)
            .Text("Damage", row => $"{row.Settled.DamageGrade}, {row.Settled.Damage}")
            .Text("Within limits", row => YesNo(row.Settled.WithinLimits), Shown.InReport)
            .Mark(row => !row.Settled.WithinLimits);

    public IEnumerable<Table> Maps() =>
    [
        Map("drawdown-map", "Drawdown", Measure.Length, result.DrawdownMaps),
        Map("settlement-map", "Settlement", Measure.Settlement, result.SettlementMaps),
    ];

    private static Table Map(string name, string quantity, Measure measure, IEnumerable<SeepageMap> maps) =>
        Table.Of(name, $"{quantity} on a grid", maps.SelectMany(map => Rows(map.ValuesM.Count), (map, at) => (map, at)), Shown.InFiles)
            .Text("Aquifer", row => row.map.Name)
            .Label("Day", row => If(row.map.HasDay, row.map.Day))
            .Number("x", Measure.Length, row => row.map.XM[row.at % row.map.XM.Count])
            .Number("y", Measure.Length, row => row.map.YM[row.at / row.map.XM.Count])
            .Number(quantity, measure, row => row.map.ValuesM[row.at]);

    private static double? At(RepeatedField<double>? values, int? report) =>
        values is { Count: > 0 } && report is int at ? values[at] : null;

    private double? DayOf(int report) => At(result.Days, report);

    private Shown Within(Shown shown, int count) => count * Reports.Count() > MostInSummary ? Shown.InReport : shown;

    private IEnumerable<(T Item, int Report)> ByDay<T>(IEnumerable<T> items) =>
        items.SelectMany(_ => Reports, (item, report) => (item, report));
}

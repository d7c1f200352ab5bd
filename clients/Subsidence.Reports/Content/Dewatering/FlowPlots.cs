using Subsidence.Core.Explanations;
using Subsidence.Reports.Documents;
using Subsidence.Reports.Plots;
using Subsidence.Reports.Units;
using Subsidence.V1;

namespace Subsidence.Reports.Content.Dewatering;

/// <summary>Maps, the flow net, hydrographs and troughs.</summary>
internal static class FlowPlots
{
    public static readonly Axis Settlement = new("Settlement", Measure.Settlement) { IsDownward = true, ShowsZero = true };
    public static readonly Axis Distance = new("Distance", Measure.Length) { IsTight = true };

    private const int MostLines = 12;

    private static readonly Axis East = new("x", Measure.Length), North = new("y", Measure.Length);

    /// <param name="beside">A plot to stand beside the hydrographs.</param>
    public static IEnumerable<Block?> Flow(FlowScene scene, SeepageResult result, Block? beside = null) =>
    [
        .. result.DrawdownMaps.Select(map => new ContourPlot(
            $"Drawdown in {map.Name}{When(map)}", East, North, new("Drawdown", Measure.Length), FieldOf(map),
            scene.InPlan(map)) { Bands = 18 }),
        Hydrographs(result),
        beside,
        result.FlowNet is { } net ? FlowNet(scene, result, net) : null,
    ];

    public static IEnumerable<Block?> Troughs(FlowScene scene, SeepageResult result) =>
    [
        scene.Section is null
            ? result.SettlementMaps.Select(map => new ContourPlot(
                $"Settlement of open ground{When(map)}", East, North, Settlement, FieldOf(map),
                scene.InPlan(map)) { Colour = Palette.Vermilion, Bands = 14 })
                .FirstOrDefault()
            : result.SettlementMaps.Where(map => map.ValuesM.Any(value => Math.Abs(value) > 1e-6)).TakeLast(6)
                .ToList() is { Count: > 0 } maps
                ? new Chart("Settlement of open ground", Distance, Settlement, maps.SelectMany((map, index) =>
                    Trough(scene, map, map.HasDay ? $"Day {Figure.Exact(map.Day)}" : "", Palette.At(index))))
                : null,
        result.Neighbours.Count == 0 ? null : new Chart(
            "Settlement under the neighbours",
            scene.Section is null ? Distance with { Name = "Distance round the outline" } : Distance,
            Settlement,
            result.Neighbours.Take(MostLines).Select((neighbour, index) => Under(scene, neighbour, neighbour.Name, Palette.At(index)))),
    ];

    /// <summary>One line for each side of the pit.</summary>
    public static IEnumerable<Line> Trough(FlowScene scene, SeepageMap map, string name, string colour, bool isDashed = false) =>
        map.XM.Zip(map.ValuesM.Select(WithoutRounding)).GroupBy(point => scene.Pit is { HasXMaxM: true } pit && point.First > pit.XMaxM)
            .Select((side, index) =>
            new Line(
                index == 0 ? name : "", [.. side.Select(point => point.First)], [.. side.Select(point => point.Second)], colour, isDashed));

    public static Line Under(FlowScene scene, NeighbourSettlement neighbour, string name, string colour, bool isDashed = false)
    {
        List<double> along = [scene.Section is null ? 0 : neighbour.Points[0].XM];
        foreach (var (from, to) in neighbour.Points.Zip(neighbour.Points.Skip(1)))
        {
            along.Add(along[^1] + double.Hypot(to.XM - from.XM, to.YM - from.YM));
        }

        return new Line(name, along, [.. neighbour.Points.Select(point => point.SettlementM)], colour, isDashed);
    }

    // A rise of under 0.1 mm at a held edge would give the axis a whole step more.
    private static double WithoutRounding(double settlement) => settlement is < 0 and > -1e-4 ? 0 : settlement;

    private static string When(SeepageMap map) => map.HasDay ? $" on day {Figure.Exact(map.Day)}" : "";

    private static GridField FieldOf(SeepageMap map) => new(map.XM, map.YM, map.ValuesM);

    private static Chart? Hydrographs(SeepageResult result) =>
        result.HydrographDays.Count < 2 || result.Points.Count == 0 ? null : new Chart(
        "Hydrographs",
        FlowScene.Days,
        new Axis("Drawdown", Measure.Length) { IsDownward = true, ShowsZero = true },
        result.Points.Take(MostLines)
            .Select((point, index) => new Line(point.Name, result.HydrographDays, point.HydrographM, Palette.At(index), index >= 6)));

    // Above the water table the cells hold no flow, so a mask covers them.
    private static ContourPlot FlowNet(FlowScene scene, SeepageResult result, FlowNet net)
    {
        var stream = new GridField(net.XM, net.DepthsM, net.StreamM3PerDayPerM);
        double[] tubes = stream.RoundLevels(10);
        string each = tubes.Length > 1 ? $", {Figure.Rounded(tubes[1] - tubes[0])} m³/day/m apart" : "";
        return new ContourPlot(
            $"Flow net{(result.Days.Count > 0 ? $" on day {Figure.Exact(result.Days[^1])}" : "")}",
            Distance,
            new Axis("Depth", Measure.Length) { IsDownward = true },
            new Axis("Head, as a depth below the ground", Measure.Length),
            new GridField(net.XM, net.DepthsM, net.WaterDepthsM),
            [
                new Isolines($"Flow lines{each}", stream, [.. tubes.Where(level => level != 0)], Palette.Green, 1.3),
                new Shape("Drained soil", [.. net.XM, net.XM[^1], net.XM[0]], [.. net.WaterTableDepthsM, 0, 0], "#f3eee4", "#c9bfa9"),
                new Line("Water table", net.XM, net.WaterTableDepthsM, Palette.Blue),
                .. scene.InSection(result.Pit?.FloorDepthM[^1] ?? 0, net.DepthsM[^1]),
            ])
        {
            IsWide = true,
            Bands = 18,
        };
    }
}

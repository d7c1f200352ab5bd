using Subsidence.Core.Explanations;
using Subsidence.Reports.Documents;
using Subsidence.Reports.Plots;
using Subsidence.Reports.Units;
using Subsidence.V1;
using static Subsidence.Reports.Content.Cells;

namespace Subsidence.Reports.Content.Dewatering;

internal static class DewaterDocument
{
    private const string Staged = "Staged", AtOnce = "All at once";
    private const string Instruction = "Set the pumps as each stage starts. Dig only once the water is below its target.";

    public static Document Of(DewaterRequest request, DewaterResult result)
    {
        var scene = FlowScene.Of(request);
        var flow = result.Staged.Seepage;
        var tables = new FlowTables(scene, flow);
        string kept = result.Staged.Stages[^1] is { HasWaterDepthM: false, Reliefs.Count: > 0 } ? "safe against uplift" : "dry";
        string headline = result switch
        {
            { Staged.MeetsTargets: false } => $"No plan keeps the floor {kept}.",
            { Feasible: false } when FlowTables.Fails(result.Findings) => "The floor is drained, but not safe against the water.",
            { Feasible: false } => $"No plan keeps the floor {kept} and spares the neighbours.",
            _ when VolumeOf(result.Staged) <= 0 => "The floor stays dry with no pumping.",
            { VolumeSaved: >= 0.005 } => $"Staged pumping keeps the floor {kept} with {Figure.Percent(result.VolumeSaved, 2)} less water.",
            _ => $"This plan keeps the floor {kept}.",
        };
        KeyFigure?[] figures =
        [
            new("Pumped, staged", VolumeOf(result.Staged), scene.Volume),
            new("Pumped, all at once", VolumeOf(result.AllAtOnce), scene.Volume),
            new("Greatest rate, staged", result.Staged.Stages.Max(TotalOf), scene.Rate),
            flow.HasGreatestSettlementM ? new("Settlement, staged", SettlementOf(result.Staged), Measure.Settlement) : null,
            flow.HasGreatestSettlementM ? new("Settlement, all at once", SettlementOf(result.AllAtOnce), Measure.Settlement) : null,
        ];
        var neighbours = flow.Neighbours.Zip(result.AllAtOnce.Seepage.Neighbours)
            .SelectMany(pair => new[] { (Staged, pair.First), (AtOnce, pair.Second) });
        var plots = FlowPlots.Flow(scene, flow, FlowPlots.Troughs(scene, flow).First());
        return new Document("Dewatering plan", request.Title, headline, result.Provenance)
        {
            Tone = !result.Feasible
                ? Tone.Bad
                : (result.Findings.Any(finding => finding.Severity == Severity.Critical) ? Tone.Caution : Tone.Good),
            Sentences = [result.Summary],
            Figures = [.. figures.OfType<KeyFigure>()],
            Sections =
            [
                new(result.Feasible ? "Schedule for the site" : "The nearest schedule, which breaks a limit", Schedule(scene, result)),
                new(
                    "Beside all at once",
                    [Rates(scene, result), Levels(result), FlowTables.Neighbours(neighbours), .. Troughs(scene, result)]),
                new("The staged plan", [.. plots, tables.Floor(Shown.InReport), tables.Points(Shown.InReport)]),
                new("Its water", tables.Water(Shown.InReport)),
                FlowInputs.Of(request, result.MarginM),
            ],
            Findings = result.Findings,
            Steps = result.Steps,
        };
    }

    private static double VolumeOf(PumpingPlan plan) => plan.VolumeM3 + plan.VolumeM3PerM;

    private static double RateOf(PlannedRate rate) => rate.RateM3PerDay + rate.RateM3PerDayPerM;

    private static double TotalOf(PumpingStage stage) => stage.Rates.Sum(RateOf);

    private static double SettlementOf(PumpingPlan plan) =>
        plan.Seepage.Neighbours.Select(neighbour => neighbour.GreatestSettlementM).DefaultIfEmpty(plan.Seepage.GreatestSettlementM).Max();

    private static IEnumerable<Block?> Schedule(FlowScene scene, DewaterResult result)
    {
        var stages = result.Staged.Stages;
        double? DiggingDayOf(PumpingStage stage) =>
            If(stage.FloorDepthM > (stages.ElementAtOrDefault(stages.IndexOf(stage) - 1)?.FloorDepthM ?? 0), stage.DiggingDay);
        var reliefs = stages.SelectMany(stage => stage.Reliefs, (stage, relief) => (Stage: stage, Relief: relief));
        var byWell = Table.Of(
            "rates", "The rate of each well, from the day that each stage starts", Rows(stages[0].Rates.Count), Shown.InSummary)
            .Text("Well", well => stages[0].Rates[well].Name);
        foreach (var stage in stages.Where(stage => TotalOf(stage) > 0))
        {
            byWell.Number($"Day {Figure.Exact(stage.StartDay)}", scene.Rate, well => RateOf(stage.Rates[well]));
        }

        return
        [
            Table.Of("schedule", Instruction, stages.Index(), Shown.InSummary)
                .Text("Stage", row => row.Item.Name)
                .Label("From day", row => row.Item.StartDay)
                .Label("Dig from", row => DiggingDayOf(row.Item))
                .Label("To day", row => row.Item.EndDay)
                .Number("Floor", Measure.Length, row => row.Item.FloorDepthM)
                .Number("Target", Measure.Length, row => If(row.Item.HasWaterDepthM, row.Item.TargetWaterDepthM), Shown.InReport)
                .Number("Water", Measure.Length, row => If(row.Item.HasWaterDepthM, row.Item.WaterDepthM))
                .Number("Rate", scene.Rate, row => TotalOf(row.Item))
                .Number(AtOnce, scene.Rate, row => TotalOf(result.AllAtOnce.Stages[row.Index]), Shown.InReport)
                .Mark(row => row.Item.HasWaterDepthM && row.Item.WaterDepthM < row.Item.TargetWaterDepthM - 1e-6).Build(),
            Table.Of("relief", "Against uplift, dig only once these heads are below their targets", reliefs, Shown.InSummary)
                .Text("Stage", row => row.Stage.Name)
                .Label("Dig from", row => DiggingDayOf(row.Stage))
                .Text("Aquifer", row => row.Relief.Name)
                .Number("Target", Measure.Length, row => row.Relief.TargetWaterDepthM)
                .Number("Head", Measure.Length, row => row.Relief.WaterDepthM)
                .Mark(row => row.Relief.WaterDepthM < row.Relief.TargetWaterDepthM - 1e-6).Build(),
            stages[0].Rates.Count > 1 && VolumeOf(result.Staged) > 0 ? byWell.Build() : null,
            Table.Of("limits", "The limits that bind", result.BindingLimits, Shown.InReport)
                .Text("Limit", limit => Words(limit.Limit))
                .Prose("How", limit => limit.Description)
                .Text("Prevents a plan", limit => YesNo(limit.PreventsPlan))
                .Mark(limit => limit.PreventsPlan).Build(),
        ];
    }

    private static Chart Rates(FlowScene scene, DewaterResult result)
    {
        static Line Steps(string name, PumpingPlan plan, string colour, bool isDashed) => new(
            name,
            [.. plan.Stages.SelectMany(stage => new[] { stage.StartDay, stage.EndDay })],
            [.. plan.Stages.SelectMany(stage => Enumerable.Repeat(TotalOf(stage), 2))],
            colour,
            isDashed);
        return new Chart(
            "The rate of all the plan's wells",
            FlowScene.Days,
            new Axis("Rate", scene.Rate) { ShowsZero = true },
            Steps(Staged, result.Staged, Palette.Blue, false),
            Steps(AtOnce, result.AllAtOnce, Palette.Vermilion, true));
    }

    private static Chart Levels(DewaterResult result)
    {
        var stages = result.Staged.Stages;
        static Line? Water(string name, SeepageResult flow, string colour, bool isDashed) =>
            flow.Pit.HydrographM.Count == 0 ? null : new(name, flow.HydrographDays, flow.Pit.HydrographM, colour, isDashed);
        return new Chart(
            "The floor, and the highest water under it",
            FlowScene.Days,
            new Axis("Depth", Measure.Length) { IsDownward = true, ShowsZero = true },
            new Line(
                "Floor",
                [0, .. stages.SelectMany(stage => new[] { stage.DiggingDay, stage.EndDay })],
                [0, .. stages.SelectMany((stage, index) => new[] { index == 0 ? 0 : stages[index - 1].FloorDepthM, stage.FloorDepthM })],
                Palette.Ink),
            Water(Staged, result.Staged.Seepage, Palette.Blue, false),
            Water(AtOnce, result.AllAtOnce.Seepage, Palette.Vermilion, true));
    }

    private static IEnumerable<Block?> Troughs(FlowScene scene, DewaterResult result)
    {
        var (staged, atOnce) = (result.Staged.Seepage, result.AllAtOnce.Seepage);
        return
        [
            scene.Section is null || staged.SettlementMaps.Count == 0 ? null : new Chart(
                "Settlement of open ground at the end",
                FlowPlots.Distance,
                FlowPlots.Settlement,
                [
                    .. FlowPlots.Trough(scene, staged.SettlementMaps[^1], Staged, Palette.Blue),
                    .. FlowPlots.Trough(scene, atOnce.SettlementMaps[^1], AtOnce, Palette.Vermilion, isDashed: true),
                ]),
            .. staged.Neighbours.Zip(atOnce.Neighbours).Take(6).Select(pair => new Chart(
                $"Settlement under {pair.First.Name}",
                scene.Section is null ? FlowPlots.Distance with { Name = "Distance round the outline" } : FlowPlots.Distance,
                FlowPlots.Settlement,
                FlowPlots.Under(scene, pair.First, Staged, Palette.Blue),
                FlowPlots.Under(scene, pair.Second, AtOnce, Palette.Vermilion, isDashed: true))),
        ];
    }
}

using Subsidence.Reports.Documents;
using Subsidence.Reports.Units;
using Subsidence.V1;
using static Subsidence.Reports.Content.Cells;
using static Subsidence.Reports.Content.Dewatering.ExcavationDocument;

namespace Subsidence.Reports.Content.Dewatering;

internal static class ExcavationTables
{
    public static Table Supports(ExcavationResult result)
    {
        var rows = result.Supports.Select(support => (Support: support, Forces: result.Plans[^1].Phases
            .SelectMany(phase => phase.Supports.Where(force => force.Name == support.Name)
                .Select(force => (phase.Name, force.ForceKn, force.Yielding))).ToList()));
        return Table.Of("supports", "The force in one anchor or strut of each row", rows, Shown.InSummary)
            .Text("Row", row => row.Support.Name)
            .Number("Depth", Measure.Length, row => row.Support.DepthsM[0])
            .Text("Put in before digging", row => row.Support.Stage, Shown.InReport)
            .Number("First", Measure.Force, row => row.Forces.Count > 0 ? row.Forces[0].ForceKn : null)
            .Number("Last", Measure.Force, row => row.Forces.Count > 0 ? row.Forces[^1].ForceKn : null)
            .Number("Greatest", Measure.Force, row => row.Forces.Max(force => (double?)force.ForceKn))
            .Text("Greatest in", row => row.Forces.Count > 0 ? row.Forces.MaxBy(force => force.ForceKn).Name : "")
            .Mark(row => row.Forces.Exists(force => force.Yielding));
    }

    public static Table Neighbours(ExcavationResult result) => Damage(
        Table.Of(
                "neighbours",
                "The worst of any phase under each neighbour",
                result.Plans.SelectMany(plan => plan.Neighbours.Select(neighbour => (Plan: plan, Neighbour: neighbour))),
                Shown.InSummary)
            .Text("Plan", row => result.Plans.Count > 1 ? NameOf(row.Plan) : "")
            .Mark(row => !row.Neighbour.WithinLimits),
        row => row.Neighbour);

    public static Table Layers(ExcavationResult result) =>
        Table.Of("layers", $"The layers, in {result.ElementCount} elements", result.Layers)
        .Text("Layer", layer => layer.Name)
        .Number("Top", Measure.Length, layer => layer.TopDepthM)
        .Number("Bottom", Measure.Length, layer => layer.BottomDepthM)
        .Text("Model", layer => layer.Model)
        .Text("Water", layer => layer.Consolidates ? "consolidates" : "drained");

    public static Table Schedule(ExcavationPlan plan) =>
        Table.Of(
            "schedule", "The optimiser's rates", plan.Schedule.SelectMany(stage => stage.Rates.Select(rate => (Stage: stage, Rate: rate))))
            .Text("Stage", row => row.Stage.Name)
            .Label("From day", row => row.Stage.StartDay)
            .Text("Row", row => row.Rate.Name)
            .Number("Rate", Measure.Feet("m³/day/m", "ft³/day/ft", 2), row => row.Rate.RateM3PerDayPerM)
            .Number("Water under the pit", Measure.Length, row => If(row.Stage.HasWaterDepthM, row.Stage.WaterDepthM));

    /// <summary>Everything that the charts only sample.</summary>
    public static IEnumerable<Block> ForFiles(ExcavationResult result)
    {
        TableBuilder<(ExcavationPlan Plan, ExcavationPhase Phase, T Item)> Each<T>(
            string name, string caption, Func<ExcavationPhase, IEnumerable<T>> items) =>
            Table.Of(
                name,
                caption,
                result.Plans.SelectMany(
                    plan => plan.Phases.SelectMany(phase => items(phase).Select(item => (Plan: plan, Phase: phase, Item: item)))),
                Shown.InFiles)
                .Text("Plan", row => NameOf(row.Plan))
                .Text("Phase", row => row.Phase.Name);

        return
        [
            Each(
                "walls-by-phase",
                "Along each wall",
                phase => phase.Walls.SelectMany(wall => wall.DepthsM.Select((_, at) => (Wall: wall, At: at))))
                .Text("Wall", row => row.Item.Wall.Name)
                .Number("Depth", Measure.Length, row => row.Item.Wall.DepthsM[row.Item.At])
                .Number("Deflection", Measure.Settlement, row => row.Item.Wall.DeflectionM[row.Item.At])
                .Number("Moment", Measure.MomentPerLength, row => row.Item.Wall.MomentKnMPerM[row.Item.At])
                .Number("Shear", Measure.ForcePerLength, row => row.Item.Wall.ShearKnPerM[row.Item.At])
                .Number("Axial force", Measure.ForcePerLength, row => row.Item.Wall.AxialForceKnPerM[row.Item.At]).Build(),
            Each("supports-by-phase", "Each anchor and strut", phase => phase.Supports)
                .Text("Row", row => row.Item.Name)
                .Number("Force", Measure.Force, row => row.Item.ForceKn).Build(),
            Each("troughs-by-phase", "The surface", phase => phase.TroughXM.Zip(phase.TroughSettlementM))
                .Number("Distance", Measure.Length, row => row.Item.First)
                .Number("Settlement", Measure.Settlement, row => row.Item.Second).Build(),
            Each("points-by-phase", "Each point", phase => phase.Points)
                .Text("Point", row => row.Item.Name)
                .Number("Settlement", Measure.Settlement, row => row.Item.SettlementM)
                .Number("Movement", Measure.Settlement, row => row.Item.HorizontalDisplacementM)
                .Number("Pore pressure", Measure.Stress, row => row.Item.PorePressureKpa).Build(),
            Damage(Each("neighbours-by-phase", "Each neighbour", phase => phase.Neighbours), row => row.Item),
        ];
    }

    private static Table Damage<TRow>(TableBuilder<TRow> table, Func<TRow, NeighbourSettlement> of) => table
        .Text("Neighbour", row => of(row).Name)
        .Number("Settlement", Measure.Settlement, row => of(row).GreatestSettlementM)
        .Number("Differential", Measure.Settlement, row => of(row).DifferentialSettlementM)
        .Text("Distortion", row => FlowTables.Ratio(of(row).AngularDistortion))
        .Number("Angular distortion", Measure.Plain, row => of(row).AngularDistortion, Shown.InFiles)
        .Number("Tilt", Measure.Percent, row => of(row).Tilt, Shown.InReport)
        .Number("Strain", Measure.Percent, row => of(row).HorizontalStrain)
        .Number("Variance", Measure.Fixed("mm²", 1e-6), row => of(row).VarianceM2, Shown.InReport)
        .Text("Damage", row => of(row).Damage);
}

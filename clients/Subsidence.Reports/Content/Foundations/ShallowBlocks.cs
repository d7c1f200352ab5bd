using Subsidence.Core.Explanations;
using Subsidence.Reports.Documents;
using Subsidence.Reports.Plots;
using Subsidence.Reports.Units;
using Subsidence.V1;
using static Subsidence.Reports.Content.Cells;

namespace Subsidence.Reports.Content.Foundations;

/// <summary>What the reports of footings and of a raft share.</summary>
internal static class ShallowBlocks
{
    public static readonly Axis AlongX = new("x", Measure.Length), AlongY = new("y", Measure.Length);

    private static readonly Measure Millimetres = Measure.Fixed("mm");
    private static readonly Measure Steel = new(new("mm²/m"), new("cm²/m", 100), new("in²/ft", 645.16 / 0.3048));

    public static Section Project(Project? project)
    {
        (string Name, string? Text)[] rows =
        [
            ("Project", project?.Name), ("Client", project?.Client), ("Code", project?.Code), ("Location", project?.Location),
            ("Date", project?.Date), ("Notes", project?.Notes),
        ];
        return new Section(
            "Project",
            Table.Of("project", "Particulars", rows.Where(row => row.Text is { Length: > 0 }))
                .Text("Item", row => row.Name)
                .Text("Entry", row => row.Text!).Build());
    }

    public static Section Ground(Ground? ground)
    {
        var layers = ground?.Layers ?? [];
        var rows = layers.Select((layer, index) => (Layer: layer, Top: layers.Take(index).Sum(above => above.ThicknessM)));
        return new Section(
            "Ground",
            ground is { HasWaterTableDepthM: true }
                ? new Paragraph($"The water table is {Figure.Exact(ground.WaterTableDepthM)} m down.")
                : null,
            Table.Of("layers", "Layers, as given", rows)
                .Text("Layer", row => row.Layer.Bedrock ? $"{row.Layer.Name} (bedrock)".Trim() : row.Layer.Name)
                .Text("Group", row => row.Layer.UscsGroup)
                .Number("Top", Measure.Length, row => row.Top)
                .Number("Base", Measure.Length, row => If(!row.Layer.Bedrock, row.Top + row.Layer.ThicknessM))
                .Number("γ", Measure.UnitWeight, row => If(row.Layer.HasUnitWeightKnPerM3, row.Layer.UnitWeightKnPerM3))
                .Number(
                    "γ sat", Measure.UnitWeight, row => If(row.Layer.HasSaturatedUnitWeightKnPerM3, row.Layer.SaturatedUnitWeightKnPerM3))
                .Number(
                    "φ",
                    Measure.Fixed("°"),
                    row => row.Layer.Strength is { HasFrictionAngleDeg: true } given ? given.FrictionAngleDeg : null)
                .Number("c", Measure.Stress, row => row.Layer.Strength is { HasCohesionKpa: true } given ? given.CohesionKpa : null)
                .Number(
                    "cu",
                    Measure.Stress,
                    row => row.Layer.Strength is { HasUndrainedStrengthKpa: true } given ? given.UndrainedStrengthKpa : null)
                .Label("N", row => If(row.Layer.HasSptBlowCount, row.Layer.SptBlowCount))
                .Number("Es", Measure.Stress, row => row.Layer.Elastic?.ModulusKpa, style: NumberStyle.Significant)
                .Label("ν", row => row.Layer.Elastic is { HasPoissonRatio: true } given ? given.PoissonRatio : null)
                .Label("e0", row => row.Layer.Compression?.VoidRatio)
                .Label("Cc", row => row.Layer.Compression?.CompressionIndex)
                .Label("Cs", row => row.Layer.Compression?.RecompressionIndex)
                .Label(
                    "OCR",
                    row => row.Layer.Compression is { HasOverconsolidationRatio: true } given ? given.OverconsolidationRatio : null)
                .Build());
    }

    public static Table Sublayers(FootingSettlement? settlement) =>
        Table.Of("sublayers", "Consolidation under the centre, by sublayer", settlement?.Sublayers ?? [])
            .Text("Layer", slice => slice.Layer)
            .Number("Depth", Measure.Length, slice => slice.DepthM)
            .Number("Hc", Measure.Length, slice => slice.ThicknessM)
            .Number("P′0", Measure.Stress, slice => slice.InitialStressKpa)
            .Number("P′c", Measure.Stress, slice => slice.PreconsolidationStressKpa)
            .Number("I", Measure.Plain, slice => slice.Influence)
            .Number("Δq", Measure.Stress, slice => slice.AddedStressKpa)
            .Number("Sc", Measure.Settlement, slice => slice.SettlementM);

    public static Table Pairs(IReadOnlyList<ColumnPair> pairs) =>
        Table.Of("column-pairs", "Adjacent columns, those that part most first", pairs.OrderByDescending(pair => pair.Rotation))
            .Text("Column", pair => pair.First)
            .Text("Neighbour", pair => pair.Second)
            .Number("Distance", Measure.Length, pair => pair.DistanceM)
            .Number("Differential", Measure.Settlement, pair => pair.DifferentialSettlementM)
            .Number("Rotation", Measure.Percent, pair => pair.Rotation)
            .Number("With earthquake", Measure.Percent, pair => If(pair.HasSeismicRotation, pair.SeismicRotation));

    public static Table Bars(IEnumerable<(string Name, Reinforcement Bars)> members) =>
        Table.Of(
            "reinforcement",
            "Bars",
            members.SelectMany(member => member.Bars.Layers.Select(layer => (member.Name, member.Bars, Layer: layer))))
            .Text("Footing", row => row.Name)
            .Text("Layer", row => CheckBlocks.Spaced(row.Layer.Name))
            .Number("Mu", Measure.MomentPerLength, row => row.Layer.MomentKnMPerM)
            .Number("Computed", Steel, row => row.Layer.ComputedMm2PerM, style: NumberStyle.Significant)
            .Number("Least", Steel, row => row.Layer.MinimumMm2PerM, style: NumberStyle.Significant)
            .Number("Provided", Steel, row => row.Layer.ProvidedMm2PerM, style: NumberStyle.Significant)
            .Number("Bar", Millimetres, row => row.Layer.BarDiameterMm, style: NumberStyle.Label)
            .Number("Spacing", Millimetres, row => row.Layer.BarSpacingMm, style: NumberStyle.Label);

    public static Table FaceSteel(IEnumerable<(string Name, Reinforcement Bars)> members) =>
        Table.Of(
            "face-steel",
            "Side-face and skin steel, at 200 mm",
            members.Where(member => member.Bars is { HasSideFaceSteelMm2: true } or { HasSkinBarMm2: true }))
            .Text("Footing", row => row.Name)
            .Number("Both side faces", Measure.Fixed("mm²"), row => If(row.Bars.HasSideFaceSteelMm2, row.Bars.SideFaceSteelMm2))
            .Number("Over a height of", Measure.Length, row => If(row.Bars.HasSideFaceHeightM, row.Bars.SideFaceHeightM))
            .Number("Each skin bar", Measure.Fixed("mm²"), row => If(row.Bars.HasSkinBarMm2, row.Bars.SkinBarMm2));

    public static Section Loads(IEnumerable<Column> columns, IEnumerable<Reaction> reactions, IEnumerable<LoadCombination> combinations) =>
        new(
        "Loads",
        Table.Of("columns", "Columns, as given", columns)
            .Text("Column", column => column.Name)
            .Number("x", Measure.Length, column => column.XM)
            .Number("y", Measure.Length, column => column.YM)
            .Number("Size x", Measure.Length, column => If(column.HasSizeXM, column.SizeXM))
            .Number("Size y", Measure.Length, column => If(column.HasSizeYM, column.SizeYM))
            .Number("Dead", Measure.Force, column => If(column.HasDeadKn, column.DeadKn))
            .Number("Live", Measure.Force, column => If(column.HasLiveKn, column.LiveKn)).Build(),
        Table.Of("reactions", "Reactions, as given", reactions)
            .Text("Column", row => row.Column)
            .Text("Kind", row => Words(row.Kind))
            .Text("Case", row => row.LoadCase)
            .Number("Vertical", Measure.Force, row => If(row.HasVerticalKn, row.VerticalKn))
            .Number("Along x", Measure.Force, row => If(row.HasHorizontalAlongXKn, row.HorizontalAlongXKn))
            .Number("Along y", Measure.Force, row => If(row.HasHorizontalAlongYKn, row.HorizontalAlongYKn))
            .Number("Moment along x", Measure.Moment, row => If(row.HasMomentAlongXKnM, row.MomentAlongXKnM))
            .Number("Moment along y", Measure.Moment, row => If(row.HasMomentAlongYKnM, row.MomentAlongYKnM)).Build(),
        Table.Of("combinations", "Combinations", combinations)
            .Text("Name", combination => combination.Name)
            .Text("Use", combination => Words(combination.Use))
            .Text(
                "Factors",
                combination => string.Join(" + ", combination.Factors.Select(term => $"{Figure.Exact(term.Factor)} {term.LoadCase}"))
                .Replace("+ -", "− ")).Build());

    public static Pins ColumnPins(IEnumerable<Column> columns, bool named) =>
        new("", [.. columns.Select(column => (named ? column.Name : "", column.XM, column.YM))], Palette.Ink);
}

using Google.Protobuf;
using Google.Protobuf.Collections;
using Subsidence.Core.Explanations;
using Subsidence.Reports.Documents;
using Subsidence.Reports.Units;
using Subsidence.V1;
using static Subsidence.Reports.Content.Cells;

namespace Subsidence.Reports.Content.Dewatering;

/// <summary>A request for flow as tables, for the checker. What was left to its default is blank.</summary>
internal static class FlowInputs
{
    private const int MostCorners = 8;
    private const string Feeding = "The flow that drives the heads";

    private static readonly Measure Days = Measure.Fixed("days");

    public static Section Of(SeepageRequest request) =>
        Of(FlowScene.Of(request), request.Ground, request.Extent, request.Zones, request.RechargeMPerDay, []);

    /// <summary>The flow that drives a forecast, on that forecast's ground.</summary>
    public static Section Of(SeepageHeads? heads, Ground ground) => heads is not { Model: { } model } ? new(Feeding) : Of(
        FlowScene.Of(model),
        ground,
        model.Extent,
        model.Zones,
        model.RechargeMPerDay,
        [("Point of the site", heads.Point), ("Its day 0", heads.HasStartYear ? Figure.Year(heads.StartYear) : "")],
        Feeding);

    public static Section Of(DewaterRequest request, double margin) => Of(
        FlowScene.Of(request),
        request.Ground,
        request.Extent,
        request.Zones,
        request.RechargeMPerDay,
        [
            ("Objective", request.Objective == DewaterObjective.LeastSettlement ? "least settlement" : "least water"),
            ("Margin below each floor", Metres(margin)),
            ("Margin, all at once", request.HasAllAtOnceMarginM ? Metres(request.AllAtOnceMarginM) : ""),
        ]);

    private static Section Of(
        FlowScene scene, Ground ground, FlowExtent? extent, IList<FlowZone> zones, double recharge, (string Name, string Value)[] more,
        string title = "What was given")
    {
        var (section, pit) = (scene.Section, scene.Pit);
        (string Name, string Value)[] settings =
        [
            ("Depth to the water table", ground.HasWaterTableDepthM ? Metres(ground.WaterTableDepthM) : ""),
            .. ground.Aquifers.Select(aquifer => ($"Depth to water in {aquifer.Name}", Metres(aquifer.WaterDepth.ValuesM[^1]))),
            .. ground.SurfaceLoads.Select(load => ($"Surface load {load.Name}", $"{Figure.Exact(load.PressureKpa)} kPa")),
            ("Recharge", recharge > 0 ? $"{Figure.Exact(recharge)} m/day" : ""),
            ("Extent", extent is null ? "" : $"x {Span(extent.XMinM, extent.XMaxM)}, y {Span(extent.YMinM, extent.YMaxM)}"),
            ("Its edges", extent is null ? "" : (extent.HoldsLevel ? "hold the first levels" : "closed")),
            ("Section", section is null ? "" : Span(section.XMinM, section.XMaxM)),
            ("Left edge", EdgeOf(section?.Left)),
            ("Right edge", EdgeOf(section?.Right)),
            .. pit is null ? [] : SettingsOf(pit, section),
            .. more,
        ];
        return new Section(
            title,
            [
                Table.Of("given-site", "The site", settings.Where(row => row.Value.Length > 0))
                    .Text("Item", row => row.Name)
                    .Prose("Value", row => row.Value).Build(),
                .. Layers(ground),
                .. GivenPump.Tables(scene),
                .. section is null ? InPlan(scene, zones) : InSection(section),
                .. Works(scene),
            ]);
    }

    private static (string Name, string Value)[] SettingsOf(Pit pit, CrossSection? section) =>
    [
        ("Pit", section is null ? Corners(pit.Outline) : SpanIn(section, If(pit.HasXMinM, pit.XMinM), If(pit.HasXMaxM, pit.XMaxM))),
        ("Safety required against piping", pit.HasRequiredPipingSafetyFactor ? Figure.Exact(pit.RequiredPipingSafetyFactor) : ""),
        ("Safety required against uplift", pit.HasRequiredUpliftSafetyFactor ? Figure.Exact(pit.RequiredUpliftSafetyFactor) : ""),
    ];

    private static Block?[] Layers(Ground ground) =>
    [
        Table.Of("given-layers", "Layers, from the top down", ground.Layers)
            .Text("Layer", row => row.Name)
            .Number("Thickness", Measure.Length, row => If(row.HasThicknessM, row.ThicknessM))
            .Text("Aquifer", row => row.Bedrock ? "none: bedrock" : row.Aquifer)
            .Number("γ moist", Measure.UnitWeight, row => If(row.HasUnitWeightKnPerM3, row.UnitWeightKnPerM3))
            .Number("γ sat", Measure.UnitWeight, row => If(row.HasSaturatedUnitWeightKnPerM3, row.SaturatedUnitWeightKnPerM3))
            .Hydraulics(row => (
                If(row.HasHorizontalPermeabilityMPerDay, row.HorizontalPermeabilityMPerDay),
                If(row.HasVerticalPermeabilityMPerDay, row.VerticalPermeabilityMPerDay),
                If(row.HasSpecificYield, row.SpecificYield),
                If(row.HasSpecificStoragePerM, row.SpecificStoragePerM)))
            .Build(),
        Table.Of("given-laws", "Laws of compaction, by their fields", ground.Layers.Where(layer => LawOf(layer).Length > 0))
            .Text("Layer", row => row.Name)
            .Text("Law", LawOf).Build(),
    ];

    private static Block?[] InPlan(FlowScene scene, IList<FlowZone> zones) =>
    [
        Table.Of("given-rivers", "Open water", scene.Rivers)
            .Text("Name", row => row.Name)
            .Text("Course", row => Corners([.. row.Line, .. row.Outline]))
            .Number("Level", Measure.Length, row => If(row.HasWaterDepthM, row.WaterDepthM))
            .Number("Bed", Measure.Length, row => If(row.HasBedDepthM, row.BedDepthM))
            .Number("Its resistance", Days, row => If(row.HasBedResistanceDays, row.BedResistanceDays))
            .Number("Width", Measure.Length, row => If(row.HasWidthM, row.WidthM)).Build(),
        Table.Of("given-river-levels", "Its levels", scene.Rivers.SelectMany(river => river.Levels, (river, level) => (river.Name, level)))
            .Text("Name", row => row.Name)
            .Label("Day", row => row.level.Day)
            .Number("Level", Measure.Length, row => row.level.WaterDepthM).Build(),
        Table.Of("given-walls", "Walls", scene.Walls)
            .Text("Wall", row => row.Name)
            .Text("Course", row => Corners([.. row.Line, .. row.Outline]))
            .Number("Toe", Measure.Length, row => If(row.HasToeDepthM, row.ToeDepthM))
            .Number("Resistance", Days, row => If(row.HasResistanceDays, row.ResistanceDays)).Build(),
        Table.Of("given-zones", "Zones", zones)
            .Text("Zone", row => row.Name)
            .Text("Outline", row => Corners(row.Outline))
            .Text("Layer", row => row.Layer)
            .Hydraulics(row => (
                If(row.HasHorizontalPermeabilityMPerDay, row.HorizontalPermeabilityMPerDay),
                If(row.HasVerticalPermeabilityMPerDay, row.VerticalPermeabilityMPerDay),
                If(row.HasSpecificYield, row.SpecificYield),
                If(row.HasSpecificStoragePerM, row.SpecificStoragePerM)))
            .Small("Recharge", Measure.Permeability, row => If(row.HasRechargeMPerDay, row.RechargeMPerDay)).Build(),
    ];

    private static Block?[] InSection(CrossSection section) =>
    [
        Table.Of("given-walls", "Walls", section.Walls)
            .Text("Wall", row => row.Name)
            .Number("x", Measure.Length, row => row.XM)
            .Number("Toe", Measure.Length, row => If(row.HasToeDepthM, row.ToeDepthM))
            .Number("Resistance", Days, row => If(row.HasResistanceDays, row.ResistanceDays)).Build(),
        Table.Of("given-ponds", "Ponds", section.Ponds)
            .Text("Pond", row => row.Name)
            .Prose("Place", row => SpanIn(section, If(row.HasXMinM, row.XMinM), If(row.HasXMaxM, row.XMaxM)))
            .Number("Height", Measure.Length, row => If(row.HasHeightM, row.HeightM)).Build(),
    ];

    private static Block?[] Works(FlowScene scene) =>
    [
        Table.Of("given-stages", "Stages", scene.Pit?.Stages ?? [])
            .Text("Stage", row => row.Name)
            .Number("Floor", Measure.Length, row => If(row.HasFloorDepthM, row.FloorDepthM))
            .Number("Standing", Days, row => If(row.HasStandingDays, row.StandingDays))
            .Number("Digging", Days, row => If(row.HasDiggingDays, row.DiggingDays)).Build(),
        Table.Of("given-neighbours", "Neighbours, and their limits", scene.Neighbours)
            .Text("Neighbour", row => row.Name)
            .Text("Outline", row => Corners(row.Outline))
            .Number("From", Measure.Length, row => If(row.HasXMinM, row.XMinM))
            .Number("To", Measure.Length, row => If(row.HasXMaxM, row.XMaxM))
            .Number("Pressure", Measure.Stress, row => If(row.HasPressureKpa, row.PressureKpa))
            .Number("Settlement", Measure.Settlement, row => If(row.HasAllowableSettlementM, row.AllowableSettlementM))
            .Number(
                "Differential",
                Measure.Settlement,
                row => If(row.HasAllowableDifferentialSettlementM, row.AllowableDifferentialSettlementM))
            .Text("Distortion", row => row.HasAllowableDistortion ? FlowTables.Ratio(row.AllowableDistortion) : "")
            .Text("Tilt", row => row.HasAllowableTilt ? FlowTables.Ratio(row.AllowableTilt) : "").Build(),
        Table.Of("given-points", "Points", scene.Points)
            .Text("Point", row => row.Name)
            .Number("x", Measure.Length, row => row.XM)
            .Number("y", Measure.Length, row => If(row.HasYM, row.YM))
            .Number("Depth", Measure.Length, row => If(row.HasDepthM, row.DepthM)).Build(),
    ];

    private static TableBuilder<TRow> Hydraulics<TRow>(
        this TableBuilder<TRow> table, Func<TRow, (double? Horizontal, double? Vertical, double? Yield, double? Storage)> of) => table
        .Small("kh", Measure.Permeability, row => of(row).Horizontal)
        .Small("kv", Measure.Permeability, row => of(row).Vertical)
        .Number("Sy", Measure.Plain, row => of(row).Yield)
        .Small("Ss", Measure.PerLength, row => of(row).Storage);

    // For values that span many powers of ten.
    private static TableBuilder<TRow> Small<TRow>(this TableBuilder<TRow> table, string name, Measure measure, Func<TRow, double?> of) =>
        table.Number(name, measure, of, style: NumberStyle.Significant);

    private static string Metres(double length) => $"{Figure.Exact(length)} m";

    private static string Span(double from, double to) => $"from {Metres(from)} to {Metres(to)}";

    private static string SpanIn(CrossSection section, double? from, double? to) => Span(from ?? section.XMinM, to ?? section.XMaxM);

    private static string EdgeOf(SectionEdge? edge) => edge switch
    {
        { HasWaterDepthM: true } => $"open water at a depth of {Metres(edge.WaterDepthM)}",
        { HasClosed: true } => edge.Closed ? "closed" : "holds the first levels",
        _ => "",
    };

    private static string Corners(RepeatedField<PlanVertex> corners) => corners.Count == 0 ? ""
        : string.Join(' ', corners.Take(MostCorners).Select(corner => $"({Figure.Exact(corner.XM)}, {Figure.Exact(corner.YM)})"))
            + (corners.Count > MostCorners ? $" and {corners.Count - MostCorners} more, in metres" : ", in metres");

    private static string LawOf(Layer layer) => layer.Incompressible ? "incompressible" : string.Join(
        "; ",
        new IMessage?[] { layer.Compression, layer.SkeletalStorage, layer.Elastic }.OfType<IMessage>().Select(FieldsOf)
            .Concat(layer.Interbeds.Select(beds => $"interbeds: {FieldsOf(beds)}")));

    private static string FieldsOf(IMessage message) => string.Join(", ", message.Descriptor.Fields.InDeclarationOrder()
        .Where(field => field.HasPresence && field.Accessor.HasValue(message))
        .Select(field => field.Accessor.GetValue(message) switch
        {
            IMessage law => FieldsOf(law),
            double number => $"{field.Name} {Figure.Exact(number)}",
            var other => FormattableString.Invariant($"{field.Name} {other}"),
        }));
}

using Subsidence.Reports.Documents;
using Subsidence.Reports.Plots;
using Subsidence.Reports.Units;
using Subsidence.V1;
using static Subsidence.Reports.Content.Cells;
using static Subsidence.Reports.Content.Foundations.ManualBlocks;

namespace Subsidence.Reports.Content.Foundations;

internal static class PileDocument
{
    public static Document Of(PileRequest request, PileResult result)
    {
        var worst = result.Downdrag?.AtWorst;
        KeyFigure?[] figures =
        [
            Key("Allowable compression", result.Axial?.AllowableKn, Measure.Force),
            Key("Allowable tension", result.PullOut?.AllowableKn, Measure.Force),
            Key("Neutral plane", worst?.NeutralPlaneDepthM, Measure.Length),
            Key("Drag load", worst?.DragLoadKn ?? result.NegativeFriction?.DragLoadKn, Measure.Force),
            Key("The head settles", worst?.HeadSettlementM, Measure.Settlement),
            Key("The ground sinks away", worst?.GroundGapM, Measure.Settlement),
            Key("The head moves sideways", result.Lateral?.HeadDisplacementM, Measure.Settlement),
            Key("Driving resistance", result.Driving?.UltimateKn, Measure.Force),
        ];
        string headline = Headline("The pile", result.Checks, "No load is checked against a limit.");
        return new Document("Pile", request.Title, headline, result.Provenance)
        {
            Tone = ToneOf(result.Checks),
            Sentences = [result.Summary],
            Figures = [.. figures.OfType<KeyFigure>()],
            Sections =
            [
                CheckBlocks.Checks(result.Checks),
                new("Compression", result.Axial is null ? [] : Compression(request, result)),
                new("In settling ground", worst is null ? [] : Downdrag(result.Downdrag!)),
                new("Horizontal load", result.Lateral is null ? [] : Lateral(result.Lateral)),
                new("Tension", Tension(result.PullOut)),
                new("Raked pair", Pair(result.RakedPair)),
                CheckBlocks.NotChecked(result.NotChecked),
                ShallowBlocks.Ground(request.Ground),
                GivenBlocks.Of("What was given", request),
            ],
            Findings = result.Findings,
            Steps = result.Steps,
        };
    }

    private static Block?[] Compression(PileRequest request, PileResult result)
    {
        var (axial, drag, rows) = (result.Axial, result.NegativeFriction, result.Axial.ByDepth);
        (string Name, double? Kn)[] limits =
        [
            ("soil", axial.SoilAllowableKn),
            ("material", If(axial.HasMaterialAllowableKn, axial.MaterialAllowableKn)),
            ("group", result.Group?.AllowableKn),
            ("negative friction, on the soil", drag?.SoilLimitKn),
            ("negative friction, on the material", drag is { HasMaterialLimitKn: true } ? drag.MaterialLimitKn : null),
        ];
        return
        [
            rows.Count == 0 ? null : new Chart(
                "Capacity of one pile against the depth of its tip",
                new Axis("Load", Measure.Force) { ShowsZero = true },
                Depth,
                LineOf("Ultimate", rows, row => row.UltimateKn, row => row.DepthM, Palette.Blue),
                LineOf("Shaft", rows, row => row.ShaftKn, row => row.DepthM, Palette.Sky, isDashed: true),
                LineOf("Allowed by the soil", rows, row => row.AllowableKn, row => row.DepthM, Palette.Green),
                new Rule("This pile", request.Pile.LengthM, IsUpright: false),
                request.Axial is { HasLoadKn: true } loading ? new Rule("Load", loading.LoadKn, IsUpright: true) : null)
            {
                IsWide = true,
            },
            Table.Of("axial-limits", "The working load that each rule allows", limits.Where(limit => limit.Kn is not null), Shown.InSummary)
                .Text("Limit", limit => limit.Name)
                .Number("Allows", Measure.Force, limit => limit.Kn)
                .Mark(limit => Math.Max(0, limit.Kn!.Value) == axial.AllowableKn).Build(),
            Table.Of("capacity-by-depth", "Capacity against depth", rows, Shown.InFiles)
                .Number("Depth", Measure.Length, row => row.DepthM)
                .Number("Tip", Measure.Force, row => row.TipKn)
                .Number("Shaft", Measure.Force, row => row.ShaftKn)
                .Number("Ultimate", Measure.Force, row => row.UltimateKn)
                .Number("Allowable", Measure.Force, row => row.AllowableKn).Build(),
        ];
    }

    private static Block?[] Downdrag(DowndragResponse drag)
    {
        var (points, states) = (drag.Points, drag.States);
        var plane = new Rule("Neutral plane", drag.AtEnd.NeutralPlaneDepthM, IsUpright: false);
        var settlement = new Axis("Settlement", Measure.Settlement) { ShowsZero = true };
        bool timed = drag.AtEnd.HasYear;
        return
        [
            new Chart(
                "Force in the pile at the end",
                new Axis("Force", Measure.Force) { ShowsZero = true },
                Depth,
                LineOf("", points, point => point.ForceKn, point => point.DepthM, Palette.Blue),
                plane),
            new Chart(
                "Settlement at the end",
                settlement,
                Depth,
                LineOf("Ground", points, point => point.GroundSettlementM, point => point.DepthM, Palette.Orange),
                LineOf("Pile", points, point => point.PileSettlementM, point => point.DepthM, Palette.Blue),
                plane),
            !timed ? null : new Chart(
                "Settlement over time",
                Axis.Years,
                settlement with { IsDownward = true },
                LineOf("Ground surface", states, state => state.Year, state => state.GroundSettlementM, Palette.Orange),
                LineOf("Pile head", states, state => state.Year, state => state.HeadSettlementM, Palette.Blue)),
            !timed ? null : new Chart(
                "Drag load over time",
                Axis.Years,
                new Axis("Drag load", Measure.Force) { ShowsZero = true },
                LineOf("", states, state => state.Year, state => state.DragLoadKn, Palette.Vermilion)),
            Table.Of("downdrag", "The pile from its loading on", states)
                .Label("Year", state => If(state.HasYear, Math.Round(state.Year, 2)))
                .Number("Neutral plane", Measure.Length, state => state.NeutralPlaneDepthM)
                .Number("Drag load", Measure.Force, state => state.DragLoadKn)
                .Number("Greatest force", Measure.Force, state => state.GreatestForceKn)
                .Number("Tip force", Measure.Force, state => state.TipForceKn)
                .Number("Head", Measure.Settlement, state => state.HeadSettlementM)
                .Number("Ground", Measure.Settlement, state => state.GroundSettlementM)
                .Number("Gap", Measure.Settlement, state => state.GroundGapM).Build(),
            Table.Of("load-transfer", "Down the pile at the end", points, Shown.InFiles)
                .Number("Depth", Measure.Length, point => point.DepthM)
                .Number("Force", Measure.Force, point => point.ForceKn)
                .Number("Pile", Measure.Settlement, point => point.PileSettlementM)
                .Number("Ground", Measure.Settlement, point => point.GroundSettlementM).Build(),
        ];
    }

    private static Block?[] Lateral(LateralResponse lateral) =>
    [
        new Chart(
            "Displacement",
            new Axis("Displacement", Measure.Settlement) { ShowsZero = true },
            Depth,
            LineOf("", lateral.Points, point => point.DisplacementM, point => point.DepthM, Palette.Blue)),
        new Chart(
            "Bending moment",
            new Axis("Moment", Measure.Moment) { ShowsZero = true },
            Depth,
            LineOf("", lateral.Points, point => point.MomentKnM, point => point.DepthM, Palette.Vermilion)),
        Row(
            "lateral",
            lateral.Method switch
            {
                LateralMethod.Chang => "By Chang's method",
                LateralMethod.Phri => "By the PHRI method",
                _ => "As a finite beam on springs",
            },
            ("Head moves", Measure.Settlement, lateral.HeadDisplacementM),
            ("At the ground", Measure.Settlement, lateral.GroundDisplacementM),
            ("Head moment", Measure.Moment, lateral.HeadMomentKnM),
            ("Buried moment", Measure.Moment, lateral.BuriedMomentKnM),
            ("At depth", Measure.Length, lateral.BuriedMomentDepthM),
            ("Allowable load", Measure.Force, If(lateral.HasAllowableLoadKn, lateral.AllowableLoadKn))),
        Table.Of("bending", "Along the pile", lateral.Points, Shown.InFiles)
            .Number("Depth", Measure.Length, point => point.DepthM)
            .Number("Displacement", Measure.Settlement, point => point.DisplacementM)
            .Number("Moment", Measure.Moment, point => point.MomentKnM).Build(),
    ];

    private static Table? Tension(PullOutCapacity? pull) => pull is null ? null : Row(
        "pull-out",
        "Pull-out of one pile",
        ("Shaft friction", Measure.Force, If(pull.HasShaftFrictionKn, pull.ShaftFrictionKn)),
        ("By Terzaghi", Measure.Force, If(pull.HasTerzaghiKn, pull.TerzaghiKn)),
        ("Ultimate", Measure.Force, pull.UltimateKn),
        ("Weight", Measure.Force, pull.PileWeightKn),
        ("Block allows", Measure.Force, If(pull.HasGroupAllowableKn, pull.GroupAllowableKn)),
        ("Material allows", Measure.Force, If(pull.HasMaterialAllowableKn, pull.MaterialAllowableKn)),
        ("Allowable", Measure.Force, pull.AllowableKn));

    private static Table? Pair(RakedPairForces? pair) =>
        pair is null ? null : Table.Of("raked-pair", "Compression is positive", [true, false], Shown.InSummary)
        .Text("Pile", first => first ? "first" : "second")
        .Number("Axial action alone", Measure.Force, first => first ? pair.FirstAxialKn : pair.SecondAxialKn)
        .Number("Axial, with bending", Measure.Force, first => first ? pair.WithBending?.FirstAxialKn : pair.WithBending?.SecondAxialKn)
        .Number("Lateral", Measure.Force, first => first ? pair.WithBending?.FirstLateralKn : pair.WithBending?.SecondLateralKn).Build();
}

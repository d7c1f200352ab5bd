using Subsidence.Reports.Documents;
using Subsidence.Reports.Plots;
using Subsidence.Reports.Units;
using Subsidence.V1;
using static Subsidence.Reports.Content.Cells;

namespace Subsidence.Reports.Content.Dewatering;

internal static class ExcavationDocument
{
    private const int MostCurves = 6;

    private static readonly Axis Depth = GroundFieldPlots.Depth with { IsTight = true };
    private static readonly Axis Settlement = new("Settlement", Measure.Settlement) { IsDownward = true, ShowsZero = true };
    private static readonly Axis Deflection = new("Deflection toward the pit", Measure.Settlement) { ShowsZero = true };
    private static readonly Axis Moment = new("Moment, pit face in tension", Measure.MomentPerLength) { ShowsZero = true };

    public static Document Of(ExcavationRequest request, ExcavationResult result)
    {
        var built = result.Plans[^1];
        var gravest = result.Findings.Select(finding => finding.Severity).DefaultIfEmpty().Max();
        int grade = built.Neighbours.Select(neighbour => neighbour.DamageGrade).DefaultIfEmpty().Max();
        string headline = built.Collapse switch
        {
            { Stage.Length: > 0 } collapse => $"The pit collapses in '{collapse.Stage}'.",
            not null => "The ground fails before digging starts.",
            _ when gravest == Severity.Critical => "The pit stands, but breaks a limit.",
            _ => grade > 0 ? "The pit stands, but damages a neighbour." : "The pit stands.",
        };
        (string Name, bool IsKnown, double Value, Measure Measure)[] figures =
        [
            ("Greatest settlement of the surface", result.HasGreatestSettlementM, result.GreatestSettlementM, Measure.Settlement),
            ("Greatest deflection", result.HasGreatestDeflectionM, result.GreatestDeflectionM, Measure.Settlement),
            ("Greatest moment", result.HasGreatestMomentKnMPerM, result.GreatestMomentKnMPerM, Measure.MomentPerLength),
            ("Last floor that stands", result.Collapsed, built.Phases.LastOrDefault()?.FloorDepthM ?? 0, Measure.Length),
        ];
        return new Document("Excavation", request.Title, headline, result.Provenance)
        {
            Tone = gravest == Severity.Critical ? Tone.Bad : (grade > 0 ? Tone.Caution : Tone.Good),
            Sentences = [result.Summary],
            Figures = [.. figures.Where(figure => figure.IsKnown)
                .Select(figure => new KeyFigure(figure.Name, figure.Value, figure.Measure))],
            Sections =
            [
                new("The plans side by side", result.Plans.Count > 1 ? Comparison(request.Pit, result) : []),
                new(Titled("Phase by phase", result), Phases(request, built)),
                new(Titled("Walls and supports", result), [.. Walls(built), ExcavationTables.Supports(result)]),
                new(Titled("Neighbours", result), ExcavationTables.Neighbours(result)),
                new(
                    Titled(built.Collapse is null ? "The ground at the end" : "The ground on the brink of collapse", result),
                    Ground(request, result)),
                new("The model", ExcavationTables.Layers(result), ExcavationTables.Schedule(built)),
                GivenBlocks.Of("What was given", request, besideLayers: false),
                new("Every plan and phase", ExcavationTables.ForFiles(result)),
            ],
            Findings = result.Findings,
            Steps = result.Steps,
        };
    }

    public static string NameOf(ExcavationPlan plan) => plan.Name.Replace('_', ' ');

    private static string Titled(string title, ExcavationResult result) =>
        result.Plans.Count > 1 ? $"{title}, {NameOf(result.Plans[^1])}" : title;

    private static IEnumerable<Block?> Comparison(Pit pit, ExcavationResult result)
    {
        var ends = result.Plans.Index().Where(plan => plan.Item is { Collapse: null, Phases.Count: > 0 })
            .Select(plan => (Name: NameOf(plan.Item), Phase: plan.Item.Phases[^1], Colour: Palette.At(result.Plans.Count - 1 - plan.Index)))
            .ToList();
        return
        [
            Table.Of("plans", "Each way of handling the water", result.Plans, Shown.InSummary)
                .Text("Plan", NameOf)
                .Text("Collapses in", plan => plan.Collapse?.Phase ?? "")
                .Number("Pumped", Measure.Feet("m³/m", "ft³/ft", 2), plan => If(plan.HasVolumeM3PerM, plan.VolumeM3PerM))
                .Number("Settlement", Measure.Settlement, plan => If(plan.HasGreatestSettlementM, plan.GreatestSettlementM))
                .Number("Deflection", Measure.Settlement, plan => If(plan.HasGreatestDeflectionM, plan.GreatestDeflectionM))
                .Number("Moment", Measure.MomentPerLength, plan => If(plan.HasGreatestMomentKnMPerM, plan.GreatestMomentKnMPerM))
                .Text("Worst damage", plan => plan.Neighbours.MaxBy(neighbour => neighbour.DamageGrade)?.Damage ?? "")
                .Mark(plan => ReferenceEquals(plan, result.Plans[^1])).Build(),
            ends.Count == 0
                ? null
                : new Chart("Settlement at the end", GroundFieldPlots.Distance, Settlement, ends.SelectMany(end => Trough(pit, end))),
            .. (ends.Count == 0 ? [] : ends[0].Phase.Walls).Select((wall, index) => new Chart(
                $"Deflection of {wall.Name} at the end",
                Deflection,
                Depth,
                ends.Select(end => new Line(end.Name, end.Phase.Walls[index].DeflectionM, wall.DepthsM, end.Colour)))),
        ];
    }

    /// <summary>A line for each side of the pit, so that none is drawn across it.</summary>
    private static IEnumerable<Line> Trough(Pit pit, (string Name, ExcavationPhase Phase, string Colour) curve)
    {
        double left = pit.HasXMinM ? pit.XMinM + 1e-3 : double.NegativeInfinity;
        return curve.Phase.TroughXM.Zip(curve.Phase.TroughSettlementM).GroupBy(place => place.First < left)
            .Select((side, order) => new Line(
                order == 0 ? curve.Name : "", [.. side.Select(at => at.First)], [.. side.Select(at => at.Second)], curve.Colour));
    }

    /// <summary>The last phase, and before it a few of the digs, evenly.</summary>
    private static List<(string Name, ExcavationPhase Phase, string Colour)> Curves(ExcavationPlan plan)
    {
        var phases = plan.Phases.Where((phase, index) => phase.Work == PitWork.Digging || index == plan.Phases.Count - 1).ToList();
        int count = Math.Min(MostCurves, phases.Count);
        return [.. Enumerable.Range(1, count).Select(order => phases[(order * phases.Count / count) - 1])
            .Select((phase, order) => (phase.Work == PitWork.Digging ? phase.Stage : phase.Name, phase, Palette.At(count - 1 - order)))];
    }

    private static IEnumerable<Block?> Phases(ExcavationRequest request, ExcavationPlan plan) => plan.Phases.Count == 0 ? [] :
    [
        Table.Of("phases", "The greatest values at the end of each phase", plan.Phases, Shown.InSummary)
            .Text("Phase", phase => phase.Name)
            .Label("Day", phase => phase.EndDay)
            .Number("Floor", Measure.Length, phase => phase.FloorDepthM)
            .Number("Settlement", Measure.Settlement, phase => phase.GreatestSettlementM)
            .Number("Heave", Measure.Settlement, phase => phase.GreatestHeaveM)
            .Number("Deflection", Measure.Settlement, phase => phase.Walls.Max(wall => (double?)wall.GreatestDeflectionM))
            .Number("Moment", Measure.MomentPerLength, phase => phase.Walls.Max(wall => (double?)wall.GreatestMomentKnMPerM))
            .Number("Support", Measure.Force, phase => phase.Supports.Max(support => (double?)support.ForceKn))
            .Label("Plastic points", phase => phase.PlasticPoints.Sum(points => points.XM.Count), Shown.InReport)
            .Text("Worst damage", phase => phase.Neighbours.MaxBy(neighbour => neighbour.DamageGrade)?.Damage ?? "", Shown.InReport)
            .Build(),
        new Chart(
            "Settlement beside the pit",
            GroundFieldPlots.Distance,
            Settlement,
            Curves(plan).SelectMany(curve => Trough(request.Pit, curve))),
        request.Points.Count == 0 ? null : new Chart(
            "Settlement of the points",
            new Axis("Day", Measure.Plain),
            Settlement,
            request.Points.Take(MostCurves).Select((point, index) =>
            {
                var read = plan.Phases.SelectMany(
                    phase => phase.Points.Where(at => at.Name == point.Name).Select(at => (Day: phase.EndDay, at.SettlementM))).ToList();
                return read.Count == 0
                    ? null
                    : new Line(point.Name, [.. read.Select(at => at.Day)], [.. read.Select(at => at.SettlementM)], Palette.At(index));
            })),
    ];

    private static IEnumerable<Block> Walls(ExcavationPlan plan) => (plan.Phases.LastOrDefault()?.Walls ?? []).SelectMany((wall, index) =>
    {
        Chart Of(string title, Axis axis, Func<WallResponse, IReadOnlyList<double>> values) => new(
            $"{title} {wall.Name}", axis, Depth,
            Curves(plan).Select(curve => new Line(curve.Name, values(curve.Phase.Walls[index]), wall.DepthsM, curve.Colour)));

        return new[]
        {
            Of("Deflection of", Deflection, each => each.DeflectionM),
            Of("Bending moment in", Moment, each => each.MomentKnMPerM),
            Of("Shear in", new("Shear", Measure.ForcePerLength) { ShowsZero = true }, each => each.ShearKnPerM),
            Of("Axial force in", new("Compression", Measure.ForcePerLength) { ShowsZero = true }, each => each.AxialForceKnPerM),
        };
    });

    private static IEnumerable<Block?> Ground(ExcavationRequest request, ExcavationResult result)
    {
        var plan = result.Plans[^1];
        var (field, last) = (plan.Field, plan.Phases.LastOrDefault());
        double floor = plan.Collapse?.FloorDepthM ?? last!.FloorDepthM, bottom = field.DepthsM[^1];
        double left = request.Pit.HasXMinM ? request.Pit.XMinM : field.XM[0],
            right = request.Pit.HasXMaxM ? request.Pit.XMaxM : field.XM[^1];
        var placed = result.Supports.Where(support => last?.Supports.Any(force => force.Name == support.Name) == true);
        Line Within(IEnumerable<double> xs, IEnumerable<double> depths, bool isDashed) => new(
            "", [.. xs.Select(x => Math.Clamp(x, field.XM[0], field.XM[^1]))], [.. depths.Select(depth => Math.Min(depth, bottom))],
            Palette.Ink, isDashed);
        var plots = new GroundFieldPlots(
            field,
            isToScale: true,
            [
                new Shape("", [left, right, right, left], [0, 0, floor, floor], "#fff"),
                .. request.Section.Walls.Select(wall => Within([wall.XM, wall.XM], [0, wall.ToeDepthM], isDashed: wall.Structure is null)),
                .. placed.SelectMany(support => new[]
                {
                    Within(support.XM.Take(2), support.DepthsM.Take(2), isDashed: support.XM.Count > 2),
                    support.XM.Count > 2 ? Within(support.XM.Skip(1), support.DepthsM.Skip(1), isDashed: false) : null,
                }),
                .. request.Neighbours.Select(each => new Shape(
                    "Neighbour", [each.XMinM, each.XMaxM, each.XMaxM, each.XMinM],
                    [0, 0, Math.Max(each.FoundationDepthM, bottom / 50), Math.Max(each.FoundationDepthM, bottom / 50)], Palette.Orange)),
                plan.Collapse is { } collapse ? new Pins("", [("gives way", collapse.XM, collapse.DepthM)], Palette.Ink) : null,
            ]);
        return
        [
            plots.Settlement("Settlement", Measure.Settlement),
            plots.Sideways(),
            plots.PorePressure(),
            plan.PlasticPoints.Count == 0 ? null : plots.Bare("Plastic points", plan.PlasticPoints.Reverse().Select(Marks)),
        ];
    }

    private static Dots Marks(PlasticPoints points) => points.Kind switch
    {
        SoilYield.Failure => new("Failure", points.XM, points.DepthsM, Palette.Vermilion),
        SoilYield.Tension => new("Tension", points.XM, points.DepthsM, Palette.Purple),
        SoilYield.Hardening => new("Hardening", points.XM, points.DepthsM, Palette.Green),
        _ => new("Cap", points.XM, points.DepthsM, Palette.Sky),
    };
}

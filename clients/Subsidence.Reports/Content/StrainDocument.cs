using Subsidence.Reports.Documents;
using Subsidence.Reports.Plots;
using Subsidence.Reports.Units;
using Subsidence.V1;
using static Subsidence.Reports.Content.Cells;

namespace Subsidence.Reports.Content;

internal static class StrainDocument
{
    private static readonly Axis Distance = GroundFieldPlots.Distance;

    public static Document Of(StrainRequest request, StrainResult result)
    {
        var (headline, tone) = result switch
        {
            _ when result.Findings.Any(finding => finding.Code is "section_sign_doubtful" or "section_units_doubtful") =>
                ("Check the section before using this result.", Tone.Bad),
            _ when result.Findings.Any(finding => finding.Code is "ground_units_doubtful") =>
                ("Check the ground before using this result.", Tone.Bad),
            { FissuresExpected: true } => ("Strain is enough to open fissures.", Tone.Bad),
            { RaftRequired: true } => ("Strain is more than a building on pads can take.", Tone.Caution),
            _ => ("Strain stays within what a building can take.", Tone.Good),
        };
        (string Name, SectionPeak? Peak)[] peaks =
        [
            ("Greatest tension", result.PeakTension),
            ("Greatest compression", result.PeakCompression),
            ("Steepest gradient", result.PeakGradient),
        ];
        return new Document("Horizontal strain", request.Title, headline, result.Provenance)
        {
            Tone = tone,
            Sentences = [result.Summary],
            Figures =
            [
                .. peaks.Where(entry => entry.Peak is not null).Select(entry => new KeyFigure(
                    entry.Name, units =>
                        $"{Measure.Percent.Si.Say(entry.Peak!.Value)} at {Measure.Length.In(units).Say(entry.Peak.DistanceM)}")),
                new("Allowable in a building", result.AllowableStrain, Measure.Percent),
                .. result.Model is { HasImpliedK: true } model
                    ? [new("Implied k", model.ImpliedK, Measure.Plain)]
                    : Array.Empty<KeyFigure>(),
            ],
            Sections =
            [
                new("The two methods", result.Model is null ? null : Methods(result)),
                new("Along the section", Blocks(result, result.Model is null ? Shown.InSummary : Shown.InFiles)),
                new("Within the ground", result.Model is null ? [] : Contours(result)),
                new("The section as given", result.Model is null ? null : Given(request)),
                GivenBlocks.Of("The ground as given", request.Ground, "ground", besideLayers: false),
            ],
            Findings = result.Findings,
            Steps = result.Steps,
        };
    }

    public static IEnumerable<Block?> Blocks(StrainResult result, Shown tableShown)
    {
        Line Along(Func<StrainPoint, double?> value) => LineOf(result.Model is null ? "" : "Model", result.Points, value, Palette.Blue);
        Line? Beside(Func<StrainPoint, double?> value) =>
            result.Model is { } model ? LineOf("Method 1", model.Method1Points, value, Palette.Vermilion) with { IsDashed = true } : null;

        // A limit far above the strains would flatten them into a line.
        double greatest = result.Points.Max(point => Math.Abs(point.HorizontalStrain));
        Rule? Limit(string name, double strain) => strain <= 4 * greatest ? new Rule(name, strain, IsUpright: false) : null;

        var subsidence = Measure.Subsidence(result.Points.Select(point => point.SubsidenceM));
        return
        [
            new Chart(
                "Subsidence",
                Distance,
                new Axis("Subsidence", subsidence) { IsDownward = true, ShowsZero = true },
                Along(point => point.SubsidenceM),
                Beside(point => point.SubsidenceM)),
            new Chart(
                "Horizontal strain, tension positive",
                Distance,
                new Axis("Strain", Measure.Percent) { ShowsZero = true },
                Along(Strain),
                Beside(Strain),
                Limit("Allowable in a building", result.AllowableStrain),
                Limit("Fissures open", result.FissureStrain)),
            new Chart(
                "Horizontal movement",
                Distance,
                new Axis("Movement", Measure.Settlement) { ShowsZero = true },
                Along(Movement),
                Beside(Movement)),
            result.Model is null && result.Points.Any(point => point.HasBedrockDepthM)
                ? new Chart("Bedrock", Distance, new Axis("Depth", Measure.Length) { IsDownward = true, ShowsZero = true }, Along(Bedrock))
                : null,
            Table.Of("fissure-zones", "Where fissures would open", result.FissureZones, Shown.InSummary)
                .Number("From", Measure.Length, zone => zone.FromM)
                .Number("To", Measure.Length, zone => zone.ToM)
                .Number("Greatest tension", Measure.Percent, zone => zone.Peak.Value)
                .Number("At", Measure.Length, zone => zone.Peak.DistanceM).Build(),
            Table.Of("section", "Points of the section", result.Points, tableShown)
                .Number("Distance", Measure.Length, point => point.DistanceM)
                .Number("Subsidence", subsidence, point => point.SubsidenceM)
                .Number("Bedrock", Measure.Length, Bedrock)
                .Number("Gradient", Measure.Percent, point => If(point.HasGradient, point.Gradient))
                .Number("Movement", Measure.Settlement, Movement)
                .Number("Strain", Measure.Percent, Strain).Build(),
        ];
    }

    private static Line LineOf(string name, IEnumerable<StrainPoint> points, Func<StrainPoint, double?> value, string colour)
    {
        var known = points.Where(point => value(point) is not null).ToList();
        return new Line(name, [.. known.Select(point => point.DistanceM)], [.. known.Select(point => value(point)!.Value)], colour);
    }

    // The model's points are those of its mesh.
    private static Table Given(StrainRequest request) =>
        Table.Of("given-section", "Its points", request.Section)
            .Number("Distance", Measure.Length, point => point.DistanceM)
            .Number("Bedrock", Measure.Length, point => If(point.HasBedrockDepthM, point.BedrockDepthM))
            .Number("Subsidence", Measure.Length, point => If(point.HasSubsidenceM, point.SubsidenceM));

    private static Table Methods(StrainResult result)
    {
        var model = result.Model;
        (string Name, double? K, SectionPeak? Tension, SectionPeak? Compression)[] methods =
        [
            ("Finite-element model", If(model.HasImpliedK, model.ImpliedK), result.PeakTension, result.PeakCompression),
            ("Method 1", model.Method1K, model.Method1PeakTension, model.Method1PeakCompression),
        ];
        return Table.Of("methods", "The model, with the k that it implies, beside method 1", methods, Shown.InSummary)
            .Text("Method", method => method.Name)
            .Number("k", Measure.Plain, method => method.K)
            .Number("Tension", Measure.Percent, method => method.Tension?.Value)
            .Number("Tension at", Measure.Length, method => method.Tension?.DistanceM)
            .Number("Compression", Measure.Percent, method => method.Compression?.Value)
            .Number("Compression at", Measure.Length, method => method.Compression?.DistanceM);
    }

    private static IEnumerable<Block?> Contours(StrainResult result)
    {
        var field = result.Model.Field;
        var plots = new GroundFieldPlots(
            field,
            isToScale: false,
            [
                new Shape(
                    "Bedrock",
                    [.. result.Points.Select(point => point.DistanceM), field.XM[^1], field.XM[0]],
                    [.. result.Points.Select(point => point.BedrockDepthM), field.DepthsM[^1], field.DepthsM[^1]],
                    Palette.Grid),
                new Pins("Fissures", [.. result.FissureZones.Select(zone => ("", zone.Peak.DistanceM, 0.0))], Palette.Ink),
            ]);
        return
        [
            plots.Settlement("Subsidence", Measure.Subsidence(field.SettlementM)),
            plots.Sideways(),
            plots.Strain(),
            plots.PorePressure(),
        ];
    }

    private static double? Strain(StrainPoint point) => If(point.HasHorizontalStrain, point.HorizontalStrain);

    private static double? Movement(StrainPoint point) => If(point.HasHorizontalDisplacementM, point.HorizontalDisplacementM);

    private static double? Bedrock(StrainPoint point) => If(point.HasBedrockDepthM, point.BedrockDepthM);
}

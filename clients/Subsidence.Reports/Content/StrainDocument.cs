using Subsidence.Reports.Documents;
using Subsidence.Reports.Plots;
using Subsidence.Reports.Units;
using Subsidence.V1;
using static Subsidence.Reports.Content.Cells;

namespace Subsidence.Reports.Content;

internal static class StrainDocument
{
    private static readonly Axis Distance = new("Distance", Measure.Length) { IsTight = true };

    public static Document Of(StrainRequest request, StrainResult result)
    {
        string headline = result switch
        {
            { FissuresExpected: true } => "The ground is expected to fissure.",
            { RaftRequired: true } => "Strain is more than a building on pads can take.",
            _ => "Strain stays within what a building can take.",
        };
        (string Name, SectionPeak? Peak)[] peaks =
            [("Greatest tension", result.PeakTension), ("Greatest compression", result.PeakCompression),
                ("Steepest gradient", result.PeakGradient)];
        return new Document("Horizontal strain", request.Title, headline, result.Provenance)
        {
            Tone = result.FissuresExpected ? Tone.Bad : (result.RaftRequired ? Tone.Caution : Tone.Good),
            Sentences = [result.Summary],
            Figures =
            [
                .. peaks.Where(entry => entry.Peak is not null).Select(entry => new KeyFigure(
                    entry.Name, units =>
                        $"{Measure.Percent.Si.Say(entry.Peak!.Value)} at {Measure.Length.In(units).Say(entry.Peak.DistanceM)}")),
                new("Allowable in a building", result.AllowableStrain, Measure.Percent),
            ],
            Sections = [new("Along the section", Blocks(result, Shown.InSummary))],
            Findings = result.Findings,
            Steps = result.Steps,
        };
    }

    public static IEnumerable<Block?> Blocks(StrainResult result, Shown tableShown)
    {
        Line Along(Func<StrainPoint, double?> value)
        {
            var known = result.Points.Where(point => value(point) is not null).ToList();
            return new Line("", [.. known.Select(point => point.DistanceM)], [.. known.Select(point => value(point)!.Value)], Palette.Blue);
        }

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
                Along(point => point.SubsidenceM)),
            new Chart(
                "Horizontal strain, tension positive",
                Distance,
                new Axis("Strain", Measure.Percent) { ShowsZero = true },
                Along(Strain),
                Limit("Allowable in a building", result.AllowableStrain),
                Limit("Fissures open", result.FissureStrain)),
            new Chart("Horizontal movement", Distance, new Axis("Movement", Measure.Settlement) { ShowsZero = true }, Along(Movement)),
            result.Points.Any(point => point.HasBedrockDepthM)
                ? new Chart("Bedrock", Distance, new Axis("Depth", Measure.Length) { IsDownward = true, ShowsZero = true }, Along(Bedrock))
                : null,
            Table.Of("section", "Points of the section", result.Points, tableShown)
                .Number("Distance", Measure.Length, point => point.DistanceM)
                .Number("Subsidence", subsidence, point => point.SubsidenceM)
                .Number("Bedrock", Measure.Length, Bedrock)
                .Number("Gradient", Measure.Percent, point => If(point.HasGradient, point.Gradient))
                .Number("Movement", Measure.Settlement, Movement)
                .Number("Strain", Measure.Percent, Strain).Build(),
        ];
    }

    private static double? Strain(StrainPoint point) => If(point.HasHorizontalStrain, point.HorizontalStrain);

    private static double? Movement(StrainPoint point) => If(point.HasHorizontalDisplacementM, point.HorizontalDisplacementM);

    private static double? Bedrock(StrainPoint point) => If(point.HasBedrockDepthM, point.BedrockDepthM);
}

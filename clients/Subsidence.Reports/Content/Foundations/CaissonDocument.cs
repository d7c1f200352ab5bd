using Subsidence.Reports.Documents;
using Subsidence.Reports.Plots;
using Subsidence.Reports.Units;
using Subsidence.V1;
using static Subsidence.Reports.Content.Foundations.ManualBlocks;

namespace Subsidence.Reports.Content.Foundations;

internal static class CaissonDocument
{
    public static Document Of(CaissonRequest request, CaissonResult result)
    {
        var lateral = result.Lateral;
        KeyFigure?[] figures =
        [
            Key("Allowable pressure", result.AllowablePressureKpa, Measure.Stress),
            Key("Greatest pressure under the base", lateral?.BasePressureKpa ?? result.MeanPressureKpa, Measure.Stress),
            Key("Peak side pressure", lateral?.SidePressureKpa, Measure.Stress),
            Key("Passive pressure there", lateral?.PassivePressureKpa, Measure.Stress),
        ];
        return new Document("Caisson", request.Title, Headline("The caisson", result.Checks, ""), result.Provenance)
        {
            Tone = ToneOf(result.Checks),
            Sentences = [result.Summary],
            Figures = [.. figures.OfType<KeyFigure>()],
            Sections =
            [
                CheckBlocks.Checks(result.Checks),
                new("Pressure on the sides", lateral is null ? [] : Sides(lateral)),
                CheckBlocks.NotChecked(result.NotChecked),
                ShallowBlocks.Ground(request.Ground),
                GivenBlocks.Of("What was given", request),
            ],
            Findings = result.Findings,
            Steps = result.Steps,
        };
    }

    private static Block?[] Sides(CaissonReaction lateral) =>
    [
        new Chart(
            "Side pressure; negative acts on the back",
            new Axis("Pressure", Measure.Stress) { ShowsZero = true },
            Depth,
            new Line("", lateral.SidePressuresKpa, lateral.DepthsM, Palette.Blue),
            new Rule("", 0, IsUpright: true)),
        Table.Of("side-pressure", "Side pressure", Cells.Rows(lateral.DepthsM.Count), Shown.InFiles)
            .Number("Depth", Measure.Length, row => lateral.DepthsM[row])
            .Number("Pressure", Measure.Stress, row => lateral.SidePressuresKpa[row]).Build(),
    ];
}

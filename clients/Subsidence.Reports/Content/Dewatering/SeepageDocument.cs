using Subsidence.Core.Explanations;
using Subsidence.Reports.Documents;
using Subsidence.Reports.Units;
using Subsidence.V1;

namespace Subsidence.Reports.Content.Dewatering;

internal static class SeepageDocument
{
    public static Document Of(SeepageRequest request, SeepageResult result)
    {
        var scene = FlowScene.Of(request);
        var tables = new FlowTables(scene, result);
        bool ranDry = result.Wells.Any(well => well.RanDry) || result.WellRows.Any(row => row.RanDry);
        var (headline, tone) = result switch
        {
            _ when FlowTables.Fails(result.Findings) =>
                ($"The {(result.Pit is null ? "ground" : "floor")} is not safe against the water.", Tone.Bad),
            _ when result.Neighbours.Any(neighbour => !neighbour.WithinLimits) => ("A neighbour settles beyond its limits.", Tone.Bad),
            { LeastSafety.NotChecked: [var check, ..] } => ($"Safety against {check} is not checked.", Tone.Caution),
            _ when ranDry => ("A well runs dry.", Tone.Caution),
            { Days.Count: 0 } => ("The steady flow.", Tone.Neutral),
            _ => ($"The flow up to day {Figure.Exact(result.Days[^1])}.", Tone.Neutral),
        };
        double pumped = -result.Balance.Terms.Where(term => term.Name == "wells").Sum(term => term.VolumeM3);
        var drawdowns = result.Points.SelectMany(point => point.Aquifers.SelectMany(aquifer => aquifer.DrawdownM).Concat(point.DrawdownM));
        KeyFigure?[] figures =
        [
            drawdowns.Any() ? new("Greatest drawdown at a point", drawdowns.Max(), Measure.Length) : null,
            pumped > 0 ? new("Pumped", pumped, result.Days.Count == 0 ? scene.Rate : scene.Volume) : null,
            result.Pit is { } pit
                ? new("Greatest inflow to the pit", pit.InflowM3PerDay.Concat(pit.InflowM3PerDayPerM).Max(), scene.Rate)
                : null,
            result.HasGreatestSettlementM ? new("Greatest settlement", result.GreatestSettlementM, Measure.Settlement) : null,
            result.HasEstimatedError ? new("Numerical error, about", Figure.Percent(Math.Max(1e-4, result.EstimatedError), 1)) : null,
        ];
        return new Document(scene.Section is null ? "Seepage in plan" : "Seepage in section", request.Title, headline, result.Provenance)
        {
            Tone = tone,
            Sentences = [result.Summary],
            Figures = [.. figures.OfType<KeyFigure>()],
            Sections =
            [
                new(
                    "Flow",
                    [.. FlowPlots.Flow(scene, result), tables.Floor(Shown.InSummary), tables.Points(Shown.InSummary), tables.Aquifers()]),
                new(
                    "Settlement",
                    [FlowTables.Neighbours(result.Neighbours.Select(settled => ("", settled))), .. FlowPlots.Troughs(scene, result)]),
                new("Water", tables.Water(Shown.InSummary)),
                FlowInputs.Of(request),
            ],
            Findings = result.Findings,
            Steps = result.Steps,
        };
    }
}
